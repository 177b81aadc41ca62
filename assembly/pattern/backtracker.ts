// Follows one path through a program at a time, which is what it takes to say where groups matched.
import { Bytes } from "../text/bytes";
import { Alphabet } from "./alphabet";
import { IntegerList } from "./lists";
import { Program, Step } from "./program";
import { charge } from "./stepper";
import { holds } from "./tree";

/** How many instructions one search with back-references may run, beside an allowance for each byte of the subject. */
const SEARCH_BUDGET: i64 = 50_000_000;
const BUDGET_PER_BYTE: i64 = 100;
/** The most pairs of fork and position that `capture` keeps track of. */
const MOST_VISITS: i64 = 1 << 30;
const ANY_END = -1;
const INSTRUCTIONS_BETWEEN_PAUSES: i64 = 1 << 16;

@final
export class Backtracker {
  /** The start and end of each group in the last match. */
  readonly groups: IntegerList = new IntegerList();
  private registers: IntegerList = new IntegerList();
  /** Pairs: an address and a position to try, or an inverted register number and a value to put back. */
  private trail: IntegerList = new IntegerList();
  private visited: IntegerList = new IntegerList();
  private budget: i64 = 0;
  /** The last call stopped halfway, and the next goes on from there. */
  isPaused: bool = false;
  /** It pauses when the budget falls below this. */
  private reserve: i64 = 0;
  private pausedStart: i32 = 0;
  private pausedAddress: i32 = 0;
  private pausedAt: i32 = 0;
  private pausedLongest: i32 = 0;

  constructor(private program: Program, private mayPause: bool) {}

  /** Whether the last call ran out of its budget. */
  get gaveUp(): bool {
    return this.budget < 0;
  }

  /**
   * Finds the groups of a match whose bounds are known. Like the C library, it takes the first path that fits, trying
   * alternatives from the left and repetitions from the longest. No fork is tried twice at a position, so time is linear.
   */
  capture(subject: Bytes, start: i32, end: i32): void {
    if (!this.isPaused) {
      const visits = <i64>this.program.forkCount * (end - start + 1);
      if (visits <= MOST_VISITS) this.visited.clearBits(<i32>visits);
      this.budget = visits <= MOST_VISITS ? i64.MAX_VALUE : -1;
      this.groups.fill(-1, this.program.registerCount);
    }
    this.setReserve();
    this.run(subject, start, end);
  }

  /** Finds the leftmost-longest match of a program with back-references, by trying every path. */
  search(subject: Bytes, from: i32): bool {
    const alphabet = this.program.alphabet;
    if (this.isPaused) from = this.pausedStart;
    else this.budget = SEARCH_BUDGET + BUDGET_PER_BYTE * subject.length;
    this.setReserve();
    for (let start = from; start <= subject.length && !this.gaveUp; start += alphabet.width(alphabet.read(subject, start))) {
      if (this.run(subject, start, ANY_END)) return !this.gaveUp;
      if (this.isPaused) break;
    }
    return false;
  }

  @inline private setReserve(): void {
    this.reserve = this.mayPause ? max(this.budget - INSTRUCTIONS_BETWEEN_PAUSES, 0) : 0;
  }

  private run(subject: Bytes, start: i32, end: i32): bool {
    const program = this.program;
    const alphabet = program.alphabet;
    const registers = this.registers;
    const trail = this.trail;
    const limit = end == ANY_END ? subject.length : end;
    let budget = this.budget;
    const reserve = this.reserve;
    const resumes = this.isPaused;
    let longest = resumes ? this.pausedLongest : -1;
    let address = resumes ? this.pausedAddress : program.start;
    let at = resumes ? this.pausedAt : start;
    if (!resumes) {
      registers.fill(-1, program.registerCount);
      trail.length = 0;
    }
    while (--budget >= reserve) {
      const instruction = program.at(address);
      const value = instruction.value;
      let passes = true;
      address = instruction.next;
      switch (instruction.step) {
        case Step.Literal:
        case Step.Set: {
          const character = alphabet.read(subject, at);
          const set = instruction.set;
          passes = at < limit && (set ? set.has(character) : character == value || alphabet.fold(character) == value);
          at += alphabet.width(character);
          break;
        }
        case Step.Fork:
          if (end != ANY_END) {
            const visit = (at - start) * program.forkCount + value;
            passes = !this.visited.hasBit(visit);
            if (!passes) break;
            this.visited.setBit(visit);
          }
          trail.push(instruction.other);
          trail.push(at);
          break;
        case Step.Save:
          this.save(value, at);
          break;
        case Step.SaveOptionalGroup:
          if (registers.at(instruction.other) == at && registers.at(2 * value) >= 0) break;
          this.save(2 * value, registers.at(instruction.other));
          this.save(2 * value + 1, at);
          break;
        case Step.Assert:
          passes = holds(value, alphabet.contextOf(alphabet.readBefore(subject, at)), alphabet.contextOf(alphabet.read(subject, at)));
          break;
        case Step.RequireProgress:
          if (registers.at(value) == at) address = instruction.other;
          break;
        case Step.BackReference: {
          const reached = skipRepeated(alphabet, subject, at, registers.at(2 * value), registers.at(2 * value + 1));
          passes = reached >= 0;
          budget -= (passes ? reached : ~reached) - at;
          at = reached;
          break;
        }
        default:
          if (at > longest && (end == ANY_END || at == end)) this.record(start, longest = at);
          if (longest == limit) trail.length = 0;
          passes = false;
      }
      if (passes) continue;
      for (address = -1; address < 0 && trail.length; ) {
        at = trail.pop();
        address = trail.pop();
        if (address < 0) registers.set(~address, at);
      }
      if (address < 0) break;
    }
    charge(<i32>min<i64>(this.budget - budget, i32.MAX_VALUE));
    this.budget = budget;
    this.isPaused = address >= 0 && budget >= 0;
    this.pausedStart = start;
    this.pausedAddress = address;
    this.pausedAt = at;
    this.pausedLongest = longest;
    return longest >= 0 && !this.isPaused;
  }

  private save(register: i32, position: i32): void {
    this.trail.push(~register);
    this.trail.push(this.registers.at(register));
    this.registers.set(register, position);
  }

  private record(start: i32, end: i32): void {
    const groups = this.groups;
    groups.length = 0;
    groups.push(start);
    groups.push(end);
    for (let i = 2; i < this.registers.length; i++) groups.push(this.registers.at(i));
  }
}

/** Where the text from `original` to `end` ends if it stands at `at` too; otherwise, inverted, where the comparison stopped. */
export function skipRepeated(alphabet: Alphabet, subject: Bytes, at: i32, original: i32, end: i32): i32 {
  if (end < 0 || end - original > subject.length - at) return ~at;
  while (original < end) {
    const wanted = alphabet.read(subject, original);
    const found = alphabet.read(subject, at);
    if (found != wanted && alphabet.fold(found) != alphabet.fold(wanted)) return ~at;
    original += alphabet.width(wanted);
    at += alphabet.width(found);
  }
  return at;
}
