import { scripts } from './sample-tree.ts';

scripts('awk -i inplace', [
  [
    "awk -i inplace '{ print toupper($0) }' a.txt b.sh; cat a.txt b.sh; stat -c %a b.sh; ls",
    'ALPHA\n#!/BIN/SH\n755\na.txt\nb.sh\nbroken\nd\nempty\nlink\nway\n',
  ],
  [
    `awk -i inplace 'BEGIN { print "first" } { print FNR; system("echo child") } END { print "last" }' a.txt; cat a.txt`,
    'first\nlast\n1\nchild\n',
  ],
  [`awk -i inplace -v inplace::suffix=.bak '{ print "new" }' a.txt; cat a.txt a.txt.bak`, 'new\nalpha\n'],
  [
    `awk -i inplace -v INPLACE_SUFFIX=.old '{ print "new"; exit }' a.txt b.sh; cat a.txt a.txt.old b.sh`,
    'new\nalpha\n#!/bin/sh\n',
  ],
  [
    "awk -i inplace 'NR == FNR { word = $0; next } { print word }' inplace::enable=0 a.txt inplace::enable=1 b.sh; cat a.txt b.sh",
    'alpha\nalpha\n',
  ],
  [`awk -i inplace '{ print "new"; print 1 / (NR - 1) }' a.txt 2>/dev/null; echo $?; cat a.txt`, '2\nalpha\n'],
  [
    `awk -i inplace '{ print "new"; print 1 / (NR - 1) }' a.txt 2>/dev/null; ls -d a*`,
    'a.txt\n',
    { incomparable: 'gawk leaves its temporary file' },
  ],
  [`awk -i inplace '{ print "new" }' a.txt missing b.sh 2>/dev/null; echo $?; cat a.txt b.sh`, '2\nnew\n#!/bin/sh\n'],
  ['echo text | awk -i inplace 1 2>/dev/null', 'text\n'],
  ["seq 50000 > n; awk -i inplace '$1 % 2' n | cat; wc -l n", '25000 n\n'],
  ['awk -i inplace 1 a.txt >&-; cat a.txt', 'alpha\n'],
]);

scripts('the other options of awk', [
  ["echo 'function twice(x) { return 2 * x }' > lib.awk; awk -i lib 'BEGIN { print twice(4) }'", '8\n'],
  [
    "echo 'BEGIN { print ARGV[1], ARGV[2] }' > p; awk -E p -q a=b; awk -W exec p -k; awk -v x=1 --exec=p --version",
    '-q a=b\n-k \n--version \n',
  ],
  ["echo '{ print FILENAME }' > p; echo > a=b; awk -E p a=b", 'a=b\n'],
  ["awk -W version | grep -c 'GNU Awk'", '1\n'],
  ["echo é | awk -b '{ print length }'", '2\n'],
  ["echo 0x1f 017 019 -0x10 | awk -n '{ print $1 + 0, $2 + 0, $3 + 0 }' ", '31 15 19\n'],
  ["echo 0x1f 017 | awk --posix '{ print $1 + 0, $2 + 0, 011 }'", '31 17 11\n'],
  [
    `awk --posix 'function and(a, b) { return a b } BEGIN { switch = 1; IGNORECASE = 1; print and(switch, 2), "a" ~ /A/ }' 2>/dev/null`,
    '12 0\n',
  ],
  [
    `{ awk -n 'BEGIN { for (i = 0; i < 99999; i++) s += "010"; print s }' & awk 'BEGIN { for (i = 0; i < 99999; i++) s += "010"; print s }'; wait; } | sort`,
    '799992\n999990\n',
  ],
  ["awk --re-interval -O '/a{1}/' a.txt", 'alpha\n'],
]);

scripts('functions by name in awk', [
  [
    `awk 'function down(i, a, j, b) { return b - a } BEGIN { split("2 9 4", v); asort(v, o, "down"); print o[1], o[2], o[3] }'`,
    '9 4 2\n',
  ],
  [
    `awk 'function longer(i, a, j, b,  spare) { return length(j) - length(i) spare } BEGIN { v["a"]; v["ccc"]; v["bb"]; asorti(v, v, "longer"); print v[1], v[3] }'`,
    'ccc a\n',
  ],
  [
    `awk 'function by(i, a, j, b) { return a - b } BEGIN { for (i = 0; i < 9000; i++) v[i] = i * 7919 % 9000; PROCINFO["sorted_in"] = "by"; for (k in v) if (v[k] != n++) exit 1; print n }'`,
    '9000\n',
  ],
  [
    `awk 'function by(i, a) { exit 3 } BEGIN { v[1]; v[2]; asort(v, o, "by") } END { print "end" }'`,
    'end\n',
    { status: 3, incomparable: 'gawk refuses to exit there' },
  ],
  [`awk 'function add(a, b) { return a + b } BEGIN { f = "add"; print @f(1, 2), @f(5) }'`, '3 5\n'],
  [
    `awk 'BEGIN { f = "none"; @f() }'`,
    '',
    { stderr: "awk: cmd. line:1: fatal: `none' is not a function, so it cannot be called indirectly\n", status: 2 },
  ],
]);

scripts('bytes and special numbers in awk', [
  [`printf '\\xef\\xbb\\xbfid\\n' | awk '{ sub(/^\\xef\\xbb\\xbf/, ""); print length }'`, '2\n'],
  [
    `printf '\\xef\\xbb\\xbfid\\\\xef\\n' | awk '{ sub(/^\\357\\273\\277/, ""); sub(/\\\\xef/, "!"); print }'`,
    'id!\n',
  ],
  [
    `awk 'BEGIN { x = "+nan" + 0; print x, -x, "-nan" + 0, int(x); printf "%f %d %G\\n", x, -x, x }'`,
    '+nan -nan -nan +nan\n+nan -nan +NAN\n',
  ],
]);

scripts('awk on more than fits one turn', [
  [
    `awk 'BEGIN { for (i = 0; i < 16390; i++) a["k" i]; delete a["k1"]; delete a["k16000"]; a["k1"]; for (k in a) n++; print n, length(a), "k16000" in a, "k16001" in a }'`,
    '16389 16389 0 1\n',
  ],
  [
    "awk 'BEGIN { for (i = 0; i < 40000; i++) { a[i] = i; if (i % 3 == 0) delete a[int(i / 2)] } for (k in a) s += a[k]; print s, length(a) }'",
    '666646667 26666\n',
  ],
  [
    "{ echo 'BEGIN {'; yes 'x++;' | head -20000; echo '}'; yes '/a/ { x++ }' | head -5000; echo 'END { print x }'; } > p; awk -f p a.txt",
    '25000\n',
  ],
  [
    "yes é | head -100000 | tr -d '\\n' | awk '{ s = toupper($0); print length(s), substr(s, 65536, 2), substr(s, 100000) }'",
    '100000 ÉÉ É\n',
  ],
  [
    `head -c 300000 /dev/zero | tr '\\0' a | awk '{ print index($0 "b", substr($0, 1, 500) "b"), index($0, "ab"), index($0, "") }'`,
    '299501 0 1\n',
  ],
]);
