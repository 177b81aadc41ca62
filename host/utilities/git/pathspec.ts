// Paths on the command line, and in the output.
import type { ByteString } from '../../core/bytes.ts';
import { escapeControls } from '../support/locale.ts';
import { childOf, isWithin } from '../support/paths.ts';
import { fatal, unsupported } from './errors.ts';
import { compileGlob, compileName, type Matcher } from './patterns.ts';
import type { Repository } from './repository.ts';
import type { Config } from './store/config.ts';

const SHORT_MAGIC: Record<string, string> = { '/': 'top', '!': 'exclude', '^': 'exclude' };

interface Item {
  /** As it was typed, and from the top of the working tree. */
  given: ByteString;
  path: ByteString;
  isExcluded: boolean;
  /** What every match starts with. */
  stem: ByteString;
  matches: Matcher;
}

/** From the top of the working tree, without `.` or `..`, and without following links. */
export function resolvePath(repository: Repository, given: ByteString, prefix = repository.prefix): ByteString {
  const root = repository.workTree ?? '/';
  const names: ByteString[] = [];
  for (const name of (given.startsWith('/') ? given : `${root}/${prefix}${given}`).split('/')) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  const path = `/${names.join('/')}`;
  if (!isWithin(root, path)) fatal(`${given}: '${given}' is outside repository at '${root}'`);
  return path.slice(childOf(root, '').length);
}

function parseItem(repository: Repository, given: ByteString): Item {
  if (given === '') fatal('empty string is not a valid pathspec. please use . instead if you meant to match all paths');
  const [, long, short = '', rest] = /^(?::\((.*?)\)|:([/!^]*):?)?(.*)$/s.exec(given)!;
  const magic = long?.split(',') ?? [...short].map((sign) => SHORT_MAGIC[sign]);
  const unknown = magic.find((word) => !['top', 'exclude', 'glob', 'literal'].includes(word));
  if (unknown) unsupported(`the pathspec magic '${unknown}'`);
  const path = resolvePath(repository, rest, magic.includes('top') ? '' : repository.prefix);
  const wildcardAt = magic.includes('literal') || !/[*?[\\]/.test(rest) ? -1 : path.search(/[*?[\\]/);
  const asPattern = wildcardAt < 0 ? undefined : (magic.includes('glob') ? compileGlob : compileName)(repository.process, path);
  const folder = path && `${path}/`;
  return {
    given, path, isExcluded: magic.includes('exclude'), stem: wildcardAt < 0 ? path : path.slice(0, wildcardAt),
    matches: (other) => other === path || other.startsWith(folder) || (asPattern?.(other) ?? false),
  };
}

export class Pathspec {
  readonly included: Item[];
  readonly isEverything: boolean;
  private readonly excluded: Item[];

  constructor(repository: Repository, words: ByteString[] = []) {
    const items = words.map((word) => parseItem(repository, word));
    this.included = items.filter(({ isExcluded }) => !isExcluded);
    this.excluded = items.filter(({ isExcluded }) => isExcluded);
    this.isEverything = items.length === 0;
  }

  matches(path: ByteString): boolean {
    const fits = (item: Item): boolean => item.matches(path);
    return (this.included.length === 0 || this.included.some(fits)) && !this.excluded.some(fits);
  }

  /** Whether anything in a folder could match. */
  reaches(folder: ByteString): boolean {
    const start = `${folder}/`;
    return this.included.length === 0 || this.included.some(({ stem }) => start.startsWith(stem) || stem.startsWith(start));
  }

  /** The items that match none of the paths. */
  unmatched(paths: ByteString[]): Item[] {
    return this.included.filter((item) => !paths.some(item.matches));
  }
}

export function relativeTo(prefix: ByteString, path: ByteString): ByteString {
  let up = '';
  for (; !path.startsWith(prefix); up += '../') prefix = prefix.replace(/[^/]*\/$/, '');
  return up + path.slice(prefix.length) || './';
}

/** In quotes and with C's escapes, if it has unusual characters. */
export function quotePath(config: Config, path: ByteString, quotesSpaces = false): ByteString {
  let escaped = escapeControls(path).replaceAll('"', '\\"');
  if (/[\x80-\xff]/.test(path) && config.isOn('core.quotepath', true)) {
    escaped = escaped.replace(/[\x80-\xff]/g, (byte) => `\\${byte.charCodeAt(0).toString(8)}`);
  }
  return escaped === path && !(quotesSpaces && path.includes(' ')) ? path : `"${escaped}"`;
}

/** As a command shows a path: from the current directory. */
export function showPath({ config, prefix }: Repository, path: ByteString): ByteString {
  return quotePath(config, relativeTo(prefix, path));
}
