// The types that od shows its input as.
import { Conversion } from "../../format/conversion";
import { addFloat } from "../../format/floats";
import { LongDouble } from "../../format/long-double";
import { Slice } from "../../runtime/budget";
import { Char, isOneOf, positionAmong } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";
import { endOfDigits, valueOfDigits } from "../support/arguments";
import { quoteValue } from "../support/quoting";
import { Utility } from "../support/utility";
import { toDouble, toLongDouble } from "./doubles";
import { addInRadix, inRadix, radixOf } from "./figures";
import { isPrintable } from "./letters";

/** Three columns for each. */
const CONTROL_NAMES = "nulsohstxetxeotenqackbel bs ht nl vt ff cr so sidledc1dc2dc3dc4naksynetbcan emsubesc fs gs rs us sp";
/** So many tell any two doubles apart. */
const MOST_DIGITS = 17;
/** Those of a long double's mantissa that a double lacks. */
const EXTRA_BITS = 0x7ff;
const HALFWAY = 0x400;
const STEPS_FOR_FLOAT = 8;

function addNamedCharacter(out: ByteBuffer, byte: i32): void {
  if (byte <= Char.Space) out.addText(CONTROL_NAMES.slice(3 * byte, 3 * byte + 3));
  else if (byte == Char.Delete) out.addText("del");
  else out.addByte(byte);
}

function addCharacter(out: ByteBuffer, byte: i32): void {
  if (isPrintable(byte)) out.addByte(byte);
  else if (byte == Char.Nul) out.addText("\\0");
  else if (byte >= Char.Bell && byte <= Char.Return) out.addByte(Char.Backslash).addByte("abtnvfr".charCodeAt(byte - Char.Bell));
  else addInRadix(out, byte, 8, 3);
}

/**
 * The double nearest to a decimal of that many `digits`. Parsing has rounded once already, perhaps to a point halfway between
 * two doubles. The further digits of that point then tell on which side the decimal lay.
 */
function nearestDouble(text: Bytes, digits: i32): f64 {
  const number = new LongDouble();
  number.parse(text);
  if ((number.mantissa & EXTRA_BITS) != HALFWAY) return toDouble(number);
  const conversion = new Conversion();
  const printed = new ByteBuffer();
  conversion.letter = Char.e;
  conversion.precision = 2 * MOST_DIGITS;
  addFloat(printed, conversion, number);
  const rest = printed.slice(printed.indexOf(Char.Dot) + digits, printed.indexOf(Char.e));
  if (rest.at(0) == Char.Nine) number.mantissa++;
  else if (rest.count(Char.Zero) < rest.length) number.mantissa--;
  return toDouble(number);
}

/** With the fewest digits that read back as the same value. */
function addShortestFloat(out: ByteBuffer, value: f64, isSingle: bool): void {
  const exact = toLongDouble(value);
  const conversion = new Conversion();
  const isDenormal = abs(value) < (isSingle ? <f64>f32.MIN_NORMAL_VALUE : f64.MIN_NORMAL_VALUE);
  conversion.letter = Char.g;
  for (conversion.precision = isDenormal ? 1 : isSingle ? 6 : 15; ; conversion.precision++) {
    Slice.steps -= STEPS_FOR_FLOAT;
    out.length = 0;
    addFloat(out, conversion, exact);
    const readBack = nearestDouble(out.slice(0, out.length), conversion.precision);
    if (!isFinite(value) || (isSingle ? <f64><f32>readBack : readBack) == value || conversion.precision == MOST_DIGITS) return;
  }
}

@final
export class DumpType {
  /** Of a value, with the space before it. */
  readonly width: i32;

  /** `kind` is its letter, and `size` is in bytes. */
  constructor(private readonly kind: i32, readonly size: i32, readonly showsText: bool) {
    const largest = u64.MAX_VALUE >> (64 - 8 * size);
    if (kind == Char.a || kind == Char.c) this.width = 4;
    else if (kind == Char.f) this.width = size == 4 ? 16 : 25;
    else this.width = 1 + (kind == Char.d ? 1 + inRadix(largest >> 1, 10).length : inRadix(largest, radixOf(kind)).length);
  }

  /** Makes `cell` hold the value of these bits. */
  show(cell: ByteBuffer, bits: u64): void {
    const kind = this.kind;
    const unused = 64 - 8 * this.size;
    cell.length = 0;
    if (kind == Char.a) addNamedCharacter(cell, <i32>bits & 0x7f);
    else if (kind == Char.c) addCharacter(cell, <i32>bits);
    else if (kind == Char.f) addShortestFloat(cell, unused ? <f64>reinterpret<f32>(<u32>bits) : reinterpret<f64>(bits), unused != 0);
    else if (kind == Char.d) cell.addInteger(<i64>bits << unused >> unused);
    else addInRadix(cell, bits, radixOf(kind), kind == Char.u ? 1 : this.width - 1);
  }
}

/** Adds those of a string such as `x1zdL`. */
export function parseTypes(owner: Utility, text: Bytes, types: DumpType[]): void {
  for (let at = 0; at < text.length; ) {
    const kind = text.at(at++);
    if (!isOneOf(kind, "acdouxf")) return owner.fail(`invalid character '${Bytes.ofByte(kind)}' in type string ${quoteValue(text)}`);
    const isFloat = kind == Char.f;
    let size: i64 = 1;
    if (kind != Char.a && kind != Char.c) {
      const named = positionAmong(text.peek(at), isFloat ? "FD" : "CSIL");
      const end = named < 0 ? endOfDigits(text, at) : at + 1;
      size = named >= 0 ? (isFloat ? 4 : 1) << named : end > at ? valueOfDigits(text, at, end) : isFloat ? 8 : 4;
      at = end;
    }
    if (popcnt(size) != 1 || size > 8 || (isFloat && size < 4)) {
      const type = `${Bytes.ofInteger(size)}-byte ${isFloat ? "floating point" : "integral"} type`;
      return owner.fail(`invalid type string ${quoteValue(text)};\nthis system doesn't provide a ${type}`);
    }
    const showsText = text.peek(at) == Char.z;
    at += i32(showsText);
    types.push(new DumpType(kind, <i32>size, showsText));
  }
}
