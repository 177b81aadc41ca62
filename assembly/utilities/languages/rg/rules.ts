// The patterns of .gitignore and its like, of `-g`, and of file types.
import { RegexOption } from "../../../pattern/options";
import { Regex } from "../../../pattern/regex";
import { Slice } from "../../../runtime/budget";
import { Char, isOneOf, isSpace, positionAmong } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes, EMPTY } from "../../../text/bytes";
import { lastComponent } from "../../../text/paths";
import { LineReader } from "../../support/lines";
import { Task } from "../../support/task";
import { addLiterally } from "./patterns";

/** Where a rule comes from. A later kind overrides an earlier one. */
export const enum Source { Extra, GitGlobal, GitExclude, Gitignore, Ignore, Rgignore }
export const enum Verdict { None, Listed, Negated }

const LONGEST_RULE = 4096;
const STEPS_TO_COMPILE = 64;

/** As a POSIX expression. Null if a bracket is not closed. */
function translate(glob: Bytes): Bytes | null {
  const expression = new ByteBuffer();
  for (let at = 0, braces = 0; at < glob.length; at++) {
    const byte = glob.at(at);
    const startsPart = !at || glob.at(at - 1) == Char.Slash;
    if (startsPart && glob.startsWith("**", at) && (at + 2 == glob.length || glob.at(at + 2) == Char.Slash)) {
      at += 2;
      expression.addText(at < glob.length ? "(.*/)?" : ".+");
    } else if (byte == Char.Star || byte == Char.Question) {
      expression.addText(byte == Char.Star ? "[^/]*" : "[^/]");
    } else if (byte == Char.OpenBracket) {
      const isNegated = isOneOf(glob.peek(at + 1), "!^");
      const start = at + 1 + i32(isNegated);
      at = glob.indexOf(Char.CloseBracket, min(start + 1, glob.length));
      if (at < 0) return null;
      expression.addText(isNegated ? "[^" : "[").addSlice(glob, start, at + 1);
    } else if (isOneOf(byte, braces ? "{,}" : "{")) {
      braces += 1 - positionAmong(byte, "{,}");
      expression.addByte("(|)".charCodeAt(positionAmong(byte, "{,}")));
    } else {
      addLiterally(expression, byte == Char.Backslash && at + 1 < glob.length ? glob.at(++at) : byte);
    }
  }
  return expression.take();
}

@final
class Rule {
  verdict: Verdict = Verdict.Listed;
  source: Source = Source.Extra;
  /** A slash in it ties it to its directory. Otherwise it matches the last part of any path. */
  isAnchored: bool = false;
  needsDirectory: bool = false;
  /** The length of the path of its directory, with the final slash. */
  baseLength: i32 = 0;
  /** Whatever it matches ends in this, which is much quicker to test. */
  ending: Bytes = EMPTY;

  constructor(readonly regex: Regex) {}
}

@final
export class Rules {
  /** The rules of git that come before this position belong to an enclosing repository, and do not count. */
  repositoryStart: i32 = 0;
  private readonly rules: Rule[] = [];

  /** It may be lowered, to drop the last. */
  get count(): i32 {
    return this.rules.length;
  }

  set count(count: i32) {
    this.rules.length = count;
  }

  /** Takes a line as .gitignore has them. False if it is malformed. */
  add(line: Bytes, ignoresCase: bool, baseLength: i32 = 0, source: Source = Source.Extra): bool {
    let end = line.length;
    if (end > LONGEST_RULE) return false;
    Slice.steps -= STEPS_TO_COMPILE + end;
    while (isSpace(line.peek(end - 1)) && line.peek(end - 2) != Char.Backslash) end--;
    if (!end || line.startsWith("#")) return true;
    const start = i32(line.startsWith("!"));
    const needsDirectory = line.at(end - 1) == Char.Slash;
    const glob = line.slice(start, end - i32(needsDirectory));
    const expression = translate(glob.slice(i32(glob.startsWith("/"))));
    if (!expression) return false;
    const rule = new Rule(new Regex([expression], RegexOption.WholeText | (ignoresCase ? RegexOption.IgnoreCase : 0), false));
    if (start) rule.verdict = Verdict.Negated;
    rule.source = source;
    rule.isAnchored = glob.includes(Char.Slash);
    rule.needsDirectory = needsDirectory;
    rule.baseLength = baseLength;
    let plain = glob.length;
    while (plain && !ignoresCase && !isOneOf(glob.at(plain - 1), "*?]}/\\")) plain--;
    rule.ending = glob.slice(plain);
    this.rules.push(rule);
    return !rule.regex.error;
  }

  /** Of the rules that match and have the weightiest source, the last decides. */
  judge(path: Bytes, isDirectory: bool): Verdict {
    const name = lastComponent(path);
    let best: Rule | null = null;
    Slice.steps -= this.count;
    for (let i = this.count - 1; i >= 0; i--) {
      const rule = this.rules[i];
      const isOfGit = Source.Extra < rule.source && rule.source < Source.Ignore;
      if ((best && best.source >= rule.source) || (isOfGit && i < this.repositoryStart)) continue;
      if ((rule.needsDirectory && !isDirectory) || !path.hasAt(rule.ending, path.length - rule.ending.length)) continue;
      if (rule.regex.test(rule.isAnchored ? path.slice(min(rule.baseLength, path.length)) : name)) best = rule;
    }
    return best ? best.verdict : Verdict.None;
  }
}

/** Adds the rules of a file, if it can be read. */
@final
export class RuleReading extends Task {
  constructor(
    private readonly reader: LineReader, private readonly rules: Rules, private readonly ignoresCase: bool,
    private readonly baseLength: i32, private readonly source: Source,
  ) {
    super();
  }

  proceed(): void {
    const reader = this.reader;
    if (!reader.fill()) return;
    this.isDone = !reader.hasLine;
    if (this.isDone) reader.input.close();
    else this.rules.add(reader.line.text, this.ignoresCase, this.baseLength, this.source);
    reader.drop();
  }
}
