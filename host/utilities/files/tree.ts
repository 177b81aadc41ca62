import { type ByteString, encodeText } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import type { FileStatus } from '../../core/system.ts';
import { collationOf, compareBytes, versionKey } from '../support/locale.ts';
import { parseOptions } from '../support/options.ts';
import { childOf } from '../support/paths.ts';
import { Failure, type Process } from '../support/process.ts';
import { listedTime, modeText, statusIfAny, typeMark } from '../support/status.ts';
import { orError, send, work } from '../support/streams.ts';
import { compileWildcard } from '../support/wildcard.ts';
import type { Entry } from './ls-layout.ts';

const OPTIONS = {
  all: '-a', directories: '-d', full: '-f', flat: '-i', classify: '-F', level: '-L=', ignore: '-I=', pattern: '-P=', prune: '--prune',
  directoriesFirst: '--dirsfirst', reverse: '-r', time: '-t', version: '-v', mode: '-p', size: '-s', human: '-h', date: '-D',
  noReport: '--noreport', charset: '--charset=',
} as const;

interface Branch extends Entry {
  isDirectory: boolean;
  /** Null for a directory that cannot be read. */
  children?: Branch[] | null;
}

function shortSize(bytes: number): string {
  let power = 0;
  for (; bytes >= 1024; power++) bytes /= 1024;
  return (power === 0 ? `${bytes}` : bytes.toFixed(bytes < 10 ? 1 : 0) + 'KMGTPE'[power - 1]).padStart(4);
}

export async function tree(process: Process): Promise<number> {
  const { options, sequence, operands } = parseOptions(process, OPTIONS);
  const deepest = Number(options.level ?? Infinity);
  if (!(deepest >= 1)) throw new Failure('Invalid level, must be greater than 0.');
  const [ignored, wanted] = ['ignore', 'pattern'].map((option) => sequence.filter(({ name }) => name === option)
    .flatMap(({ value }) => value!.split('|')).map((pattern) => compileWildcard(pattern, process.utf8)));
  const drawsLines = options.charset === undefined ? process.utf8 : /^utf-?8$/i.test(options.charset);
  const [fork, corner, trunk] = drawsLines ? ['├── ', '└── ', '│\xa0\xa0 '].map(encodeText) : ['|-- ', '`-- ', '|   '];
  const collate = collationOf(process);
  const counts = { directories: 0, files: 0 };
  let status = 0;

  function order(left: Branch, right: Branch): number {
    if (options.directoriesFirst && left.isDirectory !== right.isDirectory) return left.isDirectory ? -1 : 1;
    const byTime = options.time && left.status.modifiedMs - right.status.modifiedMs;
    const byVersion = options.version && compareBytes(versionKey(left.name), versionKey(right.name));
    return (byTime || byVersion || collate(left.name, right.name)) * (options.reverse ? -1 : 1);
  }

  async function grow(path: ByteString, name: ByteString, own: FileStatus, depth: number): Promise<Branch> {
    await work(process);
    const target = own.type === 'symlink' ? { name: process.files.readLink(path), status: statusIfAny(process, path, true) } : undefined;
    const branch: Branch = { path, name, status: own, target, isDirectory: (target?.status ?? own).type === 'directory' };
    if (depth > 0 && (own.type !== 'directory' || depth >= deepest)) return branch;
    const entries = await orError(() => process.files.entries(path));
    if (entries instanceof SystemError) return { ...branch, children: null };
    const children: Branch[] = [];
    for (const entry of entries) {
      const spellings = entry.type === 'directory' ? [entry.name, `${entry.name}/`] : [entry.name];
      const matches = (test: (name: ByteString) => boolean): boolean => spellings.some(test);
      const found = (options.all || entry.name[0] !== '.') && !ignored.some(matches) && statusIfAny(process, childOf(path, entry.name));
      if (!found) continue;
      const child = await grow(childOf(path, entry.name), entry.name, found, depth + 1);
      const isWantedFile = !options.directories && (wanted.length === 0 || wanted.some(matches));
      if (child.isDirectory ? !options.prune || child.children?.length : isWantedFile) children.push(child);
    }
    return { ...branch, children: children.sort(order) };
  }

  async function draw(
    { path, name, status: own, target, isDirectory, children }: Branch,
    lead: ByteString,
    indent: ByteString,
  ): Promise<void> {
    const details = [
      options.mode && modeText(own),
      options.human ? shortSize(own.size) : options.size && `${own.size}`.padStart(11),
      options.date && listedTime(process, own.modifiedMs),
    ].filter(Boolean).join(' ');
    const marked = target ? target.status : own;
    const label = (options.full ? path : name) + (target ? ` -> ${target.name}` : '')
      + (options.classify && !options.directories && marked ? typeMark(marked) : '');
    const remark = children === null ? '  [error opening dir]' : '';
    await send(process.stdout, `${options.flat ? '' : lead}${details && `[${details}]  `}${label}${remark}\n`);
    if (lead || children?.length !== 0) counts[isDirectory && (lead || children) ? 'directories' : 'files']++;
    if (lead && children === null) status = 2;
    for (const child of children ?? []) {
      const isLast = child === children!.at(-1);
      await draw(child, indent + (isLast ? corner : fork), indent + (isLast ? '    ' : trunk));
    }
  }

  for (const path of operands.length > 0 ? operands : ['.']) {
    const root = statusIfAny(process, path, true);
    if (root) await draw(await grow(path, path, root, 0), '', '');
    else process.stdout.write(`${path}  [error opening dir]\n`);
    if (!root) status = 2;
  }
  const files = options.directories ? '' : `, ${counts.files} file${counts.files === 1 ? '' : 's'}`;
  if (!options.noReport) process.stdout.write(`\n${counts.directories} director${counts.directories === 1 ? 'y' : 'ies'}${files}\n`);
  return status;
}
