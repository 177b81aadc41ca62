import { Bytes } from "../text/bytes";
import { Alphabet } from "./alphabet";
import { Clues, isAnchored, SHORT_NEEDLE } from "./analysis";
import { DeadEnds, STRETCH } from "./dead-ends";
import { Dfa, Scan } from "./dfa";
import { Program } from "./program";
import { Term, TermKind } from "./tree";

const LONGEST_CHARACTER: u32 = 4;

/** Finds the matches of a pattern without negations, in linear time. A back-reference passes here for any text. */
@final
export class Searcher {
  /** Where the match that `search` found ends. */
  matchEnd: i32 = 0;
  /** The automaton that stopped halfway. The call then found nothing, and is to be made again. */
  paused: Dfa | null = null;
  private knownClues: Clues | null = null;
  private isAnchoredAtStart: bool;
  private isAnchoredAtEnd: bool;
  private forwardDfa: Dfa | null = null;
  private backwardDfa: Dfa | null = null;
  private deadEnds: DeadEnds | null = null;

  constructor(private root: Term, private alphabet: Alphabet, private mayPause: bool = false) {
    this.isAnchoredAtStart = isAnchored(root, false);
    this.isAnchoredAtEnd = isAnchored(root, true);
  }

  /** Where a match that starts at `from` ends, or -1. */
  scanForward(subject: Bytes, from: i32, mode: Scan): i32 {
    if (!this.forwardDfa) this.forwardDfa = new Dfa(new Program(this.root, this.alphabet, false), this.mayPause);
    return this.scanWith(this.forwardDfa!, subject, from, subject.length, mode);
  }

  /** Where a match that ends at `from` starts, no earlier than `limit`, or -1. */
  scanBackward(subject: Bytes, from: i32, limit: i32, mode: Scan): i32 {
    if (!this.backwardDfa) this.backwardDfa = new Dfa(new Program(this.root, this.alphabet, true), this.mayPause);
    return this.scanWith(this.backwardDfa!, subject, from, limit, mode);
  }

  /** The start of the leftmost-longest match at or after `from`, or -1. */
  search(subject: Bytes, from: i32): i32 {
    if (this.isAnchoredAtStart) {
      this.matchEnd = this.scanForward(subject, from, Scan.Longest);
      return this.matchEnd < 0 ? -1 : from;
    }
    if (this.isAnchoredAtEnd) {
      this.matchEnd = subject.length;
    } else if (!this.paused) {
      if (this.deadEnds && !this.followsLastMatch(subject, from)) this.deadEnds = null;
      from = this.clues.earliestStart(subject, from);
      if (from < 0) return -1;
      if (this.clues.isWhole) {
        this.matchEnd = from + this.clues.needle!.length;
        return from;
      }
      if (this.root.kind == TermKind.Set && subject.at(from) < 0x80) {
        this.matchEnd = from + 1;
        return from;
      }
      this.matchEnd = this.findEnd(subject, from);
    } else if (this.paused == this.forwardDfa) {
      this.matchEnd = this.findEnd(subject, from);
    }
    return this.matchEnd < 0 ? -1 : this.scanBackward(subject, this.matchEnd, from, Scan.Longest);
  }

  /** Whether there is a match anywhere. */
  test(subject: Bytes): bool {
    if (this.isAnchoredAtStart) return this.scanForward(subject, 0, Scan.Shortest) >= 0;
    if (this.isAnchoredAtEnd) return this.scanBackward(subject, subject.length, 0, Scan.Shortest) >= 0;
    const from = this.paused ? 0 : this.clues.earliestStart(subject, 0);
    return from >= 0 && (this.clues.isWhole || this.scanForward(subject, from, Scan.Unanchored | Scan.Shortest) >= 0);
  }

  /** After an empty match, the next search starts a character later. */
  private followsLastMatch(subject: Bytes, from: i32): bool {
    return this.deadEnds!.isFor(subject) && from > 0 && this.matchEnd >= 0 && <u32>(from - this.matchEnd) <= LONGEST_CHARACTER;
  }

  @inline private findEnd(subject: Bytes, from: i32): i32 {
    if (this.deadEnds) return this.findEndAvoiding(this.deadEnds!, subject, from);
    const end = this.scanForward(subject, from, Scan.Unanchored);
    if (end >= 0 && this.forwardDfa!.reached - end > 4 * STRETCH && this.mayPause) this.deadEnds = new DeadEnds(subject);
    return end;
  }

  private findEndAvoiding(deadEnds: DeadEnds, subject: Bytes, from: i32): i32 {
    const dfa = this.forwardDfa!;
    const end = dfa.scanAvoiding(deadEnds, subject, from, Scan.Unanchored);
    this.paused = dfa.isPaused ? dfa : null;
    return end;
  }

  @inline get clues(): Clues {
    if (!this.knownClues) this.knownClues = new Clues(this.root, this.alphabet, this.mayPause ? SHORT_NEEDLE : i32.MAX_VALUE);
    return this.knownClues!;
  }

  @inline private scanWith(dfa: Dfa, subject: Bytes, from: i32, limit: i32, mode: Scan): i32 {
    const found = dfa.scan(subject, from, limit, mode);
    this.paused = dfa.isPaused ? dfa : null;
    return found;
  }
}
