// Most words of a script are short and plain, and the same few come again and again. Each is made, and classified, once.
import { Bytes } from "../text/bytes";
import { classifyWord, Token } from "./tokens";
import { Word } from "./tree";

export const LONGEST_SHORT_WORD = 8;
const SLOT_BITS = 8;

@final
export class ShortWord {
  readonly token: Token;

  constructor(readonly spelling: u64, readonly word: Word) {
    this.token = classifyWord(word.text);
  }
}

const recent = new StaticArray<ShortWord | null>(1 << SLOT_BITS);

/** Eight bytes at `data` must be readable. */
@inline export function shortWordAt(data: usize, length: i32): ShortWord {
  const spelling = load<u64>(data) << (64 - 8 * length);
  const slot = <i32>((spelling >> 29 ^ spelling) * 0x9e3779b97f4a7c15 >> (64 - SLOT_BITS));
  const known = unchecked(recent[slot]);
  return known && known.spelling == spelling ? known : remember(slot, new ShortWord(spelling, new Word(Bytes.copyOf(data, length), 0)));
}

function remember(slot: i32, word: ShortWord): ShortWord {
  recent[slot] = word;
  return word;
}
