// The option parser that all utilities share. It follows GNU: joined flags, `--name=value`, unambiguous
// abbreviations, options among the operands, and `--`.
import { version } from '../../../package.json';
import type { ByteString } from '../../core/bytes.ts';
import { Failure, type Process } from './process.ts';

/**
 * Each option's spellings, and after a bar what `--help` says of it: `'-n --lines= | how many lines to show'`.
 * A `=` after the spellings means that it takes a value, and `=?` that it may, if the value is attached.
 */
export type OptionTable = Record<string, string>;

type ValueOf<Entry> = Entry extends `${infer Spellings} | ${string}` ? ValueOf<Spellings>
  : Entry extends `${string}=` ? ByteString
  : Entry extends `${string}=?` ? ByteString | true
  : true;

export interface ParsedOptions<Table extends OptionTable> {
  /** The last value of each option that was given; `true` for one without a value. */
  options: { [Name in keyof Table]?: ValueOf<Table[Name]> };
  /** Every option in the order given, for those that repeat or override each other. */
  sequence: { name: keyof Table; value: ByteString | undefined }[];
  operands: ByteString[];
}

/** For `--help` and `--version`, which the parser answers unless the table has options of those spellings. */
export interface About {
  /** What follows the name in the first line of the help, and any lines after that. */
  usage: string;
  /** Such as `GNU diffutils 3.8`. Scripts look for "GNU" in the version to choose their flags. */
  compatibleWith?: string;
  /** Other spellings of the two options, such as `-h` and `-V`. */
  help?: string;
  version?: string;
}

export interface ParserSettings {
  about?: About;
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

/** Thrown for `--help` and `--version`. Whoever runs the utility prints it on standard output, and ends with status 0. */
export class HelpRequest extends Error {}

const HELP: Option = { name: 'help', value: 'none' };
const VERSION: Option = { name: 'version', value: 'none' };
const DESCRIPTION_COLUMN = 30;
const indexes = new WeakMap<OptionTable, Map<string, Option>>();

function indexOf(table: OptionTable, about: About): Map<string, Option> {
  let index = indexes.get(table);
  if (index) return index;
  indexes.set(table, (index = new Map()));
  for (const [name, entry] of Object.entries(table)) {
    const [spellings, mark] = entry.split(' | ')[0].split(/(?==)/);
    const option: Option = { name, value: mark === '=?' ? 'optional' : mark ? 'required' : 'none' };
    for (const spelling of spellings.split(' ')) index.set(spelling, option);
  }
  const standard = [['--help', HELP], [about.help, HELP], ['--version', VERSION], [about.version, VERSION]] as const;
  for (const [spelling, option] of standard) if (spelling && !index.has(spelling)) index.set(spelling, option);
  return index;
}

export function helpText(name: ByteString, table: OptionTable, { usage }: About): string {
  const lines = Object.values(table).map((entry) => {
    const [spellings, description = ''] = entry.split(' | ');
    const shown = spellings.replaceAll(' ', ', ').replace(/=\?$/, '[=VALUE]').replace(/=$/, ' VALUE');
    return `  ${shown.padEnd(DESCRIPTION_COLUMN)}  ${description}`.trimEnd();
  });
  return `Usage: ${name} ${usage}\n\n${lines.join('\n')}\n`;
}

export function versionText(name: ByteString, { compatibleWith }: Pick<About, 'compatibleWith'>): string {
  return `${name} (wabash) ${version}${compatibleWith ? `, compatible with ${compatibleWith}` : ''}\n`;
}

export function parseOptions<const Table extends OptionTable>(
  process: Process, table: Table, settings: ParserSettings = {},
): ParsedOptions<Table> {
  const { about = { usage: '[OPTION]... [OPERAND]...' } } = settings;
  const index = indexOf(table, about);
  const args = settings.args ?? process.args;
  const parsed: ParsedOptions<Table> = { options: {}, sequence: [], operands: [] };
  let next = 0;

  function fail(message: ByteString): never {
    throw usageFailure(process, message, settings.status);
  }

  function accept(option: Option, value?: ByteString): void {
    if (option === HELP) throw new HelpRequest(helpText(process.name, table, about));
    if (option === VERSION) throw new HelpRequest(versionText(process.name, about));
    const { name } = option;
    Object.assign(parsed.options, { [name]: value ?? true });
    parsed.sequence.push({ name, value });
  }

  function parseLong(arg: ByteString): void {
    const equals = arg.indexOf('=');
    const typed = equals < 0 ? arg : arg.slice(0, equals);
    const spellings = index.has(typed) ? [typed] : [...index.keys()].filter((spelling) => spelling.startsWith(typed));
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
