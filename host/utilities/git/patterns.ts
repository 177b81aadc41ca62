// The patterns of .gitignore and .gitattributes, where a wildcard stops at a slash unless it is `**`.
import type { ByteString } from '../../core/bytes.ts';
import { ancestorsOf } from '../support/paths.ts';
import type { Process } from '../support/process.ts';
import { statusIfAny } from '../support/status.ts';
import { work } from '../support/streams.ts';
import { compileWildcard } from '../support/wildcard.ts';
import { readIfAny } from './files.ts';
import { type Repository, userFolder } from './repository.ts';
import { expandHome } from './store/config.ts';

export type Matcher = (path: ByteString) => boolean;

export interface Rule {
  /** Takes a path from the top of the working tree. */
  matches: Matcher;
  text: ByteString;
  source: ByteString;
  line: number;
}

const RULE_OVERHEAD = 1024;

/** Matches one name, or a whole path with no regard to its slashes. */
export function compileName(process: Process, pattern: ByteString): Matcher {
  if (!/[*?[\\]/.test(pattern)) return (name) => name === pattern;
  if (/^\*[^*?[\\]*$/.test(pattern)) return (name) => name.endsWith(pattern.slice(1));
  const matches = compileWildcard(pattern, false);
  return (name) => {
    process.step(name.length * pattern.length / 256);
    return matches(name);
  };
}

export function compileGlob(process: Process, pattern: ByteString): Matcher {
  // A final `**` must match something.
  const parts = pattern.replace(/\/\*\*$/, '/*/**').split('/').map((part) => (part === '**' ? undefined : compileName(process, part)));
  return (path) => {
    const names = path.split('/');
    let next = 0;
    for (let at = 0, afterStars = -1, starsEnd = 0; at < names.length;) {
      if (next < parts.length && !parts[next]) [afterStars, starsEnd] = [++next, at];
      else if (parts[next++]?.(names[at])) at++;
      else if (afterStars < 0) return false;
      else [next, at] = [afterStars, ++starsEnd];
    }
    return parts.slice(next).every((part) => !part);
  };
}

/** A pattern without a slash matches a name at any depth. `base` is the folder of its file. */
function compileRule(process: Process, pattern: ByteString, base: ByteString): Matcher {
  if (!pattern.includes('/')) {
    const matches = compileName(process, pattern);
    return (path) => matches(path.slice(path.lastIndexOf('/') + 1));
  }
  const matches = compileGlob(process, pattern.replace(/^\//, ''));
  return (path) => matches(path.slice(base.length));
}

/** The rules of one kind of file, which each folder may have. */
export class RuleFiles {
  private readonly byFolder = new Map<ByteString, Rule[]>();

  /** `patternOf` takes the pattern out of a line. */
  constructor(
    private readonly repository: Repository,
    private readonly kind: 'ignore' | 'attributes',
    private readonly patternOf: (line: ByteString) => ByteString,
  ) {}

  /** Those that bear on a path, the weakest first. */
  async rulesFor(path: ByteString): Promise<Rule[]> {
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    let rules = this.byFolder.get(folder);
    if (!rules) {
      const parent = ancestorsOf(path).at(-1);
      const inherited = parent === undefined ? await this.outerRules() : await this.rulesFor(parent);
      const name = `${folder}.git${this.kind}`;
      const file = this.repository.workTree && this.repository.fileAt(name);
      const own = file && statusIfAny(this.repository.process, file)?.type === 'file' ? await this.read(file, name, folder) : [];
      this.byFolder.set(folder, (rules = own.length > 0 ? inherited.concat(own) : inherited));
    }
    await work(this.repository.process, 1 + rules.length / 4);
    return rules;
  }

  private async outerRules(): Promise<Rule[]> {
    const { process, config, sharedFolder } = this.repository;
    const isIgnore = this.kind === 'ignore';
    const users = expandHome(process, config.get(isIgnore ? 'core.excludesfile' : 'core.attributesfile') ?? `${userFolder(process)}/${this.kind}`);
    const local = `info/${isIgnore ? 'exclude' : 'attributes'}`;
    return [...await this.read(users, users, ''), ...await this.read(`${sharedFolder}/${local}`, `.git/${local}`, '')];
  }

  private async read(file: ByteString, source: ByteString, base: ByteString): Promise<Rule[]> {
    const { process } = this.repository;
    const rules = [];
    const lines = (await readIfAny(process, file) ?? '').replace(/^\xef\xbb\xbf/, '').split(/\r?\n/);
    for (const [at, line] of lines.entries()) {
      let end = line.length;
      while (line[end - 1] === ' ' && line[end - 2] !== '\\') end--;
      if (end === 0 || line.startsWith('#')) continue;
      process.retain(RULE_OVERHEAD + 64 * end);
      await work(process, end);
      const text = line.slice(0, end);
      rules.push({ matches: compileRule(process, this.patternOf(text), base), text, source, line: at + 1 });
    }
    return rules;
  }
}

export class Ignored {
  private readonly files: RuleFiles;

  constructor(repository: Repository) {
    this.files = new RuleFiles(repository, 'ignore', (line) => line.replace(/^!|\/$/g, ''));
  }

  /** The rule that ignores the path itself, whatever holds for the folders above it. */
  async ownRule(path: ByteString, isFolder: boolean): Promise<Rule | undefined> {
    const rule = (await this.files.rulesFor(path)).findLast(({ text, matches }) => (isFolder || !text.endsWith('/')) && matches(path));
    return rule?.text.startsWith('!') ? undefined : rule;
  }

  /** The rule that ignores it or a folder above it, with the path that it matched. */
  async find(path: ByteString, isFolder: boolean): Promise<(Rule & { path: ByteString }) | undefined> {
    for (const each of [...ancestorsOf(path), path]) {
      const rule = await this.ownRule(each, each !== path || isFolder);
      if (rule) return { ...rule, path: each };
    }
    return undefined;
  }
}
