// POSIX regular expressions: the leftmost-longest match, with groups as the GNU C library reports them.
import { Char, isOneOf } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { Locale } from "../text/locale";
import { Alphabet, Folding } from "./alphabet";
import { Clues } from "./analysis";
import { Backtracker } from "./backtracker";
import { CompiledPattern, PatternCache } from "./cache";
import { endOfBracketName } from "./cursor";
import { RegexOption } from "./options";
import { Program } from "./program";
import { RegexParser } from "./regex-parser";
import { Searcher } from "./searcher";
import { Term, TermKind } from "./tree";

export { RegexOption } from "./options";

@lazy const cache = new PatternCache((text: Bytes, options: i32): CompiledPattern => new Regex([text], options, Locale.utf8));

@final
export class Regex extends CompiledPattern {
  /** Why the text is not a regular expression, in the C library's words. It then matches nothing. */
  readonly error: string | null;
  readonly groupCount: i32;
  /** The last search was abandoned as too costly, and reported no match. It takes back-references, or a vast pattern and match. */
  gaveUp: bool = false;
  private root: Term;
  private alphabet: Alphabet;
  private searcher: Searcher;
  private hasBackReferences: bool;
  private mayPause: bool;
  private isBacktracking: bool = false;
  private backtracker: Backtracker | null = null;
  private matchStart: i32 = -1;
  private matchEnd: i32 = -1;

  /** Matches where any of `patterns` does. */
  constructor(patterns: Bytes[], options: i32, utf8: bool) {
    super();
    const alphabet = new Alphabet(utf8, options & RegexOption.IgnoreCase ? Folding.Upper : Folding.None);
    const parser = new RegexParser(alphabet, options);
    let root = parser.parse(patterns);
    if (parser.error) root = new Term(TermKind.Sequence);
    this.error = parser.error;
    this.groupCount = parser.groupCount;
    this.hasBackReferences = parser.hasBackReferences;
    this.root = root;
    this.alphabet = alphabet;
    const mayPause = (options & RegexOption.MayPause) != 0;
    this.mayPause = mayPause;
    this.searcher = new Searcher(root, alphabet, mayPause);
  }

  /** For the current locale, and cached. */
  static compile(text: Bytes, options: i32): Regex {
    return changetype<Regex>(cache.get(text, options));
  }

  /**
   * With `RegexOption.MayPause`: the last search or test stopped halfway, to give others a turn, and reported no match.
   * The next call must be the same one, with the subject unchanged, and goes on from there.
   */
  get isPaused(): bool {
    return this.searcher.paused != null || this.isBacktracking;
  }

  /** Finds the leftmost-longest match at or after `from`. Without `wantsGroups`, only group 0 may be asked for. */
  search(subject: Bytes, from: i32, wantsGroups: bool = true): bool {
    this.gaveUp = false;
    if (this.error || from > subject.length) return false;
    if (!this.isBacktracking) {
      this.matchStart = this.searcher.search(subject, from);
      this.matchEnd = this.searcher.matchEnd;
    }
    if (this.matchStart < 0) return false;
    return this.hasBackReferences || (wantsGroups && this.groupCount > 0) ? this.backtrack(subject) : true;
  }

  /** Whether there is a match, which is quicker to find than where. */
  test(subject: Bytes): bool {
    if (this.hasBackReferences) return this.search(subject, 0);
    this.gaveUp = false;
    return !this.error && this.searcher.test(subject);
  }

  get clues(): Clues {
    return this.searcher.clues;
  }

  /** After a successful search. Group 0 is the whole match; a group that took no part starts and ends at -1. */
  groupStart(index: i32): i32 {
    return index ? this.backtracker!.groups.at(2 * index) : this.matchStart;
  }

  groupEnd(index: i32): i32 {
    return index ? this.backtracker!.groups.at(2 * index + 1) : this.matchEnd;
  }

  private backtrack(subject: Bytes): bool {
    const backtracker = this.backtracker ? this.backtracker! : this.createBacktracker();
    let found = true;
    if (this.hasBackReferences) found = backtracker.search(subject, this.matchStart);
    else backtracker.capture(subject, this.matchStart, this.matchEnd);
    this.gaveUp = backtracker.gaveUp;
    this.isBacktracking = backtracker.isPaused;
    if (!found || this.gaveUp || this.isBacktracking) return false;
    if (this.hasBackReferences) {
      this.matchStart = backtracker.groups.at(0);
      this.matchEnd = backtracker.groups.at(1);
    }
    return true;
  }

  private createBacktracker(): Backtracker {
    const program = new Program(this.root, this.alphabet, false, 2 * this.groupCount + 2, this.hasBackReferences);
    this.backtracker = new Backtracker(program, this.mayPause);
    return this.backtracker!;
  }
}

/**
 * Adds a quoted part of the right side of `=~` to `buffer`, which holds the expression so far. Within brackets nothing
 * can be quoted, so there it goes in as it is: `[[ b =~ [a"-"c] ]]` is true.
 */
export function addQuotedForRegex(buffer: ByteBuffer, text: Bytes): void {
  const inBracket = endsInsideBracket(buffer.indexOf(Char.OpenBracket) < 0 ? EMPTY : buffer.slice(0, buffer.length));
  for (let i = 0; i < text.length; i++) {
    if (!inBracket && isOneOf(text.at(i), ".[\\()*+?{|^$")) buffer.addByte(Char.Backslash);
    buffer.addByte(text.at(i));
  }
}

function endsInsideBracket(text: Bytes): bool {
  for (let at = 0; at < text.length; at++) {
    if (text.at(at) == Char.Backslash) {
      at++;
    } else if (text.at(at) == Char.OpenBracket) {
      at = endOfBracket(text, at + 1);
      if (at < 0) return true;
    }
  }
  return false;
}

/** Where the bracket expression whose contents start at `at` closes, or -1. */
function endOfBracket(text: Bytes, at: i32): i32 {
  if (text.peek(at) == Char.Caret) at++;
  if (text.peek(at) == Char.CloseBracket) at++;
  for (; at < text.length; at++) {
    if (text.at(at) == Char.CloseBracket) return at;
    if (text.at(at) != Char.OpenBracket || !isOneOf(text.peek(at + 1), ":.=")) continue;
    at = endOfBracketName(text, at + 2, text.at(at + 1)) + 1;
    if (!at) break;
  }
  return -1;
}
