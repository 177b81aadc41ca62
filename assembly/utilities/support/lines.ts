// Reading an input line by line.
import { BLOCK, findByte, firstSet } from "../../runtime/memory";
import { Char } from "../../text/ascii";
import { ByteBuffer, concatenate } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { Input, LARGEST_CHUNK } from "./input";

/** A line without its delimiter, as a part of a block. Its reader uses it again for the next: to keep it, take `text`. */
@final
export class Line {
  block: Bytes = EMPTY;
  start: i32 = 0;
  end: i32 = 0;
  /** Only the last line of an input may lack its delimiter. */
  isTerminated: bool = false;

  @inline get length(): i32 {
    return this.end - this.start;
  }

  get text(): Bytes {
    return this.block.slice(this.start, this.end);
  }

  /** Here and below, offsets count from the start of the line. */
  @inline at(index: i32): i32 {
    return this.block.at(this.start + index);
  }

  @inline indexOf(byte: i32, from: i32 = 0): i32 {
    return findByte(this.block.data + this.start, byte, from, this.length);
  }

  /** The offset of the next `separator`, or the length. Most fields end within a block, which takes no call. */
  @inline endOfField(separator: i32, from: i32): i32 {
    const distance = firstSet(i8x16.eq(v128.load(this.block.data + this.start + from), i8x16.splat(<i8>separator)));
    const found = distance < BLOCK ? from + distance : this.indexOf(separator, from + BLOCK);
    return <i32>min<u32>(found, this.length);
  }

  @inline addTo(buffer: ByteBuffer, from: i32 = 0, to: i32 = this.length): ByteBuffer {
    return buffer.addSlice(this.block, this.start + from, this.start + to);
  }
}

/**
 * A line stays until it is dropped, so a step that needs several can simply be taken again:
 *
 *     if (!left.fill() || !right.fill()) return;
 *     if (left.hasLine) ...
 *     left.drop();
 */
@final
export class LineReader {
  readonly line: Line = new Line();
  /** After `fill`, false means that the input has ended. */
  hasLine: bool = false;
  /** Makes `line` hold as many whole lines as have come, for a utility that searches many at once. */
  takesBlocks: bool = false;
  /** The most that one read takes from the file. */
  mostBytes: i32 = LARGEST_CHUNK;
  private isAtEnd: bool = false;
  private chunk: Bytes = EMPTY;
  private position: i32 = 0;
  /** The start of a line that spans chunks. */
  private pieces: Bytes[] = [];

  constructor(readonly input: Input, /** It may change between lines. */ public delimiter: i32 = Char.Newline) {}

  /** False if the step has to wait. */
  fill(): bool {
    while (!this.hasLine && !this.isAtEnd) {
      const end = this.chunk.indexOf(this.delimiter, this.position);
      if (end >= 0) this.takeUpTo(end);
      else if (!this.readMore()) return false;
    }
    return true;
  }

  @inline drop(): void {
    this.hasLine = false;
  }

  /** Leaves a seekable input just after the present line, as `sed q` does. */
  giveBack(): void {
    if (this.input.seekBy(this.position - this.chunk.length)) this.position = this.chunk.length;
  }

  private takeUpTo(end: i32): void {
    const chunk = this.chunk;
    if (this.pieces.length) {
      this.pieces.push(chunk.slice(this.position, end));
      this.showPieces(true);
    } else {
      if (this.takesBlocks) end = chunk.lastIndexOf(this.delimiter);
      this.show(chunk, this.position, end, true);
    }
    this.position = end + 1;
  }

  private readMore(): bool {
    const chunk = this.input.read(this.mostBytes);
    if (!chunk) return false;
    if (this.position < this.chunk.length) this.pieces.push(this.chunk.slice(this.position));
    this.chunk = chunk;
    this.position = 0;
    this.isAtEnd = chunk.isEmpty;
    if (this.isAtEnd && this.pieces.length) this.showPieces(false);
    return true;
  }

  private showPieces(isTerminated: bool): void {
    const text = concatenate(this.pieces);
    this.pieces = [];
    this.show(text, 0, text.length, isTerminated);
  }

  @inline private show(block: Bytes, start: i32, end: i32, isTerminated: bool): void {
    const line = this.line;
    line.block = block;
    line.start = start;
    line.end = end;
    line.isTerminated = isTerminated;
    this.hasLine = true;
  }
}
