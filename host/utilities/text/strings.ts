import { toByteString } from '../../core/bytes.ts';
import { expandBareNumbers, parseChoice } from '../support/arguments.ts';
import { chunksOf } from '../support/input.ts';
import { parseOptions } from '../support/options.ts';
import { Failure, type Process } from '../support/process.ts';
import { checkRoom, readEach, send } from '../support/streams.ts';

/** Files are always scanned whole, which is what -a asks for. */
const OPTIONS = {
  all: '-a --all', names: '-f --print-file-name', minimum: '-n --bytes=', octal: '-o', radix: '-t --radix=',
  separator: '-s --output-separator=',
} as const;

export async function strings(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, OPTIONS, { args: expandBareNumbers(process, '-n') });
  const minimum = Number(options.minimum ?? 4);
  if (!(minimum >= 1)) throw new Failure(`invalid minimum string length ${options.minimum}`);
  checkRoom(process, minimum);
  const letter = options.radix === undefined ? options.octal && 'o' : parseChoice(process, options.radix, '--radix', ['d', 'o', 'x']);
  const radix = letter && { d: 10, o: 8, x: 16 }[letter];
  const { separator = '\n' } = options;

  return readEach(process, operands, async (input, name) => {
    const label = options.names ? `${name === '-' ? '{standard input}' : name}: ` : '';
    /** The start of a run that is still too short to print, or undefined within one that is being printed. */
    let pending: string | undefined = '';
    let offset = 0;
    for await (const chunk of chunksOf(input)) {
      let text = '';
      for (const { 1: run, 2: gap, index } of toByteString(chunk).matchAll(/([\t -~]*)([^\t -~]*)/g)) {
        if (pending === undefined) text += run;
        else if ((pending += run).length >= minimum) {
          const start = offset + index + run.length - pending.length;
          text += label + (radix ? `${start.toString(radix).padStart(7)} ` : '') + pending;
          pending = undefined;
        }
        if (gap && pending === undefined) text += separator;
        if (gap) pending = '';
      }
      offset += chunk.length;
      await send(process.stdout, text);
    }
    if (pending === undefined) process.stdout.write(separator);
  }, (name, error) => (error.code === 'ENOENT' ? `'${name}': No such file` : `${name}: ${error.message}`));
}
