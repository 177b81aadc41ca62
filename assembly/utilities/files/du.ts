import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { BytesMap } from "../../text/map";
import { parseCount } from "../support/arguments";
import { OperandUtility } from "../support/operands";
import { GivenOption, parseOptions } from "../support/options";
import { lastName } from "../support/paths";
import { diskUsage, Scale } from "../support/sizes";
import { Following, Visit, Walk } from "../support/walk";
import { identityOf } from "./details";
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
];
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
  private staysOnDevice: bool = false;
  private countsRepeats: bool = false;
  private countsInodes: bool = false;
  private countsLengths: bool = false;
  private separatesDirectories: bool = false;
  private showsFiles: bool = false;
  private showsTotal: bool = false;
  private deepest: i64 = i64.MAX_VALUE;
  private scale: Scale = Scale.of(1024);
  private ending: Char = Char.Newline;

  private readonly seen: BytesMap<Bytes> = new BytesMap<Bytes>();
  private total: i64 = 0;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    const depth = options.value("-d");
    this.operands = options.operands.length ? options.operands : [Bytes.ofByte(Char.Dot)];
    this.following = options.has("-L") ? Following.Always : options.has("-H") ? Following.Root : Following.Never;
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
    const walk = new Measuring(this, path);
    walk.following = this.following;
    this.perform(walk);
  }

  protected conclude(): void {
    if (this.showsTotal) this.printSize(this.total, Bytes.from("total"));
  }

  /** The size of the file alone, or `LEFT_OUT`. */
  measure(visit: Visit): i64 {
    const status = visit.status;
    if (this.excluded.match(visit.path) || this.excluded.match(lastName(visit.path))) return LEFT_OUT;
    if ((this.staysOnDevice && visit.isOnOtherDevice) || this.isRepeat(visit)) return LEFT_OUT;
    const size = this.countsInodes ? 1 : this.countsLengths ? status.size : diskUsage(status);
    this.total += size;
    return size;
  }

  sumUp(visit: Visit): void {
    const parent = visit.parent;
    const isDirectory = visit.status.isDirectory;
    if (parent && !(this.separatesDirectories && isDirectory)) parent.tally += visit.tally;
    if (visit.depth <= this.deepest && (this.showsFiles || !parent || isDirectory)) {
      this.printSize(visit.tally, visit.path);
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

  private printSize(size: i64, name: Bytes): void {
    this.out.add(this.scale.show(size)).addByte(Char.Tab).add(name).addByte(this.ending);
  }
}
