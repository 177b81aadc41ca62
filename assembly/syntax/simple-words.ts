// Nearly every word stands in the source just as its text is to be, and can be taken from there in one piece. This finds
// such words. It gives up on anything that the lexer has to rewrite or to think about, and on anything that is wrong.
import { BLOCK, findByte } from "../runtime/memory";
import { Char, isDigit, isNamePart, isOneOf, namePartsInBlock } from "../text/ascii";
import { ByteSet } from "../text/byte-set";
import { Bytes } from "../text/bytes";
import { classifyWord, isMetacharacter, Token } from "./tokens";
import { Word, WordTrait } from "./tree";

const NOT_SIMPLE = -1;
const SLOT_BITS = 9;
const LONGEST_REMEMBERED = 32;

const SPECIAL_IN_WORDS = "\t\n \"$&'();<=>[\\`|";
const IS_SPECIAL = memory.data(256);
for (let i = 0; i < SPECIAL_IN_WORDS.length; i++) store<bool>(IS_SPECIAL + SPECIAL_IN_WORDS.charCodeAt(i), true);

const SPECIAL_IN_QUOTES = new ByteSet("\"$\\`");
const SPECIAL_IN_EXPANSIONS = new ByteSet("\"$'()\\`}");

@final
export class SimpleWord {
  /** Where reserved words count. */
  readonly token: Token;
  readonly length: i32;

  constructor(readonly word: Word, /** Its bytes, or a hash of them if there are more than eight. */ readonly key: u64) {
    this.length = word.text.length;
    this.token = word.traits ? Token.Word : classifyWord(word.text);
  }
}

/** The same few short words come again and again. Each is made, and classified, once. */
const recent = new StaticArray<SimpleWord | null>(1 << SLOT_BITS);

let traits = 0;

@inline function byteAt(data: usize, at: i32): i32 {
  return load<u8>(data + at);
}

/** The length of the word that the `length` bytes at `data` start with, or less than 1 unless it is simple and ends among them. */
@inline export function measureSimpleWord(data: usize, length: i32, takesElement: bool): i32 {
  traits = 0;
  const end = endOfPlain(data, 0, length), byte = byteAt(data, end);
  if (end < length && (byte == Char.Space || byte == Char.Newline || byte == Char.Semicolon)) return end;
  return endOfWord(data, end, length, takesElement);
}

/** Words are short, so a byte at a time is quicker here than a block at a time. */
@inline function endOfPlain(data: usize, at: i32, length: i32): i32 {
  while (at < length && !load<u8>(IS_SPECIAL + byteAt(data, at))) at++;
  return at;
}

/** The one that has just been measured. */
@inline export function simpleWordAt(data: usize, length: i32): SimpleWord {
  const key = length <= 8 ? load<u64>(data) << (64 - 8 * length) : load<u64>(data) ^ rotl(load<u64>(data + length - 8), 29);
  const slot = <i32>((key >> 29 ^ key) * 0x9e3779b97f4a7c15 >> (64 - SLOT_BITS));
  const known = unchecked(recent[slot]);
  if (known && known.key == key && known.length == length && (length <= 8 || known.word.text.spells(data, length))) return known;
  return makeWord(slot, key, data, length);
}

function makeWord(slot: i32, key: u64, data: usize, length: i32): SimpleWord {
  const made = new SimpleWord(new Word(Bytes.copyOf(data, length), traits), key);
  if (length <= LONGEST_REMEMBERED) unchecked(recent[slot] = made);
  return made;
}

