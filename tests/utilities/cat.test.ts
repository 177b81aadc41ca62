import { commands } from '../support/utilities.ts';

const files = {
  abc: 'a\nb\nc\n',
  partial: 'x\ny',
  'folder/inner': 'inside\n',
};

commands('cat, tac, rev and tee', [
  { run: ['cat', 'abc', '-', 'partial'], files, stdin: 'in\n', stdout: 'a\nb\nc\nin\nx\ny' },
  { run: ['cat', '-n', 'partial', 'abc'], files, stdout: '     1\tx\n     2\tya\n     3\tb\n     4\tc\n' },
  { run: ['cat', '-bs'], stdin: 'a\n\n\n\nb\n', stdout: '     1\ta\n\n     2\tb\n' },
  { run: ['cat', '-A'], stdin: 'a\tb\x01\x7fé\r\n', stdout: 'a^Ib^A^?M-CM-)^M$\n' },
  { run: ['cat', '-E'], stdin: 'a\r\nb', stdout: 'a^M$\nb' },
  { run: ['cat', '-T', '-u'], stdin: 'a\tb\n', stdout: 'a^Ib\n' },
  {
    run: ['cat', 'missing', 'no such', 'folder', 'abc'],
    files,
    stdout: 'a\nb\nc\n',
    stderr: 'cat: missing: No such file or directory\ncat: \'no such\': No such file or directory\ncat: folder: Is a directory\n',
    status: 1,
  },
  { run: ['cat', '-Z'], stderr: 'cat: invalid option -- \'Z\'\nTry \'cat --help\' for more information.\n', status: 1 },
  { run: ['tac', 'abc', 'partial'], files, stdout: 'c\nb\na\nyx\n' },
  { run: ['tac', '-s', ','], stdin: 'a,b,c', stdout: 'cb,a,' },
  { run: ['tac', '-b', '-s', 'ab'], stdin: 'xab1ab2', stdout: 'ab2ab1x' },
  { run: ['tac', 'missing'], stderr: 'tac: failed to open \'missing\' for reading: No such file or directory\n', status: 1 },
  { run: ['rev'], stdin: 'abc\nhé€\n\nxy', stdout: 'cba\n€éh\n\nyx' },
  {
    run: ['rev', 'missing', 'abc'],
    files,
    stdout: 'a\nb\nc\n',
    stderr: 'rev: cannot open missing: No such file or directory\n',
    status: 1,
  },
  { run: ['tee', 'one', 'two'], stdin: 'hi\n', stdout: 'hi\n', after: { one: 'hi\n', two: 'hi\n' } },
  {
    run: ['tee', '-a', 'abc', 'folder'],
    files,
    stdin: 'd\n',
    stdout: 'd\n',
    stderr: 'tee: folder: Is a directory\n',
    status: 1,
    after: { abc: 'a\nb\nc\nd\n' },
  },
]);
