// From the bytes of two files to the changes between them, with whatever the options say to ignore.
import type { ByteString } from '../../../core/bytes.ts';
import { filtered } from '../../support/filters.ts';
import { NEWLINE } from '../../support/input.ts';
import { type Holdings, paced, splitLines, withoutNewline } from '../../support/lines.ts';
import type { Process } from '../../support/process.ts';
import { type Change, findChanges } from './changes.ts';
import type { Settings } from './options.ts';
import type { Pair } from './search.ts';

export interface Difference {
  /** With their newlines. */
  lines: Pair<ByteString[]>;
  changes: Change[];
  /** The changes that are only shown for being near another. */
  ignorable: Set<Change>;
  /** 1 for each line of the old file that can name the hunks below it. */
  headings?: Uint8Array;
}

const enum Byte { TAB = 9, RETURN = 13, SPACE = 32, ZERO = 48, COLON = 58, A = 65, Z = 90 }
const C_FUNCTION = '^[[:alpha:]$_]';
const BYTES_PER_CHANGE = 160;

/** Works in place. */
function* withoutReturns(bytes: Uint8Array): Generator<number, Uint8Array> {
  let size = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== Byte.RETURN || bytes[at + 1] !== NEWLINE) bytes[size++] = bytes[at];
    if (at % 65536 === 0) yield 1024;
  }
  return bytes.subarray(0, size);
}

/** The same lines, rewritten so that those which count as equal are so. */
function* normalised(holdings: Holdings, bytes: Uint8Array, { options, tabSize }: Settings): Generator<number, Uint8Array> {
  const { allSpace, spaceChange, tabs, fold } = options;
  const trims = allSpace || spaceChange || options.trailingSpace;
  const expands = tabs && !allSpace && !spaceChange;
  let room = bytes.length + 1;
  for (let at = 0; expands && at < bytes.length; at++) {
    if (bytes[at] === Byte.TAB) room += tabSize;
    if (at % 65536 === 0) yield 1024;
  }
  holdings.hold(room);
  const result = new Uint8Array(room);
  let [size, lineStart, textEnd] = [0, 0, 0];
  const length = bytes.length + Number(Boolean(trims) && bytes.length > 0 && bytes.at(-1) !== NEWLINE);
  for (let at = 0; at < length; at++) {
    const byte = at < bytes.length ? bytes[at] : NEWLINE;
    if (byte === NEWLINE) {
      if (trims) size = textEnd;
      result[size++] = NEWLINE;
      lineStart = textEnd = size;
    } else if (byte !== Byte.SPACE && (byte < Byte.TAB || byte > Byte.RETURN)) {
      result[size++] = fold && byte >= Byte.A && byte <= Byte.Z ? byte | 32 : byte;
      textEnd = size;
    } else if (expands && byte === Byte.TAB) {
      result.fill(Byte.SPACE, size, (size += tabSize - ((size - lineStart) % tabSize)));
    } else if (!allSpace && (!spaceChange || size === textEnd)) {
      result[size++] = spaceChange ? Byte.SPACE : byte;
    }
    if (at % 65536 === 0) yield 1024;
  }
  return result.subarray(0, size);
}

/** 1 for each line that one of the basic regular expressions matches. */
async function matching(process: Process, lines: ByteString[], patterns: ByteString[]): Promise<Uint8Array> {
  const matches = new Uint8Array(lines.length);
  if (patterns.length === 0) return matches;
  const args = ['/usr/bin/grep', '-an', ...patterns.flatMap((pattern) => ['-e', pattern])];
  let number = 0;
  let isInNumber = true;
  for await (const chunk of filtered(process, args, lines, 1)) {
    for (const byte of chunk) {
      if (byte === NEWLINE) [number, isInNumber] = [0, true];
      else if (isInNumber && byte === Byte.COLON) [matches[number - 1], isInNumber] = [1, false];
      else if (isInNumber) number = number * 10 + byte - Byte.ZERO;
    }
  }
  return matches;
}

/** Whether files can count as equal although their bytes differ. */
export function isLenient({ options }: Settings): boolean {
  return changesLines(options) || Boolean(options.blankLines || options.stripReturn) || options.ignore !== undefined;
}

function changesLines({ fold, tabs, trailingSpace, spaceChange, allSpace }: Settings['options']): boolean {
  return Boolean(fold || tabs || trailingSpace || spaceChange || allSpace);
}

export async function findDifference(holdings: Holdings, contents: Uint8Array[], settings: Settings): Promise<Difference> {
  const { process } = holdings;
  const { options, horizon, valuesOf } = settings;
  const lines: Pair<ByteString[]> = [[], []];
  const keys: Pair<ByteString[]> = [[], []];
  const ignored: Uint8Array[] = [];
  for (const side of [0, 1]) {
    const bytes = options.stripReturn ? await paced(process, withoutReturns(contents[side])) : contents[side];
    keys[side] = lines[side] = await splitLines(holdings, bytes);
    // ed cannot be told that a line lacks its newline.
    if (settings.style === 'ed' && lines[side].length > 0) lines[side].push(`${withoutNewline(lines[side].pop()!)}\n`);
    if (changesLines(options)) keys[side] = await splitLines(holdings, await paced(process, normalised(holdings, bytes, settings)));
    ignored.push(await matching(process, lines[side], valuesOf('ignore')));
  }
  const changes = await paced(process, findChanges({ lines, keys, horizon, isMinimal: options.minimal === true }));
  holdings.hold(changes.length * BYTES_PER_CHANGE);

  const ignorable = new Set<Change>();
  for (const change of changes) {
    const isIgnorable = change.every(({ start, end }, side) => {
      while (start < end && (ignored[side][start] || (options.blankLines && withoutNewline(keys[side][start]) === ''))) start++;
      return start === end;
    });
    if (isIgnorable) ignorable.add(change);
    if (process.step()) await process.pause();
  }
  const headings = [...valuesOf('heading'), ...(options.cFunction ? [C_FUNCTION] : [])];
  return { lines, changes, ignorable, headings: headings.length > 0 ? await matching(process, lines[0], headings) : undefined };
}
