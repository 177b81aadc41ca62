import { Char, isOneOf } from "../../text/ascii";
import { Utility } from "./utility";

const NOTHING_YET = -1;

/** Asks the questions of `rm -i` and the like. */
@final
export class Questioner {
  private isAsking: bool = false;
  private firstByte: i32 = NOTHING_YET;

  constructor(private readonly owner: Utility) {}

  /**
   * Reads one line as the answer, and leaves the rest of the input for the next question. False also while the step
   * has to wait, which `owner.repeats` tells: it then asks the same again, and the question is not shown twice.
   */
  confirm(question: string): bool {
    return this.ask(`${this.owner.name}: ${question}? `);
  }

  /** The same, with the whole prompt. */
  ask(prompt: string): bool {
    const owner = this.owner;
    if (!this.isAsking) {
      owner.printError(prompt);
      this.firstByte = NOTHING_YET;
    }
    this.isAsking = true;
    const input = owner.stdin;
    for (let read = input.read(1); read; read = input.read(1)) {
      if (this.firstByte == NOTHING_YET) this.firstByte = read.peek(0);
      if (!read.isEmpty && read.at(0) != Char.Newline) continue;
      this.isAsking = false;
      return isOneOf(this.firstByte, "yY");
    }
    return false;
  }
}
