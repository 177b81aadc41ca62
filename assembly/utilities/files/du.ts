import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { BytesMap } from "../../text/map";
import { parseChoice, parseCount, parseSize } from "../support/arguments";
import { NameList, NAMES_FROM_FILE, readOperandList } from "../support/name-list";
import { OperandUtility } from "../support/operands";
import { GivenOption, Options, parseOptions } from "../support/options";
import { lastName } from "../support/paths";
import { quoted } from "../support/quoting";
import { diskUsage, Scale } from "../support/sizes";
import { Following, Visit, Walk } from "../support/walk";
import { FULL_TIME, identityOf, localTime, timeOf } from "./details";
import { Wildcards } from "./wildcards";

const OPTIONS = [
  "-a --all | files too",
  "-s --summarize | only the operands",
  "-c --total | add a total",
  "-d --max-depth= | deepest level",
  "--apparent-size | lengths, not blocks",
  "-b --bytes | lengths in bytes",
  "-h --human-readable | sizes as 2K",
  "--si | like -h, by 1000",
  "-k | in KiB",
  "-m | in MiB",
  "-B --block-size= | unit of sizes",
  "-L --dereference | follow all links",
  "-H -D --dereference-args | follow links in operands",
  "-S --separate-dirs | without subdirectories",
  "-l --count-links | count each hard link",
  "-x --one-file-system | stay on one device",
  "--exclude= | names to skip",
  "--inodes | count files",
  "-0 --null | lines end with NUL",
  "-P --no-dereference | follow no links",
  "-X --exclude-from= | a file of names to skip",
  "-t --threshold= | least size, or most if negative",
  "--time=? | show the latest change; or atime, ctime",
  "--time-style= | iso, long-iso, full-iso or +FORMAT",
  NAMES_FROM_FILE,
];
const TIME_STYLES = ["full-iso", "long-iso", "iso"];
const TIME_FORMATS = [FULL_TIME, "%F %R", "%F"];
/** The tally of a file that does not count. */
const LEFT_OUT = -1;

@final
class Measuring extends Walk {
  constructor(private readonly du: Du, root: Bytes) {
    super(du, root);
  }

  protected arrive(visit: Visit): bool {
    visit.tally = this.du.measure(visit);
    return visit.tally != LEFT_OUT;
  }

  protected depart(visit: Visit): void {
    if (visit.tally != LEFT_OUT) this.du.sumUp(visit);
  }
}

@final
export class Du extends OperandUtility {
  private following: Following = Following.Never;
  private readonly excluded: Wildcards = new Wildcards();
  private readonly listedPatterns: Bytes[] = [];
  private staysOnDevice: bool = false;
  private countsRepeats: bool = false;
  private countsInodes: bool = false;
  private countsLengths: bool = false;
  private separatesDirectories: bool = false;
  private showsFiles: bool = false;
  private showsTotal: bool = false;
  private deepest: i64 = i64.MAX_VALUE;
  private scale: Scale = Scale.of(1024);
  private leastSize: i64 = 0;
  private mostSize: i64 = i64.MAX_VALUE;
  /** Which time is shown, for `timeOf`; or 0. */
  private time: i32 = 0;
  private timeFormat: string = "";
  /** The latest time so far: of all files, and then within each directory that the walk is in. */
  private readonly latest: i64[] = [i64.MIN_VALUE];
  private ending: Char = Char.Newline;

