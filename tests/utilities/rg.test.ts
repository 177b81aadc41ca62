import { commands } from '../support/utilities.ts';

const script = (text: string) => ['bash', '-c', text];
const TEXT = 'a foo\nb\nfoo Foo\nc\nd\ne\n  foo(1)\nété café\n';
const files = {
  'a.txt': 'a foo\nb\nfoo Foo\nc\nd\ne\n  foo(1)\nété café\n',
  'bin': 'foo\0bar\nfoo\n',
  's/b.py': 'foo\n',
  's/t/c.js': 'x foo\n',
  '.hid': 'foo\n',
  'l': { symlink: 's' },
};
const REPOSITORY = {
  '.git/info/exclude': 'excluded\n',
  '.gitignore': '*.log\n!keep.log\n/top\nbuild/\n# comment\ndocs/**/*.tmp\n\\#x\nspace  \r\n!.env\n',
  '.ignore': '!a.log\nby-ignore\n',
  '.env': '',
  'a.log': '',
  'b.log': '',
  'keep.log': '',
  'top': '',
  'excluded': '',
  'by-ignore': '',
  '#x': '',
  'space': '',
  'build/x': '',
  'src/top': '',
  'src/build': '',
  'src/c.log': '',
  'src/.gitignore': '!c.log\n*.[oa]\n',
  'src/m.o': '',
  'src/d.log': '',
  'docs/a.tmp': '',
  'docs/x/y/b.tmp': '',
  'docs/x/b.md': '',
  'inner/.git/HEAD': '',
  'inner/z.log': '',
  'inner/by-ignore': '',
};

commands('rg: patterns', [
  { run: ['rg', 'foo'], stdin: TEXT, stdout: 'a foo\nfoo Foo\n  foo(1)\n' },
  { run: ['rg', '-i', '-o', 'foo'], stdin: TEXT, stdout: 'foo\nfoo\nFoo\nfoo\n' },
  { run: ['rg', '-S', 'foo'], stdin: TEXT, stdout: 'a foo\nfoo Foo\n  foo(1)\n' },
  { run: ['rg', '-S', 'Foo'], stdin: TEXT, stdout: 'foo Foo\n' },
  { run: ['rg', '-S', '-o', 'f\\S+'], stdin: TEXT, stdout: 'foo\nfoo\nFoo\nfoo(1)\nfé\n' },
  { run: ['rg', '-i', '-s', 'Foo'], stdin: TEXT, stdout: 'foo Foo\n' },
  { run: ['rg', '-F', 'foo('], stdin: TEXT, stdout: '  foo(1)\n' },
  { run: ['rg', '-w', 'fo'], stdin: TEXT, status: 1 },
  { run: ['rg', '-ow', 'caf\\w'], stdin: TEXT, stdout: 'café\n' },
  { run: ['rg', '-o', '\\bt'], stdin: TEXT, status: 1 },
  { run: ['rg', '-o', '[^\\W\\d]+'], stdin: TEXT, stdout: 'a\nfoo\nb\nfoo\nFoo\nc\nd\ne\nfoo\nété\ncafé\n' },
  { run: ['rg', '-x', 'b'], stdin: TEXT, stdout: 'b\n' },
  { run: ['rg', '-x', '-e', 'b', '-e', 'c|d'], stdin: TEXT, stdout: 'b\nc\nd\n' },
  { run: ['rg', '-v', 'o'], stdin: TEXT, stdout: 'b\nc\nd\ne\nété café\n' },
  { run: ['rg', '-o', 'f.*?o'], stdin: TEXT, stdout: 'fo\nfo\nfo\n' },
  { run: ['rg', '-P', '-o', 'foo(?=\\()'], stdin: TEXT, stdout: 'foo\n' },
  { run: ['rg', '-c', '^[^\\n]$'], stdin: TEXT, stdout: '4\n' },
  { run: ['rg', 'zzz'], stdin: TEXT, status: 1 },
  { run: ['rg', '-m1', 'foo'], stdin: TEXT, stdout: 'a foo\n' },
  { run: ['rg', '-q', 'foo'], stdin: TEXT },
  { run: ['rg', '-q', 'zzz'], stdin: TEXT, status: 1 },
  { run: ['rg', '-c', '--no-unicode', '^.{9}$'], stdin: TEXT, status: 1 },
  { run: ['rg', '(?i)FOO f'], stdin: TEXT, stdout: 'foo Foo\n' },
  { run: ['rg', '-o', '.'], stdin: 'é\n', env: { LC_ALL: 'C' }, stdout: 'é\n' },
  { run: ['rg', '-f', 'p'], stdin: TEXT, files: { p: '^b\nd$\n' }, stdout: 'b\nd\n' },
  { run: ['rg', '-f', 'p'], stdin: TEXT, files: { p: '' }, status: 1 },
  { run: script('seq 100 199 > p; seq 95 105 | rg -Fw -f p -c'), stdout: '6\n' },
  { run: ['rg', '--null-data', 'b'], stdin: 'a\0b\nc\0', stdout: 'b\nc\0' },
  { run: ['rg', 'b'], stdin: 'a\nb', stdout: 'b\n' },
  { run: ['rg', '-b', '^a'], stdin: '\ufeffa\na\n', stdout: '0:a\n2:a\n' },
  { run: ['rg', '(a'], stderr: /regex parse error/, status: 2 },
  { run: ['rg', 'a\\nb'], stderr: /not allowed in a regex/, status: 2 },
  { run: ['rg'], stderr: /./, status: 2 },
  { run: ['rg', '-m', 'x', 'a'], stderr: /invalid/i, status: 2 },
]);

