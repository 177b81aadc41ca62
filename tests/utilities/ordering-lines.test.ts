import { commands } from '../support/utilities.ts';

const script = (text: string) => ['bash', '-c', text];
const seed = {
  'seed': 'The same bytes give the same order, whichever program draws them. The same bytes give th',
};
const LINES = 'a\nb 1\nc\nd\nb 2\ne\nf';

commands('shuf', [
  { run: script('seq 5 | shuf | sort'), stdout: '1\n2\n3\n4\n5\n' },
  { run: script('shuf -i 1-1000 | sort -n | uniq | wc -l'), stdout: '1000\n' },
  { run: script('shuf -i 1-1000000000000 -n 3 | wc -l'), stdout: '3\n' },
  { run: script('shuf -r -e a | head -2'), stdout: 'a\na\n' },
  { run: script('[[ $(shuf -i 1-50) != "$(shuf -i 1-50)" ]]') },
  { run: ['shuf', '--random-source=seed', '-i', '1-10'], files: seed, stdout: '5\n10\n3\n2\n6\n7\n1\n4\n8\n9\n' },
  { run: ['shuf', '--random-source=seed', '-e', 'a', 'b', 'c', 'd'], files: seed, stdout: 'a\nb\nd\nc\n' },
  {
    run: ['shuf', '--random-source=seed', '-i', '5-1000000', '-n', '4'],
    files: seed,
    stdout: '531774\n335993\n385040\n401514\n',
  },
  { run: ['shuf', '--random-source=seed', '-r', '-n', '5', '-i', '0-9'], files: seed, stdout: '4\n8\n4\n0\n7\n' },
  { run: ['shuf', '--random-source=seed', '-z', '-e', 'a', 'b'], files: seed, stdout: 'a\0b\0' },
  { run: ['shuf', '--random-source=seed', '-n', '3'], stdin: LINES, files: seed, stdout: 'b 2\nd\nc\n' },
  {
    run: script('seq 9 > f; shuf --random-source=seed -n 3 f; shuf --random-source=seed -o f f; cat f'),
    files: seed,
    stdout: '4\n3\n6\n4\n3\n6\n7\n8\n1\n9\n2\n5\n',
  },
  { run: ['shuf', '-n', '0'] },
  { run: ['shuf', '-i', '3-2'] },
  { run: ['shuf', '-i', '3-1'], stderr: 'shuf: invalid input range: ‘3-1’\n', status: 1 },
  { run: ['shuf', '-n', 'x'], stderr: 'shuf: invalid line count: ‘x’\n', status: 1 },
  { run: ['shuf', '-r'], stderr: 'shuf: no lines to repeat\n', status: 1 },
  {
    run: ['shuf', 'a', 'b'],
    stderr: 'shuf: extra operand ‘b’\nTry \'shuf --help\' for more information.\n',
    status: 1,
  },
  { run: ['shuf', 'nope'], stderr: 'shuf: nope: No such file or directory\n', status: 1 },
  {
    run: ['shuf', '-e', '-i', '1-2'],
    stderr: 'shuf: cannot combine -e and -i options\nTry \'shuf --help\' for more information.\n',
    status: 1,
  },
  { run: ['shuf', '--random-source=/dev/null', '-i', '1-5'], stderr: 'shuf: ‘/dev/null’: end of file\n', status: 1 },
]);

