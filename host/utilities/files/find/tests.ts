// The tests and options of find.
import type { ByteString } from '../../../core/bytes.ts';
import { RegexSyntaxError } from '../../../core/regex.ts';
import type { FileStatus, Permission } from '../../../core/system.ts';
import { quoteValue } from '../../support/arguments.ts';
import { parseTime } from '../../support/parse-date.ts';
import { baseName } from '../../support/paths.ts';
import { Failure } from '../../support/process.ts';
import { identityOf, localTime, ownerName, statusIfAny, TYPE_LETTERS } from '../../support/status.ts';
import { attempt } from '../../support/streams.ts';
import { DAY_MS } from '../../support/time.ts';
import type { Visit } from '../../support/walk.ts';
import { compileWildcard } from '../../support/wildcard.ts';
import { parseMode } from '../modes.ts';
import type { Primary, Search } from './search.ts';

const SIZE_UNITS = new Map(Object.entries({ b: 512, c: 1, w: 2, k: 1024, M: 1024 ** 2, G: 1024 ** 3 }));

export function timeOf(status: FileStatus, letter: string): number {
  return letter === 'a' ? status.accessedMs : letter === 'c' ? status.changedMs : status.modifiedMs;
}

/** `+5` is more than five, and `-5` less. */
function comparison(text: ByteString, name: string): { sign: number; amount: number } {
  if (!/^[-+]?(\d+(\.\d*)?|\.\d+)$/.test(text)) throw new Failure(`invalid argument \`${text}' to \`${name}'`);
  return { sign: text[0] === '+' ? 1 : text[0] === '-' ? -1 : 0, amount: Math.abs(Number(text)) };
}

function numeric(field: 'links' | 'inode' | 'uid' | 'gid'): Primary {
  return (search, name) => {
    const { sign, amount } = comparison(search.take(name), name);
    return ({ status }) => Math.sign(status[field] - amount) === sign;
  };
}

/** Days are rounded down and minutes up: a file of 36 hours is `-mtime 1`, and one of 90 seconds is `-mmin 2`. */
const age: Primary = (search, name) => {
  const { sign, amount } = comparison(search.take(name), name);
  const { nowMs } = search;
  const inDays = name.endsWith('time');
  const end = inDays && sign >= 0 ? amount + 1 : amount;
  return ({ status }) => {
    const units = (nowMs - timeOf(status, name[1])) / (inDays ? DAY_MS : 60_000);
    return sign > 0 ? units > end : units < end && (sign < 0 || units >= end - 1 || end === 1);
  };
};

function referenceFile({ process, following }: Search, path: ByteString): Promise<FileStatus> {
  return attempt(quoteValue(process, path), () => (following === 'never' ? process.files.linkStatus(path) : process.files.status(path)));
}

/** `-newer`, `-anewer`, `-cnewer`, and `-newerXY`, where a Y of `t` makes the argument a date. */
export const newer: Primary = async (search, name) => {
  const [own, other = 'm'] = name.replace(/-|newer/g, '') || 'm';
  const argument = search.take(name);
  const limit = other === 't' ? parseTime(search.process, argument) : timeOf(await referenceFile(search, argument), other);
  if (limit === undefined) {
    throw new Failure(`I cannot figure out how to interpret ${quoteValue(search.process, argument)} as a date or time`);
  }
  return ({ status }) => timeOf(status, own) > limit;
};

function wildcard(subject: (visit: Visit, search: Search) => ByteString | undefined): Primary {
  return (search, name) => {
    const matches = compileWildcard(search.take(name), search.process.utf8, name[1] === 'i');
    return (visit) => {
      const text = subject(visit, search);
      return text !== undefined && matches(text);
    };
  };
}

const regex: Primary = (search, name) => {
  const { process, regexType } = search;
  const pattern = search.take(name);
  // Emacs's syntax is the basic one, but for a bare `+` and `?`.
  const swap = (part: string): string => (/^\\?[+?]$/.test(part) ? (part[1] ?? `\\${part}`) : part);
  const source = regexType.includes('emacs') ? pattern.replace(/\[\^?\]?[^\]]*\]|\\?[^]/g, swap) : pattern;
  try {
    const compiled = process.compileRegex(source, {
      syntax: /extended|egrep|awk/.test(regexType) ? 'extended' : 'basic', utf8: process.utf8, ignoreCase: name[1] === 'i',
    });
    return ({ path }) => {
      const match = compiled.search(path);
      return match?.[0] === 0 && match[1] === path.length;
    };
  } catch (error) {
    throw error instanceof RegexSyntaxError ? new Failure(`failed to compile regular expression '${pattern}': ${error.message}`) : error;
  }
};

