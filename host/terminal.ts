// `wabash/terminal`: an interactive shell in a sandbox, on a terminal emulator such as xterm.js.
import './builtins/interactive/with-editor.ts';
import { encodeText } from './core/bytes.ts';
import type { ExecOptions, ExitStatus } from './sandbox/options.ts';
import type { Shell } from './sandbox/shell.ts';
import { Connection } from './terminal/connection.ts';
import { PseudoTerminal, type Screen } from './terminal/pseudo-terminal.ts';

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

const START = 'EDITOR=${EDITOR-nano} PAGER=${PAGER-less} bash "$@"';

/** Starts an interactive bash on the files and exported variables of `shell`, whose other calls wait until it has ended. */
export function attachTerminal(shell: Shell, emulator: TerminalEmulator, options: TerminalOptions = {}): TerminalSession {
  const terminal = new PseudoTerminal(emulator);
  const connection = new Connection(terminal);
  const listeners = [
    emulator.onData((keys) => connection.type(encodeText(keys))),
    emulator.onResize(() => terminal.resize()),
  ];
  const call = { args: [], ...options, env: { TERM: 'xterm-256color', ...options.env } };

  async function run(): Promise<ExitStatus> {
    for (;;) {
      const status = await shell.runOnTerminal(START, connection, call);
      if (!status.limit || !connection.prepareRestart()) return status;
    }
  }

  return {
    exited: run().finally(() => listeners.forEach((listener) => listener.dispose())),
    hangUp: () => terminal.hangUp(),
  };
}
