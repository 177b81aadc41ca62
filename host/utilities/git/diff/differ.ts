// Showing changes to files, in each of diff's formats.
import { type ByteString, toByteString, toBytes } from '../../../core/bytes.ts';
import type { Process } from '../../support/process.ts';
import type { Pair } from '../../text/diff/search.ts';
import { Attributes, looksBinary } from '../attributes.ts';
import { wholeNumber } from '../command-line.ts';
import { unsupported } from '../errors.ts';
import { quotePath } from '../pathspec.ts';
import type { Repository } from '../repository.ts';
import type { Config } from '../store/config.ts';
import { Mode, modeText, NO_ID, type ObjectId, type Version } from '../store/formats.ts';
import { byPath, type Change } from '../trees.ts';
import type { WorkTree } from '../work-tree.ts';
import { compareLines, type Edit, formatHunks, splitLines } from './lines.ts';
import { type DiffOptions, leastSimilarity, lineKey, showsPatch } from './options.ts';
import { type ContentReader, findRenames } from './renames.ts';
import { type Counts, formatHistogram, formatNumbers, formatTotals, renameText } from './statistics.ts';

/** Where the compared files come from. `git diff --no-index` has no repository. */
export interface Source {
  process: Process;
  config: Config;
  read: ContentReader;
  abbreviate(id: ObjectId): Promise<string>;
  /** Whether its attributes declare a file text or binary. */
  isText(path: ByteString): Promise<boolean | undefined>;
}

export type Comparison = { sizes: number[] } | { lines: Pair<ByteString[]>; edits: Edit[] };

export function sourceOf(repository: Repository, workTree?: WorkTree): Source {
  const { process, config, objects } = repository;
  const attributes = workTree?.attributes ?? new Attributes(repository);
  return {
    process,
    config,
    async read({ mode, id, file }) {
      if (mode === Mode.SUBMODULE) return toBytes(`Subproject commit ${id}\n`);
      return file === undefined ? (await objects.read(id, 'blob')).data : workTree!.read(file);
    },
    abbreviate: (id) => objects.abbreviate(id),
    async isText(path) {
      const value = (await attributes.of(path)).get('diff');
      return typeof value === 'boolean' ? value : undefined;
    },
  };
}

export function letterOf({ old, fresh, similarity, isUnmerged }: Change): string {
  if (isUnmerged) return 'U';
  if (!old || !fresh) return old ? 'D' : 'A';
  return similarity !== undefined ? 'R' : old.mode >> 12 === fresh.mode >> 12 ? 'M' : 'T';
}

export class Differ {
  constructor(private readonly source: Source, private readonly options: DiffOptions = {}) {}

  /** Finds the renames, and keeps the changes that the options ask for. */
  async select(given: Change[]): Promise<Change[]> {
    const { source: { process, config, read }, options } = this;
    let changes = options.reverse ? given.map((change) => ({ ...change, old: change.fresh, fresh: change.old })) : given;
    const findsRenames = options.renames ?? (/^cop/.test(config.get('diff.renames') ?? '') || config.isOn('diff.renames', true));
    if (findsRenames && !options.noRenames) changes = (await findRenames(process, read, changes, leastSimilarity(options))).sort(byPath);
    const { filter = '' } = options;
    if (/[^ACDMRTUXB]/i.test(filter)) unsupported(`--diff-filter=${filter}`);
    const isWanted = (letter: string): boolean => (/[A-Z]/.test(filter) ? filter.includes(letter) : true) && !filter.includes(letter.toLowerCase());
    return changes.filter((change) => isWanted(letterOf(change)));
  }

  async compare({ path, old, fresh }: Change): Promise<Comparison> {
    const { source: { process, read }, options } = this;
    const contents = [old ? await read(old) : new Uint8Array(), fresh ? await read(fresh) : new Uint8Array()];
    if (!(options.text ?? await this.source.isText(path) ?? !contents.some(looksBinary))) return { sizes: contents.map(({ length }) => length) };
    const [before, after] = contents.map(toByteString);
    const split = async (convert?: (line: ByteString) => ByteString): Promise<Pair<ByteString[]>> => (
      [await splitLines(process, before, convert), await splitLines(process, after, convert)]);
    const [lines, key] = [await split(), lineKey(options)];
    return { lines, edits: await compareLines(process, lines, key && await split(key)) };
  }

  /** Whether anything differs but the white space that is ignored. */
  async isVisible(change: Change): Promise<boolean> {
    if (!lineKey(this.options) || change.old?.mode !== change.fresh?.mode || change.oldPath) return true;
    const comparison = await this.compare(change);
    return 'sizes' in comparison || comparison.edits.length > 0;
  }

