import { CInteger } from "../../format/integers";
import { Char, isDigit, isNamePart } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { addBitDigits } from "../../text/numbers";
import { checkOperands } from "../support/arguments";
import { Input } from "../support/input";
import { Options, parseOptions } from "../support/options";
import { Output } from "../support/output";
import { addInRadix, addSpaces, clampSize } from "./figures";
import { addDotted, inUpperCase } from "./letters";
import { RowFilter } from "./row-filter";
import { DumpReverter, PlainReverter } from "./xxd-revert";

const OPTIONS = [
  "[OPTION]... [INPUT [OUTPUT]]",
  "-b --bits | binary digits",
  "-c --cols= | bytes per line",
  "-d | decimal offsets",
  "-e | little-endian",
  "-g --groupsize= | bytes per group",
  "-i --include | as a C array",
  "-l --len= | bytes to read",
  "-n --name= | name for -i",
  "-C --capitalize | that name in upper case",
  "-o --offset= | add to offsets",
  "-p --ps --plain --postscript | only digits",
  "-r --revert | from dump to bytes",
  "-s --seek= | bytes to skip",
  "-u | upper case",
  "--help -h | show this help",
  "--version -v | show the version",
];
const LONG_WITH_ONE_DASH = [
  "-bits", "-cols", "-groupsize", "-include", "-len", "-name", "-ps", "-plain", "-postscript", "-revert", "-seek",
];
const MOST_COLUMNS = 256;
/** `-p -c 0` */
const ONE_LINE = i64.MAX_VALUE;
const PLAIN_COLUMNS = 30;
const ADDRESS_WIDTH = 8;

const enum Status { BadInput = 2, BadOutput, CannotSeek }
const enum Style { Dump, Plain, Include }

function numberOf(options: Options, option: string, fallback: i64): i64 {
  const text = options.value(option);
  if (!text) return fallback;
  const integer = new CInteger();
  integer.parse(text, true);
  return integer.value;
}

function asIdentifier(name: Bytes): Bytes {
  const identifier = new ByteBuffer().addText(isDigit(name.peek(0)) ? "__" : "");
  for (let at = 0; at < name.length; at++) identifier.addByte(isNamePart(name.at(at)) ? name.at(at) : Char.Underscore);
  return identifier.take();
}

@final
export class Xxd extends RowFilter {
  private style: Style = Style.Dump;
  private reverts: bool = false;
  private columns: i64 = 0;
  private groupLength: i32 = 1;
  private digitsInByte: i32 = 2;
  private isLittleEndian: bool = false;
  private isUpperCase: bool = false;
  private capitalizes: bool = false;
  private addressRadix: i32 = 16;
  private firstAddress: i64 = 0;
  /** The name of the array in C, if it is to be declared. */
  private variable: Bytes = EMPTY;
  private outputFile: Output | null = null;

  private size: i64 = 0;

  get original(): string {
    return "xxd 2022-01-14";
  }

  protected start(): void {
    const args = this.args;
    for (let i = 0; i < args.length; i++) if (LONG_WITH_ONE_DASH.includes(args[i].toString())) args[i] = Bytes.from(`-${args[i]}`);
    const options = parseOptions(this, OPTIONS);
    const names = options.operands;
    checkOperands(this, names, 0, 2);
    this.reverts = options.has("-r");
    this.style = options.has("-i") ? Style.Include : options.has("-p") ? Style.Plain : Style.Dump;
    if (this.reverts) this.style = options.has("-p") ? Style.Plain : Style.Dump;
    this.chooseLayout(options);
    this.toSkip = numberOf(options, "-s", 0);
    this.toRead = max<i64>(numberOf(options, "-l", i64.MAX_VALUE), 0);
    this.firstAddress = numberOf(options, "-o", 0);
    const source = names.length && !names[0].is("-") ? names[0] : EMPTY;
    if (this.style == Style.Include) this.variable = asIdentifier(options.valueOr("-n", source.toString()));
    if (this.capitalizes) this.variable = inUpperCase(this.variable);
    if (names.length > 1 && !names[1].is("-")) this.outputFile = new Output(this, names[1]);
    this.operands = names.slice(0, 1);
  }

  inputFailed(input: Input): void {
    this.check(input.errno, input.name.toString());
    this.abandon(Status.BadInput);
  }