commands('tsort', [
  { run: ['tsort'], stdin: 'a b\nb c\n', stdout: 'a\nb\nc\n' },
  { run: ['tsort'], stdin: 'z y x w\nm m\tz a z b a w', stdout: 'm\nx\nz\nb\na\ny\nw\n' },
  {
    run: ['tsort'],
    stdin: 'a b b c c a c d\n',
    stdout: 'a\nb\nc\nd\n',
    stderr: 'tsort: -: input contains a loop:\ntsort: a\ntsort: b\ntsort: c\n',
    status: 1,
  },
  {
    run: ['tsort'],
    stdin: 'a b b a x y y z z x b x\n',
    stdout: 'a\nb\nx\ny\nz\n',
    stderr: 'tsort: -: input contains a loop:\ntsort: a\ntsort: b\ntsort: -: input contains a loop:\ntsort: x\n'
      + 'tsort: y\ntsort: z\n',
    status: 1,
  },
  { run: ['tsort'], stdin: 'a b c\n', stderr: 'tsort: -: input contains an odd number of tokens\n', status: 1 },
  { run: ['tsort'] },
  { run: ['tsort', 'nope'], stderr: 'tsort: nope: No such file or directory\n', status: 1 },
  {
    run: ['tsort', 'a', 'b'],
    stderr: 'tsort: extra operand ‘b’\nTry \'tsort --help\' for more information.\n',
    status: 1,
  },
]);

