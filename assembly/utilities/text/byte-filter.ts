import { Bytes } from "../../text/bytes";
import { ChunkFilter } from "../support/filter";
import { Input } from "../support/input";
import { spendOnBytes } from "../support/utility";

/** Looking at a byte by itself costs as much as copying this many. */
const COST_OF_BYTE = 4;

/** A filter that takes its input a byte at a time, and may print any amount for each. */
export abstract class ByteFilter extends ChunkFilter {
  private nextByte: i32 = 0;

  /** It cannot wait. */
  protected abstract takeByte(byte: i32): void;

  protected takeChunk(chunk: Bytes, _input: Input): void {
    const start = this.nextByte;
    let at = start;
    while (at < chunk.length && this.mayGoOn) this.takeByte(chunk.at(at++));
    spendOnBytes(COST_OF_BYTE * (at - start));
    this.nextByte = at < chunk.length ? at : 0;
    if (at < chunk.length) this.again();
  }
}