commands('rg: across lines', [
  { run: ['rg', '-U', '-n', 'b\\nfoo'], stdin: TEXT, stdout: '2:b\n3:foo Foo\n' },
  { run: ['rg', '-U', '-c', 'b\\nfoo'], stdin: TEXT, stdout: '1\n' },
  { run: ['rg', '-U', '-n', '-o', 'b\\nfoo'], stdin: TEXT, stdout: '2:b\n3:foo\n' },
  { run: ['rg', '-U', '-n', 'c\\nd|e\\n'], stdin: TEXT, stdout: '4:c\n5:d\n6:e\n' },
  { run: ['rg', '-U', '--multiline-dotall', '-n', 'c.*e'], stdin: TEXT, stdout: '4:c\n5:d\n6:e\n' },
  { run: ['rg', '-U', '-n', '-C1', 'c\\nd'], stdin: TEXT, stdout: '3-foo Foo\n4:c\n5:d\n6-e\n' },
  { run: ['rg', '-U', '-v', 'b\\nfoo'], stdin: TEXT, stdout: 'a foo\nc\nd\ne\n  foo(1)\nété café\n' },
  { run: ['rg', '-U', '-o', '-r', '$2$1', '(c)\\n(d)'], stdin: TEXT, stdout: 'dc\n' },
  { run: ['rg', '-U', '--count-matches', '\\n'], stdin: TEXT, stdout: '8\n' },
  { run: ['rg', '-U', '-n', 'foo'], stdin: TEXT, stdout: '1:a foo\n3:foo Foo\n7:  foo(1)\n' },
  { run: ['rg', '-U', '-n', '^$'], stdin: TEXT, status: 1 },
]);

