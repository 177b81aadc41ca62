import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { checkOperands } from "../support/arguments";
import { lastReason, statusOf } from "../support/files";
import { parseOptions } from "../support/options";
import { Utility } from "../support/utility";
import { addSpaces } from "../text/figures";

const OPTIONS = ["NAME [PATH]", "-a | list all"];
/** The shell's integers have 64 bits, and there is one thread. */
const VALUES = "ARG_MAX=2097152 CHAR_BIT=8 CLK_TCK=100 HOST_NAME_MAX=64 INT_MAX=2147483647 INT_MIN=-2147483648 LINE_MAX=2048 \
LOGIN_NAME_MAX=256 LONG_BIT=64 NAME_MAX=255 OPEN_MAX=1024 PAGESIZE=4096 PAGE_SIZE=4096 PATH=/bin:/usr/bin CS_PATH=/bin:/usr/bin \
PATH_MAX=4096 PIPE_BUF=4096 RE_DUP_MAX=32767 UINT_MAX=4294967295 ULONG_MAX=18446744073709551615 WORD_BIT=32 \
_NPROCESSORS_CONF=1 _NPROCESSORS_ONLN=1 _POSIX_VERSION=200809 POSIX2_VERSION=200809";
const VALUE_COLUMN = 35;
const BAD_USAGE = 2;

@final
export class Getconf extends Utility {
  get original(): string {
    return "GNU libc 2.36";
  }

  protected start(): void {
    this.failureStatus = BAD_USAGE;
    const options = parseOptions(this, OPTIONS);
    const operands = options.operands;
    const listsAll = options.has("-a");
    if (!checkOperands(this, operands, i32(!listsAll), 2)) return;
    if (operands.length == 2 && !statusOf(operands[1])) this.fail(`pathconf: ${operands[1]}: ${lastReason()}`, 3);
    const entries = Bytes.from(VALUES).split(Char.Space);
    for (let i = 0; i < entries.length; i++) {
      const parts = entries[i].split(Char.Equals);
      if (listsAll) addSpaces(this.out.add(parts[0]), VALUE_COLUMN - parts[0].length);
      if (listsAll || parts[0].equals(operands[0])) this.out.add(parts[1]).addByte(Char.Newline);
    }
    if (this.out.isEmpty) this.fail(`Unrecognized variable \`${operands[0]}'`);
  }
}
