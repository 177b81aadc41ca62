import { commands } from '../support/utilities.ts';

const files = {
  abc: { content: 'a\nb\nc\n', modifiedMs: 1e12 },
  old: { content: '1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n11\n12\n', modifiedMs: 1e12 },
  new: { content: '0\n1\ntwo\n3\n4\n5\n6\n7\n8\n9\n10\n12\n', modifiedMs: 1e12 },
  partial: { content: 'x\ny', modifiedMs: 1e12 },
  runs: 'a\na\nb\nc\nc\nc\n',
  'one/same': 's\n',
  'two/same': 's\n',
  'one/changed': { content: 'a\n', modifiedMs: 1e12 },
  'two/changed': { content: 'b\n', modifiedMs: 1e12 },
  'one/only': { content: 'o\n', modifiedMs: 1e12 },
  'two/sub/deep': { content: 'd\n', modifiedMs: 1e12 },
  'one/sub/x.log': 'l\n',
  'one/kind': 'k\n',
  'two/kind/file': '',
};

commands('diff and cmp', [
  { run: ['diff', 'abc', 'abc'], files },
  { run: ['diff', '-s', 'abc', 'abc'], files, stdout: 'Files abc and abc are identical\n' },
  { run: ['diff', 'old', 'new'], files, stdout: '0a1\n> 0\n2c3\n< 2\n---\n> two\n11d11\n< 11\n', status: 1 },
  {
    run: ['diff', '-u', 'old', 'new'],
    files,
    stdout: '--- old\t2001-09-09 01:46:40.000000000 +0000\n+++ new\t2001-09-09 01:46:40.000000000 +0000\n@@ -1,5 +1,6 @@\n+0\n 1\n'
      + '-2\n+two\n 3\n 4\n 5\n@@ -8,5 +9,4 @@\n 8\n 9\n 10\n-11\n 12\n',
    status: 1,
  },
  {
    run: ['diff', '-U0', '--label', 'a', '--label', 'b', 'old', 'new'],
    files,
    stdout: '--- a\n+++ b\n@@ -0,0 +1 @@\n+0\n@@ -2 +3 @@\n-2\n+two\n@@ -11 +11,0 @@\n-11\n',
    status: 1,
  },
  {
    run: ['diff', '-C1', 'old', 'new'],
    files,
    stdout: '*** old\t2001-09-09 01:46:40.000000000 +0000\n--- new\t2001-09-09 01:46:40.000000000 +0000\n***************\n'
      + '*** 1,3 ****\n  1\n! 2\n  3\n--- 1,4 ----\n+ 0\n  1\n! two\n  3\n***************\n*** 10,12 ****\n  10\n- 11\n  12\n'
      + '--- 11,12 ----\n',
    status: 1,
  },
  {
    run: ['diff', '-c', 'abc', 'partial'],
    env: { LC_ALL: 'C' },
    files,
    stdout: '*** abc\tSun Sep  9 01:46:40 2001\n--- partial\tSun Sep  9 01:46:40 2001\n***************\n*** 1,3 ****\n! a\n! b\n'
      + '! c\n--- 1,2 ----\n! x\n! y\n\\ No newline at end of file\n',
    status: 1,
  },
  { run: ['diff', '-q', 'old', 'new'], files, stdout: 'Files old and new differ\n', status: 1 },
  { run: ['diff', 'abc', '-'], files, stdin: 'a\nb\nc', stdout: '3c3\n< c\n---\n> c\n\\ No newline at end of file\n', status: 1 },
  {
    run: ['diff', '-u', '-L', 'a', '-L', 'b', '/dev/null', 'partial'],
    files,
    stdout: '--- a\n+++ b\n@@ -0,0 +1,2 @@\n+x\n+y\n\\ No newline at end of file\n',
    status: 1,
  },
  {
    run: ['diff', '-y', '-W30', 'old', 'new'],
    files,
    stdout: '\t      >\t0\n1\t\t1\n2\t      |\ttwo\n3\t\t3\n4\t\t4\n5\t\t5\n6\t\t6\n7\t\t7\n8\t\t8\n9\t\t9\n10\t\t10\n11\t      <\n'
      + '12\t\t12\n',
    status: 1,
  },
  {
    run: ['diff', '-y', '--suppress-common-lines', 'abc', '-'],
    files,
    stdin: 'a\nx\ty\nc\n',
    stdout: 'b\t\t\t\t\t\t\t      |\tx\ty\n',
    status: 1,
  },
  { run: ['diff', '-i', 'abc', '-'], files, stdin: 'A\nb\nC\n' },
  { run: ['diff', '-w', 'abc', '-'], files, stdin: ' a\nb \nc' },
  { run: ['diff', '-b', 'abc', '-'], files, stdin: ' a\nb \nc\n', stdout: '1c1\n< a\n---\n>  a\n', status: 1 },
  { run: ['diff', '-B', 'abc', '-'], files, stdin: 'a\n\nb\nc\n' },
  { run: ['diff', '-Bq', 'abc', '-'], files, stdin: 'a\n\nb\nc\n' },
  { run: ['diff', '--strip-trailing-cr', 'abc', '-'], files, stdin: 'a\r\nb\r\nc\r\n' },
  { run: ['diff', 'abc', '-'], files, stdin: 'a\0', stdout: 'Binary files abc and - differ\n', status: 1 },
  { run: ['diff', '-a', 'abc', '-'], files, stdin: 'a\0\nb\nc\n', stdout: '1c1\n< a\n---\n> a\0\n', status: 1 },
  { run: ['diff', 'runs', '-'], files, stdin: 'a\na\na\nb\nc\nc\n', stdout: '2a3\n> a\n4d4\n< c\n', status: 1 },
  {
    run: ['diff', 'one', 'two'],
    files,
    stdout: 'diff one/changed two/changed\n1c1\n< a\n---\n> b\nFile one/kind is a regular file while file two/kind is a directory\n'
      + 'Only in one: only\nCommon subdirectories: one/sub and two/sub\n',
    status: 1,
  },
  {
    run: ['diff', '-r', 'one', 'two'],
    files,
    stdout: 'diff -r one/changed two/changed\n1c1\n< a\n---\n> b\n'
      + 'File one/kind is a regular file while file two/kind is a directory\nOnly in one: only\nOnly in two/sub: deep\n'
      + 'Only in one/sub: x.log\n',
    status: 1,
  },
  {
    run: ['diff', '-rq', 'one', 'two'],
    files,
    stdout: 'Files one/changed and two/changed differ\nFile one/kind is a regular file while file two/kind is a directory\n'
      + 'Only in one: only\nOnly in two/sub: deep\nOnly in one/sub: x.log\n',
    status: 1,
  },
  {
    run: ['diff', '-ruN', '-x', 'k*', '-x', '*.log', 'one', 'two'],
    files,
    stdout: 'diff -ruN -x \'k*\' -x \'*.log\' one/changed two/changed\n--- one/changed\t2001-09-09 01:46:40.000000000 +0000\n'
      + '+++ two/changed\t2001-09-09 01:46:40.000000000 +0000\n@@ -1 +1 @@\n-a\n+b\n'
      + 'diff -ruN -x \'k*\' -x \'*.log\' one/only two/only\n--- one/only\t2001-09-09 01:46:40.000000000 +0000\n'
      + '+++ two/only\t1970-01-01 00:00:00.000000000 +0000\n@@ -1 +0,0 @@\n-o\n'
      + 'diff -ruN -x \'k*\' -x \'*.log\' one/sub/deep two/sub/deep\n--- one/sub/deep\t1970-01-01 00:00:00.000000000 +0000\n'
      + '+++ two/sub/deep\t2001-09-09 01:46:40.000000000 +0000\n@@ -0,0 +1 @@\n+d\n',
    status: 1,
  },
  { run: ['diff', 'one/changed', 'two'], files, stdout: '1c1\n< a\n---\n> b\n', status: 1 },
  { run: ['diff', '-N', 'missing', 'abc'], files, stdout: '0a1,3\n> a\n> b\n> c\n', status: 1 },
  { run: ['diff', 'abc', 'missing'], files, stderr: 'diff: missing: No such file or directory\n', status: 2 },
  {
    run: ['diff', 'abc'],
    files,
    stderr: 'diff: missing operand after \'abc\'\ndiff: Try \'diff --help\' for more information.\n',
    status: 2,
  },
  {
    run: ['diff', '-uc', 'abc', 'abc'],
    files,
    stderr: 'diff: conflicting output style options\ndiff: Try \'diff --help\' for more information.\n',
    status: 2,
  },
  {
    run: ['diff', '-Ux', 'abc', 'abc'],
    files,
    stderr: 'diff: invalid context length \'x\'\ndiff: Try \'diff --help\' for more information.\n',
    status: 2,
  },
  { run: ['cmp', 'abc', 'abc'], files },
  { run: ['cmp', 'abc', '-'], files, stdin: 'a\nx\n', stdout: 'abc - differ: byte 3, line 2\n', status: 1 },
  { run: ['cmp', 'abc', '-'], env: { LC_ALL: 'C' }, files, stdin: 'a\nx\n', stdout: 'abc - differ: char 3, line 2\n', status: 1 },
  { run: ['cmp', '-b', 'abc', '-'], files, stdin: 'a\nb\t', stdout: 'abc - differ: byte 4, line 2 is  12 ^J  11 ^I\n', status: 1 },
  { run: ['cmp', '-l', 'abc', '-'], files, stdin: 'x\nb\ny\n', stdout: '1 141 170\n5 143 171\n', status: 1 },
  { run: ['cmp', '-lb', 'abc', '-'], files, stdin: 'x\nb\ny\n', stdout: '1 141 a    170 x\n5 143 c    171 y\n', status: 1 },
  { run: ['cmp', '-s', 'abc', 'partial'], files, status: 1 },
  { run: ['cmp', 'abc', '-'], files, stdin: 'a\n', stderr: 'cmp: EOF on - after byte 2, line 1\n', status: 1 },
  { run: ['cmp', 'abc', '-'], files, stdin: 'a\nb', stderr: 'cmp: EOF on - after byte 3, in line 2\n', status: 1 },
  { run: ['cmp', '/dev/null', 'abc'], files, stderr: 'cmp: EOF on /dev/null which is empty\n', status: 1 },
  { run: ['cmp', '-n2', 'abc', '-'], files, stdin: 'a\nx' },
  { run: ['cmp', '-i2:0', 'abc', '-'], files, stdin: 'b\nc\n' },
  { run: ['cmp', 'abc', 'missing'], files, stderr: 'cmp: missing: No such file or directory\n', status: 2 },
  { run: ['cmp', '-s', 'abc', 'missing'], files, status: 2 },
  { run: ['cmp'], stderr: 'cmp: missing operand after \'cmp\'\ncmp: Try \'cmp --help\' for more information.\n', status: 2 },
]);
