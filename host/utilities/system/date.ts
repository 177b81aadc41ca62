import type { ByteString } from '../../core/bytes.ts';
import { checkOperands, parseChoice, quoteName, quoteValue } from '../support/arguments.ts';
import { linesOf } from '../support/input.ts';
import { parseOptions, usageFailure } from '../support/options.ts';
import { type Moment, momentAt, parseDate } from '../support/parse-date.ts';
import { Failure, type Process } from '../support/process.ts';
import { attempt, readEach, send } from '../support/streams.ts';
import { formatTime, zoneAt } from '../support/time.ts';

const OPTIONS = {
  date: '-d --date=', file: '-f --file=', iso: '-I --iso-8601=?', email: '-R --rfc-email --rfc-2822 --rfc-822', rfc3339: '--rfc-3339=',
  reference: '-r --reference=', utc: '-u --utc --universal',
} as const;
const ISO_FORMATS: Record<string, string> = { hours: '%FT%H%:z', minutes: '%FT%R%:z', date: '%F', seconds: '%FT%T%:z', ns: '%FT%T,%N%:z' };
const RFC_3339_FORMATS: Record<string, string> = { date: '%F', seconds: '%F %T%:z', ns: '%F %T.%N%:z' };

export async function date(process: Process): Promise<number> {
  const { options, sequence, operands } = parseOptions(process, OPTIONS);
  checkOperands(process, operands, 0, 1);
  const invalid = (text: ByteString): ByteString => `invalid date ${quoteValue(process, text)}`;
  const formats = sequence.flatMap(({ name, value = 'date' }) => {
    if (name === 'iso') return ISO_FORMATS[parseChoice(process, value, '--iso-8601', Object.keys(ISO_FORMATS))];
    if (name === 'rfc3339') return RFC_3339_FORMATS[parseChoice(process, value, '--rfc-3339', Object.keys(RFC_3339_FORMATS))];
    return name === 'email' ? '%a, %d %b %Y %T %z' : [];
  });
  for (const operand of operands) {
    if (operand[0] !== '+') throw new Failure(/^\d{8}/.test(operand) ? 'cannot set date: Operation not permitted' : invalid(operand));
    formats.push(operand.slice(1));
  }
  if (formats.length > 1) throw new Failure('multiple output formats specified');
  const { date: text, file, reference } = options;
  if ([text, file, reference].filter((source) => source !== undefined).length > 1) {
    throw usageFailure(process, 'the options to specify dates for printing are mutually exclusive');
  }
  if (options.utc) process.environment.set('TZ', 'UTC0');

  const referenced = reference === undefined ? undefined : await attempt(quoteName(reference), () => process.files.status(reference));
  const now = momentAt(referenced?.modifiedMs ?? Date.now());
  let status = 0;
  async function print({ seconds, nanoseconds }: Moment): Promise<void> {
    const time = seconds * 1000;
    await send(process.stdout, `${formatTime(formats[0] ?? '%a %b %e %T %Z %Y', time, zoneAt(process, time), nanoseconds)}\n`);
  }
  async function printParsed(line: ByteString): Promise<void> {
    const moment = parseDate(process, line, now);
    if (moment) return print(moment);
    process.warn(invalid(line));
    status = 1;
  }

  if (file === undefined) await (text === undefined ? print(now) : printParsed(text));
  const unreadable = file !== undefined && await readEach(process, [file], async (input) => {
    for await (const { lines } of linesOf(process, input)) for (const line of lines) await printParsed(line);
  });
  return unreadable || status;
}
