// The options of a subcommand.
import type { ByteString } from '../../core/bytes.ts';
import { type OptionTable, type ParsedOptions, parseOptions } from '../support/options.ts';
import { fatal, refuse, unsupported } from './errors.ts';
import type { Invocation } from './repository.ts';

const BAD_USAGE = 129;

export type Subcommand = (invocation: Invocation) => Promise<number | void>;

export const QUIET = { quiet: '-q --quiet | say nothing but errors' } as const;
export const COLOR_OPTIONS = {
  color: '--color=? | only "never" or "auto": this git has no colours',
  noColor: '--no-color | the same',
} as const;

export interface CommandLine<Table extends OptionTable> extends ParsedOptions<Table> {
  /** The words after `--`, if that was given. They are not among the operands. */
  afterDashes: ByteString[] | undefined;
  /** Both together. */
  words: ByteString[];
  /** Each value of an option that may be repeated. */
  all(name: keyof Table): ByteString[];
}

/** `usage` is what follows the subcommand's name in its help. If the table has an option `count`, `-3` is short for it. */
export function readCommandLine<const Table extends OptionTable>(
  { process, name, args: given }: Invocation, table: Table, usage: string,
): CommandLine<Table> {
  const dashes = given.indexOf('--');
  const countOption = table.count?.split(' ')[0];
  const args = given.slice(0, dashes < 0 ? undefined : dashes).map((arg, at) => (
    countOption && /^-\d+$/.test(arg) && given[at - 1] !== countOption ? countOption + arg.slice(1) : arg));
  const parsed = parseOptions(process, table, { args, status: BAD_USAGE, about: { usage: `${name} ${usage}`, help: '-h' } });
  const { color } = parsed.options as { color?: ByteString | true };
  if (color !== undefined && color !== 'never' && color !== 'auto') unsupported('colour');
  const afterDashes = dashes < 0 ? undefined : given.slice(dashes + 1);
  const all = (option: keyof Table): ByteString[] => parsed.sequence.filter((each) => each.name === option).map(({ value }) => value!);
  return { ...parsed, afterDashes, words: [...parsed.operands, ...afterDashes ?? []], all };
}

export function wholeNumber(text: ByteString): number {
  return /^\d+$/.test(text) ? Number(text) : fatal(`'${text}': not a non-negative integer`);
}

export function expectOperands({ name }: Invocation, words: ByteString[], least: number, most: number): void {
  if (words.length < least || words.length > most) refuse(`wrong number of arguments: see 'git ${name} -h'`, BAD_USAGE);
}
