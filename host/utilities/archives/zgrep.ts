// zgrep: grep on each file, expanded if it is compressed.
import type { ByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { feed } from '../support/filters.ts';
import { chunksOf } from '../support/input.ts';
import { parseOptions } from '../support/options.ts';
import { Failure, type Process } from '../support/process.ts';
import { withInput } from '../support/streams.ts';
import { codecOf, decompress } from './compression/codecs.ts';
import { DataError, Lookahead } from './lookahead.ts';

const ABOUT = {
  usage: "[OPTION]... PATTERN [FILE]...\nThe options are grep's, but for those on directories.",
  compatibleWith: 'GNU gzip 1.12',
};
const FLAGS = '-[^-efmABC]*';
const TAKES_NEXT_WORD = new RegExp(`^(${FLAGS}[efmABC]|--(regexp|file|max-count|(after-|before-)?context|binary-files|label))$`);
const GIVES_PATTERN = new RegExp(`^(${FLAGS}[ef]|--(regexp|file)(=|$))`);
const UNSUPPORTED = new RegExp(`^(${FLAGS}[drRzZ]|--(di|exc|inc|rec|nu))`);

export async function zgrep(process: Process): Promise<number> {
  const options: ByteString[] = [];
  const operands: ByteString[] = [];
  let hasPattern = false;
  const args = process.args.values();
  for (const arg of args) {
    if (arg === '--help' || arg === '--version') parseOptions(process, {}, { args: [arg], about: ABOUT });
    if (UNSUPPORTED.test(arg)) throw new Failure(`${arg}: option not supported`, 2);
    if (arg === '--') for (const rest of args) operands.push(rest);
    else if (!/^-./.test(arg)) operands.push(arg);
    else options.push(arg, ...(TAKES_NEXT_WORD.test(arg) ? [args.next().value ?? ''] : []));
    hasPattern ||= GIVES_PATTERN.test(arg);
  }
  if (!hasPattern && operands.length === 0) throw new Failure("missing pattern; try 'zgrep --help' for help");
  if (!hasPattern) options.push('-e', operands.shift()!);

  let [isFound, isTrouble] = [false, false];
  for (const name of operands.length > 0 ? operands : ['-']) {
    const labels = [...(operands.length > 1 ? ['-H'] : []), ...(name === '-' ? [] : [`--label=${name}`])];
    const child = await process.spawn(['grep', ...labels].concat(options), { stdin: 'pipe' });
    await withInput(process, name, async (file) => {
      const input = new Lookahead(chunksOf(file));
      const codec = await codecOf(input);
      await feed(child.stdin!, codec ? decompress(process, codec, input) : input.rest());
    }).catch((error: unknown) => {
      if (!(error instanceof DataError || error instanceof SystemError)) throw error;
      process.warn(`${name}: ${error.message}`);
      isTrouble = true;
      return feed(child.stdin!, []);
    });
    const { status } = await child.wait();
    if (status > 1) return status;
    isFound ||= status === 0;
  }
  return isTrouble ? 2 : Number(!isFound);
}
