import { scripts } from '../support/scripts.mjs';

const on = 'shopt -s expand_aliases\n';

scripts('alias and unalias', [
  [`alias -- b=1 a="x'y" -z=3 e=; alias; alias b; set -o posix; alias b; unalias a e; alias -p; unalias -a; alias`,
    "alias -- -z='3'\nalias a='x'\\''y'\nalias b='1'\nalias e=''\nalias b='1'\nb='1'\nalias -- -z='3'\nalias b='1'\n"],
  ['exec 2>&1; alias q; alias a/b=1; unalias q; echo $?; unalias; alias -x; echo $?', `bash: line 1: alias: q: not found
bash: line 1: alias: \`a/b': invalid alias name
bash: line 1: unalias: q: not found
1
unalias: usage: unalias [-a] name [name ...]
bash: line 1: alias: -x: invalid option
alias: usage: alias [-p] [name[=value] ... ]
2
`],
  ['alias a=1; (alias b=2; unalias a; alias); alias; alias 2>&1 >/dev/full',
    { stdout: "alias b='2'\nalias a='1'\nbash: line 1: alias: write error: No space left on device\n", status: 1 }],
]);

scripts('alias expansion', [
  [`${on}alias say='echo ' word=hello ls='ls -d'; say early 2>&-\nsay word word; \\say 2>&- || echo quoted; `
    + `ls .\nunalias word; say word\nsay word`,
    'hello word\nquoted\n.\nhello\nword\n'],
  [`${on}alias loop='for i in 1 2; do' two=$'echo a\\necho b'\nloop echo $i; done; x=1 two; echo $(two)\nf() { two; }; unalias two\nf`,
    '1\n2\na\nb\na b\na\nb\n'],
]);

scripts('BASH_ALIASES', [
  ['alias a=1 b=2 ll=3 foo=4 bar=5 A=6 p0=7 0p=8 zz=9 aa=0 ab=1 ba=2 q=3; echo ${!BASH_ALIASES[@]}', 'zz p0 0p foo A bar ll ba q ab aa b a\n'],
  ['BASH_ALIASES[a]=1; BASH_ALIASES=([b]=2); BASH_ALIASES[a]+=0; unset "BASH_ALIASES[b]"; BASH_ALIASES["x y"]=3; unset BASH_ALIASES; alias',
    { stdout: "alias a='10'\nalias b='2'\n", stderr: "bash: line 1: `x y': invalid alias name\n" }],
]);
