import { commands } from '../support/utilities.ts';

const script = (text: string) => ['bash', '-c', text];
const bytes = (text: string) => new Uint8Array(Buffer.from(text, 'latin1'));
const PROSE = 'The quick brown fox jumps over the lazy dog. It was\n'
  + 'not amused, said Mr. Smith (who saw it).  Then it\nran away!\n\n  An indented paragraph, which\n'
  + '  goes on for a while and ends.\nBack again.\n';
const DATA = 'hello, world\0\x01\t\n\x7fé and more';

commands('fmt', [
  {
    run: ['fmt'],
    stdin: PROSE,
    stdout: 'The quick brown fox jumps over the lazy dog. It was not amused, said\n'
      + 'Mr. Smith (who saw it).  Then it ran away!\n\n'
      + '  An indented paragraph, which goes on for a while and ends.\nBack again.\n',
  },
  {
    run: ['fmt', '-w', '30'],
    stdin: PROSE,
    stdout: 'The quick brown fox jumps\nover the lazy dog. It was not\namused, said Mr. Smith (who\n'
      + 'saw it).  Then it ran away!\n\n  An indented paragraph,\n  which goes on for a while\n'
      + '  and ends.\nBack again.\n',
  },
  {
    run: ['fmt', '-20'],
    stdin: PROSE,
    stdout: 'The quick brown\nfox jumps over\nthe lazy dog. It\nwas not amused,\nsaid Mr. Smith\n'
      + '(who saw it).\nThen it ran away!\n\n  An indented\n  paragraph, which\n  goes on for a\n'
      + '  while and ends.\nBack again.\n',
  },
  {
    run: ['fmt', '-w', '40', '-g', '20'],
    stdin: PROSE,
    stdout: 'The quick brown fox\njumps over the lazy\ndog. It was not amused,\nsaid Mr. Smith (who\n'
      + 'saw it).  Then it ran away!\n\n  An indented paragraph,\n  which goes on for a while and ends.\n'
      + 'Back again.\n',
  },
  {
    run: ['fmt', '-g', '25'],
    stdin: PROSE,
    stdout: 'The quick brown fox jumps\nover the lazy dog. It was\nnot amused, said Mr. Smith\n'
      + '(who saw it).  Then it ran away!\n\n  An indented paragraph, which\n'
      + '  goes on for a while and ends.\nBack again.\n',
  },
  {
    run: ['fmt', '-s', '-w', '30'],
    stdin: PROSE,
    stdout: 'The quick brown fox jumps\nover the lazy dog. It was\nnot amused, said Mr. Smith\n'
      + '(who saw it).  Then it\nran away!\n\n  An indented paragraph,\n  which\n'
      + '  goes on for a while and\n  ends.\nBack again.\n',
  },
  {
    run: ['fmt', '-u', '-w', '60'],
    stdin: PROSE,
    stdout: 'The quick brown fox jumps over the lazy dog. It was not\n'
      + 'amused, said Mr. Smith (who saw it).  Then it ran away!\n\n'
      + '  An indented paragraph, which goes on for a while\n  and ends.\nBack again.\n',
  },
  {
    run: ['fmt', '-c', '-w', '24'],
    stdin: PROSE,
    stdout: 'The quick brown fox\njumps over the lazy\ndog. It was not amused,\nsaid Mr. Smith (who saw\n'
      + 'it).  Then it ran away!\n\n  An indented\n  paragraph, which\n  goes on for a while\n  and ends.\n'
      + 'Back again.\n',
  },
  {
    run: ['fmt', '-t', '-w', '24'],
    stdin: PROSE,
    stdout: 'The quick brown fox\n   jumps over the lazy\n   dog. It was\nnot amused, said\n   Mr. Smith (who\n'
      + '   saw it).  Then it\nran away!\n\n  An indented\n   paragraph, which\n  goes on for a while\n'
      + 'and ends.  Back again.\n',
  },
  {
    run: ['fmt', '-w', '1'],
    stdin: PROSE,
    stdout: 'The\nquick\nbrown\nfox\njumps\nover\nthe\nlazy\ndog.\nIt\nwas\nnot\namused,\nsaid\nMr.\nSmith\n'
      + '(who\nsaw\nit).\nThen\nit\nran\naway!\n\n  An\n  indented\n  paragraph,\n  which\n  goes\n  on\n'
      + '  for\n  a\n  while\n  and\n  ends.\nBack\nagain.\n',
  },
  { run: ['fmt', '-w', '10'], stdin: 'aa bb cc dd ee ff gg hh\n', stdout: 'aa bb cc\ndd ee ff\ngg hh\n' },
  {
    run: ['fmt', '-p', '# ', '-w', '14'],
    stdin: '# aa bb cc dd ee\n# ff\ncode  here\n#\n  # gg hh ii jj kk\n',
    stdout: '# aa bb cc dd\n# ee ff\ncode  here\n#\n  # gg hh ii\n  # jj kk\n',
  },
  { run: ['fmt', '-w', '20'], stdin: '\taa bb\tcc dd ee ff\n \n\ngg', stdout: '\taa bb\tcc\n\tdd ee ff\n\n\ngg\n' },
  { run: ['fmt', '-t', '-w', '12'], stdin: 'aa bb cc dd ee ff\n', stdout: 'aa bb cc dd\n   ee ff\n' },
  { run: script('seq 3000 | fmt | md5sum'), stdout: '1718c85f74f57f461268352aa6c50f0e  -\n' },
  { run: ['fmt', '-w', 'x'], stderr: 'fmt: invalid width: ‘x’\n', status: 1 },
  { run: ['fmt', '-w', '9999'], stderr: 'fmt: invalid width: ‘9999’: Numerical result out of range\n', status: 1 },
  { run: ['fmt', 'nope'], stderr: 'fmt: cannot open \'nope\' for reading: No such file or directory\n', status: 1 },
]);

