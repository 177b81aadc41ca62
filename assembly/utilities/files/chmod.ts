import { describeErrno, Errno } from "../../system/errno";
import { Char, isOneOf } from "../../text/ascii";
import { ByteBuffer, join } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { addBitDigits } from "../../text/numbers";
import { checkOperands } from "../support/arguments";
import { lastReason, setMode, statusOf, umask } from "../support/files";
import { changeMode, isMode, permissionText } from "../support/modes";
import { OperandUtility } from "../support/operands";
import { parseOptions } from "../support/options";
import { quoted, quoteValue } from "../support/quoting";
import { Following, Visit, Walk } from "../support/walk";
import { sparesRoot } from "./rm";

const OPTIONS = [
  "[OPTION]... MODE FILE...",
  "-R --recursive | whole trees",
  "-v --verbose | show each file",
  "-c --changes | show changes",
  "-f --silent --quiet | no errors",
  "--reference= | take the mode of this file",
  "--preserve-root | refuse /",
  "--no-preserve-root | allow /",
];

function inOctal(mode: i32): Bytes {
  const digits = new ByteBuffer();
  addBitDigits(digits, mode, 3, 4, false);
  return digits.take();
}

function showMode(mode: i32): string {
  return `${inOctal(mode)} (${permissionText(mode)})`;
}

@final
class ModeWalk extends Walk {
  constructor(private readonly chmod: Chmod, root: Bytes) {
    super(chmod, root);
    this.following = Following.Root;
  }

  protected reportFault(path: Bytes, errno: Errno, wasListing: bool): void {
    if (this.chmod.isSilent) this.owner.status = 1;
    else super.reportFault(path, errno, wasListing);
  }

  protected arrive(visit: Visit): bool {
    if (!visit.status.isLink) this.chmod.change(visit);
    else if (!visit.parent) this.chmod.report(`cannot operate on dangling symlink ${quoted(visit.path)}`);
    return this.chmod.isRecursive;
  }
}

@final
export class Chmod extends OperandUtility {
  isRecursive: bool = false;
  isSilent: bool = false;
  private preservesRoot: bool = false;
  private tellsAll: bool = false;
  private tellsChanges: bool = false;
  private mode: Bytes = EMPTY;

  protected start(): void {
    this.mode = this.takeDashedModes();
    const options = parseOptions(this, OPTIONS);
    const reference = options.value("--reference");
    this.operands = options.operands;
    this.isRecursive = options.has("-R");
    const rootRule = options.lastOf(["--preserve-root", "--no-preserve-root"]);
    this.preservesRoot = this.isRecursive && rootRule == "--preserve-root";
    this.isSilent = options.has("-f");
    this.tellsAll = options.has("-v");
    this.tellsChanges = this.tellsAll || options.has("-c");
    if (!checkOperands(this, this.operands, reference || !this.mode.isEmpty ? 1 : 2)) return;
    if (reference) this.copyModeOf(reference);
    else if (this.mode.isEmpty) this.mode = this.operands.shift();
    if (!isMode(this.mode)) this.failUsage(`invalid mode: ${quoteValue(this.mode)}`);
  }

  protected takeOperand(path: Bytes): void {
    if (!this.preservesRoot || sparesRoot(this, path)) this.perform(new ModeWalk(this, path));
  }

  change(visit: Visit): void {
    const old = visit.status.mode;
    const mode = changeMode(this.mode, old, visit.status.isDirectory, umask());
    const errno = setMode(visit.path, mode);
    if (errno) {
      return this.report(`changing permissions of ${quoted(visit.path)}: ${describeErrno(errno)}`);
    }
    if (!(mode == old ? this.tellsAll : this.tellsChanges)) return;
    const outcome = mode == old ? "retained as" : `changed from ${showMode(old)} to`;
    this.print(`mode of ${quoted(visit.path)} ${outcome} ${showMode(mode)}\n`);
  }

  report(message: string): void {
    if (!this.isSilent) this.warn(message);
    this.status = 1;
  }

  /** In `chmod -x file`, the mode looks like an option. */
  private takeDashedModes(): Bytes {
    const modes = new Array<Bytes>();
    const others = new Array<Bytes>();
    let takesOptions = true;
    for (let i = 0; i < this.args.length; i++) {
      const arg = this.args[i];
      if (arg.is("--")) takesOptions = false;
      const isDashedMode = takesOptions && arg.startsWith("-") && isOneOf(arg.peek(1), "rwxXstugoa01234567");
      (isDashedMode ? modes : others).push(arg);
    }
    this.args = others;
    return join(modes, Bytes.ofByte(Char.Comma));
  }

  private copyModeOf(path: Bytes): void {
    const model = statusOf(path);
    if (model) this.mode = Bytes.ofByte(Char.Equals).concat(inOctal(model.mode));
    else this.fail(`failed to get attributes of ${quoted(path)}: ${lastReason()}`);
  }
}