  private readonly seen: BytesMap<Bytes> = new BytesMap<Bytes>();
  private total: i64 = 0;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    const depth = options.value("-d");
    const hasOperands = readOperandList(this, options) || options.operands.length > 0;
    this.operands = hasOperands ? options.operands : [Bytes.ofByte(Char.Dot)];
    const links = options.lastOf(["-L", "-H", "-P"]);
    this.following = links == "-L" ? Following.Always : links == "-H" ? Following.Root : Following.Never;
    const lists = options.values("-X");
    for (let i = 0; i < lists.length; i++) {
      this.perform(new NameList(this, lists[i], Char.Newline, this.listedPatterns));
    }
    this.takeThreshold(options.valueOr("-t", "0"));
    if (options.has("--time")) this.takeTime(options);
    this.excluded.addAll(options.values("--exclude"));
    this.staysOnDevice = options.has("-x");
    this.countsRepeats = options.has("-l");
    this.countsInodes = options.has("--inodes");
    this.countsLengths = options.has("--apparent-size") || options.has("-b");
    this.separatesDirectories = options.has("-S");
    this.showsFiles = options.has("-a");
    this.showsTotal = options.has("-c");
    if (options.has("-0")) this.ending = Char.Nul;
    if (this.showsFiles && options.has("-s")) {
      this.failUsage("cannot both summarize and show all entries");
    }
    if (options.has("-s")) this.deepest = 0;
    else if (depth) this.deepest = parseCount(this, depth, "invalid maximum depth");
    if (this.countsInodes) this.scale = Scale.of(1);
    for (let i = 0; i < options.given.length; i++) this.takeScale(options.given[i]);
  }

  protected takeOperand(path: Bytes): void {
    if (this.listedPatterns.length) {
      this.excluded.addAll([this.listedPatterns.pop()]);
      return this.again();
    }
    const walk = new Measuring(this, path);
    walk.following = this.following;
    this.perform(walk);
  }

  protected conclude(): void {
    if (this.showsTotal) this.printSize(this.total, this.latest[0], Bytes.from("total"));
  }

  /** The size of the file alone, or `LEFT_OUT`. */
  measure(visit: Visit): i64 {
    const status = visit.status;
    if (this.excluded.match(visit.path) || this.excluded.match(lastName(visit.path))) return LEFT_OUT;
    if ((this.staysOnDevice && visit.isOnOtherDevice) || this.isRepeat(visit)) return LEFT_OUT;
    const size = this.countsInodes ? 1 : this.countsLengths ? status.size : diskUsage(status);
    this.total += size;
    this.latest.push(timeOf(status, this.time));
    return size;
  }

  sumUp(visit: Visit): void {
    const parent = visit.parent;
    const isDirectory = visit.status.isDirectory;
    const latest = this.latest;
    const time = latest.pop();
    const isPartOfParent = parent != null && !(this.separatesDirectories && isDirectory);
    if (isPartOfParent) parent!.tally += visit.tally;
    const outer = isPartOfParent ? latest.length - 1 : 0;
    latest[outer] = max(latest[outer], time);
    if (visit.tally < this.leastSize || visit.tally > this.mostSize) return;
    if (visit.depth <= this.deepest && (this.showsFiles || !parent || isDirectory)) {
      this.printSize(visit.tally, time, visit.path);
    }
  }

  private isRepeat(visit: Visit): bool {
    const status = visit.status;
    const mayRecur = status.links > 1 || this.operands.length > 1 || this.following == Following.Always;
    if (this.countsRepeats || !mayRecur || !status.inode) return false;
    const identity = identityOf(status);
    if (this.seen.get(identity)) return true;
    this.seen.set(identity, identity);
    return false;
  }

  private takeScale(option: GivenOption): void {
    if (option.is("-h")) this.scale = Scale.human(1024);
    if (option.is("--si")) this.scale = Scale.human(1000);
    if (option.is("-B")) this.scale = Scale.parse(this, option.value!);
    if (option.is("-b")) this.scale = Scale.of(1);
    if (option.is("-k")) this.scale = Scale.of(1 << 10);
    if (option.is("-m")) this.scale = Scale.of(1 << 20);
  }

  private takeThreshold(text: Bytes): void {
    const isNegative = text.startsWith("-");
    const size = parseSize(text.slice(i32(isNegative)));
    if (size < i64(isNegative)) this.fail(`invalid -t argument ${quoted(text)}`);
    if (isNegative) this.mostSize = size;
    else this.leastSize = size;
  }

  private takeTime(options: Options): void {
    const name = options.value("--time");
    const kind = name ? parseChoice(this, name, "--time", ["atime", "access", "use", "ctime", "status"]) : "m";
    this.time = kind == "use" ? Char.a : kind == "status" ? Char.c : kind.charCodeAt(0);
    const style = options.valueOr("--time-style", "long-iso");
    if (style.startsWith("+")) this.timeFormat = style.slice(1).toString();
    else this.timeFormat = TIME_FORMATS[TIME_STYLES.indexOf(parseChoice(this, style, "time style", TIME_STYLES))];
  }

  private printSize(size: i64, time: i64, name: Bytes): void {
    this.out.add(this.scale.show(size)).addByte(Char.Tab);
    if (this.time) this.out.add(localTime(this, this.timeFormat, time)).addByte(Char.Tab);
    this.out.add(name).addByte(this.ending);
  }
}
