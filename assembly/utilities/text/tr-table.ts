import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";

const BYTE_VALUES = 256;
/** Where each of the three tables starts. */
const enum Table { Replacement = 0, IsKept = BYTE_VALUES, IsSqueezed = 2 * BYTE_VALUES }

/** What tr does with each byte. The loops have no branches, which text would keep taking by surprise. */
@final
export class Translation {
  private readonly tables: Bytes = Bytes.allocate(3 * BYTE_VALUES);
  private deletes: bool = false;
  private squeezes: bool = false;
  private lastWritten: i32 = -1;

  constructor() {
    for (let byte = 0; byte < BYTE_VALUES; byte++) {
      this.replace(byte, byte);
      store<bool>(this.tables.data + byte, true, Table.IsKept);
      store<bool>(this.tables.data + byte, false, Table.IsSqueezed);
    }
  }

  replace(byte: i32, replacement: i32): void {
    store<u8>(this.tables.data + byte, replacement, Table.Replacement);
  }

  /** Bytes are either replaced or removed, never both. */
  remove(byte: i32): void {
    store<bool>(this.tables.data + byte, false, Table.IsKept);
    this.deletes = true;
  }

  squeeze(byte: i32): void {
    store<bool>(this.tables.data + byte, true, Table.IsSqueezed);
    this.squeezes = true;
  }

  apply(chunk: Bytes, out: ByteBuffer): void {
    // Bytes are replaced four at a time, so there must be room for three more.
    const to = out.reserve(chunk.length + 3);
    const length = this.deletes ? this.copyKept(chunk, to) : this.copyReplaced(chunk, to);
    out.length += this.squeezes ? this.dropRepeats(to, length) : length;
  }

  private copyReplaced(chunk: Bytes, to: usize): i32 {
    const table = this.tables.data;
    for (let from = chunk.data, end = from + chunk.length; from < end; from += 4, to += 4) {
      const four = load<u32>(from);
      const low = <u32>load<u8>(table + (four & 0xff)) | <u32>load<u8>(table + (four >> 8 & 0xff)) << 8;
      const high = <u32>load<u8>(table + (four >> 16 & 0xff)) | <u32>load<u8>(table + (four >> 24)) << 8;
      store<u32>(to, low | high << 16);
    }
    return chunk.length;
  }

  private copyKept(chunk: Bytes, start: usize): i32 {
    const tables = this.tables.data;
    let to = start;
    for (let from = chunk.data, end = from + chunk.length; from < end; from++) {
      const byte = <usize>load<u8>(from);
      store<u8>(to, byte);
      to += <usize>load<u8>(tables + byte, Table.IsKept);
    }
    return <i32>(to - start);
  }

  private dropRepeats(start: usize, length: i32): i32 {
    const tables = this.tables.data;
    let last = this.lastWritten;
    let to = start;
    for (let from = start, end = start + length; from < end; from++) {
      const byte = <i32>load<u8>(from);
      store<u8>(to, byte);
      to += 1 - (i32(byte == last) & <i32>load<u8>(tables + byte, Table.IsSqueezed));
      last = byte;
    }
    this.lastWritten = last;
    return <i32>(to - start);
  }
}
