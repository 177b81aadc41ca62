// The settings of a terminal's driver, under the names that `stty` has for them.
import type { ByteString } from '../core/bytes.ts';

export const USUAL_FLAGS = {
  /** Return is read as a newline. */
  icrnl: true,
  /** With both of these, a newline that is written also returns the carriage. */
  opost: true,
  onlcr: true,
  /** Ctrl-C, Ctrl-\ and Ctrl-Z send signals. */
  isig: true,
  /** Input comes a line at a time, and can be corrected until then. */
  icanon: true,
  echo: true,
  /** Control characters are echoed as `^X`. */
  echoctl: true,
};

/** An empty one is disabled. */
export const USUAL_KEYS = {
  intr: '\x03', quit: '\x1c', erase: '\x7f', kill: '\x15', eof: '\x04', susp: '\x1a', werase: '\x17',
};

export type Flag = keyof typeof USUAL_FLAGS;
export type SpecialKey = keyof typeof USUAL_KEYS;

export interface Modes extends Record<Flag, boolean>, Record<SpecialKey, ByteString> {
  /** Without `icanon`: 1 if a read waits for a key, and 0 if it does not. */
  min: number;
}

export const USUAL_MODES: Readonly<Modes> = { ...USUAL_FLAGS, ...USUAL_KEYS, min: 1 };
