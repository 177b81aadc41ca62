import { commands } from '../support/utilities.ts';

const FRUIT = 'apple pie\nBanana\ncherry-pie\npineapple\n\n';
const NINE = '1\n2\n3\n4\n5\n6\n7\n8\n9\n';
const TREE = { 'a.c': 'one\ntwo\n', 'b.h': 'two', 'src/lib/c.c': 'one\n', 'src/link': { symlink: '../b.h' } };

const paint = (color: string, text: string) => `\x1b[${color}m\x1b[K${text}\x1b[m\x1b[K`;
const head = (line: number, mark: string) => [paint('35', '(standard input)'), paint('32', `${line}`), ''].join(paint('36', mark));

commands("grep's patterns", [
  { run: ['grep', 'pie'], stdin: FRUIT, stdout: 'apple pie\ncherry-pie\n' },
  { run: ['grep', 'none'], stdin: FRUIT, status: 1 },
  { run: ['grep', '-iv', 'banana\\|^$'], stdin: FRUIT, stdout: 'apple pie\ncherry-pie\npineapple\n' },
  { run: ['grep', '-E', '^(a|c).*e$'], stdin: FRUIT, stdout: 'apple pie\ncherry-pie\n' },
  { run: ['egrep', 'p{2}'], stdin: FRUIT, stdout: 'apple pie\npineapple\n' },
  { run: ['fgrep', '-e', '.', '-e', '['], stdin: 'a\nb.\n[\n', stdout: 'b.\n[\n' },
  { run: ['grep', '-c', ''], stdin: FRUIT, stdout: '5\n' },
  { run: ['grep', 'Ban\ncher'], stdin: FRUIT, stdout: 'Banana\ncherry-pie\n' },
  { run: ['grep', '-w', 'apple'], stdin: FRUIT, stdout: 'apple pie\n' },
  { run: ['grep', '-ow', 'a.*b'], stdin: 'a b bc\néa b\n', stdout: 'a b\n' },
  { run: ['grep', '-x', '-e', 'Banana', '-e', 'pie', '-e', ''], stdin: FRUIT, stdout: 'Banana\n\n' },
  { run: ['grep', '-vxFf', 'list'], stdin: FRUIT, files: { list: 'Banana\napple\n\n' }, stdout: 'apple pie\ncherry-pie\npineapple\n' },
  { run: ['grep', '-f', 'empty'], stdin: FRUIT, files: { empty: '' }, status: 1 },
  { run: ['grep', '-vcf', 'empty'], stdin: FRUIT, files: { empty: '' }, stdout: '5\n' },
  { run: ['grep', '\\(an\\)\\1'], stdin: FRUIT, stdout: 'Banana\n' },
  { run: ['grep', '-io', 'É.'], stdin: 'aéè\n', stdout: 'éè\n' },
  { run: ['grep', '-E', 'a{1'], stdin: 'a{1\n', stdout: 'a{1\n' },
  { run: ['grep', '--', '-pie'], stdin: FRUIT, stdout: 'cherry-pie\n' },
  { run: ['grep', '-nw', 'b*'], stdin: 'éa\n \n', stdout: '2: \n' },
]);

