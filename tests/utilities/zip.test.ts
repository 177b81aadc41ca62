import { scriptRows } from '../support/script-rows.ts';
import { files } from './sample-tree.ts';

scriptRows('zip and unzip', { files }, [
  ['zip -y z a.txt link d d/big.log; unzip -l z',
    '  adding: a.txt (stored 0%)\n  adding: link (stored 0%)\n  adding: d/ (stored 0%)\n'
    + '  adding: d/big.log (deflated 100%)\nArchive:  z.zip\n  Length      Date    Time    Name\n'
    + '---------  ---------- -----   ----\n        6  2020-01-03 12:30   a.txt\n        5  2020-01-09 12:30   link\n'
    + '        0  2020-01-07 12:30   d/\n     5000  2020-01-05 12:30   d/big.log\n---------                     -------\n'
    + '     5011                     4 files\n'],
  ['zip -qr z d; unzip -Z1 z.zip | sort; unzip -tq z',
    'd/\nd/big.log\nd/e/\nd/e/two words.TXT\nNo errors detected in compressed data of z.zip.\n'],
  ['zip -q -0 z a.txt b.sh; unzip -v z; unzip -t z; unzip -lqq z',
    'Archive:  z.zip\n Length   Method    Size  Cmpr    Date    Time   CRC-32   Name\n'
    + '--------  ------  ------- ---- ---------- ----- --------  ----\n'
    + '       6  Stored        6   0% 2020-01-03 12:30 9f606eec  a.txt\n'
    + '      10  Stored       10   0% 2020-01-01 12:30 04fb9d1d  b.sh\n'
    + '--------          -------  ---                            -------\n'
    + '      16               16   0%                            2 files\nArchive:  z.zip\n'
    + '    testing: a.txt                    OK\n    testing: b.sh                     OK\n'
    + 'No errors detected in compressed data of z.zip.\n        6  2020-01-03 12:30   a.txt\n'
    + '       10  2020-01-01 12:30   b.sh\n'],
  ["zip -qy z b.sh link d/e d/e/* d/big.log; unzip z -d out; stat -c '%n %a %Y' out/b.sh out/d/e/*; cmp {out/,}d/big.log",
    'Archive:  z.zip\n extracting: out/b.sh                \n    linking: out/link                -> a.txt \n'
    + '   creating: out/d/e/\n extracting: out/d/e/two words.TXT   \n  inflating: out/d/big.log           \n'
    + 'finishing deferred symbolic links:\n  out/link               -> a.txt\nout/b.sh 755 1577881800\n'
    + 'out/d/e/two words.TXT 600 1578141000\n'],
  ['zip -q z link; unzip -p z; unzip -c z', 'alpha\nArchive:  z.zip\n extracting: link                    \nalpha\n\n'],
  ['zip -q z a.txt; echo new >a.txt; zip z nope b.sh a.txt; unzip -p z',
    '\tzip warning: name not matched: nope\nupdating: a.txt (stored 0%)\n  adding: b.sh (stored 0%)\nnew\n#!/bin/sh\n'],
  ['zip -q z a.txt b.sh; zip -u z a.txt; echo $?; touch b.sh; zip -u z; touch a.txt; zip -f z a.txt link',
    '12\nupdating: b.sh (stored 0%)\nfreshening: a.txt (stored 0%)\n'],
  ["zip -qr z a.txt d; zip -d z 'd/e*'; unzip -Z1 z | sort",
    'deleting: d/e/\ndeleting: d/e/two words.TXT\na.txt\nd/\nd/big.log\n'],
  ["zip -qr z . -x '*.log' 'way/*' 'e*' .hidden 2>&1; unzip -Z1 z | sort", 'a.txt\nb.sh\nd/\nd/e/\nd/e/two words.TXT\nlink\n'],
  ["zip -qrD z d a.txt -i '*.TXT' '*.txt'; unzip -Z1 z", 'd/e/two words.TXT\na.txt\n'],
  ['zip -qjX z d/big.log; unzip -Z1 z', 'big.log\n'],
  ['zip -qrm z d; ls -d d 2>/dev/null; unzip -qj z; ls big.log two*', 'big.log\ntwo words.TXT\n'],
  ['ls a.txt b.sh | zip -@ z', '  adding: a.txt (stored 0%)\n  adding: b.sh (stored 0%)\n'],
  ['zip -q - a.txt | cat >z.zip; unzip -p z; echo text | zip -q s -; unzip -p s', 'alpha\ntext\n'],
  ['zip z nope', '\tzip warning: name not matched: nope\n\nzip error: Nothing to do! (z.zip)\n', { status: 12 }],
  ['cp a.txt d; zip -qj z a.txt d/a.txt | tail -n 1',
    'zip error: Invalid command arguments (cannot repeat names in zip file)\n'],
  ['zip -q z a.txt b.sh; unzip z',
    'Archive:  z.zip\n',
    { stderr: 'replace a.txt? [y]es, [n]o, [A]ll, [N]one, [r]ename:  NULL\n(EOF or read error, treating as "[N]one" ...)\n', status: 1 }],
  ["zip -q z a.txt b.sh; echo new | tee a.txt >b.sh; printf 'n\\ny\\n' | unzip -q z; cat a.txt b.sh",
    'new\n#!/bin/sh\n',
    { stderr: 'replace a.txt? [y]es, [n]o, [A]ll, [N]one, [r]ename: replace b.sh? [y]es, [n]o, [A]ll, [N]one, [r]ename: ' }],
  ['zip -q z a.txt b.sh; echo new >a.txt; rm b.sh; unzip -n z; unzip -ou z; cat a.txt; unzip -o z a.txt',
    'Archive:  z.zip\n extracting: b.sh                    \nArchive:  z.zip\nnew\nArchive:  z.zip\n'
    + ' extracting: a.txt                   \n'],
  ['zip -q z a.txt b.sh; rm b.sh; touch -d 2000-01-01 a.txt; unzip -of z',
    'Archive:  z.zip\n extracting: a.txt                   \n'],
  ["zip -q z a.txt b.sh d/big.log; unzip -C -d out z '*.TXT' 'd/*' nope -x '*.log' none",
    'Archive:  z.zip\n extracting: out/a.txt               \n',
    { stderr: 'caution: filename not matched:  nope\ncaution: excluded filename not matched:  none\n', status: 11 }],
  ['zip -q z a.txt; cat b.sh z.zip >s.zip; unzip -p s 2>/dev/null | cat', 'alpha\n'],
  ['zip -q0 z a.txt; sed -i s/alpha/ALPHA/ z.zip; unzip -tq z',
    'a.txt                   bad CRC 54f689a2  (should be 9f606eec)\nAt least one error was detected in z.zip.\n',
    { status: 2 }],
  ['touch é; zip -q z é; unzip -d out -q z; ls out', 'é\n'],
  ['TZ=Asia/Tokyo zip -qX z a.txt; unzip -l z',
    'Archive:  z.zip\n  Length      Date    Time    Name\n---------  ---------- -----   ----\n'
    + '        6  2020-01-03 21:30   a.txt\n---------                     -------\n        6                     1 file\n'],
  ['unzip nope', '', { stderr: 'unzip:  cannot find or open nope, nope.zip or nope.ZIP.\n', status: 9 }],
  ['unzip -q a.txt 2>/dev/null', '', { status: 9 }],
]);
