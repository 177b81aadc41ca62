import { Slice } from "../../runtime/budget";
import { Char, isDigit, isOneOf } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { skipSign } from "../../text/numbers";
import { checkOperands } from "../support/arguments";
import { Operands, parseOptions } from "../support/options";
import { quoteValue } from "../support/quoting";
import { Utility } from "../support/utility";
import { inUpperCase } from "./letters";
import { BigInteger, Decimal, parseDecimal } from "./seq-decimal";
import { NumberFormat } from "./seq-format";

const OPTIONS = [
  "[OPTION]... [FIRST [STEP]] LAST",
  "-f --format= | printf format",
  "-s --separator= | delimiter",
  "-w --equal-width | pad with zeros",
];

/** Whether the value of this option is the next argument. */
function awaitsValue(option: Bytes): bool {
  if (option.startsWith("--")) return isOneOf(option.peek(2), "fs") && !option.includes(Char.Equals);
  let at = 1;
  while (option.peek(at) == Char.w) at++;
  return at == option.length - 1 && isOneOf(option.at(at), "fs");
}

/** The first operand may look like an option: `seq -3 3`. */
function markOperands(args: Bytes[]): Bytes[] {
  for (let i = 0; i < args.length; i += 1 + i32(awaitsValue(args[i]))) {
    const arg = args[i];
    if (arg.length < 2 || !arg.startsWith("-") || arg.is("--")) break;
    if (isDigit(arg.at(1)) || arg.at(1) == Char.Dot) return args.slice(0, i).concat([Bytes.from("--")]).concat(args.slice(i));
  }
  return args;
}

@final
export class Seq extends Utility {
  private separator: Bytes = EMPTY;
  private format: NumberFormat | null = null;
  private width: i32 = 1;
  /** The terms are scaled by ten to the `scale`, and shown with `decimals` places. */
  private scale: i32 = 0;
  private decimals: i32 = 0;
  private term: BigInteger = new BigInteger();
  private increment: BigInteger = new BigInteger();
  /** Null if there is no end. */
  private last: BigInteger | null = null;
  private readonly shown: ByteBuffer = new ByteBuffer();

  protected start(): void {
    this.args = markOperands(this.args);
    const options = parseOptions(this, OPTIONS, Operands.EndOptions);
    const operands = options.operands;
    if (!checkOperands(this, operands, 1, 3)) return;
    const format = options.value("-f");
    if (format) this.parseFormat(format);
    if (format && options.has("-w")) this.failUsage("format string may not be specified when printing equal width strings");
    const one = Bytes.ofByte(Char.One);
    const first = this.parseOperand(operands.length > 1 ? operands[0] : one);
    const increment = this.parseOperand(operands.length > 2 ? operands[1] : one);
    const last = this.parseOperand(operands[operands.length - 1]);
    if (this.hasEnded) return;
    if (increment.integer.digits.isEmpty) return this.failUsage(`invalid Zero increment value: ${quoteValue(operands[1])}`);
    if (first.isInfinite || increment.isInfinite) return this.failUsage("only the last value may be infinite");

    this.separator = options.valueOr("-s", "\n");
    if (options.has("-w")) this.width = max(first.width, last.width);
    this.decimals = max(first.decimals, increment.decimals);
    this.scale = max(this.decimals, last.decimals);
    this.term = first.withDecimals(this.scale);
    this.increment = increment.withDecimals(this.scale);
    if (!last.isInfinite) this.last = last.withDecimals(this.scale);
    if (last.isInfinite ? last.integer.isNegative != increment.integer.isNegative : this.isPastEnd) this.end();
  }

  /** The machine's counts fractions in binary, and they do not add up exactly. */
  protected get suitsMachine(): bool {
    return !this.format && !this.scale;
  }

  protected proceed(): void {
    const last = this.last;
    const isPlain = !this.format && !this.scale && this.width == 1;
    if (isPlain && last && last.isSmall && this.term.isSmall && this.increment.isSmall) this.printSmallTerms(last.value);
    this.printTerm();
    this.term = this.term.plus(this.increment);
    if (this.isPastEnd) {
      this.print("\n");
      this.end();
    } else {
      this.out.add(this.separator);
    }
  }

  private parseFormat(text: Bytes): void {
    const format = new NumberFormat(text);
    const problem = format.parse();
    if (problem) this.fail(`format ${quoteValue(text)} ${problem}`);
    this.format = format;
  }

  private parseOperand(text: Bytes): Decimal {
    const upper = inUpperCase(text);
    const number = parseDecimal(upper);
    if (number) return number;
    const kind = upper.slice(skipSign(upper, 0)).is("NAN") ? quoteValue(Bytes.from("not-a-number")) : "floating point";
    this.failUsage(`invalid ${kind} argument: ${quoteValue(text)}`);
    return new Decimal(new BigInteger());
  }

  private get isPastEnd(): bool {
    const last = this.last;
    const order = last ? this.term.compare(last) : 0;
    return this.increment.isNegative ? order < 0 : order > 0;
  }

  /** The quick way through plain integers. It stops before the last term, or sooner. */
  private printSmallTerms(last: i64): void {
    const increment = this.increment.value;
    const start = this.out.length;
    let term = this.term.value;
    for (let left = (last - term) / increment; left > 0 && this.mayGoOn; left--, term += increment) {
      this.out.addInteger(term).add(this.separator);
    }
    Slice.steps -= (this.out.length - start) >> 7;
    this.term = new BigInteger(Bytes.ofInteger(abs(term)), term < 0);
  }

  private printTerm(): void {
    const format = this.format;
    const out = format ? this.shown : this.out;
    const term = this.term;
    const digits = term.digits;
    const whole = max(digits.length - this.scale, 0);
    if (term.isNegative) out.addByte(Char.Minus);
    out.addRepeated(Char.Zero, max(this.width - i32(term.isNegative), 1) - whole).addSlice(digits, 0, whole);
    if (this.decimals) out.addByte(Char.Dot);
    for (let place = 0; place < this.decimals; place++) out.addByte(max(digits.peek(digits.length - this.scale + place), Char.Zero));
    if (format) format.addTo(this.out, out.take());
  }
}
