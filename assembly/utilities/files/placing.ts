// What cp, mv and ln have in common: where each source goes.
import { describeErrno, Errno } from "../../system/errno";
import { Bytes, EMPTY } from "../../text/bytes";
import { joinPath, withoutFinalSlashes } from "../../text/paths";
import { isDirectory, lastErrno, statusOf } from "../support/files";
import { Input } from "../support/input";
import { OperandUtility } from "../support/operands";
import { Options } from "../support/options";
import { lastName } from "../support/paths";
import { quoted } from "../support/quoting";

export const PLACING = [
  "[OPTION]... SOURCE... TARGET",
  "-t --target-directory= | into this directory",
  "-T --no-target-directory | not into a directory",
  "-f --force | replace files",
  "-i --interactive | ask first",
  "-v --verbose | show each file",
  "-b | make backups",
  "--backup=? | like -b: simple, numbered, existing",
  "-S --suffix= | suffix of backups",
];
export const STRIP_SLASHES = "--strip-trailing-slashes | from each source";

export abstract class PlacingUtility extends OperandUtility {
  protected isVerbose: bool = false;
  protected stripsSlashes: bool = false;
  protected target: Bytes = EMPTY;
  protected goesInside: bool = true;

  /** A step. */
  protected abstract place(source: Bytes, destination: Bytes): void;

  /** What `source` is called in a target directory. */
  protected nameFor(source: Bytes): Bytes {
    return lastName(source);
  }

  /** A copy words the faults of its files itself. */
  inputFailed(input: Input): void {
    if (input.isStandard) super.inputFailed(input);
  }

  /** For `start`. `followsLink` says whether a link to a directory will do as one. */
  protected findTarget(options: Options, followsLink: bool = true): void {
    const operands = this.operands = options.operands;
    const directory = options.value("-t");
    const isExact = options.has("-T");
    this.isVerbose = options.has("-v");
    if (!operands.length) return this.failUsage("missing file operand");
    if (directory && isExact) {
      return this.fail("cannot combine --target-directory (-t) and --no-target-directory (-T)");
    }
    if (!directory && operands.length == 1) {
      return this.failUsage(`missing destination file operand after ${quoted(operands[0])}`);
    }
    if (isExact && operands.length > 2) return this.failUsage(`extra operand ${quoted(operands[2])}`);
    const target = this.target = directory ? directory : operands.pop();
    if (!directory && operands.length == 1) {
      this.goesInside = !isExact && isDirectory(target, followsLink);
      return;
    }
    const status = statusOf(target);
    const errno = !status ? lastErrno() : status.isDirectory ? Errno.SUCCESS : Errno.ENOTDIR;
    if (errno) {
      this.fail(`target ${directory ? "directory " : ""}${quoted(target)}: ${describeErrno(errno)}`);
    }
  }

  protected takeOperand(source: Bytes): void {
    if (this.stripsSlashes) source = withoutFinalSlashes(source);
    this.place(source, this.goesInside ? joinPath(this.target, this.nameFor(source)) : this.target);
  }
}
