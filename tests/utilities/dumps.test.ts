import { commands } from '../support/utilities.ts';

const files = {
  abc: 'a\nb\nc\n',
  partial: 'x\ny',
};

commands('od, xxd and strings', [
  { run: ['od'], stdin: 'hello', stdout: '0000000 062550 066154 000157\n0000005\n' },
  { run: ['od', '-c'], stdin: 'a\tb\0\x01é\\\n', stdout: '0000000   a  \\t   b  \\0 001 303 251   \\  \\n\n0000011\n' },
  { run: ['od', '-An', '-tx1'], stdin: 'abcdefghijklmnopq', stdout: ' 61 62 63 64 65 66 67 68 69 6a 6b 6c 6d 6e 6f 70\n 71\n' },
  { run: ['od', '-A', 'n', '-t', 'c', '-t', 'x1'], stdin: 'a\n', stdout: '   a  \\n\n  61  0a\n' },
  { run: ['od', '-Ax', '-tx1z'], stdin: 'hello\n', stdout: '000000 68 65 6c 6c 6f 0a                                >hello.<\n000006\n' },
  { run: ['od', '-a'], stdin: 'a \n\x7f', stdout: '0000000   a  sp  nl del\n0000004\n' },
  {
    run: ['od', '-Ad', '-td1', '-tu2', '-tx4'],
    stdin: 'éabcd',
    stdout: '0000000  -61  -87   97   98   99  100\n            43459     25185     25699\n'
      + '                   6261a9c3            00006463\n0000006\n',
  },
  {
    run: ['od', '-td8', '-to8'],
    stdin: 'abcdefgé',
    stdout: '0000000   -4366408728050441631                    169\n        1415473146254430661141 0000000000000000000251\n0000011\n',
  },
  { run: ['od', '-bx'], stdin: 'abc', stdout: '0000000 141 142 143\n           6261    0063\n0000003\n' },
  { run: ['od', '-An', '-tf4', '-tf8'], stdin: 'abcdefgh', stdout: '   1.6777999e+22    4.371022e+24\n          8.540883223036124e+194\n' },
  { run: ['od', '-An', '-tx2', '--endian=big'], stdin: 'abcd', stdout: ' 6162 6364\n' },
  { run: ['od', '-j3', '-N4', '-c', 'abc', 'partial'], files, stdout: '0000003  \\n   c  \\n   x\n0000007\n' },
  { run: ['od', '-w2', '-c'], stdin: 'aaaaaaab', stdout: '0000000   a   a\n*\n0000006   a   b\n0000010\n' },
  { run: ['od', '-vw2', '-An', '-c'], stdin: 'aaaa', stdout: '   a   a\n   a   a\n' },
  { run: ['od'], stdout: '0000000\n' },
  { run: ['od', '-j9', 'abc'], files, stderr: 'od: cannot skip past end of combined input\n', status: 1 },
  { run: ['od', 'missing'], stderr: 'od: missing: No such file or directory\n', status: 1 },
  { run: ['od', '-tq'], stderr: 'od: invalid character \'q\' in type string ‘q’\n', status: 1 },
  { run: ['od', '-tx3'], stderr: 'od: invalid type string ‘x3’;\nthis system doesn\'t provide a 3-byte integral type\n', status: 1 },
  { run: ['od', '-Aq'], stderr: 'od: invalid output address radix \'q\'; it must be one character from [doxn]\n', status: 1 },
  {
    run: ['xxd'],
    stdin: 'hello, world\nand more',
    stdout: '00000000: 6865 6c6c 6f2c 2077 6f72 6c64 0a61 6e64  hello, world.and\n'
      + '00000010: 206d 6f72 65                              more\n',
  },
  {
    run: ['xxd', '-p'],
    stdin: 'abcdefghijklmnopqrstuvwxyz0123456789',
    stdout: '6162636465666768696a6b6c6d6e6f707172737475767778797a30313233\n343536373839\n',
  },
  { run: ['xxd', '-ps', '-c0', '-u'], stdin: 'jk', stdout: '6A6B\n' },
  { run: ['xxd', '-g1', '-c4', '-s1', '-l5', 'abc'], files, stdout: '00000001: 0a 62 0a 63  .b.c\n00000005: 0a           .\n' },
  { run: ['xxd', '-s', '-2', '-o', '16', 'abc'], files, stdout: '00000014: 630a                                     c.\n' },
  { run: ['xxd', '-b'], stdin: 'ab', stdout: '00000000: 01100001 01100010                                      ab\n' },
  { run: ['xxd', '-e'], stdin: 'abcdef', stdout: '00000000: 64636261     6665                    abcdef\n' },
  { run: ['xxd', '-g0'], stdin: 'abcdef', stdout: '00000000: 616263646566                      abcdef\n' },
  {
    run: ['xxd', '-i', 'abc'],
    files,
    stdout: 'unsigned char abc[] = {\n  0x61, 0x0a, 0x62, 0x0a, 0x63, 0x0a\n};\nunsigned int abc_len = 6;\n',
  },
  {
    run: ['xxd', '-i'],
    stdin: 'abcdefghijklm',
    stdout: '  0x61, 0x62, 0x63, 0x64, 0x65, 0x66, 0x67, 0x68, 0x69, 0x6a, 0x6b, 0x6c,\n  0x6d\n',
  },
  { run: ['xxd', '-r', '-p'], stdin: '68 65\n6c6C 6f', stdout: 'hello' },
  { run: [['xxd', 'abc'], ['xxd', '-r']], files, stdout: 'a\nb\nc\n' },
  { run: ['xxd', '-r'], stdin: '00000002: 6162  ab\n', stdout: '\0\0ab' },
  { run: ['xxd', 'missing'], stderr: 'xxd: missing: No such file or directory\n', status: 2 },
  { run: ['strings'], stdin: 'abc\0long one\x01\x02tab\there', stdout: 'long one\ntab\there\n' },
  { run: ['strings', '-n2', '-tx'], stdin: 'a\0bc\0\0def\n', stdout: '      2 bc\n      6 def\n' },
  { run: ['strings', '-f', '-1', 'abc'], files, stdout: 'abc: a\nabc: b\nabc: c\n' },
  { run: ['strings', 'missing'], stderr: 'strings: \'missing\': No such file\n', status: 1 },
]);