commands("grep's output", [
  { run: ['grep', '-nb', 'pie'], stdin: FRUIT, stdout: '1:0:apple pie\n3:17:cherry-pie\n' },
  { run: ['grep', '-onb', 'p*'], stdin: FRUIT, stdout: '1:1:pp\n1:6:p\n3:24:p\n4:28:p\n4:33:pp\n' },
  { run: ['grep', '-vn', 'e'], stdin: FRUIT, stdout: '2:Banana\n5:\n' },
  { run: ['grep', '-cv', 'e'], stdin: FRUIT, stdout: '2\n' },
  { run: ['grep', '-m2', 'p'], stdin: FRUIT, stdout: 'apple pie\ncherry-pie\n' },
  { run: ['grep', '-m0', 'p'], stdin: FRUIT, status: 1 },
  { run: ['grep', '-cvm1', 'apple'], stdin: FRUIT, stdout: '1\n' },
  { run: ['grep', '-q', 'pie'], stdin: FRUIT },
  { run: ['grep', '-H', '--label=in', 'Ban'], stdin: FRUIT, stdout: 'in:Banana\n' },
  { run: ['grep', '-TnH', 'two', 'a.c'], files: TREE, stdout: 'a.c:2:\ttwo\n' },
  { run: ['grep', '-n', '-A1', '[237]'], stdin: NINE, stdout: '2:2\n3:3\n4-4\n--\n7:7\n8-8\n' },
  { run: ['grep', '-B2', '[249]'], stdin: NINE, stdout: '1\n2\n3\n4\n--\n7\n8\n9\n' },
  { run: ['grep', '-1', '[28]'], stdin: NINE, stdout: '1\n2\n3\n--\n7\n8\n9\n' },
  { run: ['grep', '-C1', '-A0', '--group-separator=..', '[28]'], stdin: NINE, stdout: '1\n2\n..\n7\n8\n' },
  { run: ['grep', '-A0', '--no-group-separator', '[28]'], stdin: NINE, stdout: '2\n8\n' },
  { run: ['grep', '-m1', '-A2', '-n', '[23]'], stdin: NINE, stdout: '2:2\n3-3\n4-4\n' },
  { run: ['grep', '-vC1', '[1-46-9]'], stdin: NINE, stdout: '4\n5\n6\n' },
  { run: ['grep', '-oA1', '[28]'], stdin: NINE, stdout: '2\n--\n8\n' },
  { run: ['grep', '-A1', 'one', 'a.c', 'src/lib/c.c'], files: TREE, stdout: 'a.c:one\na.c-two\n--\nsrc/lib/c.c:one\n' },
  { run: ['grep', '-n', '-B1', '-A1', 'x'], stdin: `${'a\n'.repeat(65_536)}x\nb\n`, stdout: '65536-a\n65537:x\n65538-b\n' },
  {
    run: ['grep', '--color=always', '-HnA1', 'a'],
    stdin: 'xay\nb\nc\na\n',
    stdout: `${head(1, ':')}x${paint('01;31', 'a')}y\n${head(2, '-')}b\n${paint('36', '--')}\n${head(4, ':')}${paint('01;31', 'a')}\n`,
  },
  { run: ['grep', '--color=always', '-o', 'a'], stdin: 'a\n', env: { GREP_COLORS: 'mt=4:ne' }, stdout: '\x1b[4ma\x1b[m\n' },
  { run: ['grep', '--color', 'pie'], stdin: FRUIT, stdout: 'apple pie\ncherry-pie\n' },
  { run: ['grep', '-z', 'a.b'], stdin: 'a\nb\0c\0a-b', stdout: 'a\nb\0a-b\0' },
  { run: ['grep', 'a'], stdin: 'a\0\n', stderr: 'grep: (standard input): binary file matches\n' },
  { run: ['grep', '-a', 'a'], stdin: 'a\0\n', stdout: 'a\0\n' },
  { run: ['grep', '-I', 'a'], stdin: 'a\0\n', status: 1 },
  { run: ['grep', '-c', 'a'], stdin: 'a\0a\n', stdout: '2\n' },
  { run: ['grep', 'a'], stdin: Uint8Array.of(97, 10, 97, 255, 10), stdout: 'a\n', stderr: 'grep: (standard input): binary file matches\n' },
  { run: ['grep', 'a'], stdin: Uint8Array.of(97, 255, 10), env: { LC_ALL: 'C' }, stdout: Uint8Array.of(97, 255, 10) },
]);

commands("grep's files", [
  { run: ['grep', 'two', 'a.c', 'b.h'], files: TREE, stdout: 'a.c:two\nb.h:two\n' },
  { run: ['grep', '-h', 'two', 'a.c', 'b.h'], files: TREE, stdout: 'two\ntwo\n' },
  { run: ['grep', '-c', 'one', 'a.c', 'b.h'], files: TREE, stdout: 'a.c:1\nb.h:0\n' },
  { run: ['grep', '-lZ', 'two', 'a.c', 'b.h'], files: TREE, stdout: 'a.c\0b.h\0' },
  { run: ['grep', '-L', 'one', 'a.c', 'b.h'], files: TREE, stdout: 'b.h\n' },
  { run: ['grep', '-rn', 'o', 'src/'], files: TREE, stdout: 'src/lib/c.c:1:one\n' },
  { run: ['grep', '-r', 'o', 'src//'], files: TREE, stdout: 'src/lib/c.c:one\n' },
  { run: ['grep', '-R', 'two', 'src'], files: TREE, stdout: 'src/link:two\n' },
  { run: ['grep', '-r', 'one', 'a.c'], files: TREE, stdout: 'one\n' },
  { run: ['grep', '-r', '--include=*.h', 'o'], files: TREE, stdout: 'b.h:two\n' },
  { run: ['grep', '-rl', '--exclude=*.[ah]', '--exclude-dir=lib/', 'o', '.'], files: TREE, stdout: './a.c\n' },
  { run: ['grep', '--exclude=c.*', 'one', 'a.c', 'src/lib/c.c'], files: TREE, stdout: 'a.c:one\n' },
  {
    run: ['grep', '-R', 'x', 'd'],
    files: { 'd/loop': { symlink: '.' } }, stderr: 'grep: d/loop: warning: recursive directory loop\n', status: 1,
  },
  {
    run: ['grep', 'one', 'src', 'missing', 'a.c'],
    files: TREE, stdout: 'a.c:one\n', stderr: 'grep: src: Is a directory\ngrep: missing: No such file or directory\n', status: 2,
  },
  { run: ['grep', '-c', 'one', 'src'], files: TREE, stdout: '0\n', stderr: 'grep: src: Is a directory\n', status: 2 },
  { run: ['grep', '-s', 'one', 'missing'], files: TREE, status: 2 },
  { run: ['grep', '-d', 'skip', 'one', 'src'], files: TREE, status: 1 },
  { run: ['grep', '-q', 'one', 'missing', 'a.c'], files: TREE, stderr: 'grep: missing: No such file or directory\n' },
]);

