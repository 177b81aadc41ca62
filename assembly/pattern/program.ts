// A pattern as a nondeterministic automaton, which each of the matchers runs in its own way.
import { Alphabet } from "./alphabet";
import { CharacterSet } from "./set";
import { flatten, Term, TermKind, UNBOUNDED } from "./tree";

export const enum Step {
  Accept,
  /** Consumes the character `value`. */
  Literal,
  /** Consumes a member of `set`. */
  Set,
  /** Goes on if the `Assertion` in `value` holds. */
  Assert,
  /** Goes on at `next` and, as second choice, at `other`. `value` numbers the forks. */
  Fork,
  /** Records the position in register `value`. Group n has registers 2n and 2n + 1. */
  Save,
  /** Sets group `value`, from the position in register `other` to this one, unless that would empty a group that is set. */
  SaveOptionalGroup,
  /** Leaves a loop for `other` if the position is still that in register `value`. */
  RequireProgress,
  /** Consumes the text of group `value`. */
  BackReference,
  /** Consumes any text that `negations[value]` does not match. */
  Negation,
}

const NOWHERE = -1;
const MANY_BRANCHES = 8;

@final
export class Instruction {
  other: i32 = 0;
  set: CharacterSet | null = null;

  constructor(readonly step: Step, readonly value: i32, public next: i32) {}
}

@final
export class Program {
  start: i32 = 0;
  forkCount: i32 = 0;
  hasAssertions: bool = false;
  /** The bodies of the negations. */
  readonly negations: Term[] = [];
  private instructions: Instruction[] = [];

  /**
   * A `backward` program reads its text from the end. `registerCount` starts as the number that the groups need, or 0
   * to ignore groups. `guardsLoops` is for a matcher that could otherwise go round an empty loop for ever.
   */
  constructor(
    root: Term, readonly alphabet: Alphabet, readonly backward: bool, public registerCount: i32 = 0, private guardsLoops: bool = false,
  ) {
    this.start = this.compile(root, this.emit(Step.Accept, 0, 0));
  }

  @inline get length(): i32 {
    return this.instructions.length;
  }

  @inline at(address: i32): Instruction {
    return unchecked(this.instructions[address]);
  }

  private emit(step: Step, value: i32, next: i32, other: i32 = 0): i32 {
    const instruction = new Instruction(step, value, next);
    instruction.other = other;
    return this.instructions.push(instruction) - 1;
  }

  private fork(first: i32, second: i32): i32 {
    return this.emit(Step.Fork, this.forkCount++, first, second);
  }

  /** Returns the address of code that matches `term` and goes on at `next`. Working from the end leaves nothing to patch. */
  private compile(term: Term, next: i32): i32 {
    const last = term.count - 1;
    switch (term.kind) {
      case TermKind.Literal:
        return this.emit(Step.Literal, term.value, next);
      case TermKind.Set:
        next = this.emit(Step.Set, 0, next);
        this.at(next).set = term.set;
        return next;
      case TermKind.Assertion:
        this.hasAssertions = true;
        return this.emit(Step.Assert, term.value, next);
      case TermKind.BackReference:
        return this.emit(Step.BackReference, term.value, next);
      case TermKind.Sequence:
        for (let i = 0; i <= last; i++) next = this.compile(term.child(this.backward ? i : last - i), next);
        return next;
      case TermKind.Choice: {
        if (term.count >= MANY_BRANCHES && !this.registerCount) return this.compileTrie(term, next);
        let rest = this.compile(term.child(last), next);
        for (let i = last - 1; i >= 0; i--) rest = this.fork(this.compile(term.child(i), next), rest);
        return rest;
      }
      case TermKind.Repetition:
        return this.compileRepetition(term, next);
      case TermKind.Group:
        if (!this.registerCount) return this.compile(term.body, next);
        return this.emit(Step.Save, 2 * term.value, this.compile(term.body, this.emit(Step.Save, 2 * term.value + 1, next)));
      default:
        return this.emit(Step.Negation, this.negations.push(term.body) - 1, next);
    }
  }

  /** Lets the branches share the text that they start with, so that a list of words costs about as much as one. */
  private compileTrie(choice: Term, exit: i32): i32 {
    const root = this.emit(Step.Accept, 0, NOWHERE);
    const children = new Map<i64, i32>();
    for (let i = 0; i < choice.count; i++) {
      const terms = flatten(choice.child(i), []);
      if (this.backward) terms.reverse();
      let parent = root;
      let shared = 0;
      for (; shared < terms.length && (terms[shared].kind == TermKind.Literal || terms[shared].kind == TermKind.Assertion); shared++) {
        const key = <i64>(parent << 1 | i32(terms[shared].kind == TermKind.Literal)) << 32 | <u32>terms[shared].value;
        if (!children.has(key)) children.set(key, this.attach(parent, this.compile(terms[shared], NOWHERE)));
        parent = children.get(key);
      }
      let rest = exit;
      while (terms.length > shared) rest = this.compile(terms.pop(), rest);
      this.attach(parent, rest);
    }
    return this.at(root).next;
  }

  /** Makes `child` one more of the ways to go on from `parent`, and returns it. */
  private attach(parent: i32, child: i32): i32 {
    const instruction = this.at(parent);
    instruction.next = instruction.next == NOWHERE ? child : this.fork(child, instruction.next);
    return child;
  }

  private compileRepetition(term: Term, exit: i32): i32 {
    let required = term.value;
    let next = exit;
    if (term.most == UNBOUNDED) {
      next = this.compileLoop(term.body, exit);
      if (required-- == 0) next = this.fork(next, exit);
    } else if (this.registerCount && term.body.kind > TermKind.Set) {
      next = this.compileMostRoundsFirst(term.body, term.most - required, exit);
    } else {
      for (let i = required; i < term.most; i++) next = this.fork(this.compile(term.body, next), exit);
    }
    for (let i = 0; i < required; i++) next = this.compile(term.body, next);
    return next;
  }

  /** Up to `count` of `body`, in the C library's order of preference: (.+){0,2} leaves `c` of `abc` in its group. */
  private compileMostRoundsFirst(body: Term, count: i32, exit: i32): i32 {
    let choice = exit;
    for (let rounds = exit; count--; choice = this.fork(rounds, choice)) {
      rounds = count ? this.compile(body, rounds) : this.compileFirstOptionalRound(body, rounds);
    }
    return choice;
  }

  /** This round alone leaves the group as it was if it matches nothing: (a*){1,2} keeps the `a` of `a`. */
  private compileFirstOptionalRound(body: Term, next: i32): i32 {
    if (body.kind != TermKind.Group) return this.compile(body, next);
    const register = this.registerCount++;
    return this.emit(Step.Save, register, this.compile(body.body, this.emit(Step.SaveOptionalGroup, body.value, next, register)));
  }

  /** One or more of `body`. */
  private compileLoop(body: Term, exit: i32): i32 {
    const again = this.fork(NOWHERE, exit);
    let entry: i32;
    if (this.guardsLoops && body.kind > TermKind.Set) {
      const register = this.registerCount++;
      entry = this.emit(Step.Save, register, this.compile(body, this.emit(Step.RequireProgress, register, again, exit)));
    } else {
      entry = this.compile(body, again);
    }
    this.at(again).next = entry;
    return entry;
  }
}
