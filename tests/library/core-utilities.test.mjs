// What holds for every utility that runs in the core: how it is found, and how it meets pipes, signals and the limits.
import { test } from 'uvu';
import { defineCommand, Shell } from 'wabash';
import { expect, sessions } from './support.mjs';

const MEGABYTE = 1 << 20;
const exceeded = (limit, subject, value) => ({ stderr: `wabash: ${subject} limit exceeded (${limit}: ${value})\n`, exitCode: 137, limit });

sessions('finding a utility', [
  ['it is a file in /usr/bin', ['type cat; cp /bin/cut mine; ln -s /bin/cut link; ./mine -c1 <<<ab; ./link -c2 <<<ab', 'cat is /usr/bin/cat\na\nb\n']],
  ['it goes with its file', ['rm /usr/bin/head; head', { stderr: 'bash: line 1: head: command not found\n', exitCode: 127 }]],
  ['its messages have the name that it was called by', ['(exec -a dog cat none)', { stderr: 'dog: none: No such file or directory\n', exitCode: 1 }]],
  ['it can be an interpreter', ['printf "#!/bin/cat -n\\nx\\n" >s; chmod +x s; ./s', '     1\t#!/bin/cat -n\n     2\tx\n']],
  ['other programs start it', ['echo a/b | xargs basename; timeout 9 basename c/d; find /tmp -exec basename {} ";"', 'b\nd\ntmp\n']],
  ['--help lists its options', ['basename --help | head -n 3 | tr -s " "',
    'Usage: basename [OPTION]... NAME [SUFFIX]\n -a, --multiple several names\n -s, --suffix VALUE suffix to remove\n']],
]);

sessions('input and output', [
  ['a closed pipe ends it', ['cat /dev/zero | head -c 3 | wc -c; echo ${PIPESTATUS[@]}', '3\n141 0 0\n']],
  ['or is an error, if the signal is ignored', ['trap "" PIPE; cat /dev/zero | :', { stderr: 'cat: write error: Broken pipe\n' }]],
  ['a full disk is an error', ['basename a >/dev/full', { stderr: 'basename: write error: No space left on device\n', exitCode: 1 }]],
  ['closed descriptors are errors', ['cat <&-; basename a >&-', {
    stderr: 'cat: -: Bad file descriptor\nbasename: write error: Bad file descriptor\n', exitCode: 1,
  }]],
  ['output and messages keep their order', ['echo a >f; cut -c1 f none f 2>&1 | cat', 'a\ncut: none: No such file or directory\na\n']],
  ['it leaves the rest of a file', ['seq 4 >f; { read a; head -n1; head -c2; wc -c; } <f', '2\n3\n2\n']],
  ['and what it has not asked for of a pipe', ['seq 3 | { head -c2; wc -c; }', '1\n4\n']],
  ['it waits for a named pipe', ['mkfifo p; cat p & echo a >p; wait; cat <(echo b) /dev/stdin <<<c', 'a\nb\nc\n']],
  ['it passes on what it has before it waits', ['coproc cut -c2; echo ab >&${COPROC[1]}; read -u ${COPROC[0]} x; echo $x; kill $!', 'b\n']],
  ['a question waits for its answer', ['touch a b; { sleep .01; echo n; sleep .01; echo y; } | rm -i a b; ls', {
    stdout: 'a\n', stderr: "rm: remove regular empty file 'a'? rm: remove regular empty file 'b'? ",
  }]],
  ['a signal ends it', ['cat /dev/zero >/dev/null & kill $!; wait $!; echo $?; timeout .01 cat /dev/zero >/dev/null; echo $?', '143\n124\n']],
]);

sessions('limits', [
  ['it counts steps', ['cat /dev/zero >/dev/null', exceeded('steps', 'step', 100_000), { limits: { steps: 100_000 } }]],
  ['for calls on paths too', ['rm -f {1..1000}', exceeded('steps', 'step', 10_000), { limits: { steps: 10_000 } }]],
  ['a slow reader holds it back', ['cat /dev/zero | sleep .05', '', { limits: { memoryBytes: MEGABYTE } }]],
  ['running out of memory leaves the shell all that it had',
    ['f() { local inner=1; cut -c1 /dev/zero; }; cd /tmp; kept=yes; f', exceeded('memoryBytes', 'memory', MEGABYTE), { limits: { memoryBytes: MEGABYTE } }],
    ['echo $kept ${inner-none}; pwd -P; basename a/b', 'yes none\n/tmp\nb\n']],
  ['its memory is counted apart from that of the shell',
    ['head -c 7M /dev/zero >f; printf -v big %3000000s', ''],
    ['head -c -7M f; head -c -7M f; echo ${#big}', '3000000\n', { limits: { memoryBytes: 8 * MEGABYTE } }]],
  ['and the shell gains nothing by it',
    ['cat /dev/zero | for ((;;)); do a+=($RANDOM$RANDOM); ((${#a[@]} < 60000)) || break; done', exceeded('memoryBytes', 'memory', MEGABYTE),
      { limits: { memoryBytes: MEGABYTE } }]],
  ['utilities are counted apart from subshells', ['( (basename a; :); :)', 'a\n', { limits: { processes: 2 } }]],
  ['but they are counted', ['mkfifo p; while :; do cat p & sleep .001; done', exceeded('processes', 'process', 5), { limits: { processes: 5 } }]],
]);

test("an embedder's command takes a utility's place, and can start one", async () => {
  const cat = defineCommand('cat', (args, { run }) => run(['basename', `mine/${args[0]}`]));
  const shell = await Shell.create({ commands: [cat] });
  await expect(shell.exec('cat a; /bin/cat b; env cat c; echo d | xargs cat'), 'a\nb\nc\nd\n');
});

test.run();
