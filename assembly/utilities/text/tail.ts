import { LongDouble } from "../../format/long-double";
import { FileStatus } from "../../system/platform";
import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { parseChoice, parseCount } from "../support/arguments";
import { describeUnreadable } from "../support/filter";
import { Input, LARGEST_CHUNK } from "../support/input";
import { OperandUtility } from "../support/operands";
import { Options, parseOptions, ZERO_TERMINATED } from "../support/options";
import { quoteValue } from "../support/quoting";
import { Task } from "../support/task";
import { Utility } from "../support/utility";
import { toDouble } from "./doubles";
import { Backlog, Extent, Headings, modernizeCount } from "./excerpts";
import { clampSize } from "./figures";
import { seekAhead } from "./seeking";
import { FollowedFile, Follower } from "./tail-follow";

const OPTIONS = [
  "-c --bytes= | last N bytes, or from +N",
  "-n --lines= | last N lines, or from +N",
  "-q --quiet --silent | no file names",
  "-v --verbose | show file names",
  ZERO_TERMINATED,
  "-f | wait for more",
  "--follow=? | like -f: name or descriptor",
  "-F | follow by name, and retry",
  "--retry | wait for missing files",
  "-s --sleep-interval= | seconds between checks",
  "--pid= | with -f, until this process ends",
  "--max-unchanged-stats= | no effect",
];
const LONGEST_INTERVAL_SECONDS = 1e9;

/** Goes back from the end of a large file until the last units all lie ahead. */
@final
class Rewind extends Task {
  private units: i64 = 0;

  /** The file stands at `position`. */
  constructor(private readonly input: Input, private readonly extent: Extent, private position: i64) {
    super();
  }

  proceed(): void {
    const length = min<i64>(this.position, LARGEST_CHUNK);
    this.isDone = !length || this.units > this.extent.count || !this.input.seekBy(-length);
    if (this.isDone) return;
    const chunk = this.input.read(length);
    if (!chunk) {
      this.input.seekBy(length);
      return;
    }
    this.input.seekBy(-chunk.length);
    this.position -= length;
    this.units += this.extent.unitsIn(chunk);
  }
}

/** Reads an input to its end, and prints the part that was asked for. */
@final
class Excerpt extends Task {
  private readonly backlog: Backlog;
  /** For `tail -n +3`. */
  private readonly skipped: Extent;
  private isAtEnd: bool = false;

  constructor(private readonly owner: Utility, private readonly input: Input, extent: Extent) {
    super();
    this.backlog = new Backlog(extent);
    this.skipped = extent.withCount(max<i64>(extent.count - 1, 0));
  }

  proceed(): void {
    const chunk = this.isAtEnd ? this.backlog.takeFirst() : this.input.read();
    if (!chunk) this.isDone = this.isAtEnd;
    else if (this.isAtEnd) this.owner.stdout.write(chunk);
    else if (chunk.isEmpty) this.isAtEnd = true;
    else if (this.skipped.sign == Char.Plus) this.owner.stdout.write(chunk.slice(this.skipped.take(chunk)));
    else this.hold(chunk);
  }

  private hold(chunk: Bytes): void {
    this.backlog.add(chunk);
    while (this.backlog.takeSurplus()) continue;
  }
}

@final
export class Tail extends OperandUtility {
  private extent: Extent = new Extent();
  private headings: Headings = new Headings();
  private follower: Follower | null = null;
  private retries: bool = false;
  private input: Input | null = null;
  private hasPrinted: bool = false;

  protected start(): void {
    modernizeCount(this, "-+", "f");
    const options = parseOptions(this, OPTIONS);
    this.extent = Extent.of(this, options);
    this.headings = Headings.of(options);
    const how = parseChoice(this, options.valueOr("--follow", "descriptor"), "--follow", ["descriptor", "name"]);
    const interval = this.parseInterval(options);
    if (options.lastOf(["-f", "--follow", "-F"]) != "") {
      this.follower = new Follower(this, this.headings, interval, options.has("-F") || how == "name");
      this.follower!.writer = clampSize(parseCount(this, options.valueOr("--pid", "0"), "invalid PID"));
    }
    this.retries = options.has("--retry") || options.has("-F");
    this.operands = options.operands.length ? options.operands : [Bytes.from("-")];
  }

  /** The machine's is told when a file changes, and prints no headings for a count of 0. */
  protected get suitsMachine(): bool {
    return !this.follower && this.extent.count > 0;
  }

  inputFailed(input: Input): void {
    const follower = this.follower;
    if (!follower || !follower.isOpening) this.check(input.errno, describeUnreadable(input));
  }

  protected takeOperand(name: Bytes): void {
    if (!this.input) this.input = Input.ofOperand(this, name);
    const input = this.input!;
    if (!input.open()) return;
    if (!input.errno && !this.hasPrinted) {
      this.printExcerpt(input);
      this.hasPrinted = true;
      return this.again();
    }
    if (!this.follows(input)) input.close();
    this.input = null;
    this.hasPrinted = false;
  }

  protected conclude(): void {
    const follower = this.follower;
    if (follower && follower.files.length) {
      this.perform(follower);
      this.again();
    } else if (follower && this.status) {
      this.fail("no files remaining");
    }
  }

  /** In microseconds. */
  private parseInterval(options: Options): i64 {
    const text = options.valueOr("-s", "0.05");
    const number = new LongDouble();
    const seconds = number.parse(text) == text.length ? toDouble(number) : NaN;
    if (seconds >= 0) return <i64>(min(seconds, LONGEST_INTERVAL_SECONDS) * 1e6);
    this.fail(`invalid number of seconds: ${quoteValue(text)}`);
    return 0;
  }

  private printExcerpt(input: Input): void {
    this.headings.print(this, input);
    if (this.extent.sign != Char.Plus) this.perform(new Rewind(input, this.extent, seekAhead(input, i64.MAX_VALUE)));
    this.perform(new Excerpt(this, input, this.extent));
  }

  /** Whether the follower takes over the open file. */
  private follows(input: Input): bool {
    const follower = this.follower;
    if (!follower) return false;
    if (this.hasPrinted) follower.shown = input;
    const status: FileStatus | null = input.errno ? null : input.status;
    if (!status && this.retries) follower.files.push(new FollowedFile(input.name, null));
    if (!status || (input.isStandard && !status.isRegular)) return false;
    follower.files.push(new FollowedFile(input.name, input, status.size));
    return true;
  }
}
