// All that a script can ask of the host. Paths are absolute, text is UTF-8, and whatever has parts goes as JSON.
import { type ByteString, decodeText, encodeText, toByteString, toBytes } from '../../core/bytes.ts';
import { systemError } from '../../core/errors.ts';
import { andThen, type Descriptors, type Eventually, waitingForStores } from '../support/descriptors.ts';
import type { Process } from '../support/process.ts';

export type Argument = number | ByteString | Uint8Array | undefined;
export type Result = Argument | void;
type Service = (...args: never[]) => Eventually<Result>;
export type Services = Map<string, Service>;

const CHUNK_SIZE = 1 << 16;
/** The host's `Intl` is slow to set up, and works on the whole of its input at once. */
const STEPS_FOR_INTL = 256;
const LONGEST_FOR_INTL = 1 << 16;
const URL_PARTS = ['href', 'origin', 'protocol', 'username', 'password', 'host', 'hostname', 'port', 'pathname', 'search', 'hash'];

export class Exit extends Error {
  constructor(readonly status: number) {
    super();
  }
}

/** Thrown into the script. */
export class Refusal extends Error {}

function fileServices(process: Process, descriptors: Descriptors): Record<string, Service> {
  const { files } = process;
  return {
    open: (path: ByteString, options: ByteString) => descriptors.open(path, JSON.parse(options)),
    close: (number: number) => (number > 2 ? descriptors.close(number) : undefined),
    seek: (number: number, offset: number, from: 'start' | 'current') => descriptors.get(number).seek(offset, from),
    truncate: (number: number, size: number) => descriptors.get(number).truncate(size),
    statusOf: (number: number) => JSON.stringify(([process.stdin, process.stdout, process.stderr][number] ?? descriptors.get(number)).status()),
    status: (path: ByteString) => JSON.stringify(files.status(path)),
    linkStatus: (path: ByteString) => JSON.stringify(files.linkStatus(path)),
    entries: (path: ByteString) => JSON.stringify(files.entries(path)),
    permits: (path: ByteString, permission: 'read' | 'write' | 'execute') => Number(files.permits(path, permission)),
    readLink: (path: ByteString) => files.readLink(path),
    realPath: (path: ByteString) => files.realPath(path),
    makeDirectory: (path: ByteString, mode: number) => files.makeDirectory(path, mode),
    removeDirectory: (path: ByteString) => files.removeDirectory(path),
    unlink: (path: ByteString) => files.unlink(path),
    rename: (from: ByteString, to: ByteString) => files.rename(from, to),
    link: (from: ByteString, to: ByteString) => files.link(from, to),
    symlink: (target: ByteString, path: ByteString) => files.symlink(target, path),
    setMode: (path: ByteString, mode: number) => files.setMode(path, mode),
    setTimes: (path: ByteString, accessedMs: number, modifiedMs: number) => files.setTimes(path, { accessedMs, modifiedMs }),
  };
}

function streamServices(process: Process, descriptors: Descriptors): Record<string, Service> {
  let reading: Promise<void> | undefined;
  /** Read from standard input, and not yet given to the script. Empty at its end. */
  let arrived: Uint8Array | undefined;

  function startReading(limit: number): Promise<void> {
    return (reading ??= process.stdin.read(limit).then((bytes) => {
      arrived = bytes ?? new Uint8Array();
      reading = undefined;
    }));
  }

  async function readInput(limit: number): Promise<Uint8Array> {
    if (!arrived) await startReading(limit);
    const bytes = arrived!;
    arrived = bytes.length > limit ? bytes.subarray(limit) : undefined;
    return bytes.subarray(0, limit);
  }

  return {
    read: (number: number, limit: number) => (number === 0 ? readInput(limit) : descriptors.read(number, limit)),
    /** Gives 1 once standard input can be read, or 0 after the time. */
    async awaitInput(milliseconds: number) {
      if (!arrived) await Promise.race([startReading(CHUNK_SIZE), ...milliseconds === Infinity ? [] : [process.sleep(milliseconds)]]);
      return Number(arrived !== undefined);
    },
    write(number: number, data: Uint8Array | ByteString) {
      if (number === 0) throw systemError('EBADF');
      if (number > 2) {
        // It may be /dev/stdout, where what was printed earlier must come first.
        const flushed = descriptors.get(number).inode.type === 'file' ? undefined : process.stdout.flush();
        return andThen(flushed, () => descriptors.write(number, typeof data === 'string' ? toBytes(data) : data)) as Eventually<number>;
      }
      const output = number === 1 ? process.stdout : process.stderr;
      output.write(data);
      return output.full ? output.flush().then(() => data.length) : data.length;
    },
  };
}

/** QuickJS has no `Intl`. The host's answers for these few methods, in English unless the script names a locale. */
function localize(process: Process, request: ByteString): ByteString {
  if (request.length > LONGEST_FOR_INTL) throw new Refusal('the text is too long');
  const [method, value, other, locales, options] = JSON.parse(decodeText(request));
  const locale = locales ?? 'en-US';
  process.step(options ? STEPS_FOR_INTL : 8);
  try {
    if (method === 'compare') return String(String(value).localeCompare(other, locale, options ?? undefined));
    if (method === 'number') return encodeText(Number(value).toLocaleString(locale, options ?? undefined));
    const date = new Date(value ?? NaN);
    const format = method === 'date' ? date.toLocaleDateString : method === 'time' ? date.toLocaleTimeString : date.toLocaleString;
    return encodeText(format.call(date, locale, { timeZone: process.environment.get('TZ') || 'UTC', ...options }));
  } catch (error) {
    throw new Refusal((error as Error).message);
  }
}

/** The parts of a URL, after one of them has been set if `part` names one. */
function parseUrl(text: ByteString, base?: ByteString, part?: ByteString, value = ''): ByteString {
  let url: URL;
  try {
    url = new URL(decodeText(text), base && decodeText(base));
    if (part && URL_PARTS.includes(part)) Reflect.set(url, part, decodeText(value));
  } catch {
    throw new Refusal('Invalid URL');
  }
  return JSON.stringify(Object.fromEntries(URL_PARTS.map((name) => [name, Reflect.get(url, name)])));
}

export function servicesFor(process: Process, descriptors: Descriptors): Services {
  return new Map(Object.entries({
    ...waitingForStores(process, fileServices(process, descriptors)),
    ...streamServices(process, descriptors),
    encode: (text: ByteString) => toBytes(text),
    decode: (bytes: Uint8Array) => encodeText(decodeText(bytes)),
    latin1: (bytes: Uint8Array) => encodeText(toByteString(bytes)),
    random: (count: number) => crypto.getRandomValues(new Uint8Array(Math.min(count, CHUNK_SIZE))),
    localize: (request: ByteString) => localize(process, request),
    parseUrl,
    sleep: (milliseconds: number) => process.sleep(milliseconds),
    exit(status: number) {
      throw new Exit(status & 0xff);
    },
  }));
}
