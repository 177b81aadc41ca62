import { Slice } from "../runtime/budget";
import { Context } from "./alphabet";
import { IntegerList } from "./lists";
import { Program, Step } from "./program";
import { holds } from "./tree";

/** Charges the running process for `work` small operations, of which many make one step. */
@inline export function charge(work: i32): void {
  Slice.steps -= work >> 5;
}

/** Moves all the threads of a program over one character at once. A thread is just the address that it has reached. */
@final
export class Stepper {
  /** The threads that consumed the character. */
  readonly survivors: IntegerList = new IntegerList();
  /** The negations that threads reached, which are left to the caller. */
  readonly negations: IntegerList = new IntegerList();
  /** Whether a thread reached the end of the pattern before the character. */
  accepted: bool = false;
  private character: i32 = 0;
  private before: Context = Context.Edge;
  private after: Context = Context.Edge;
  private pending: IntegerList = new IntegerList();
  /** For each address, the last round that ran it, and the last round in which a survivor arrived at it. */
  private rounds: IntegerList = new IntegerList();
  private round: i32 = 0;

  constructor(private program: Program) {}

  /** `before` and `after` are in the order of the text, whichever way the program reads it. */
  begin(character: i32, before: Context, after: Context): void {
    if (this.round == i32.MAX_VALUE) this.round = 0;
    if (this.round++ == 0) this.rounds.fill(0, 2 * this.program.length);
    this.character = character;
    this.before = before;
    this.after = after;
    this.survivors.length = 0;
    this.accepted = false;
  }

  advance(thread: i32): void {
    const pending = this.pending;
    const folded = this.program.alphabet.fold(this.character);
    let work = 32;
    for (pending.push(thread); pending.length; work++) {
      const address = pending.pop();
      if (!this.isFirstVisit(2 * address)) continue;
      const instruction = this.program.at(address);
      switch (instruction.step) {
        case Step.Accept:
          this.accepted = true;
          break;
        case Step.Literal:
          if (instruction.value == folded) this.keep(instruction.next);
          break;
        case Step.Set:
          if (instruction.set!.has(this.character)) this.keep(instruction.next);
          break;
        case Step.Assert:
          if (holds(instruction.value, this.before, this.after)) pending.push(instruction.next);
          break;
        case Step.Fork:
          pending.push(instruction.other);
          pending.push(instruction.next);
          break;
        case Step.BackReference:
          // Taken for any text at all, which rules out most subjects before the backtracker has to look.
          this.keep(address);
          pending.push(instruction.next);
          break;
        default:
          this.negations.push(address);
      }
    }
    charge(work);
  }

  private keep(thread: i32): void {
    if (this.isFirstVisit(2 * thread + 1)) this.survivors.push(thread);
  }

  @inline private isFirstVisit(index: i32): bool {
    if (this.rounds.at(index) == this.round) return false;
    this.rounds.set(index, this.round);
    return true;
  }
}