commands('rg: output', [
  {
    run: ['rg', '-n', '-C1', 'foo'],
    stdin: TEXT,
    stdout: '1:a foo\n2-b\n3:foo Foo\n4-c\n--\n6-e\n7:  foo(1)\n8-été café\n',
  },
  {
    run: ['rg', '-A1', '-b', 'foo'],
    stdin: TEXT,
    stdout: '0:a foo\n6-b\n8:foo Foo\n16-c\n--\n22:  foo(1)\n31-été café\n',
  },
  { run: ['rg', '-B2', '-n', '^e'], stdin: TEXT, stdout: '4-c\n5-d\n6:e\n' },
  {
    run: ['rg', '--context-separator=~', '-A1', 'foo'],
    stdin: TEXT,
    stdout: 'a foo\nb\nfoo Foo\nc\n~\n  foo(1)\nété café\n',
  },
  {
    run: ['rg', '--no-context-separator', '-A1', 'foo'],
    stdin: TEXT,
    stdout: 'a foo\nb\nfoo Foo\nc\n  foo(1)\nété café\n',
  },
  { run: ['rg', '--column', 'foo'], stdin: TEXT, stdout: '1:3:a foo\n3:1:foo Foo\n7:3:  foo(1)\n' },
  {
    run: ['rg', '-o', '--column', '-b', '-i', 'foo'],
    stdin: TEXT,
    stdout: '1:3:2:foo\n3:1:8:foo\n3:5:12:Foo\n7:3:24:foo\n',
  },
  { run: ['rg', '-on', '-A1', 'foo'], stdin: TEXT, stdout: '1:foo\n2-b\n3:foo\n4-c\n--\n7:foo\n8-été café\n' },
  { run: ['rg', '-c', '-oi', 'foo'], stdin: TEXT, stdout: '4\n' },
  { run: ['rg', '--count-matches', '-i', 'foo'], stdin: TEXT, stdout: '4\n' },
  { run: ['rg', '-cv', 'foo'], stdin: TEXT, stdout: '5\n' },
  {
    run: ['rg', '--vimgrep', '-i', 'foo'],
    stdin: TEXT,
    stdout: '<stdin>:1:3:a foo\n<stdin>:3:1:foo Foo\n<stdin>:3:5:foo Foo\n<stdin>:7:3:  foo(1)\n',
  },
  {
    run: ['rg', '--passthru', '-n', 'foo'],
    stdin: TEXT,
    stdout: '1:a foo\n2-b\n3:foo Foo\n4-c\n5-d\n6-e\n7:  foo(1)\n8-été café\n',
  },
  { run: ['rg', '--trim', 'foo\\('], stdin: TEXT, stdout: 'foo(1)\n' },
  {
    run: ['rg', '-M5', 'foo'],
    stdin: TEXT,
    stdout: '[Omitted long matching line]\n[Omitted long matching line]\n[Omitted long matching line]\n',
  },
  {
    run: ['rg', '-M5', '--column', 'foo'],
    stdin: TEXT,
    stdout: '1:3:[Omitted long line with 1 matches]\n3:1:[Omitted long line with 1 matches]\n'
      + '7:3:[Omitted long line with 1 matches]\n',
  },
  {
    run: ['rg', '-M5', '--max-columns-preview', 'foo|t'],
    stdin: TEXT,
    stdout: 'a foo [... omitted end of long line]\nfoo F [... omitted end of long line]\n'
      + '  foo [... omitted end of long line]\nété c [... omitted end of long line]\n',
  },
  { run: ['rg', '-r', '[$0]', 'foo'], stdin: TEXT, stdout: 'a [foo]\n[foo] Foo\n  [foo](1)\n' },
  {
    run: ['rg', '-r', '$2-${1}x $$ $n $9', '(f)(?P<n>o+)'],
    stdin: TEXT,
    stdout: 'a oo-fx $ oo \noo-fx $ oo  Foo\n  oo-fx $ oo (1)\n',
  },
  { run: ['rg', '-o', '-r', '$1', 'foo\\((\\d)'], stdin: TEXT, stdout: '1\n' },
  { run: ['rg', '--passthru', '-r', '', 'foo'], stdin: TEXT, stdout: 'a \nb\n Foo\nc\nd\ne\n  (1)\nété café\n' },
  { run: ['rg', '-H', '-n', 'b'], stdin: TEXT, stdout: '<stdin>:2:b\n' },
  {
    run: ['rg', '--color=always', '-n', '-i', 'foo'],
    stdin: TEXT,
    stdout: '\x1b[0m\x1b[32m1\x1b[0m:a \x1b[0m\x1b[1m\x1b[31mfoo\x1b[0m\n'
      + '\x1b[0m\x1b[32m3\x1b[0m:\x1b[0m\x1b[1m\x1b[31mfoo\x1b[0m \x1b[0m\x1b[1m\x1b[31mFoo\x1b[0m\n'
      + '\x1b[0m\x1b[32m7\x1b[0m:  \x1b[0m\x1b[1m\x1b[31mfoo\x1b[0m(1)\n',
  },
  { run: ['rg', '--field-match-separator=|', '-n', 'foo'], stdin: TEXT, stdout: '1|a foo\n3|foo Foo\n7|  foo(1)\n' },
  { run: ['rg', '-m1', '-A1', 'foo'], stdin: TEXT, stdout: 'a foo\nb\n' },
  { run: ['rg', '-l', 'foo'], stdin: TEXT, stdout: '<stdin>\n' },
  {
    run: ['rg', '--sort=path', 'foo', '.'],
    files,
    stdout: './a.txt:a foo\n./a.txt:foo Foo\n./a.txt:  foo(1)\n./s/b.py:foo\n./s/t/c.js:x foo\n',
  },
  { run: ['rg', '--sort=path', 'foo', 's'], files, stdout: 's/b.py:foo\ns/t/c.js:x foo\n' },
  {
    run: ['rg', '--sort=path', 'foo', 'a.txt', 's/b.py'],
    files,
    stdout: 'a.txt:a foo\na.txt:foo Foo\na.txt:  foo(1)\ns/b.py:foo\n',
  },
  { run: ['rg', '--sort=path', '-I', 'foo', 's'], files, stdout: 'foo\nx foo\n' },
  {
    run: ['rg', '--sort=path', '-C1', '-n', 'foo', '.'],
    files,
    stdout: './a.txt:1:a foo\n./a.txt-2-b\n./a.txt:3:foo Foo\n./a.txt-4-c\n--\n./a.txt-6-e\n'
      + './a.txt:7:  foo(1)\n./a.txt-8-été café\n--\n./s/b.py:1:foo\n--\n./s/t/c.js:1:x foo\n',
  },
  {
    run: ['rg', '--sort=path', '--heading', '-n', '-A1', 'foo', '.'],
    files,
    stdout: './a.txt\n1:a foo\n2-b\n3:foo Foo\n4-c\n--\n7:  foo(1)\n8-été café\n\n./s/b.py\n1:foo\n\n'
      + './s/t/c.js\n1:x foo\n',
  },
  { run: ['rg', '--sort=path', '-l', 'foo', '.'], files, stdout: './a.txt\n./s/b.py\n./s/t/c.js\n' },
  { run: ['rg', '--sort=path', '-l', '-0', 'foo', 's'], files, stdout: 's/b.py\0s/t/c.js\0' },
  { run: ['rg', '--sort=path', '--files-without-match', 'x', '.'], files, stdout: './a.txt\n./s/b.py\n' },
  { run: ['rg', '--sort=path', '-c', 'foo', '.'], files, stdout: './a.txt:3\n./s/b.py:1\n./s/t/c.js:1\n' },
  { run: ['rg', '--sort=path', '-c', '--include-zero', 'x', 's'], files, stdout: 's/b.py:0\ns/t/c.js:1\n' },
  { run: ['rg', '--sort=path', '--path-separator=:', '-l', 'foo', 's/'], files, stdout: 's:b.py\ns:t:c.js\n' },
  {
    run: script('rg --json -A1 foo s/b.py a.txt --sort=path | grep -v stats'),
    files,
    stdout: '{"type":"begin","data":{"path":{"text":"s/b.py"}}}\n'
      + '{"type":"match","data":{"path":{"text":"s/b.py"},"lines":{"text":"foo\\n"},"line_number":1,'
      + '"absolute_offset":0,"submatches":[{"match":{"text":"foo"},"start":0,"end":3}]}}\n'
      + '{"type":"begin","data":{"path":{"text":"a.txt"}}}\n'
      + '{"type":"match","data":{"path":{"text":"a.txt"},"lines":{"text":"a foo\\n"},"line_number":1'
      + ',"absolute_offset":0,"submatches":[{"match":{"text":"foo"},"start":2,"end":5}]}}\n'
      + '{"type":"context","data":{"path":{"text":"a.txt"},"lines":{"text":"b\\n"},"line_number":2,"'
      + 'absolute_offset":6,"submatches":[]}}\n'
      + '{"type":"match","data":{"path":{"text":"a.txt"},"lines":{"text":"foo Foo\\n"},"line_number"'
      + ':3,"absolute_offset":8,"submatches":[{"match":{"text":"foo"},"start":0,"end":3}]}}\n'
      + '{"type":"context","data":{"path":{"text":"a.txt"},"lines":{"text":"c\\n"},"line_number":4,"'
      + 'absolute_offset":16,"submatches":[]}}\n'
      + '{"type":"match","data":{"path":{"text":"a.txt"},"lines":{"text":"  foo(1)\\n"},"line_number'
      + '":7,"absolute_offset":22,"submatches":[{"match":{"text":"foo"},"start":2,"end":5}]}}\n'
      + '{"type":"context","data":{"path":{"text":"a.txt"},"lines":{"text":"été café\\n"},"line_numb'
      + 'er":8,"absolute_offset":31,"submatches":[]}}\n',
  },
  {
    run: ['rg', '--sort=path', '-p', 'foo', 's'],
    files,
    env: { TERM: 'xterm' },
    stdout: '\x1b[0m\x1b[35ms/b.py\x1b[0m\n\x1b[0m\x1b[32m1\x1b[0m:\x1b[0m\x1b[1m\x1b[31mfoo\x1b[0m\n\n'
      + '\x1b[0m\x1b[35ms/t/c.js\x1b[0m\n\x1b[0m\x1b[32m1\x1b[0m:x \x1b[0m\x1b[1m\x1b[31mfoo\x1b[0m\n',
  },
  {
    run: script('printf \'a\\xff\\t"\\na\\t"\\1\\n\' | rg --json a | grep -v stats'),
    stdout: '{"type":"begin","data":{"path":{"text":"<stdin>"}}}\n'
      + '{"type":"match","data":{"path":{"text":"<stdin>"},"lines":{"bytes":"Yf8JIgo="},"line_numbe'
      + 'r":1,"absolute_offset":0,"submatches":[{"match":{"text":"a"},"start":0,"end":1}]}}\n'
      + '{"type":"match","data":{"path":{"text":"<stdin>"},"lines":{"text":"a\\t\\"\\u0001\\n"},"line_n'
      + 'umber":2,"absolute_offset":5,"submatches":[{"match":{"text":"a"},"start":0,"end":1}]}}\n',
  },
  {
    run: script('rg --json foo a.txt | grep -o \'"matched_lines.*[0-9]\' | cut -d, -f1,2'),
    files,
    stdout: '"matched_lines":3,"matches":3\n"matched_lines":3,"matches":3\n',
  },
  {
    run: script('rg --stats -i foo a.txt | grep -v "second\\|printed"'),
    files,
    stdout: 'a foo\nfoo Foo\n  foo(1)\n\n4 matches\n3 matched lines\n1 files contained matches\n'
      + '1 files searched\n43 bytes searched\n',
  },
]);

