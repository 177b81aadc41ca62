// md5sum, sha1sum and sha256sum.
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { ByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { quoteName } from '../support/arguments.ts';
import { chunksOf, linesOf } from '../support/input.ts';
import { type ParsedOptions, parseOptions, usageFailure } from '../support/options.ts';
import type { Input, Process, Utility } from '../support/process.ts';
import { orError, readEach, send, withInput } from '../support/streams.ts';

const ABOUT = { usage: '[OPTION]... [FILE]...', compatibleWith: 'GNU coreutils 9.1' };
const OPTIONS = {
  binary: '-b --binary', check: '-c --check', tag: '--tag', text: '-t --text', zero: '-z --zero',
  'ignore-missing': '--ignore-missing', status: '--status', warn: '-w --warn', quiet: '--quiet', strict: '--strict',
} as const;
type Options = ParsedOptions<typeof OPTIONS>['options'];

interface Algorithm {
  label: string;
  hash: { outputLen: number; create(): { update(data: Uint8Array): unknown; digest(): Uint8Array } };
}

async function digestOf({ hash }: Algorithm, input: Input): Promise<string> {
  const state = hash.create();
  for await (const chunk of chunksOf(input)) state.update(chunk);
  return bytesToHex(state.digest());
}

/** A line whose name needs escapes starts with a backslash. */
function escapeName(name: ByteString): [mark: string, name: ByteString] {
  const escaped = name.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  return [escaped === name ? '' : '\\', escaped];
}

function parseEntry({ label, hash }: Algorithm, line: ByteString): { name: ByteString; digest: string } | undefined {
  const [, escaped, entry] = /^[ \t]*(\\?)([^]*?)\r?$/.exec(line)!;
  const tagged = entry.startsWith(label) && /^\w+ ?\((?<name>.*)\) *= *(?<digest>[\da-f]+)$/is.exec(entry);
  const { name, digest } = (tagged || /^(?<digest>[\da-f]+)[ \t][ *]?(?<name>.+)$/is.exec(entry))?.groups ?? {};
  if (digest?.length !== 2 * hash.outputLen) return undefined;
  const unescape = (_: string, letter: string): string => (letter === 'n' ? '\n' : letter === 'r' ? '\r' : letter);
  return { name: escaped ? name.replace(/\\(.)/g, unescape) : name, digest: digest.toLowerCase() };
}

/** Resolves to whether every file on the list has its checksum. */
async function verify(process: Process, algorithm: Algorithm, options: Options, list: Input, title: ByteString): Promise<boolean> {
  let [lineNumber, entries, malformed, unreadable, mismatched, matched] = [0, 0, 0, 0, 0, 0];
  for await (const { lines } of linesOf(process, list)) {
    for (const line of lines) {
      lineNumber++;
      if (/^(#|\r?$)/.test(line)) continue;
      const entry = parseEntry(algorithm, line);
      if (!entry) {
        malformed++;
        if (options.warn) process.warn(`${title}: ${lineNumber}: improperly formatted ${algorithm.label} checksum line`);
        continue;
      }
      entries++;
      const digest = await orError(() => withInput(process, entry.name, (input) => digestOf(algorithm, input)));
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

function checksumUtility(algorithm: Algorithm): Utility {
  return async (process) => {
    const { options, sequence, operands } = parseOptions(process, OPTIONS, { about: ABOUT });
    const misplaced = !options.check && (['ignore-missing', 'status', 'warn', 'quiet', 'strict'] as const).find((name) => options[name]);
    if (misplaced) throw usageFailure(process, `the --${misplaced} option is meaningful only when verifying checksums`);
    const mode = sequence.findLast(({ name }) => name === 'binary' || name === 'text')?.name === 'binary' ? '*' : ' ';
    let failed = false;
    const status = await readEach(process, operands, async (input, path) => {
      if (options.check) {
        if (!(await verify(process, algorithm, options, input, quoteName(path === '-' ? 'standard input' : path)))) failed = true;
        return;
      }
      const digest = await digestOf(algorithm, input);
      const [mark, name] = options.zero ? ['', path] : escapeName(path);
      const line = options.tag ? `${algorithm.label} (${name}) = ${digest}` : `${digest} ${mode}${name}`;
      await send(process.stdout, mark + line + (options.zero ? '\0' : '\n'));
    });
    return failed ? 1 : status;
  };
}

export const md5sum = checksumUtility({ label: 'MD5', hash: md5 });
export const sha1sum = checksumUtility({ label: 'SHA1', hash: sha1 });
export const sha256sum = checksumUtility({ label: 'SHA256', hash: sha256 });
