// Which files ls lists, and in what order.
import { DirectoryEntry, FileStatus } from "../../../system/platform";
import { Char } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { joinPath } from "../../../text/paths";
import { parseChoice } from "../../support/arguments";
import { awaitsListing, lastErrno, statusOf, unsortedEntriesOf } from "../../support/files";
import { Options } from "../../support/options";
import { quoted, quoteName } from "../../support/quoting";
import { diskUsage } from "../../support/sizes";
import { Task } from "../../support/task";
import { Utility } from "../../support/utility";
import { timeOf } from "../details";
import { Entry, EntryOrder, versionKey } from "../entries";
import { Wildcards } from "../wildcards";
import { Layout, ListedFile, Printing } from "./layout";
import { NEED_THE_MACHINE, parseLsOptions, SERIOUS } from "./options";

const enum Order { None, Time, Size, Extension, Version, Name }

const ORDER_OPTIONS = ["-U", "-t", "-S", "-X", "-v", "--sort"];
const ORDER_NAMES = ["none", "time", "size", "extension", "version"];

function isDots(name: Bytes): bool {
  return name.is(".") || name.is("..");
}

/** The files of one directory, or the operands, and then the directories among them. */
@final
class Listing extends Task {
  private readonly files: Entry[] = [];
  private readonly fieldWidths: i32[] = [];
  private examined: i32 = 0;
  private isSorted: bool = false;
  private usage: i64 = 0;
  /** Those that are still to be listed, the next one last. Null until the files have been printed. */
  private directories: Entry[] | null = null;

  /** The listing of the operands has no `directory` and no `parent`. */
  constructor(
    private readonly ls: Ls, private readonly names: Bytes[],
    readonly directory: Entry | null, readonly parent: Listing | null,
  ) {
    super();
  }

  proceed(): void {
    const directories = this.directories;
    if (this.isWaiting()) return;
    if (this.examined < this.names.length) this.examine(this.names[this.examined++]);
    else if (!this.isSorted) this.sort();
    else if (!directories) this.print();
    else if (directories.length) this.ls.open(directories.pop(), this);
    else this.isDone = true;
  }

  /** Whether this listing, or one that has led to it, is of that directory. Some WASI runtimes have no inodes to tell by. */
  isWithin(status: FileStatus): bool {
    for (let listing: Listing | null = this; listing && status.inode; listing = listing.parent) {
      if (listing.directory && listing.directory!.status.isSameFile(status)) return true;
    }
    return false;
  }

  private isWaiting(): bool {
    const directories = this.directories;
    if (directories) return directories.length > 0 && awaitsListing(directories[directories.length - 1].path, true);
    return !this.directory && this.examined < this.names.length && awaitsListing(this.names[this.examined], false);
  }

  private examine(name: Bytes): void {
    const directory = this.directory;
    const file = directory ? this.ls.examineInside(directory.path, name) : this.ls.examineOperand(name);
    if (!file) return;
    file.texts = this.ls.layout!.fields.describe(file.status, this.fieldWidths);
    if (this.ls.showsTotal) this.usage += diskUsage(file.status);
    this.files.push(file);
  }

  private sort(): void {
    this.ls.sort(this.files);
    this.isSorted = true;
  }

  private print(): void {
    const ls = this.ls;
    const layout = ls.layout!;
    const isInside = this.directory != null;
    const shown = new Array<Entry>();
    const directories = new Array<Entry>();
    while (this.files.length) {
      const file = this.files.pop();
      const isOpened = file.status.isDirectory && (isInside ? ls.isRecursive && !isDots(file.name) : ls.opensOperands);
      if (isOpened) directories.push(file);
      if (isInside || !isOpened) shown.push(file);
    }
    this.directories = directories;
    if (isInside && ls.showsTotal) ls.print(`total ${layout.fields.usageScale.show(this.usage)}\n`);
    if (shown.length) ls.hasPrinted = true;
    ls.perform(new Printing(ls, layout, shown.reverse(), this.fieldWidths));
  }
}

@final
export class Ls extends Utility {
  layout: Layout | null = null;
  isRecursive: bool = false;
  opensOperands: bool = true;
  showsTotal: bool = false;
  hasPrinted: bool = false;
  private showsHeadings: bool = false;
  private showsHidden: bool = false;
  private showsDots: bool = false;
  private readonly ignored: Wildcards = new Wildcards();
  private followsAll: bool = false;
  private followsOperands: bool = false;
  /** An operand that is a link to a directory stands for that directory. */
  private entersLinks: bool = false;
  private order: Order = Order.Name;
  private isReversed: bool = false;
  private putsDirectoriesFirst: bool = false;
  private needsMachine: bool = false;