  /** Each piece is one or more whole lines. */
  async* format(changes: Change[], columns = 80): AsyncGenerator<ByteString> {
    const { options } = this;
    if (options.noPatch || changes.length === 0) return;
    if (options.nameOnly || options.nameStatus) return yield* changes.map((change) => this.nameLine(change));
    const hasCounts = options.stat || options.shortstat || options.numstat;
    const counts = [];
    for (const change of hasCounts ? changes : []) if (await this.isVisible(change)) counts.push(await this.count(change));
    if (options.numstat) yield* counts.map((file) => formatNumbers(file) + (options.zero ? '\0' : '\n'));
    if (options.stat && counts.length > 0) yield* formatHistogram(counts, options.stat === true ? columns : wholeNumber(options.stat));
    if (options.shortstat && counts.length > 0) yield formatTotals(counts);
    const summary = options.summary ? changes.flatMap((change) => this.summarize(change)) : [];
    yield* summary;
    if (!showsPatch(options)) return;
    if (hasCounts || summary.length > 0) yield options.zero ? '\0' : '\n';
    for (const change of changes) {
      const sides = letterOf(change) === 'T' ? [{ ...change, fresh: undefined }, { ...change, old: undefined }] : [change];
      for (const side of sides) yield* await this.patch(side);
    }
  }

  private quote(path: ByteString): ByteString {
    return quotePath(this.source.config, path);
  }

  private title({ path, oldPath }: Change): ByteString {
    return oldPath === undefined ? this.quote(path) : renameText(this.quote(oldPath), this.quote(path));
  }

  private nameLine(change: Change): ByteString {
    const { nameStatus, zero } = this.options;
    const paths = [...nameStatus && change.oldPath ? [change.oldPath] : [], change.path].map((path) => (zero ? path : this.quote(path)));
    const status = nameStatus ? [letterOf(change) + (change.similarity?.toString().padStart(3, '0') ?? '')] : [];
    return [...status, ...paths].join(zero ? '\0' : '\t') + (zero ? '\0' : '\n');
  }

  private async count(change: Change): Promise<Counts> {
    const { path, oldPath, old, fresh, isUnmerged } = change;
    const name = !(this.options.zero && this.options.numstat) ? this.title(change) : oldPath ? `\0${oldPath}\0${path}` : path;
    if (isUnmerged) return { name, added: 0, removed: 0, isUnmerged };
    const comparison = await this.compare(change);
    if ('sizes' in comparison) {
      const [removed, added] = old?.id === fresh?.id ? [0, 0] : comparison.sizes;
      return { name, added, removed, isBinary: true };
    }
    const [removed, added] = [0, 1].map((side) => comparison.edits.reduce((sum, edit) => sum + edit[side].end - edit[side].start, 0));
    return { name, added, removed };
  }

  private summarize(change: Change): ByteString[] {
    const { old, fresh, similarity, isUnmerged } = change;
    if (isUnmerged) return [];
    if (!old || !fresh) return [` ${old ? 'delete' : 'create'} mode ${modeText((old ?? fresh)!.mode)} ${this.title(change)}\n`];
    const rename = similarity === undefined ? [] : [` rename ${this.title(change)} (${similarity}%)\n`];
    const modes = ` mode change ${modeText(old.mode)} => ${modeText(fresh.mode)}${rename.length > 0 ? '' : ` ${this.title(change)}`}\n`;
    return old.mode === fresh.mode ? rename : [...rename, modes];
  }

  /** What the header says about the file itself. */
  private describe({ path, oldPath, old, fresh, similarity }: Change): ByteString {
    if (!old || !fresh) return `${old ? 'deleted' : 'new'} file mode ${modeText((old ?? fresh)!.mode)}\n`;
    const modes = old.mode === fresh.mode ? '' : `old mode ${modeText(old.mode)}\nnew mode ${modeText(fresh.mode)}\n`;
    if (similarity === undefined) return modes;
    return `${modes}similarity index ${similarity}%\nrename from ${this.quote(oldPath!)}\nrename to ${this.quote(path)}\n`;
  }

  private async patch(change: Change): Promise<Iterable<ByteString>> {
    const { source, options } = this;
    const { path, oldPath = path, old, fresh } = change;
    if (change.isUnmerged) return [`* Unmerged path ${path}\n`];
    const prefixes = options.noPrefix || source.config.isOn('diff.noprefix') ? ['', ''] : options.reverse ? ['b/', 'a/'] : ['a/', 'b/'];
    const names = [oldPath, path].map((name, side) => this.quote(prefixes[side] + name.replace(/^\//, '')));
    const description = this.describe(change);
    let header = `diff --git ${names.join(' ')}\n${description}`;
    if (old?.id === fresh?.id) return [header];
    const show = async ({ id }: Pick<Version, 'id'> = { id: NO_ID }): Promise<string> => (options.fullIndex ? id : source.abbreviate(id));
    header += `index ${await show(old)}..${await show(fresh)}${old?.mode === fresh?.mode ? ` ${modeText(old!.mode)}` : ''}\n`;
    const labels = [old ? names[0] : '/dev/null', fresh ? names[1] : '/dev/null'];
    const comparison = await this.compare(change);
    if ('sizes' in comparison) return [`${header}Binary files ${labels.join(' and ')} differ\n`];
    if (comparison.edits.length === 0) return description ? [header] : [];
    const [from, to] = labels.map((label) => (label.includes(' ') ? `${label}\t` : label));
    const context = wholeNumber(options.context ?? source.config.get('diff.context') ?? '3');
    return withFirst(`${header}--- ${from}\n+++ ${to}\n`, formatHunks(comparison.lines, comparison.edits, context));
  }
}

function* withFirst<Item>(first: Item, rest: Iterable<Item>): Generator<Item> {
  yield first;
  yield* rest;
}
