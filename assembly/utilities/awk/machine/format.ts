// awk's printf, which also writes numbers as CONVFMT and OFMT say.
import { Conversion, Flag, flagOf, NO_PRECISION } from "../../../format/conversion";
import { addFloat } from "../../../format/floats";
import { addSigned, addUnsigned } from "../../../format/integers";
import { LongDouble } from "../../../format/long-double";
import { Char, isOneOf } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { CaseChange, changeCase, characterCount } from "../../../text/characters";
import { Locale } from "../../../text/locale";
import { spendOnBytes } from "../../support/utility";
import { Cell, Kind } from "../values/cell";
import { endOfDigits, parseWhole, widen, wrapToInteger } from "../values/numbers";
import { endOfCharacters } from "./patterns";
import { Runtime } from "./runtime";

export const DEFAULT_NUMBER_FORMAT = "%.6g";
const LETTERS = "dsfgc%iouxXeEFGaA";
/** No field of this size fits in memory, and sums of two still fit an i32. */
const LARGEST_SIZE = (1 << 30) - 1;
const LAST_CODE_POINT: u32 = 0x10ffff;
const REPLACEMENT_CHARACTER = 0xfffd;
const TWO_TO_THE_63: f64 = 9223372036854775808.0;

/** Infinities and NaN always carry a sign, so that they can be read back. */
function spellSpecial(number: f64): Bytes {
  return Bytes.from((reinterpret<i64>(number) < 0 ? "-" : "+") + (isNaN(number) ? "nan" : "inf"));
}

function sizeAt(template: Bytes, at: i32): i32 {
  return min(<i32>parseWhole(template, at), LARGEST_SIZE);
}

/** Every digit of it. */
function spellWhole(number: f64): Bytes {
  const conversion = new Conversion();
  conversion.letter = Char.f;
  conversion.precision = 0;
  const digits = new ByteBuffer();
  addFloat(digits, conversion, widen(number, new LongDouble()));
  return digits.take();
}

function characterOf(value: Cell): Bytes {
  if (value.settledKind == Kind.Text) {
    return value.text.isEmpty ? Bytes.ofByte(Char.Nul) : value.text.slice(0, endOfCharacters(value.text, 0));
  }
  const code = wrapToInteger(value.toNumber());
  const isWide = Locale.utf8 && code > Char.Delete && <u32>code <= LAST_CODE_POINT;
  if (!isWide) return Bytes.ofByte(code);
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return new ByteBuffer().addCodePoint(isSurrogate ? REPLACEMENT_CHARACTER : code).take();
}

@final
export class Formatter {
  readonly result: ByteBuffer = new ByteBuffer();
  private readonly conversion: Conversion = new Conversion();
  private readonly wide: LongDouble = new LongDouble();
  /** From 1, for `%2$s`; otherwise 0. */
  private position: i32 = 0;
  private hasStarWidth: bool = false;

  /** For a number that is not a small integer. */
  spell(runtime: Runtime, number: f64, format: Cell): Bytes {
    if (!isFinite(number)) return spellSpecial(number);
    if (number == trunc(number)) return spellWhole(number);
    const isUsable = format.settledKind == Kind.Text && !this.convertsToText(format.text);
    const value = new Cell();
    value.setNumber(number);
    return this.format(runtime, isUsable ? format.text : Bytes.from(DEFAULT_NUMBER_FORMAT), [value], 0, 1).take();
  }

  /** Makes `result` of the `values` from `first` up to `end`. */
  format(runtime: Runtime, template: Bytes, values: Cell[], first: i32, end: i32): ByteBuffer {
    const result = this.result;
    const conversion = this.conversion;
    let next = first;
    let copied = 0;
    result.length = 0;
    for (let at = template.indexOf(Char.Percent); at >= 0; at = template.indexOf(Char.Percent, at + 1)) {
      const letterAt = this.parse(template, at + 1);
      if (letterAt < 0) continue;
      result.addSlice(template, copied, at);
      at = copied = letterAt;
      if (conversion.letter == Char.Percent) continue;
      copied++;
      const afterStars = next + i32(this.hasStarWidth) + i32(conversion.hasStarPrecision);
      const index = this.position ? first + this.position - 1 : afterStars;
      if (index >= end || afterStars > end) {
        const pointer = new ByteBuffer().addRepeated(Char.Space, letterAt).take();
        runtime.fatal(`not enough arguments to satisfy format string\n\t\`${template}'\n\t${pointer}^ ran out for this one`);
        break;
      }
      if (this.hasStarWidth) this.setWidth(wrapToInteger(values[next++].toNumber()));
      if (conversion.hasStarPrecision) this.setPrecision(wrapToInteger(values[next++].toNumber()));
      if (!this.position) next++;
      this.convert(runtime, values[index]);
    }
    spendOnBytes(result.length + template.length);
    return result.addSlice(template, copied, template.length);
  }

