import { IntegerList } from "../../../pattern/lists";
import { Slice } from "../../../runtime/budget";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { characterLength, Locale } from "../../../text/locale";
import { BytesMap } from "../../../text/map";
import { Utility } from "../../support/utility";

const BYTES_IN_STEP = 32;
/** In the table: the byte may start a longer character, or becomes one. */
const NOT_SIMPLE = -1;

export function charactersOf(text: Bytes): Bytes[] {
  const characters = new Array<Bytes>();
  for (let at = 0; at < text.length; at += characterLength(text, at)) characters.push(text.slice(at, at + characterLength(text, at)));
  return characters;
}

/** The `y` command. */
@final
export class Translation {
  private readonly table: IntegerList = new IntegerList();
  private readonly others: BytesMap<Bytes> = new BytesMap<Bytes>();
  private done: i32 = 0;

  constructor(from: Bytes[], to: Bytes[]) {
    for (let byte = 0; byte < 0x100; byte++) this.table.push(byte < 0x80 || !Locale.utf8 ? byte : NOT_SIMPLE);
    for (let i = 0; i < from.length; i++) {
      const byte = from[i].at(0);
      this.others.set(from[i], to[i]);
      if (byte < 0x80 || !Locale.utf8) this.table.set(byte, to[i].length == 1 ? to[i].at(0) : NOT_SIMPLE);
    }
  }

  /** Adds the translated text to `result`. False if that takes another step. */
  apply(owner: Utility, text: Bytes, result: ByteBuffer): bool {
    let at = this.done;
    for (; at < text.length && Slice.steps > 0; Slice.steps--) {
      for (const end = min(at + BYTES_IN_STEP, text.length); at < end; ) {
        const byte = this.table.at(text.at(at));
        if (byte == NOT_SIMPLE) {
          at += this.addOther(text, at, result);
        } else {
          result.addByte(byte);
          at++;
        }
      }
    }
    this.done = at < text.length ? at : 0;
    if (at < text.length) owner.again();
    return at == text.length;
  }

  private addOther(text: Bytes, at: i32, result: ByteBuffer): i32 {
    const character = Bytes.copyOf(text.data + at, characterLength(text, at));
    const other = this.others.get(character);
    result.add(other ? other : character);
    return character.length;
  }
}
