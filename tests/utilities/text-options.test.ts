import { scripts } from './sample-tree.ts';

scripts('the options of sort that tune it', [
  ["printf 'b\\na\\n' | sort -S 10M --parallel=2 -T . --batch-size=4 --compress-program=gzip", 'a\nb\n'],
  ["printf 'b\\na\\n' | sort --buffer-size=50% -S1g -S 100", 'a\nb\n'],
  ['sort -S x a.txt', '', { stderr: "sort: invalid -S argument 'x'\n", status: 2 }],
]);

scripts('--files0-from', [
  ["printf 'b.sh\\0a.txt\\0' | sort --files0-from=-", '#!/bin/sh\nalpha\n'],
  ["printf 'a.txt\\0d/big.log\\0' | wc --files0-from=-", '1 1 6 a.txt\n0 1 5000 d/big.log\n1 2 5006 total\n'],
  ["printf 'a.txt\\0d/big.log' > list; wc -c --files0-from=list", '   6 a.txt\n5000 d/big.log\n5006 total\n'],
  ['echo ignored | wc -l --files0-from=/dev/null', ''],
  [
    'wc --files0-from=- a.txt',
    '',
    { stderr: "wc: extra operand 'a.txt'\nfile operands cannot be combined with --files0-from\nTry 'wc --help' for more information.\n", status: 1 },
  ],
  ['wc --files0-from=missing 2>/dev/null', '', { status: 1 }],
]);

scripts('tac -r', [
  ["printf 'a,b;c,' | tac -r -s '[,;]'", 'c,b;a,'],
  ["printf 'a12b345c' | tac -r -s '[0-9]+'", 'c54b32a1'],
  ["printf 'abc\\ndef\\n' | tac -r -s 'x\\|[^x]'", '\nfed\ncba'],
  ["printf '# a\\n1\\n# b\\n2\\n' | tac -b -r -s '^# '", '# b\n2\n# a\n1\n'],
  ["{ seq 30000; echo end; } | tac -r -s '99+\\|end' | md5sum", 'c73f0947aeac802fa0452032b2bc9147  -\n'],
  ["tac -r -s '' a.txt", '', { stderr: 'tac: separator cannot be empty\n', status: 1 }],
  ["printf 'xaab-aaab-ab' | tac -s aab", '-ab-aaabxaab'],
]);

scripts('tee and tail with other processes', [
  ['echo a | tee -i one; cat one', 'a\na\n'],
  ['seq 200000 | tee -p all | head -1; echo ${PIPESTATUS[1]}; tail -1 all', '1\n0\n200000\n'],
  [
    'seq 200000 | tee --output-error=warn all | head -1; echo ${PIPESTATUS[1]}; tail -1 all',
    '1\n1\n200000\n',
    { stderr: "tee: 'standard output': Broken pipe\n" },
  ],
  [
    'seq 200000 2>/dev/null | tee --output-error=exit all | head -1; echo ${PIPESTATUS[1]}',
    '1\n1\n',
    { stderr: "tee: 'standard output': Broken pipe\n" },
  ],
  [
    'echo a | tee --output-error=exit d/none/x',
    '',
    { stderr: 'tee: d/none/x: No such file or directory\n', status: 1 },
  ],
  ['{ sleep 0.2; echo last >> a.txt; } & tail --pid=$! -s 0.05 -f a.txt', 'alpha\nlast\n'],
]);

scripts('sed --posix', [
  ["echo 'aa+ b' | sed --posix 's/a\\+/X/; s/\\w/Y/; s/b/\\Uc/'", 'aX Uc\n'],
  ["seq 3 | sed --posix 'N; s/\\n/,/'", '1,2\n'],
  ['sed --posix z a.txt', '', { stderr: "sed: -e expression #1, char 1: unknown command: `z'\n", status: 1 }],
  ['sed --posix s/A/b/I a.txt', '', { stderr: "sed: -e expression #1, char 7: unknown option to `s'\n", status: 1 }],
  ["sed --posix 'a text' a.txt 2>/dev/null", '', { status: 1 }],
  ['sed --posix 1~2d a.txt', '', { stderr: "sed: -e expression #1, char 2: unknown command: `~'\n", status: 1 }],
  ["sed --posix '0,/a/d' a.txt 2>/dev/null", '', { status: 1 }],
]);

scripts('small options', [
  ['seq 4 > f; { head -n -2; echo -; cat; } < f; { head -c -2 >/dev/null; cat; } < f', '1\n2\n-\n3\n4\n4\n'],
  ['echo abc | cut -n -b2', 'b\n'],
  ["printf 'a,b,c,' | split -t, -l2 -u; cat xaa", 'a,b,'],
  ["printf 'ab\\ncd\\0' | strings -w", 'ab\ncd\n'],
  [
    'xxd -i -C a.txt',
    'unsigned char A_TXT[] = {\n  0x61, 0x6c, 0x70, 0x68, 0x61, 0x0a\n};\nunsigned int A_TXT_LEN = 6;\n',
  ],
  ["printf 'a b c d\\nee f\\n' | column -t -l 2", 'a   b c d\nee  f\n'],
  ["printf 'a b\\n' | column -t -N first,second -d", 'a      b\n'],
]);

scripts('lines and scripts that take several turns', [
  ["yes 'aé€' | head -50000 | tr -d '\\n' | rev | md5sum", '89ab63f7447325b3785f97b31cc25213  -\n'],
  [
    'seq -s, 200000 > w; cut -d, -f 2,65536-65538,131073,199999- w; cut -d, -f2- w | md5sum',
    '2,65536,65537,65538,131073,199999,200000\n81e7c00582b0e3428c72d2412f66c668  -\n',
  ],
  [
    "seq -s' ' 5000 > w; join w w | md5sum; join -1 3 -2 3 -o auto w w | md5sum",
    '385b4eec5ee3f46f26810dbdc67fcc07  -\nb355376316250acafb91f1b1b8442d6d  -\n',
  ],
  ["seq -s' ' 30000 > w; echo a >> w; column -t w | md5sum", 'ee830f9b1a1c77b5ccdb6f8c73682ce7  -\n'],
  ['seq 30000 | od -w20000 -tx1z -tu2 | md5sum', '5c4a98ae799fbb7e0c358c3339e146cc  -\n'],
  [
    'seq 3000 | xxd -p -c 1000 | md5sum; seq 3000 | xxd -i -c 300 | md5sum; xxd -p -c0 /dev/null | wc -c',
    '57a428eb1e10c230b5c199c15424afb9  -\n1f28137d92ff53cdc6e2bbde4b67c456  -\n1\n',
  ],
  [
    "{ head -c 200000 /dev/zero | tr '\\0' a; echo; } > x; { echo ab; cat x; } | tac -s ab | md5sum; nl -bp'^[ab]*a$' x | cut -c1-9",
    'e36f075c5ef7777b97ee97257598a57a  -\n     1\taa\n',
  ],
  [`{ yes 's/a/b/;s/b/a/' | head -3000; echo s/l/L/; } > p; sed -f p a.txt; sed "$(cat p)" a.txt`, 'aLpha\naLpha\n'],
  [
    'for n in 254 255 256 3 700; do printf "%${n}s $n\\n" x; done | sort -t x -k1,1r | tr -d \' \'',
    'x700\nx256\nx255\nx254\nx3\n',
  ],
]);
