import { Char, isOneOf } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { Locale } from "../../../text/locale";
import { endOfDigits, parseChoice, parseCount } from "../../support/arguments";
import { NAMES_FROM_FILE, readOperandList } from "../../support/name-list";
import { Options, parseOptions, ZERO_TERMINATED } from "../../support/options";
import { quoted } from "../../support/quoting";
import { Utility } from "../../support/utility";
import { NO_SEPARATOR, parseSeparator } from "../option-values";
import { FLAG_LETTERS, flagOfLetter, Key, KeyFlag } from "./key";
import { Criterion } from "./sorter";
import { WHOLE_LINE } from "./spans";

const OPTIONS = [
  "-b --ignore-leading-blanks | skip leading blanks",
  "-d --dictionary-order | only letters, digits and blanks",
  "-f --ignore-case | ignore case",
  "-g --general-numeric-sort | by floating-point value",
  "-h --human-numeric-sort | by size, as 2K",
  "-i --ignore-nonprinting | skip control bytes",
  "-M --month-sort | by month",
  "-n --numeric-sort | by number",
  "-R --random-sort | shuffle",
  "-r --reverse | reverse",
  "-V --version-sort | by version",
  "--sort= | order, by name",
  "-c | check order",
  "-C | like -c, status only",
  "--check=? | like -c or -C",
  "-k --key= | key, as 2,3n",
  "-m --merge | merge sorted files",
  "-o --output= | output file",
  "-s --stable | keep ties in order",
  "-t --field-separator= | delimiter",
  "-u --unique | drop duplicates",
  NAMES_FROM_FILE,
  "-S --buffer-size= | no effect: all is sorted in memory",
  "-T --temporary-directory --compress-program= | no effect",
  "--parallel --batch-size= | no effect",
  ZERO_TERMINATED,
];
const ORDERINGS = ["general-numeric", "human-numeric", "month", "numeric", "random", "version"];
const ORDERING_LETTERS = "ghMnRV";

export const enum Goal { Sort, Merge, Check, CheckQuietly }

/** What sort's arguments ask for. */
@final
export class Settings {
  goal: Goal = Goal.Sort;
  readonly keys: Key[] = [];
  readonly criteria: Criterion[] = [];
  separator: i32 = NO_SEPARATOR;
  delimiter: i32 = Char.Newline;
  isUnique: bool = false;
  /** Lines that differ may count as equal, and then keep their order. */
  isStable: bool = false;
  outputName: Bytes | null = null;
  operands: Bytes[] = [];
  areOperandsListed: bool = false;
  /** The options hint at an input that is large. */
  expectsMuch: bool = false;

  parse(owner: Utility): void {
    const options = parseOptions(owner, OPTIONS);
    const flags = this.parseFlags(owner, options);
    const keys = this.keys;
    const specifications = options.values("-k");
    if (!specifications.length && flags & ~KeyFlag.Reverse) specifications.push(Bytes.ofByte(Char.One));
    for (let i = 0; i < specifications.length; i++) {
      const key = new Key().parse(owner, specifications[i], flags);
      keys.push(key);
      this.criteria.push(new Criterion(WHOLE_LINE + keys.length, key.isDescending, key.isText ? Locale.collation : null));
    }
    this.isUnique = options.has("-u");
    this.isStable = keys.length > 0 && (this.isUnique || options.has("-s"));
    if (!this.isStable) this.criteria.push(new Criterion(WHOLE_LINE, options.has("-r"), Locale.collation));
    const separator = options.value("-t");
    if (separator && separator.isEmpty) owner.fail("empty tab");
    this.separator = parseSeparator(owner, separator);
    this.delimiter = options.lineEnding;
    this.outputName = options.value("-o");
    this.operands = options.operands;
    this.areOperandsListed = readOperandList(owner, options);
    const size = options.valueOr("-S", "1");
    const unit = size.slice(endOfDigits(size));
    const isUnit = unit.isEmpty || (unit.length == 1 && isOneOf(unit.at(0), "%bkKmMgGtTPEZY"));
    if (!isUnit || unit.length == size.length) owner.fail(`invalid -S argument '${size}'`);
    parseCount(owner, options.valueOr("--parallel", "1"), "invalid number", 1);
    this.expectsMuch = options.lastOf(["-S", "-T", "--parallel", "--files0-from"]) != "";
    this.parseGoal(owner, options);
  }

  private parseFlags(owner: Utility, options: Options): i32 {
    const ordering = options.value("--sort");
    const choice = ordering ? ORDERINGS.indexOf(parseChoice(owner, ordering, "--sort", ORDERINGS)) : -1;
    let flags = flagOfLetter(ORDERING_LETTERS.charCodeAt(choice));
    for (let i = 0; i < FLAG_LETTERS.length; i++) if (options.has(`-${FLAG_LETTERS.slice(i, i + 1)}`)) flags |= 1 << i;
    return flags;
  }

  private parseGoal(owner: Utility, options: Options): void {
    if (options.has("-m")) this.goal = Goal.Merge;
    if (options.lastOf(["-c", "-C", "--check"]) == "") return;
    const manner = parseChoice(owner, options.valueOr("--check", "diagnose-first"), "--check", ["quiet", "silent", "diagnose-first"]);
    this.goal = options.has("-C") || manner != "diagnose-first" ? Goal.CheckQuietly : Goal.Check;
    if (this.operands.length > 1) owner.fail(`extra operand ${quoted(this.operands[1])} not allowed with -c`);
  }
}
