// md5sum, the sha sums, and cksum.
import { bytesToHex } from '@noble/hashes/utils.js';
import type { ByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { quoteName } from '../support/arguments.ts';
import { chunksOf, linesOf } from '../support/input.ts';
import { type ParsedOptions, parseOptions, usageFailure } from '../support/options.ts';
import { Failure, type Input, type Process, type Utility } from '../support/process.ts';
import { orError, readEach, send, withInput, work } from '../support/streams.ts';
import { HASHES, type Sum, SUMS } from './digests.ts';

const ABOUT = { usage: '[OPTION]... [FILE]...', compatibleWith: 'GNU coreutils 9.1' };
const SHARED_OPTIONS = {
  tag: '--tag | print as MD5 (FILE) = SUM',
  zero: '-z --zero | end each line with NUL',
  check: '-c --check | read sums from the files, and check them',
  'ignore-missing': '--ignore-missing | skip files that are missing',
  status: '--status | print nothing',
  quiet: '--quiet | print only failures',
  warn: '-w --warn | report each line that is no sum',
  strict: '--strict | fail for such a line',
} as const;
const OPTIONS = { ...SHARED_OPTIONS, binary: '-b --binary | put * before the name', text: '-t --text | undo that' } as const;
const CKSUM_OPTIONS = {
  algorithm: '-a --algorithm= | crc, bsd, sysv, md5, sha1, sha224, sha256, sha384 or sha512',
  untagged: '--untagged | print as SUM  FILE',
  ...SHARED_OPTIONS,
} as const;
const LONGEST_ENTRY = 16384;

type Options = ParsedOptions<typeof OPTIONS>['options'];

async function digestOf(algorithm: string, input: Input): Promise<string> {
  const state = HASHES.get(algorithm)!.create();
  for await (const chunk of chunksOf(input)) state.update(chunk);
  return bytesToHex(state.digest());
}

async function sumOf({ add, describe }: Sum, input: Input): Promise<string> {
  let [sum, size] = [0, 0];
  for await (const chunk of chunksOf(input)) [sum, size] = [add(sum, chunk), size + chunk.length];
  return describe(sum, size);
}

/** A line whose name needs escapes starts with a backslash. */
function escapeName(name: ByteString): [mark: string, name: ByteString] {
  const escaped = name.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  return [escaped === name ? '' : '\\', escaped];
}

/** Without an algorithm, the line must name one. */
function parseEntry(wanted: string | undefined, line: ByteString): { algorithm: string; name: ByteString; digest: string } | undefined {
  if (line.length > LONGEST_ENTRY) return undefined;
  const [, escaped, entry] = /^[ \t]*(\\?)([^]*?)\r?$/.exec(line)!;
  const algorithm = wanted ?? /^\w*/.exec(entry)![0].toLowerCase();
  const tagged = entry.startsWith(algorithm.toUpperCase()) && /^\w+ ?\((?<name>.*)\) *= *(?<digest>[\da-f]+)$/is.exec(entry);
  const { name, digest } = (tagged || /^(?<digest>[\da-f]+)[ \t][ *]?(?<name>.+)$/is.exec(entry))?.groups ?? {};
  if (digest?.length !== 2 * (HASHES.get(algorithm)?.outputLen ?? NaN)) return undefined;
  const unescape = (_: string, letter: string): string => (letter === 'n' ? '\n' : letter === 'r' ? '\r' : letter);
  return { algorithm, name: escaped ? name.replace(/\\(.)/g, unescape) : name, digest: digest.toLowerCase() };
}

/** Resolves to whether every file on the list has its checksum. */
async function verify(process: Process, algorithm: string | undefined, options: Options, list: Input, title: ByteString): Promise<boolean> {
  const label = (algorithm ?? 'crc').toUpperCase();
  let [lineNumber, entries, malformed, unreadable, mismatched, matched] = [0, 0, 0, 0, 0, 0];
  for await (const { lines } of linesOf(process, list)) {
    for (const line of lines) {
      lineNumber++;
      await work(process);
      if (/^(#|\r?$)/.test(line)) continue;
      const entry = parseEntry(algorithm, line);
      if (!entry) {
        malformed++;
        if (options.warn) process.warn(`${title}: ${lineNumber}: improperly formatted ${label} checksum line`);
        continue;
      }
      entries++;
      const digest = await orError(() => withInput(process, entry.name, (input) => digestOf(entry.algorithm, input)));
      let verdict = 'OK';
      if (digest instanceof SystemError) {
        if (options['ignore-missing'] && digest.code === 'ENOENT') continue;
        process.warn(`${quoteName(entry.name)}: ${digest.message}`);
        [verdict, unreadable] = ['FAILED open or read', unreadable + 1];
      } else if (digest === entry.digest) matched++;
      else [verdict, mismatched] = ['FAILED', mismatched + 1];
      const shown = entry.name.includes('\n') ? escapeName(entry.name).join('') : entry.name;
      if (!options.status && !(options.quiet && verdict === 'OK')) await send(process.stdout, `${shown}: ${verdict}\n`);
    }
  }
  const summarise = (count: number, one: string, many: string, rest: string): void => {
    if (count > 0) process.warn(`WARNING: ${count} ${count === 1 ? one : many} ${rest}`);
  };
  if (entries === 0) process.warn(`${title}: no properly formatted checksum lines found`);
  else if (!options.status) {
    summarise(malformed, 'line is', 'lines are', 'improperly formatted');
    summarise(unreadable, 'listed file', 'listed files', 'could not be read');
    summarise(mismatched, 'computed checksum', 'computed checksums', 'did NOT match');
    if (options['ignore-missing'] && matched === 0) process.warn(`${title}: no file was verified`);
  }
  return matched > 0 && unreadable + mismatched === 0 && !(options.strict && malformed > 0);
}

/** The last of `--status`, `--warn` and `--quiet` counts. */
function withOneVerbosity({ options, sequence }: { options: Options; sequence: { name: string }[] }): Options {
  const last = sequence.findLast(({ name }) => /^(status|warn|quiet)$/.test(name));
  return { ...options, status: undefined, warn: undefined, quiet: undefined, ...(last && { [last.name]: true }) };
}

/** cksum has no algorithm unless it is given one. */
async function run(process: Process, algorithm: string | undefined, options: Options, operands: ByteString[]): Promise<number> {
  const misplaced = !options.check && (['ignore-missing', 'status', 'warn', 'quiet', 'strict'] as const).find((name) => options[name]);
  if (misplaced) throw usageFailure(process, `the --${misplaced} option is meaningful only when verifying checksums`);
  if (options.check && options.zero) throw usageFailure(process, 'the --zero option is not supported when verifying checksums');
  const sum = SUMS.get(algorithm ?? 'crc');
  const ending = options.zero ? '\0' : '\n';
  let failed = false;
  const status = await readEach(process, operands, async (input, path) => {
    if (options.check) {
      if (!(await verify(process, algorithm, options, input, quoteName(path === '-' ? 'standard input' : path)))) failed = true;
      return;
    }
    if (sum) return send(process.stdout, (await sumOf(sum, input)) + (operands.length > 0 ? ` ${path}` : '') + ending);
    const digest = await digestOf(algorithm!, input);
    const [mark, name] = options.zero ? ['', path] : escapeName(path);
    const line = options.tag ? `${algorithm!.toUpperCase()} (${name}) = ${digest}` : `${digest} ${options.binary ? '*' : ' '}${name}`;
    await send(process.stdout, mark + line + ending);
  });
  return failed ? 1 : status;
}

function checksumUtility(algorithm: string): Utility {
  return async (process) => {
    const parsed = parseOptions(process, OPTIONS, { about: ABOUT });
    const { check, tag, binary, text } = parsed.options;
    const mode = parsed.sequence.findLast(({ name }) => /^(binary|text|tag)$/.test(name))?.name;
    if (tag && mode === 'text') throw usageFailure(process, '--tag does not support --text mode');
    if (check && tag) throw usageFailure(process, 'the --tag option is meaningless when verifying checksums');
    if (check && (binary || text)) throw usageFailure(process, 'the --binary and --text options are meaningless when verifying checksums');
    return run(process, algorithm, { ...withOneVerbosity(parsed), binary: mode === 'binary' || undefined }, parsed.operands);
  };
}

async function cksum(process: Process): Promise<number> {
  const parsed = parseOptions(process, CKSUM_OPTIONS, { about: ABOUT });
  const { algorithm, check } = parsed.options;
  const isSum = SUMS.has(algorithm ?? 'crc');
  if (!isSum && !HASHES.has(algorithm!)) throw usageFailure(process, `invalid argument '${algorithm}' for '--algorithm'`);
  if (check && algorithm && isSum) throw new Failure('--check is not supported with --algorithm={bsd,sysv,crc}');
  const isTagged = parsed.sequence.findLast(({ name }) => name.includes('tag'))?.name !== 'untagged';
  return run(process, algorithm, { ...withOneVerbosity(parsed), tag: isTagged || undefined }, parsed.operands);
}

export const checksumUtilities: Record<string, Utility> = {
  cksum,
  ...Object.fromEntries([...HASHES.keys()].map((algorithm) => [`${algorithm}sum`, checksumUtility(algorithm)])),
};