const type: Primary = (search, name) => {
  const letters = search.take(name).split(',');
  for (const letter of letters) {
    if (!Object.values(TYPE_LETTERS).includes(letter[0])) throw new Failure(`Unknown argument to ${name}: ${letter.slice(0, 1)}`);
    if (letter.length > 1) throw new Failure(`Must separate multiple arguments to ${name} using: ','`);
  }
  return ({ path, status }) => {
    const opposite = name === '-xtype' && statusIfAny(search.process, path, search.following !== 'always');
    return letters.includes(TYPE_LETTERS[(opposite || status).type]);
  };
};

const owner: Primary = (search, name) => {
  const { process } = search;
  const wanted = search.take(name);
  if (!/^\d+$/.test(wanted) && !process.surroundings.findUser(wanted)) {
    throw new Failure(`${quoteValue(process, wanted)} is not the name of ${name === '-user' ? 'a known user' : 'an existing group'}`);
  }
  const field = name === '-user' ? 'uid' : 'gid';
  return ({ status }) => wanted === `${status[field]}` || wanted === ownerName(process, status[field]);
};

const permitted = (permission: Permission): Primary => ({ process }) => ({ path }) => process.files.permits(path, permission);

/** An option is true wherever it stands. */
function option(apply: (search: Search, name: string) => unknown): Primary {
  return (search, name) => {
    apply(search, name);
    return () => true;
  };
}

const depthLimit = option((search, name) => {
  const text = search.take(name);
  if (!/^\d+$/.test(text)) {
    throw new Failure(`Expected a positive decimal integer argument to ${name}, but got ${quoteValue(search.process, text)}`);
  }
  search[name === '-maxdepth' ? 'maximumDepth' : 'minimumDepth'] = Number(text);
});

/** A key may hold several names. */
export const TESTS: Record<string, Primary> = {
  'name iname': wildcard(({ path }) => baseName(path)),
  'path ipath wholename iwholename': wildcard(({ path }) => path),
  'lname ilname': wildcard(({ path, status }, { process }) => (status.type === 'symlink' ? process.files.readLink(path) : undefined)),
  'regex iregex': regex,
  'type xtype': type,
  'atime ctime mtime amin cmin mmin': age,
  'newer anewer cnewer': newer,
  'user group': owner,
  'nouser nogroup': ({ process }, name) => ({ status }) => !process.surroundings.findUser(name === '-nouser' ? status.uid : status.gid),
  'true false': (_search, name) => () => name === '-true',
  links: numeric('links'), inum: numeric('inode'), uid: numeric('uid'), gid: numeric('gid'),
  readable: permitted('read'), writable: permitted('write'), executable: permitted('execute'),
  empty: ({ process: { files } }) => ({ path, status }) => {
    return status.type === 'directory'
      ? files.permits(path, 'read') && files.entries(path).length === 0
      : status.type === 'file' && status.size === 0;
  },
  async samefile(search, name) {
    const identity = identityOf(await referenceFile(search, search.take(name)));
    return ({ status }) => identityOf(status) === identity;
  },
  size(search, name) {
    const text = search.take(name);
    const letter = /\D$/.exec(text)?.[0];
    const unit = SIZE_UNITS.get(letter ?? 'b');
    if (!unit) throw new Failure(`invalid -size type \`${letter}'`);
    const { sign, amount } = comparison(letter ? text.slice(0, -1) : text, name);
    return ({ status }) => Math.sign(Math.ceil(status.size / unit) - amount) === sign;
  },
  perm(search, name) {
    const text = search.take(name);
    const change = parseMode(text.replace(/^[-/]/, ''));
    if (!change) throw new Failure(`invalid mode ${quoteValue(search.process, text)}`);
    return ({ status: { mode, type } }) => {
      const bits = change(0, type === 'directory', 0);
      return text[0] === '-' ? (mode & bits) === bits : text[0] === '/' ? bits === 0 || (mode & bits) !== 0 : mode === bits;
    };
  },
  'maxdepth mindepth': depthLimit,
  'depth d': option((search) => (search.contentsFirst = true)),
  'xdev mount': option((search) => (search.staysOnDevice = true)),
  follow: option((search) => (search.following = 'always')),
  daystart: option((search) => (search.nowMs = parseTime(search.process, localTime(search.process, '%F', Date.now()))! + DAY_MS)),
  regextype: option((search, name) => {
    search.regexType = search.take(name);
    if (/^(emacs|ed|sed|e?grep|(gnu-|posix-)?awk|posix-(basic|egrep|extended|minimal-basic))$/.test(search.regexType)) return;
    throw new Failure(`Unknown regular expression type ${quoteValue(search.process, search.regexType)}`);
  }),
};
