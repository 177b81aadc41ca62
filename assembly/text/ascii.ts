// ASCII by name, and the classes of it that the shell's grammar uses. All of them are false for -1.
import { BLOCK } from "../runtime/memory";
import { Bytes } from "./bytes";

export const enum Char {
  Nul = 0, Bell = 7, Backspace, Tab, Newline, VerticalTab, FormFeed, Return, Escape = 27,
  Space = 32, Bang, DoubleQuote, Hash, Dollar, Percent, Ampersand, Quote, OpenParen, CloseParen, Star, Plus, Comma, Minus, Dot, Slash,
  Zero, One, Two, Three, Four, Five, Six, Seven, Eight, Nine, Colon, Semicolon, Less, Equals, Greater, Question, At,
  A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Y, Z,
  OpenBracket, Backslash, CloseBracket, Caret, Underscore, Backtick,
  a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z,
  OpenBrace, Bar, CloseBrace, Tilde, Delete,
}

@inline export function isDigit(byte: i32): bool {
  return <u32>(byte - Char.Zero) < 10;
}

@inline export function isLetter(byte: i32): bool {
  return <u32>((byte | 0x20) - Char.a) < 26;
}

@inline export function isBlank(byte: i32): bool {
  return byte == Char.Space || byte == Char.Tab;
}

@inline export function isSpace(byte: i32): bool {
  return byte == Char.Space || <u32>(byte - Char.Tab) < 5;
}

@inline export function isNameStart(byte: i32): bool {
  return isLetter(byte) || byte == Char.Underscore;
}

@inline export function isNamePart(byte: i32): bool {
  return isNameStart(byte) || isDigit(byte);
}

@inline export function isOneOf(byte: i32, choices: string): bool {
  return positionAmong(byte, choices) >= 0;
}

/** Or -1. Compares eight choices at a time, and may read a little past the last. */
export function positionAmong(byte: i32, choices: string): i32 {
  const wanted = i16x8.splat(<i16>byte);
  for (let at = 0; at < choices.length; at += 8) {
    const hits = i16x8.bitmask(i16x8.eq(v128.load(changetype<usize>(choices) + (at << 1)), wanted));
    if (hits) return at + ctz(hits) < choices.length ? at + ctz(hits) : -1;
  }
  return -1;
}

/** The value of a digit in a base up to 36, or 36 and more for anything else. */
export function digitValue(byte: i32): i32 {
  if (isDigit(byte)) return byte - Char.Zero;
  return isLetter(byte) ? (byte | 0x20) - Char.a + 10 : 99;
}

/** Where the variable name that starts at `start` ends: at `start` if there is none. */
export function endOfName(text: Bytes, start: i32 = 0): i32 {
  if (<u32>start >= <u32>text.length || isDigit(text.at(start))) return start;
  for (let at = start; at < text.length; at += BLOCK) {
    const length = namePartsInBlock(text.data + at);
    if (length < BLOCK) return min(at + length, text.length);
  }
  return text.length;
}

/** How many of the sixteen bytes at `data` are letters, digits and underscores before anything else comes. */
@inline export function namePartsInBlock(data: usize): i32 {
  const bytes = v128.load(data);
  const letters = i8x16.lt_u(i8x16.sub(v128.or(bytes, i8x16.splat(0x20)), i8x16.splat(<i8>Char.a)), i8x16.splat(26));
  const digits = i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(<i8>Char.Zero)), i8x16.splat(10));
  return ctz(~i8x16.bitmask(v128.or(v128.or(letters, digits), i8x16.eq(bytes, i8x16.splat(<i8>Char.Underscore)))));
}

export function isName(text: Bytes): bool {
  return !text.isEmpty && endOfName(text) == text.length;
}

export function isAllDigits(text: Bytes): bool {
  for (let i = 0; i < text.length; i++) if (!isDigit(text.at(i))) return false;
  return !text.isEmpty;
}
