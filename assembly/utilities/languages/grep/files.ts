// Which files grep searches, and what it says about each.
import { describeErrno, Errno } from "../../../system/errno";
import { FileStatus } from "../../../system/platform";
import { Bytes } from "../../../text/bytes";
import { joinPath, withoutFinalSlashes } from "../../../text/paths";
import { Input } from "../../support/input";
import { Task } from "../../support/task";
import { Utility } from "../../support/utility";
import { Following, Visit, Walk } from "../../support/walk";
import { Matcher } from "../matcher";
import { Exclusions } from "./exclusions";
import { Printer } from "./printer";
import { Search } from "./search";
import { BinaryFiles, Wanted } from "./selection";
import { Action, Listing, Settings, TROUBLE } from "./settings";

/** What -T makes room for where the size is not known. */
const LARGEST_SIZE = i64.MAX_VALUE - 1;

/** What the searches of all the files share. */
@final
export class Survey {
  hasSelected: bool = false;
  hasFailed: bool = false;

  constructor(
    readonly owner: Utility, readonly settings: Settings, readonly matcher: Matcher, readonly printer: Printer,
    readonly fileRules: Exclusions, readonly directoryRules: Exclusions,
  ) {}

  get status(): i32 {
    return this.hasFailed ? TROUBLE : i32(!this.hasSelected);
  }

  isOutput(status: FileStatus): bool {
    const output = this.owner.stdout.status;
    return output != null && output.isRegular && output.isSameFile(status);
  }

  warn(name: Bytes, message: string): void {
    if (!this.settings.hidesFaults) this.owner.warn(`${name}: ${message}`);
  }

  report(name: Bytes, message: string): void {
    this.warn(name, message);
    this.hasFailed = true;
  }
}

@final
export class FileSearch extends Task {
  private search: Search | null = null;

  constructor(
    private readonly survey: Survey, private readonly input: Input, private readonly name: Bytes, private readonly isOperand: bool,
  ) {
    super();
  }

  proceed(): void {
    const search = this.search;
    if (search ? !search.proceed() : !this.input.open() || this.begin()) return;
    if (this.input.errno) this.survey.report(this.name, describeErrno(this.input.errno));
    this.input.close();
    this.isDone = true;
    if (search) this.summarize(search);
  }

  /** Returns whether the input can be searched. */
  private begin(): bool {
    const survey = this.survey;
    const settings = survey.settings;
    if (this.input.errno && this.input.errno != Errno.EISDIR) return false;
    const status = this.input.status;
    const isFile = status != null && status.isRegular;
    if (isFile && settings.wanted == Wanted.Lines && settings.maxCount > 1 && survey.isOutput(status!)) {
      survey.report(this.name, "input file is also the output");
      return false;
    }
    const naming = settings.options.lastOf(["-H", "-h"]);
    const isNamed = naming.length ? naming == "-H" : settings.options.operands.length > 1 || !this.isOperand;
    survey.printer.beginFile(isNamed ? this.name : null, isFile ? status!.size : LARGEST_SIZE);
    this.search = new Search(survey.owner, this.input, settings, survey.matcher, survey.printer);
    return true;
  }

  private summarize(search: Search): void {
    const survey = this.survey;
    const settings = survey.settings;
    const printer = survey.printer;
    const hasSelected = search.count > 0;
    if (hasSelected) survey.hasSelected = true;
    if (settings.isQuiet) {
      if (hasSelected) survey.owner.end(0);
    } else if (settings.wanted == Wanted.Count) {
      printer.printCount(search.count);
    } else if (settings.listing == (hasSelected ? Listing.Matching : Listing.Others)) {
      printer.printName(this.name);
    } else if ((search.matchedBinary || printer.sawBinary) && settings.binaryFiles == BinaryFiles.Binary) {
      survey.owner.warn(`${this.name}: binary file matches`);
    }
  }
}

@final
export class TreeSearch extends Walk {
  /** `grep -r x` searches the working directory, and shows its files without `./`. */
  constructor(private readonly survey: Survey, root: Bytes, private readonly isImplied: bool) {
    super(survey.owner, root);
    this.following = survey.settings.followsLinks ? Following.Always : Following.Root;
  }

  protected reportFault(path: Bytes, errno: Errno, _wasListing: bool): void {
    this.survey.report(this.shown(path), describeErrno(errno));
  }

  protected reportLoop(path: Bytes, _ancestor: Bytes): void {
    if (!this.survey.directoryRules.excludes(path, false)) this.survey.warn(this.shown(path), "warning: recursive directory loop");
  }

  protected arrive(visit: Visit): bool {
    const survey = this.survey;
    const status = visit.status;
    const isOperand = visit.depth == 0;
    const wasFollowed = isOperand || survey.settings.followsLinks;
    if (isOperand && this.isImplied) return true;
    if (status.isLink && wasFollowed) this.reportFault(visit.path, Errno.ENOENT, false);
    if (status.isLink || (status.isDirectory ? survey.directoryRules : survey.fileRules).excludes(visit.path, isOperand)) return false;
    const action = status.isRegular ? Action.Read : status.isDirectory ? survey.settings.directories : survey.settings.devices;
    if (action == Action.Read || (action == Action.Default && wasFollowed)) {
      this.owner.perform(new FileSearch(survey, new Input(this.owner, visit.path), this.shown(visit.path), isOperand));
    }
    return action == Action.Recurse;
  }

  private shown(path: Bytes): Bytes {
    const root = this.root;
    if (path.length == root.length) return path;
    if (this.isImplied) return path.slice(root.length + 1);
    return root.endsWith("//") ? joinPath(withoutFinalSlashes(root), path.slice(root.length)) : path;
  }
}