commands('numfmt', [
  {
    run: ['numfmt', '--to=iec', '0', '1023', '1024', '1025', '2048', '10239', '10240', '1048575', '5242880'],
    stdout: '0\n1023\n1.0K\n1.1K\n2.0K\n10K\n10K\n1.0M\n5.0M\n',
  },
  {
    run: ['numfmt', '--to=si', '999', '1000', '1100', '1001', '9999', '999999', '--', '-1500', '1.5', '12.5'],
    stdout: '999\n1.0K\n1.1K\n1.1K\n10K\n1.0M\n-1.5K\n2\n13\n',
  },
  { run: ['numfmt', '--to=iec-i', '4096', '12'], stdout: '4.0Ki\n12\n' },
  { run: ['numfmt', '--from=si', '1K', '1.5M', '2'], stdout: '1000\n1500000\n2\n' },
  { run: ['numfmt', '--from=iec', '1K', '1.5G', '1E'], stdout: '1024\n1610612736\n1152921504606846976\n' },
  { run: ['numfmt', '--from=auto', '1K', '1Ki', '0.1Mi'], stdout: '1000\n1024\n104858\n' },
  {
    run: ['numfmt', '--from=iec-i', '1Ki', '1K'],
    stdout: '1024\n',
    stderr: 'numfmt: missing \'i\' suffix in input: ‘1K’ (e.g Ki/Mi/Gi)\n',
    status: 2,
  },
  { run: ['numfmt', '--to=si', '--round=down', '1999', '--', '-1999'], stdout: '1.9K\n-2.0K\n' },
  { run: ['numfmt', '--to=si', '--round=nearest', '1450', '1449'], stdout: '1.5K\n1.4K\n' },
  { run: ['numfmt', '--to=si', '--round=up', '--', '-1999'], stdout: '-1.9K\n' },
  { run: ['numfmt', '--to=si', '--round=towards-zero', '1999'], stdout: '1.9K\n' },
  { run: ['numfmt', '--to=iec', '--format=%.2f', '123456', '5'], stdout: '120.57K\n5.00\n' },
  { run: ['numfmt', '--format=%08.1f', '3.14'], stdout: '000003.2\n' },
  { run: ['numfmt', '--to=si', '--format=[%-8f]', '1000'], stdout: '[1.0K    ]\n' },
  { run: ['numfmt', '--to=si', '--padding=8', '--suffix=B', '1000B', '20'], stdout: '   1.0KB\n     20B\n' },
  { run: ['numfmt', '--padding=-5', '1'], stdout: '1    \n' },
  { run: ['numfmt', '--from-unit=512', '--to=iec', '4'], stdout: '2.0K\n' },
  { run: ['numfmt', '--to-unit=1024', '5000'], stdout: '5\n' },
  { run: ['numfmt', '--to-unit=M', '--from-unit=3', '5000000'], stdout: '15\n' },
  { run: ['numfmt', '1.50', '007', '123456789012345678'], stdout: '1.50\n7\n123456789012345678\n' },
  { run: ['numfmt', 'x'], stderr: 'numfmt: invalid number: ‘x’\n', status: 2 },
  { run: ['numfmt', '1K'], stderr: 'numfmt: rejecting suffix in input: ‘1K’ (consider using --from)\n', status: 2 },
  { run: ['numfmt', '--from=si', '1Q'], stderr: 'numfmt: invalid suffix in input: ‘1Q’\n', status: 2 },
  { run: ['numfmt', '--from=si', '1Kx'], stderr: 'numfmt: invalid suffix in input ‘1Kx’: ‘x’\n', status: 2 },
  { run: ['numfmt', '--invalid=warn', 'x', '1'], stdout: 'x\n1\n', stderr: 'numfmt: invalid number: ‘x’\n' },
  { run: ['numfmt', '--invalid=fail', 'x', '1'], stdout: 'x\n1\n', stderr: 'numfmt: invalid number: ‘x’\n', status: 2 },
  { run: ['numfmt', '--invalid=ignore', 'x'], stdout: 'x\n' },
  {
    run: ['numfmt', '--format=%d', '1'],
    stderr: 'numfmt: invalid format ‘%d’, directive must be %[0][\'][-][N][.][N]f\n',
    status: 1,
  },
  { run: ['numfmt', '--format=x', '1'], stderr: 'numfmt: format ‘x’ has no % directive\n', status: 1 },
  { run: ['numfmt', '--padding=0', '1'], stderr: 'numfmt: invalid padding value ‘0’\n', status: 1 },
  {
    run: ['numfmt', '--to=x', '1'],
    stderr: 'numfmt: invalid argument ‘x’ for ‘--to’\nValid arguments are:\n  - ‘none’\n  - ‘si’\n  - ‘iec’\n'
      + '  - ‘iec-i’\nTry \'numfmt --help\' for more information.\n',
    status: 1,
  },
  {
    run: ['numfmt', '--header', '--field=2', '--to=iec'],
    stdin: 'name size\na    2048 x\nbb 100000\n',
    stdout: 'name size\na    2.0K x\nbb    98K\n',
  },
  { run: ['numfmt', '-d,', '--field=2-', '--to=si'], stdin: '1000,2000,3000\n', stdout: '1000,2.0K,3.0K\n' },
  { run: ['numfmt', '--field=-', '--to=si'], stdin: '  1000 2000\n3000', stdout: '  1.0K 2.0K\n3.0K' },
  { run: ['numfmt', '-z', '--to=si'], stdin: '1000\x002000\0', stdout: '1.0K\x002.0K\0' },
  { run: ['numfmt'], stdin: '\n', stderr: 'numfmt: invalid number: ‘’\n', status: 2 },
]);

