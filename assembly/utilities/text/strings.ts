import { CInteger } from "../../format/integers";
import { Errno } from "../../system/errno";
import { Char, isSpace } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { parseChoice } from "../support/arguments";
import { Input } from "../support/input";
import { parseOptions } from "../support/options";
import { ByteFilter } from "./byte-filter";
import { addRightAligned, inRadix, radixOf } from "./figures";
import { isPrintable } from "./letters";
import { expandBareNumbers } from "./option-values";

/** Files are always scanned whole, which is what -a asks for. */
const OPTIONS = [
  "-a --all | no effect",
  "-f --print-file-name | show file names",
  "-w --include-all-whitespace | newlines are text too",
  "-n --bytes= | least length",
  "-o | like -t o",
  "-t --radix= | show offsets: d, o or x",
  "-s --output-separator= | output delimiter",
  "--help -h | show this help",
  "--version -v -V | show the version",
];
const OFFSET_WIDTH = 7;

@final
export class Strings extends ByteFilter {
  private leastLength: i64 = 0;
  private takesAllSpaces: bool = false;
  private showsNames: bool = false;
  /** 0 if offsets are not shown. */
  private radix: i32 = 0;
  private separator: Bytes = EMPTY;

  private label: string = "";
  private offset: i64 = 0;
  private isPrinting: bool = false;
  /** The start of a run that is still too short to print. */
  private readonly run: ByteBuffer = new ByteBuffer();

  get original(): string {
    return "GNU Binutils 2.40";
  }

  protected start(): void {
    expandBareNumbers(this, "-n");
    const options = parseOptions(this, OPTIONS);
    const least = options.valueOr("-n", "4");
    const integer = new CInteger();
    if (integer.parse(least, true) < least.length || integer.value < 1) this.fail(`invalid minimum string length ${least}`);
    this.leastLength = integer.value;
    if (options.has("-t") || options.has("-o")) {
      this.radix = radixOf(parseChoice(this, options.valueOr("-t", "o"), "--radix", ["d", "o", "x"]).charCodeAt(0));
    }
    this.takesAllSpaces = options.has("-w");
    this.showsNames = options.has("-f");
    this.separator = options.valueOr("-s", "\n");
    this.operands = options.operands;
  }

  inputFailed(input: Input): void {
    if (input.errno == Errno.ENOENT) this.complain(`'${input.name}': No such file`);
    else this.check(input.errno, input.name.toString());
  }

  protected beginInput(input: Input): void {
    if (this.showsNames) this.label = input.isStandard ? "{standard input}: " : `${input.name}: `;
    this.offset = 0;
  }

  protected takeByte(byte: i32): void {
    this.offset++;
    if (!isPrintable(byte) && byte != Char.Tab && !(this.takesAllSpaces && isSpace(byte))) this.endRun();
    else if (this.isPrinting) this.out.addByte(byte);
    else if (this.run.addByte(byte).length == this.leastLength) this.beginPrinting();
  }

  protected endInput(_input: Input): void {
    this.endRun();
  }

  private beginPrinting(): void {
    this.print(this.label);
    if (this.radix) addRightAligned(this.out, inRadix(this.offset - this.run.length, this.radix), OFFSET_WIDTH).addByte(Char.Space);
    this.out.addRaw(this.run.data, this.run.length);
    this.isPrinting = true;
  }

  private endRun(): void {
    if (this.isPrinting) this.out.add(this.separator);
    this.isPrinting = false;
    this.run.length = 0;
  }
}