commands('rg: files', [
  {
    run: ['rg', '--sort=path', 'foo', 'bin'],
    files,
    stdout: 'binary file matches (found "\\0" byte around offset 3)\n',
  },
  { run: ['rg', '--sort=path', '-c', 'foo', 'bin'], files, stdout: '2\n' },
  {
    run: ['rg', '--sort=path', '--binary', 'foo', '.'],
    files,
    stdout: './a.txt:a foo\n./a.txt:foo Foo\n./a.txt:  foo(1)\n'
      + './bin: binary file matches (found "\\0" byte around offset 3)\n./s/b.py:foo\n./s/t/c.js:x foo\n',
  },
  { run: ['rg', '--sort=path', '-a', 'foo', 'bin'], files, stdout: 'foo\0bar\nfoo\n' },
  {
    run: ['rg', '--sort=path', '-l', '-uuu', 'foo', '.'],
    files,
    stdout: './.hid\n./a.txt\n./bin\n./s/b.py\n./s/t/c.js\n',
  },
  {
    run: ['rg', '--sort=path', '-l', '--hidden', 'foo', '.'],
    files,
    stdout: './.hid\n./a.txt\n./s/b.py\n./s/t/c.js\n',
  },
  {
    run: ['rg', '--sort=path', '-l', '-L', 'foo', '.'],
    files,
    stdout: './a.txt\n./l/b.py\n./l/t/c.js\n./s/b.py\n./s/t/c.js\n',
  },
  { run: ['rg', '--sort=path', '-l', 'foo', 'l'], files, stdout: 'l/b.py\nl/t/c.js\n' },
  { run: ['rg', '--sort=path', '-l', '--max-depth', '1', 'foo', '.'], files, stdout: './a.txt\n' },
  { run: ['rg', '--sort=path', '-l', '--max-filesize', '5', 'foo', '.'], files, stdout: './s/b.py\n' },
  { run: ['rg', '--sort=path', '-l', '-g', '*.py', 'foo', '.'], files, stdout: './s/b.py\n' },
  { run: ['rg', '--sort=path', '-l', '-g', '!s', 'foo', '.'], files, stdout: './a.txt\n' },
  { run: ['rg', '--sort=path', '-l', '-g', '*.{py,js}', '-g', '!b.*', 'foo', '.'], files, stdout: './s/t/c.js\n' },
  { run: ['rg', '--sort=path', '-l', '-g', 's/*', 'foo', '.'], files, stdout: './s/b.py\n' },
  { run: ['rg', '--sort=path', '-l', '-g', 's/**', 'foo', '.'], files, stdout: './s/b.py\n./s/t/c.js\n' },
  { run: ['rg', '--sort=path', '-l', '-g', '**/t/*.js', 'foo', 's'], files, stdout: 's/t/c.js\n' },
  { run: ['rg', '--sort=path', '-l', '--iglob', '*.PY', 'foo', '.'], files, stdout: './s/b.py\n' },
  { run: ['rg', '--sort=path', '-l', '-g', '.h*', 'foo', '.'], files, stdout: './.hid\n' },
  { run: ['rg', '--sort=path', '-l', '-g', '*.py', 'foo', 'a.txt'], files, stdout: 'a.txt\n' },
  { run: ['rg', '--sort=path', '-l', '-t', 'py', '-t', 'js', 'foo', '.'], files, stdout: './s/b.py\n./s/t/c.js\n' },
  { run: ['rg', '--sort=path', '-l', '-T', 'py', 'foo', '.'], files, stdout: './a.txt\n./s/t/c.js\n' },
  { run: ['rg', '--sort=path', '-l', '--type-add', 'x:*.txt', '-t', 'x', 'foo', '.'], files, stdout: './a.txt\n' },
  { run: ['rg', '--sort=path', '-l', '-t', 'all', 'foo', '.'], files, stdout: './a.txt\n./s/b.py\n./s/t/c.js\n' },
  {
    run: ['rg', '--sort=path', '--no-messages', 'foo', 'nope', 's'],
    files,
    stdout: 's/b.py:foo\ns/t/c.js:x foo\n',
    status: 2,
  },
  { run: script('rg --sort=path -l foo < /dev/null'), files, stdout: 'a.txt\ns/b.py\ns/t/c.js\n' },
  { run: script('rg foo - a.txt --sort=path <<< foo | head -2'), files, stdout: '<stdin>:foo\na.txt:a foo\n' },
  { run: ['rg', '--sortr=path', '--files', 's'], files, stdout: 's/t/c.js\ns/b.py\n' },
  {
    run: ['rg', '--sort=modified', '--files', '.'],
    files: { a: { modifiedMs: 3000000000 }, b: { modifiedMs: 1000000000 }, c: { modifiedMs: 2000000000 } },
    stdout: './b\n./c\n./a\n',
  },
  { run: script('rg foo s --sort=path > s/out; cat s/out'), files, stdout: 's/b.py:foo\ns/t/c.js:x foo\n' },
  { run: script('rg --type-list | grep "^ts:"'), stdout: 'ts: *.ts, *.tsx\n' },
  { run: ['rg', 'foo', 'nope', 's/b.py'], files, stderr: /nope.*No such file/, stdout: 's/b.py:foo\n', status: 2 },
  { run: ['rg', '-t', 'zz', 'foo', '.'], files, stderr: /unrecognized file type: zz/, status: 2 },
  { run: ['rg', '-g', '[a', 'foo', '.'], files, stderr: /error parsing glob/, status: 2 },
  { run: script('rg -t rust foo < /dev/null'), files, stderr: /No files were searched/, status: 2 },
  {
    run: ['rg', '-l', 'foo'],
    files,
    stdout: 'a.txt\ns/b.py\ns/t/c.js\n',
    differs: 'a call of the sandbox has an empty pipe for its input when it is given none',
  },
]);

