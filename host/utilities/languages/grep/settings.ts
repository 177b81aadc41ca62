// grep's options.
import type { ByteString } from '../../../core/bytes.ts';
import { type ParsedOptions, parseOptions, usageFailure } from '../../support/options.ts';
import { Failure, type Process } from '../../support/process.ts';
import { compileWildcard } from '../../support/wildcard.ts';
import { readFile } from '../files.ts';
import type { MatchSettings } from './matcher.ts';
import type { Layout } from './printer.ts';
import type { SearchSettings } from './search.ts';

const OPTIONS = {
  extended: '-E --extended-regexp', fixed: '-F --fixed-strings', basic: '-G --basic-regexp', perl: '-P --perl-regexp',
  pattern: '-e --regexp=', file: '-f --file=', ignoreCase: '-i -y --ignore-case', keepCase: '--no-ignore-case',
  word: '-w --word-regexp', line: '-x --line-regexp', zero: '-z --null-data', invert: '-v --invert-match',
  silent: '-s --no-messages', maxCount: '-m --max-count=', byteOffsets: '-b --byte-offset', lineNumbers: '-n --line-number',
  // Output is flushed before every read, and nothing converts line endings: these two always hold.
  lineBuffered: '--line-buffered', untranslated: '-U --binary',
  withName: '-H --with-filename', withoutName: '-h --no-filename', label: '--label=', onlyMatching: '-o --only-matching',
  quiet: '-q --quiet --silent', binaryFiles: '--binary-files=', text: '-a --text', skipBinary: '-I',
  directories: '-d --directories=', devices: '-D --devices=', recurse: '-r --recursive', followLinks: '-R --dereference-recursive',
  include: '--include=', exclude: '--exclude=', excludeFrom: '--exclude-from=', excludeDirectory: '--exclude-dir=',
  others: '-L --files-without-match', matching: '-l --files-with-matches', count: '-c --count', initialTab: '-T --initial-tab',
  nullAfterName: '-Z --null', before: '-B --before-context=', after: '-A --after-context=', context: '-C --context=',
  separator: '--group-separator=', noSeparator: '--no-group-separator', color: '--color --colour=?',
  0: '-0', 1: '-1', 2: '-2', 3: '-3', 4: '-4', 5: '-5', 6: '-6', 7: '-7', 8: '-8', 9: '-9',
} as const;
const ALWAYS = ['always', 'yes', 'force'];

type Sequence = ParsedOptions<typeof OPTIONS>['sequence'];

export interface Settings extends MatchSettings, Layout, SearchSettings {
  patterns: ByteString[];
  operands: ByteString[];
  quiet: boolean;
  silent: boolean;
  list: 'matching' | 'others' | undefined;
  withName: boolean | undefined;
  label: ByteString;
  directories: 'read' | 'recurse' | 'skip';
  devices: 'read' | 'skip' | undefined;
  followLinks: boolean;
  excludes(path: ByteString, isDirectory: boolean, isOperand: boolean): boolean;
}

function fail(message: ByteString): never {
  throw new Failure(message, 2);
}

function choose<const Choice extends string>(value: ByteString | undefined, choices: Choice[], message: string): Choice | undefined {
  return value === undefined ? undefined : choices.find((choice) => choice === value) ?? fail(message);
}

async function readLines(process: Process, file: ByteString): Promise<ByteString[]> {
  const text = await readFile(process, file, (reason) => new Failure(`${file}: ${reason}`, 2));
  return text === '' ? [] : text.replace(/\n$/, '').split('\n');
}

/** The last rule that matches a file decides. If none does, the file is searched unless the first rule is an --include. */
async function readExclusions(process: Process, sequence: Sequence): Promise<Settings['excludes']> {
  const rules: { name: string; matches: (name: ByteString) => boolean }[] = [];
  for (const { name, value = '' } of sequence) {
    if (name !== 'include' && name !== 'exclude' && name !== 'excludeFrom' && name !== 'excludeDirectory') continue;
    const globs = name === 'excludeFrom' ? await readLines(process, value) : [value.replace(/(.)\/+$/, '$1')];
    for (const glob of globs) rules.push({ name, matches: compileWildcard(glob, process.utf8) });
  }
  return (path, isDirectory, isOperand) => {
    const parts = path.split('/');
    const names = isOperand ? parts.map((_, index) => parts.slice(index).join('/')) : parts.slice(-1);
    const relevant = rules.filter(({ name }) => (name === 'excludeDirectory') === isDirectory);
    const decisive = relevant.findLast(({ matches }) => names.some((name) => matches(name)));
    return decisive ? decisive.name !== 'include' : relevant[0]?.name === 'include';
  };
}

