// ls: which files are listed, and in what order.
import type { ByteString } from '../../core/bytes.ts';
import type { FileStatus } from '../../core/system.ts';
import { parseChoice, quoted, quoteName } from '../support/arguments.ts';
import { collationOf, compareBytes, versionKey } from '../support/locale.ts';
import { type ParsedOptions, parseOptions } from '../support/options.ts';
import { childOf } from '../support/paths.ts';
import type { Process } from '../support/process.ts';
import { Report } from '../support/report.ts';
import { identityOf, statusIfAny } from '../support/status.ts';
import { compileWildcard } from '../support/wildcard.ts';
import { type Entry, Layout, OPTIONS } from './ls-layout.ts';

const SERIOUS = 2;
const SORTS = ['none', 'time', 'size', 'extension', 'version'];

function orderOf(
  process: Process,
  { options, sequence }: ParsedOptions<typeof OPTIONS>,
  layout: Layout,
): (left: Entry, right: Entry) => number {
  const chosen = sequence.findLast(({ name }) => name === 'sort' || SORTS.includes(name));
  const byTime = (options.accessed || options.changed) && !layout.isLong;
  const sort = chosen?.name === 'sort' ? parseChoice(process, chosen.value!, '--sort', SORTS) : chosen?.name ?? (byTime && 'time');
  const collate = collationOf(process);
  const extension = ({ name }: Entry): ByteString => /\.[^.]*$/.exec(name)?.[0] ?? '';
  const isDirectory = ({ status, target }: Entry): number => Number((target?.status ?? status).type === 'directory');
  const compare = (left: Entry, right: Entry): number => {
    if (sort === 'time') return layout.timeOf(right.status) - layout.timeOf(left.status);
    if (sort === 'size') return right.status.size - left.status.size;
    if (sort === 'version') return compareBytes(versionKey(left.name), versionKey(right.name));
    return sort === 'extension' ? collate(extension(left), extension(right)) : 0;
  };
  if (sort === 'none') return () => 0;
  return (left, right) => (options.directoriesFirst && isDirectory(right) - isDirectory(left))
    || (compare(left, right) || collate(left.name, right.name)) * (options.reverse ? -1 : 1);
}

export async function ls(process: Process): Promise<number> {
  const parsed = parseOptions(process, OPTIONS, { status: SERIOUS });
  const { options, sequence, operands } = parsed;
  const { files } = process;
  const layout = new Layout(process, parsed);
  const order = orderOf(process, parsed, layout);
  const hidden = sequence.findLast(({ name }) => name === 'all' || name === 'almostAll')?.name;
  const patterns = sequence.filter(({ name }) => name === 'ignore' || (name === 'hide' && !hidden)).map(({ value }) => value!);
  const ignored = [...patterns, ...(options.noBackups ? ['*~'] : [])].map((pattern) => compileWildcard(pattern, process.utf8));
  const report = new Report(process);
  let hasPrinted = false;

  async function examine(path: ByteString, name: ByteString, isOperand: boolean): Promise<Entry[]> {
    const follows = options.follow || (isOperand && options.followOperands);
    const inspect = (): FileStatus => (follows ? files.status(path) : files.linkStatus(path));
    const status = await report.attempt(`cannot access ${quoted(path)}`, inspect, isOperand ? SERIOUS : 1);
    if (!status || status.type !== 'symlink') return status ? [{ path, name, status }] : [];
    const target = { name: files.readLink(path), status: statusIfAny(process, path, true) };
    const leadsIn = isOperand && target.status?.type === 'directory' && !options.directory && !layout.isLong && !options.classify;
    return [leadsIn ? { path, name, status: target.status! } : { path, name, status, target }];
  }

  async function listDirectory({ path, status }: Entry, ancestors: string[]): Promise<unknown> {
    if (ancestors.includes(identityOf(status))) return report.fail(`${quoteName(path)}: not listing already-listed directory`, SERIOUS);
    const severity = ancestors.length > 0 ? 1 : SERIOUS;
    const found = await report.attempt(`cannot open directory ${quoted(path)}`, () => files.entries(path), severity);
    if (!found) return;
    if (options.recursive || operands.length > 1) await report.print(`${hasPrinted ? '\n' : ''}${layout.quote(path)}:\n`);
    hasPrinted = true;
    const entries: Entry[] = [];
    for (const name of [...(hidden === 'all' ? ['.', '..'] : []), ...found.map((entry) => entry.name)]) {
      if ((hidden || name[0] !== '.') && !ignored.some((matches) => matches(name))) {
        entries.push(...await examine(childOf(path, name), name, false));
      }
    }
    await report.print(layout.total(entries) + layout.render(entries.sort(order)));
    for (const entry of options.recursive ? entries : []) {
      if (entry.status.type === 'directory' && !/^\.\.?$/.test(entry.name)) await listDirectory(entry, [...ancestors, identityOf(status)]);
    }
  }

  const entries: Entry[] = [];
  for (const path of operands.length > 0 ? operands : ['.']) entries.push(...await examine(path, path, true));
  const isOpened = ({ status }: Entry): boolean => status.type === 'directory' && !options.directory;
  const plain = entries.sort(order).filter((entry) => !isOpened(entry));
  await report.print(layout.render(plain, entries));
  hasPrinted = plain.length > 0;
  for (const entry of entries.filter(isOpened)) await listDirectory(entry, []);
  return report.status;
}
