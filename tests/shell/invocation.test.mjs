// How the shell is started.
import { scripts } from '../support/scripts.mjs';

scripts('options', [
  ['echo \'echo $0 $@ $-\' >s; bash s a; bash -s a b <s | cut -d " " -f 2-; bash -eo nounset - s; bash -c \'echo $0 $1\' x y; '
    + 'printf \'echo 1\\necho 2\\n\' | bash -t; bash -n s',
    's a hB\na b hBs\ns ehuB\nx y\n1\n'],
  ['for words in no . -c "-O no" --no; do bash $words 2>e; echo $? $(head -n 1 e | cut -d : -f 2-); done',
    `127 no: No such file or directory
126 .: Is a directory
2 -c: option requires an argument
2 line 0: no: invalid shell option name
2 --no: invalid option
`],
  ["printf 'read x\\ndata\\necho $x\\nhead -n 1\\nline\\n' >s; bash <s; { echo 'echo \\'; yes 'a \\' | head -n 2000; "
    + "printf 'b # \\\\\\nread x\\ndata\\necho $x\\n'; } | bash | tail -c 9",
    'data\nline\na b\ndata\n'],
]);

scripts('startup files', [
  ["echo 'echo profile' >.profile; echo 'false; echo env $0' >e; : >s; BASH_ENV='$HOME/e' bash -e s; BASH_ENV=e bash --posix s; "
    + "BASH_ENV=e bash -p s; bash -lc 'shopt -q login_shell' | tail -n 1",
    'env s\nprofile\n'],
  ['ln -s "$(type -P bash)" sh; BASH_ENV=/ ./sh -c \'shopt -o posix\'; '
    + 'env SHELLOPTS=noglob BASHOPTS=nullglob bash -c \'echo $-; shopt nullglob\'',
    'posix          \ton\nfhBc\nnullglob       \ton\n'],
]);

scripts('listings', [
  ['printf \'echo $"a b" "c"\\n: $"d\\ne"\\n\' >s; bash -D s; bash --dump-po-strings s',
    '"a b"\n"d\ne"\n#: s:1\nmsgid "a b"\nmsgstr ""\n#: s:2\nmsgid ""\n"d\\n"\n"e"\nmsgstr ""\n'],
  ["printf 'if a; then b; fi\\n\\n# note\\nf() { x; }\\n' >s; bash --pretty-print s",
    'if a; then\n    b;\nfi\n\nf () \n{ \n    x\n}\n\n'],
]);

scripts('the restricted shell', [
  ['exec 2>&1; set -r; cd /; /bin/true; . /dev/null; : >f; exec true; command -p true; set +r 2>&1 | head -n 1; bash -rc PATH=x bash',
    { stdout: `bash: line 1: cd: restricted
bash: line 1: /bin/true: restricted: cannot specify \`/' in command names
bash: line 1: .: /dev/null: restricted
bash: line 1: f: restricted: cannot redirect output
bash: line 1: exec: restricted
bash: line 1: command: -p: restricted
bash: line 1: set: +r: invalid option
bash: line 1: PATH: readonly variable
`, status: 1 }],
]);
