// The variables of a running awk program, and the conversions that depend on them.
import { Regex } from "../../../pattern/regex";
import { Bytes } from "../../../text/bytes";
import { CaseChange, changeCase } from "../../../text/characters";
import { spendOnBytes, Utility } from "../../support/utility";
import { Order } from "../compiler/instructions";
import { Program } from "../compiler/program";
import { Console, FATAL } from "../console";
import { AssociativeArray } from "../values/array";
import { Cell, Kind } from "../values/cell";
import { Element } from "../values/element";
import { DEFAULT_NUMBER_FORMAT, Formatter } from "./format";
import { Pattern } from "./patterns";

const MOST_CACHED_PATTERNS = 128;
const NOT_RUNNING = -1;

function textVariable(globals: AssociativeArray, name: string, text: string): Cell {
  const cell = globals.obtain(Bytes.from(name));
  cell.setText(Bytes.from(text));
  return cell;
}

function zeroVariable(globals: AssociativeArray, name: string): Cell {
  const cell = globals.obtain(Bytes.from(name));
  cell.setNumber(0);
  return cell;
}

@final
export class Runtime {
  readonly owner: Utility;
  readonly program: Program = new Program();
  /** Where in the code the instruction under way is. */
  position: i32 = NOT_RUNNING;
  readonly FS: Cell;
  readonly FPAT: Cell;
  readonly FIELDWIDTHS: Cell;
  readonly OFS: Cell;
  readonly RS: Cell;
  readonly ORS: Cell;
  readonly RT: Cell;
  readonly SUBSEP: Cell;
  readonly CONVFMT: Cell;
  readonly OFMT: Cell;
  readonly FILENAME: Cell;
  readonly NR: Cell;
  readonly FNR: Cell;
  readonly RSTART: Cell;
  readonly RLENGTH: Cell;
  readonly IGNORECASE: Cell;
  private readonly numberFormatter: Formatter = new Formatter();
  /** Those that the program has made from strings. */
  private readonly patterns: AssociativeArray = new AssociativeArray();

  constructor(readonly console: Console, readonly globals: AssociativeArray = new AssociativeArray()) {
    this.owner = console.owner;
    this.FS = textVariable(globals, "FS", " ");
    this.FPAT = textVariable(globals, "FPAT", "[^[:space:]]+");
    this.FIELDWIDTHS = textVariable(globals, "FIELDWIDTHS", "");
    this.OFS = textVariable(globals, "OFS", " ");
    this.RS = textVariable(globals, "RS", "\n");
    this.ORS = textVariable(globals, "ORS", "\n");
    this.RT = textVariable(globals, "RT", "");
    this.SUBSEP = textVariable(globals, "SUBSEP", "\x1c");
    this.CONVFMT = textVariable(globals, "CONVFMT", DEFAULT_NUMBER_FORMAT);
    this.OFMT = textVariable(globals, "OFMT", DEFAULT_NUMBER_FORMAT);
    this.FILENAME = textVariable(globals, "FILENAME", "");
    this.NR = zeroVariable(globals, "NR");
    this.FNR = zeroVariable(globals, "FNR");
    this.RSTART = zeroVariable(globals, "RSTART");
    this.RLENGTH = zeroVariable(globals, "RLENGTH");
    this.IGNORECASE = zeroVariable(globals, "IGNORECASE");
  }

  /** Ends the program, and says where it was. */
  fatal(message: string): void {
    let where = "";
    if (this.position != NOT_RUNNING) {
      const line = this.textOf(this.FNR);
      where = `${this.program.originOf(this.position).place}: `;
      if (!line.is("0")) where += `(FILENAME=${this.textOf(this.FILENAME)} FNR=${line}) `;
    }
    this.console.fail(`${where}fatal: ${message}`, FATAL);
  }

  /** The name that the instruction under way refers to. */
  get nameInUse(): Bytes {
    return this.program.originOf(this.position).name;
  }