commands('csplit', [
  {
    run: script('csplit - 3; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '6\n11\n0\n==> xx00 <==\na\nb 1\n\n==> xx01 <==\nc\nd\nb 2\ne\nf',
  },
  {
    run: script('csplit - 2 5; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '2\n8\n7\n0\n==> xx00 <==\na\n\n==> xx01 <==\nb 1\nc\nd\n\n==> xx02 <==\nb 2\ne\nf',
  },
  {
    run: script('csplit - /b/; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '2\n15\n0\n==> xx00 <==\na\n\n==> xx01 <==\nb 1\nc\nd\nb 2\ne\nf',
  },
  {
    run: script('csplit - /b/ {*}; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '2\n8\n7\n0\n==> xx00 <==\na\n\n==> xx01 <==\nb 1\nc\nd\n\n==> xx02 <==\nb 2\ne\nf',
  },
  {
    run: script('csplit - /b/ {1}; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '2\n8\n7\n0\n==> xx00 <==\na\n\n==> xx01 <==\nb 1\nc\nd\n\n==> xx02 <==\nb 2\ne\nf',
  },
  {
    run: script('csplit - /b/ {2}; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '2\n8\n7\n1\n',
    stderr: 'csplit: ‘/b/’: match not found on repetition 2\n',
    status: 1,
  },
  {
    run: script('csplit -k - /b/ {2}; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '2\n8\n7\n1\n==> xx00 <==\na\n\n==> xx01 <==\nb 1\nc\nd\n\n==> xx02 <==\nb 2\ne\nf',
    stderr: 'csplit: ‘/b/’: match not found on repetition 2\n',
  },
  {
    run: script('csplit - /b/+1 {*}; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '6\n8\n3\n0\n==> xx00 <==\na\nb 1\n\n==> xx01 <==\nc\nd\nb 2\n\n==> xx02 <==\ne\nf',
  },
  {
    run: script('csplit - /b/-1 {*}; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '0\n8\n9\n0\n==> xx00 <==\n\n==> xx01 <==\na\nb 1\nc\n\n==> xx02 <==\nd\nb 2\ne\nf',
  },
  {
    run: script('csplit - %c% /e/; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '8\n3\n0\n==> xx00 <==\nc\nd\nb 2\n\n==> xx01 <==\ne\nf',
  },
  { run: script('csplit - %b%+1 {*}; echo $?; tail -v x* 2>/dev/null'), stdin: LINES, stdout: '0\n', status: 1 },
  {
    run: script('csplit -z - /a/ /e/; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '14\n3\n0\n==> xx00 <==\na\nb 1\nc\nd\nb 2\n\n==> xx01 <==\ne\nf',
  },
  {
    run: script('csplit - 2 {1}; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '2\n6\n9\n0\n==> xx00 <==\na\n\n==> xx01 <==\nb 1\nc\n\n==> xx02 <==\nd\nb 2\ne\nf',
  },
  {
    run: script('csplit - 3 {*}; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '6\n8\n3\n1\n',
    stderr: 'csplit: ‘3’: line number out of range on repetition 2\n',
    status: 1,
  },
  {
    run: script('csplit -s -f x- -n 1 - 3; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '0\n==> x-0 <==\na\nb 1\n\n==> x-1 <==\nc\nd\nb 2\ne\nf',
  },
  {
    run: script('csplit -b %03x.txt - 3; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '6\n11\n0\n==> xx000.txt <==\na\nb 1\n\n==> xx001.txt <==\nc\nd\nb 2\ne\nf',
  },
  {
    run: script('csplit --suppress-matched - /b/ {*}; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '2\n4\n3\n0\n==> xx00 <==\na\n\n==> xx01 <==\nc\nd\n\n==> xx02 <==\ne\nf',
  },
  {
    run: script('csplit --suppress-matched - 3; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '6\n9\n0\n==> xx00 <==\na\nb 1\n\n==> xx01 <==\nd\nb 2\ne\nf',
  },
  {
    run: script('csplit - /zzz/; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '17\n1\n',
    stderr: 'csplit: ‘/zzz/’: match not found\n',
    status: 1,
  },
  {
    run: script('csplit - 99; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '17\n1\n',
    stderr: 'csplit: ‘99’: line number out of range\n',
    status: 1,
  },
  {
    run: script('csplit - 8; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '17\n1\n',
    stderr: 'csplit: ‘8’: line number out of range\n',
    status: 1,
  },
  {
    run: script('csplit - /c/-9; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '0\n1\n',
    stderr: 'csplit: ‘/c/-9’: line number out of range\n',
    status: 1,
  },
  {
    run: script('csplit - /f/+5; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '17\n1\n',
    stderr: 'csplit: ‘/f/+5’: line number out of range\n',
    status: 1,
  },
  {
    run: script('csplit - /f/+1; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '17\n0\n0\n==> xx00 <==\na\nb 1\nc\nd\nb 2\ne\nf\n==> xx01 <==\n',
  },
  {
    run: script('csplit - /d/ 2; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '8\n0\n9\n0\n==> xx00 <==\na\nb 1\nc\n\n==> xx01 <==\n\n==> xx02 <==\nd\nb 2\ne\nf',
  },
  {
    run: script('csplit - /b/+1 /c/; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '6\n11\n1\n',
    stderr: 'csplit: ‘/c/’: match not found\n',
    status: 1,
  },
  {
    run: script('csplit - 3 /c/; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '6\n0\n11\n0\n==> xx00 <==\na\nb 1\n\n==> xx01 <==\n\n==> xx02 <==\nc\nd\nb 2\ne\nf',
  },
  {
    run: script('csplit - 3 2; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '1\n',
    stderr: 'csplit: line number ‘2’ is smaller than preceding line number, 3\n',
    status: 1,
  },
  {
    run: script('csplit - 0; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '1\n',
    stderr: 'csplit: 0: line number must be greater than zero\n',
    status: 1,
  },
  {
    run: script('csplit - x; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '1\n',
    stderr: 'csplit: ‘x’: invalid pattern\n',
    status: 1,
  },
  {
    run: script('csplit - /b; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '1\n',
    stderr: 'csplit: /b: closing delimiter \'/\' missing\n',
    status: 1,
  },
  {
    run: script('csplit - /b/x; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '1\n',
    stderr: 'csplit: ‘/b/x’: integer expected after delimiter\n',
    status: 1,
  },
  {
    run: script('csplit nope 1; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '1\n',
    stderr: 'csplit: cannot open \'nope\' for reading: No such file or directory\n',
    status: 1,
  },
  {
    run: script('csplit -; echo $?; tail -v x* 2>/dev/null'),
    stdin: LINES,
    stdout: '1\n',
    stderr: 'csplit: missing operand after ‘-’\nTry \'csplit --help\' for more information.\n',
    status: 1,
  },
]);
