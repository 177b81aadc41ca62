// Printing commits one after another, each with its changes, as log and show do.
import { type ByteString, toByteString } from '../../core/bytes.ts';
import type { ParsedOptions } from '../support/options.ts';
import { wholeNumber } from './command-line.ts';
import { Differ, sourceOf } from './diff/differ.ts';
import { choosesFormat, DIFF_OPTIONS, showsPatch } from './diff/options.ts';
import { unsupported } from './errors.ts';
import { Graph } from './graph.ts';
import { runGrep } from './matching.ts';
import type { Pathspec } from './pathspec.ts';
import { Formatter, type LogPosition } from './pretty.ts';
import type { Repository } from './repository.ts';
import { changesSince, type Selected } from './selection.ts';
import type { Version } from './store/formats.ts';
import type { Change } from './trees.ts';

export const PRINTING_OPTIONS = {
  oneline: '--oneline | one line for each commit',
  format: '--format= | oneline, short, medium, full, fuller, or a text with placeholders such as %h and %s',
  pretty: '--pretty=? | the same',
  date: '--date= | default, iso, iso-strict, rfc, short, raw, unix, relative, local or format:...',
  abbreviates: '--abbrev-commit | shorten the id of each commit',
  idLength: '--abbrev= | to this many digits',
  decorate: '--decorate=? | name the refs that point at each',
  noDecorate: '--no-decorate | do not',
  graph: '--graph | draw the branches',
  occurrences: '-S= | only changes to how often this text occurs in a file',
  changedLines: '-G= | only changes to lines that match',
  ...DIFF_OPTIONS,
} as const;

export type PrintingOptions = ParsedOptions<typeof PRINTING_OPTIONS>['options'];

export class CommitPrinter {
  private readonly formatter: Formatter;
  private readonly differ: Differ;
  private readonly graph: Graph | undefined;
  hasPrinted = false;

  constructor(private readonly repository: Repository, private readonly options: PrintingOptions, private readonly pathspec: Pathspec) {
    const { oneline, pretty, date, decorate, idLength } = options;
    if (decorate === 'full') unsupported('--decorate=full');
    this.formatter = new Formatter(repository, {
      format: options.format ?? (typeof pretty === 'string' ? pretty : oneline ? 'oneline' : 'medium'),
      date,
      idLength: idLength === undefined ? undefined : Math.max(wholeNumber(idLength), 4),
      abbreviates: oneline ?? options.abbreviates,
      decorates: !options.noDecorate && (decorate === true || decorate === 'short'),
    });
    this.differ = new Differ(sourceOf(repository), options);
    this.graph = options.graph && new Graph();
  }

  /** Whether commits are chosen by their changes. */
  get isPicky(): boolean {
    const { occurrences, changedLines, filter } = this.options;
    return (occurrences ?? changedLines ?? filter) !== undefined;
  }

  /** A merge has none, unless only its first parent counts. */
  async changesOf({ commit, followed }: Selected, onlyFirstParent = false): Promise<Change[]> {
    if (commit.parents.length > 1 && !onlyFirstParent) return [];
    const changes = [];
    for (const change of await this.differ.select(followed ?? await changesSince(this.repository, commit.parents[0], commit, this.pathspec))) {
      if (await this.isSought(change)) changes.push(change);
    }
    return changes;
  }

  get showsChanges(): boolean {
    return choosesFormat(this.options) && !this.options.noPatch;
  }

  /** The changes of a merge are `combined`: a blank line comes before them, even if there are none. */
  async print({ commit, parents }: Selected, changes: Change[], position?: LogPosition, combined = false): Promise<void> {
    const { repository, formatter, graph, options } = this;
    const end = options.zero ? '\0' : '\n';
    const isBlank = formatter.template === '';
    const first = graph?.start(commit.id, parents) ?? '';
    if (this.hasPrinted && !formatter.terminates) await repository.print((formatter.template === undefined ? graph?.between ?? '' : '') + end);
    this.hasPrinted = true;
    const text = await formatter.format(commit, position) + (formatter.terminates && !isBlank ? end : '');
    const rest = graph ? text.replace(/\n(?!$)/g, () => `\n${graph.next()}`) : text;
    await repository.print(first + rest + (graph?.finish(!text.endsWith('\n')) ?? ''));
    if (changes.length === 0 && !combined) return;
    const printLines = (lines: ByteString): Promise<void> => repository.print(graph ? lines.replace(/[^\n]*\n/g, (line) => graph.next() + line) : lines);
    if (formatter.style.format !== 'oneline' && !isBlank) await printLines(options.stat && showsPatch(options) ? '---\n' : '\n');
    for await (const lines of this.differ.format(changes, 80 - first.length)) await printLines(lines);
  }

  private async isSought(change: Change): Promise<boolean> {
    const { repository, options: { occurrences, changedLines } } = this;
    if (occurrences !== undefined) {
      const count = async (version?: Version): Promise<number> => (
        version ? toByteString(await sourceOf(repository).read(version)).split(occurrences).length - 1 : 0);
      return await count(change.old) !== await count(change.fresh);
    }
    if (changedLines === undefined) return true;
    const comparison = await this.differ.compare(change);
    if ('sizes' in comparison) return false;
    const lines = comparison.edits.flatMap((edit) => edit.flatMap(({ start, end }, side) => comparison.lines[side].slice(start, end)));
    return await runGrep(repository.process, ['-E', '-e', changedLines], lines.join('')) !== '';
  }
}
