// Checking the arguments of `shell.fs` as node:fs/promises does. What it does not support is refused, never ignored.
import { systemError } from '../../core/errors.ts';
import type { OpenOptions } from '../../core/system.ts';

export type Mode = number | string;

const FLAGS = {
  'r': { read: true },
  'r+': { read: true, write: true },
  'w': { write: true, create: true, truncate: true },
  'w+': { read: true, write: true, create: true, truncate: true },
  'wx': { write: true, create: true, exclusive: true },
  'wx+': { read: true, write: true, create: true, exclusive: true },
  'a': { write: true, create: true, append: true },
  'a+': { read: true, write: true, create: true, append: true },
  'ax': { write: true, create: true, append: true, exclusive: true },
  'ax+': { read: true, write: true, create: true, append: true, exclusive: true },
} satisfies Record<string, OpenOptions>;

export type Flag = keyof typeof FLAGS;

export function parseFlag(flag: Flag): OpenOptions {
  if (!Object.hasOwn(FLAGS, flag)) throw new TypeError(`unknown flag: ${flag}`);
  return FLAGS[flag];
}

/** A string is in octal. */
export function parseMode(mode: Mode | undefined): number | undefined {
  const bits = typeof mode === 'string' ? Number(`0o${mode}`) : mode;
  if (bits !== undefined && (!Number.isInteger(bits) || bits < 0)) throw systemError('EINVAL');
  return bits;
}

/** A string stands for the option `shorthand`. An aborted `signal` throws, and so does each of `refused` that is on. */
export function optionsOf<Given>(given: Given, shorthand = 'encoding', ...refused: string[]): Partial<Extract<Given, object>> {
  const options = (typeof given === 'object' ? { ...given } : { [shorthand]: given }) as Record<string, unknown>;
  (options.signal as AbortSignal | undefined)?.throwIfAborted();
  for (const name of refused) if (options[name]) throw new TypeError(`the option ${name} is not supported`);
  return options as Partial<Extract<Given, object>>;
}
