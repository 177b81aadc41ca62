import { OpenFile } from "../../io/open-file";
import { running } from "../../processes/process";
import { describeErrno, Errno } from "../../system/errno";
import { Access, FileStatus } from "../../system/platform";
import { Creation, FileType } from "../../system/protocol";
import { Char, isOneOf } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { parseSize } from "../support/arguments";
import { resizeFile } from "../support/descriptors";
import { lastErrno, lastReason, openPath, statusOf } from "../support/files";
import { OperandUtility } from "../support/operands";
import { parseOptions } from "../support/options";
import { quoted, quoteValue } from "../support/quoting";
import { DISK_BLOCK, inUnits } from "../support/sizes";

const OPTIONS = [
  "[OPTION]... FILE...",
  "-s --size= | the size; after + - < > / or %, a change to it",
  "-r --reference= | start from this file's size",
  "-c --no-create | skip missing files",
  "-o --io-blocks | the size counts blocks",
];

@final
export class Truncate extends OperandUtility {
  /** One of `+ - < > / %`, or 0. */
  private operator: i32 = 0;
  private amount: i64 = 0;
  private reference: FileStatus | null = null;
  private creates: bool = false;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    const reference = options.value("-r");
    if (!reference && !options.has("-s")) {
      const choices = `${quoteValue(Bytes.from("--size"))} or ${quoteValue(Bytes.from("--reference"))}`;
      this.failUsage("you must specify either " + choices);
    }
    const size = options.valueOr("-s", "+0");
    if (isOneOf(size.peek(0), "+-<>/%")) this.operator = size.at(0);
    this.amount = parseSize(size.slice(i32(this.operator != 0)));
    if (this.amount < 0 || this.amount >> 62) this.fail(`Invalid number: ${quoteValue(size)}`);
    if (options.has("-o")) this.amount = min<i64>(this.amount, i64.MAX_VALUE / 2 / DISK_BLOCK) * DISK_BLOCK;
    if (!this.amount && isOneOf(this.operator, "/%")) this.fail("division by zero");
    if (reference && !this.operator) this.failUsage("you must specify a relative size with --reference");
    if (!options.operands.length) this.failUsage("missing file operand");
    if (reference && !(this.reference = statusOf(reference))) {
      this.fail(`cannot stat ${quoted(reference)}: ${lastReason()}`);
    }
    this.creates = !options.has("-c");
    this.operands = options.operands;
  }

  protected takeOperand(path: Bytes): void {
    const status = statusOf(path);
    if (!status && !this.creates && lastErrno() == Errno.ENOENT) return;
    // A named pipe would wait for a reader.
    const isPipe = status != null && status.type == FileType.Pipe;
    const file: OpenFile | null = isPipe ? null : openPath(path, Access.Write, Creation.Create);
    if (!file && running.control) return this.again();
    const errno = isPipe ? Errno.ENXIO : lastErrno();
    if (!file) return this.complain(`cannot open ${quoted(path)} for writing: ${describeErrno(errno)}`);
    const size = this.changed(this.reference ? this.reference!.size : status ? status.size : 0);
    this.check(resizeFile(file, size), `failed to truncate ${quoted(path)} at ${size} bytes`);
    file.release();
  }

  private changed(size: i64): i64 {
    const amount = this.amount;
    switch (this.operator) {
      case Char.Plus: return size + amount;
      case Char.Minus: return max(size - amount, 0);
      case Char.Less: return min(size, amount);
      case Char.Greater: return max(size, amount);
      case Char.Slash: return size - size % amount;
      case Char.Percent: return inUnits(size, amount) * amount;
      default: return amount;
    }
  }
}
