import { Errno } from "../../system/errno";
import { FileStatus } from "../../system/platform";
import { Char, isOneOf, positionAmong } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { checkOperands } from "../support/arguments";
import { lastErrno, readLink, statusOf } from "../support/files";
import { modeText } from "../support/modes";
import { Moment } from "../support/moment";
import { OperandUtility } from "../support/operands";
import { parseOptions } from "../support/options";
import { quoted } from "../support/quoting";
import { DISK_BLOCK, diskUsage } from "../support/sizes";
import { typeName } from "../support/status";
import { FULL_TIME, localTime, Owners, timeOf } from "./details";
import { addSystemPart, SYSTEM_DETAILS, SYSTEM_TERSE } from "./stat-file-system";
import { LITERAL, NO_PRECISION, parseTemplate, Part, Radix, Syntax } from "./template";

const OPTIONS = [
  "-L --dereference | follow all links",
  "-c --format= | format, as %n %s",
  "--printf= | like -c, with escapes, no newline",
  "-t --terse | one line per file",
  "-f --file-system | the file system instead",
  "--cached= | no effect",
];
const TERSE = "%n %s %b %f %u %g %D %i %h %t %T %X %Y %Z %W %o\n";
const DETAILS = `  Size: %-10s\tBlocks: %-10b IO Block: %-6o %F
Device: 0,%d\tInode: %-11i Links: %h
Access: (%04a/%10.10A)  Uid: (%5u/%8U)   Gid: (%5g/%8G)
Access: %x
Modify: %y
Change: %z
 Birth: %w
`;
const SECTOR = 512;
/** What each `FileType` has in the highest bits of a raw mode. */
const TYPE_BITS = [1, 6, 2, 4, 8, 12, 12, 10];

function numberFor(letter: i32, status: FileStatus): u64 {
  switch (letter) {
    case Char.a: return status.mode;
    case Char.b: return diskUsage(status) / SECTOR;
    case Char.B: return SECTOR;
    case Char.d: case Char.D: return status.device;
    case Char.f: return TYPE_BITS[status.type] << 12 | status.mode;
    case Char.g: return <u32>status.gid;
    case Char.h: return status.links;
    case Char.i: return status.inode;
    case Char.o: return DISK_BLOCK;
    case Char.s: return status.size;
    case Char.u: return <u32>status.uid;
    default: return 0; // The numbers of a device, and the time of birth.
  }
}

/** `x`, `y` and `z`, in either case, stand for the three times. */
function timeFor(letter: i32, status: FileStatus): i64 {
  return timeOf(status, "amcamc".charCodeAt(positionAmong(letter, "xyzXYZ")));
}

@final
export class Stat extends OperandUtility {
  private template: Part[] = [];
  private followsLinks: bool = false;
  private isOfSystem: bool = false;
  private hasHeading: bool = false;
  private readonly owners: Owners = new Owners();
  /** How many parts of the template have been printed for the present file. */
  private done: i32 = 0;
  private file: FileStatus | null = null;
  private linkTarget: Bytes | null = null;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    const exact = options.value("--printf");
    const format = options.value("-c");
    this.operands = options.operands;
    this.followsLinks = options.has("-L") || options.has("-f");
    this.isOfSystem = options.has("-f");
    checkOperands(this, this.operands, 1);
    if (exact) {
      this.template = parseTemplate(exact, Syntax.Escapes);
    } else if (format) {
      this.template = parseTemplate(format, Syntax.Plain);
      this.template.push(new Part(Bytes.ofByte(Char.Newline)));
    } else if (this.isOfSystem) {
      this.template = parseTemplate(Bytes.from(options.has("-t") ? SYSTEM_TERSE : SYSTEM_DETAILS), Syntax.Plain);
    } else {
      this.hasHeading = !options.has("-t");
      this.template = parseTemplate(Bytes.from(this.hasHeading ? DETAILS : TERSE), Syntax.Plain);
    }
  }

  protected takeOperand(path: Bytes): void {
    if (!this.file && !this.examine(path)) return;
    for (; this.done < this.template.length; this.done++) {
      if (!this.mayGoOn) return this.again();
      this.addPart(this.out, this.template[this.done], path, this.file!);
    }
    this.done = 0;
    this.file = null;
  }

  private examine(path: Bytes): bool {
    const status = this.file = path.is("-") ? this.stdin.status : statusOf(path, this.followsLinks);
    if (!status) {
      const action = this.isOfSystem ? "read file system information for" : "statx";
      return this.check(path.is("-") ? Errno.EBADF : lastErrno(), `cannot ${action} ${quoted(path)}`);
    }
    const target = this.linkTarget = status.isLink ? readLink(path) : null;
    if (this.hasHeading) this.print(target ? `  File: ${path} -> ${target}\n` : `  File: ${path}\n`);
    return true;
  }

  private addPart(out: ByteBuffer, part: Part, path: Bytes, status: FileStatus): void {
    const letter = part.letter;
    if (letter == LITERAL) {
      out.add(part.text);
    } else if (this.isOfSystem) {
      addSystemPart(out, part, path, status);
    } else if (isOneOf(letter, "abBdDfghiostTuW")) {
      const radix = letter == Char.a ? Radix.Octal : isOneOf(letter, "fD") ? Radix.Hexadecimal : Radix.Decimal;
      part.addNumber(out, numberFor(letter, status), radix);
    } else if (!isOneOf(letter, "XYZ")) {
      part.addText(out, this.textFor(letter, path, status));
    } else if (!part.hasDot || !part.precision) {
      part.addDigits(out, Bytes.ofInteger(Moment.ofFileTime(timeFor(letter, status)).seconds));
    } else {
      const digits = part.precision == NO_PRECISION ? EMPTY : Bytes.ofInteger(part.precision);
      part.addPadded(out, localTime(this, `%s.%${digits}N`, timeFor(letter, status)));
    }
  }

  private textFor(letter: i32, path: Bytes, status: FileStatus): Bytes {
    const target = this.linkTarget;
    switch (letter) {
      case Char.A: return modeText(status.type, status.mode);
      case Char.F: return Bytes.from(typeName(status));
      case Char.G: return this.owners.nameOf(status.gid);
      case Char.U: return this.owners.nameOf(status.uid);
      case Char.n: return path;
      case Char.N: return Bytes.from(target ? `${quoted(path)} -> ${quoted(target)}` : quoted(path));
      case Char.w: return Bytes.ofByte(Char.Minus);
      case Char.x: case Char.y: case Char.z: return localTime(this, FULL_TIME, timeFor(letter, status));
      default: return Bytes.ofByte(letter == Char.Percent ? letter : Char.Question);
    }
  }
}
