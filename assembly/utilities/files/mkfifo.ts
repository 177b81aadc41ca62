import { Bytes } from "../../text/bytes";
import { checkOperands } from "../support/arguments";
import { FILE_MODE, makeFifo, setMode, umask } from "../support/files";
import { changeMode, NOT_A_MODE } from "../support/modes";
import { OperandUtility } from "../support/operands";
import { parseOptions, SECURITY_CONTEXT } from "../support/options";
import { quoted } from "../support/quoting";

const OPTIONS = ["-m --mode= | mode", SECURITY_CONTEXT];

@final
export class Mkfifo extends OperandUtility {
  private mode: i32 = NOT_A_MODE;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    this.operands = options.operands;
    checkOperands(this, this.operands, 1);
    const change = options.value("-m");
    if (!change) return;
    this.mode = changeMode(change, FILE_MODE, false, umask());
    if (this.mode == NOT_A_MODE) this.fail("invalid mode");
  }

  protected takeOperand(path: Bytes): void {
    const hasMode = this.mode != NOT_A_MODE;
    let errno = makeFifo(path, hasMode ? this.mode & FILE_MODE : FILE_MODE);
    if (!errno && hasMode) errno = setMode(path, this.mode);
    this.check(errno, `cannot create fifo ${quoted(path)}`);
  }
}
