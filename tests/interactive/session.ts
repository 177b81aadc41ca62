// A user at the shell's prompt, on a real pseudo-terminal. WABASH_REFERENCE=1 puts real bash there instead.
import fs from 'node:fs';
import path from 'node:path';
import xterm from '@xterm/headless';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { ECHO, ICANON, TERMIOS } from '../../host/native/abi.ts';
import { getModes } from '../../host/native/terminal.ts';
import { withFolder } from '../support/folders.ts';
import { CHOICE_OF_HOST } from '../support/needs.mjs';
import { Pty } from '../support/pty.ts';
import { executable, onReference } from '../support/scripts.mjs';

/** The editor turns bracketed paste on once it has the terminal, and off when it lets go. */
export const EDITING = '\x1b[?2004h';
export const NOT_EDITING = '\x1b[?2004l';

export interface Setting {
  /** In the home folder, where the shell starts. */
  files?: Record<string, string>;
  /** Read after the prompts have been made `$ ` and `> `. */
  rc?: string;
  args?: string[];
  env?: Record<string, string>;
  columns?: number;
  /** Why bash does otherwise. */
  differs?: string;
}

/** Keys, and all that the shell prints between taking them and its next prompt. */
export type Exchange = [keys: string, output: string | RegExp];

export class Session extends Pty {
  constructor(readonly home: string, private readonly setting: Setting = {}) {
    const PATH = [path.dirname(process.execPath), '/usr/bin', '/bin'].join(':');
    const env = { HOME: home, PATH, TERM: 'xterm', LC_ALL: 'C.UTF-8', INPUTRC: `${home}/.inputrc`, ...CHOICE_OF_HOST, ...setting.env };
    super([`${home}/.bin/bash`, ...setting.args ?? []], { cwd: home, env, columns: setting.columns });
  }

  /** Types keys that end a line, and returns what is printed before the next prompt. */
  enter(keys: string): string {
    this.write(keys);
    this.readUntil(NOT_EDITING);
    return this.untilPrompt();
  }

  untilPrompt(): string {
    return this.readUntil(EDITING).slice(0, -EDITING.length).replaceAll('\r', '');
  }

  check(...exchanges: Exchange[]): void {
    for (const [keys, expected] of exchanges) {
      const output = this.enter(keys);
      if (typeof expected === 'string') assert.equal({ keys, output }, { keys, output: expected });
      else assert.match(output, expected, `${JSON.stringify(keys)} printed ${JSON.stringify(output)}`);
    }
  }

  /** Types keys, and waits for what they lead to. */
  press(keys: string, expected: string | RegExp): string {
    this.write(keys);
    return this.readUntil(expected);
  }

  file(name: string): string {
    return fs.readFileSync(path.join(this.home, name), 'utf8');
  }

  /** The rows that a terminal would show by now. */
  async screen(): Promise<string[]> {
    const emulator = new xterm.Terminal({ cols: this.setting.columns ?? 80, rows: 24, allowProposedApi: true });
    await new Promise<void>((resolve) => emulator.write(this.output, resolve));
    const rows = Array.from({ length: emulator.buffer.active.length }, (_, row) => emulator.buffer.active.getLine(row)!.translateToString().trimEnd());
    return rows.slice(0, rows.findLastIndex((row) => row !== '') + 1);
  }

  /** Whether the terminal echoes and edits lines itself, as a new one does. */
  get hasOriginalModes(): boolean {
    return (getModes(this.terminal).readInt32LE(TERMIOS.localFlags) & (ECHO | ICANON)) === (ECHO | ICANON);
  }
}

/** Calls `use` with a shell that is at its first prompt, unless it was given arguments. */
export function withSession(setting: Setting, use: (shell: Session) => void | Promise<void>): Promise<void> {
  // The file in the home folder keeps Ubuntu's /etc/bash.bashrc from greeting the user.
  const files = { '.bashrc': `PS1='$ ' PS2='> '\n${setting.rc ?? ''}\n`, '.inputrc': '', '.hushlogin': '', ...setting.files };
  return withFolder(files, async (home) => {
    fs.mkdirSync(`${home}/.bin`);
    fs.symlinkSync(executable, `${home}/.bin/bash`);
    const shell = new Session(home, setting);
    try {
      if (!setting.args) shell.untilPrompt();
      await use(shell);
    } finally {
      shell.close();
    }
  });
}

export type Row = [title: string, setting: Setting, use: Exchange[] | ((shell: Session) => void | Promise<void>)];

export function sessions(title: string, rows: Row[]): void {
  const test = suite(title);
  for (const [name, setting, use] of rows) {
    if (!(onReference && setting.differs)) test(name, () => withSession(setting, (shell) => (Array.isArray(use) ? shell.check(...use) : use(shell))));
  }
  test.run();
}
