import { Bytes } from "../../text/bytes";
import { checkOperands } from "../support/arguments";
import { unlink } from "../support/files";
import { OperandUtility } from "../support/operands";
import { parseOptions } from "../support/options";
import { quoted } from "../support/quoting";

@final
export class Unlink extends OperandUtility {
  protected start(): void {
    this.operands = parseOptions(this, ["FILE"]).operands;
    checkOperands(this, this.operands, 1, 1);
  }

  protected takeOperand(path: Bytes): void {
    this.check(unlink(path), `cannot unlink ${quoted(path)}`);
  }
}
