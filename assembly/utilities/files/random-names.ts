import { platform } from "../../system/platform";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";

const CHARACTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
/** One random number of 32 bits is good for this many. */
const CHARACTERS_A_DRAW = 5;

export function randomName(length: i32): Bytes {
  const name = new ByteBuffer();
  for (let bits: u32 = 0; name.length < length; bits /= CHARACTERS.length) {
    if (name.length % CHARACTERS_A_DRAW == 0) bits = platform.random();
    name.addByte(CHARACTERS.charCodeAt(bits % CHARACTERS.length));
  }
  return name.take();
}
