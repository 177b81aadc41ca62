// Finding the files that tree draws. The whole tree comes first, since a line depends on whether any follows it.
import { DirectoryEntry } from "../../system/platform";
import { Char } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { joinPath } from "../../text/paths";
import { linkStatusOf, unsortedEntriesOf } from "../support/files";
import { Options } from "../support/options";
import { Task } from "../support/task";
import { Utility } from "../support/utility";
import { Entry, EntryOrder, versionKey } from "./entries";
import { Wildcards } from "./wildcards";

@final
export class Branch extends Entry {
  readonly children: Entry[] = [];
  isUnreadable: bool = false;
}

function alternatives(patterns: Bytes[]): Wildcards {
  const wildcards = new Wildcards();
  for (let i = 0; i < patterns.length; i++) wildcards.addAll(patterns[i].split(Char.Bar));
  return wildcards;
}

@final
export class Selection {
  readonly ignored: Wildcards;
  readonly wanted: Wildcards;

  constructor(readonly options: Options, readonly deepest: i64) {
    this.ignored = alternatives(options.values("-I"));
    this.wanted = alternatives(options.values("-P"));
  }
}

/** Fills in a branch, and then adds it to its parent's if it is to be shown. */
@final
export class Growing extends Task {
  private readonly depth: i32;
  private remaining: DirectoryEntry[] | null;

  constructor(
    private readonly owner: Utility, private readonly selection: Selection, private readonly branch: Branch,
    private readonly parent: Growing | null,
  ) {
    super();
    this.depth = parent ? parent.depth + 1 : 0;
    this.remaining = unsortedEntriesOf(branch.path);
    branch.isUnreadable = !this.remaining;
  }

  proceed(): void {
    const options = this.selection.options;
    const remaining = this.remaining;
    if (remaining && remaining.length) return this.examine(remaining.pop().name);
    const branch = this.branch;
    this.owner.perform(new EntryOrder(branch.children, options.has("-r"), options.has("--dirsfirst")));
    if (this.parent && (branch.children.length || !options.has("--prune"))) {
      this.parent!.branch.children.push(branch);
    }
    this.isDone = true;
  }

  private examine(name: Bytes): void {
    const selection = this.selection;
    const options = selection.options;
    if ((name.startsWith(".") && !options.has("-a")) || selection.ignored.match(name)) return;
    const path = joinPath(this.branch.path, name);
    const status = linkStatusOf(path);
    if (!status || (status.isDirectory && selection.ignored.match(joinPath(name, EMPTY)))) return;
    const child = new Branch(path, name, status);
    if (options.has("-t")) child.rank = status.modified;
    if (options.has("-v")) child.version = versionKey(name);
    if (status.isDirectory && this.depth + 1 < selection.deepest) {
      return this.owner.perform(new Growing(this.owner, selection, child, this));
    }
    const isWantedFile = !options.has("-d") && (selection.wanted.isEmpty || selection.wanted.match(name));
    if (child.leadsToDirectory ? !options.has("--prune") : isWantedFile) this.branch.children.push(child);
  }
}
