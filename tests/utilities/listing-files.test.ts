import { commandLines } from '../support/command-lines.ts';
import { files } from './sample-tree.ts';

commandLines('listing and naming files', { files }, [
  ['ls', 'a.txt\nb.sh\nbroken\nd\nempty\nlink\nway\n'],
  ['ls -aF', './\n../\n.hidden\na.txt\nb.sh*\nbroken@\nd/\nempty/\nlink@\nway@\n'],
  ['ls -Ap d empty a.txt', 'a.txt\n\nd:\nbig.log\ne/\n\nempty:\n'],
  ['ls -R d', 'd:\nbig.log\ne\n\nd/e:\ntwo words.TXT\n'],
  ['ls -t', 'broken\nway\nlink\nempty\nd\na.txt\nb.sh\n'],
  ['ls -Sr a.txt b.sh d/big.log', 'a.txt\nb.sh\nd/big.log\n'],
  ['ls -X --group-directories-first', 'd\nempty\nway\nbroken\nlink\nb.sh\na.txt\n'],
  ['ls -go',
    'total 16\n-rw-r--r-- 1    6 Jan  3  2020 a.txt\n-rwxr-xr-x 1   10 Jan  1  2020 b.sh\n'
    + 'lrwxrwxrwx 1    7 Jan 11  2020 broken -> nowhere\ndrwxr-xr-x 3 4096 Jan  7  2020 d\n'
    + 'drwxr-xr-x 2 4096 Jan  8  2020 empty\nlrwxrwxrwx 1    5 Jan  9  2020 link -> a.txt\n'
    + 'lrwxrwxrwx 1    3 Jan 10  2020 way -> d/e\n'],
  ['ls -goh --time-style=long-iso d way',
    'lrwxrwxrwx 1    3 2020-01-10 12:30 way -> d/e\n\nd:\ntotal 12K\n-rw-r--r-- 1 4.9K 2020-01-05 12:30 big.log\n'
    + 'drwxr-xr-x 2 4.0K 2020-01-06 12:30 e\n'],
  ['ls -go --full-time a.txt d',
    '-rw-r--r-- 1    6 2020-01-03 12:30:00.000000000 +0000 a.txt\n\nd:\ntotal 12\n'
    + '-rw-r--r-- 1 5000 2020-01-05 12:30:00.000000000 +0000 big.log\n'
    + 'drwxr-xr-x 2 4096 2020-01-06 12:30:00.000000000 +0000 e\n'],
  ['ls -d way d', 'd\nway\n'],
  ['ls way', 'two words.TXT\n'],
  ['ls -s d', 'total 12\n8 big.log\n4 e\n'],
  ['ls -C -w 30', 'a.txt  broken  empty  way\nb.sh   d       link\n'],
  ['ls -x -w 30', 'a.txt  b.sh  broken  d\tempty\nlink   way\n'],
  ['ls -m -w 30', 'a.txt, b.sh, broken, d, empty,\nlink, way\n'],
  ['ls -Q d/e', '"two words.TXT"\n'],
  ["ls -I '*.txt' -I '[b-d]*'", 'empty\nlink\nway\n'],
  ['env TERM=xterm ls --color=always -d d b.sh a.txt', 'a.txt\n\u001b[0m\u001b[01;32mb.sh\u001b[0m\n\u001b[01;34md\u001b[0m\n'],
  ['ls nope d', 'd:\nbig.log\ne\n', { stderr: "ls: cannot access 'nope': No such file or directory\n", status: 2 }],
  ['ls -y', '', { stderr: "ls: invalid option -- 'y'\nTry 'ls --help' for more information.\n", status: 2 }],
  ["stat -c '%n %s %a %A %F %h %b' a.txt d link .hidden",
    'a.txt 6 644 -rw-r--r-- regular file 1 8\nd 4096 755 drwxr-xr-x directory 3 8\n'
    + 'link 5 777 lrwxrwxrwx symbolic link 1 0\n.hidden 0 644 -rw-r--r-- regular empty file 1 0\n'],
  ["stat -c '%y|%Y|%.3Y|%N|%-8s|%04a|%f' link",
    "2020-01-09 12:30:00.000000000 +0000|1578573000|1578573000.000|'link' -> 'a.txt'|5       |0777|a1ff\n"],
  ["stat -L --printf '%s\\t%F\\n' link", '6\tregular file\n'],
  ['stat nope', '', { stderr: "stat: cannot statx 'nope': No such file or directory\n", status: 1 }],
  ['du -a d | sort', '20\td\n4\td/e/two words.TXT\n8\td/big.log\n8\td/e\n'],
  ['du -sh d a.txt', '20K\td\n4.0K\ta.txt\n'],
  ['du -sbc a.txt d/big.log', '6\ta.txt\n5000\td/big.log\n5006\ttotal\n'],
  ["du -d 1 --exclude '*.log' | sort", '12\t./d\n28\t.\n4\t./empty\n'],
  ['du nope', '', { stderr: "du: cannot access 'nope': No such file or directory\n", status: 1 }],
  ['tree',
    '.\n├── a.txt\n├── b.sh\n├── broken -> nowhere\n├── d\n│\xa0\xa0 ├── big.log\n│\xa0\xa0 └── e\n│\xa0\xa0     └── two words.TXT\n'
    + '├── empty\n├── link -> a.txt\n└── way -> d/e\n\n5 directories, 6 files\n'],
  ['tree -a -L 1 --dirsfirst -F',
    './\n├── d/\n├── empty/\n├── way -> d/e/\n├── .hidden\n├── a.txt\n├── b.sh*\n├── broken -> nowhere\n└── link -> a.txt\n'
    + '\n4 directories, 5 files\n'],
  ['tree -d', '.\n├── d\n│\xa0\xa0 └── e\n├── empty\n└── way -> d/e\n\n5 directories\n'],
  ['tree -fi --noreport d', 'd\nd/big.log\nd/e\nd/e/two words.TXT\n'],
  ["tree -I 'e|*.sh' --charset ascii",
    '.\n|-- a.txt\n|-- broken -> nowhere\n|-- d\n|   `-- big.log\n|-- empty\n|-- link -> a.txt\n`-- way -> d/e\n\n'
    + '4 directories, 4 files\n'],
  ["tree -P '*.log' --prune", '.\n└── d\n    └── big.log\n\n2 directories, 1 file\n'],
  ['tree -psh d',
    '[drwxr-xr-x 4.0K]  d\n├── [-rw-r--r-- 4.9K]  big.log\n└── [drwxr-xr-x 4.0K]  e\n'
    + '    └── [-rw-------    4]  two words.TXT\n\n2 directories, 2 files\n'],
  ['tree empty', 'empty\n\n0 directories, 0 files\n'],
  ['tree nope', 'nope  [error opening dir]\n\n0 directories, 0 files\n', { status: 2 }],
  ['basename /a/b.txt .txt', 'b\n'],
  ['basename -s .c x/a.c b.c/ .c /', 'a\nb\n.c\n/\n'],
  ['basename a b c', '', { stderr: "basename: extra operand ‘c’\nTry 'basename --help' for more information.\n", status: 1 }],
  ["dirname a/b/ a / /a a//b ''", 'a\n.\n/\n/\na\n.\n'],
  ['dirname', '', { stderr: "dirname: missing operand\nTry 'dirname --help' for more information.\n", status: 1 }],
  ['readlink link way a.txt', 'a.txt\nd/e\n', { status: 1 }],
  ['readlink -e broken', '', { status: 1 }],
  ['readlink -m /nope/../x/./y', '/x/y\n'],
  ['realpath --relative-to=. way/.. link broken', 'd\na.txt\nnowhere\n'],
  ['realpath -s --relative-to=d way/..', '..\n'],
  ['realpath nope/x a.txt/', '', { stderr: 'realpath: nope/x: No such file or directory\nrealpath: a.txt/: Not a directory\n', status: 1 }],
  ['realpath -e nope', '', { stderr: 'realpath: nope: No such file or directory\n', status: 1 }],
]);
