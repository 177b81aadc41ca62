// rmdir, and removing a tree.
import type { ByteString } from '../../core/bytes.ts';
import { checkOperands, quoted } from '../support/arguments.ts';
import { parseOptions } from '../support/options.ts';
import { ancestorsOf } from '../support/paths.ts';
import type { Process } from '../support/process.ts';
import { Report } from '../support/report.ts';
import { orError } from '../support/streams.ts';
import { removeFile, type Visit, walk } from '../support/walk.ts';

/** For a tree that mv has copied. */
export function removeTree(report: Report, root: ByteString): Promise<void> {
  const { process } = report;
  /** What stays keeps the directories around it, and they are no further fault. */
  const kept = new WeakSet<Visit>();
  return walk(report, root, {
    describe: (path, _fault, reason) => `cannot remove ${quoted(path)}: ${reason}`,
    enter: () => true,
    async leave(visit) {
      const removed = !kept.has(visit) && (await report.attempt(`cannot remove ${quoted(visit.path)}`, () => removeFile(process, visit)));
      if (!removed && visit.parent) kept.add(visit.parent);
    },
  });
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
