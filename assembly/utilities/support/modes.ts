// Modes as people read and write them.
import { FileType } from "../../system/protocol";
import { Char, digitValue, positionAmong } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";
import { spendOnBytes } from "./utility";

export const NOT_A_MODE = -1;
export const EXECUTE_BITS = 0o111;

const ALL_BITS = 0o7777;
const SET_IDS = 0o6000;
/** For the letters of `ugoa`, and of `rwxXst`. */
const CLASS_BITS = [0o4700, 0o2070, 0o1007, ALL_BITS];
const PERMISSION_BITS = [0o444, 0o222, EXECUTE_BITS, 0, SET_IDS, 0o1000];

/** Such as `rwxr-xr-x`. */
export function permissionText(mode: i32): Bytes {
  const text = new ByteBuffer();
  for (let place = 2; place >= 0; place--) {
    const bits = mode >> 3 * place;
    const isSpecial = (mode & 0o1000 << place) != 0;
    const marks = !isSpecial ? "-x" : place ? "Ss" : "Tt";
    text.addByte(bits & 4 ? Char.r : Char.Minus).addByte(bits & 2 ? Char.w : Char.Minus);
    text.addByte(marks.charCodeAt(bits & 1));
  }
  return text.take();
}

/** As in `find -type`. */
export function typeLetter(type: FileType): i32 {
  return "pbcdfssl".charCodeAt(type);
}

/** Such as `drwxr-xr-x`. */
export function modeText(type: FileType, mode: i32): Bytes {
  return Bytes.ofByte(type == FileType.Regular ? Char.Minus : typeLetter(type)).concat(permissionText(mode));
}

function parseOctal(text: Bytes): i32 {
  let mode = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = digitValue(text.at(at));
    mode = mode * 8 + digit;
    if (digit > 7 || mode > ALL_BITS) return NOT_A_MODE;
  }
  return text.isEmpty ? NOT_A_MODE : mode;
}

/** `replaced` are the bits that `=` clears. */
function operate(operator: i32, mode: i32, bits: i32, replaced: i32): i32 {
  if (operator == Char.Plus) return mode | bits;
  if (operator == Char.Minus) return mode & ~bits;
  return operator == Char.Equals ? mode & ~replaced | bits : NOT_A_MODE;
}

/** One of the parts between commas, such as `go-w+r` or `=644`. */
function applyClause(clause: Bytes, mode: i32, isDirectory: bool, umask: i32): i32 {
  if (clause.isEmpty) return NOT_A_MODE;
  const octal = parseOctal(clause.slice(1));
  if (octal != NOT_A_MODE) return operate(clause.at(0), mode, octal, ALL_BITS);
  let at = 0;
  let classes = 0;
  while (positionAmong(clause.peek(at), "ugoa") >= 0) classes |= CLASS_BITS[positionAmong(clause.at(at++), "ugoa")];
  const replaced = (classes ? classes : ALL_BITS) & ~(isDirectory ? SET_IDS : 0);
  do {
    const operator = clause.peek(at++);
    const copiedClass = positionAmong(clause.peek(at), "ogu");
    let bits = 0;
    if (copiedClass >= 0) {
      bits = (mode >> 3 * copiedClass & 7) * 0o111;
      at++;
    }
    while (copiedClass < 0 && positionAmong(clause.peek(at), "rwxXst") >= 0) {
      const letter = clause.at(at++);
      bits |= PERMISSION_BITS[positionAmong(letter, "rwxXst")];
      if (letter == Char.X && (isDirectory || mode & EXECUTE_BITS)) bits |= EXECUTE_BITS;
    }
    mode = operate(operator, mode, bits & (classes ? classes : ~umask), replaced);
  } while (at < clause.length && mode != NOT_A_MODE);
  return mode;
}

/**
 * What `change` makes of `mode`, or `NOT_A_MODE` if it is neither octal nor like `u+x,go=r`.
 * A directory keeps its set-ID bits unless they are named, or there are five digits.
 */
export function changeMode(change: Bytes, mode: i32, isDirectory: bool, umask: i32): i32 {
  spendOnBytes(change.length);
  const octal = parseOctal(change);
  if (octal != NOT_A_MODE) return isDirectory && change.length < 5 ? octal | mode & SET_IDS : octal;
  const clauses = change.split(Char.Comma);
  for (let i = 0; i < clauses.length && mode != NOT_A_MODE; i++) {
    mode = applyClause(clauses[i], mode, isDirectory, umask);
  }
  return mode;
}

export function isMode(change: Bytes): bool {
  return changeMode(change, 0, false, 0) != NOT_A_MODE;
}
