// A deterministic automaton that is built as the text asks for it, and forgotten when it grows too large.
//
// A state is a list of threads, in cohorts by where they started, earliest first. When a cohort accepts, the later
// ones are dropped and no more are started, so the last accepting position ends the leftmost-longest match.
import { Slice } from "../runtime/budget";
import { compareBytes } from "../runtime/memory";
import { Char, isLetter } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { Alphabet, Context, Folding, NO_CHARACTER } from "./alphabet";
import { DeadEnds, STRETCH } from "./dead-ends";
import { IntegerList } from "./lists";
import { Program, Step } from "./program";
import { CharacterSet } from "./set";
import { charge, Stepper } from "./stepper";

export const enum Scan {
  /** The longest match that starts where the scan does. */
  Longest = 0,
  /** Matches may start later too. */
  Unanchored = 1,
  /** Stop as soon as any match ends. */
  Shortest = 2,
}

/** A transition is the byte offset of the next state's row, with these in its low bits. */
const enum Transition {
  /** A match ends before the character. */
  Accepts = 1,
  /** No thread is left. */
  Dies = 2,
  Flags = 3,
  Unknown = -1,
}

/** The cells of a state's row. Each class of bytes that the pattern treats alike has a column. */
const enum Cell {
  /** Where the state's threads are in `threads`, and how many. */
  ThreadsStart,
  ThreadCount,
  /** The next row in the same bucket. */
  Chain,
  /** The column of bytes that are only part of a character: always unknown. */
  WideColumn,
  EdgeColumn,
  FirstColumn,
}

const END_OF_COHORT = -1;
/** In integers, beside an allowance for each instruction. */
const CACHE_SIZE = 1 << 19;
/** The most bytes between two pauses. */
const STRIDE = 1 << 18;

/** Transitions on characters of several bytes, for all automata. Each entry is an epoch, a state, a character and a transition. */
@lazy const wideTransitions = new IntegerList();
const WIDE_ENTRY_BITS = 13;
let lastEpoch = 0;

@final
export class Dfa {
  /** The last scan stopped halfway, and the next goes on from there. */
  isPaused: bool = false;
  /** How far the last scan read. */
  reached: i32 = 0;
  /** A scan pauses whenever it reaches a multiple of this. It is a power of two. */
  private stride: i32 = STRIDE;
  private pausedState: i32 = 0;
  private foundBeforePause: i32 = 0;
  /** The byte offset within a row for each byte. */
  private columns: IntegerList = new IntegerList();
  private rowLength: i32 = 0;
  private rows: IntegerList = new IntegerList();
  /** For each state: its threads, then its context doubled, plus one if it still starts new threads. */
  private threads: IntegerList = new IntegerList();
  private buckets: IntegerList = new IntegerList();
  /** The first state of a scan, by that same last number. */
  private starts: IntegerList = new IntegerList();
  /** Changes whenever the states are forgotten. */
  private epoch: i32 = 0;
  private stepper: Stepper;

  constructor(private program: Program, private mayPause: bool = false) {
    this.stepper = new Stepper(program);
    this.assignColumns();
    this.forget();
  }

  /** Reads from `from` towards `limit`, and returns where the match stops, or -1. */
  scan(subject: Bytes, from: i32, limit: i32, mode: Scan): i32 {
    const backward = this.program.backward;
    const direction = backward ? -1 : 1;
    const data = subject.data - <usize>backward;
    const columns = this.columns.data;
    const resumes = this.isPaused;
    this.isPaused = false;
    if (resumes) from = this.reached;
    let state = resumes ? this.pausedState : this.startState(subject, from, mode & Scan.Unanchored);
    let found = resumes ? this.foundBeforePause : -1;
    let rows = this.rows.data;
    let at = from;
    const stride = this.stride;
    let stop = this.mayPause && abs(limit - from) > stride ? (backward ? from - stride : (from + stride) & -stride) : limit;
    while (true) {
      let transition: i32 = Transition.Unknown;
      for (; at != stop; at += direction) {
        transition = load<i32>(rows + load<i32>(columns + (<usize>load<u8>(data + at) << 2)) + state);
        if (transition & Transition.Flags) break;
        state = transition;
      }
      if (at == stop && at != limit) {
        this.pause(state, found);
        found = -1;
        break;
      }
      let width = 1;
      if (at == limit || transition == Transition.Unknown) {
        const alphabet = this.program.alphabet;
        const character = backward ? alphabet.readBefore(subject, at, at == limit ? 0 : limit) : alphabet.read(subject, at);
        width = alphabet.width(character);
        transition = this.transitionOn(state, character);
        rows = this.rows.data;
        if (this.mayPause && (Slice.steps <= 0 || abs(stop - at) < width)) stop = at + width * direction;
      }
      if (transition & Transition.Accepts) {
        found = at;
        if (mode & Scan.Shortest) break;
      }
      if (transition & Transition.Dies || at == limit) break;
      state = transition & ~Transition.Flags;
      at += width * direction;
    }
    charge(abs(at - from) >> 1);
    this.reached = at;
    return found;
  }

