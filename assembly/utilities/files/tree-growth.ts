// Finding the files that tree draws. The whole tree comes first, since a line depends on whether any follows it.
import { GlobOption } from "../../pattern/options";
import { DirectoryEntry } from "../../system/platform";
import { Char } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { joinPath } from "../../text/paths";
import { RuleReading, Rules, Source, Verdict } from "../languages/rg/rules";
import { linkStatusOf, statusOf, unsortedEntriesOf } from "../support/files";
import { Input } from "../support/input";
import { LineReader } from "../support/lines";
import { Options } from "../support/options";
import { Task } from "../support/task";
import { Utility } from "../support/utility";
import { timeOf } from "./details";
import { Entry, EntryOrder, versionKey } from "./entries";
import { Wildcards } from "./wildcards";

export const UNREADABLE = "error opening dir";

@final
export class Branch extends Entry {
  readonly children: Entry[] = [];
  /** Why its contents are not shown, or "". */
  problem: string = "";
  /** Of what is shown below it, for `--du`. */
  contentSize: i64 = 0;

  get size(): i64 {
    return this.status.size + this.contentSize;
  }
}

function alternatives(options: Options, name: string): Wildcards {
  const patterns = options.values(name);
  const wildcards = new Wildcards(options.has("--ignore-case") ? GlobOption.IgnoreCase : 0);
  for (let i = 0; i < patterns.length; i++) wildcards.addAll(patterns[i].split(Char.Bar));
  return wildcards;
}

@final
export class Selection {
  readonly ignored: Wildcards;
  readonly wanted: Wildcards;
  /** For `--gitignore`: those of the directories that are being read. */
  readonly rules: Rules = new Rules();

  constructor(readonly options: Options, readonly deepest: i64, readonly mostEntries: i64, readonly order: string) {
    this.ignored = alternatives(options, "-I");
    this.wanted = alternatives(options, "-P");
  }
}

/** Fills in a branch, and then adds it to its parent's if it is to be shown. */
@final
export class Growing extends Task {
  private readonly depth: i32;
  private readonly outerRules: i32;
  private hasReadRules: bool = false;
  private remaining: DirectoryEntry[] | null;

  constructor(
    private readonly owner: Utility, private readonly selection: Selection, private readonly branch: Branch,
    private readonly parent: Growing | null,
  ) {
    super();
    this.depth = parent ? parent.depth + 1 : 0;
    this.outerRules = selection.rules.count;
    this.remaining = unsortedEntriesOf(branch.path);
    if (!this.remaining) branch.problem = UNREADABLE;
  }

  proceed(): void {
    const options = this.selection.options;
    const remaining = this.remaining;
    if (!this.hasReadRules && options.has("--gitignore")) return this.readRules();
    if (remaining && remaining.length) return this.examine(remaining.pop().name);
    const branch = this.branch;
    if (branch.children.length > this.selection.mostEntries) {
      branch.problem = `${branch.children.length} entries exceeds filelimit, not opening dir`;
      branch.children.length = 0;
    }
    if (this.parent && (branch.children.length || !options.has("--prune"))) this.parent!.adopt(branch);
    this.owner.perform(new EntryOrder(branch.children, options.has("-r"), options.has("--dirsfirst")));
    this.selection.rules.count = this.outerRules;
    this.isDone = true;
  }

  private readRules(): void {
    const folder = joinPath(this.branch.path, EMPTY);
    const path = joinPath(folder, Bytes.from(".gitignore"));
    this.hasReadRules = true;
    if (!statusOf(path)) return;
    const reader = new LineReader(new Input(this.owner, path));
    this.owner.perform(new RuleReading(reader, this.selection.rules, false, folder.length, Source.Gitignore));
  }

  private examine(name: Bytes): void {
    const selection = this.selection;
    const options = selection.options;
    if ((name.startsWith(".") && !options.has("-a")) || selection.ignored.match(name)) return;
    const path = joinPath(this.branch.path, name);
    const status = linkStatusOf(path);
    if (!status || (status.isDirectory && selection.ignored.match(joinPath(name, EMPTY)))) return;
    if (selection.rules.judge(path, status.isDirectory) == Verdict.Listed) return;
    const child = new Branch(path, name, status);
    if (selection.order.endsWith("time")) child.rank = timeOf(status, selection.order.charCodeAt(0));
    if (selection.order == "version") child.version = versionKey(name);
    const isElsewhere = options.has("-x") && status.device != this.branch.status.device;
    if (status.isDirectory && this.depth + 1 < selection.deepest && !isElsewhere) {
      return this.owner.perform(new Growing(this.owner, selection, child, this));
    }
    const isWanted = status.isDirectory || selection.wanted.isEmpty || selection.wanted.match(name);
    if (isWanted && !options.has(child.leadsToDirectory ? "--prune" : "-d")) this.adopt(child);
  }

  private adopt(child: Branch): void {
    const options = this.selection.options;
    if (options.has("--du")) this.branch.contentSize += child.size;
    if (this.selection.order == "size") child.rank = -child.size;
    this.branch.children.push(child);
  }
}

/** A size for `-h`. Unlike those of ls, it is rounded to the nearest. */
export function shortSize(bytes: i64): Bytes {
  let power = 0;
  let unit: i64 = 1;
  for (; bytes / unit >= 1024; power++) unit *= 1024;
  if (!power) return Bytes.ofInteger(bytes);
  const tenths = (bytes * 10 + unit / 2) / unit;
  const text = new ByteBuffer();
  if (bytes < 10 * unit) text.addInteger(tenths / 10).addByte(Char.Dot).addInteger(tenths % 10);
  else text.addInteger((bytes + unit / 2) / unit);
  return text.addByte("KMGTPE".charCodeAt(power - 1)).take();
}