  refuseArray(name: Bytes = this.nameInUse): void {
    this.fatal(`attempt to use array \`${name}' in a scalar context`);
  }

  /** Returns an array for the caller to finish its work on. */
  refuseScalar(name: Bytes = this.nameInUse): AssociativeArray {
    this.fatal(`attempt to use scalar \`${name}' as an array`);
    return new AssociativeArray();
  }

  /** A global scalar. */
  variable(name: string): Cell {
    const element = this.globals.obtain(Bytes.from(name));
    if (element.kind == Kind.Array) this.refuseArray(element.key);
    return element;
  }

  arrayNamed(name: string): AssociativeArray {
    const element = this.globals.obtain(Bytes.from(name));
    const array = element.toArray();
    return array ? array : this.refuseScalar(element.key);
  }

  /** Null if the global array `name` does not have it. */
  setting(name: string, key: string): Bytes | null {
    const element = this.arrayNamed(name).find(Bytes.from(key));
    return element ? this.textOf(element) : null;
  }

  textOf(value: Cell): Bytes {
    return value.kind == Kind.Number ? this.spell(value.number) : value.text;
  }

  /** `format` is the variable that says how to write fractions. */
  spell(number: f64, format: Cell = this.CONVFMT): Bytes {
    const whole = <i64>number;
    const isSmallWhole = <f64>whole == number && abs(number) < <f64>i64.MAX_VALUE;
    return isSmallWhole ? Bytes.ofInteger(whole) : this.numberFormatter.spell(this, number, format);
  }

  /** Creates it if need be. */
  @inline obtain(array: AssociativeArray, subscript: Cell): Element {
    return isIndex(subscript) ? array.obtainAt(<i32>subscript.number) : array.obtain(this.textOf(subscript));
  }

  find(array: AssociativeArray, subscript: Cell): Element | null {
    return isIndex(subscript) ? array.findAt(<i32>subscript.number) : array.find(this.textOf(subscript));
  }

  @inline get ignoresCase(): bool {
    return this.IGNORECASE.isTrue;
  }

  fold(text: Bytes): Bytes {
    spendOnBytes(text.length);
    return this.ignoresCase ? changeCase(text, CaseChange.Lower) : text;
  }

  @inline compare(left: Cell, right: Cell): Order {
    if (left.kind == Kind.Number && right.kind == Kind.Number) return orderOf(left.number, right.number);
    return this.compareMixed(left, right);
  }

  /** For a regular expression of the program, or a string that is used as one. */
  regexOf(value: Cell): Regex {
    return value.kind == Kind.Held ? this.compile(value.held<Pattern>()) : this.regexFrom(this.textOf(value));
  }

  regexFrom(source: Bytes): Regex {
    if (this.patterns.size > MOST_CACHED_PATTERNS && !this.patterns.find(source)) this.patterns.clear();
    const entry = this.patterns.obtain(source);
    if (entry.kind == Kind.Unset) entry.hold(new Pattern(source));
    return this.compile(entry.held<Pattern>());
  }

  private compile(pattern: Pattern): Regex {
    const regex = pattern.compiled(this.ignoresCase);
    const error = regex.error;
    if (error) this.fatal(`invalid regexp: ${error}: /${pattern.source}/`);
    return regex;
  }

  private compareMixed(left: Cell, right: Cell): Order {
    const isTextual = right.kind == Kind.Text || left.settledKind == Kind.Text || right.settledKind == Kind.Text;
    if (!isTextual) return orderOf(left.toNumber(), right.toNumber());
    return orderOf(this.fold(this.textOf(left)).compare(this.fold(this.textOf(right))), 0);
  }
}

@inline function isIndex(subscript: Cell): bool {
  return subscript.kind == Kind.Number && subscript.number >= 0 && <f64><i32>subscript.number == subscript.number;
}

@inline function orderOf(left: f64, right: f64): Order {
  return left < right ? Order.Less : left == right ? Order.Equal : left > right ? Order.Greater : Order.Unordered;
}
