// What can be known about every match of a pattern, so that most of a subject never meets an automaton.
import { isLetter } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { Alphabet, Folding } from "./alphabet";
import { ByteFilter, Needle } from "./needle";
import { charge } from "./stepper";
import { Assertion, Term, TermKind } from "./tree";

/** Whether every match of `term` starts where the text does or, with `atEnd`, ends where it does. */
export function isAnchored(term: Term, atEnd: bool): bool {
  switch (term.kind) {
    case TermKind.Assertion:
      return term.value == (atEnd ? Assertion.TextEnd : Assertion.TextStart);
    case TermKind.Group:
    case TermKind.Sequence:
      return term.count > 0 && isAnchored(term.child(atEnd ? term.count - 1 : 0), atEnd);
    case TermKind.Choice:
      for (let i = 0; i < term.count; i++) if (!isAnchored(term.child(i), atEnd)) return false;
      return true;
    default:
      return false;
  }
}

/** Adds the bytes that `term` can start with, and returns whether it always consumes one. */
function addFirstBytes(filter: ByteFilter, term: Term, alphabet: Alphabet): bool {
  switch (term.kind) {
    case TermKind.Literal:
      filter.add(term.value);
      if (alphabet.folding != Folding.None && isLetter(term.value)) filter.add(term.value ^ 0x20);
      return true;
    case TermKind.Set:
      for (let byte = 0; byte < 0x80; byte++) if (term.set!.narrow.hasBit(byte)) filter.add(byte);
      return true;
    case TermKind.Group:
    case TermKind.Sequence:
      for (let i = 0; i < term.count; i++) if (addFirstBytes(filter, term.child(i), alphabet)) return true;
      return false;
    case TermKind.Choice: {
      let consumes = true;
      for (let i = 0; i < term.count; i++) if (!addFirstBytes(filter, term.child(i), alphabet)) consumes = false;
      return consumes;
    }
    case TermKind.Repetition:
      return addFirstBytes(filter, term.body, alphabet) && term.value > 0;
    default:
      // A back-reference that comes first repeats a group that matched nothing.
      return false;
  }
}

/** Returns `found`, after charging for the way there. */
@inline function charged(subject: Bytes, from: i32, found: i32): i32 {
  charge(((found < 0 ? subject.length : found) - from) >> 4);
  return found;
}

/** Looking for a needle cannot pause, and is quickest for one that is no longer than this. */
export const SHORT_NEEDLE = 64;

/** What to look for before running an automaton. */
@final
export class Clues {
  /** The bytes that a match can start with, or null if it can be empty. */
  firstBytes: ByteFilter | null = null;
  /** The longest fixed text that every match holds. */
  needle: Needle | null = null;
  /** Every match starts with it. */
  isPrefix: bool = false;
  /** Every occurrence of it is a match. */
  isWhole: bool = true;
  private longest: Bytes = EMPTY;
  private run: ByteBuffer = new ByteBuffer();
  private inFirstRun: bool = true;

  constructor(root: Term, private alphabet: Alphabet, longestNeedle: i32) {
    const filter = new ByteFilter();
    if (addFirstBytes(filter, root, alphabet)) this.firstBytes = filter;
    this.visit(root);
    const isWhole = this.isWhole;
    this.endRun();
    const text = this.longest.slice(0, longestNeedle);
    this.isWhole = isWhole && !text.isEmpty && text.length == this.longest.length;
    if (!text.isEmpty) this.needle = new Needle(text, alphabet.folding != Folding.None);
  }

  /** Skips quickly to something that every match holds: -1 if there is none. */
  find(subject: Bytes, from: i32): i32 {
    const needle = this.needle;
    return needle ? charged(subject, from, needle.find(subject, from)) : this.findFirstByte(subject, from);
  }

  /** No match starts between `from` and this place. It is -1 if there is none at all. */
  earliestStart(subject: Bytes, from: i32): i32 {
    const clue = this.find(subject, from);
    return clue < 0 || this.isPrefix || !this.needle ? clue : this.findFirstByte(subject, from);
  }

  findFirstByte(subject: Bytes, from: i32): i32 {
    const firstBytes = this.firstBytes;
    return firstBytes ? charged(subject, from, firstBytes.find(subject, from)) : from;
  }

  private visit(term: Term): void {
    const kind = term.kind;
    if (kind == TermKind.Literal && term.value < this.alphabet.narrowCount) {
      this.run.addByte(term.value);
    } else if (kind == TermKind.Literal && this.alphabet.folding == Folding.None) {
      this.run.addCodePoint(term.value);
    } else if (kind == TermKind.Sequence || kind == TermKind.Group) {
      for (let i = 0; i < term.count; i++) this.visit(term.child(i));
    } else if (kind == TermKind.Assertion) {
      this.isWhole = false;
    } else {
      // `ab+c` holds `ab`: the first round of a repetition continues the run.
      if (kind == TermKind.Repetition && term.value > 0) this.visit(term.body);
      this.endRun();
    }
  }

  private endRun(): void {
    if (this.run.length > this.longest.length) {
      this.longest = this.run.take();
      this.isPrefix = this.inFirstRun;
    }
    this.run.length = 0;
    this.inFirstRun = false;
    this.isWhole = false;
  }
}
