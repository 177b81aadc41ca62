import { Errno } from "../../system/errno";
import { FileStatus, KEEP_TIME, PRESENT_TIME } from "../../system/platform";
import { Char, isAllDigits } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { parseChoice, valueOfDigits } from "../support/arguments";
import { lastReason, setTimes, statusOf } from "../support/files";
import { Moment, NANOSECONDS_IN_SECOND } from "../support/moment";
import { OperandUtility } from "../support/operands";
import { Options, parseOptions } from "../support/options";
import { Output, Writing } from "../support/output";
import { parseDate } from "../support/parse-date";
import { quoted, quoteValue } from "../support/quoting";
import { localTime } from "./details";

const OPTIONS = [
  "-a | access time",
  "-m | modification time",
  "--time= | like -a or -m",
  "-c --no-create | create nothing",
  "-d --date= | this date",
  "-t= | this [[CC]YY]MMDDhhmm[.ss]",
  "-r --reference= | take the times of this file",
  "-h --no-dereference | follow no links",
  "-f | no effect",
];
const TIME_NAMES = ["atime", "access", "use", "mtime", "modify"];
/** Of `MMDDhhmm`. */
const SHORTEST_STAMP = 8;
/** The first two-digit year of the last century. */
const FIRST_OLD_YEAR = 69;

@final
export class Touch extends OperandUtility {
  private accessed: i64 = PRESENT_TIME;
  private modified: i64 = PRESENT_TIME;
  private creates: bool = true;
  private followsLinks: bool = true;

  /** The host rounds times to microseconds, and `-` would have to be standard output. */
  protected get suitsMachine(): bool {
    const isExact = this.wantsPresent || (this.accessed == this.modified && this.modified % NANOSECONDS_IN_SECOND == 0);
    return isExact && !this.operands.some((path: Bytes): bool => path.is("-"));
  }

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    this.operands = options.operands;
    this.creates = !options.has("-c");
    this.followsLinks = !options.has("-h");
    this.chooseTimes(options);
    if (!this.operands.length) this.failUsage("missing file operand");
    const name = options.value("--time");
    const which = name ? parseChoice(this, name, "--time", TIME_NAMES) : "";
    const setsModified = options.has("-m") || which.startsWith("m");
    const setsAccessed = options.has("-a") || (name != null && !which.startsWith("m"));
    if (setsModified && !setsAccessed) this.accessed = KEEP_TIME;
    if (setsAccessed && !setsModified) this.modified = KEEP_TIME;
  }

  protected takeOperand(path: Bytes): void {
    if (path.is("-")) return;
    const status = statusOf(path, this.followsLinks);
    if (!status && !this.creates) return;
    if (!status && this.followsLinks && (!this.create(path) || this.wantsPresent)) return;
    const errno = setTimes(path, this.accessed, this.modified, this.followsLinks);
    // A link to /dev/stdout leads nowhere for the system, and a stream has no times worth keeping.
    if (!errno || (errno == Errno.ENOENT && status && !status.isRegular)) return;
    this.check(errno, `${errno == Errno.EROFS ? "cannot touch" : "setting times of"} ${quoted(path)}`);
  }

  /** Which a new file has anyway. */
  private get wantsPresent(): bool {
    return this.accessed == PRESENT_TIME || this.modified == PRESENT_TIME;
  }

  private create(path: Bytes): bool {
    const output = new Output(this, path);
    output.ignoresErrors = true;
    if (!output.open(Writing.Append)) return false;
    output.close();
    return this.check(output.errno, `cannot touch ${quoted(path)}`);
  }

  private chooseTimes(options: Options): void {
    const reference = options.value("-r");
    const stamp = options.value("-t");
    const date = options.value("-d");
    if (stamp && (date || reference)) this.failUsage("cannot specify times from more than one source");
    const model: FileStatus | null = reference ? statusOf(reference) : null;
    if (reference && !model) {
      this.fail(`failed to get attributes of ${quoted(reference)}: ${lastReason()}`);
    }
    const typed = stamp ? stamp : date;
    if (!typed && !model) return;
    const now = Moment.now().fileTime;
    this.accessed = model ? model.accessed : now;
    this.modified = model ? model.modified : now;
    if (!typed) return;
    const text: Bytes | null = stamp ? this.expandStamp(stamp, now) : typed;
    this.accessed = this.timeFrom(text, typed, this.accessed);
    this.modified = this.timeFrom(text, typed, this.modified);
  }

  private timeFrom(text: Bytes | null, typed: Bytes, base: i64): i64 {
    const moment: Moment | null = text ? parseDate(this, text, Moment.ofFileTime(base)) : null;
    if (!moment) this.fail(`invalid date format ${quoteValue(typed)}`);
    return moment ? moment.fileTime : base;
  }

  /** Rewrites `[[CC]YY]MMDDhhmm[.ss]` as an ordinary date. */
  private expandStamp(stamp: Bytes, now: i64): Bytes | null {
    const hasSeconds = stamp.peek(stamp.length - 3) == Char.Dot;
    const seconds = hasSeconds ? stamp.slice(stamp.length - 2) : Bytes.from("00");
    const digits = hasSeconds ? stamp.slice(0, stamp.length - 3) : stamp;
    const at = digits.length - SHORTEST_STAMP;
    if (!isAllDigits(digits) || !isAllDigits(seconds) || !(at == 0 || at == 2 || at == 4)) return null;
    const year = at ? digits.slice(0, at) : localTime(this, "%Y", now);
    const century = at != 2 ? "" : valueOfDigits(year) < FIRST_OLD_YEAR ? "20" : "19";
    const day = `${century}${year}-${digits.slice(at, at + 2)}-${digits.slice(at + 2, at + 4)}`;
    return Bytes.from(`${day} ${digits.slice(at + 4, at + 6)}:${digits.slice(at + 6)}:${seconds}`);
  }
}
