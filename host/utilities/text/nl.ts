import type { ByteString } from '../../core/bytes.ts';
import { RegexSyntaxError } from '../../core/regex.ts';
import { parseCount, quoteValue } from '../support/arguments.ts';
import { parseOptions, usageFailure } from '../support/options.ts';
import { formatInteger } from '../support/printf.ts';
import { Failure, type Process } from '../support/process.ts';
import { filler, transformLines } from '../support/streams.ts';

const OPTIONS = {
  body: '-b --body-numbering=', header: '-h --header-numbering=', footer: '-f --footer-numbering=', mark: '-d --section-delimiter=',
  increment: '-i --line-increment=', blanks: '-l --join-blank-lines=', format: '-n --number-format=', keep: '-p --no-renumber',
  separator: '-s --number-separator=', start: '-v --starting-line-number=', width: '-w --number-width=',
} as const;
const FORMAT_FLAGS = new Map([['ln', '-'], ['rn', ''], ['rz', '0']]);

/** Returns a test of whether a line gets a number. */
function parseStyle(process: Process, style: ByteString, section: string, joinedBlanks: number): (line: ByteString) => boolean {
  let blanks = 0;
  if (style === 'a') return (line) => (blanks = line ? 0 : (blanks + 1) % joinedBlanks) === 0;
  if (style === 't' || style === 'n') return (line) => style === 't' && line !== '';
  if (style[0] !== 'p') throw usageFailure(process, `invalid ${section} numbering style: ${quoteValue(process, style)}`);
  try {
    const regex = process.compileRegex(style.slice(1), { syntax: 'basic', utf8: process.utf8 });
    return (line) => regex.test(line);
  } catch (error) {
    throw error instanceof RegexSyntaxError ? new Failure(error.message) : error;
  }
}

export async function nl(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, OPTIONS);
  const signed = (text: ByteString, complaint: string): number => (/^-\d+$/.test(text) ? Number(text) : parseCount(process, text, complaint));
  const start = signed(options.start ?? '1', 'invalid starting line number');
  const increment = signed(options.increment ?? '1', 'invalid line number increment');
  const width = parseCount(process, options.width ?? '6', 'invalid line number field width', 1);
  const joinedBlanks = parseCount(process, options.blanks ?? '1', 'invalid line number of blank lines', 1);
  const flags = FORMAT_FLAGS.get(options.format ?? 'rn');
  if (flags === undefined) throw usageFailure(process, `invalid line numbering format: ${quoteValue(process, options.format!)}`);
  const { separator = '\t', mark = '\\:' } = options;
  const margin = filler(process, width + separator.length);
  const sections = (['footer', 'body', 'header'] as const).map((name, at) => ({
    mark: mark && mark.padEnd(2, ':').repeat(at + 1),
    isNumbered: parseStyle(process, options[name] ?? (name === 'body' ? 't' : 'n'), name, joinedBlanks),
  }));

  let section = sections[1];
  let number = start - increment;
  return transformLines(process, operands, (line) => {
    const next = line && sections.find((candidate) => candidate.mark === line);
    if (!next) return `${section.isNumbered(line) ? formatInteger((number += increment), 'd', flags, width) + separator : margin}${line}\n`;
    section = next;
    if (!options.keep) number = start - increment;
    return '\n';
  });
}