  protected get suitsMachine(): bool {
    return !this.needsMachine;
  }

  protected start(): void {
    this.failureStatus = SERIOUS;
    const options = parseLsOptions(this);
    const layout = this.layout = new Layout(this, options);
    this.isRecursive = options.has("-R");
    this.opensOperands = !options.has("-d");
    this.showsTotal = layout.isLong || options.has("-s");
    this.showsHeadings = this.isRecursive || options.operands.length > 1;
    this.followsAll = options.has("-L");
    this.followsOperands = this.followsAll || options.has("-H");
    this.entersLinks = this.opensOperands && !layout.isLong && !options.has("-F");
    this.needsMachine = options.lastOf(NEED_THE_MACHINE) != "";
    this.chooseFiles(options);
    this.chooseOrder(options);
    this.perform(new Listing(this, options.operands.length ? options.operands : [Bytes.ofByte(Char.Dot)], null, null));
  }

  examineOperand(path: Bytes): ListedFile | null {
    const file = this.examine(path, path, this.followsOperands, SERIOUS);
    if (!file || !file.targetStatus || !file.leadsToDirectory || !this.entersLinks) return file;
    return new ListedFile(path, path, file.targetStatus!);
  }

  /** Null also for a file that is not to be shown. */
  examineInside(directory: Bytes, name: Bytes): ListedFile | null {
    if ((name.startsWith(".") && !this.showsHidden) || this.ignored.match(name)) return null;
    return this.examine(joinPath(directory, name), name, this.followsAll, 1);
  }

  open(directory: Entry, parent: Listing): void {
    const path = directory.path;
    if (parent.isWithin(directory.status)) {
      return this.complain(`${quoteName(path)}: not listing already-listed directory`, SERIOUS);
    }
    const entries: DirectoryEntry[] | null = unsortedEntriesOf(path);
    if (!entries) {
      this.check(lastErrno(), `cannot open directory ${quoted(path)}`, parent.directory ? 1 : SERIOUS);
      return;
    }
    if (this.showsHeadings) {
      this.print(`${this.hasPrinted ? "\n" : ""}${this.layout!.labels.quote(path)}:\n`);
    }
    this.hasPrinted = true;
    const names: Bytes[] = this.showsDots ? [Bytes.from("."), Bytes.from("..")] : [];
    for (let i = 0; i < entries.length; i++) names.push(entries[i].name);
    this.perform(new Listing(this, names, directory, parent));
  }

  sort(files: Entry[]): void {
    if (this.order != Order.None) this.perform(new EntryOrder(files, this.isReversed, this.putsDirectoriesFirst));
  }

  private examine(path: Bytes, name: Bytes, followsLinks: bool, severity: i32): ListedFile | null {
    const status = statusOf(path, followsLinks);
    if (!status) {
      this.check(lastErrno(), `cannot access ${quoted(path)}`, severity);
      return null;
    }
    const file = new ListedFile(path, name, status);
    const dot = name.lastIndexOf(Char.Dot);
    if (this.order == Order.Time) file.rank = -timeOf(status, this.layout!.fields.time);
    if (this.order == Order.Size) file.rank = -status.size;
    if (this.order == Order.Version) file.version = versionKey(name);
    if (this.order == Order.Extension && dot >= 0) file.extension = name.slice(dot);
    return file;
  }

  private chooseFiles(options: Options): void {
    const hidden = options.lastOf(["-a", "-A"]);
    this.showsHidden = hidden != "";
    this.showsDots = hidden == "-a";
    this.ignored.addAll(options.values("-I"));
    if (!this.showsHidden) this.ignored.addAll(options.values("--hide"));
    if (options.has("-B")) this.ignored.addAll([Bytes.from("*~")]);
  }

  private chooseOrder(options: Options): void {
    const layout = this.layout!;
    const option = options.lastOf(ORDER_OPTIONS);
    const name = option == "--sort" ? parseChoice(this, options.value(option)!, option, ORDER_NAMES) : "";
    if (name != "") this.order = ORDER_NAMES.indexOf(name);
    else if (option != "") this.order = ORDER_OPTIONS.indexOf(option);
    else if (layout.fields.time != Char.m && !layout.isLong) this.order = Order.Time;
    this.isReversed = options.has("-r");
    this.putsDirectoriesFirst = options.has("--group-directories-first");
  }
}
