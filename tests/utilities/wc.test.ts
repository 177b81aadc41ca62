import { commands } from '../support/utilities.ts';

const files = {
  abc: 'a\nb\nc\n',
  partial: 'x\ny',
  'folder/inner': 'inside\n',
};

commands('wc', [
  { run: ['wc', 'abc'], files, stdout: '3 3 6 abc\n' },
  { run: ['wc'], stdin: 'one two\n three', stdout: '      1       3      14\n' },
  { run: ['wc', '-l', 'abc'], files, stdout: '3 abc\n' },
  { run: ['wc', '-l'], stdin: 'a\nb', stdout: '1\n' },
  {
    run: ['wc', '-lc', 'abc', 'partial', 'missing'],
    files,
    stdout: '3 6 abc\n1 3 partial\n4 9 total\n',
    stderr: 'wc: missing: No such file or directory\n',
    status: 1,
  },
  { run: ['wc', '-mwL'], stdin: 'héllo 日本\u2003x\ta\n', stdout: '      4      13      17\n' },
  { run: ['wc', '-mwL'], env: { LC_ALL: 'C' }, stdin: 'héllo 日本 x\n', stdout: '      2      16       7\n' },
  { run: ['wc', '-w'], stdin: 'a \x01 b\x01c\n', stdout: '2\n' },
  { run: ['wc', '-wm'], stdin: ' one\ttwo\vthree\r\x7f é\x0efour ~ !'.repeat(9000), stdout: '  54000  243000\n' },
  { run: ['wc', 'folder'], files, stdout: '      0       0       0 folder\n', stderr: 'wc: folder: Is a directory\n', status: 1 },
  { run: ['wc', '-c', '-'], stdin: 'abc', stdout: '3 -\n' },
  { run: [['seq', '200000'], ['wc']], stdout: ' 200000  200000 1288895\n' },
]);
