import type { ByteString } from '../../core/bytes.ts';
import { checkOperands, expandBareNumbers, lineEnding, parseChoice, quoteName, ZERO_TERMINATED } from '../support/arguments.ts';
import { linesOf } from '../support/input.ts';
import { upperAscii } from '../support/locale.ts';
import { parseOptions, usageFailure } from '../support/options.ts';
import { Failure, type Process } from '../support/process.ts';
import { attempt, readEach, send } from '../support/streams.ts';

const OPTIONS = {
  count: '-c --count', repeated: '-d --repeated', D: '-D', all: '--all-repeated=?', fields: '-f --skip-fields=', group: '--group=?',
  fold: '-i --ignore-case', skip: '-s --skip-chars=', unique: '-u --unique', width: '-w --check-chars=', zero: ZERO_TERMINATED,
} as const;

function parseAmount(text: ByteString | undefined, what: string): number | undefined {
  if (text !== undefined && !/^\+?\d+$/.test(text)) throw new Failure(`${text}: invalid number of ${what}`);
  return text === undefined ? undefined : Number(text);
}

export async function uniq(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, OPTIONS, { args: expandBareNumbers(process, '-f') });
  checkOperands(process, operands, 0, 2);
  const { delimiter, ending } = lineEnding(options.zero);
  const fields = parseAmount(options.fields, 'fields to skip');
  const skip = parseAmount(options.skip, 'bytes to skip') ?? 0;
  const width = parseAmount(options.width, 'bytes to compare') ?? Infinity;
  const leadingFields = fields && new RegExp(`^(?:[ \t\n]*[^ \t\n]+|[ \t\n]+$){0,${Math.min(fields, 1e9)}}`);
  const all = options.D || options.all;
  if (options.group && (all || options.count || options.repeated || options.unique)) {
    throw usageFailure(process, '--group is mutually exclusive with -c/-d/-D/-u');
  }
  if (all && options.count) throw usageFailure(process, 'printing all duplicated lines and repeat counts is meaningless');
  let spacing = options.group ? 'separate' : 'none';
  if (typeof options.group === 'string') spacing = parseChoice(process, options.group, '--group', ['prepend', 'append', 'separate', 'both']);
  if (typeof options.all === 'string') spacing = parseChoice(process, options.all, '--all-repeated', ['none', 'prepend', 'separate']);

  let text = '';
  let kept = '';
  let keptKey: ByteString | undefined;
  let count = 0;
  let groups = 0;
  const streaming = !(all || options.count || options.repeated || options.unique);

  function startGroup(): void {
    if (groups++ > 0 ? spacing !== 'none' : spacing === 'prepend' || spacing === 'both') text += ending;
  }

  function endRun(): void {
    if (streaming || count === 0 || (count === 1 ? options.repeated || all : options.unique)) return;
    text += (options.count ? `${String(count).padStart(7)} ` : '') + kept + ending;
  }

  function take(line: ByteString): void {
    let key = (leadingFields ? line.replace(leadingFields, '') : line).slice(skip, skip + width);
    if (options.fold) key = upperAscii(key);
    if (key !== keptKey) {
      endRun();
      kept = line;
      keptKey = key;
      count = 0;
    }
    count++;
    if (count === (all ? 2 : 1)) startGroup();
    if (options.group || (streaming && count === 1)) text += line + ending;
    if (!all || count === 1) return;
    text += kept + ending;
    kept = line;
  }

  return readEach(process, operands.slice(0, 1), async (input) => {
    const [, path = '-'] = operands;
    const output = path === '-' ? process.stdout : await attempt(quoteName(path), () => process.files.openOutput(path));
    for await (const { lines } of linesOf(process, input, delimiter)) {
      lines.forEach(take);
      await send(output, text);
      text = '';
    }
    endRun();
    output.write(groups > 0 && (spacing === 'append' || spacing === 'both') ? text + ending : text);
    await output.close();
  });
}
