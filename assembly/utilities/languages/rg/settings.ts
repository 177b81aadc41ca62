// rg's options.
import { Char } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { unescape } from "../../files/template";
import { parseChoice, parseCount } from "../../support/arguments";
import { isDirectory } from "../../support/files";
import { Options } from "../../support/options";
import { Utility } from "../../support/utility";
import { Selection, UNLIMITED, Wanted } from "../grep/selection";

export const OPTIONS = [
  "[OPTION]... PATTERN [PATH]...",
  "-e --regexp= | a pattern",
  "-f --file= | patterns from a file",
  "-F --fixed-strings | patterns are plain text",
  "-i --ignore-case | ignore case",
  "-s --case-sensitive | mind case",
  "-S --smart-case | ignore case unless there are capitals",
  "-w --word-regexp | match whole words",
  "-x --line-regexp | match whole lines",
  "-v --invert-match | select the other lines",
  "-U --multiline | matches may span lines",
  "--multiline-dotall | with -U, a dot matches a newline",
  "--no-unicode --no-pcre2-unicode | match bytes",
  "--null-data | lines end with NUL",
  "-m --max-count= | stop after this many lines of a file",
  "-a --text | treat binary files as text",
  "--binary | report matches in binary files",
  "-g --glob= | only these files, or with ! not these",
  "--iglob= | like -g, ignoring case",
  "--glob-case-insensitive | -g ignores case",
  "-t --type= | only files of this type",
  "-T --type-not= | no files of this type",
  "--type-add= | NAME:GLOB adds to a type",
  "--type-clear= | empty a type",
  "--type-list | list the types",
  "-. --hidden | search hidden files",
  "--no-hidden | skip hidden files",
  "-u --unrestricted | --no-ignore; twice, --hidden too; thrice, --binary too",
  "--no-ignore | read no ignore files",
  "--no-ignore-dot | do not read .ignore and .rgignore",
  "--no-ignore-vcs | do not read git's ignore files",
  "--no-ignore-exclude | do not read .git/info/exclude",
  "--no-ignore-global | do not read ~/.config/git/ignore",
  "--no-ignore-parent | do not read those of directories above",
  "--no-ignore-files | do not read those of --ignore-file",
  "--no-require-git | read .gitignore outside repositories too",
  "--ignore-file= | another ignore file",
  "--ignore-file-case-insensitive | ignore files ignore case",
  "-L --follow | follow links",
  "-d --max-depth --maxdepth= | go no deeper than this",
  "--max-filesize= | skip larger files",
  "--one-file-system | stay on one file system",
  "--sort= | by path, modified, accessed or none",
  "--sortr= | like --sort, in reverse",
  "--files | list the files that would be searched",
  "-l --files-with-matches | list the files that match",
  "--files-without-match | list the files that do not",
  "-c --count | count matching lines",
  "--count-matches | count matches",
  "--include-zero | show counts of 0",
  "-q --quiet | print nothing",
  "--json | print JSON, a record to a line",
  "--stats | print totals",
  "-o --only-matching | show only the matches",
  "-r --replace= | show this for each match; $1 is a group",
  "-A --after-context= | lines to show after",
  "-B --before-context= | lines to show before",
  "-C --context= | lines to show around",
  "--passthru --passthrough | show all lines",
  "-n --line-number | show line numbers",
  "-N --no-line-number | no line numbers",
  "--column | show columns",
  "-b --byte-offset | show byte offsets",
  "--vimgrep | a line for each match, with its place",
  "-H --with-filename | show names",
  "-I --no-filename | no names",
  "--heading | names above their lines",
  "--no-heading | names on each line",
  "-0 --null | NUL after names",
  "--path-separator= | in place of / in names",
  "--context-separator= | in place of --",
  "--no-context-separator | nothing between groups",
  "--field-match-separator= | in place of :",
  "--field-context-separator= | in place of -",
  "-M --max-columns= | omit longer lines",
  "--max-columns-preview | show their start",
  "--trim | drop leading blanks",
  "--color= | never, auto or always",
  "-p --pretty | colour, headings and line numbers",
  "--no-messages | no messages about files",
  "-P --pcre2 --auto-hybrid-regex | no effect: look-around always works",
  "--engine -j --threads --dfa-size-limit --regex-size-limit= | no effect",
  "--no-config --mmap --no-mmap --line-buffered --block-buffered --no-ignore-messages | no effect",
  "--help -h | show this help",
  "--version -V | show the version",
];