/** `-12` is the same as `-C 12`. */
function contextOf(sequence: Sequence, side: 'before' | 'after'): number | undefined {
  let general: ByteString | undefined;
  let own: ByteString | undefined;
  let digits = '';
  for (const { name, value } of sequence) {
    digits = /\d/.test(String(name)) ? digits + name : '';
    if (name === side) own = value;
    else if (name === 'context' || digits) general = value ?? digits;
  }
  const length = own ?? general;
  return length === undefined ? length : /^\s*\+?\d+$/.test(length) ? Number(length) : fail(`${length}: invalid context length argument`);
}

export async function readSettings(process: Process, args: ByteString[]): Promise<Settings> {
  const { options, sequence, operands } = parseOptions(process, OPTIONS, { args, status: 2 });
  const last = <Name extends keyof typeof OPTIONS>(...names: Name[]): Name | undefined => {
    return sequence.findLast(({ name }) => names.includes(name as Name))?.name as Name | undefined;
  };
  const syntaxes = (['extended', 'fixed', 'basic', 'perl'] as const).filter((name) => options[name]);
  if (syntaxes.length > 1) fail('conflicting matchers specified');
  if (options.maxCount !== undefined && !/^\s*[-+]?\d+$/.test(options.maxCount)) fail('invalid max count');
  const [before, after] = [contextOf(sequence, 'before'), contextOf(sequence, 'after')];

  const lists: ByteString[][] = [];
  for (const { name, value = '' } of sequence) {
    if (name === 'pattern' || name === 'file') lists.push(name === 'file' ? await readLines(process, value) : value.split('\n'));
  }
  if (lists.length + operands.length === 0) throw usageFailure(process, 'no pattern was given', 2);
  if (lists.length === 0) lists.push(operands.shift()!.split('\n'));

  const list = last('matching', 'others');
  const naming = last('withName', 'withoutName');
  const binary = last('binaryFiles', 'text', 'skipBinary');
  const binaryFiles = binary === 'text' ? binary : binary === 'skipBinary' ? 'without-match'
    : choose(options.binaryFiles, ['binary', 'text', 'without-match'], 'unknown binary-files type') ?? 'binary';
  const recursive = (last('recurse', 'followLinks', 'directories') ?? 'directories') !== 'directories';
  const when = options.color === true ? 'auto' : options.color?.toLowerCase();
  const color = choose(when, [...ALWAYS, 'never', 'no', 'none', 'auto', 'tty', 'if-tty'], `invalid argument '${when}' for '--color'`);
  const hasContext = (before ?? after) !== undefined;
  const grouped = hasContext && last('separator', 'noSeparator') !== 'noSeparator';
  const maxCount = Number(options.maxCount ?? -1);
  return {
    patterns: [...new Set(lists.flat())],
    operands,
    syntax: syntaxes[0] ?? 'basic',
    ignoreCase: last('ignoreCase', 'keepCase') === 'ignoreCase',
    whole: options.line ? 'line' : options.word && 'word',
    delimiter: options.zero ? '\0' : '\n',
    invert: !!options.invert,
    maxCount: maxCount < 0 ? Infinity : maxCount,
    wanted: options.quiet || list ? 'any' : options.count ? 'count' : 'lines',
    list,
    quiet: !!options.quiet,
    silent: !!options.silent,
    before: before ?? 0,
    after: after ?? 0,
    hasContext,
    groupSeparator: grouped ? options.separator ?? '--' : undefined,
    withName: naming && naming === 'withName',
    label: options.label ?? '(standard input)',
    lineNumbers: !!options.lineNumbers,
    byteOffsets: !!options.byteOffsets,
    onlyMatching: !!options.onlyMatching,
    nullAfterName: !!options.nullAfterName,
    initialTab: !!options.initialTab,
    color: ALWAYS.includes(color ?? ''),
    binaryFiles,
    checkEncoding: binaryFiles !== 'text' && process.utf8,
    directories: recursive ? 'recurse' : choose(options.directories, ['read', 'recurse', 'skip'], 'unknown directories method') ?? 'read',
    devices: choose(options.devices, ['read', 'skip'], 'unknown devices method'),
    followLinks: !!options.followLinks,
    excludes: await readExclusions(process, sequence),
  };
}
