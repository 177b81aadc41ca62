// `wabash/terminal`: an interactive shell in a sandbox, on a terminal emulator such as xterm.js.
import './builtins/interactive/with-editor.ts';
import { Signal } from '../assembly/system/signals.ts';
import { encodeText } from './core/bytes.ts';
import { PseudoTerminal, type Screen } from './sandbox/kernel/pseudo-terminal.ts';
import type { ExecOptions, ExitStatus } from './sandbox/options.ts';
import type { Shell } from './sandbox/shell.ts';

/** An xterm.js `Terminal` is one as it stands. */
export interface TerminalEmulator extends Screen {
  onData(listener: (keys: string) => void): { dispose(): void };
  onResize(listener: () => void): { dispose(): void };
}

/** `args` are options for bash, such as `--norc`. */
export type TerminalOptions = Pick<ExecOptions, 'args' | 'env' | 'cwd' | 'limits' | 'signal'>;

export interface TerminalSession {
  /** Resolves when the user has left the shell, or it has been ended. */
  readonly exited: Promise<ExitStatus>;
  /** As when a terminal's window is closed: the shell saves its history and ends. */
  hangUp(): void;
}

/** Starts an interactive bash on the files and exported variables of `shell`, whose other calls wait until it has ended. */
export function attachTerminal(shell: Shell, emulator: TerminalEmulator, options: TerminalOptions = {}): TerminalSession {
  const terminal = new PseudoTerminal(emulator);
  const listeners = [emulator.onData((keys) => terminal.type(encodeText(keys))), emulator.onResize(() => terminal.signal(Signal.WINCH))];
  // The sandbox has no process groups to hand a terminal to, so job control is off.
  const exited = shell.runOnTerminal('bash "$@" +m', terminal, { args: [], ...options, env: { TERM: 'xterm-256color', ...options.env } });
  return {
    exited: exited.finally(() => listeners.forEach((listener) => listener.dispose())),
    hangUp: () => terminal.hangUp(),
  };
}
