// Which failures abandon a command, and which end the shell.
import { scripts } from '../support/scripts.mjs';

scripts('set -e', [
  ['set -e; false && :; ! true; false | true; { false && :; }; if false; then :; fi; while false; do :; done; '
    + 'echo alive; (false && :); echo no',
    { stdout: 'alive\n', status: 1 }],
  ["set -e; f() { false; echo in; }; f || :; ! f; ! { false; echo group; }; if f; then :; fi; eval 'false; echo eval' && :; f; echo no",
    { stdout: 'in\nin\ngroup\nin\neval\n', status: 1 }],
  ['f() { set -e; false; echo in; }; ! f; echo no', { status: 1 }],
  ['set -e; x=$(false; echo a); echo $x; f() { local y=$(false); }; f; shopt -s inherit_errexit; x=$(false; echo b); echo no',
    { stdout: 'a\n', status: 1 }],
  ['exec 2>&1; TIMEFORMAT=timed; (set -e; time false; echo no); (set -e; { :; } >no/x; echo no); (set -e; shopt -s lastpipe; '
    + ': | { false; echo no; }); echo $?',
    'timed\nbash: line 1: no/x: No such file or directory\n1\n'],
]);

scripts('abandoned commands', [
  ["exec 2>&1\nf() { echo $((1/0)); echo no; }; f; echo no\necho $?; readonly r; r=1; echo no\neval 'echo ${a b}\necho eval'; echo on",
    `environment: line 2: 1/0: division by 0 (error token is "0")
1
bash: line 3: r: readonly variable
bash: line 5: \${a b}: bad substitution
eval
on
`],
  ['exec 2>&1; (echo ${u?}; echo no); (set -u; : $u; echo no); (FUNCNEST=2; f() { f; }; f; echo no); (shift 1 2; echo no); echo $?',
    `bash: line 1: u: parameter not set
bash: line 1: u: unbound variable
environment: line 1: f: maximum function nesting level exceeded (2)
bash: line 1: shift: too many arguments
1
`],
  ['exec 2>&1; set -u; cat <<<$u; echo $?; (:) >${u?}; echo $?; cat </dev/null >$((1/0)); echo $?; : <$u; echo no',
    { stdout: `bash: line 1: u: unbound variable
127
bash: line 1: u: parameter not set
127
bash: line 1: 1/0: division by 0 (error token is "0")
1
bash: line 1: u: unbound variable
`, status: 127 }],
]);

scripts('POSIX mode', [
  ['set -o posix; for c in \'set -z\' \'. ./no\' \'eval if\' \': >no/x\' \'r=1\' \'r=1 :\' \'for r in 1; do :; done\' \'for - in 1; '
    + 'do :; done\' \': $((1/0))\' \'a-b() { :; }\'; do (readonly r; eval "$c"; echo no) 2>/dev/null; echo -n "$? "; done',
    '2 1 2 1 1 1 1 2 1 2 '],
  ['set -o posix; readonly r; exec 2>/dev/null; set -z || echo a; ! set -z; command set -z; builtin set -z; export a-b; unset r; '
    + 'shift 9; true >no/x; echo alive',
    'a\nalive\n'],
  ['set -o posix; a=1 :; b=1 true; f() { :; }; c=1 f; d=1 command :; echo "$a,$b,$c,$d"; type exit; eval() { :; }',
    { stdout: '1,,,\nexit is a special shell builtin\n', stderr: "bash: line 1: `eval': is a special builtin\n", status: 2 },
    { onlyAlone: 'inside a compound command, bash reports a line left over from another' }],
]);

scripts('a new ERR trap', [
  [`eval 'trap "echo trapped" ERR; false'; echo $?`, 'trapped\n1\n'],
]);

scripts('errors in substitutions that end the shell', [
  ['set -e; x=$(<missing) || echo no', { stderr: 'bash: line 1: missing: No such file or directory\n', status: 1 }],
  ['set -e; x=$(<missing 2>&1) || echo alive', { stdout: 'alive\n', stderr: 'bash: line 1: missing: No such file or directory\n' }],
  ["(eval 'echo $(if)'; echo no) 2>/dev/null; echo $?", '1\n'],
]);
