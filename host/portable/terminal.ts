// The terminal, through `stty`. Node's own raw mode is all or nothing, which would not do for `read -s`.
import { closeSync, constants, openSync, readlinkSync } from 'node:fs';
import type * as Tty from 'node:tty';
import type { ByteString } from '../core/bytes.ts';
import { systemError } from '../core/errors.ts';
import type { Handle, TerminalModes, Terminals, TerminalSize } from '../core/system.ts';
import { linkTo } from '../native/place.ts';
import { statsOf } from '../native/status.ts';
import { HAS_PROC, runTool, warnOnce } from './machine.ts';
import { delayDeath } from './signals.ts';

const EACH_BYTE = ['-icanon', 'isig', 'min', '1', 'time', '0'];
const SILENT = ['-echo', '-echok', '-echonl'];
const EDITING = [...EACH_BYTE, '-echo', '-iexten', '-icrnl', '-inlcr', '-istrip'];

const areTerminals = new Map<Handle, boolean>();
/** The modes to bring back, by device, as `stty -g` prints them. */
const originals = new Map<number, { handle: Handle; modes: string }>();
/** These spare most prompts and commands a run of `stty`. */
const descriptions = new Map<string, TerminalModes>();
let sizes: Map<number, TerminalSize> | undefined;

export function isTerminal(handle: Handle): boolean {
  if (handle < 0) return false;
  if (!areTerminals.has(handle)) {
    const isatty = (): boolean => (module.require('node:tty') as typeof Tty).isatty(handle);
    areTerminals.set(handle, statsOf(handle).isCharacterDevice() && isatty());
  }
  return areTerminals.get(handle)!;
}

/** Whether this process has a controlling terminal, whose keys can signal it. */
export function hasTerminal(): boolean {
  try {
    closeSync(openSync('/dev/tty', constants.O_RDONLY | constants.O_NONBLOCK));
    return true;
  } catch {
    return false;
  }
}

export function terminalName(handle: Handle): ByteString | undefined {
  if (!isTerminal(handle)) return undefined;
  return HAS_PROC ? readlinkSync(linkTo(handle), 'latin1') : runTool('tty', [], handle)?.trim();
}

function stty(handle: Handle, args: string[]): string {
  if (!isTerminal(handle)) throw systemError('ENOTTY');
  const output = runTool('stty', args, handle);
  if (output !== undefined) return output.trim();
  warnOnce('setting the modes of the terminal needs stty, which has failed');
  throw systemError('EIO');
}

/** Returns the original modes, which come back however the shell ends. */
function rememberModes(handle: Handle): string {
  const device = statsOf(handle).rdev;
  if (!originals.has(device)) originals.set(device, { handle, modes: stty(handle, ['-g']) });
  delayDeath(true);
  return originals.get(device)!.modes;
}

function restoreDevice(device: number): void {
  const original = originals.get(device);
  if (!original) return;
  originals.delete(device);
  // This fails once the terminal has hung up, and then there is nothing left to restore.
  runTool('stty', [original.modes], original.handle);
  delayDeath(originals.size > 0);
}

export function restoreAllModes(): void {
  for (const device of originals.keys()) restoreDevice(device);
}

/** Comes before `handle` is closed. */
export function forgetTerminal(handle: Handle): void {
  for (const [device, original] of originals) if (original.handle === handle) restoreDevice(device);
  areTerminals.delete(handle);
}

export function setTerminalMode(handle: Handle, mode: { echo: boolean; lines: boolean } | null): void {
  restoreDevice(statsOf(handle).rdev);
  const changes = !mode ? [] : [...(mode.echo ? [] : SILENT), ...(mode.lines ? [] : EACH_BYTE)];
  if (changes.length === 0) return;
  rememberModes(handle);
  stty(handle, changes);
}

/** From the output of `stty -a`, which has such entries as `erase = ^?;` on every system. */
function describeModes(listing: string): TerminalModes {
  const key = (name: string): ByteString | undefined => {
    const [, caret, character] = new RegExp(`\\b${name} = (\\^?)(.);`).exec(listing) ?? [];
    return caret ? String.fromCharCode(character.charCodeAt(0) ^ 0x40) : character;
  };
  return {
    echo: !/\s-echo(\s|$)/.test(listing),
    erase: key('erase'), eraseWord: key('werase'), eraseLine: key('kill'), literalNext: key('lnext'), endOfFile: key('eof'),
  };
}

function enterEditing(handle: Handle): TerminalModes {
  const modes = rememberModes(handle);
  if (!descriptions.has(modes)) descriptions.set(modes, describeModes(stty(handle, ['-a'])));
  stty(handle, EDITING);
  return descriptions.get(modes)!;
}

function size(handle: Handle): TerminalSize | undefined {
  if (!isTerminal(handle)) return undefined;
  if (!sizes) process.prependListener('SIGWINCH', () => sizes!.clear());
  sizes ??= new Map();
  const device = statsOf(handle).rdev;
  if (!sizes.has(device)) {
    const [rows, columns] = (runTool('stty', ['size'], handle) ?? '0 0').split(' ').map(Number);
    sizes.set(device, { rows, columns });
  }
  return sizes.get(device);
}

export const terminals: Terminals = { name: terminalName, size, enterEditing };
