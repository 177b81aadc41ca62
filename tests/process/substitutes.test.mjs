// `wabash --utilities`. A program of the machine is a child of the shell, and ours is not: the page faults of its children tell them apart.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { testOnNativeHost } from '../support/needs.mjs';
import { runShell } from '../support/scripts.mjs';

/** Each real program adds some dozens. */
const FAULTS = 'faults() { local fields; read -ra fields </proc/$$/stat; echo "${fields[10]}"; }';

function run(script, { options = ['--utilities'], env } = {}) {
  const counting = `${FAULTS}; ${script}; (($(faults) > 30)) && echo real || echo ours`;
  return runShell([...options, '-c', counting], { env }).stdout;
}

test('they are off by default', () => assert.is(run('basename a/b', { options: [] }), 'b\nreal\n'));
test('the option turns them on', () => assert.is(run('basename a/b; /bin/cat <<<c; echo d:e | cut -d: -f2'), 'b\nc\ne\nours\n'));
test('so does the variable', () => assert.is(run('basename a/b', { options: [], env: { WABASH_UTILITIES: '1' } }), 'b\nours\n'));
test('a pipeline of text utilities is ours', () => assert.is(run('seq 3 | sort -r | tail -n2 | tr 1 x'), '2\nx\nours\n'));
test('a nested shell has them too', () => assert.is(run('bash -c "basename a/b"'), 'b\nours\n'));
test('the name still leads to the file', () => assert.match(run('command -v cut'), /^(\/usr)?\/bin\/cut\n/));

test('another program of that name comes first', () => {
  assert.is(run('printf "#!/bin/sh\\necho mine" >cut; /bin/chmod +x cut; PATH=.:$PATH cut').split('\n')[0], 'mine');
});

const HANDED_OVER = {
  'an unknown flag': 'cat --version >/dev/null',
  'a request for help': 'cat --help >/dev/null',
  'a mistake': 'cut 2>/dev/null',
  'another language': 'LANG=de_DE.UTF-8 LC_ALL= basename a >/dev/null',
  'a setting of the tools': 'POSIXLY_CORRECT=1 basename a >/dev/null',
  'a file of the kernel': 'cat /proc/self/stat >/dev/null',
  'counting in fractions': 'seq 0.1 0.1 0.3 >/dev/null',
  'a merge': 'sort -m /dev/null',
  'a utility that differs in details': 'unexpand /dev/null',
  'a limit': 'ulimit -f 9; basename a >/dev/null',
  'an edit in place': 'echo a >f; sed -i s/a/b/ f',
  'a job': 'basename a >/dev/null & wait',
};
for (const [reason, script] of Object.entries(HANDED_OVER)) test(`${reason} goes to the real one`, () => assert.is(run(script), 'real\n'));

test('a walk goes through a folder in the order of the real one', () => {
  const script = 'mkdir d; touch d/{q,a,z,m,b,y}; [[ $(find d) == $(LANGUAGE=fr find d) ]] && echo same';
  assert.is(run(script), 'same\nreal\n');
});

test('the real one gets all of the input', () => assert.is(run('echo abc | { LANGUAGE=fr cat; }'), 'abc\nreal\n'));

testOnNativeHost(test, 'a job that runs one takes it along', () => {
  const script = 'mkfifo a; { cat a; echo end; } & until tasks=(/proc/$!/task/*); ((${#tasks[@]} > 1)); do :; done; echo late >a; wait';
  assert.is(run(script), 'late\nend\nreal\n');
});

test.run();
