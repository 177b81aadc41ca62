import { CInteger } from "../../format/integers";
import { Slice } from "../../runtime/budget";
import { isSpace } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { parseCount } from "../support/arguments";
import { parseOptions } from "../support/options";
import { DumpFormats, DumpUnit } from "./hexdump-format";
import { RowFilter } from "./row-filter";

const OPTIONS = [
  "-b --one-byte-octal | bytes in octal",
  "-c --one-byte-char | bytes as characters",
  "-d --two-bytes-decimal | pairs of bytes in decimal",
  "-o --two-bytes-octal | pairs of bytes in octal",
  "-x --two-bytes-hex | pairs of bytes in hexadecimal",
  "-C --canonical | bytes in hexadecimal, and as text",
  "-e --format= | a format, such as '16/1 \"%02x\" \"\\n\"'",
  "-n --length= | read at most this many bytes",
  "-s --skip= | skip this many bytes",
  "-v --no-squeezing | show repeated lines",
  "--help -h | show this help",
  "--version -V | show the version",
];
/** What the first five options show after the offset. */
const COLUMNS = ['16/1 "%03o "', '16/1 "%3_c "', '8/2 "  %05u "', '8/2 " %06o "', '8/2 "   %04x "'];
const CANONICAL = ['"%08_Ax\n"', '"%08_ax  " 8/1 "%02x " "  " 8/1 "%02x "', '"  |" 16/1 "%_p" "|\n"'];

@final
export class Hexdump extends RowFilter {
  private readonly formats: DumpFormats = new DumpFormats(this);
  private squeezes: bool = false;
  private skipped: i64 = 0;
  private offset: i64 = 0;
  private previous: Bytes = EMPTY;
  private isRepeating: bool = false;

  get original(): string {
    return "util-linux 2.38.1";
  }

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    const formats = this.formats;
    for (let i = 0; i < options.given.length; i++) {
      const option = options.given[i];
      if (option.is("-e")) formats.add(option.value!);
      for (let n = 0; option.is("-C") && n < CANONICAL.length; n++) formats.add(Bytes.from(CANONICAL[n]));
      for (let n = 0; n < COLUMNS.length; n++) if (option.is(OPTIONS[n].slice(0, 2))) this.addColumns(COLUMNS[n]);
    }
    if (!formats.units.length && !formats.closing) this.addColumns('8/2 "%04x "');
    formats.complete();
    this.rowLength = max(formats.blockSize, 1);
    this.toSkip = this.skipped = this.parseOffset(options.valueOr("-s", "0"), "offset");
    if (options.has("-n")) this.toRead = this.parseOffset(options.value("-n")!, "length");
    if (!formats.blockSize) this.toRead = 0;
    this.squeezes = !options.has("-v");
    this.operands = options.operands;
  }

  private addColumns(columns: string): void {
    this.formats.add(Bytes.from('"%07_Ax\n"'));
    this.formats.add(Bytes.from(`"%07_ax " ${columns} "\n"`));
  }

  private parseOffset(text: Bytes, what: string): i64 {
    const integer = new CInteger();
    const isPlain = text.startsWith("0") && integer.parse(text, true) == text.length;
    return isPlain ? integer.value : parseCount(this, text, `failed to parse ${what}`);
  }

  protected takeRow(row: Bytes): void {
    const isRepeat = this.squeezes && row.equals(this.previous);
    if (isRepeat && !this.isRepeating) this.print("*\n");
    const units = this.formats.units;
    for (let i = 0, at = 0; i < units.length && !isRepeat; i++) {
      at = this.addUnit(units[i], row, units[i].isFirst ? 0 : at);
    }
    this.isRepeating = isRepeat;
    this.previous = row;
    this.offset += row.length;
  }

  protected endRows(): void {
    const closing = this.formats.closing;
    this.skipped -= this.toSkip;
    if (closing && this.skipped + this.offset) this.addUnit(closing, EMPTY, 0);
  }

  /** Returns where in the row it ends. */
  private addUnit(unit: DumpUnit, row: Bytes, at: i32): i32 {
    const fields = unit.fields;
    for (let round = max(unit.count, 1); round > 0; round--) {
      for (let i = 0; i < fields.length; i++) {
        fields[i].add(this.out, row, at, this.skipped + this.offset + at);
        at += fields[i].size;
      }
      Slice.steps -= 1 + (fields.length >> 1);
    }
    // The last of several rounds leaves out a final blank.
    const endsInText = fields.length > 0 && !fields[fields.length - 1].directive.conversion.letter;
    if (unit.count > 1 && endsInText && isSpace(this.out.last)) this.out.length--;
    return at;
  }
}
