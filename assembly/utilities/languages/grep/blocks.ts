import { Char } from "../../../text/ascii";
import { concatenate } from "../../../text/buffer";
import { Bytes, EMPTY } from "../../../text/bytes";
import { Input } from "../../support/input";
import { isPlainText } from "./encoding";

/** Reads as many whole lines as have come. Each has its delimiter, even if the input's last lacked it. */
@final
export class BlockReader {
  /** The lines are the part of `text` from `start` up to `end`. There are none at the end of the input. */
  text: Bytes = EMPTY;
  start: i32 = 0;
  end: i32 = 0;
  /** Of the first byte of `text`, within the input. */
  offset: i64 = 0;
  bytesRead: i64 = 0;
  /** They are known to be ASCII. */
  isPlain: bool = false;
  sawNul: bool = false;
  /** Of the first one, within the input. */
  nulOffset: i64 = 0;
  /** Makes the whole input one block. */
  takesAll: bool = false;
  /** Drops the byte-order mark of UTF-8 from the start. */
  skipsMark: bool = false;
  private chunk: Bytes = EMPTY;
  private isChunkPlain: bool = true;
  private position: i32 = 0;
  private isAtEnd: bool = false;
  /** The start of a line that spans chunks. */
  private pieces: Bytes[] = [];

  /** If `looksForNul`, a NUL ends a line too, so that a binary file does not become one huge line. */
  constructor(readonly input: Input, private readonly delimiter: i32, private readonly looksForNul: bool) {}

  /** False if the step has to wait. */
  next(): bool {
    while (!this.isAtEnd) {
      const first = this.takesAll ? -1 : this.chunk.indexOf(this.delimiter, this.position);
      if (first >= 0) {
        if (this.pieces.length) this.joinPieces(this.chunk.slice(0, this.position = first + 1));
        else this.takeRest();
        return true;
      }
      if (!this.readChunk()) return false;
    }
    const last: Bytes | null = this.pieces.length ? this.pieces[this.pieces.length - 1] : null;
    if (last) this.joinPieces(last.at(last.length - 1) == this.delimiter ? EMPTY : Bytes.ofByte(this.delimiter));
    else this.start = this.end;
    return true;
  }

  private takeRest(): void {
    this.show(this.chunk, this.position, this.chunk.lastIndexOf(this.delimiter) + 1);
    this.position = this.end;
    this.isPlain = this.isChunkPlain;
  }

  private joinPieces(last: Bytes): void {
    this.pieces.push(last);
    const line = concatenate(this.pieces);
    this.pieces = [];
    this.show(line, 0, line.length);
    this.isPlain = false;
  }

  private show(text: Bytes, start: i32, end: i32): void {
    this.offset += this.end - start;
    this.text = text;
    this.start = start;
    this.end = end;
  }

  private readChunk(): bool {
    const read = this.input.read();
    if (!read) return false;
    const chunk = this.skipsMark && read.startsWith("\xef\xbb\xbf") ? read.slice(3) : read;
    this.skipsMark = false;
    if (this.position < this.chunk.length) this.pieces.push(this.chunk.slice(this.position));
    this.isChunkPlain = isPlainText(chunk);
    const hasNul = !this.isChunkPlain && this.looksForNul && chunk.includes(Char.Nul);
    if (hasNul && !this.sawNul) this.nulOffset = this.bytesRead + chunk.indexOf(Char.Nul);
    if (hasNul) this.sawNul = true;
    this.chunk = hasNul ? chunk.withByteReplaced(Char.Nul, this.delimiter) : chunk;
    this.position = 0;
    this.bytesRead += chunk.length;
    this.isAtEnd = read.isEmpty;
    return true;
  }
}