commands('grep -P', [
  { run: ['grep', '-oP', '\\d+'], stdin: 'a12 b3\n', stdout: '12\n3\n' },
  { run: ['grep', '-oP', 'id=\\K\\w+'], stdin: 'id=a id=é b id=c\n', stdout: 'a\nc\n' },
  { run: ['grep', '-oP', '(?<=")[^",]*(?=")'], stdin: '"a","é"\n', stdout: 'a\né\n' },
  { run: ['grep', '-oP', '<.*?>'], stdin: '<a><b>\n', stdout: '<a>\n<b>\n' },
  { run: ['grep', '-oP', '\\w+(?=:)|\\d'], stdin: 'a:b 1 c:\n', stdout: 'a\n1\nc\n' },
  { run: ['grep', '-oP', '\\d+(?!px|%)'], stdin: '12px 3% 45\n', stdout: '1\n45\n' },
  { run: ['grep', '-P', '^(?!.*pie)(?=.*p)'], stdin: FRUIT, stdout: 'pineapple\n' },
  { run: ['grep', '-P', '(?<!pine)apple(?! tart)\\h'], stdin: FRUIT, stdout: 'apple pie\n' },
  { run: ['grep', '-wP', 'app|apple'], stdin: FRUIT, stdout: 'apple pie\n' },
  { run: ['grep', '-ixP', 'b|b(?<twice>an){2}a'], stdin: FRUIT, stdout: 'Banana\n' },
  { run: ['grep', '-nP', '[^\\x00-\\x7f]'], stdin: 'a\né\n', stdout: '2:é\n' },
  { run: ['grep', '-oP', '\\p{Lu}\\Q.*\\E'], stdin: 'aÉ.*\n', stdout: 'É.*\n' },
  { run: ['grep', '-zoP', '(?s)a.*?c'], stdin: 'a\nb\nc\nc\n', stdout: 'a\nb\nc\0' },
  { run: ['grep', '-P', '('], stderr: 'grep: missing closing parenthesis\n', status: 2 },
  { run: ['grep', '-P', '-e', 'a', '-e', 'b'], stderr: 'grep: the -P option only supports a single pattern\n', status: 2 },
]);

commands('grep over many blocks', [
  { run: [['seq', '100000'], ['grep', '-v', '[1-8]'], ['wc', '-lc']], stdout: '     31     160\n' },
  { run: [['seq', '100000'], ['grep', '7'], ['wc', '-l']], stdout: '40951\n' },
  { run: [['seq', '100000'], ['grep', '-nx', '-B2', '-A1', '12775']], stdout: '12773-12773\n12774-12774\n12775:12775\n12776-12776\n' },
  { run: [['seq', '100000'], ['grep', '-x', '-B', '30000', '50000'], ['sed', '-n', '1p;$=']], stdout: '20000\n30001\n' },
  { run: ['grep', '-n', '-B2', 'x'], stdin: '\nx\n\n\n\nx\n', stdout: '1-\n2:x\n--\n4-\n5-\n6:x\n' },
]);

commands("grep's errors", [
  { run: ['grep', '\\('], stderr: 'grep: Unmatched ( or \\(\n', status: 2 },
  { run: ['grep', '[a'], stderr: 'grep: Unmatched [, [^, [:, [., or [=\n', status: 2 },
  { run: ['grep', '[:alpha:]'], stderr: 'grep: character class syntax is [[:space:]], not [:space:]\n', status: 2 },
  { run: ['grep', '-A', 'x', 'a'], stderr: 'grep: x: invalid context length argument\n', status: 2 },
  { run: ['grep', '-m', 'x', 'a'], stderr: 'grep: invalid max count\n', status: 2 },
  { run: ['grep', '-EF', 'a'], stderr: 'grep: conflicting matchers specified\n', status: 2 },
  { run: ['grep', '-f', 'missing'], stderr: 'grep: missing: No such file or directory\n', status: 2 },
  { run: ['grep', '--binary-files=x', 'a'], stderr: 'grep: unknown binary-files type\n', status: 2 },
  {
    run: ['grep', '-k', 'a'],
    differs: 'GNU adds a line of usage', stderr: "grep: invalid option -- 'k'\nTry 'grep --help' for more information.\n", status: 2,
  },
  {
    run: ['grep'],
    differs: 'GNU shows a line of usage', stderr: "grep: no pattern was given\nTry 'grep --help' for more information.\n", status: 2,
  },
]);