  outputFailed(output: Output): void {
    this.check(output.errno, output == this.outputFile ? output.name.toString() : "write error");
    this.abandon(Status.BadOutput);
  }

  protected beginInput(input: Input): void {
    const output = this.output;
    if (!output.open()) return;
    if (this.reverts) {
      if (this.style == Style.Plain) this.perform(new PlainReverter(input, output));
      else this.perform(new DumpReverter(this, input, output, this.rowLength));
      return this.skipRest();
    }
    const status = input.status;
    if (this.toSkip < 0 && status) this.toSkip += status.size;
    if (this.toSkip < 0) return this.fail("Sorry, cannot seek.", Status.CannotSeek);
    this.firstAddress += this.toSkip;
    if (!this.variable.isEmpty) output.buffer.addText(`unsigned char ${this.variable}[] = {\n`);
    super.beginInput(input);
  }

  protected takeRow(row: Bytes): void {
    const out = this.output.buffer;
    if (this.style == Style.Dump) this.addDumpLine(out, row);
    for (let at = 0; at < row.length && this.style != Style.Dump; at++) {
      const position = this.size + at;
      if (this.style == Style.Include) {
        out.addText(position % this.columns ? ", " : position ? ",\n  " : "  ");
        out.addText(this.isUpperCase ? "0X" : "0x");
      }
      this.addDigits(out, row.at(at));
      if (this.style == Style.Plain && (position + 1) % this.columns == 0) out.addByte(Char.Newline);
    }
    this.size += row.length;
  }

  protected endRows(): void {
    if (this.reverts) return;
    const out = this.output.buffer;
    const isInArray = this.style == Style.Include && this.size > 0;
    const isInLine = isInArray || (this.style == Style.Plain && this.size % this.columns != 0);
    if (isInLine || (this.columns == ONE_LINE && !this.size)) out.addByte(Char.Newline);
    if (this.variable.isEmpty) return;
    const suffix = this.capitalizes ? "_LEN" : "_len";
    out.addText(`};\nunsigned int ${this.variable}${suffix} = ${Bytes.ofInteger(this.size)};\n`);
  }

  private get output(): Output {
    return this.outputFile ? this.outputFile! : this.stdout;
  }

  private chooseLayout(options: Options): void {
    const showsBits = options.has("-b");
    const asked = numberOf(options, "-c", 0);
    if (asked < 0 || (asked > MOST_COLUMNS && !options.has("-p") && !options.has("-i"))) {
      this.fail(`invalid number of columns (max. ${Bytes.ofInteger(MOST_COLUMNS)}).`);
    }
    const usual = options.has("-p") ? PLAIN_COLUMNS : options.has("-i") ? 12 : showsBits ? 6 : 16;
    this.columns = asked ? asked : this.style == Style.Plain && options.has("-c") ? ONE_LINE : usual;
    this.rowLength = <i32>min<i64>(this.columns, MOST_COLUMNS);
    this.isLittleEndian = options.has("-e");
    const group = numberOf(options, "-g", showsBits ? 1 : this.isLittleEndian ? 4 : 2);
    this.groupLength = group > 0 ? min(clampSize(group), this.rowLength) : this.rowLength;
    if (showsBits && this.style == Style.Dump) this.digitsInByte = 8;
    this.isUpperCase = options.has("-u");
    this.capitalizes = options.has("-C");
    if (options.has("-d")) this.addressRadix = 10;
  }

  private addDigits(out: ByteBuffer, byte: i32): void {
    addBitDigits(out, byte, 8 / this.digitsInByte, this.digitsInByte, this.isUpperCase);
  }

  private addDumpLine(out: ByteBuffer, row: Bytes): void {
    const group = this.groupLength;
    const start = addInRadix(out, this.firstAddress + this.size, this.addressRadix, ADDRESS_WIDTH).addByte(Char.Colon).length;
    for (let from = 0; from < row.length; from += group) {
      const length = min(group, row.length - from);
      addSpaces(out, 1 + (this.isLittleEndian ? (group - length) * this.digitsInByte : 0));
      for (let i = 0; i < length; i++) this.addDigits(out, row.at(from + (this.isLittleEndian ? length - 1 - i : i)));
    }
    const fullWidth = this.rowLength * this.digitsInByte + (this.rowLength + group - 1) / group;
    addSpaces(out, fullWidth - (out.length - start)).addText("  ");
    addDotted(out, row).addByte(Char.Newline);
  }
}
