// What the locale of the running process decides: what a character is, and how strings sort.
import { Bytes } from "./bytes";

export class Locale {
  /** Characters are UTF-8 sequences; otherwise each byte is one. */
  static utf8: bool = false;
  /** The locale that orders strings, or null for the order of their bytes. */
  static collation: Bytes | null = null;
  /** Asks the host, which alone knows locales by name. */
  static collator: (locale: Bytes, left: Bytes, right: Bytes) => i32 =
    (_locale: Bytes, left: Bytes, right: Bytes): i32 => left.compare(right);
}

export function collate(left: Bytes, right: Bytes): i32 {
  const locale = Locale.collation;
  return locale ? Locale.collator(locale, left, right) : left.compare(right);
}

/** The length of the valid UTF-8 sequence at `at`, or 1 for a byte that starts none. */
export function sequenceLength(text: Bytes, at: i32): i32 {
  const lead = text.at(at);
  if (lead < 0xc2 || lead > 0xfd) return 1;
  const length = clz(~(lead << 24));
  if (at + length > text.length) return 1;
  const following = (<u64>1 << <u64>(8 * (length - 1))) - 1; // A mask for the bytes after the lead, each of which must be 10xxxxxx.
  if ((load<u64>(text.data + at, 1) ^ 0x8080808080) & 0xc0c0c0c0c0 & following) return 1;
  if (length == 2) return length;
  const second = text.at(at + 1);
  const overlong = (lead & (0x7f >> length)) == 0 && (second & 0x3f) >> (8 - length) == 0;
  const surrogate = lead == 0xed && second >= 0xa0;
  return overlong || surrogate ? 1 : length;
}

/** How many bytes the character at `at` takes. */
@inline export function characterLength(text: Bytes, at: i32): i32 {
  return text.at(at) < 0x80 || !Locale.utf8 ? 1 : sequenceLength(text, at);
}

/** The code point of the `length` bytes at `at`; a lone byte stands for itself. */
export function codePointAt(text: Bytes, at: i32, length: i32): i32 {
  if (length == 1) return text.at(at);
  let codePoint = text.at(at) & (0x7f >> length);
  for (let i = 1; i < length; i++) codePoint = (codePoint << 6) | (text.at(at + i) & 0x3f);
  return codePoint;
}

/** Whether offsets in `text` count characters too. */
@inline export function isSingleByte(text: Bytes): bool {
  return !Locale.utf8 || text.isAscii;
}
