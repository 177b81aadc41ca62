import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Page } from './sandbox-page.ts';

const [UP, DOWN, LEFT] = ['\x1b[A', '\x1b[B', '\x1b[D'];
const open = (files = {}) => Page.open({}, { files }, 10);
const read = (page, name) => page.shell.fs.readFile(name, 'utf8');

test('tput, tty, clear and reset', async () => {
  const page = await open();
  await page.press('clear; tput cols lines; tty; tty </dev/null; tput nope; echo $?\r',
    /^60\n10\n\/dev\/tty\nnot a tty\ntput: unknown terminfo capability 'nope'\n4\n2\$$/);
  await page.press('tput setaf 1 setab 200 cup 2 3 bold >out; stty -echo; reset\r', /^3\$$/);
  assert.is(await read(page, 'out'), '\x1b[31m\x1b[48;5;200m\x1b[3;4H\x1b[1m');
  await page.press('seen', '3$ seen');
  await page.close();
});

test('stty sets, saves and restores, and a killed job leaves no setting behind', async () => {
  const page = await open();
  await page.press('s=$(stty -g); stty -echo intr ^X; stty; read x; stty $s; echo "<$x>"\r', 'intr = ^X;\n-echo');
  await page.press('secret\r', '-echo\n<secret>\n2$');
  await page.press('stty -icanon; echo on; head -c 2; stty sane\r', '\non');
  await page.press('ab', 'abab3$');
  await page.press('sh -c "stty -echo; kill -9 \\$\\$"; stty; stty size\r', 'line = 0;\n10 60\n4$');
  await page.press('stty size </dev/null\r', "stty: 'standard input': Inappropriate ioctl for device\n5$");
  await page.press('stty -echo nope; stty\r', /invalid argument 'nope'\n.*\nspeed 38400 baud; line = 0;\n6\$$/);
  await page.close();
});

test('less scrolls, searches, follows the window and gives the screen back', async () => {
  const page = await open();
  await page.press('seq 100 | less\r', /^1\n[^]*\n9\n:$/);
  await page.press(' ', /^10\n[^]*\n18\n:$/);
  await page.press(`${DOWN}${DOWN}${UP}`, /^11\n/);
  await page.press('/^.5$\r', /^15\n/);
  await page.press('nnN', /^25\n/);
  await page.press('/(\r', /Invalid pattern/);
  await page.press('?none\r', 'Pattern not found');
  await page.press('G', /^92\n[^]*\n100\n\(END\)$/);
  await page.press('40g', /^40\n/);
  page.emulator.resize(60, 5);
  await page.press('', /^40\n41\n42\n43\n:$/);
  await page.press('\x1a', /Stopped .*\n2\$$/);
  await page.press('fg\r', /^40\n41\n42\n43\n:$/);
  await page.press('qecho $?\r', '\n0\n4$');
  await page.close();
});

test('less takes endless input, wraps wide text, and lets no control through but colours', async () => {
  const page = await open({ odd: `${'日'.repeat(31)}\n\x1b[31mred\x1b[m\x1b[2J\ta\n` });
  await page.press('yes | less\r', /^(y\n){9}:$/);
  await page.press('q', '2$');
  await page.press('less odd\r', /^日{30}\n日\nred\^\[\[2J +a\n~[^]*odd \(END\)$/);
  await page.press('qless odd | wc -l; less missing\r', '2\nmissing: No such file or directory\n4$');
  await page.close();
});

test('more prints what is short, and leaves at the end of what is not', async () => {
  const page = await open();
  await page.press('seq 2 | more\r', '\n1\n2\n2$');
  await page.press('seq 15 | more\r', '9\n--More--');
  await page.press(' ', '14\n15\n3$');
  await page.close();
});

test('man shows the help of programs and builtins, and runs no script', async () => {
  const page = await open({ '/usr/bin/own': { content: '#!/bin/sh\necho ran', mode: 0o755 } });
  await page.press('man ls\r', /^Usage: ls /);
  await page.press('qman cd | head -n 1; man own; echo $?\r', 'NAME\nNo manual entry for own\n16\n3$');
  await page.close();
});

test('nano mends a script, which keeps its mode', async () => {
  const page = await open({ script: { content: 'echo one\nehco 日本\n', mode: 0o755 } });
  await page.press('$EDITOR script\r', /Read 2 lines/);
  await page.press(`\x06EHCO\r\x04\x04\x04ech\x05${LEFT}\x7f\x18`, /Save modified buffer/);
  await page.press('y\r./script\r', 'one\n本\n3$');
  await page.close();
});

test('nano cuts, pastes, replaces, undoes, and keeps CR LF', async () => {
  const page = await open({ text: 'a\r\nb\r\nc a\r\n' });
  await page.press('nano text\r', /Read 3 lines/);
  await page.press(`\x0b\x0b${DOWN}\x15`, /\nc a\na\nb\n/);
  await page.press('\x1ca\rxy\ra', /\nc xy\nxy\nb\n[^]*Replaced 2 occurrences/);
  await page.press('typo\x1bu\x13', /Wrote 3 lines/);
  assert.is(await read(page, 'text'), 'c xy\r\nxy\r\nb\r\n');
  await page.close();
});

test('nano stays open if it cannot save, and asks before it overwrites', async () => {
  const page = await open({ other: 'old\n' });
  await page.press('nano missing/file\r', /New File/);
  await page.press('text\x18y\r', /Error writing missing\/file: No such file/);
  await page.press('\x0f\x15other\r', /exists; overwrite/);
  await page.press('n\x18n', '2$');
  assert.is(await read(page, 'other'), 'old\n');
  await page.close();
});

test('a full-screen program that is killed gives the screen back', async () => {
  const page = await open();
  await page.press('echo before; timeout --foreground 1 nano; echo $?\r', 'before\n124\n2$');
  await page.close();
});

test.after.each(Page.endAll);
test.run();
