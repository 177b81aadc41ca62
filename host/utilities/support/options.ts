// The option parser that all utilities share. It follows GNU: joined flags, `--name=value`, unambiguous
// abbreviations, options among the operands, and `--`.
import type { ByteString } from '../../core/bytes.ts';
import { Failure, type Process } from './process.ts';

/**
 * Each option's spellings, such as `'-n --lines'`. A final `=` means that it takes a value, and `=?` that it may,
 * if the value is attached.
 */
export type OptionTable = Record<string, string>;

type ValueOf<Entry> = Entry extends `${string}=` ? ByteString : Entry extends `${string}=?` ? ByteString | true : true;

export interface ParsedOptions<Table extends OptionTable> {
  /** The last value of each option that was given; `true` for one without a value. */
  options: { [Name in keyof Table]?: ValueOf<Table[Name]> };
  /** Every option in the order given, for those that repeat or override each other. */
  sequence: { name: keyof Table; value: ByteString | undefined }[];
  operands: ByteString[];
}

export interface ParserSettings {
  /** Instead of the process's own. */
  args?: ByteString[];
  /** For utilities that run a command, whose options are not theirs. */
  stopAtOperand?: boolean;
  /** The exit status for bad usage, if it is not 1. */
  status?: number;
}

interface Option {
  name: string;
  value: 'none' | 'required' | 'optional';
}

export function usageFailure(process: Process, message: ByteString, status = 1): Failure {
  return new Failure(`${message}\nTry '${process.name} --help' for more information.`, status);
}

/** Thrown for `--help`. Whoever runs the utility prints it on standard output, and ends with status 0. */
export class HelpRequest extends Error {}

const indexes = new WeakMap<OptionTable, Map<string, Option>>();

function indexOf(table: OptionTable): Map<string, Option> {
  let index = indexes.get(table);
  if (index) return index;
  indexes.set(table, (index = new Map()));
  for (const [name, entry] of Object.entries(table)) {
    const option: Option = { name, value: entry.endsWith('=?') ? 'optional' : entry.endsWith('=') ? 'required' : 'none' };
    for (const spelling of entry.replace(/=\??$/, '').split(' ')) index.set(spelling, option);
  }
  return index;
}

function describe(name: ByteString, table: OptionTable): string {
  const lines = Object.values(table).map((entry) => `  ${entry.replaceAll(' ', ', ').replace(/=\?$/, '[=VALUE]').replace(/=$/, ' VALUE')}\n`);
  return `Usage: ${name} [OPTION]... [OPERAND]...\n${lines.join('')}`;
}

export function parseOptions<const Table extends OptionTable>(
  process: Process, table: Table, settings: ParserSettings = {},
): ParsedOptions<Table> {
  const index = indexOf(table);
  const args = settings.args ?? process.args;
  const parsed: ParsedOptions<Table> = { options: {}, sequence: [], operands: [] };
  let next = 0;

  function fail(message: ByteString): never {
    throw usageFailure(process, message, settings.status);
  }

  function accept({ name }: Option, value?: ByteString): void {
    Object.assign(parsed.options, { [name]: value ?? true });
    parsed.sequence.push({ name, value });
  }

  function parseLong(arg: ByteString): void {
    const equals = arg.indexOf('=');
    const typed = equals < 0 ? arg : arg.slice(0, equals);
    const spellings = index.has(typed) ? [typed] : [...index.keys()].filter((spelling) => spelling.startsWith(typed));
    if (spellings.length === 0 && typed === '--help') throw new HelpRequest(describe(process.name, table));
    const option = index.get(spellings[0]) ?? fail(`unrecognized option '${arg}'`);
    if (spellings.some((spelling) => index.get(spelling) !== option)) {
      fail(`option '${typed}' is ambiguous; possibilities: '${spellings.join("' '")}'`);
    }
    if (equals >= 0 && option.value === 'none') fail(`option '${spellings[0]}' doesn't allow an argument`);
    if (equals >= 0) accept(option, arg.slice(equals + 1));
    else if (option.value === 'required') accept(option, args[next++] ?? fail(`option '${spellings[0]}' requires an argument`));
    else accept(option);
  }

  function parseShort(arg: ByteString): void {
    for (let at = 1; at < arg.length; at++) {
      const option = index.get(`-${arg[at]}`) ?? fail(`invalid option -- '${arg[at]}'`);
      if (option.value !== 'none' && at + 1 < arg.length) return accept(option, arg.slice(at + 1));
      accept(option, option.value === 'required' ? args[next++] ?? fail(`option requires an argument -- '${arg[at]}'`) : undefined);
    }
  }

  while (next < args.length) {
    const arg = args[next++];
    if (arg === '--') break;
    if (arg.startsWith('--')) parseLong(arg);
    else if (arg.startsWith('-') && arg !== '-') parseShort(arg);
    else if (parsed.operands.push(arg) && settings.stopAtOperand) break;
  }
  parsed.operands = parsed.operands.concat(args.slice(next));
  return parsed;
}
