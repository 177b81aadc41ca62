// sort's keys: which part of a line each one is, and bytes that order as it does.
import type { ByteString } from '../../core/bytes.ts';
import { quoteValue } from '../support/arguments.ts';
import { upperAscii } from '../support/locale.ts';
import { Failure, type Process } from '../support/process.ts';
import { MONTHS } from '../support/time.ts';
import type { RecordWriter } from './sort-records.ts';

interface Position {
  /** Both count from 1. A character of 0 is the end of the field. */
  field: number;
  character: number;
  skipBlanks: boolean;
}

export interface Key {
  start: Position;
  end?: Position;
  /** The letters of its options, such as `nr`. */
  flags: string;
}

/** Parses `2.3b,4n`. A key without options of its own takes `inherited`. */
export function parseKey(process: Process, specification: ByteString, inherited: string): Key {
  const fail = (problem: string): never => {
    throw new Failure(`${problem}: invalid field specification ${quoteValue(process, specification)}`, 2);
  };
  const match = /^(\d+)(?:\.(\d+))?([bdfghiMnRrV]*)(?:,(\d+)(?:\.(\d+))?([bdfghiMnRrV]*))?$/.exec(specification);
  if (!/^\d/.test(specification)) {
    throw new Failure(`invalid number at field start: invalid count at start of ${quoteValue(process, specification)}`, 2);
  }
  const [, field, character = '1', startFlags, endField, endCharacter = '0', endFlags = ''] = match ?? fail('stray character in field spec');
  if (Number(field) === 0 || Number(endField) === 0) fail('field number is zero');
  if (Number(character) === 0) fail('character offset is zero');
  const own = startFlags + endFlags;
  const flags = own || inherited;
  const orderings = [/g/, /h/, /M/, /n/, /[diRV]/].filter((ordering) => ordering.test(flags));
  if (orderings.length > 1) {
    throw new Failure(`options '-${[...'dfghiMnRV'].filter((flag) => flags.includes(flag)).join('')}' are incompatible`, 2);
  }
  const position = (number: string, offset: string, letters: string): Position => ({
    field: Number(number), character: Number(offset), skipBlanks: (own ? letters : inherited).includes('b'),
  });
  return { start: position(field, character, startFlags), end: endField ? position(endField, endCharacter, endFlags) : undefined, flags };
}

function isBlank(code: number): boolean {
  return code === 32 || code === 9 || code === 10;
}

function afterBlanks(line: ByteString, at: number): number {
  while (at < line.length && isBlank(line.charCodeAt(at))) at++;
  return at;
}

/** Without a separator, the blanks before a field are part of it. */
function fieldEnd(line: ByteString, at: number, separator: ByteString | undefined): number {
  if (separator) return (at = line.indexOf(separator, at)) < 0 ? line.length : at;
  for (at = afterBlanks(line, at); at < line.length && !isBlank(line.charCodeAt(at));) at++;
  return at;
}

/** The offset just after the character at `position`. */
function locate(line: ByteString, { field, character, skipBlanks }: Position, separator: ByteString | undefined): number {
  let at = 0;
  while (--field > 0 && at < line.length) at = fieldEnd(line, at, separator) + (separator ? 1 : 0);
  return character === 0 ? fieldEnd(line, at, separator) : (skipBlanks ? afterBlanks(line, at) : at) + character;
}

/** Returns a function that gives the text of `key` in a line, less what the key ignores. */
export function keyReader({ start, end, flags }: Key, separator: ByteString | undefined): (line: ByteString) => ByteString {
  const ignored = flags.includes('d') ? /[^A-Za-z\d \t\n]/g : flags.includes('i') ? /[^ -~]/g : undefined;
  const fold = flags.includes('f');
  return (line) => {
    let text = line.slice(locate(line, start, separator) - 1, end && locate(line, end, separator));
    if (ignored) text = text.replace(ignored, '');
    return fold ? upperAscii(text) : text;
  };
}

