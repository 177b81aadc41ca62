// The three ways to match a glob: as text between stars, with an automaton, or by simulation when it has negations.
import { Char, isOneOf } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { Alphabet, Folding } from "./alphabet";
import { Scan } from "./dfa";
import { GlobParser, unquoteGlob } from "./glob-parser";
import { Needle } from "./needle";
import { NegationMatcher } from "./negation";
import { GlobOption } from "./options";
import { Searcher } from "./searcher";
import { Term } from "./tree";

/** See `Glob` for what the methods mean. */
export abstract class GlobMatcher {
  matchEnd: i32 = 0;
  isPaused: bool = false;

  abstract matchPrefix(subject: Bytes, longest: bool): i32;
  abstract matchSuffix(subject: Bytes, longest: bool): i32;
  abstract search(subject: Bytes, from: i32): i32;

  matches(subject: Bytes): bool {
    return this.matchPrefix(subject, true) == subject.length;
  }
}

/** Fixed text, with or without a star at either end. */
@final
class TextMatcher extends GlobMatcher {
  constructor(private needle: Needle, private starBefore: bool, private starAfter: bool, private protectsDot: bool) {
    super();
  }

  matches(subject: Bytes): bool {
    if (this.starAfter) return this.matchPrefix(subject, false) >= 0;
    const start = subject.length - this.needle.length;
    return (this.starBefore || start == 0) && this.needle.isAt(subject, start) && !this.isHidden(subject);
  }

  matchPrefix(subject: Bytes, longest: bool): i32 {
    const needle = this.needle;
    let start: i32;
    if (this.starBefore) start = longest && !this.starAfter ? needle.findLast(subject) : needle.find(subject, 0);
    else start = needle.isAt(subject, 0) ? 0 : -1;
    if (start < 0 || this.isHidden(subject)) return -1;
    return longest && this.starAfter ? subject.length : start + needle.length;
  }

  matchSuffix(subject: Bytes, longest: bool): i32 {
    const needle = this.needle;
    let start = subject.length - needle.length;
    if (this.starAfter) start = longest ? needle.find(subject, 0) : needle.findLast(subject);
    else if (!needle.isAt(subject, start)) start = -1;
    if (start < 0 || this.isHidden(subject)) return -1;
    return longest && this.starBefore ? 0 : start;
  }

  search(subject: Bytes, from: i32): i32 {
    const needle = this.needle;
    const start = this.starBefore && !this.starAfter ? needle.findLast(subject) : needle.find(subject, from);
    if (start < from || this.isHidden(subject)) return -1;
    this.matchEnd = this.starAfter ? subject.length : start + needle.length;
    return this.starBefore ? from : start;
  }

  @inline private isHidden(subject: Bytes): bool {
    return this.protectsDot && this.starBefore && subject.peek(0) == Char.Dot;
  }
}

@final
class AutomatonMatcher extends GlobMatcher {
  constructor(private searcher: Searcher) {
    super();
  }

  matchPrefix(subject: Bytes, longest: bool): i32 {
    return this.noting(this.searcher.scanForward(subject, 0, longest ? Scan.Longest : Scan.Shortest));
  }

  matchSuffix(subject: Bytes, longest: bool): i32 {
    return this.noting(this.searcher.scanBackward(subject, subject.length, 0, longest ? Scan.Longest : Scan.Shortest));
  }

  search(subject: Bytes, from: i32): i32 {
    const start = this.searcher.search(subject, from);
    this.matchEnd = this.searcher.matchEnd;
    return this.noting(start);
  }

  @inline private noting(result: i32): i32 {
    this.isPaused = this.searcher.paused != null;
    return result;
  }
}

@final
class SimulationMatcher extends GlobMatcher {
  private simulation: NegationMatcher;
  /** How many starts had been tried when it paused. */
  private tried: i32 = 0;

  constructor(root: Term, private alphabet: Alphabet, mayPause: bool) {
    super();
    this.simulation = new NegationMatcher(root, alphabet, mayPause);
  }

  matchPrefix(subject: Bytes, longest: bool): i32 {
    const end = this.simulation.matchFrom(subject, 0, longest);
    this.isPaused = this.simulation.isPaused;
    return end;
  }

  matchSuffix(subject: Bytes, longest: bool): i32 {
    if (!this.isPaused) this.tried = 0;
    for (; this.tried <= subject.length; this.tried++) {
      const start = longest ? this.tried : subject.length - this.tried;
      if (this.matchFrom(subject, start) == subject.length) return start;
      if (this.isPaused) break;
    }
    return -1;
  }

  search(subject: Bytes, from: i32): i32 {
    if (!this.isPaused) this.tried = 0;
    for (; from + this.tried <= subject.length; this.tried++) {
      this.matchEnd = this.matchFrom(subject, from + this.tried);
      if (this.matchEnd >= 0) return from + this.tried;
      if (this.isPaused) break;
    }
    return -1;
  }

  private matchFrom(subject: Bytes, start: i32): i32 {
    const splitsCharacter = this.alphabet.utf8 && (subject.peek(start) & 0xc0) == 0x80;
    const end = splitsCharacter ? -1 : this.simulation.matchFrom(subject, start, true);
    this.isPaused = this.simulation.isPaused;
    return end;
  }
}

/** Returns null unless the pattern is fixed text with at most a star at each end, which needs no notion of a character. */
export function compileAsText(text: Bytes, options: i32): GlobMatcher | null {
  const ignoresCase = (options & GlobOption.IgnoreCase) != 0;
  if (ignoresCase && !text.isAscii) return null;
  const start = text.peek(0) == Char.Star ? 1 : 0;
  let end = text.length;
  for (let at = 0; at < text.length; at++) {
    const byte = text.at(at);
    if (byte == Char.Backslash) at++;
    else if (byte == Char.Question || byte == Char.OpenBracket) return null;
    else if (text.peek(at + 1) == Char.OpenParen && options & GlobOption.Extended && isOneOf(byte, "*+@!")) return null;
    else if (byte == Char.Star && at == end - 1) end = at;
    else if (byte == Char.Star && at > 0) return null;
  }
  if (options & GlobOption.Pathname && end - start != text.length) return null;
  const needle = new Needle(unquoteGlob(text.slice(start, end)), ignoresCase);
  return new TextMatcher(needle, start > 0, end < text.length, (options & GlobOption.ProtectDot) != 0);
}

/** Returns null if the pattern nests too deeply. */
export function compileInFull(text: Bytes, options: i32, utf8: bool): GlobMatcher | null {
  const alphabet = new Alphabet(utf8, options & GlobOption.IgnoreCase ? Folding.Lower : Folding.None);
  const parser = new GlobParser(alphabet, options);
  const root = parser.parse(text);
  if (parser.tooDeep) return null;
  const mayPause = (options & GlobOption.MayPause) != 0;
  if (parser.hasNegation) return new SimulationMatcher(root, alphabet, mayPause);
  return new AutomatonMatcher(new Searcher(root, alphabet, mayPause));
}
