import { commands } from '../support/utilities.ts';

const files = {
  abc: 'a\nb\nc\n',
  left: '1 one\n2 two\n2 deux\n4 four\n',
  right: '2 b\n2 B\n3 c\n4\n',
};

commands('comm and join', [
  { run: ['comm', 'abc', '-'], files, stdin: 'b\nc\nd\n', stdout: 'a\n\t\tb\n\t\tc\n\td\n' },
  { run: ['comm', '-12', 'abc', '-'], files, stdin: 'b\nd\n', stdout: 'b\n' },
  { run: ['comm', '-3', '--output-delimiter=:', '--total', 'abc', '-'], files, stdin: 'b\nd\n', stdout: 'a\nc\n:d\n2:1:1:total\n' },
  {
    run: ['comm', 'abc', '-'],
    files,
    stdin: 'd\na\n',
    stdout: 'a\nb\nc\n\td\n\ta\n',
    stderr: 'comm: file 2 is not in sorted order\ncomm: input is not in sorted order\n',
    status: 1,
  },
  {
    run: ['comm', '--check-order', 'abc', '-'],
    files,
    stdin: 'b\na\n',
    stdout: 'a\n\t\tb\n',
    stderr: 'comm: file 2 is not in sorted order\n',
    status: 1,
  },
  { run: ['comm', 'abc'], files, stderr: 'comm: missing operand after ‘abc’\nTry \'comm --help\' for more information.\n', status: 1 },
  { run: ['comm', 'abc', 'missing'], files, stderr: 'comm: missing: No such file or directory\n', status: 1 },
  { run: ['join', 'left', 'right'], files, stdout: '2 two b\n2 two B\n2 deux b\n2 deux B\n4 four\n' },
  { run: ['join', '-a1', '-a2', 'left', 'right'], files, stdout: '1 one\n2 two b\n2 two B\n2 deux b\n2 deux B\n3 c\n4 four\n' },
  { run: ['join', '-v2', 'left', 'right'], files, stdout: '3 c\n' },
  {
    run: ['join', '-a1', '-e', 'NONE', '-o', '0,1.2,2.2', 'left', 'right'],
    files,
    stdout: '1 one NONE\n2 two b\n2 two B\n2 deux b\n2 deux B\n4 four NONE\n',
  },
  {
    run: ['join', '-a2', '-e', '-', '-o', 'auto', 'left', 'right'],
    files,
    stdout: '2 two b\n2 two B\n2 deux b\n2 deux B\n3 - c\n4 four -\n',
  },
  { run: ['join', '-t,', '-1', '2', '-2', '1', '-', 'abc'], files, stdin: 'x,a,\ny,c,z\n', stdout: 'a,x,\nc,y,z\n' },
  { run: ['join', '-i', '--header', '-', 'abc'], files, stdin: 'id name\nB 1\n', stdout: 'id name\nB 1\n' },
  { run: ['join', '-j1', '-', 'abc'], files, stdin: '  a  1 \nb\n', stdout: 'a 1 \nb\n' },
  {
    run: ['join', '-', 'abc'],
    files,
    stdin: 'c\nb\na\n',
    stdout: 'c\n',
    stderr: 'join: -:2: is not sorted: b\njoin: input is not in sorted order\n',
    status: 1,
  },
  { run: ['join', '--nocheck-order', '-', 'abc'], files, stdin: 'c\nb\n', stdout: 'c\n' },
  { run: ['join', '-a3', 'left', 'right'], files, stderr: 'join: invalid field number: ‘3’\n', status: 1 },
  { run: ['join', '-o', '3.1', 'left', 'right'], files, stderr: 'join: invalid file number in field spec: ‘3.1’\n', status: 1 },
]);
