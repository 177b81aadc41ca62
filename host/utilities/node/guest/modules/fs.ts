// Each operation in its three forms. All do their work at once; the callback or the promise comes later.
import { unsupported, wrongType } from '../errors.ts';
import { Dirent, type PathLike, Stats } from '../file-calls.ts';
import { constants, operations } from '../file-operations.ts';
import type streams from './internal-streams.ts';

type Operation = (...args: unknown[]) => unknown;
type StreamOptions = BufferEncoding | { encoding?: BufferEncoding; flags?: string };

/** Their promises would need a `FileHandle`. */
const ON_DESCRIPTORS = ['open', 'close', 'read', 'write', 'fstat'];

// eslint-disable-next-line @typescript-eslint/no-require-imports -- It is loaded only if a stream is made.
const loadStreams = (): typeof streams => require('node:internal/streams');

function withCallback(operation: Operation): Operation {
  return (...args) => {
    const callback = args.pop() as Operation;
    if (typeof callback !== 'function') throw wrongType('cb', 'function', callback);
    try {
      setImmediate(callback, null, operation(...args));
    } catch (error) {
      if (error instanceof TypeError) throw error;
      setImmediate(callback, error);
    }
  };
}

function streamSettings(options: StreamOptions = {}): Exclude<StreamOptions, string> {
  if (typeof options === 'string') return { encoding: options };
  const unknown = Object.keys(options).find((name) => !['encoding', 'flags', 'highWaterMark'].includes(name));
  if (unknown) throw unsupported(`The option ${unknown}`);
  return options;
}

const promises: Record<string, unknown> = { constants };
const fs: Record<string, unknown> = {
  constants, promises, Stats, Dirent,
  existsSync(file: PathLike): boolean {
    try {
      operations.access(file);
      return true;
    } catch {
      return false;
    }
  },
  createReadStream(file: PathLike, options?: StreamOptions): unknown {
    const { encoding, flags } = streamSettings(options);
    const reader = new (loadStreams().Reader)(() => operations.open(file, flags));
    return encoding ? reader.setEncoding(encoding) : reader;
  },
  createWriteStream(file: PathLike, options?: StreamOptions): unknown {
    const { encoding = 'utf8', flags = 'w' } = streamSettings(options);
    if (!/^utf-?8$/i.test(encoding)) throw unsupported(`A stream that writes ${encoding}`);
    return new (loadStreams().Writer)(operations.open(file, flags));
  },
};

for (const [name, operation] of Object.entries(operations) as [string, Operation][]) {
  fs[`${name}Sync`] = operation;
  fs[name] = withCallback(operation);
  if (!ON_DESCRIPTORS.includes(name)) promises[name] = async (...args: unknown[]) => operation(...args);
}

export default fs;
