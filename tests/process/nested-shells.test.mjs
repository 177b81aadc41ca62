// A shell that this one starts runs in the same instance, and must not show it.
import { scripts } from '../support/scripts.mjs';

const script = (line, body) => `printf '%s\\n' ${line} '${body}' > s; chmod +x s; `;

scripts('starting a nested shell', [
  [`${script('"#!$BASH -u"', 'echo $0 $1 $- $((PPID == P))')}P=$$ ./s one; :`, './s one huB 1\n'],
  [`${script('"#!/usr/bin/env bash"', 'echo $0 $(< /proc/$$/comm)')}./s | cut -c 1-3; :`, './s\n'],
  [`${script('"#!/usr/bin/env -S A=1 bash -e"', 'echo $A; false; echo no')}./s; echo $?`, '1\n1\n'],
  [`${script('', 'echo $0 ${hidden-unset} $(< /proc/$$/comm)')}hidden=1; ./s | cut -d' ' -f 1,2`, './s unset\n'],
  [`${script('"#!$BASH"', 'ps -o comm= -p $$; :')}./s; :`, 's\n'],
  ['export A=1 B=2; env -u A C=3 bash -c \'echo ${A-unset} $B $C\'; env -i "$BASH" --norc -c \'echo ${B-unset}\'', 'unset 2 3\nunset\n'],
  [`${script('"#!$BASH"', ':')}chmod -x s; ./s; echo $?`, { stdout: '126\n', stderr: 'bash: line 1: ./s: Permission denied\n' }],
  ['a=$(bash -c \'echo $$\'); b=$(bash -c \'echo $$; :\'); echo $((a != b && a != $$))', '1\n'],
  ['export P=$$; exec bash -c \'echo $((P == $$)); exec sh -c "echo \\$((P == \\$\\$))"\'', '1\n1\n'],
  ['bash -c \'trap "echo got" USR1; sh -c "kill -USR1 $$"; echo after\'; :', 'got\nafter\n'],
  ['bash -c \'cd /; umask 077; x=1; exec 9> /dev/null\'; echo ${PWD##*/} ${x-unset}; [[ -e /dev/fd/9 ]] || echo closed', 'work unset\nclosed\n'],
]);

scripts('what a nested shell inherits', [
  ['trap "" USR1; bash -c \'trap "echo no" USR1; kill -USR1 $$; trap -p USR1\'; :', "trap -- '' SIGUSR1\n"],
  ['umask 027; ulimit -Sn 64; bash -c \'umask; ulimit -Sn; sh -c "ulimit -Sn"\'; :', '0027\n64\n64\n'],
  ['bash -c \'{ : 3<&0; } 2> /dev/null || echo closed\' <&-; :', 'closed\n'],
  ['PATH=/missing; "$BASH" -c "echo one"; /usr/bin/find / -maxdepth 0 -exec "$BASH" -c "echo two" ";"', 'one\ntwo\n'],
  ['export NODE_OPTIONS=--no-such-option; bash -c "echo \\$NODE_OPTIONS"; timeout 60 "$BASH" -c "echo \\$NODE_OPTIONS"',
    '--no-such-option\n--no-such-option\n'],
  ['timeout 60 "$BASH" -c env | grep -c NODE_OPTIONS', { stdout: '0\n', status: 1 }],
]);

scripts('a shell that starts under low limits', [
  ['ulimit -n 64; timeout 60 "$BASH" -c "echo one | cat 2>&1 3>&1 | (cat; :)"', 'one\n'],
  ['exec 200> lock; ulimit -n 64; timeout 60 "$BASH" -c "echo one | cat"', 'one\n'],
  ['ulimit -v 6000000; timeout 60 "$BASH" -c \'echo $0 $1 | cat\' zero one', 'zero one\n'],
  ['[[ $(< /proc/$$/comm) == bash ]] && ps -o args= -p $$ | grep -vc "^node"; :', '1\n'],
]);
