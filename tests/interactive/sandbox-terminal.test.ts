import xterm from '@xterm/headless';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';
import { attachTerminal, type TerminalOptions, type TerminalSession } from 'wabash/terminal';

class Page {
  readonly emulator = new xterm.Terminal({ cols: 60, rows: 50, allowProposedApi: true });
  readonly session: TerminalSession;

  constructor(readonly shell: Shell, options: TerminalOptions) {
    this.session = attachTerminal(shell, this.emulator, options);
  }

  static async open(options: TerminalOptions = {}): Promise<Page> {
    const page = new Page(await Shell.create({ files: { '.bashrc': 'PS1="\\#$ "', 'a file.txt': 'content\n' } }), options);
    await page.press('', '1$');
    return page;
  }

  get text(): string {
    const { active } = this.emulator.buffer;
    return Array.from({ length: active.length }, (_, row) => active.getLine(row)!.translateToString().trimEnd()).join('\n').trimEnd();
  }

  /** Types keys, and waits until the screen ends as given. */
  press(keys: string, ending: string): Promise<void> {
    return new Promise((resolve, reject) => {
      const patience = setTimeout(() => reject(new Error(`Waited in vain for ${JSON.stringify(ending)} on:\n${this.text}`)), 20_000);
      const listener = this.emulator.onWriteParsed(() => {
        if (!this.text.endsWith(ending)) return;
        clearTimeout(patience);
        listener.dispose();
        resolve();
      });
      this.emulator.input(keys);
    });
  }
}

test('editing, completion, history and the size of the window', async () => {
  const page = await Page.open();
  await page.press('at a\t\x01c\r', '1$ cat a\\ file.txt\ncontent\n2$');
  await page.press('\x1b[A| wc -c > size\r', '3$');
  page.emulator.resize(70, 40);
  await page.press('echo é $COLUMNS $LINES; [[ -t 0 && -t 1 ]]\r', 'é 70 40\n4$');
  await page.press('exit 3\r', 'exit');
  assert.equal(await page.session.exited, { exitCode: 3 });
  assert.is((await page.shell.exec('cat size; tail -n 1 .bash_history')).stdout, '8\nexit 3\n');
});

test('programs and `read` get echo, line editing and end of file', async () => {
  const page = await Page.open();
  await page.press('echo go; tr a-z A-Z\r', '\ngo');
  await page.press('one twé\x7fo bad\x17\r\x04', 'one two\nONE TWO\n2$');
  await page.press('read -s -n 2 -p "$((1+1))?" x; echo "<$x>"\r', '\n2?');
  await page.press('ab', '2?<ab>\n3$');
  page.session.hangUp();
  assert.equal(await page.session.exited, { exitCode: 129 });
  assert.match(await page.shell.fs.readFile('.bash_history', 'utf8'), /^echo go/);
});

test('Ctrl-C ends a program, a loop or a line, but no background job', async () => {
  const page = await Page.open();
  await page.press('sleep 100 & echo go; sleep 100; echo not reached\r', '\ngo');
  await page.press('\x03', '^C\n2$');
  await page.press('echo again; while :; do :; done\r', '\nagain');
  await page.press('\x03', '^C\n3$');
  await page.press('half', 'half');
  await page.press('\x03', 'half^C\n3$');
  await page.press('echo $?; kill $! && echo alive\r', '130\nalive\n4$');
  page.session.hangUp();
  await page.session.exited;
});

test('limits hold, and a flood waits for the screen', async () => {
  const page = await Page.open({ limits: { outputBytes: 300_000 } });
  await page.press('yes\r', 'wabash: output limit exceeded (outputBytes: 300000)');
  assert.equal(await page.session.exited, { exitCode: 137, limit: 'outputBytes' });
});

test('nohup leaves the terminal, and timeout passes Ctrl-C on', async () => {
  const page = await Page.open();
  await page.press('nohup sh -c "cat; echo out; echo err >&2"; cat nohup.out; nohup missing >log\r', '2$');
  assert.equal(page.text.replaceAll('\n', '').split(' >log')[1], [
    "nohup: ignoring input and appending output to 'nohup.out'", 'out', 'err', 'nohup: ignoring input and redirecting stderr to stdout',
    "nohup: failed to run command 'missing': No such file or directory", '2$',
  ].join(''));
  await page.press('timeout 99 sh -c "echo on$?; sleep 99 | cat"\r', 'on127');
  await page.press('\x03', '3$');
  await page.press('echo $?\r', '130\n4$');
  page.session.hangUp();
  await page.session.exited;
});

test.run();