/** Goes before digits, so that more of them sort later. */
function lengthPrefix(length: number): ByteString {
  return length < 200 ? String.fromCharCode(length + 2) : `\xff${String(length).padStart(10)}`;
}

function afterDigits(text: ByteString, at: number): number {
  while (at < text.length && text.charCodeAt(at) >= 48 && text.charCodeAt(at) <= 57) at++;
  return at;
}

/** Exact for any number of digits. With `units`, 1M comes after 2000K. */
function writeDecimal(writer: RecordWriter, text: ByteString, units = false): void {
  let start = afterBlanks(text, 0);
  const negative = text[start] === '-';
  if (negative) start++;
  while (text[start] === '0') start++;
  const point = afterDigits(text, start);
  const end = text[point] === '.' ? afterDigits(text, point + 1) : point;
  let last = end;
  while (last > point && (text[last - 1] === '0' || text[last - 1] === '.')) last--;
  if (last === start) return writer.integer(16);
  const magnitude = units ? 'KMGTPEZY'.indexOf(text[end] === 'k' ? 'K' : text[end]) + 2 : 1;
  writer.integer(negative ? 16 - magnitude : 16 + magnitude);
  writer.text(lengthPrefix(point - start) + text.slice(start, last), negative);
}

const floatBits = new DataView(new ArrayBuffer(8));

/** What is no number comes first, then NaN. */
function writeFloat(writer: RecordWriter, text: ByteString): void {
  const [, sign, infinite, nan, hexadecimal] = /^\s*([-+]?)(?:(inf)|(nan)|(0x[\da-f]+))/i.exec(text) ?? [];
  const value = infinite || hexadecimal ? Number(hexadecimal ?? Infinity) * Number(`${sign}1`) : parseFloat(text) + 0;
  if (Number.isNaN(value)) return writer.integer(nan ? 1 : 0);
  floatBits.setFloat64(0, Math.abs(value));
  writer.integer(value < 0 ? 2 : 3);
  for (const offset of [0, 4]) writer.integer(floatBits.getInt32(offset) ^ (value < 0 ? -1 : 0), 4);
}

/** Runs of digits compare as numbers. Between them `~` comes before nothing at all, then letters, then the rest. */
function encodeVersion(text: ByteString): ByteString {
  return text.replace(/(\D*)0*(\d*)/g, (_, word: string, digits: string) =>
    `${word.replace(/[^A-Za-z]/g, (other) => (other === '~' ? '\x02' : `\x7f${other}`))}\x03${lengthPrefix(digits.length)}${digits}`);
}

/** Hidden names come first, and suffixes such as `.tar.gz` only break ties. */
function writeVersion(writer: RecordWriter, text: ByteString): void {
  const special = ['', '.', '..'].indexOf(text);
  const parts = text.split('.');
  while (parts.length > 1 && /^[A-Za-z~][A-Za-z\d~]*$/.test(parts[parts.length - 1])) parts.pop();
  writer.integer(special >= 0 ? special : text[0] === '.' ? 3 : 4);
  writer.text(encodeVersion(parts.join('.')));
  writer.text(encodeVersion(text));
}

/** Undefined for a key that is plain text. */
export function keyEncoder(writer: RecordWriter, flags: string): ((text: ByteString) => void) | undefined {
  if (flags.includes('n')) return (text) => writeDecimal(writer, text);
  if (flags.includes('h')) return (text) => writeDecimal(writer, text, true);
  if (flags.includes('g')) return (text) => writeFloat(writer, text);
  if (flags.includes('M')) {
    const months = MONTHS.map((month) => month.slice(0, 3).toUpperCase());
    return (text) => writer.integer(months.indexOf(text.substr(afterBlanks(text, 0), 3).toUpperCase()) + 1);
  }
  if (flags.includes('V') && !flags.includes('R')) return (text) => writeVersion(writer, text);
}