commands('hexdump', [
  {
    run: ['hexdump'],
    stdin: DATA,
    stdout: '0000000 6568 6c6c 2c6f 7720 726f 646c 0100 0a09\n0000010 c37f 20a9 6e61 2064 6f6d 6572          \n'
      + '000001c\n',
  },
  {
    run: ['hexdump', '-C'],
    stdin: DATA,
    stdout: '00000000  68 65 6c 6c 6f 2c 20 77  6f 72 6c 64 00 01 09 0a  |hello, world....|\n'
      + '00000010  7f c3 a9 20 61 6e 64 20  6d 6f 72 65              |... and more|\n0000001c\n',
  },
  {
    run: ['hexdump', '-b'],
    stdin: DATA,
    stdout: '0000000 150 145 154 154 157 054 040 167 157 162 154 144 000 001 011 012\n'
      + '0000010 177 303 251 040 141 156 144 040 155 157 162 145                \n000001c\n',
  },
  {
    run: ['hexdump', '-c'],
    stdin: DATA,
    stdout: '0000000   h   e   l   l   o   ,       w   o   r   l   d  \\0 001  \\t  \\n\n'
      + '0000010 177 303 251       a   n   d       m   o   r   e                \n000001c\n',
  },
  {
    run: ['hexdump', '-d'],
    stdin: DATA,
    stdout: '0000000   25960   27756   11375   30496   29295   25708   00256   02569\n'
      + '0000010   50047   08361   28257   08292   28525   25970                \n000001c\n',
  },
  {
    run: ['hexdump', '-o'],
    stdin: DATA,
    stdout: '0000000  062550  066154  026157  073440  071157  062154  000400  005011\n'
      + '0000010  141577  020251  067141  020144  067555  062562                \n000001c\n',
  },
  {
    run: ['hexdump', '-x'],
    stdin: DATA,
    stdout: '0000000    6568    6c6c    2c6f    7720    726f    646c    0100    0a09\n'
      + '0000010    c37f    20a9    6e61    2064    6f6d    6572                \n000001c\n',
  },
  {
    run: ['hexdump', '-C', '-n', '5'],
    stdin: DATA,
    stdout: '00000000  68 65 6c 6c 6f                                    |hello|\n00000005\n',
  },
  {
    run: ['hexdump', '-Cx', '-n', '3'],
    stdin: DATA,
    stdout: '00000000  68 65 6c                                          |hel|\n'
      + '0000000    6568    006c                                                \n0000003\n',
  },
  {
    run: ['hexdump', '-v', '-e', '/1 "%02x"'],
    stdin: DATA,
    stdout: '68656c6c6f2c20776f726c640001090a7fc3a920616e64206d6f7265',
  },
  {
    run: ['hexdump', '-e', '8/1 "%02X " "\\n"'],
    stdin: DATA,
    stdout: '68 65 6C 6C 6F 2C 20 77\n6F 72 6C 64 00 01 09 0A\n7F C3 A9 20 61 6E 64 20\n6D 6F 72 65            \n',
  },
  {
    run: ['hexdump', '-e', '"%_ad: " 4/1 "%3_u|" "\\n"'],
    stdin: DATA,
    stdout: '0:   h|  e|  l|  l|\n4:   o|  ,|   |  w|\n8:   o|  r|  l|  d|\n12: nul|soh| ht| lf|\n'
      + '16: del| c3| a9|   |\n20:   a|  n|  d|   |\n24:   m|  o|  r|  e|\n',
  },
  { run: ['hexdump', '-n', '8', '-e', '"%d %u\\n"'], stdin: DATA, stdout: '1819043176 1998597231\n' },
  {
    run: ['hexdump', '-e', '2/2 "%6d"', '-e', '" " "%_p"', '-e', '"\\n"'],
    stdin: DATA,
    stdout: ' 25960 27756 hell\n 11375 30496 o, w\n 29295 25708 orld\n   256  2569 ....\n-15489  8361 ... \n'
      + ' 28257  8292 and \n 28525 25970 more\n',
  },
  { run: ['hexdump', '-n', '10', '-e', '"%.5s\\n"'], stdin: DATA, stdout: 'hello\n, wor\n' },
  { run: ['hexdump', '-n', '8', '-e', '1/8 "%g\\n"'], stdin: DATA, stdout: '6.51887e+265\n' },
  { run: ['hexdump', '-e', '"%z"'], stdin: DATA, stderr: 'hexdump: bad conversion character %z\n', status: 1 },
  {
    run: ['hexdump', '-e', '1/3 "%d"'],
    stdin: DATA,
    stderr: 'hexdump: bad byte count for conversion character d\n',
    status: 1,
  },
  { run: ['hexdump', '-e', 'x'], stdin: DATA, stderr: 'hexdump: bad format {x}\n', status: 1 },
  { run: ['hexdump', '-n', '0'], stdin: DATA },
  {
    run: ['hexdump', '-C', '-s', '0x10', 'f'],
    files: { f: 'hello, world\0\x01\t\n\x7fé and more' },
    stdout: '00000010  7f c3 a9 20 61 6e 64 20  6d 6f 72 65              |... and more|\n0000001c\n',
  },
  {
    run: ['hexdump', '-s', '3', '-n', '4', '-c', 'f', 'f'],
    files: { f: 'hello, world\0\x01\t\n\x7fé and more' },
    stdout: '0000003   l   o   ,                                                    \n0000007\n',
  },
  {
    run: ['hexdump', '-C', '-s', '99', 'f'],
    files: { f: 'hello, world\0\x01\t\n\x7fé and more' },
    stdout: '0000001c\n',
  },
  {
    run: script('head -c 70 /dev/zero | hexdump -C'),
    stdout: '00000000  00 00 00 00 00 00 00 00  00 00 00 00 00 00 00 00  |................|\n*\n'
      + '00000040  00 00 00 00 00 00                                 |......|\n00000046\n',
  },
  {
    run: script('head -c 32 /dev/zero | hexdump -v'),
    stdout: '0000000 0000 0000 0000 0000 0000 0000 0000 0000\n0000010 0000 0000 0000 0000 0000 0000 0000 0000\n'
      + '0000020\n',
  },
  { run: ['hexdump', '-C'] },
]);