  /** As CONVFMT, `%s` would need CONVFMT again. */
  private convertsToText(template: Bytes): bool {
    for (let at = template.indexOf(Char.Percent); at >= 0; at = template.indexOf(Char.Percent, at + 1)) {
      if (this.parse(template, at + 1) >= 0 && this.conversion.letter == Char.s) return true;
    }
    return false;
  }

  /** Reads what follows a percent sign. Returns where its letter is, or -1 if it is no conversion. */
  private parse(template: Bytes, at: i32): i32 {
    const conversion = this.conversion;
    conversion.reset();
    const digitsEnd = endOfDigits(template, at);
    const hasPosition = digitsEnd > at && template.at(at) != Char.Zero && template.peek(digitsEnd) == Char.Dollar;
    this.position = hasPosition ? sizeAt(template, at) : 0;
    if (hasPosition) at = digitsEnd + 1;
    for (; flagOf(template.peek(at)); at++) conversion.flags |= flagOf(template.at(at));
    this.hasStarWidth = template.peek(at) == Char.Star;
    conversion.width = sizeAt(template, at);
    at = this.hasStarWidth ? at + 1 : endOfDigits(template, at);
    if (template.peek(at) == Char.Dot) {
      conversion.hasStarPrecision = template.peek(++at) == Char.Star;
      conversion.precision = sizeAt(template, at);
      at = conversion.hasStarPrecision ? at + 1 : endOfDigits(template, at);
    }
    while (isOneOf(template.peek(at), "hlLjzt")) at++;
    conversion.letter = template.peek(at);
    return isOneOf(conversion.letter, LETTERS) ? at : -1;
  }

  private setWidth(width: i32): void {
    if (width < 0) this.conversion.flags |= Flag.LeftAlign;
    this.conversion.width = min<u32>(abs(width), LARGEST_SIZE);
  }

  private setPrecision(precision: i32): void {
    this.conversion.precision = precision < 0 ? NO_PRECISION : min(precision, LARGEST_SIZE);
  }

  private convert(runtime: Runtime, value: Cell): void {
    const conversion = this.conversion;
    if (conversion.letter == Char.c) return this.addText(characterOf(value));
    if (conversion.letter != Char.s) return this.addNumber(value.toNumber());
    const text = runtime.textOf(value);
    const isCut = conversion.precision != NO_PRECISION;
    this.addText(isCut ? text.slice(0, endOfCharacters(text, 0, conversion.precision)) : text);
  }

  /** The width counts characters here, and not bytes. */
  private addText(text: Bytes): void {
    const conversion = this.conversion;
    if (conversion.width) conversion.width += text.length - characterCount(text);
    conversion.precision = NO_PRECISION;
    conversion.addText(this.result, text);
  }

  private addNumber(number: f64): void {
    const conversion = this.conversion;
    if (!isFinite(number)) return this.addSpecial(number);
    if (conversion.letter == Char.d || conversion.letter == Char.i) return this.addWhole(number);
    if (isOneOf(conversion.letter, "ouxX")) {
      const fits = number >= -TWO_TO_THE_63 && number < 2 * TWO_TO_THE_63;
      if (fits) return addUnsigned(this.result, conversion, number < 0 ? <u64><i64>number : <u64>number);
      conversion.letter = Char.g; // printf "%x", 1e30 prints 1e+30.
    }
    addFloat(this.result, conversion, widen(number, this.wide));
  }

  /** gawk does not pad these. */
  private addSpecial(number: f64): void {
    const isUpperCase = isOneOf(this.conversion.letter, "AEFGX");
    this.result.add(changeCase(spellSpecial(number), isUpperCase ? CaseChange.Upper : CaseChange.Lower));
  }

  private addWhole(number: f64): void {
    const conversion = this.conversion;
    if (abs(number) < TWO_TO_THE_63) return addSigned(this.result, conversion, <i64>number);
    const magnitude = spellWhole(abs(number));
    const digits = new ByteBuffer().addRepeated(Char.Zero, conversion.precision - magnitude.length).add(magnitude);
    conversion.addNumber(this.result, conversion.signFor(number < 0), "", digits, conversion.precision == NO_PRECISION);
  }
}
