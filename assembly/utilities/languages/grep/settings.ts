// grep's options.
import { RegexOption } from "../../../pattern/options";
import { Char, isDigit } from "../../../text/ascii";
import { Bytes, EMPTY } from "../../../text/bytes";
import { CaseChange, changeCase } from "../../../text/characters";
import { skipSpaces } from "../../../text/numbers";
import { endOfDigits, valueOfDigits } from "../../support/arguments";
import { Options } from "../../support/options";
import { Utility } from "../../support/utility";
import { BinaryFiles, Selection, UNLIMITED, Wanted } from "./selection";

export const OPTIONS = [
  "[OPTION]... PATTERN [FILE]...",
  "-E --extended-regexp | extended patterns",
  "-F --fixed-strings | plain strings",
  "-G --basic-regexp | basic patterns",
  "-P --perl-regexp | Perl patterns",
  "-e --regexp= | a pattern",
  "-f --file= | a file of patterns",
  "-i -y --ignore-case | ignore case",
  "--no-ignore-case | undo -i",
  "-w --word-regexp | whole words",
  "-x --line-regexp | whole lines",
  "-z --null-data | lines end with NUL",
  "-v --invert-match | keep the others",
  "-s --no-messages | no errors",
  "-m --max-count= | most lines per file",
  "-b --byte-offset | show offsets",
  "-n --line-number | show line numbers",
  // Output is flushed before every read, and nothing converts line endings.
  "--line-buffered | no effect",
  "-U --binary | no effect",
  "-H --with-filename | show file names",
  "-h --no-filename | no file names",
  "--label= | name for stdin",
  "-o --only-matching | only the matches",
  "-q --quiet --silent | status only",
  "--binary-files= | binary, text or without-match",
  "-a --text | binary files as text",
  "-I | skip binary files",
  "-d --directories= | read, skip or recurse",
  "-D --devices= | read or skip",
  "-r --recursive | whole trees",
  "-R --dereference-recursive | like -r, following links",
  "--include= | names to keep",
  "--exclude= | names to skip",
  "--exclude-from= | a file of names to skip",
  "--exclude-dir= | directories to skip",
  "-L --files-without-match | list files without a match",
  "-l --files-with-matches | list files with a match",
  "-c --count | count lines",
  "-T --initial-tab | align with tabs",
  "-Z --null | names end with NUL",
  "-B --before-context= | lines before",
  "-A --after-context= | lines after",
  "-C --context= | lines around; also -NUMBER",
  "--group-separator= | text between groups",
  "--no-group-separator | nothing between groups",
  "--color --colour=? | always, never or auto",
  "--version -V | show the version",
  "-0", "-1", "-2", "-3", "-4", "-5", "-6", "-7", "-8", "-9",
];
const DIGIT_OPTIONS = 10;

export const TROUBLE = 2;
const NOT_GIVEN: i64 = -1;
const NOT_A_COUNT: i64 = -2;

export const enum Listing { None, Matching, Others }
export const enum Action { Read, Skip, Recurse, Default = -1 }

/** These are in the order of `BinaryFiles` and `Action`. */
const BINARY_NAMES = ["binary", "text", "without-match"];
const DIRECTORY_ACTIONS = ["read", "skip", "recurse"];
const DEVICE_ACTIONS = ["read", "skip"];
const COLOR_NAMES = ["always", "yes", "force", "never", "no", "none", "auto", "tty", "if-tty"];
const NAMES_FOR_ALWAYS = 3;

function countOf(text: Bytes, mayBeNegative: bool): i64 {
  let start = skipSpaces(text, 0);
  const isNegative = mayBeNegative && text.peek(start) == Char.Minus;
  if (isNegative || text.peek(start) == Char.Plus) start++;
  if (!isDigit(text.peek(start)) || endOfDigits(text, start) < text.length) return NOT_A_COUNT;
  const count = valueOfDigits(text, start);
  return isNegative && count ? UNLIMITED : count;
}

@final
export class Settings extends Selection {
  isPerl: bool = false;
  regexOptions: i32 = RegexOption.Lenient;
  listing: Listing = Listing.None;
  isQuiet: bool = false;
  hidesFaults: bool = false;
  hasContext: bool = false;
  groupSeparator: Bytes | null = null;
  showsOffsets: bool = false;
  showsOnlyMatches: bool = false;
  endsNamesWithNul: bool = false;
  alignsWithTab: bool = false;
  isColored: bool = false;
  directories: Action = Action.Default;
  devices: Action = Action.Default;
  followsLinks: bool = false;

  constructor(private readonly owner: Utility, readonly options: Options) {
    super();
    this.readMatching();
    this.readContext();
    this.readFiles();
    this.readLayout();
  }

