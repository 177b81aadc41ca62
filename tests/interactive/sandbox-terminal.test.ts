import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Page } from './sandbox-page.ts';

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
  await page.press('echo $?; kill -0 $! && echo alive\r', '130\nalive\n4$');
  page.session.hangUp();
  await page.session.exited;
});

test('erasing takes back the columns of wide characters and tabs', async () => {
  const page = await Page.open();
  await page.press('read -p "$((1+1))?" n; echo "<$n>"\r', '\n2?');
  await page.press('日本語\x7f\x7f\t\x7fx\r', '\n2?日x\n<日x>\n2$');
  await page.close();
});

test('Ctrl-Z, bg and fg, for a program and for a subshell', async () => {
  const page = await Page.open();
  for (const job of ['sh -c "echo on; sleep 100; :"', '(echo on; while :; do :; done)']) {
    await page.press(`${job}\r`, '\non');
    await page.press('\x1a', /\^Z\n\[1\]\+ {2}Stopped [^[]*\n\d+\$$/);
    await page.press('bg; jobs\r', /\[1\]\+ {2}Running [^]*&\n\d+\$$/);
    await page.press('fg\r', /fg\n(sh|\( echo)[^$]*$/);
    await page.press('\x03', /\^C\n\d+\$$/);
  }
  await page.press('sleep 0.1 & sleep 1\r', /\[1\]\+ {2}Done +sleep 0.1\n\d+\$$/);
  await page.close();
});

for (const [reader, shellOptions] of [['cat', {}], ['jq .', {}], ['cat', { onCommand() {} }]] as const) {
  test(`${reader} in the background is stopped when it reads, with ${Object.keys(shellOptions).length} hooks`, async () => {
    const page = await Page.open({}, shellOptions);
    await page.press(`${reader} & until [[ $(jobs) = *Stop* ]]; do sleep 0.1; done\r`, /Stopped[^]*2\$$/);
    await page.press('fg\r', `fg\n${reader}`);
    await page.press('12\r\x04', '12\n12\n3$');
    await page.close();
  });
}

test('a nested shell controls jobs of its own, and a disowned job is spared Ctrl-C', async () => {
  const page = await Page.open();
  await page.press('sleep 100 & disown; export pid=$!; bash\r', /\n1\$$/);
  await page.press('sh -c "echo on; sleep 100"\r', '\non');
  await page.press('\x1a', /Stopped .*\n2\$$/);
  await page.press('\x03', '^C\n2$');
  await page.press('kill -9 %1; kill $pid && echo alive; sleep 0.2; exit\r', /alive\n[^]*exit\n2\$$/);
  await page.close();
});

test('jobs end with the shell, even those that ignore a hangup', async () => {
  const page = await Page.open();
  await page.press('sleep 1000 & (trap "" HUP; sleep 1000) & sleep 0.2; exit 4\r', '\nexit');
  assert.equal(await page.session.exited, { exitCode: 4 });
});

test('/dev/tty is the terminal, and only while there is one', async () => {
  const page = await Page.open();
  await page.press('echo pipe | { read -p "$((1+1))?" x </dev/tty; echo "<$x>" >/dev/tty; } >/dev/null\r', '\n2?');
  await page.press('key\r', '<key>\n2$');
  await page.close();
  const { stdout, stderr } = await page.shell.exec('echo >/dev/tty; type -p less nano');
  assert.is(stdout, '');
  assert.match(stderr, 'No such device or address');
});

test('ls makes columns that fit the window', async () => {
  const page = await Page.open();
  await page.press('mkdir d; cd d; touch {a..d}-a-long-name-of-20-; ls; ls | head -n 1\r', [
    '', 'a-a-long-name-of-20-  c-a-long-name-of-20-', 'b-a-long-name-of-20-  d-a-long-name-of-20-', 'a-a-long-name-of-20-', '2$',
  ].join('\n'));
  await page.close();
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

test.after.each(Page.endAll);
test.run();
