// A Perl expression as instructions for a matcher that backtracks, and never calls itself.
import { CharacterSet } from "../../../pattern/set";
import { Term, TermKind, UNBOUNDED } from "../../../pattern/tree";
import { ATOMIC, Check } from "./parser";

export const enum Operation {
  Accept,
  Reject,
  /** Consumes the character `value`. */
  Literal,
  /** Consumes a member of `set`. */
  Set,
  /** Goes on if the `Check` in `value` holds. */
  Assert,
  /** Consumes the text of group `value`, or of group `-value` in either case. */
  BackReference,
  /** Goes on at `next` and, as second choice, at `other`. `value` numbers the forks, or is `UNNUMBERED`. */
  Fork,
  /** Records the position in register `value`. Group n has registers 2n and 2n + 1. */
  Save,
  /** Leaves a loop for `other` if the position is still that in register `value`. */
  RequireProgress,
  /** Records in register `value` how many choices are open. */
  Mark,
  /** Drops the choices that have come up since the `Mark` of register `value`. */
  Cut,
  /** Goes back to the position in register `value`. */
  Rewind,
  /** Goes back by one character. */
  Retreat,
  /** Goes on if the position is that in register `value`. */
  RequirePosition,
}

/** A fork within a look-around or an atomic group. That it led nowhere once does not mean that it always will. */
export const UNNUMBERED = -1;

const NOWHERE = -1;
const ACCEPT = 0;
const REJECT = 1;

@final
export class PerlInstruction {
  set: CharacterSet | null = null;

  constructor(readonly operation: Operation, readonly value: i32, public next: i32, public other: i32) {}
}

/** The most characters that `term` can consume, or `UNBOUNDED`. */
function reachOf(term: Term): i32 {
  if (term.kind <= TermKind.Set) return 1;
  if (term.kind == TermKind.Assertion) return 0;
  if (term.kind == TermKind.BackReference) return UNBOUNDED;
  let reach: i64 = 0;
  for (let i = 0; i < term.count; i++) {
    const part = <i64>reachOf(term.child(i));
    reach = term.kind == TermKind.Choice ? max(reach, part) : reach + part;
  }
  return <i32>min<i64>(term.kind == TermKind.Repetition ? reach * term.most : reach, UNBOUNDED);
}

/** A number of characters that `term` consumes at the least. */
function leastReachOf(term: Term): i32 {
  if (term.kind <= TermKind.Set) return 1;
  let reach = 0;
  if (term.kind == TermKind.Sequence || term.kind == TermKind.Group) {
    for (let i = 0; i < term.count; i++) reach += leastReachOf(term.child(i));
  }
  return reach;
}

@final
export class PerlProgram {
  start: i32 = 0;
  forkCount: i32 = 0;
  private readonly instructions: PerlInstruction[] = [];
  private enclosingCuts: i32 = 0;

  /** `registerCount` starts as the number that the groups need. */
  constructor(root: Term, public registerCount: i32) {
    this.emit(Operation.Accept, 0, NOWHERE);
    this.emit(Operation.Reject, 0, NOWHERE);
    this.start = this.compile(root, ACCEPT);
  }

  @inline at(address: i32): PerlInstruction {
    return unchecked(this.instructions[address]);
  }

  private emit(operation: Operation, value: i32, next: i32, other: i32 = NOWHERE): i32 {
    return this.instructions.push(new PerlInstruction(operation, value, next, other)) - 1;
  }

  private fork(first: i32, second: i32): i32 {
    return this.emit(Operation.Fork, this.enclosingCuts ? UNNUMBERED : this.forkCount++, first, second);
  }

