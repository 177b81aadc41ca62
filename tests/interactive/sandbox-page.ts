// A shell of the sandbox on an emulated screen.
import xterm from '@xterm/headless';
import { Shell, type ShellOptions } from 'wabash';
import { attachTerminal, type TerminalOptions, type TerminalSession } from 'wabash/terminal';

export class Page {
  private static ender = new AbortController();
  readonly emulator;
  readonly session: TerminalSession;

  constructor(readonly shell: Shell, options: TerminalOptions, rows: number) {
    this.emulator = new xterm.Terminal({ cols: 60, rows, allowProposedApi: true });
    this.session = attachTerminal(shell, this.emulator, { ...options, signal: Page.ender.signal });
  }

  static async open(options: TerminalOptions = {}, shellOptions: ShellOptions = {}, rows = 50): Promise<Page> {
    const files = { '.bashrc': 'PS1="\\#$ "', 'a file.txt': 'content\n', ...shellOptions.files };
    const page = new Page(await Shell.create({ ...shellOptions, files }), options, rows);
    await page.press('', '1$');
    return page;
  }

  /** A shell that a failed test has left running would keep Node alive. */
  static endAll(): void {
    Page.ender.abort();
    Page.ender = new AbortController();
  }

  get text(): string {
    const { active } = this.emulator.buffer;
    return Array.from({ length: active.length }, (_, row) => active.getLine(row)!.translateToString(true).trimEnd()).join('\n').trimEnd();
  }

  /** Types keys, and waits until the screen ends as given, or matches. */
  press(keys: string, ending: string | RegExp): Promise<void> {
    return new Promise((resolve, reject) => {
      const patience = setTimeout(() => reject(new Error(`Waited in vain for ${ending} on:\n${this.text.slice(-2000)}`)), Number(process.env.PATIENCE ?? 30_000));
      const listener = this.emulator.onWriteParsed(() => {
        if (!(typeof ending === 'string' ? this.text.endsWith(ending) : ending.test(this.text))) return;
        clearTimeout(patience);
        listener.dispose();
        resolve();
      });
      this.emulator.input(keys);
    });
  }

  async close(): Promise<void> {
    this.session.hangUp();
    await this.session.exited;
  }
}
