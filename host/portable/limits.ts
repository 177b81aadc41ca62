// Resource limits, which can only be read, and the processor time that has been used.
import { readFileSync } from 'node:fs';
import { systemError, unless } from '../core/errors.ts';
import type { Processes, Resource, ResourceLimit } from '../core/system.ts';
import { HAS_PROC, warnOnce } from './machine.ts';

/** The name in /proc/self/limits, and how that in Node's report begins. */
const NAMES: Record<Resource, [string, string?]> = {
  R: ['realtime timeout'], c: ['core file size', 'core_file_size'], d: ['data size', 'data_seg_size'], e: ['nice priority'],
  f: ['file size', 'file_size'], i: ['pending signals'], l: ['locked memory', 'max_locked_memory'],
  m: ['resident set', 'max_memory_size'], n: ['open files', 'open_files'], q: ['msgqueue size'], r: ['realtime priority'],
  s: ['stack size', 'stack_size'], t: ['cpu time', 'cpu_time'], u: ['processes', 'max_user_processes'],
  v: ['address space', 'virtual_memory'], x: ['file locks'],
};
const TICKS_A_SECOND = 100;
/** Among the fields of /proc/self/stat that follow the name. */
const CHILDREN_TIMES = 13;

type ReportedLimits = Record<string, { soft: number | string; hard: number | string }>;

let reported: ReportedLimits | undefined;

function readAmounts(resource: Resource): (number | string)[] | undefined {
  const [inProc, inReport] = NAMES[resource];
  if (HAS_PROC) return new RegExp(`^Max ${inProc} +(\\w+) +(\\w+)`, 'm').exec(readFileSync('/proc/self/limits', 'utf8'))?.slice(1);
  reported ??= (process.report?.getReport() as { userLimits?: ReportedLimits } | undefined)?.userLimits ?? {};
  const [, amounts] = Object.entries(reported).find(([name]) => inReport && name.startsWith(inReport)) ?? [];
  return amounts && [amounts.soft, amounts.hard];
}

export function limit(resource: Resource): ResourceLimit {
  const amounts = readAmounts(resource);
  if (!amounts) throw systemError('ENOTSUP');
  const [soft, hard] = amounts.map((amount) => (amount === 'unlimited' ? null : BigInt(amount)));
  return { soft, hard };
}

export function isLimitInForce(resource: Resource, wanted: ResourceLimit): boolean {
  return unless('ENOTSUP', () => limit(resource))?.soft === wanted.soft;
}

function readChildrenTimes(): number[] {
  if (!HAS_PROC) {
    warnOnce('without /proc, the portable host cannot count the processor time of programs');
    return [0, 0];
  }
  const status = readFileSync('/proc/self/stat', 'latin1');
  const fields = status.slice(status.lastIndexOf(')') + 2).split(' ');
  return fields.slice(CHILDREN_TIMES, CHILDREN_TIMES + 2).map((ticks) => Number(ticks) / TICKS_A_SECOND);
}

export function times(hasHadChildren: boolean): ReturnType<Processes['times']> {
  const { user, system } = process.cpuUsage();
  const [childrenUser, childrenSystem] = hasHadChildren ? readChildrenTimes() : [0, 0];
  return { user: user / 1e6, system: system / 1e6, childrenUser, childrenSystem };
}