commands('iconv', [
  { run: ['iconv', '-f', 'UTF-8', '-t', 'ISO-8859-1'], stdin: 'café', stdout: bytes('caf\xe9') },
  { run: ['iconv', '-f', 'latin1', '-t', 'utf8'], stdin: bytes('caf\xe9'), stdout: 'café' },
  { run: ['iconv', '-f', 'CP1252'], stdin: bytes('\x80\x93'), stdout: '€“' },
  {
    run: ['iconv', '-f', 'CP1252'],
    stdin: bytes('a\x81'),
    stdout: 'a',
    stderr: 'iconv: illegal input sequence at position 1\n',
    status: 1,
  },
  { run: ['iconv', '-t', 'ISO-8859-15'], stdin: '€œ', stdout: bytes('\xa4\xbd') },
  {
    run: ['iconv', '-t', 'ISO-8859-15'],
    stdin: '¤',
    stderr: 'iconv: illegal input sequence at position 0\n',
    status: 1,
  },
  { run: ['iconv', '-t', 'windows-1252'], stdin: '€é', stdout: bytes('\x80\xe9') },
  { run: ['iconv', '-t', 'UTF-16'], stdin: 'aé😀', stdout: bytes('\xff\xfea\0\xe9\0=\xd8\0\xde') },
  { run: ['iconv', '-t', 'UTF-16BE'], stdin: 'aé😀', stdout: bytes('\0a\0\xe9\xd8=\xde\0') },
  { run: ['iconv', '-t', 'UTF-32'], stdin: 'aé😀', stdout: bytes('\xff\xfe\0\0a\0\0\0\xe9\0\0\0\0\xf6\x01\0') },
  { run: ['iconv', '-t', 'UTF-32LE'], stdin: 'aé😀', stdout: bytes('a\0\0\0\xe9\0\0\0\0\xf6\x01\0') },
  {
    run: ['iconv', '-t', 'UCS-2LE'],
    stdin: 'aé😀',
    stdout: bytes('a\0\xe9\0'),
    stderr: 'iconv: illegal input sequence at position 3\n',
    status: 1,
  },
  { run: ['iconv', '-f', 'UTF-16'], stdin: bytes('\xfe\xff\0a\xd8=\xde\0'), stdout: 'a😀' },
  { run: ['iconv', '-f', 'UTF-16'], stdin: bytes('\xff\xfea\0'), stdout: 'a' },
  {
    run: ['iconv', '-f', 'UTF-16LE'],
    stdin: bytes('\xff\xfea\0b'),
    stdout: '\ufeffa',
    stderr: 'iconv: incomplete character or shift sequence at end of buffer\n',
    status: 1,
  },
  {
    run: ['iconv', '-t', 'ASCII'],
    stdin: 'aéb',
    stdout: 'a',
    stderr: 'iconv: illegal input sequence at position 1\n',
    status: 1,
  },
  { run: ['iconv', '-c', '-t', 'ASCII'], stdin: 'aéb', stdout: 'ab' },
  {
    run: ['iconv', '-t', 'ASCII//IGNORE'],
    stdin: 'aéb',
    stdout: 'ab',
    stderr: 'iconv: illegal input sequence at position 4\n',
    status: 1,
  },
  {
    run: ['iconv', '-t', 'ascii//TRANSLIT'],
    stdin: 'Žluťoučký “ß” — 5€… 日 é',
    stdout: 'Zlutoucky "ss" -- 5EUR... ? e',
  },
  {
    run: ['iconv', '-f', 'UTF-8', '-t', 'UTF-8'],
    stdin: bytes('a\xffb'),
    stdout: 'a',
    stderr: 'iconv: illegal input sequence at position 1\n',
    status: 1,
  },
  { run: ['iconv', '-c', '-f', 'UTF-8', '-t', 'UTF-8'], stdin: bytes('a\xff\xe2\x82b'), stdout: 'ab' },
  {
    run: ['iconv', '-f', 'UTF-8', '-t', 'UTF-8'],
    stdin: bytes('a\xe2\x82'),
    stdout: 'a',
    stderr: 'iconv: incomplete character or shift sequence at end of buffer\n',
    status: 1,
  },
  { run: script('iconv -f latin1 -o g f; cat g'), files: { f: bytes('\xe9') }, stdout: 'é' },
  {
    run: script('iconv -f latin1 -o f f; cat f'),
    files: { f: bytes('\xe9') },
    stdout: 'é',
    incomparable: 'glibc 2.36 destroys the file',
  },
  { run: script('yes é€ | head -30000 | iconv -t UTF-16 | iconv -f UTF-16 | uniq -c'), stdout: '  30000 é€\n' },
  { run: ['iconv', '-f', 'nope', '-t', 'UTF-8'], stderr: /^iconv: .*conversion/, status: 1 },
  { run: ['iconv', 'nope'], stderr: 'iconv: cannot open input file `nope\': No such file or directory\n', status: 1 },
]);

