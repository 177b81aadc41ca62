import type { LimitName, Limits } from '../kernel/budget.ts';

const MEGABYTE = 1 << 20;

/** A job's output is not kept, and whoever started it can end it. */
export const JOB_LIMITS: Limits = {
  timeMs: Infinity,
  steps: 1e9,
  memoryBytes: 512 * MEGABYTE,
  outputBytes: Infinity,
  fileBytes: 512 * MEGABYTE,
  processes: 4096,
};

export const EXEC_LIMITS: Limits = { ...JOB_LIMITS, timeMs: 300_000, outputBytes: 128 * MEGABYTE };

const SUBJECTS: Record<LimitName, string> = {
  timeMs: 'time', steps: 'step', memoryBytes: 'memory', outputBytes: 'output', fileBytes: 'file size', processes: 'process',
};

/** A limit that is misspelt must not be taken for one that holds. */
export function checkLimits(limits: Partial<Limits> = {}): Partial<Limits> {
  const given = Object.entries(limits).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(SUBJECTS, name)) throw new TypeError(`unknown limit: ${name}`);
    if (typeof value !== 'number' || !(value >= 0)) throw new RangeError(`the limit ${name} must be a number that is not negative`);
  }
  return Object.fromEntries(given.map(([name, value]) => [name, Math.floor(value)]));
}

export function describeLimit(name: LimitName, limits: Limits): string {
  return `${SUBJECTS[name]} limit exceeded (${name}: ${limits[name]})`;
}