  /** Like a forward `scan`, but it stops where an earlier one has found nothing more. */
  scanAvoiding(deadEnds: DeadEnds, subject: Bytes, from: i32, mode: Scan): i32 {
    this.stride = STRETCH;
    let found: i32;
    do {
      found = this.scan(subject, from, subject.length, mode);
      if (this.isPaused && deadEnds.revisits(this.reached, this.pausedState, this.epoch)) {
        this.isPaused = false;
        found = this.foundBeforePause;
      }
    } while (this.isPaused && Slice.steps > 0);
    this.stride = STRIDE;
    return found;
  }

  private pause(state: i32, found: i32): void {
    this.isPaused = true;
    this.pausedState = state;
    this.foundBeforePause = found;
  }

  @inline private startState(subject: Bytes, at: i32, unanchored: i32): i32 {
    const program = this.program;
    let context = Context.Other;
    if (program.hasAssertions) {
      const alphabet = program.alphabet;
      context = alphabet.contextOf(program.backward ? alphabet.read(subject, at) : alphabet.readBefore(subject, at));
    }
    const traits = context << 1 | unanchored;
    const state = this.starts.at(traits);
    return state >= 0 ? state : this.addStartState(traits);
  }

  private addStartState(traits: i32): i32 {
    const threads = this.stepper.survivors;
    threads.fill(this.program.start, traits & 1 ? 0 : 1);
    threads.push(traits);
    const state = this.stateOf(threads);
    this.starts.set(traits, state);
    return state;
  }

  private transitionOn(state: i32, character: i32): i32 {
    if (character < NO_CHARACTER || character >= this.program.alphabet.narrowCount) return this.transitionOnWide(state, character);
    const cell = (state >> 2) + (character == NO_CHARACTER ? Cell.EdgeColumn : this.columns.at(character) >> 2);
    let transition = this.rows.at(cell);
    if (transition != Transition.Unknown) return transition;
    const epoch = this.epoch;
    transition = this.compute(state, character);
    if (epoch == this.epoch) this.rows.set(cell, transition);
    return transition;
  }

  private transitionOnWide(state: i32, character: i32): i32 {
    const table = wideTransitions;
    if (!table.length) table.fill(0, 4 << WIDE_ENTRY_BITS);
    const entry = ((state + this.epoch) * 0x61c88647 >>> 16) + character << 2 & table.length - 1;
    if (table.at(entry) != this.epoch || table.at(entry + 1) != state || table.at(entry + 2) != character) {
      table.set(entry, this.epoch);
      table.set(entry + 1, state);
      table.set(entry + 2, character);
      table.set(entry + 3, this.compute(state, character));
    }
    return table.at(entry + 3);
  }

  private compute(state: i32, character: i32): i32 {
    const program = this.program;
    const stepper = this.stepper;
    const survivors = stepper.survivors;
    const first = this.rows.at((state >> 2) + Cell.ThreadsStart);
    const last = first + this.rows.at((state >> 2) + Cell.ThreadCount) - 1;
    const traits = this.threads.at(last);
    const context = program.hasAssertions ? program.alphabet.contextOf(character) : Context.Other;
    if (program.backward) stepper.begin(character, context, traits >> 1);
    else stepper.begin(character, traits >> 1, context);

    for (let i = first; i < last; i++) {
      const thread = this.threads.at(i);
      if (thread != END_OF_COHORT) stepper.advance(thread);
      else if (stepper.accepted) break;
      else this.endCohort();
    }
    if (traits & 1 && !stepper.accepted) stepper.advance(program.start);
    this.endCohort();

    const unanchored = stepper.accepted ? 0 : traits & 1;
    const flags = (stepper.accepted ? Transition.Accepts : 0) | (survivors.length || unanchored ? 0 : Transition.Dies);
    survivors.push(context << 1 | unanchored);
    return this.stateOf(survivors) | flags;
  }

