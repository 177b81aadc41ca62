import type { ByteString } from '../../core/bytes.ts';
import { quoteValue } from '../support/arguments.ts';
import { chunksOf } from '../support/input.ts';
import { parseOptions, usageFailure } from '../support/options.ts';
import { Failure, type Process } from '../support/process.ts';
import { send } from '../support/streams.ts';

const OPTIONS = {
  complement: '-c -C --complement', delete: '-d --delete', squeeze: '-s --squeeze-repeats', truncate: '-t --truncate-set1',
} as const;
const CLASSES = new Map(Object.entries({
  alnum: /[^\W_]/, alpha: /[A-Za-z]/, blank: /[ \t]/, cntrl: /[\0-\x1f\x7f]/, digit: /\d/, graph: /[!-~]/, lower: /[a-z]/, print: /[ -~]/,
  punct: /[!-/:-@[-`{-~]/, space: /[\t-\r ]/, upper: /[A-Z]/, xdigit: /[\dA-Fa-f]/,
}));
const CHARACTER = String.raw`\\(?:[0-3][0-7]{2}|[0-7]{1,2}|[^])|[^]`;
/** A class, an equivalence class, a repeat, or a character that may start a range. */
const ELEMENT = new RegExp(String.raw`\[:(\w*):\]|\[=(${CHARACTER})=\]|\[(${CHARACTER})\*(\w*)\]|(${CHARACTER})(?:-(${CHARACTER}))?`, 'g');
/** No set needs to be longer, whatever a repeat asks for. */
const LONGEST_REPEAT = 65536;

function bytesWhere(test: (byte: number) => boolean): number[] {
  return [...Array(256).keys()].filter(test);
}

function byteOf(character: ByteString): number {
  if (/^\\[0-7]/.test(character)) return parseInt(character.slice(1), 8);
  const escape = 'abtnvfr'.indexOf(character[1]);
  return escape >= 0 ? escape + 7 : character.charCodeAt(character.length - 1);
}

/** `[x*]` stretches the set to `length`, which only the second set of a translation has. */
function parseSet(process: Process, text: ByteString, length?: number): number[] {
  let stretch: { at: number; byte: number } | undefined;
  let set: number[] = [];
  for (const [whole, name, equivalent, repeated, count, first = equivalent, last = first] of text.matchAll(ELEMENT)) {
    if (name !== undefined) {
      const members = CLASSES.get(name);
      if (!members) throw new Failure(`invalid character class ${quoteValue(process, name)}`);
      if (length !== undefined && name !== 'upper' && name !== 'lower') {
        throw new Failure("when translating, the only character classes that may appear in\nstring2 are 'upper' and 'lower'");
      }
      set.push(...bytesWhere((byte) => members.test(String.fromCharCode(byte))));
    } else if (repeated === undefined) {
      const [low, high] = [byteOf(first), byteOf(last)];
      if (low > high) throw new Failure(`range-endpoints of '${whole}' are in reverse collating sequence order`);
      if (whole === '\\') process.warn('warning: an unescaped backslash at end of string is not portable');
      for (let byte = low; byte <= high; byte++) set.push(byte);
    } else if (/^0*$/.test(count)) {
      if (length === undefined) throw new Failure('the [c*] repeat construct may not appear in string1');
      stretch = { at: set.length, byte: byteOf(repeated) };
    } else {
      const times = Math.min(Number(count[0] === '0' ? `0o${count}` : count), LONGEST_REPEAT);
      if (Number.isNaN(times)) throw new Failure(`invalid repeat count ${quoteValue(process, count)} in [c*n] construct`);
      process.retain(8 * times);
      set = set.concat(Array(times).fill(byteOf(repeated)));
    }
  }
  if (!stretch) return set;
  return set.slice(0, stretch.at).concat(Array(Math.max(length! - set.length, 0)).fill(stretch.byte), set.slice(stretch.at));
}

function checkSetCount(process: Process, sets: ByteString[], deleting: boolean, squeezing: boolean): void {
  const most = deleting && !squeezing ? 1 : 2;
  if (sets.length > most) {
    const why = sets.length === 2 ? '\nOnly one string may be given when deleting without squeezing repeats.' : '';
    throw usageFailure(process, `extra operand ${quoteValue(process, sets[most])}${why}`);
  }
  if (sets.length === 0) throw usageFailure(process, 'missing operand');
  if (sets.length === 2 || deleting !== squeezing) return;
  const when = deleting ? 'both deleting and squeezing repeats' : 'translating';
  throw usageFailure(process, `missing operand after ${quoteValue(process, sets[0])}\nTwo strings must be given when ${when}.`);
}

export async function tr(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, OPTIONS, { stopAtOperand: true });
  checkSetCount(process, operands, options.delete ?? false, options.squeeze ?? false);
  const listed = parseSet(process, operands[0]);
  const from = options.complement ? bytesWhere((byte) => !listed.includes(byte)) : listed;
  const to = operands.length > 1 ? parseSet(process, operands[1], options.delete ? undefined : from.length) : from;
  if (to.length === 0 && from.length > 0 && !options.delete && !options.truncate) {
    throw new Failure('when not truncating set1, string2 must be non-empty');
  }

  /** What each byte becomes; -1 is nothing. */
  const table = Int16Array.from(Array(256).keys());
  const squeezed = new Uint8Array(256);
  from.forEach((byte, at) => (table[byte] = options.delete ? -1 : to[at] ?? (options.truncate ? table[byte] : to[to.length - 1])));
  if (options.squeeze) for (const byte of to) squeezed[byte] = 1;

  let previous = -1;
  function translate(chunk: Uint8Array): Uint8Array {
    const result = new Uint8Array(chunk.length);
    let size = 0;
    let last = previous;
    for (let at = 0; at < chunk.length; at++) {
      const byte = table[chunk[at]];
      if (byte >= 0 && !(squeezed[byte] && byte === last)) result[size++] = last = byte;
    }
    previous = last;
    return result.subarray(0, size);
  }
  for await (const chunk of chunksOf(process.stdin)) await send(process.stdout, translate(chunk));
  return 0;
}
