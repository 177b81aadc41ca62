import { scripts } from './sample-tree.ts';

scripts('more options of cp, mv, rm and chmod', [
  ['cp --reflink=auto --sparse=never -x -Z a.txt c; cat c', 'alpha\n'],
  ['cp --reflink a.txt c; cat c', 'alpha\n', { incomparable: 'it depends on the file system' }],
  ['cp --reflink=sometimes a.txt c 2>/dev/null', '', { status: 1 }],
  ['mv --strip-trailing-slashes way/ empty; readlink empty/way', 'd/e\n'],
  ['mkdir -Z n; touch -f n/f; ls n', 'f\n'],
  [
    'echo n | rm -I a.txt b.sh link broken; echo y | rm -rI d; rm -I .hidden; ls -A',
    'a.txt\nb.sh\nbroken\nempty\nlink\nway\n',
    { stderr: 'rm: remove 4 arguments? rm: remove 1 argument recursively? ' },
  ],
  [
    'rm --interactive=never a.txt; echo y | rm --interactive b.sh; echo n | rm -r --interactive=once d; ls',
    'broken\nd\nempty\nlink\nway\n',
    { stderr: "rm: remove regular file 'b.sh'? rm: remove 1 argument recursively? " },
  ],
  [
    'rm -r --one-file-system --preserve-root d; ls -d d*',
    '',
    { stderr: "ls: cannot access 'd*': No such file or directory\n", status: 2 },
  ],
  ['chmod -R --preserve-root u+x d/e; stat -c %a d/e/*', '700\n'],
]);

scripts('more options of du', [
  ['du -ab --threshold=1K d | grep -c big; du -ab -t -100 d', '1\n4\td/e/two words.TXT\n'],
  ['du -t x', '', { stderr: "du: invalid -t argument 'x'\n", status: 1 }],
  ["echo '*.log' > list; du -a --inodes -X list d | sort", '1\td/e/two words.TXT\n2\td/e\n3\td\n'],
  ["printf 'a.txt\\0b.sh\\0' | du -cb --files0-from=-", '6\ta.txt\n10\tb.sh\n16\ttotal\n'],
  [
    'du --inodes -c --time d empty; du -b --time --time-style=iso a.txt; du -b --time --time-style=+%d b.sh',
    '2\t2020-01-06 12:30\td/e\n4\t2020-01-07 12:30\td\n1\t2020-01-08 12:30\tempty\n5\t2020-01-08 12:30\ttotal\n6\t2020-01-03\ta.txt\n10\t01\tb.sh\n',
  ],
  ['du -S --inodes --time d', '2\t2020-01-06 12:30\td/e\n2\t2020-01-07 12:30\td\n'],
  ['du -L -P -b link', '5\tlink\n'],
]);

scripts('more options of find and xargs', [
  [
    "printf 'y\\nn\\n' | find a.txt b.sh -ok echo ran {} \\;",
    'ran a.txt\n',
    { stderr: '< echo ... a.txt > ? < echo ... b.sh > ? ' },
  ],
  ['echo y | find d -name big.log -okdir echo {} \\;', './big.log\n', { stderr: '< echo ... d/big.log > ? ' }],
  ["printf 'd/e\\0a.txt\\0' | find -files0-from - -type f", 'd/e/two words.TXT\na.txt\n'],
  ['find -O3 a.txt -noleaf -nowarn -ignore_readdir_race', 'a.txt\n'],
  ["find d -ignore_readdir_race -type f -exec rm -f d/big.log 'd/e/two words.TXT' \\; ; echo $?", '0\n'],
  ['echo a b c | xargs -eb echo; echo a b c | xargs --eof=c echo', 'a\na b\n'],
  ["seq 2 | xargs -n1 --process-slot-var=SLOT sh -c 'echo $SLOT $0'", '0 1\n0 2\n'],
  [
    "for o in '-n1 -I{}' '-I{} -n1' '-I{} -n2' '-n1 -L2' '-I{} -L2'; do seq 3 | xargs $o echo {} 2>/dev/null; done",
    '1\n2\n3\n1\n2\n3\n{} 1 2\n{} 3\n{} 1 2\n{} 3\n{} 1 2\n{} 3\n',
  ],
]);

scripts('more options of ls', [
  [
    'ls --format=commas; ls --format=across -w 30 -T0; ls -f d/e | sort',
    'a.txt, b.sh, broken, d, empty, link, way\na.txt  b.sh  broken  d  empty\nlink   way\n.\n..\ntwo words.TXT\n',
  ],
  [
    'ls --file-type; ls --indicator-style=slash d; ls -F --indicator-style=none d',
    'a.txt\nb.sh\nbroken@\nd/\nempty/\nlink@\nway@\nbig.log\ne/\nbig.log\ne\n',
  ],
  ['ls --classify b.sh; ls --classify=never b.sh; ls -k --quoting-style=c d/e', 'b.sh*\nb.sh\n"two words.TXT"\n'],
  ['ls --zero d | od -c', '0000000   b   i   g   .   l   o   g  \\0   e  \\0\n0000012\n'],
  ['ls -C -w 40 -T4', 'a.txt  broken  empty  way\nb.sh   d\t   link\n'],
  ['touch -a -d 2021-01-01 b.sh; ls -t --time=atime a.txt b.sh', 'b.sh\na.txt\n'],
  ["touch $'t\\tb'; ls -q --show-control-chars t*", 't\tb\n'],
]);