  private endCohort(): void {
    const survivors = this.stepper.survivors;
    if (survivors.length && survivors.at(survivors.length - 1) != END_OF_COHORT) survivors.push(END_OF_COHORT);
  }

  /** Finds or adds the state with these threads, perhaps forgetting all others. */
  private stateOf(threads: IntegerList): i32 {
    const rows = this.rows;
    const count = threads.length;
    for (let row = this.buckets.at(this.bucketOf(threads, 0, count)); row >= 0; row = rows.at(row + Cell.Chain)) {
      const known = this.threads.data + (rows.at(row + Cell.ThreadsStart) << 2);
      if (rows.at(row + Cell.ThreadCount) == count && compareBytes(known, threads.data, count << 2) == 0) return row << 2;
    }
    if (rows.length + this.threads.length > CACHE_SIZE + min(this.program.length << 6, CACHE_SIZE << 4)) this.forget();
    const row = rows.length;
    rows.pushRepeated(Transition.Unknown, this.rowLength);
    rows.set(row + Cell.ThreadsStart, this.threads.length);
    rows.set(row + Cell.ThreadCount, count);
    for (let i = 0; i < count; i++) this.threads.push(threads.at(i));
    if (row < this.buckets.length * this.rowLength) {
      this.link(row);
    } else {
      this.buckets.fill(-1, this.buckets.length << 2);
      for (let each = 0; each <= row; each += this.rowLength) this.link(each);
    }
    return row << 2;
  }

  private link(row: i32): void {
    const bucket = this.bucketOf(this.threads, this.rows.at(row + Cell.ThreadsStart), this.rows.at(row + Cell.ThreadCount));
    this.rows.set(row + Cell.Chain, this.buckets.at(bucket));
    this.buckets.set(bucket, row);
  }

  private bucketOf(threads: IntegerList, start: i32, count: i32): i32 {
    let hash = 0;
    for (let i = 0; i < count; i++) hash = (rotl(hash, 5) ^ threads.at(start + i)) * 0x61c88647;
    return hash >>> clz(this.buckets.length) + 1;
  }

  private forget(): void {
    this.epoch = ++lastEpoch;
    this.rows.length = 0;
    this.threads.length = 0;
    this.buckets.fill(-1, 16);
    this.starts.fill(-1, 2 * Context.Count);
  }

  /** Gives neighbouring bytes the same column unless some instruction can tell them apart. */
  private assignColumns(): void {
    const program = this.program;
    const alphabet = program.alphabet;
    const edges = new IntegerList();
    edges.clearBits(0x100);
    let lastSet: CharacterSet | null = null;
    for (let address = 0; address < program.length; address++) {
      const instruction = program.at(address);
      const set = instruction.set;
      if (set && set != lastSet) markEdgesOfSet(edges, set);
      if (set) lastSet = set;
      if (instruction.step != Step.Literal || <u32>instruction.value >= <u32>alphabet.narrowCount) continue;
      markEdgesOfByte(edges, instruction.value);
      if (alphabet.folding != Folding.None && isLetter(instruction.value)) markEdgesOfByte(edges, instruction.value ^ 0x20);
    }
    if (program.hasAssertions) markEdgesOfContexts(edges, alphabet);
    edges.clearBit(0);
    let column: i32 = Cell.FirstColumn;
    this.columns.fill(Cell.WideColumn << 2, 0x100);
    for (let byte = 0; byte < alphabet.narrowCount; byte++) {
      if (edges.hasBit(byte)) column++;
      this.columns.set(byte, column << 2);
    }
    this.rowLength = column + 1;
  }
}

function markEdgesOfByte(edges: IntegerList, byte: i32): void {
  edges.setBit(byte);
  edges.setBit(byte + 1);
}

function markEdgesOfContexts(edges: IntegerList, alphabet: Alphabet): void {
  for (let byte = 1; byte <= Char.Delete; byte++) if (alphabet.contextOf(byte) != alphabet.contextOf(byte - 1)) edges.setBit(byte);
}

function markEdgesOfSet(edges: IntegerList, set: CharacterSet): void {
  let carry = 0;
  for (let i = 0; i < set.narrow.length; i++) {
    const members = set.narrow.at(i);
    edges.set(i, edges.at(i) | members ^ (members << 1 | carry));
    carry = members >>> 31;
  }
}