  private readMatching(): void {
    const options = this.options;
    const isExtended = options.has("-E");
    const isFixed = options.has("-F");
    this.isPerl = options.has("-P");
    if (i32(isExtended) + i32(isFixed) + i32(this.isPerl) + i32(options.has("-G")) > 1) this.owner.fail("conflicting matchers specified");
    if (!isExtended) this.regexOptions |= isFixed ? RegexOption.Fixed : RegexOption.Basic;
    if (options.lastOf(["-i", "--no-ignore-case"]) == "-i") this.regexOptions |= RegexOption.IgnoreCase;
    if (options.has("-w")) this.regexOptions |= RegexOption.WholeWord;
    if (options.has("-x")) this.regexOptions |= RegexOption.WholeText;
    this.delimiter = options.lineEnding;
    this.inverts = options.has("-v");
    this.maxCount = countOf(options.valueOr("-m", "-1"), true);
    if (this.maxCount == NOT_A_COUNT) this.owner.fail("invalid max count");
  }

  private readContext(): void {
    const options = this.options;
    const general = this.generalContext();
    const before = this.contextLength(options.has("-B") ? options.value("-B") : general);
    const after = this.contextLength(options.has("-A") ? options.value("-A") : general);
    this.before = max(before, 0);
    this.after = max(after, 0);
    this.hasContext = before != NOT_GIVEN || after != NOT_GIVEN;
    const isSeparated = options.lastOf(["--group-separator", "--no-group-separator"]) != "--no-group-separator";
    if (this.hasContext && isSeparated) this.groupSeparator = options.valueOr("--group-separator", "--");
  }

  /** `-12` is the same as `-C 12`. */
  private generalContext(): Bytes | null {
    const given = this.options.given;
    let length: Bytes | null = null;
    let digits = EMPTY;
    for (let i = 0; i < given.length; i++) {
      let digit = DIGIT_OPTIONS - 1;
      while (digit >= 0 && !given[i].is(OPTIONS[OPTIONS.length - DIGIT_OPTIONS + digit])) digit--;
      digits = digit < 0 ? EMPTY : digits.concat(Bytes.ofInteger(digit));
      if (digit >= 0) length = digits;
      else if (given[i].is("-C")) length = given[i].value;
    }
    return length;
  }

  private contextLength(text: Bytes | null): i64 {
    if (!text) return NOT_GIVEN;
    const length = countOf(text, false);
    if (length == NOT_A_COUNT) this.owner.fail(`${text}: invalid context length argument`);
    return length;
  }

  private readFiles(): void {
    const options = this.options;
    const binary = options.lastOf(["--binary-files", "-a", "-I"]);
    if (binary == "-a") this.binaryFiles = BinaryFiles.Text;
    else if (binary == "-I") this.binaryFiles = BinaryFiles.WithoutMatch;
    else this.binaryFiles = this.choose(options.valueOr("--binary-files", "binary"), BINARY_NAMES, "unknown binary-files type");
    const recursion = options.lastOf(["-r", "-R", "-d"]);
    if (recursion == "-r" || recursion == "-R") this.directories = Action.Recurse;
    else this.directories = this.choose(options.value("-d"), DIRECTORY_ACTIONS, "unknown directories method");
    this.devices = this.choose(options.value("-D"), DEVICE_ACTIONS, "unknown devices method");
    this.followsLinks = options.has("-R");
    this.hidesFaults = options.has("-s");
  }

  private readLayout(): void {
    const options = this.options;
    const listing = options.lastOf(["-l", "-L"]);
    if (listing.length) this.listing = listing == "-l" ? Listing.Matching : Listing.Others;
    this.isQuiet = options.has("-q");
    this.wanted = this.isQuiet || listing.length > 0 ? Wanted.Any : options.has("-c") ? Wanted.Count : Wanted.Lines;
    this.showsLineNumbers = options.has("-n");
    this.showsOffsets = options.has("-b");
    this.showsOnlyMatches = options.has("-o");
    this.endsNamesWithNul = options.has("-Z");
    this.alignsWithTab = options.has("-T");
    if (!options.has("--color")) return;
    const when = changeCase(options.valueOr("--color", "auto"), CaseChange.Lower);
    this.isColored = this.choose(when, COLOR_NAMES, `invalid argument '${when}' for '--color'`) < NAMES_FOR_ALWAYS;
  }

  /** The position of `text` among `names`, or -1 if it is null. */
  private choose(text: Bytes | null, names: string[], complaint: string): i32 {
    if (!text) return -1;
    const position = names.indexOf(text.toString());
    if (position < 0) this.owner.fail(complaint);
    return position;
  }
}