commands('rg: ignore files', [
  {
    run: ['rg', '--files', '--sort=path'],
    files: REPOSITORY,
    stdout: '.env\na.log\ndocs/x/b.md\ninner/z.log\nkeep.log\nsrc/build\nsrc/c.log\nsrc/top\n',
  },
  { run: ['rg', '--files', '--sort=path', 'src'], files: REPOSITORY, stdout: 'src/build\nsrc/c.log\nsrc/top\n' },
  {
    run: ['rg', '--files', '--sort=path', './src/'],
    files: REPOSITORY,
    stdout: './src/build\n./src/c.log\n./src/top\n',
  },
  {
    run: ['rg', '--files', '--sort=path', '--no-ignore-vcs', 'src'],
    files: REPOSITORY,
    stdout: 'src/build\nsrc/c.log\nsrc/d.log\nsrc/m.o\nsrc/top\n',
  },
  {
    run: ['rg', '--files', '--sort=path', '--no-ignore-dot'],
    files: REPOSITORY,
    stdout: '.env\nby-ignore\ndocs/x/b.md\ninner/by-ignore\ninner/z.log\nkeep.log\nsrc/build\nsrc/c.log\nsrc/top\n',
  },
  {
    run: ['rg', '--files', '--sort=path', '--no-ignore-parent', 'src'],
    files: REPOSITORY,
    stdout: 'src/build\nsrc/c.log\nsrc/d.log\nsrc/top\n',
  },
  {
    run: ['rg', '--files', '--sort=path', '--no-ignore-exclude', '-g', '!*/'],
    files: REPOSITORY,
    stdout: '.env\na.log\nexcluded\nkeep.log\n',
  },
  {
    run: ['rg', '--files', '--sort=path', '-u', 'docs'],
    files: REPOSITORY,
    stdout: 'docs/a.tmp\ndocs/x/b.md\ndocs/x/y/b.tmp\n',
  },
  {
    run: ['rg', '--files', '--sort=path', '-g', '*.log'],
    files: REPOSITORY,
    stdout: 'a.log\nb.log\ninner/z.log\nkeep.log\nsrc/c.log\nsrc/d.log\n',
  },
  { run: ['rg', '--files', '--sort=path', 'build', 'b.log'], files: REPOSITORY, stdout: 'build/x\nb.log\n' },
  { run: script('cd src; rg --files --sort=path'), files: REPOSITORY, stdout: 'build\nc.log\ntop\n' },
  {
    run: script('rm -r .git; rg --files --sort=path src; rg --files --sort=path --no-require-git src'),
    files: REPOSITORY,
    stdout: 'src/build\nsrc/c.log\nsrc/d.log\nsrc/m.o\nsrc/top\nsrc/build\nsrc/c.log\nsrc/top\n',
  },
  { run: script('echo "*.md" > list; rg --files --ignore-file list docs'), files: REPOSITORY, status: 1 },
]);
