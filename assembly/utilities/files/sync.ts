import { Bytes } from "../../text/bytes";
import { lastErrno, statusOf } from "../support/files";
import { OperandUtility } from "../support/operands";
import { parseOptions } from "../support/options";
import { quoted } from "../support/quoting";

const OPTIONS = ["-d --data | no effect", "-f --file-system | no effect"];

/** Every write has reached its file system by the time that it returns, so there is nothing left to do. */
@final
export class Sync extends OperandUtility {
  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    this.operands = options.operands;
    if (options.has("-d") && options.has("-f")) this.fail("cannot specify both --data and --file-system");
    if (options.has("-d") && !this.operands.length) this.fail("--data needs at least one argument");
  }

  protected takeOperand(path: Bytes): void {
    if (!statusOf(path)) this.check(lastErrno(), `error opening ${quoted(path)}`);
  }
}
