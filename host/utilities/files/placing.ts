// What cp, mv and ln have in common: where each source goes, and what becomes of a file that is in the way.
import type { ByteString } from '../../core/bytes.ts';
import { systemError } from '../../core/errors.ts';
import type { FileStatus } from '../../core/system.ts';
import { quoted } from '../support/arguments.ts';
import { type ParsedOptions, usageFailure } from '../support/options.ts';
import { baseName, childOf } from '../support/paths.ts';
import { Failure, type Process } from '../support/process.ts';
import type { Report } from '../support/report.ts';
import { isDirectory, statusIfAny } from '../support/status.ts';
import { attempt } from '../support/streams.ts';

export const PLACING = {
  into: '-t --target-directory=', exact: '-T --no-target-directory', force: '-f --force', ask: '-i --interactive', verbose: '-v --verbose',
  backup: '-b', backupKind: '--backup=?', suffix: '-S --suffix=',
} as const;
export const REPLACING = { ...PLACING, keep: '-n --no-clobber', update: '-u --update' } as const;

export type PlacingOptions = ParsedOptions<typeof REPLACING>['options'];

/** Each source with its destination. `nameOf` gives a source's name within a target directory. */
export async function placements(
  process: Process,
  { into, exact }: PlacingOptions,
  operands: ByteString[],
  { nameOf = baseName, followLink = true } = {},
): Promise<[source: ByteString, destination: ByteString][]> {
  if (operands.length === 0) throw usageFailure(process, 'missing file operand');
  if (into !== undefined && exact) throw new Failure('cannot combine --target-directory (-t) and --no-target-directory (-T)');
  if (into === undefined && operands.length === 1) {
    throw usageFailure(process, `missing destination file operand after ${quoted(operands[0])}`);
  }
  if (exact && operands.length > 2) throw usageFailure(process, `extra operand ${quoted(operands[2])}`);
  const target = into ?? operands.at(-1)!;
  const sources = into === undefined ? operands.slice(0, -1) : operands;
  if (into === undefined && sources.length === 1 && (exact || !isDirectory(process, target, followLink))) return [[sources[0], target]];
  await attempt(`target ${into === undefined ? '' : 'directory '}${quoted(target)}`, () => {
    if (process.files.status(target).type !== 'directory') throw systemError('ENOTDIR');
  });
  return sources.map((source) => [source, childOf(target, nameOf(source))]);
}

/** Whether the options let `source` take the place of `existing`. A mismatch of kinds is a fault. */
export async function mayReplace(
  report: Report,
  options: PlacingOptions,
  from: ByteString,
  source: FileStatus,
  to: ByteString,
  existing: FileStatus,
): Promise<boolean> {
  if (options.keep || (options.update && source.type !== 'directory' && source.modifiedMs <= existing.modifiedMs)) return false;
  if ((source.type === 'directory') === (existing.type === 'directory')) return !options.ask || report.confirm(`overwrite ${quoted(to)}`);
  if (source.type === 'directory') return report.fail(`cannot overwrite non-directory ${quoted(to)} with directory ${quoted(from)}`);
  return report.fail(`cannot overwrite directory ${quoted(to)} with non-directory`);
}

/** Moves `path` aside if the options ask for that, and returns its new name. */
export function backUp(process: Process, { backup, backupKind, suffix }: PlacingOptions, path: ByteString): ByteString | undefined {
  if ((backup ?? backupKind ?? suffix) === undefined || backupKind === 'none' || backupKind === 'off') return undefined;
  const kind = typeof backupKind === 'string' ? backupKind : 'existing';
  if (!/^(numbered|t|existing|nil|simple|never)$/.test(kind)) {
    throw usageFailure(process, `invalid argument ${quoted(kind)} for 'backup type'`);
  }
  let number = 1;
  while (statusIfAny(process, `${path}.~${number}~`)) number++;
  const isNumbered = /^(numbered|t)$/.test(kind) || (number > 1 && /^(existing|nil)$/.test(kind));
  const name = isNumbered ? `${path}.~${number}~` : path + (suffix || '~');
  process.files.rename(path, name);
  return name;
}

export function describeTransfer(from: ByteString, to: ByteString, backup?: ByteString): ByteString {
  return `${quoted(from)} -> ${quoted(to)}${backup ? ` (backup: ${quoted(backup)})` : ''}\n`;
}
