import { scripts } from '../support/scripts.mjs';

scripts('umask', [
  ['umask 27; umask; umask -S; umask -p; umask -pS; umask u-x,g+w,o=r; umask; umask -S =rx; umask 1777; umask',
    '0027\nu=rwx,g=rx,o=\numask 0027\numask -S u=rwx,g=rx,o=\n0103\nu=rx,g=rx,o=rx\n0777\n'],
  ['umask 022; (umask 077; : >a; sh -c umask); : >b; stat -c %a a b',
    '0077\n600\n644\n'],
  ['exec 2>&1; umask 022; umask 8; umask 17777; umask u+r,z; umask u=q; umask -w; umask',
    `bash: line 1: umask: 8: octal number out of range
bash: line 1: umask: 17777: octal number out of range
bash: line 1: umask: \`z': invalid symbolic mode operator
bash: line 1: umask: \`q': invalid symbolic mode character
bash: line 1: umask: -w: invalid option
umask: usage: umask [-p] [-S] [mode]
0022
`],
]);

scripts('ulimit', [
  [`ulimit -n 200; (ulimit -Sn 100; sh -c "ulimit -n"; ulimit -Hn; ulimit -n hard; ulimit -n); ulimit -c 0 -f 8; ulimit -n -c -p; ulimit
    set -o posix; ulimit -f; ulimit -a | wc -l`,
    `100
200
200
open files                          (-n) 200
core file size              (blocks, -c) 0
pipe size                (512 bytes, -p) 8
8
16
17
`],
  ['exec 2>&1; ulimit -n 50; ulimit -Sn 60; ulimit -Hn 40; ulimit -n unlimited; ulimit -n x; ulimit -p 1; '
    + 'ulimit -f 18014398509481984; ulimit -b',
    { status: 2, stdout: `bash: line 1: ulimit: open files: cannot modify limit: Invalid argument
bash: line 1: ulimit: open files: cannot modify limit: Invalid argument
bash: line 1: ulimit: open files: cannot modify limit: Operation not permitted
bash: line 1: ulimit: x: invalid number
bash: line 1: ulimit: pipe size: cannot modify limit: Invalid argument
bash: line 1: ulimit: 18014398509481984: limit out of range
bash: line 1: ulimit: -b: invalid option
ulimit: usage: ulimit [-SHabcdefiklmnpqrstuvxPRT] [limit]
` }],
  ['(ulimit -f 1; printf %2000s >a) 2>&- & wait $! 2>&-; echo $?; trap "" XFSZ; ulimit -f 2; printf %3000s 2>&1 >b; stat -c %s a b',
    '153\nbash: line 1: printf: write error: File too large\n1024\n2048\n'],
  ['ulimit -n 20; exec 2>&1 19>/dev/null; echo $?; : 20>/dev/null',
    { status: 1, stdout: '0\nbash: line 1: 20: Bad file descriptor\n' }],
  ...[[8, 'Invalid argument'], [11, 'Too many open files']].map(([limit, reason]) => [
    `exec {first}>f; ulimit -n ${limit}; exec {second}>f; echo $? "[$second]"`,
    { stdout: '1 []\n', stderr: `bash: redirection error: cannot duplicate fd: ${reason}\nbash: line 1: f: ${reason}\n` },
  ]),
]);

scripts('times', [
  ['times', { stdout: /^(\d+m\d+\.\d{3}s \d+m\d+\.\d{3}s\n){2}$/ }],
  ['set -o posix; times -x 2>&-; echo not reached', { status: 2 }],
]);
