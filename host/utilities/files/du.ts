import { lineEnding, parseCount } from '../support/arguments.ts';
import { parseOptions, usageFailure } from '../support/options.ts';
import { baseName } from '../support/paths.ts';
import type { Process } from '../support/process.ts';
import { Report } from '../support/report.ts';
import { diskUsage, humanSize, identityOf, inBlocks } from '../support/status.ts';
import { type Visit, walk } from '../support/walk.ts';
import { compileWildcard } from '../support/wildcard.ts';

const OPTIONS = {
  all: '-a --all', summary: '-s --summarize', total: '-c --total', depth: '-d --max-depth=', apparent: '--apparent-size', bytes: '-b --bytes',
  human: '-h --human-readable', decimal: '--si', kilobytes: '-k', megabytes: '-m', block: '-B --block-size=', follow: '-L --dereference',
  followOperands: '-H -D --dereference-args', separate: '-S --separate-dirs', repeat: '-l --count-links', oneDevice: '-x --one-file-system',
  exclude: '--exclude=', inodes: '--inodes', zero: '-0 --null',
} as const;

export async function du(process: Process): Promise<number> {
  const { options, sequence, operands } = parseOptions(process, OPTIONS);
  if (options.all && options.summary) throw usageFailure(process, 'cannot both summarize and show all entries');
  const deepest = options.summary ? 0 : options.depth === undefined ? Infinity : parseCount(process, options.depth, 'invalid maximum depth');
  let show = inBlocks(options.inodes ? '1' : '1K');
  for (const { name, value } of sequence) {
    if (name === 'human' || name === 'decimal') show = (bytes) => humanSize(bytes, name === 'human' ? 1024 : 1000);
    else if (name === 'block') show = inBlocks(value!);
    else if (name.endsWith('bytes')) show = inBlocks(name === 'bytes' ? '1' : name === 'kilobytes' ? '1K' : '1M');
  }
  const exclusions = sequence.filter(({ name }) => name === 'exclude').map(({ value }) => compileWildcard(value!, process.utf8));
  const report = new Report(process);
  const print = (size: number, name: string): Promise<void> => report.print(`${show(size)}\t${name}${lineEnding(options.zero).ending}`);
  const seen = new Set<string>();
  const sizes = new WeakMap<Visit, number>();
  let total = 0;
  for (const operand of operands.length > 0 ? operands : ['.']) {
    await walk(report, operand, {
      following: options.follow ? 'always' : options.followOperands && 'operands',
      enter(visit) {
        const { path, status, parent } = visit;
        if (exclusions.some((matches) => matches(path) || matches(baseName(path)))) return false;
        if (seen.has(identityOf(status)) || (options.oneDevice && parent && parent.status.device !== status.device)) return false;
        if (!options.repeat) seen.add(identityOf(status));
        const size = options.inodes ? 1 : options.apparent || options.bytes ? status.size : diskUsage(status);
        sizes.set(visit, size);
        total += size;
        return true;
      },
      async leave(visit) {
        const { path, status, depth, parent } = visit;
        const size = sizes.get(visit);
        if (size === undefined) return;
        if (parent && !(options.separate && status.type === 'directory')) sizes.set(parent, sizes.get(parent)! + size);
        if (depth <= deepest && (options.all || !parent || status.type === 'directory')) await print(size, path);
      },
    });
  }
  if (options.total) await print(total, 'total');
  return report.status;
}