  /** Returns the address of code that matches `term` and goes on at `next`. */
  private compile(term: Term, next: i32): i32 {
    const value = term.value;
    switch (term.kind) {
      case TermKind.Literal:
        return this.emit(Operation.Literal, value, next);
      case TermKind.Set:
        next = this.emit(Operation.Set, 0, next);
        this.at(next).set = term.set;
        return next;
      case TermKind.Assertion:
        if (term.count) return this.compileLook(term, next);
        return value == Check.Keep ? this.emit(Operation.Save, 0, next) : this.emit(Operation.Assert, value, next);
      case TermKind.BackReference:
        return this.emit(Operation.BackReference, value, next);
      case TermKind.Sequence:
        for (let i = term.count - 1; i >= 0; i--) next = this.compile(term.child(i), next);
        return next;
      case TermKind.Choice: {
        let rest = this.compile(term.child(term.count - 1), next);
        for (let i = term.count - 2; i >= 0; i--) rest = this.fork(this.compile(term.child(i), next), rest);
        return rest;
      }
      case TermKind.Repetition:
        return this.compileRepetition(term, next);
      default:
        if (value == ATOMIC) return this.compileAtomic(term.body, next);
        return this.emit(Operation.Save, 2 * value, this.compile(term.body, this.emit(Operation.Save, 2 * value + 1, next)));
    }
  }

  private compileRepetition(term: Term, exit: i32): i32 {
    let required = term.value;
    let next = exit;
    if (term.most == UNBOUNDED) {
      const again = this.fork(exit, exit);
      next = this.compileRound(term.body, again, exit);
      if (term.isLazy) this.at(again).other = next;
      else this.at(again).next = next;
      if (required-- == 0) next = again;
    } else {
      for (let i = required; i < term.most; i++) {
        const round = this.compile(term.body, next);
        next = term.isLazy ? this.fork(exit, round) : this.fork(round, exit);
      }
    }
    for (let i = 0; i < required; i++) next = this.compile(term.body, next);
    return next;
  }

  /** A round that matches nothing is the last. */
  private compileRound(body: Term, again: i32, exit: i32): i32 {
    if (body.kind <= TermKind.Set) return this.compile(body, again);
    const register = this.registerCount++;
    return this.emit(Operation.Save, register, this.compile(body, this.emit(Operation.RequireProgress, register, again, exit)));
  }

  private compileAtomic(body: Term, next: i32): i32 {
    const mark = this.registerCount++;
    this.enclosingCuts++;
    const entry = this.compile(body, this.emit(Operation.Cut, mark, next));
    this.enclosingCuts--;
    return this.emit(Operation.Mark, mark, entry);
  }

  /** A negative one is a fork whose second choice is cut off if the body matches. */
  private compileLook(term: Term, next: i32): i32 {
    const isNegated = term.value == Check.NotAhead || term.value == Check.NotBehind;
    const mark = this.registerCount++;
    const origin = this.registerCount++;
    this.enclosingCuts++;
    const matched = this.emit(Operation.Cut, mark, isNegated ? REJECT : this.emit(Operation.Rewind, origin, next));
    let entry = term.value >= Check.Behind ? this.compileBehind(term.body, origin, matched) : this.compile(term.body, matched);
    if (isNegated) entry = this.fork(entry, next);
    this.enclosingCuts--;
    return this.emit(Operation.Save, origin, this.emit(Operation.Mark, mark, entry));
  }

  /** Tries the body from ever further back, until it ends where the look started. */
  private compileBehind(body: Term, origin: i32, next: i32): i32 {
    const attempt = this.compile(body, this.emit(Operation.RequirePosition, origin, next));
    const reach = reachOf(body);
    const least = leastReachOf(body);
    let entry = this.fork(attempt, REJECT);
    if (reach == UNBOUNDED) {
      const retreat = this.emit(Operation.Retreat, 0, entry);
      this.at(entry).other = retreat;
    } else {
      for (let i = least; i < reach; i++) entry = this.fork(attempt, this.emit(Operation.Retreat, 0, entry));
    }
    for (let i = 0; i < least; i++) entry = this.emit(Operation.Retreat, 0, entry);
    return entry;
  }
}
