// Searching the files that have been found, and what rg says about each.
import { describeErrno, Errno } from "../../../system/errno";
import { FileStatus } from "../../../system/platform";
import { Char } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { Entry, EntryOrder } from "../../files/entries";
import { parseChoice } from "../../support/arguments";
import { Input } from "../../support/input";
import { Task } from "../../support/task";
import { Utility } from "../../support/utility";
import { Search } from "../grep/search";
import { BinaryFiles, UNLIMITED, Wanted } from "../grep/selection";
import { Matcher } from "../matcher";
import { Sieve } from "./finder";
import { MultilineSearch } from "./multiline";
import { RgPrinter } from "./printer";
import { beginRecord, Totals } from "./records";
import { Report, RgSettings } from "./settings";

const ORDERS = ["none", "path", "modified", "accessed"];
const BY_TIME = 2;

@final
export class RgSurvey extends Sieve {
  readonly totals: Totals = new Totals();
  readonly printer: RgPrinter;
  hasFound: bool = false;
  hasFailed: bool = false;
  hasSucceeded: bool = false;
  /** Files come in the order of their paths. For any other, they are held until all have been found. */
  private readonly held: Entry[] = [];
  private readonly order: i32;
  private readonly isReversed: bool;

  constructor(owner: Utility, settings: RgSettings, readonly matcher: Matcher) {
    super(owner, settings);
    this.printer = new RgPrinter(owner, settings, matcher);
    const isReversed = settings.isOn("--sortr", "--sort", false);
    const option = isReversed ? "--sortr" : "--sort";
    this.isReversed = isReversed;
    this.order = ORDERS.indexOf(parseChoice(owner, settings.options.valueOr(option, "none"), option, ORDERS));
  }

  report(name: Bytes, errno: Errno): void {
    if (!this.settings.options.has("--no-messages")) this.owner.warn(`${name}: ${describeErrno(errno)}`);
    this.hasFailed = true;
  }

  take(name: Bytes, status: FileStatus, isOperand: bool): void {
    this.hasFound = true;
    if (isOperand || !(this.isReversed || this.order >= BY_TIME)) return this.search(name, status, isOperand);
    const entry = new Entry(name, name, status);
    entry.rank = this.order < BY_TIME ? this.held.length : this.order == BY_TIME ? status.modified : status.accessed;
    this.held.push(entry);
  }

  /** Puts the files that are held in order, with the first one last. */
  sortHeld(): void {
    this.owner.perform(new EntryOrder(this.held, !this.isReversed, false));
  }

  /** False if there is none. */
  searchHeld(): bool {
    if (!this.held.length) return false;
    const entry = this.held.pop();
    this.search(entry.path, entry.status, false);
    return true;
  }

  private search(name: Bytes, status: FileStatus, isOperand: bool): void {
    const owner = this.owner;
    if (this.settings.options.has("--files")) {
      this.printer.beginFile(name);
      if (!this.settings.isQuiet) this.printer.printName();
      this.hasSucceeded = true;
      return;
    }
    // `rg x > found` would never end.
    const output = owner.stdout.status;
    const isOutput = output != null && output.isRegular && output.inode != 0 && output.isSameFile(status);
    if (!isOutput) owner.perform(new RgFileSearch(this, new Input(owner, name), name, isOperand));
  }
}

@final
export class RgFileSearch extends Task {
  private search: Search | null = null;

  constructor(
    private readonly survey: RgSurvey, private readonly input: Input, private readonly name: Bytes,
    private readonly isOperand: bool,
  ) {
    super();
  }

  proceed(): void {
    const search = this.search;
    if (!search) return this.begin();
    if (!search.proceed()) return;
    this.input.close();
    this.isDone = true;
    if (this.input.errno) this.survey.report(this.name, this.input.errno);
    else this.summarize(search);
  }

  private begin(): void {
    const survey = this.survey;
    const settings = survey.settings;
    const options = settings.options;
    const printer = survey.printer;
    const skipsBinary = !this.isOperand && !options.has("--binary") && settings.unrestriction < 3;
    settings.binaryFiles = options.has("-a") ? BinaryFiles.Text : skipsBinary ? BinaryFiles.WithoutMatch : BinaryFiles.Binary;
    const search: Search = settings.isMultiline
      ? new MultilineSearch(survey.owner, this.input, settings, survey.matcher, printer)
      : new Search(survey.owner, this.input, settings, survey.matcher, printer);
    search.blocks.takesAll = settings.isMultiline;
    search.blocks.skipsMark = true;
    if (options.has("--passthru")) search.linesOwed = UNLIMITED;
    printer.beginFile(this.name);
    if (settings.isMultiline) printer.blocks = search.blocks;
    this.search = search;
  }

  private summarize(search: Search): void {
    const survey = this.survey;
    const settings = survey.settings;
    const printer = survey.printer;
    const out = survey.owner.out;
    const report = settings.report;
    const blocks = search.blocks;
    const isSkipped = blocks.sawNul && settings.binaryFiles == BinaryFiles.WithoutMatch;
    const hasMatched = search.count > 0 || printer.matchCount > 0 || (isSkipped && printer.hasShown);
    const isListed = report == Report.Others ? !hasMatched && !isSkipped : hasMatched;
    survey.totals.add(search, printer.matchCount);
    if (isListed) survey.hasSucceeded = true;
    if (isListed && settings.isQuiet && settings.wanted == Wanted.Any) survey.owner.end(0);
    if (settings.isQuiet) return;
    if (report >= Report.Matching) {
      if (isListed) printer.printName();
    } else if (report >= Report.Count) {
      if (isSkipped || !(hasMatched || settings.options.has("--include-zero"))) return;
      if (settings.showsNames) printer.printName(Bytes.ofByte(Char.Colon));
      out.addInteger(report == Report.Count ? search.count : printer.matchCount).addByte(Char.Newline);
    } else if (report == Report.Json) {
      if (!hasMatched) return;
      if (!printer.hasShown) printer.beginGroup();
      const offset = blocks.sawNul ? blocks.nulOffset.toString() : "null";
      const totals = new Totals().add(search, printer.matchCount);
      beginRecord(out, "end", printer.name).addText(`,"binary_offset":${offset},${totals.asJson()}}}\n`);
    } else if (hasMatched && blocks.sawNul) {
      if (settings.showsNames) printer.printName(Bytes.from(": "));
      out.addText(isSkipped ? "WARNING: stopped searching binary file after match" : "binary file matches");
      out.addText(` (found "\\0" byte around offset ${blocks.nulOffset})\n`);
    }
  }
}
