import { scripts } from '../support/scripts.mjs';

scripts('caller', [
  [`printf '%s\\n' 'f() { caller; caller 0; caller 1; caller 2 || echo none; caller x; }' 'g() { f; }' g 'caller; caller 0' >s; bash s 2>&1
    caller`,
    { status: 1, stdout: '2 s\n2 g s\n3 main s\nnone\ns: line 1: caller: x: invalid number\ncaller: usage: caller [expr]\n0 NULL\n' }],
]);

scripts('enable', [
  [`exec 2>&1; enable -n test cd; enable -n; type -t test; (enable cd); enable -a | grep -c " -n "; enable -s | wc -l; enable none; enable -d cd
    set -r; enable cd`,
    { status: 1, stdout: `enable -n cd
enable -n test
file
2
16
bash: line 1: enable: none: not a shell builtin
bash: line 1: enable: cd: not dynamically loaded
bash: line 2: enable: restricted
` }],
]);

scripts('logout', [
  [`logout 2>&1; echo 'echo bye' >.bash_logout; bash --noprofile -lc 'logout 3; echo not reached'; echo $?`,
    'bash: line 1: logout: not login shell: use `exit\'\nbye\n3\n'],
]);

scripts('help', [
  ['help -s cd "pw*" rea "((" dirs; help none 2>&1; help | tail -n 2; COLUMNS=40 help | tail -n 1; help -m : | grep -c "^[A-Z]"',
    `cd: cd [-L|[-P [-e]] [-@]] [dir]
pwd: pwd [-LP]
read: read [-ers] [-a array] [-d delim] [-i text] [-n nchars] [-N nchars] [-p prompt] [-t timeout] [-u fd] [name ...]
readarray: readarray [-d delim] [-n count] [-O origin] [-s count] [-t] [-u fd] [-C callback] [-c quantum] [array]
readonly: readonly [-aAf] [name[=value] ...] or readonly -p
(( ... )): (( expression ))
dirs: dirs [-clpv] [+N] [-N]
bash: line 1: help: no help topics match \`none'.  Try \`help help' or \`man -k none' or \`info none'.
 hash [-lr] [-p pathname] [-dt] [name >  while COMMANDS; do COMMANDS-2; done
 help [-dms] [pattern ...]               { COMMANDS ; }
 help [-dms] [patt>  { COMMANDS ; }
5
`],
  ['for name in cd pushd "help -s"; do $name --help >text; echo $?; head -n 1 text; done; help -d "*" | grep -c " - [A-Z]"',
    '2\ncd: cd [-L|[-P [-e]] [-@]] [dir]\n2\npushd: pushd [-n] [+N | -N | dir]\n2\nhelp: help [-dms] [pattern ...]\n76\n'],
]);
