// getopts
import { running } from "../processes/process";
import { assignNumber, discard } from "../state/assignment";
import { Option } from "../state/options";
import { valueNamed, valueOf } from "../state/places";
import { bind, own } from "../state/scopes";
import { Names, variableNamed } from "../state/symbols";
import { Attribute } from "../state/variable";
import { Char } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";
import { Status } from "../vm/builtin";
import { requestAssignment } from "../vm/deferred";
import { failInvalidName, firstOperand, usage } from "./support";

const UNKNOWN = Bytes.ofByte(Char.Question);

export function getopts(args: Bytes[]): i32 {
  const first = firstOperand(args);
  if (first < 0) return -first;
  if (first + 2 > args.length) return usage();
  const usesParameters = first + 2 == args.length;
  const scan = usesParameters ? new Scan(running.parameters.words, running.parameters.first) : new Scan(args, first + 2);
  const option = scan.next(unchecked(args[first]));
  if (running.control) return Status.Failure;
  setIndex(scan.index);
  running.optionOffset = scan.offset;
  if (scan.value) requestAssignment(Names.OPTARG, scan.value!, Status.Success);
  else clearArgument(option != null && option != UNKNOWN);
  const name = unchecked(args[first + 1]);
  const symbol = variableNamed(name);
  if (!symbol) return failInvalidName(name);
  return i32(!option) | requestAssignment(symbol, option ? option : UNKNOWN, option ? Status.Usage : Status.Failure);
}

/** The shell watches OPTIND only for the sake of this builtin. A number is no expression, so storing it runs nothing. */
function setIndex(index: i32): void {
  const variable = running.binding(Names.OPTIND);
  const isOrdinary = variable != null && !variable.has(Attribute.Guarded & ~Attribute.Watched) && !running.has(Option.AllExport);
  if (isOrdinary) own(Names.OPTIND, variable!).setNumber(index);
  else if (!variable || !variable.has(Attribute.Nameref)) assignNumber(Names.OPTIND, index);
  else requestAssignment(Names.OPTIND, Bytes.ofInteger(index), Status.Success);
}

/** After an option that takes no argument, OPTARG stays declared. */
function clearArgument(staysDeclared: bool): void {
  const variable = running.binding(Names.OPTARG);
  if (!staysDeclared) discard(Names.OPTARG);
  else if (!variable) bind(Names.OPTARG, 0);
  else if (variable.has(Attribute.Readonly)) running.report("OPTARG: readonly variable");
  else if (variable.isSet) own(Names.OPTARG, variable).setText(null);
}

@final
class Scan {
  /** OPTIND, and the place within that word. */
  index: i32 = 1;
  offset: i32 = running.optionOffset;
  /** OPTARG */
  value: Bytes | null = null;

  constructor(private words: Bytes[], private first: i32) {
    const index = valueOf(Names.OPTIND);
    if (index && parseInteger(index) && ParsedInteger.value > 0) this.index = <i32>min<i64>(ParsedInteger.value, words.length - first + 1);
  }

  private get word(): Bytes | null {
    const position = this.first + this.index - 1;
    return position < this.words.length ? unchecked(this.words[position]) : null;
  }

  private advance(): void {
    this.index++;
    this.offset = 0;
  }

  /** Null at the end of the options. */
  next(letters: Bytes): Bytes | null {
    const word = this.word;
    if (!word || this.offset >= word.length) this.offset = 0;
    if (!word || (!this.offset && (word.length < 2 || word.at(0) != Char.Minus))) return null;
    if (!this.offset && word.is("--")) {
      this.advance();
      return null;
    }
    const at = max(this.offset, 1);
    const letter = Bytes.ofByte(word.at(at));
    const position = word.at(at) == Char.Colon ? -1 : letters.indexOf(word.at(at));
    const takesValue = position >= 0 && letters.peek(position + 1) == Char.Colon;
    this.offset = at + 1;
    if (takesValue || this.offset == word.length) this.advance();
    if (letter == UNKNOWN && letters.peek(0) == Char.Colon) this.value = letter; // It looks like an error even where it is listed.
    if (!takesValue) return position < 0 ? this.refuse(letter, letters, "illegal option", UNKNOWN) : letter;
    this.value = at + 1 < word.length ? word.slice(at + 1) : this.word;
    if (!this.value) return this.refuse(letter, letters, "option requires an argument", Bytes.ofByte(Char.Colon));
    if (at + 1 == word.length) this.advance();
    return letter;
  }

  /** A leading colon asks for the letter in OPTARG in place of a message. */
  private refuse(letter: Bytes, letters: Bytes, problem: string, silentAnswer: Bytes): Bytes {
    if (letters.peek(0) == Char.Colon) {
      this.value = letter;
      return silentAnswer;
    }
    const reports = valueNamed("OPTERR");
    if (!(reports ? reports : EMPTY).is("0")) running.printError(`${running.name}: ${problem} -- ${letter}`);
    return UNKNOWN;
  }
}
