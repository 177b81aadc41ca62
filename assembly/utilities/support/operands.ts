import { Bytes } from "../../text/bytes";
import { Utility } from "./utility";

/** A utility that does the same for each of its operands. Each hook is a step. */
export abstract class OperandUtility extends Utility {
  /** For `start` to set. */
  protected operands: Bytes[] = [];
  private taken: i32 = 0;

  protected abstract takeOperand(operand: Bytes): void;
  /** It follows the last operand, and the tasks for that. */
  protected conclude(): void {}

  protected proceed(): void {
    if (this.taken < this.operands.length) {
      this.takeOperand(this.operands[this.taken]);
      if (!this.repeats) this.taken++;
    } else {
      this.conclude();
      if (!this.repeats) this.end();
    }
  }
}
