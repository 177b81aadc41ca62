// The actions of find.
import type { ByteString } from '../../../core/bytes.ts';
import { SystemError } from '../../../core/errors.ts';
import { quoteValue } from '../../support/arguments.ts';
import { LONGEST_COMMAND } from '../../support/launch.ts';
import { baseName, parentOf, withoutFinalSlashes } from '../../support/paths.ts';
import { Failure, type Output } from '../../support/process.ts';
import { diskUsage, listedTime, localTime, modeText, ownerName, statusIfAny, TYPE_LETTERS } from '../../support/status.ts';
import { attempt, orError, send } from '../../support/streams.ts';
import { ESCAPE, padField, unescape } from '../../support/template.ts';
import { removeFile, type Visit } from '../../support/walk.ts';
import type { Primary, Search } from './search.ts';
import { timeOf } from './tests.ts';

const PART = new RegExp(`%([-+ #0]*\\d*(?:\\.\\d*)?)([ACT]?[^])|${ESCAPE.source}`, 'g');
const TIME_FORMATS = new Map(Object.entries({ '@': '%s.%N0', '+': '%F+%T.%N0', S: '%S.%N0', T: '%T.%N0', X: '%T.%N0' }));
const LISTING = '%9i %6k %M %3n %-8u %-8g %8s ';

function field({ process, root }: Search, { path, status, depth }: Visit, directive: string): ByteString | number | undefined {
  const [letter, detail] = directive;
  if (detail) return localTime(process, TIME_FORMATS.get(detail) ?? `%${detail}`, timeOf(status, letter.toLowerCase()));
  switch (letter) {
    case '%': return '%';
    case 'a': case 'c': case 't': return localTime(process, '%a %b %e %T.%N0 %Y', timeOf(status, letter));
    case 'b': return `${diskUsage(status) / 512}`;
    case 'd': return depth;
    case 'D': return `${status.device}`;
    case 'f': return baseName(path) + (path !== withoutFinalSlashes(path) ? '/' : '');
    case 'g': return ownerName(process, status.gid);
    case 'G': return `${status.gid}`;
    case 'h': return parentOf(path).replace(/^\/$/, '');
    case 'H': return root;
    case 'i': return `${status.inode}`;
    case 'k': return `${diskUsage(status) / 1024}`;
    case 'l': return status.type === 'symlink' ? process.files.readLink(path) : '';
    case 'm': return status.mode;
    case 'M': return modeText(status);
    case 'n': return `${status.links}`;
    case 'p': return path;
    case 'P': return path.slice(root.length).replace(/^\//, '');
    case 's': return `${status.size}`;
    case 'u': return ownerName(process, status.uid);
    case 'U': return `${status.uid}`;
    case 'y': return TYPE_LETTERS[status.type];
    case 'Y': {
      const target = statusIfAny(process, path, true);
      return target ? TYPE_LETTERS[target.type] : 'N';
    }
  }
}

function fill(search: Search, format: ByteString, visit: Visit): ByteString {
  return format.replace(PART, (whole, specification, directive) => {
    if (whole[0] === '\\') return unescape(whole);
    return padField(search.process, field(search, visit, directive) ?? whole, specification, directive === 'm' ? 8 : 10);
  });
}

function readFormat(search: Search, name: string): ByteString {
  const format = search.take(name);
  for (const { 0: whole, 2: directive, index } of format.matchAll(PART)) {
    if (whole === '\\c') return format.slice(0, index);
    if (directive && !/^[%aAbcCdDfgGhHiklmMnpPstTuUyY]/.test(directive)) {
      search.process.warn(`warning: unrecognized format directive \`%${directive}'`);
    }
  }
  return format;
}

/** `-print`, `-print0`, `-printf` and `-ls`, each of which writes to a file if its name starts with an `f`. */
const print: Primary = async (search, name) => {
  const { process } = search;
  let output: Output = process.stdout;
  if (name[1] === 'f') {
    const path = search.take(name);
    output = await attempt(quoteValue(process, path), () => process.files.openOutput(path));
    search.endings.push(() => output.close());
  }
  const format = name.endsWith('printf') ? readFormat(search, name) : undefined;
  const describe = (visit: Visit): ByteString => {
    if (format !== undefined) return fill(search, format, visit);
    if (!name.endsWith('ls')) return visit.path + (name.endsWith('0') ? '\0' : '\n');
    return fill(
      search, `${LISTING}${listedTime(process, visit.status.modifiedMs)} %p${visit.status.type === 'symlink' ? ' -> %l' : ''}\n`, visit,
    );
  };
  return (visit) => send(output, describe(visit)).then(() => true);
};

/** `-exec` and `-execdir`, for each file or, after `{} +`, for many at once. */
const execute: Primary = (search, name) => {
  const { process } = search;
  const words: ByteString[] = [];
  let ending: ByteString | undefined;
  while (!(ending = search.accept(';', ...(words.at(-1)?.includes('{}') ? ['+'] : [])))) words.push(search.take(name));
  if (words.length === 0) throw new Failure(`invalid argument \`;' to \`${name}'`);
  const locate = (path: ByteString): [ByteString, ByteString?] => (name === '-exec' ? [path] : [`./${baseName(path)}`, parentOf(path)]);
  const run = async (args: ByteString[], directory?: ByteString): Promise<boolean> => {
    const child = await orError(() => process.spawn(args, { directory }));
    if (child instanceof SystemError) process.warn(`${quoteValue(process, args[0])}: ${child.message}`);
    const { status, signal } = child instanceof SystemError ? { status: 1, signal: 0 } : await child.wait();
    if (signal) process.warn(`${quoteValue(process, args[0])} terminated by signal ${signal}`);
    return status === 0;
  };
  if (ending === ';') {
    return ({ path }) => {
      const [argument, directory] = locate(path);
      return run(words.map((word) => word.replaceAll('{}', () => argument)), directory);
    };
  }
  if (words.pop() !== '{}' || words.some((word) => word.includes('{}'))) {
    throw new Failure(`Only one instance of {} is supported with ${name} ... +`);
  }
  let batch: { args: ByteString[]; size: number; directory?: ByteString } | undefined;
  const flush = async (): Promise<void> => {
    if (batch && !(await run(batch.args, batch.directory))) search.status = 1;
    batch = undefined;
  };
  search.endings.push(flush);
  return async ({ path }) => {
    const [argument, directory] = locate(path);
    if (batch && (batch.directory !== directory || batch.size + argument.length >= LONGEST_COMMAND)) await flush();
    batch ??= { args: [...words], size: 0, directory };
    batch.args.push(argument);
    batch.size += argument.length + 1;
    return true;
  };
};

/** These take the place of the implied `-print`. A key may hold several names. */
export const ACTIONS: Record<string, Primary> = {
  'print print0 printf ls fprint fprint0 fprintf fls': print,
  'exec execdir': execute,
  delete(search) {
    const { process } = search;
    search.contentsFirst = true;
    return (visit) => {
      return visit.path === '.' || search.attempt(`cannot delete ${quoteValue(process, visit.path)}`, () => removeFile(process, visit));
    };
  },
};

/** These only steer the walk. */
export const CONTROLS: Record<string, Primary> = {
  prune: (search) => (visit) => Boolean(search.pruned = visit),
  quit: (search) => () => (search.hasQuit = true),
};
