import { Slice } from "../../runtime/budget";
import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { OperandUtility } from "../support/operands";
import { Operands, parseOptions } from "../support/options";
import { printEnvironment } from "./env";

const OPTIONS = ["[OPTION]... [NAME]...", "-0 --null | lines end with NUL"];
const ENTRIES_IN_STEP = 64;

@final
export class Printenv extends OperandUtility {
  private ending: Char = Char.Newline;

  protected start(): void {
    this.failureStatus = 2;
    const options = parseOptions(this, OPTIONS, Operands.EndOptions);
    this.operands = options.operands;
    if (options.has("-0")) this.ending = Char.Nul;
    if (!this.operands.length) printEnvironment(this, this.environment, this.ending);
  }

  protected takeOperand(name: Bytes): void {
    Slice.steps -= this.environment.entries.length / ENTRIES_IN_STEP;
    const value: Bytes | null = name.includes(Char.Equals) ? null : this.environment.get(name.toString());
    if (value) this.out.add(value).addByte(this.ending);
    else this.status = 1;
  }
}
