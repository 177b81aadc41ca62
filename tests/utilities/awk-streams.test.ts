import { commands } from '../support/utilities.ts';

const FILES = { a: '1 x\n2 y\n', b: '2 q\n3 r' };

commands("awk's fields", [
  { run: ['awk', '{ print NF, $1, $NF }'], stdin: '  a\tb  c \n\nd', stdout: '3 a c\n0  \n1 d d\n' },
  { run: ['awk', '-F:', '{ print NF, $2 }'], stdin: 'a:b:\n:\n\n', stdout: '3 b\n2 \n0 \n' },
  { run: ['awk', '-F', '\\t', '-v', 'OFS=,', '{ $1 = $1 } 1'], stdin: 'a b\t\tc\n', stdout: 'a b,,c\n' },
  { run: ['awk', '-F', '[,;] *', '{ print $2 $3 }'], stdin: 'a, b;c\n', stdout: 'bc\n' },
  { run: ['awk', '-F', '|', '{ print $2 }'], stdin: 'a|b\n', stdout: 'b\n' },
  { run: ['awk', '-F', '\\\\|\\\\|', '{ print $2 }'], stdin: 'a||b|c\n', stdout: 'b|c\n' },
  { run: ['awk', '-F', '[ ]', '{ print NF }'], stdin: ' a  b\n', stdout: '4\n' },
  { run: ['awk', '-F', '', '{ print NF, $2 }'], stdin: 'aéb\n', stdout: '3 é\n' },
  { run: ['awk', '{ FS = ":"; print $1 }'], stdin: 'a:b c\nd:e f\n', stdout: 'a:b\nd\n' },
  {
    run: ['awk', '-v', 'OFS=-', '{ $5 = "e"; print; NF = 2; print; NF++; print; $0 = "x y z"; print NF; $2 = ""; print }'],
    stdin: 'a b c\n', stdout: 'a-b-c--e\na-b\na-b-\n3\nx--z\n',
  },
  { run: ['awk', '{ $1 = $1; OFS = "-"; print; $2++; print; $2 += 2; print }'], stdin: 'a  1\n', stdout: 'a 1\na-2\na-4\n' },
  { run: ['awk', '-v', 'FPAT=([^,]*)|("[^"]+")', '{ print NF, $2, $4 }'], stdin: 'a,"b,c",,d\n', stdout: '4 "b,c" d\n' },
  { run: ['awk', '-v', 'FIELDWIDTHS=2 1:3 *', '{ print NF, $2, $3 }'], stdin: 'abcdefghi\nabcd\n', stdout: '3 def ghi\n2 d \n' },
  {
    run: ['awk', 'BEGINFILE { if (ERRNO) { print FILENAME, ERRNO; nextfile } } 1; ENDFILE { print FNR }', 'missing', '-'],
    stdin: 'a\n', stdout: 'missing No such file or directory\na\n1\n',
  },
]);

commands("awk's records", [
  { run: ['awk', '-v', 'RS=,', '-v', 'ORS=|', '1'], stdin: 'a,b,,c\n', stdout: 'a|b||c\n|' },
  { run: ['awk', '-v', 'RS=', '{ print NR, NF, $NF, length(RT) }'], stdin: '\n\na b\nc\n\n\n\nd\n', stdout: '1 3 c 4\n2 1 d 1\n' },
  { run: ['awk', '-v', 'RS=', '-F:', '{ print NF }'], stdin: 'a:b\nc\n\nd', stdout: '3\n1\n' },
  { run: ['awk', '-v', 'RS=', '-F', '\\n', '{ print $2 }'], stdin: 'a b\nc d\n\ne\nf\n\n', stdout: 'c d\nf\n' },
  { run: ['awk', '-v', 'RS=[0-9]+', '{ print $0, RT }'], stdin: 'a12b3c', stdout: 'a 12\nb 3\nc \n' },
  { run: ['awk', '-v', 'RS=\\r?\\n', '{ print length }'], stdin: 'ab\r\nc\n', stdout: '2\n1\n' },
  { run: ['awk', '-v', 'RS=^$', '{ print NR, length }'], stdin: 'a\n\nb\n', stdout: '1 5\n' },
  { run: ['awk', '-v', 'RS=\\0', '{ print NR, $0 }'], stdin: 'a\0b\0', stdout: '1 a\n2 b\n' },
  { run: ['awk', '{ print $2 $1 }'], stdin: Uint8Array.of(255, 0, 32, 128, 10), stdout: Uint8Array.of(128, 255, 0, 10) },
  { run: ['awk', '-v', 'RS=-+', '{ n += length } END { print NR, n }'], stdin: 'abc----'.repeat(60_000), stdout: '60000 180000\n' },
]);