scripts('more options of tree', [
  [
    'tree -J d',
    '[\n  {"type":"directory","name":"d","contents":[\n    {"type":"file","name":"big.log"},\n    {"type":"directory","name":"e","contents":[\n      {"type":"file","name":"two words.TXT"}\n    ]}\n  ]}\n,\n  {"type":"report","directories":2,"files":2}\n]\n',
  ],
  [
    'tree -J -i -s -p --noreport d empty',
    '[{"type":"directory","name":"d","mode":"0755","prot":"drwxr-xr-x","size":4096,"contents":[{"type":"file","name":"big.log","mode":"0644","prot":"-rw-r--r--","size":5000},{"type":"directory","name":"e","mode":"0755","prot":"drwxr-xr-x","size":4096,"contents":[{"type":"file","name":"two words.TXT","mode":"0600","prot":"-rw-------","size":4}]}]},{"type":"directory","name":"empty","mode":"0755","prot":"drwxr-xr-x","size":4096}]\n',
  ],
  [
    'tree -J -d d',
    '[\n  {"type":"directory","name":"d","contents":[\n    {"type":"directory","name":"e"}\n  ]}\n,\n  {"type":"report","directories":2}\n]\n',
  ],
  [
    'tree -J --noreport d empty',
    '[\n  {"type":"directory","name":"d","contents":[\n    {"type":"file","name":"big.log"},\n    {"type":"directory","name":"e","contents":[\n      {"type":"file","name":"two words.TXT"}\n    ]}\n  ]},\n  {"type":"directory","name":"empty"}\n\n]\n',
  ],
  [
    'tree -J -i -h -D -f d/e',
    '[{"type":"directory","name":"d/e","size":"4.0K","time":"Jan  6  2020","contents":[{"type":"file","name":"d/e/two words.TXT","size":"4","time":"Jan  4  2020"}]},{"type":"report","directories":1,"files":1}]\n',
  ],
  [
    'tree --du --noreport d; tree --du -h --noreport d',
    '[      13196]  d\n├── [       5000]  big.log\n└── [       4100]  e\n    └── [          4]  two words.TXT\n[ 13K]  d\n├── [4.9K]  big.log\n└── [4.0K]  e\n    └── [   4]  two words.TXT\n',
  ],
  [
    'tree --du d | tail -1',
    '       13196 bytes used in 2 directories, 2 files\n',
    { incomparable: 'tree 2.1.0 counts the contents of a directory twice' },
  ],
  ['tree --filelimit 1 d', 'd  [2 entries exceeds filelimit, not opening dir]\n\n1 directory, 0 files\n'],
  ["tree -n -x --sort=size -L 1 --noreport -P '*.*'", '.\n├── d\n├── empty\n├── b.sh\n└── a.txt\n'],
  ["tree --ignore-case -P '*.txt' --prune d", 'd\n└── e\n    └── two words.TXT\n\n2 directories, 1 file\n'],
  [
    `touch 'empty/a"b\\c'; tree -J -i --noreport empty`,
    '[{"type":"directory","name":"empty","contents":[{"type":"file","name":"a\\"b\\\\c"}]}]\n',
  ],
  [
    "printf '*.log\\n/empty/\\n' > .gitignore; echo '*.TXT' > d/e/.gitignore; touch x.TXT; tree --gitignore -i --noreport",
    '.\na.txt\nb.sh\nbroken -> nowhere\nd\ne\nlink -> a.txt\nway -> d/e\nx.TXT\n',
  ],
  [
    "printf 'e/\\n' > d/.gitignore; touch e; tree --gitignore -if --noreport d/ . | grep e$",
    './broken -> nowhere\n./e\n./way -> d/e\n',
  ],
]);

scripts('stat -f', [
  ["stat -f -c '%n %l %%' . link", '. 255 %\nlink 255 %\n'],
  [
    "stat -f . | tr -s ' ' | sed 's/Type: .*/Type:/; s/ [0-9a-f]\\+\\b//g'; stat -ft . | wc -w",
    ' File: "."\n ID: Namelen: Type:\nBlock size: Fundamental block size:\nBlocks: Total: Free: Available:\nInodes: Total: Free:\n11\n',
  ],
  ["stat -f -c '%a %b' . | awk '{ print ($1 > 0 && $1 <= $2) }'", '1\n'],
  [
    'stat -f missing',
    '',
    { stderr: "stat: cannot read file system information for 'missing': No such file or directory\n", status: 1 },
  ],
  ['stat -f%z a.txt 2>/dev/null || stat -c%s a.txt', '6\n'],
]);

scripts("more options of the system's utilities", [
  ["id -uz | od -An -c | grep -c '\\\\0'; id -a | grep -c uid=", '1\n1\n'],
  [
    'date -s 12:00',
    '',
    { stderr: 'date: cannot set date: Operation not permitted\n', status: 1, incomparable: 'it could set a real clock' },
  ],
  ['env -u HOME A=1 B=2 A=3 printenv A B HOME', '3\n2\n', { status: 1 }],
]);
