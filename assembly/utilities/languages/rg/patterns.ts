// rg's patterns, made into one of Perl's expressions, whose syntax is nearly the same.
import { RegexOption } from "../../../pattern/options";
import { Char, isLetter, isNamePart, isOneOf } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes, EMPTY } from "../../../text/bytes";
import { CaseChange, changeCase } from "../../../text/characters";
import { parseDescriptor } from "../../../text/numbers";
import { spendOnBytes, Utility } from "../../support/utility";
import { TROUBLE } from "../grep/settings";
import { Matcher, PosixMatcher } from "../matcher";
import { PerlMatcher } from "../perl/matcher";
import { RgSettings } from "./settings";

/** So many fixed strings are found sooner by an automaton. */
const MANY_STRINGS = 32;
/** Compiling cannot pause. */
const MOST_PATTERN_BYTES = 1 << 19;

/** Adds a byte so that it stands for itself in an expression. */
export function addLiterally(expression: ByteBuffer, byte: i32): void {
  if (isOneOf(byte, "\\.^$|?*+()[]{}")) expression.addByte(Char.Backslash);
  expression.addByte(byte);
}

export function compilePatterns(owner: Utility, patterns: Bytes[], settings: RgSettings): Matcher {
  const options = settings.options;
  const isFixed = options.has("-F");
  const extent = options.lastOf(["-w", "-x"]);
  const whole = new ByteBuffer();
  if (!patterns.length) whole.addText("(?!)");
  for (let i = 0; i < patterns.length; i++) {
    const pattern = patterns[i];
    if (whole.length + pattern.length > MOST_PATTERN_BYTES) owner.fail("the patterns are longer than 512 KiB");
    if (owner.hasEnded) return new PerlMatcher(owner, TROUBLE, EMPTY, 0);
    whole.addText(i ? "|(?:" : "(?:");
    for (let at = 0; isFixed && at < pattern.length; at++) addLiterally(whole, pattern.at(at));
    (isFixed ? whole : whole.add(pattern)).addByte(Char.CloseParen);
  }
  const expression = whole.take();
  if (!settings.isMultiline && settings.delimiter == Char.Newline && !options.has("-P") && needsNewline(expression)) {
    owner.fail("the literal \"\\n\" is not allowed in a regex: use -U to match across lines");
  }
  const casing = options.lastOf(["-i", "-s", "-S"]);
  let flags = extent == "-w" ? RegexOption.UnicodeClasses | RegexOption.WholeWord : RegexOption.UnicodeClasses;
  if (casing == "-i" || (casing == "-S" && !hasCapital(expression))) flags |= RegexOption.IgnoreCase;
  if (isFixed && patterns.length > MANY_STRINGS && !settings.isMultiline) {
    return new PosixMatcher(owner, TROUBLE, patterns, flags | RegexOption.Fixed | (extent == "-x" ? RegexOption.WholeText : 0));
  }
  const modes = settings.isMultiline && options.has("--multiline-dotall") ? "(?ms)" : "(?m)";
  const source = extent == "-x" ? `${modes}^(?:${expression})$` : modes + expression.toString();
  const matcher = new PerlMatcher(owner, TROUBLE, Bytes.from(source), flags);
  if (matcher.error) owner.fail(`regex parse error: ${matcher.error!}`);
  return matcher;
}

/** `[^\n]` does not. */
function needsNewline(expression: Bytes): bool {
  for (let at = 0, isInBrackets = false; at < expression.length; at++) {
    const byte = expression.at(at);
    if (!isInBrackets && (byte == Char.Newline || expression.startsWith("\\n", at))) return true;
    if (byte == Char.Backslash) at++;
    else if (byte == Char.OpenBracket || byte == Char.CloseBracket) isInBrackets = byte == Char.OpenBracket;
  }
  return false;
}

/** Those of `\S`, `\p{Lu}` and `(?P<name>` do not count. */
function hasCapital(expression: Bytes): bool {
  const literals = new ByteBuffer();
  for (let at = 0; at < expression.length; at++) {
    if (expression.startsWith("(?P", at)) at += 2;
    else if (expression.at(at) != Char.Backslash) literals.addByte(expression.at(at));
    else if (isLetter(expression.peek(++at)) && expression.peek(at + 1) == Char.OpenBrace) {
      while (at < expression.length && expression.at(at) != Char.CloseBrace) at++;
    }
  }
  const text = literals.take();
  return !text.equals(changeCase(text, CaseChange.Lower));
}

/** Adds `template`, with `$1`, `$name` and `${name}` replaced by the groups of the last match in `subject`. */
export function addReplacement(out: ByteBuffer, template: Bytes, matcher: Matcher, subject: Bytes): void {
  spendOnBytes(template.length);
  for (let at = 0; at < template.length; ) {
    const byte = template.at(at++);
    const isBraced = template.peek(at) == Char.OpenBrace;
    const start = at + i32(isBraced);
    let end = start;
    while (byte == Char.Dollar && isNamePart(template.peek(end))) end++;
    if (end == start || (isBraced && template.peek(end) != Char.CloseBrace)) {
      out.addByte(byte);
      if (template.startsWith("$$", at - 1)) at++;
      continue;
    }
    at = end + i32(isBraced);
    const name = template.slice(start, end);
    if (name.is("0")) out.addSlice(subject, matcher.start, matcher.end);
    else if (matcher instanceof PerlMatcher) addNamedGroup(out, name, <PerlMatcher>matcher, subject);
  }
}

function addNamedGroup(out: ByteBuffer, name: Bytes, matcher: PerlMatcher, subject: Bytes): void {
  const number = parseDescriptor(name);
  for (let group = 1; group < matcher.groupNames.length; group++) {
    if (group == number || matcher.groupNames[group].equals(name)) matcher.addGroup(out, subject, group);
  }
}
