import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";

/**
 * Lets bytes that lie elsewhere pass for a `Bytes`, so that searching a line allocates nothing. The result is only for
 * reading byte by byte: it must not be sliced or kept, and whoever owns the bytes must keep them alive.
 */
@final
export class Window {
  readonly text: Bytes = Bytes.allocate(0);

  @inline onPart(block: Bytes, start: i32, end: i32): Bytes {
    return this.on(block.data + start, end - start);
  }

  @inline onBuffer(buffer: ByteBuffer, start: i32 = 0, end: i32 = buffer.length): Bytes {
    return this.on(buffer.data + start, end - start);
  }

  @inline private on(data: usize, length: i32): Bytes {
    const text = this.text;
    text.data = data;
    text.length = length;
    return text;
  }
}
