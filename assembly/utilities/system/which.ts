import { Permission } from "../../system/protocol";
import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { DEFAULT_PATH } from "../support/children";
import { permits, statusOf } from "../support/files";
import { OperandUtility } from "../support/operands";
import { Operands, parseOptions } from "../support/options";

const OPTIONS = ["[-a] NAME...", "-a | all matches"];

@final
export class Which extends OperandUtility {
  private listsAll: bool = false;
  private folders: Bytes[] = [];
  /** For the present operand. */
  private tried: i32 = 0;
  private isFound: bool = false;

  get original(): string {
    return "debianutils 5.7";
  }

  protected start(): void {
    this.failureStatus = 2;
    const options = parseOptions(this, OPTIONS, Operands.EndOptions);
    const list = this.environment.get("PATH");
    this.folders = (list ? list : Bytes.from(DEFAULT_PATH)).split(Char.Colon);
    this.listsAll = options.has("-a");
    this.operands = options.operands;
    if (!this.operands.length) this.end(1);
  }

  /** Tries one place. */
  protected takeOperand(name: Bytes): void {
    const isPath = name.includes(Char.Slash);
    const folder = this.folders[this.tried++];
    const path = isPath ? name : Bytes.from(`${folder.isEmpty ? "." : folder.toString()}/${name}`);
    const status = statusOf(path);
    if (status && status.isRegular && permits(path, Permission.Execute)) {
      this.out.add(path).addByte(Char.Newline);
      this.isFound = true;
    }
    if (!isPath && this.tried < this.folders.length && (this.listsAll || !this.isFound)) return this.again();
    if (!this.isFound) this.status = 1;
    this.tried = 0;
    this.isFound = false;
  }
}