commands("awk's operands", [
  { run: ['awk', '{ print FILENAME, NR, FNR }', 'a', '-', 'b'], files: FILES, stdin: 's\n', stdout: 'a 1 1\na 2 2\n- 3 1\nb 4 1\nb 5 2\n' },
  { run: ['awk', 'NR == FNR { v[$1] = $2; next } $1 in v { print $0, v[$1] }', 'a', 'b'], files: FILES, stdout: '2 q y\n' },
  {
    run: ['awk', 'BEGINFILE { print FILENAME, FNR; if (ARGIND == 2) nextfile } ENDFILE { print FNR } 1', 'a', 'b', 'a'],
    files: FILES, stdout: 'a 0\n1 x\n2 y\n2\nb 0\n0\na 0\n1 x\n2 y\n2\n',
  },
  { run: ['awk', 'FNR == 1 { nextfile } ENDFILE { print FILENAME, NR }', 'a', 'b'], files: FILES, stdout: 'a 1\nb 2\n' },
  { run: ['awk', '{ print; nextfile }', 'a', 'b'], files: FILES, stdout: '1 x\n2 q\n' },
  { run: ['awk', '{ print v, $1 } END { print v }', 'v=1', 'a', 'v=\\t', 'b', 'v=3'], files: FILES, stdout: '1 1\n1 2\n\t 2\n\t 3\n3\n' },
  {
    run: ['awk', 'BEGIN { print ARGC, ARGV[0], ARGV[2]; ARGV[1] = ""; ARGV[ARGC++] = "a" } 1', 'nothing', 'b'],
    files: FILES, stdout: '3 awk b\n2 q\n3 r\n1 x\n2 y\n',
  },
  {
    run: ['awk', '-v', 'n=010', '-v', 's=a\\nb', 'BEGIN { print n + 1, (n == 10), s, ENVIRON["X"] }'],
    env: { X: 'y' }, stdout: '11 1 a\nb y\n',
  },
  {
    run: ['awk', '-f', 'lib', '-f', 'main', '--', 'a'],
    files: { ...FILES, lib: 'function twice(n) { return 2 * n }', main: '{ print twice($1) }\n' }, stdout: '2\n4\n',
  },
  {
    run: ['awk', '1', 'missing', 'b'],
    files: FILES, stderr: "awk: fatal: cannot open file `missing' for reading: No such file or directory\n", status: 2,
  },
  {
    run: ['awk', '1', '.', 'a'],
    files: FILES, stdout: '1 x\n2 y\n', stderr: "awk: warning: command line argument `.' is a directory: skipped\n",
  },
  {
    run: ['awk', '-f', 'missing'],
    stderr: "awk: fatal: cannot open source file `missing' for reading: No such file or directory\n", status: 2,
  },
  {
    run: ['awk', '-v', 'x', '1'],
    differs: 'gawk prints its whole usage',
    stderr: "awk: `x' argument to `-v' not in `var=value' form\nTry 'awk --help' for more information.\n",
    status: 1,
  },
  {
    run: ['awk', '-Q', '1'],
    differs: 'gawk prints its whole usage', stderr: "awk: invalid option -- 'Q'\nTry 'awk --help' for more information.\n", status: 1,
  },
]);

commands("awk's getline and redirections", [
  { run: ['awk', '{ getline; print NR, $1; print getline x, x, $1, NR }'], stdin: 'a\nb\nc\nd\n', stdout: '2 b\n1 c b 3\n4 d\n0 c d 4\n' },
  {
    run: ['awk', 'BEGIN { while ((getline line < "a") > 0) print line, NR; close("a"); getline < "a"; print $2, NF }'],
    files: FILES, stdout: '1 x 0\n2 y 0\nx 2\n',
  },
  {
    run: ['awk', 'BEGIN { while (getline v[++n] < "b" > 0); print n, v[2]; getline $2 < "a"; print }'],
    files: FILES, stdout: '3 3 r\n 1 x\n',
  },
  {
    run: ['awk', 'BEGIN { print (getline < "missing"), ERRNO, close("missing"); getline x < "-"; getline y < "-"; print x y }'],
    stdin: 'a\nb\n', stdout: '-1 No such file or directory -1\nab\n',
  },
  { run: ['awk', '{ print $2 > $1 ".txt" }'], stdin: 'a 1\nb 2\na 3\n', after: { 'a.txt': '1\n3\n', 'b.txt': '2\n' } },
  {
    run: ['awk', 'BEGIN { printf "z" >> "a"; print 1 > "b"; print close("b"); print 2 > "b"; fflush(); getline < "b"; print }'],
    files: FILES, stdout: '0\n2\n', after: { a: '1 x\n2 y\nz', b: '2\n' },
  },
  {
    run: ['awk', 'BEGIN { print 1; print 2 > "/dev/stderr"; print 3 > "/dev/stdout"; print 4 > "/dev/null" }'],
    stdout: '1\n3\n', stderr: '2\n',
  },
  {
    run: ['awk', 'BEGIN { print > "no/file" }'],
    stderr: "awk: cmd. line:1: fatal: cannot redirect to `no/file': No such file or directory\n", status: 2,
  },
  {
    run: ['awk', 'BEGIN { print > x }'],
    stderr: "awk: cmd. line:1: fatal: expression for `>' redirection has null string value\n", status: 2,
  },
]);
