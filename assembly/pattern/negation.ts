// Matches globs that hold `!(...)`, for which no small automaton exists.
//
// All threads move through the subject together. Where one reaches a negation, the body is matched from there, and the
// thread is set to resume wherever the body does not end. Each level of nesting runs once from each start at most, so
// time is cubic at worst, however deep the nesting.
import { Slice } from "../runtime/budget";
import { Bytes } from "../text/bytes";
import { Alphabet, NO_CHARACTER } from "./alphabet";
import { IntegerList } from "./lists";
import { Program, Step } from "./program";
import { charge, Stepper } from "./stepper";
import { Term } from "./tree";

@final
class Negation {
  /** A bit for each position at which a thread goes on after the negation. */
  resumes: IntegerList = new IntegerList();

  constructor(readonly body: NegationMatcher, readonly next: i32) {}
}

@final
export class NegationMatcher {
  private program: Program;
  private stepper: Stepper;
  /** In the order of `program.negations`. */
  private negations: Negation[] = [];
  private threads: IntegerList = new IntegerList();
  /** Sets of ends, with a bit for each position in the subject. */
  private ends: IntegerList = new IntegerList();
  /** For each start, where its set is in `ends`, or -1. Only a nested negation is asked about a start twice. */
  private known: IntegerList = new IntegerList();
  /** Where in `ends` the answer of the last `run` is. */
  private answer: i32 = 0;
  /** The last call stopped halfway, and the next goes on from there. */
  isPaused: bool = false;
  // Where the present `run` stands:
  private at: i32 = 0;
  private mayResume: bool = false;

  /** `depth` is the number of negations around `root`. */
  constructor(root: Term, private alphabet: Alphabet, private mayPause: bool, private depth: i32 = 0) {
    const program = new Program(root, alphabet, false);
    this.program = program;
    this.stepper = new Stepper(program);
    for (let address = 0; address < program.length; address++) {
      const instruction = program.at(address);
      if (instruction.step != Step.Negation) continue;
      const body = new NegationMatcher(program.negations[instruction.value], alphabet, mayPause, depth + 1);
      this.negations.push(new Negation(body, instruction.next));
    }
  }

  /** Where the longest or shortest match from `start` ends, or -1. */
  matchFrom(subject: Bytes, start: i32, longest: bool): i32 {
    if (!this.isPaused) this.forget();
    this.run(subject, start);
    if (this.isPaused) return -1;
    for (let i = 0; i <= subject.length - start; i++) {
      const end = longest ? subject.length - i : start + i;
      if (this.ends.hasBit(end)) return end;
    }
    return -1;
  }

  private forget(): void {
    this.known.length = 0;
    this.ends.length = 0;
    for (let i = 0; i < this.negations.length; i++) this.negations[i].body.forget();
  }

  private run(subject: Bytes, start: i32): void {
    const stepper = this.stepper;
    const threads = this.threads;
    if (!this.isPaused && !this.begin(subject, start)) return;
    this.isPaused = true;
    while (true) {
      while (stepper.negations.length) if (!this.enterLast(subject)) return;
      if (stepper.accepted) this.ends.setBit(this.at, this.answer);
      const character = this.alphabet.read(subject, this.at);
      while (stepper.survivors.length) threads.push(stepper.survivors.pop());
      if (character == NO_CHARACTER || !(threads.length || this.mayResume)) break;
      this.at += this.alphabet.width(character);
      this.advanceThreads(subject);
      if (this.mayPause && Slice.steps <= 0) return;
    }
    this.isPaused = false;
  }

  /** False if the answer is known already. */
  private begin(subject: Bytes, start: i32): bool {
    if (this.depth > 1) {
      if (!this.known.length) this.known.fill(-1, subject.length + 1);
      this.answer = this.known.at(start);
      if (this.answer >= 0) return false;
      this.known.set(start, this.ends.length);
    } else {
      this.ends.length = 0;
    }
    this.answer = this.ends.length;
    this.ends.pushRepeated(0, (subject.length >> 5) + 1);
    for (let i = 0; i < this.negations.length; i++) this.negations[i].resumes.clearBits(subject.length);
    this.at = start;
    this.mayResume = false;
    this.threads.fill(this.program.start, 1);
    this.advanceThreads(subject);
    return true;
  }

  private advanceThreads(subject: Bytes): void {
    const alphabet = this.alphabet;
    const character = alphabet.read(subject, this.at);
    this.stepper.begin(character, alphabet.contextOf(alphabet.readBefore(subject, this.at)), alphabet.contextOf(character));
    while (this.threads.length) this.stepper.advance(this.threads.pop());
    for (let i = 0; i < this.negations.length; i++) this.resume(this.negations[i], this.at);
  }

  /** Takes the last of the negations that threads have reached. False if its body has paused. */
  private enterLast(subject: Bytes): bool {
    const reached = this.stepper.negations;
    const negation = this.negations[this.program.at(reached.at(reached.length - 1)).value];
    const body = negation.body;
    const resumes = negation.resumes;
    body.run(subject, this.at);
    if (body.isPaused) return false;
    reached.pop();
    for (let i = this.at >> 5; i < resumes.length; i++) resumes.set(i, resumes.at(i) | ~body.ends.at(body.answer + i));
    charge(resumes.length);
    this.mayResume = true;
    this.resume(negation, this.at);
    return true;
  }

  private resume(negation: Negation, at: i32): void {
    if (negation.resumes.hasBit(at)) this.stepper.advance(negation.next);
  }
}
