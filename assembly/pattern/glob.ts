// Shell patterns. In their text a backslash quotes the next character.
import { Char, isDigit, isLetter, isOneOf } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { Locale, sequenceLength } from "../text/locale";
import { CompiledPattern, PatternCache } from "./cache";
import { compileAsText, compileInFull, GlobMatcher } from "./glob-matcher";

export { unquoteGlob } from "./glob-parser";
export { GlobOption } from "./options";

@lazy const cache = new PatternCache((text: Bytes, options: i32): CompiledPattern => new Glob(text, options));

@final
export class Glob extends CompiledPattern {
  /** Groups nest more than `MAX_NESTING` deep. The pattern then matches nothing. */
  readonly tooDeep: bool;
  /** Where the match that `search` found ends. */
  matchEnd: i32 = 0;
  private matcher: GlobMatcher | null;
  /** If so, subjects that are not valid UTF-8 need `bytewiseMatcher`. */
  private readsUtf8: bool;
  private bytewiseMatcher: GlobMatcher | null = null;

  constructor(text: Bytes, private options: i32) {
    super();
    let matcher = compileAsText(text, options);
    const readsUtf8 = !matcher && Locale.utf8 && lastInvalidByte(text) < 0;
    if (!matcher) matcher = compileInFull(text, options, readsUtf8);
    this.matcher = matcher;
    this.readsUtf8 = readsUtf8;
    this.tooDeep = !matcher;
  }

  /** For the current locale, and cached. `options` combines `GlobOption`s. */
  static compile(text: Bytes, options: i32): Glob {
    return changetype<Glob>(cache.get(text, options));
  }

  /** With `GlobOption.MayPause`: the last call stopped halfway, and found nothing. The next must be the same one, and goes on. */
  get isPaused(): bool {
    return (this.matcher != null && this.matcher!.isPaused) || (this.bytewiseMatcher != null && this.bytewiseMatcher!.isPaused);
  }

  matches(subject: Bytes): bool {
    return !this.tooDeep && this.matcherFor(subject, 0).matches(subject);
  }

  /** Where the longest or shortest match at the start of `subject` ends, or -1. */
  matchPrefix(subject: Bytes, longest: bool): i32 {
    return this.tooDeep ? -1 : this.matcherFor(subject, 0).matchPrefix(subject, longest);
  }

  /** Where the longest or shortest match at the end of `subject` starts, or -1. */
  matchSuffix(subject: Bytes, longest: bool): i32 {
    return this.tooDeep ? -1 : this.matcherFor(subject, 0).matchSuffix(subject, longest);
  }

  /** Where the leftmost-longest match at or after `from` starts, or -1. It may be empty. */
  search(subject: Bytes, from: i32): i32 {
    if (this.tooDeep || from > subject.length) return -1;
    const matcher = this.matcherFor(subject, from);
    const start = matcher.search(subject, from);
    this.matchEnd = matcher.matchEnd;
    return start;
  }

  /** One invalid byte in the pattern or the subject makes every byte a character: $'é\xff' matches `???`. */
  @inline private matcherFor(subject: Bytes, from: i32): GlobMatcher {
    if (!this.readsUtf8 || subject.isAscii || lastInvalidByte(subject) < from) return this.matcher!;
    if (!this.bytewiseMatcher) this.bytewiseMatcher = compileInFull(this.source, this.options, false);
    return this.bytewiseMatcher!;
  }
}

/** A substitution searches one subject many times, so the last answer is kept. */
@lazy let validated: Bytes = EMPTY;
let lastInvalidInValidated = -1;

function lastInvalidByte(text: Bytes): i32 {
  if (text === validated) return lastInvalidInValidated;
  validated = text;
  lastInvalidInValidated = -1;
  for (let at = 0; at < text.length; at++) {
    if (text.at(at) < 0x80) continue;
    const length = sequenceLength(text, at);
    if (length == 1) lastInvalidInValidated = at;
    at += length - 1;
  }
  return lastInvalidInValidated;
}

/** Whether a word asks for pathname expansion. A bracket counts only if it closes before the next slash. */
export function hasGlob(text: Bytes, extended: bool): bool {
  let inBracket = false;
  for (let at = 0; at < text.length; at++) {
    const byte = text.at(at);
    if (byte == Char.Star || byte == Char.Question || (byte == Char.CloseBracket && inBracket)) return true;
    if (extended && text.peek(at + 1) == Char.OpenParen && isOneOf(byte, "+@!")) return true;
    if (byte == Char.OpenBracket || byte == Char.Slash) inBracket = byte == Char.OpenBracket;
    if (byte == Char.Backslash && text.peek(at + 1) != Char.Slash) at++;
  }
  return false;
}

/** Adds `text` so that it stands for itself anywhere in a pattern, brackets included. Slashes stay bare. */
export function addQuotedForGlob(buffer: ByteBuffer, text: Bytes): void {
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    const byte = text.at(at);
    if (isLetter(byte) || isDigit(byte) || !isOneOf(byte, "\\*?[]()|!@+^-:=.")) continue;
    buffer.addSlice(text, start, at).addByte(Char.Backslash);
    start = at;
  }
  buffer.addSlice(text, start, text.length);
}
