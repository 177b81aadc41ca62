import { platform } from "../../system/platform";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";

/** `count` is a multiple of four. */
export function randomBytes(count: i32): Bytes {
  const bytes = new ByteBuffer();
  while (bytes.length < count) {
    const bits = platform.random();
    bytes.addByte(bits).addByte(bits >> 8).addByte(bits >> 16).addByte(bits >> 24);
  }
  return bytes.take();
}
