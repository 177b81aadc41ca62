// The utilities for files where they meet descriptors, other mounts, waiting and the limits.
import { sessions } from './support.mjs';

const exceededSteps = { stderr: 'wabash: step limit exceeded (steps: 10000)\n', exitCode: 137, limit: 'steps' };
const fewSteps = { limits: { steps: 10_000 } };

sessions('descriptors as files', [
  ['/dev/fd lists them', ['ls /dev/fd 5<&0; cd /dev; find fd -name 7 7<&0', '0\n1\n2\n5\nfd/7\n']],
  ['links lead to them', ['ln -s /dev/stdin in; ln -s /dev/fd/1 out; echo a | cp in out; realpath out; touch out', 'a\n/dev/fd/1\n']],
  ['a closed one is missing', ['ln -s /dev/fd/9 l; cat l', { stderr: 'cat: l: No such file or directory\n', exitCode: 1 }]],
  ['modes and times go to their files', ['exec 3>f; chmod 600 /dev/fd/3; touch -d @5 /dev/fd/3; stat -c "%a %Y" f /dev/fd/3', '600 5\n600 5\n']],
]);

sessions('nothing is lost', [
  ['to a later operand', ['mkdir a b c; echo 1 >a/x; echo 2 >b/x; mv a/x b/x c; cat c/x b/x', {
    stdout: '1\n2\n', stderr: "mv: will not overwrite just-created 'c/x' with 'b/x'\n",
  }]],
  ['to a backup', ['echo 1 >a; echo 2 >a~; cp -b a~ a; cat a a~', { stdout: '1\n2\n', stderr: "cp: backing up 'a' might destroy source 'a~'\n" }]],
  ['to a link that cannot be made', ['echo 1 >a; ln -sf "" a; cat a; ls', {
    stdout: '1\na\n', stderr: "ln: failed to create symbolic link 'a' -> '': No such file or directory\n",
  }]],
  ['to a source that cannot be read', ['echo 1 >a; echo 2 >b; chmod 0 a; cp a b; cp -b a b; cat b', {
    stdout: '2\n', stderr: "cp: cannot open 'a' for reading: Permission denied\n".repeat(2),
  }]],
]);

sessions('waiting', [
  ['cp for a named pipe', ['mkfifo p; cp p f & echo a >p; wait; cp f p & cat p', 'a\n']],
  ['cp and mv for answers', ['echo 1 >a; touch b c; { sleep .01; echo y; } | cp -i a b; { sleep .01; echo n; } | mv -i a c; cat a b c', {
    stdout: '1\n1\n', stderr: "cp: overwrite 'b'? mv: overwrite 'c'? ",
  }]],
  ['find in the middle of an expression', ['find /tmp -printf "a\\n" -exec sleep .01 ";" -printf "b\\n"', 'a\nb\n']],
  ['xargs for the commands that have started', [`seq 4 | xargs -P2 -n1 sh -c '[ $0 = 1 ] && exit 255; sleep .05; echo $0'`, {
    stdout: '2\n', stderr: 'xargs: sh: exited with status 255; aborting\n', exitCode: 124,
  }]],
]);

sessions('limits', [
  ['a copy counts steps', ['cp /dev/zero /dev/null', exceededSteps, fewSteps]],
  ['so does input without items', ['yes "" | xargs', exceededSteps, fewSteps]],
  ['and each walk', ['mkdir d; touch d/{1..2000}', ''],
    ...['ls d', 'find d', 'du d', 'tree d', 'chmod -R u+r d'].map((command) => [`${command} >/dev/null`, exceededSteps, fewSteps])],
  ['an item cannot grow for ever', ['tr "\\0" a </dev/zero | xargs', { stderr: 'xargs: argument line too long\n', exitCode: 1 }]],
]);
