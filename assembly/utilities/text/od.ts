import { CInteger } from "../../format/integers";
import { Slice } from "../../runtime/budget";
import { Char, isOneOf } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { NOT_A_SIZE, parseChoice, parseSize } from "../support/arguments";
import { Input } from "../support/input";
import { Options, parseOptions } from "../support/options";
import { addInRadix, addSpaces, clampSize, radixOf } from "./figures";
import { addDotted } from "./letters";
import { DumpType, parseTypes } from "./od-types";
import { RowFilter } from "./row-filter";

const OPTIONS = [
  "-A --address-radix= | d, o, x or n",
  "--endian= | big or little",
  "-j --skip-bytes= | bytes to skip",
  "-N --read-bytes= | bytes to read",
  "-t --format= | type, as x1z",
  "-v --output-duplicates | show repeated lines",
  "-w --width=? | bytes per line",
  "-a | like -t a",
  "-b | like -t o1",
  "-c | like -t c",
  "-d | like -t u2",
  "-f | like -t f4",
  "-i | like -t d4",
  "-l | like -t d8",
  "-o | like -t o2",
  "-s | like -t d2",
  "-x -h | like -t x2",
];
/** Options that stand for a type, each followed by it. */
const SHORTHANDS = ["-a", "a", "-b", "o1", "-c", "c", "-d", "u2", "-f", "f4", "-i", "d4", "-l", "d8", "-o", "o2", "-s", "d2", "-x", "x2"];
const VALUES_IN_STEP = 16;

@final
export class Od extends RowFilter {
  private readonly types: DumpType[] = [];
  private isBigEndian: bool = false;
  private showsDuplicates: bool = false;
  private addressRadix: i32 = 8;
  /** 0 if there are no addresses. */
  private addressWidth: i32 = 0;
  /** That of the widest type. The others are stretched to it, so that their values line up. */
  private lineWidth: i64 = 0;

  private hasOpened: bool = false;
  private offset: i64 = 0;
  private previousRow: Bytes = EMPTY;
  private isInDuplicates: bool = false;
  /** How far the present row has come. */
  private printedTypes: i32 = 0;
  private printedValues: i32 = 0;
  private column: i64 = 0;
  private readonly cell: ByteBuffer = new ByteBuffer();

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    this.isBigEndian = parseChoice(this, options.valueOr("--endian", "little"), "--endian", ["big", "little"]) == "big";
    this.chooseTypes(options);
    const radix = options.valueOr("-A", "o").slice(0, 1);
    if (!isOneOf(radix.peek(0), "doxn")) this.fail(`invalid output address radix '${radix}'; it must be one character from [doxn]`);
    this.addressRadix = radixOf(radix.peek(0));
    this.addressWidth = radix.is("n") ? 0 : radix.is("x") ? 6 : 7;
    this.offset = this.toSkip = this.parseAmount(options, "-j", 0);
    this.toRead = this.parseAmount(options, "-N", i64.MAX_VALUE);
    this.chooseWidth(this.parseAmount(options, "-w", options.has("-w") ? 32 : 16));
    this.showsDuplicates = options.has("-v");
    this.operands = options.operands;
  }

  protected beginInput(input: Input): void {
    this.hasOpened = true;
    super.beginInput(input);
  }

  protected takeRow(row: Bytes): void {
    const isDuplicate = !this.showsDuplicates && row.equals(this.previousRow);
    if (isDuplicate && !this.isInDuplicates) this.print("*\n");
    for (; this.printedTypes < this.types.length && !isDuplicate; this.printedTypes++) {
      if (!this.printValues(row, this.types[this.printedTypes])) return this.again();
    }
    this.printedTypes = 0;
    this.isInDuplicates = isDuplicate;
    this.previousRow = row;
    this.offset += row.length;
  }

  protected endRows(): void {
    if (!this.hasOpened) return;
    if (this.toSkip) return this.fail("cannot skip past end of combined input");
    this.printAddress();
    if (this.addressWidth) this.print("\n");
  }

  private chooseTypes(options: Options): void {
    for (let i = 0; i < options.given.length; i++) {
      const option = options.given[i];
      if (option.is("-t")) parseTypes(this, option.value!, this.types);
      for (let n = 0; n < SHORTHANDS.length; n += 2) {
        if (option.is(SHORTHANDS[n])) parseTypes(this, Bytes.from(SHORTHANDS[n + 1]), this.types);
      }
    }
    if (!this.types.length) parseTypes(this, Bytes.from("o2"), this.types);
  }

  private parseAmount(options: Options, option: string, fallback: i64): i64 {
    const text = options.value(option);
    if (!text) return fallback;
    const integer = new CInteger();
    const amount = text.startsWith("0") && integer.parse(text, true) == text.length ? integer.value : parseSize(text);
    if (amount == NOT_A_SIZE) this.fail(`invalid ${option} argument '${text}'`);
    return max<i64>(amount, 0);
  }

  private chooseWidth(asked: i64): void {
    const types = this.types;
    let unit = 1;
    for (let i = 0; i < types.length; i++) unit = max(unit, types[i].size);
    const isValid = asked > 0 && asked % unit == 0;
    if (!isValid) this.warn(`warning: invalid width ${Bytes.ofInteger(asked)}; using ${Bytes.ofInteger(unit)} instead`);
    this.rowLength = isValid ? clampSize(asked) : unit;
    for (let i = 0; i < types.length; i++) this.lineWidth = max(this.lineWidth, <i64>types[i].width * (this.rowLength / types[i].size));
  }

  private printAddress(): void {
    if (this.addressWidth) addInRadix(this.out, this.offset, this.addressRadix, this.addressWidth);
  }

  /** False if that takes another step. */
  private printValues(row: Bytes, type: DumpType): bool {
    const out = this.out;
    const fields = <i64>(this.rowLength / type.size);
    const slack = this.lineWidth - fields * type.width;
    if (!this.printedValues) {
      if (this.printedTypes) addSpaces(out, this.addressWidth);
      else this.printAddress();
      this.column = 0;
    }
    for (let at = this.printedValues * type.size; at < row.length; at += type.size) {
      const field = <i64>++this.printedValues;
      const end = field * type.width + slack - slack * (fields - field) / fields;
      type.show(this.cell, this.bitsAt(row, at, type.size));
      addSpaces(out, end - this.column - this.cell.length).addRaw(this.cell.data, this.cell.length);
      this.column = max(end, this.column + this.cell.length);
      if (field % VALUES_IN_STEP == 0 && --Slice.steps <= 0) return false;
    }
    if (type.showsText) addDotted(addSpaces(out, this.lineWidth - this.column).addText("  >"), row).addByte(Char.Less);
    this.print("\n");
    this.printedValues = 0;
    return true;
  }

  /** Zeros follow the last byte. */
  private bitsAt(row: Bytes, at: i32, size: i32): u64 {
    let bits: u64 = 0;
    for (let i = 0; i < size; i++) bits = bits << 8 | <u64>max(row.peek(this.isBigEndian ? at + i : at + size - 1 - i), 0);
    return bits;
  }
}
