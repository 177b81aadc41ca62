import { IntegerList } from "../../../pattern/lists";
import { copyBytes, findByte } from "../../../runtime/memory";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes, EMPTY } from "../../../text/bytes";
import { clampSize } from "../figures";

/** The column that holds the lines themselves. Each key has one after it. */
export const WHOLE_LINE = 0;
/** An address, and a byte for the length. */
const SPAN_BYTES = 5;
/** In place of a length that is no less. The address is then a position in `longSpans`. */
const LONG = 0xff;
const SMALLEST_STORE = 256;
const LARGEST_STORE = 65536;

/** Where the text of each line and of each of its keys lies. An object for each would take several times the memory. */
@final
export class Spans {
  private readonly table: Bytes;
  /** An address and a length for each. */
  private readonly longSpans: IntegerList = new IntegerList();
  /** Whatever the table points into, for the collector to see. */
  private readonly owners: Bytes[] = [];
  /** Holds the keys that are no part of their line. */
  private keyStore: Bytes = EMPTY;
  private stored: i32 = 0;

  constructor(lines: i64, private readonly columns: i32) {
    this.table = Bytes.allocate(clampSize(lines * columns * SPAN_BYTES));
  }

  /** The last line of `block` lacks its delimiter. Returns the number of the line that follows. */
  addLines(line: i32, block: Bytes, delimiter: i32): i32 {
    this.owners.push(block);
    for (let start = 0; start <= block.length; line++) {
      const found = findByte(block.data, delimiter, start, block.length);
      const end = found < 0 ? block.length : found;
      this.set(line, WHOLE_LINE, block.data + start, end - start);
      start = end + 1;
    }
    return line;
  }

  setToPartOfLine(line: i32, column: i32, start: i32, end: i32): void {
    this.set(line, column, this.dataOf(line, WHOLE_LINE, this.lengthOf(line, WHOLE_LINE)) + start, end - start);
  }

  setToCopy(line: i32, column: i32, key: ByteBuffer): void {
    if (key.length > this.keyStore.length - this.stored) {
      this.keyStore = Bytes.allocate(max(key.length, min(2 * this.keyStore.length + SMALLEST_STORE, LARGEST_STORE)));
      this.owners.push(this.keyStore);
      this.stored = 0;
    }
    copyBytes(this.keyStore.data + this.stored, key.data, key.length);
    this.set(line, column, this.keyStore.data + this.stored, key.length);
    this.stored += key.length;
  }

  @inline lengthOf(line: i32, column: i32): i32 {
    const span = this.addressOf(line, column);
    const length = <i32>load<u8>(span, 4);
    return length < LONG ? length : this.longSpans.at(load<i32>(span) + 1);
  }

  textOf(line: i32, column: i32): Bytes {
    const length = this.lengthOf(line, column);
    return Bytes.copyOf(this.dataOf(line, column, length), length);
  }

  @inline addLineTo(buffer: ByteBuffer, line: i32): ByteBuffer {
    const length = this.lengthOf(line, WHOLE_LINE);
    return buffer.addRaw(this.dataOf(line, WHOLE_LINE, length), length);
  }

  /** The four bytes from `offset` on as a number that orders as they do, with zeros past the end. */
  @inline fourBytesOf(line: i32, column: i32, length: i32, offset: i32): u32 {
    const left = length - offset;
    if (left <= 0) return 0;
    const bytes = bswap<u32>(load<u32>(this.dataOf(line, column, length) + offset));
    return left >= 4 ? bytes : bytes & ~(u32.MAX_VALUE >> 8 * left);
  }

  @inline private addressOf(line: i32, column: i32): usize {
    return this.table.data + (line * this.columns + column) * SPAN_BYTES;
  }

  @inline private dataOf(line: i32, column: i32, length: i32): usize {
    const data = load<usize>(this.addressOf(line, column));
    return length < LONG ? data : <usize>this.longSpans.at(<i32>data);
  }

  @inline private set(line: i32, column: i32, data: usize, length: i32): void {
    const span = this.addressOf(line, column);
    store<usize>(span, length < LONG ? data : this.addLong(data, length));
    store<u8>(span, min(length, LONG), 4);
  }

  private addLong(data: usize, length: i32): usize {
    this.longSpans.push(<i32>data);
    this.longSpans.push(length);
    return this.longSpans.length - 2;
  }
}
