import { Errno } from "../../system/errno";
import { Bytes } from "../../text/bytes";
import { checkOperands } from "../support/arguments";
import { DIRECTORY_MODE, isDirectory, makeDirectory, setMode, statusOf, umask } from "../support/files";
import { changeMode, NOT_A_MODE } from "../support/modes";
import { OperandUtility } from "../support/operands";
import { parseOptions, SECURITY_CONTEXT } from "../support/options";
import { quoted, quoteValue } from "../support/quoting";
import { nextAncestor } from "./path-parts";

const OPTIONS = [
  "[OPTION]... DIRECTORY...",
  "-p --parents | parents too, if missing",
  "-m --mode= | mode",
  "-v --verbose | show each directory",
  SECURITY_CONTEXT,
];
/** What the owner needs of a directory to make another in it. */
const WRITE_AND_SEARCH = 0o300;

@final
export class Mkdir extends OperandUtility {
  private makesParents: bool = false;
  private isVerbose: bool = false;
  private mode: i32 = NOT_A_MODE;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    this.operands = options.operands;
    this.makesParents = options.has("-p");
    this.isVerbose = options.has("-v");
    checkOperands(this, this.operands, 1);
    const change = options.value("-m");
    if (!change) return;
    this.mode = changeMode(change, DIRECTORY_MODE, true, umask());
    if (this.mode == NOT_A_MODE) this.fail(`invalid mode ${quoteValue(change)}`);
  }

  protected takeOperand(path: Bytes): void {
    let errno = this.make(path, this.mode);
    if (errno && this.makesParents) {
      if (!this.makeAncestors(path)) return;
      errno = this.make(path, this.mode);
    }
    this.report(errno, path);
  }

  /** The system's limit on the length of a path bounds this loop. */
  private makeAncestors(path: Bytes): bool {
    const mode = umask() & WRITE_AND_SEARCH ? DIRECTORY_MODE & ~umask() | WRITE_AND_SEARCH : NOT_A_MODE;
    for (let ancestor = nextAncestor(path); ancestor; ancestor = nextAncestor(path, ancestor!)) {
      const errno = this.make(ancestor, mode);
      if (errno) return this.report(statusOf(ancestor) ? Errno.ENOTDIR : errno, ancestor);
    }
    return true;
  }

  private make(path: Bytes, mode: i32): Errno {
    let errno = makeDirectory(path, mode == NOT_A_MODE ? DIRECTORY_MODE : mode);
    if (errno && this.makesParents && isDirectory(path)) return Errno.SUCCESS;
    if (!errno && mode != NOT_A_MODE) errno = setMode(path, mode);
    if (!errno && this.isVerbose) this.print(`mkdir: created directory ${quoted(path)}\n`);
    return errno;
  }

  private report(errno: Errno, path: Bytes): bool {
    return !errno || this.check(errno, `cannot create directory ${quoteValue(path)}`);
  }
}
