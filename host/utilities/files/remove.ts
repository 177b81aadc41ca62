// rm and rmdir.
import type { ByteString } from '../../core/bytes.ts';
import { SystemError, systemError } from '../../core/errors.ts';
import { checkOperands, quoted } from '../support/arguments.ts';
import { parseOptions } from '../support/options.ts';
import { ancestorsOf, baseName, withoutFinalSlashes } from '../support/paths.ts';
import type { Process } from '../support/process.ts';
import { Report } from '../support/report.ts';
import { isDirectory, typeName } from '../support/status.ts';
import { orError } from '../support/streams.ts';
import { removeFile, type Visit, walk } from '../support/walk.ts';

export function removeTree(
  report: Report,
  root: ByteString,
  { recursive = true, verbose = false, ask = false, force = false } = {},
): Promise<void> {
  const { process } = report;
  /** What stays keeps the directories around it, and they are no further fault. */
  const kept = new WeakSet<Visit>();
  return walk(report, root, {
    describe: (path, _fault, reason) => `cannot remove ${quoted(path)}: ${reason}`,
    async enter(visit) {
      const { path, status } = visit;
      if (!recursive || status.type !== 'directory') return false;
      if (!process.files.permits(path, 'read')) return false; // It can still go if it is empty.
      if (!ask || process.files.entries(path).length === 0 || (await report.confirm(`descend into directory ${quoted(path)}`))) return true;
      kept.add(visit);
      return false;
    },
    async leave(visit) {
      const { path, status, parent } = visit;
      if (force && !parent && path.endsWith('/') && !isDirectory(process, withoutFinalSlashes(path), false)) return; // rm -rf link/
      if (!kept.has(visit) && ask && !(await report.confirm(`remove ${typeName(status)} ${quoted(path)}`))) return;
      const removed = !kept.has(visit) && (await report.attempt(`cannot remove ${quoted(path)}`, () => {
        try {
          removeFile(process, visit);
        } catch (error) {
          throw error === systemError('ENOTEMPTY') && !process.files.permits(path, 'read') ? systemError('EACCES') : error;
        }
      }));
      if (!removed && parent) kept.add(parent);
      if (removed && verbose) await report.print(`removed ${status.type === 'directory' ? 'directory ' : ''}${quoted(path)}\n`);
    },
  });
}

export async function rm(process: Process): Promise<number> {
  const { options, sequence, operands } = parseOptions(process, {
    force: '-f --force', ask: '-i --interactive', recursive: '-r -R --recursive', empty: '-d --dir', verbose: '-v --verbose',
    root: '--no-preserve-root',
  });
  const manner = sequence.findLast(({ name }) => name === 'force' || name === 'ask')?.name;
  if (manner !== 'force') checkOperands(process, operands, 1, Infinity);
  const report = new Report(process);
  const recursive = options.recursive ?? false;
  for (const path of operands) {
    const status = await orError(() => process.files.linkStatus(path));
    if (status instanceof SystemError) {
      if (manner !== 'force' || !['ENOENT', 'ENOTDIR'].includes(status.code)) report.fail(`cannot remove ${quoted(path)}: ${status.message}`);
    } else if (status.type === 'directory' && !recursive && !options.empty) {
      report.fail(`cannot remove ${quoted(path)}: Is a directory`);
    } else if (/^\.\.?$/.test(baseName(path))) {
      report.fail(`refusing to remove '.' or '..' directory: skipping ${quoted(path)}`);
    } else if (recursive && !options.root && status.type === 'directory' && process.files.realPath(path) === '/') {
      report.fail(`it is dangerous to operate recursively on ${quoted(path)}${path === '/' ? '' : " (same as '/')"}`);
      report.fail('use --no-preserve-root to override this failsafe');
    } else {
      await removeTree(report, path, { recursive, verbose: options.verbose, ask: manner === 'ask', force: manner === 'force' });
    }
  }
  return report.status;
}

export async function rmdir(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, {
    parents: '-p --parents', lenient: '--ignore-fail-on-non-empty', verbose: '-v --verbose',
  });
  checkOperands(process, operands, 1, Infinity);
  const report = new Report(process);
  for (const operand of operands) {
    for (const path of [operand, ...(options.parents ? ancestorsOf(operand).reverse() : [])]) {
      if (options.verbose) await report.print(`rmdir: removing directory, ${quoted(path)}\n`);
      const fault = await orError(() => process.files.removeDirectory(path));
      if (!fault) continue;
      if (!options.lenient || fault.code !== 'ENOTEMPTY') {
        report.fail(`failed to remove ${path === operand ? '' : 'directory '}${quoted(path)}: ${fault.message}`);
      }
      break;
    }
  }
  return report.status;
}
