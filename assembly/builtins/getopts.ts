// getopts
import { assign, assignNumber, discard } from "../state/assignment";
import { valueNamed, valueOf } from "../state/places";
import { bind, own } from "../state/scopes";
import { intern, Names } from "../state/symbols";
import { Attribute } from "../state/variable";
import { Char, isName } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";
import { running } from "../vm/process";
import { failInvalidName, Options, usage } from "./support";
import { Status } from "./table";

const UNKNOWN = Bytes.ofByte(Char.Question);

export function getopts(args: Bytes[]): i32 {
  const options = new Options(args, "");
  if (options.problem) return options.problem;
  const first = options.first;
  if (first + 2 > args.length) return usage();
  const usesParameters = first + 2 == args.length;
  const scan = usesParameters ? new Scan(running.parameters.words, running.parameters.first) : new Scan(args, first + 2);
  const option = scan.next(args[first]);
  assignNumber(Names.OPTIND, scan.index);
  running.optionOffset = scan.offset;
  if (scan.value) assign(Names.OPTARG, scan.value!);
  else clearArgument(option != null && !option.is("?"));
  const name = args[first + 1];
  if (!isName(name)) return failInvalidName(name);
  return assign(intern(name), option ? option : UNKNOWN) ? i32(!option) : option ? Status.Usage : Status.Failure;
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
    return position < this.words.length ? this.words[position] : null;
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
    const letter = word.slice(at, at + 1);
    const position = letter.is(":") ? -1 : letters.find(letter);
    const takesValue = position >= 0 && letters.peek(position + 1) == Char.Colon;
    this.offset = at + 1;
    if (takesValue || this.offset == word.length) this.advance();
    if (!takesValue) return position < 0 ? this.refuse(letter, letters, "illegal option", UNKNOWN) : letter;
    this.value = at + 1 < word.length ? word.slice(at + 1) : this.word;
    if (!this.value) return this.refuse(letter, letters, "option requires an argument", Bytes.ofByte(Char.Colon));
    if (at + 1 == word.length) this.advance();
    return letter;
  }

  /** A leading colon asks for the letter in OPTARG in place of a message. */
  private refuse(letter: Bytes, letters: Bytes, problem: string, silentAnswer: Bytes): Bytes {
    if (letters.startsWith(":")) {
      this.value = letter;
      return silentAnswer;
    }
    const reports = valueNamed("OPTERR");
    if (!(reports ? reports : EMPTY).is("0")) running.printError(`${running.name}: ${problem} -- ${letter}`);
    return UNKNOWN;
  }
}