/** What is printed about each file. Those from `Count` on are in the order of `REPORT_OPTIONS`. */
export const enum Report { Json, Lines, Count, MatchCount, Matching, Others }

const REPORT_OPTIONS = ["-c", "--count-matches", "-l", "--files-without-match"];

@final
export class RgSettings extends Selection {
  report: Report = Report.Lines;
  isQuiet: bool = false;
  isMultiline: bool = false;
  showsNames: bool = false;
  hasHeadings: bool = false;
  showsColumns: bool = false;
  showsOffsets: bool = false;
  showsOnlyMatches: bool = false;
  showsEachMatch: bool = false;
  trims: bool = false;
  isColored: bool = false;
  /** Whether it matters where the matches are, or how many. */
  locates: bool = false;
  longestLine: i64 = 0;
  replacement: Bytes | null = null;
  groupSeparator: Bytes | null = null;

  constructor(private readonly owner: Utility, readonly options: Options, isToTerminal: bool) {
    super();
    this.readLayout(isToTerminal);
    this.readSelection();
  }

  number(option: string, fallback: i64): i64 {
    const text = this.options.value(option);
    return text ? parseCount(this.owner, text, `invalid value for ${option}`) : fallback;
  }

  /** How often `-u` was given. */
  get unrestriction(): i32 {
    let count = 0;
    for (let i = 0; i < this.options.given.length; i++) count += i32(this.options.given[i].is("-u"));
    return count;
  }

  private readLayout(isToTerminal: bool): void {
    const options = this.options;
    const isVimgrep = options.has("--vimgrep");
    const isPretty = !isVimgrep && (isToTerminal || options.has("-p"));
    const when = parseChoice(this.owner, options.valueOr("--color", "auto"), "--color", ["never", "auto", "always", "ansi"]);
    const isDumb = !this.owner.environment.get("TERM") || this.owner.environment.get("NO_COLOR") != null;
    this.isColored = when == "auto" ? isPretty && !isDumb : when != "never";
    this.hasHeadings = !isVimgrep && this.isOn("--heading", "--no-heading", isPretty);
    this.showsColumns = isVimgrep || options.has("--column");
    this.showsLineNumbers = this.isOn("-n", "-N", isPretty || this.showsColumns || options.has("--json"));
    const operands = options.operands;
    const hasSeveral = operands.length > 1 || (operands.length == 1 && isDirectory(operands[0]));
    this.showsNames = isVimgrep || hasSeveral;
    this.showsOffsets = options.has("-b");
    this.showsOnlyMatches = options.has("-o");
    this.showsEachMatch = isVimgrep || this.showsOnlyMatches;
    this.trims = options.has("--trim");
    this.longestLine = this.number("-M", 0);
    this.replacement = options.value("-r");
  }

  private readSelection(): void {
    const options = this.options;
    if (options.has("--null-data")) this.delimiter = Char.Nul;
    this.inverts = options.has("-v");
    this.isMultiline = options.has("-U");
    this.isQuiet = options.has("-q");
    this.maxCount = this.number("-m", UNLIMITED);
    const around = this.number("-C", 0);
    this.before = this.number("-B", around);
    this.after = options.has("--passthru") ? UNLIMITED : this.number("-A", around);
    if ((this.before || this.after) && !options.has("--no-context-separator") && !options.has("--passthru")) {
      this.groupSeparator = unescape(options.valueOr("--context-separator", "--"));
    }
    this.report = options.has("--json") ? Report.Json : Report.Count + REPORT_OPTIONS.indexOf(options.lastOf(REPORT_OPTIONS));
    if (this.report == Report.Count && this.showsOnlyMatches) this.report = Report.MatchCount;
    if (this.report == Report.MatchCount && this.inverts) this.report = Report.Count;
    const countsMatches = this.report == Report.MatchCount || this.report == Report.Json || options.has("--stats");
    this.locates = countsMatches || this.showsColumns || this.showsEachMatch || this.isColored || this.replacement != null;
    if (countsMatches) return;
    if (this.isQuiet || this.report >= Report.Matching) this.wanted = Wanted.Any;
    else if (this.report == Report.Count) this.wanted = Wanted.Count;
  }

  /** Of two options that undo each other, the last decides. */
  isOn(on: string, off: string, fallback: bool): bool {
    const last = this.options.lastOf([on, off]);
    return last.length ? last == on : fallback;
  }
}
