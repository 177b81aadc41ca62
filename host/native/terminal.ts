// The terminal: its size, its modes, and the process group that owns it.
import { closeSync } from 'node:fs';
import type { ByteString } from '../core/bytes.ts';
import type { Handle, Terminals } from '../core/system.ts';
import {
  ECHO, ECHOK, ECHONL, F_DUPFD_CLOEXEC, ICANON, ICRNL, IEXTEN, INLCR, ISIG, ISTRIP, SPECIAL_CHARACTERS, TCSADRAIN, TERMIOS, TIOCGWINSZ,
  VMIN, VTIME,
} from './abi.ts';
import { checked } from './failure.ts';
import { libc, readCString } from './libc.ts';
import { delayDeath, withSignalsBlocked } from './signals.ts';
import { statsOf } from './status.ts';

/** A `struct termios`. */
export type TerminalModes = Buffer;
type SpecialCharacters = Partial<Record<keyof typeof SPECIAL_CHARACTERS, number>>;

/** The modes to bring back, by device. Each has a handle of its own, since the caller's may be closed first. */
const originals = new Map<number, { handle: Handle; modes: TerminalModes }>();

/** Undefined if `handle` is no terminal. Either figure is 0 where nobody has set it. */
export function windowSize(handle: Handle): { rows: number; columns: number } | undefined {
  const size = new Uint16Array(4);
  return libc.ioctl(handle, TIOCGWINSZ, size) < 0 ? undefined : { rows: size[0], columns: size[1] };
}

export function terminalName(handle: Handle): ByteString | undefined {
  return readCString(libc.ttyname(handle)) || undefined;
}

export function getModes(handle: Handle): TerminalModes {
  const modes = Buffer.alloc(TERMIOS.size);
  checked(libc.tcgetattr(handle, modes));
  return modes;
}

export function setModes(handle: Handle, modes: TerminalModes): void {
  checked(libc.tcsetattr(handle, TCSADRAIN, modes));
}

function changeFlags(modes: TerminalModes, field: number, clear: number, set = 0): void {
  modes.writeInt32LE((modes.readInt32LE(field) & ~clear) | set, field);
}

function passEachByte(modes: TerminalModes): void {
  changeFlags(modes, TERMIOS.localFlags, ICANON, ISIG);
  modes[TERMIOS.characters + VMIN] = 1;
  modes[TERMIOS.characters + VTIME] = 0;
}

/** For line editing: keys arrive at once, unchanged and without echo. Those that send signals still do, and output is as before. */
export function editingModes(original: TerminalModes): TerminalModes {
  const modes = Buffer.from(original);
  passEachByte(modes);
  changeFlags(modes, TERMIOS.localFlags, ECHO | IEXTEN);
  changeFlags(modes, TERMIOS.inputFlags, ICRNL | INLCR | ISTRIP);
  return modes;
}

export function echoes(modes: TerminalModes): boolean {
  return (modes.readInt32LE(TERMIOS.localFlags) & ECHO) !== 0;
}

/** The keys that `stty` has set. Those that are turned off are left out. */
export function specialCharacters(modes: TerminalModes): SpecialCharacters {
  const keys = Object.entries(SPECIAL_CHARACTERS).map(([name, index]) => [name, modes[TERMIOS.characters + index]]);
  return Object.fromEntries(keys.filter(([, key]) => key !== 0));
}

/** Sets modes made from the original ones, which come back with `restoreModes`, or however the shell ends. */
export function changeModes(handle: Handle, change: (original: TerminalModes) => TerminalModes): void {
  const device = statsOf(handle).rdev;
  let original = originals.get(device);
  if (!original) {
    original = { modes: getModes(handle), handle: checked(libc.fcntl(handle, F_DUPFD_CLOEXEC, 0)) };
    originals.set(device, original);
    delayDeath(true);
  }
  setModes(handle, change(Buffer.from(original.modes)));
}

function restoreDevice(device: number): void {
  const original = originals.get(device);
  if (!original) return;
  originals.delete(device);
  // This fails once the terminal has hung up, and then there is nothing left to restore.
  libc.tcsetattr(original.handle, TCSADRAIN, original.modes);
  closeSync(original.handle);
  delayDeath(originals.size > 0);
}

function restoreModes(handle: Handle): void {
  restoreDevice(statsOf(handle).rdev);
}

export function restoreAllModes(): void {
  for (const device of originals.keys()) withSignalsBlocked(() => restoreDevice(device));
}

export function setTerminalMode(handle: Handle, mode: { echo: boolean; lines: boolean } | null): void {
  if (!mode) return restoreModes(handle);
  changeModes(handle, (modes) => {
    if (!mode.echo) changeFlags(modes, TERMIOS.localFlags, ECHO | ECHOK | ECHONL);
    if (!mode.lines) passEachByte(modes);
    return modes;
  });
}

export const terminals: Terminals = {
  name: terminalName,
  size: windowSize,
  enterEditing(handle) {
    let found!: TerminalModes;
    changeModes(handle, (original) => editingModes((found = original)));
    const keys = Object.entries(specialCharacters(found)).map(([name, code]) => [name, String.fromCharCode(code)]);
    const { erase, eraseWord, kill, literalNext, endOfFile } = Object.fromEntries(keys);
    return { echo: echoes(found), erase, eraseWord, eraseLine: kill, literalNext, endOfFile };
  },
};

export function foregroundGroup(handle: Handle): number {
  return checked(libc.tcgetpgrp(handle));
}

/** Works from the background too, where it would otherwise stop the caller with SIGTTOU. */
export function setForegroundGroup(handle: Handle, group: number): void {
  withSignalsBlocked(() => checked(libc.tcsetpgrp(handle, group)));
}

/** A pid of 0 is this process. */
export function processGroup(pid = 0): number {
  return checked(libc.getpgid(pid));
}

/** A pid of 0 is this process, and a group of 0 is a new one that it leads. */
export function setProcessGroup(pid: number, group: number): void {
  checked(libc.setpgid(pid, group));
}
