import { Errno } from "../../system/errno";
import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { withoutFinalSlashes } from "../../text/paths";
import { checkOperands } from "../support/arguments";
import { removeDirectory } from "../support/files";
import { OperandUtility } from "../support/operands";
import { parseOptions } from "../support/options";
import { parentOf } from "../support/paths";
import { quoted } from "../support/quoting";

const OPTIONS = [
  "[OPTION]... DIRECTORY...",
  "-p --parents | parents too",
  "--ignore-fail-on-non-empty | skip those with files",
  "-v --verbose | show each directory",
];

function namesParent(path: Bytes): bool {
  return withoutFinalSlashes(path).includes(Char.Slash) && !parentOf(path).is("/");
}

@final
export class Rmdir extends OperandUtility {
  private removesParents: bool = false;
  private toleratesContents: bool = false;
  private isVerbose: bool = false;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    this.operands = options.operands;
    this.removesParents = options.has("-p");
    this.toleratesContents = options.has("--ignore-fail-on-non-empty");
    this.isVerbose = options.has("-v");
    checkOperands(this, this.operands, 1);
  }

  protected takeOperand(path: Bytes): void {
    let isGone = this.remove(path, "");
    while (isGone && this.removesParents && namesParent(path)) {
      path = parentOf(path);
      isGone = this.remove(path, "directory ");
    }
  }

  private remove(path: Bytes, kind: string): bool {
    if (this.isVerbose) this.print(`rmdir: removing directory, ${quoted(path)}\n`);
    const errno = removeDirectory(path);
    if (errno == Errno.ENOTEMPTY && this.toleratesContents) return false;
    return this.check(errno, `failed to remove ${kind}${quoted(path)}`);
  }
}
