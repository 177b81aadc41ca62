// Reading the counts and operands of the text utilities, and quoting them in messages.
import { type ByteString, encodeText } from '../../core/bytes.ts';
import { NEWLINE } from './input.ts';
import { usageFailure } from './options.ts';
import { Failure, type Process } from './process.ts';

/** A value in a message, between the locale's quotation marks. */
export function quoteValue(process: Process, text: ByteString): ByteString {
  return process.utf8 ? encodeText('‘') + text + encodeText('’') : `'${text}'`;
}

/** A file's name in a message, in quotes, as a shell would read it. */
export function quoted(name: ByteString): ByteString {
  return name.includes("'") && !/["$\\`]/.test(name) ? `"${name}"` : `'${name.replaceAll("'", "'\\''")}'`;
}

/** The same, but without quotes where it needs none. */
export function quoteName(name: ByteString): ByteString {
  return /^[\w%+,./@\]\x80-\xff-][\w#%+,./@\]{}~\x80-\xff-]*$/.test(name) ? name : quoted(name);
}

/** A count with an optional unit: 2b is 1024, 1K and 1KiB are 1024, 1KB is 1000. NaN if it is not one. */
export function parseSize(text: ByteString): number {
  const [, digits, blocks, unit, base] = /^\s*\+?(\d+|(?=[A-Za-z]))(?:(b)|([kKmMGTPEZY])(i?B)?)?$/.exec(text) ?? [];
  const power = unit ? 'KMGTPEZY'.indexOf(unit.toUpperCase()) + 1 : 0;
  return Number(digits === '' ? 1 : digits) * (blocks ? 512 : (base === 'B' ? 1000 : 1024) ** power);
}

/** Fails with `complaint` unless `text` is a count of at least `minimum`. */
export function parseCount(process: Process, text: ByteString, complaint: string, minimum = 0): number {
  const count = parseSize(text);
  if (count >= minimum) return count;
  throw new Failure(`${complaint}: ${quoteValue(process, text)}${Number.isNaN(count) ? '' : ': Numerical result out of range'}`);
}

/** The one of `choices` that `text` abbreviates. */
export function parseChoice(process: Process, text: ByteString, option: string, choices: string[]): string {
  const matches = choices.includes(text) ? [text] : choices.filter((choice) => choice.startsWith(text));
  if (matches.length === 1) return matches[0];
  const problem = `${matches.length > 0 ? 'ambiguous' : 'invalid'} argument ${quoteValue(process, text)} for ${quoteValue(process, option)}`;
  throw usageFailure(process, `${problem}\nValid arguments are:${choices.map((choice) => `\n  - ${quoteValue(process, choice)}`).join('')}`);
}

export function checkOperands(process: Process, operands: ByteString[], minimum: number, maximum: number, status = 1): void {
  if (operands.length > maximum) throw usageFailure(process, `extra operand ${quoteValue(process, operands[maximum])}`, status);
  if (operands.length >= minimum) return;
  const after = operands.length > 0 ? ` after ${quoteValue(process, operands[operands.length - 1])}` : '';
  throw usageFailure(process, `missing operand${after}`, status);
}

export function lineEnding(zero: boolean | undefined): { delimiter: number; ending: ByteString } {
  return zero ? { delimiter: 0, ending: '\0' } : { delimiter: NEWLINE, ending: '\n' };
}