/** `at` is the first byte that is special. */
function endOfWord(data: usize, at: i32, length: i32, takesElement: bool): i32 {
  for (let isFirst = true; at >= 0; isFirst = false) {
    at = endOfPlain(data, at, length);
    const byte = byteAt(data, at);
    if (at + 1 >= length) return at < length && byte == Char.Newline ? at : NOT_SIMPLE;
    const next = byteAt(data, at + 1);
    if (byte == Char.DoubleQuote) {
      at = endOfDoubleQuotes(data, at + 1, length);
    } else if (byte == Char.Dollar) {
      at = next == Char.Quote || next == Char.DoubleQuote ? NOT_SIMPLE : endOfExpansion(data, at + 1, length);
    } else if (isMetacharacter(byte)) {
      // 2>file, a<(b), @(a|b), a=(b)
      const goesOn = byte == Char.Less || byte == Char.Greater
        || (byte == Char.OpenParen && at > 0 && isOneOf(byteAt(data, at - 1), "?*+@!="));
      return goesOn ? NOT_SIMPLE : at;
    } else if (byte == Char.Equals) {
      if (isFirst && at > 0 && isNameAt(data, at - i32(byteAt(data, at - 1) == Char.Plus))) traits |= WordTrait.Assignment;
      at++;
    } else if (byte == Char.OpenBracket) {
      at = isFirst && (at ? isNameAt(data, at) : takesElement) ? NOT_SIMPLE : at + 1;
    } else if (byte == Char.Backtick || (byte == Char.Backslash && next == Char.Newline)) {
      at = NOT_SIMPLE;
    } else {
      traits |= WordTrait.Quoted;
      at = byte == Char.Backslash ? at + 2 : endOfSingleQuotes(data, at + 1, length);
    }
  }
  return NOT_SIMPLE;
}

function isNameAt(data: usize, length: i32): bool {
  let end = 0;
  while (namePartsInBlock(data + end) == BLOCK && end + BLOCK < length) end += BLOCK;
  return length > 0 && end + namePartsInBlock(data + end) >= length && !isDigit(byteAt(data, 0));
}

// These start after the opening character, and return the offset after the closing one.

function endOfSingleQuotes(data: usize, at: i32, length: i32): i32 {
  const close = findByte(data, Char.Quote, at, length);
  return close < 0 ? NOT_SIMPLE : close + 1;
}

function endOfDoubleQuotes(data: usize, at: i32, length: i32): i32 {
  traits |= WordTrait.Quoted;
  while (at >= 0) {
    at = SPECIAL_IN_QUOTES.findInline(data, at, length);
    if (at + 1 >= length) break;
    const byte = byteAt(data, at);
    if (byte == Char.DoubleQuote) return at + 1;
    if (byte == Char.Dollar) at = endOfExpansion(data, at + 1, length);
    else at = byte == Char.Backslash && byteAt(data, at + 1) != Char.Newline ? at + 2 : NOT_SIMPLE;
  }
  return NOT_SIMPLE;
}

/** `$name`, or `${...}` or `$((...))` with no quotes inside, and no expansions but of names. */
function endOfExpansion(data: usize, at: i32, length: i32): i32 {
  traits |= WordTrait.Expands;
  const opener = byteAt(data, at);
  if (opener == Char.OpenBracket || opener == Char.Backslash) return NOT_SIMPLE;
  if (opener != Char.OpenBrace && opener != Char.OpenParen) return at + i32(opener == Char.Dollar);
  const next = byteAt(data, at + 1);
  if (opener == Char.OpenParen ? next != Char.OpenParen : next <= Char.Space || next == Char.Bar) return NOT_SIMPLE;
  for (let open = 1; (at = SPECIAL_IN_EXPANSIONS.findInline(data, at + 1, length)) + 1 < length; ) {
    const byte = byteAt(data, at);
    if (opener == Char.OpenBrace && byte == Char.CloseBrace) return at + 1;
    if (opener == Char.OpenParen && (byte == Char.OpenParen || byte == Char.CloseParen)) open += byte == Char.OpenParen ? 1 : -1;
    else if (byte != Char.Dollar || !isNamePart(byteAt(data, at + 1))) break;
    if (!open) return at + 1;
  }
  return NOT_SIMPLE;
}