commands('base32', [
  { run: ['base32'] },
  { run: ['base32'], stdin: 'f', stdout: 'MY======\n' },
  { run: ['base32'], stdin: 'fo', stdout: 'MZXQ====\n' },
  { run: ['base32'], stdin: 'foo', stdout: 'MZXW6===\n' },
  { run: ['base32'], stdin: 'foob', stdout: 'MZXW6YQ=\n' },
  { run: ['base32'], stdin: 'fooba', stdout: 'MZXW6YTB\n' },
  { run: ['base32'], stdin: 'foobar', stdout: 'MZXW6YTBOI======\n' },
  { run: ['base32', '-w', '5'], stdin: 'foobar', stdout: 'MZXW6\nYTBOI\n=====\n=\n' },
  { run: ['base32', '-d'], stdin: 'MZXW6YTBOI======\nMY======', stdout: 'foobarf' },
  { run: ['base32', '-di'], stdin: 'MZ*XW6===', stdout: 'foo' },
  { run: ['base32', '-d'], stdin: 'MZXW6YTB1', stdout: 'fooba', stderr: 'base32: invalid input\n', status: 1 },
  { run: script('seq 2000 | base32 | base32 -d | md5sum'), stdout: 'ea4d0a24dabcaa11f9aa979b872d162b  -\n' },
]);

commands('envsubst', [
  {
    run: ['envsubst'],
    stdin: '$A ${B}x $Ax $C. $ $1 ${A:-d} ${A $$A\n$B',
    env: { A: '1', B: '$A' },
    stdout: '1 $Ax  . $ $1 ${A:-d} ${A $1\n$A',
  },
  {
    run: ['envsubst', '$A ${C}'],
    stdin: '$A ${B}x $Ax $C. $ $1 ${A:-d} ${A $$A\n$B',
    env: { A: '1', B: '$A' },
    stdout: '1 ${B}x $Ax . $ $1 ${A:-d} ${A $1\n$B',
  },
  { run: ['envsubst', '-v', '$A x ${B}'], stdout: 'A\nB\n' },
  { run: ['envsubst', '-v'], stderr: 'envsubst: missing arguments\n', status: 1 },
  { run: ['envsubst', 'a', 'b'], stderr: 'envsubst: too many arguments\n', status: 1 },
]);
