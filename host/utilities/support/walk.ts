// Going through a tree of files, each directory in the order of its names.
import type { ByteString } from '../../core/bytes.ts';
import { SystemError, unless } from '../../core/errors.ts';
import type { FileStatus } from '../../core/system.ts';
import { quoted } from './arguments.ts';
import { childOf } from './paths.ts';
import type { Process } from './process.ts';
import type { Report } from './report.ts';
import { identityOf } from './status.ts';
import { orError, work } from './streams.ts';

export interface Visit {
  path: ByteString;
  status: FileStatus;
  depth: number;
  parent?: Visit;
}

/** Which links stand for what they point to. */
export type Following = 'never' | 'always';

export interface Walker {
  following?: Following;
  /** Resolves to whether the contents of a directory are wanted. */
  enter(visit: Visit): boolean | Promise<boolean>;
  /** Called for every file that was entered, after its contents. */
  leave?(visit: Visit): unknown;
  /** Words the fault of a file that cannot be examined or listed, or of a link back to an ancestor. */
  describe?(path: ByteString, fault: 'access' | 'read directory', reason: string): ByteString;
}

export function sortedNames(process: Process, directory: ByteString): ByteString[] {
  return process.files.entries(directory).map(({ name }) => name).sort();
}

export async function walk(report: Report, path: ByteString, walker: Walker, parent?: Visit): Promise<void> {
  const { process } = report;
  const { following = 'never', describe = (name, fault, reason) => `cannot ${fault} ${quoted(name)}: ${reason}` } = walker;
  await work(process);
  await process.files.reach(path);
  const follows = following === 'always';
  const status = await orError(() => (follows && unless('ENOENT', () => process.files.status(path))) || process.files.linkStatus(path));
  if (status instanceof SystemError) return void report.fail(describe(path, 'access', status.message));
  for (let ancestor = parent; ancestor && follows && status.type === 'directory'; ancestor = ancestor.parent) {
    if (identityOf(ancestor.status) !== identityOf(status)) continue;
    return void report.fail(describe(path, 'access', 'Too many levels of symbolic links'));
  }
  const visit: Visit = { path, status, depth: parent ? parent.depth + 1 : 0, parent };
  if ((await walker.enter(visit)) && status.type === 'directory') {
    const names = await orError(() => sortedNames(process, path));
    if (names instanceof SystemError) report.fail(describe(path, 'read directory', names.message));
    else for (const name of names) await walk(report, childOf(path, name), walker, visit);
  }
  await walker.leave?.(visit);
}

export function removeFile({ files }: Process, { path, status }: Pick<Visit, 'path' | 'status'>): void {
  if (status.type === 'directory') files.removeDirectory(path);
  else files.unlink(path);
}
