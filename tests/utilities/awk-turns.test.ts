// Work that is too long for one turn, so that awk has to stop in the middle of it and go on later.
import { commands } from '../support/utilities.ts';

const WORDS = `${'ab 12 '.repeat(200_000)}end\n`;
const SCRAMBLED = 'for (i = 0; i < 50000; i++) a[i * 7919 % 50000] = 50000 - i';

commands('awk on a very long record', [
  { run: ['awk', '{ print $400000, NF, $NF; $2 = "x"; print length, substr($0, 1, 8) }'], stdin: WORDS, stdout: '12 400001 end\n1200002 ab x ab \n' },
  { run: ['awk', '-F', '[0-9]+', '{ print NF, $NF }'], stdin: WORDS, stdout: '200001  end\n' },
  { run: ['awk', '{ print split($0, p, / +/, s), p[400000], length(s) }'], stdin: WORDS, stdout: '400001 12 400000\n' },
  { run: ['awk', '{ print gsub(/[0-9]/, "<&>"), length, $(NF - 1) }'], stdin: WORDS, stdout: '400000 2000003 <1><2>\n' },
  {
    run: ['awk', '{ print /^[ab12 ]*e[a-z]+$/, /^[ab12 ]*x/, match($0, /^([ab12 ]*)(e.*)/, m), RLENGTH, m[2] }'],
    stdin: WORDS, stdout: '1 0 1 1200003 end\n',
  },
  { run: ['awk', '-v', 'RS=[e-m][n-z]', '{ print length, RT }'], stdin: WORDS, stdout: '1200000 en\n2 \n' },
]);

commands('awk on a large array', [
  { run: ['awk', `BEGIN { ${SCRAMBLED}; for (k in a) if (k != n++) exit 1; print n }`], incomparable: 'the order is left open', stdout: '50000\n' },
  { run: ['awk', `BEGIN { ${SCRAMBLED}; n = asort(a); for (i = 1; i <= n; i++) if (a[i] != i) exit 1; print n }`], stdout: '50000\n' },
  {
    run: ['awk', 'BEGIN { for (i = 0; i < 50000; i++) { a["k" i]; delete a["k" i - 9] } print length(a), "k49990" in a, "k49991" in a }'],
    stdout: '9 0 1\n',
  },
]);

commands('awk waiting in the middle of something', [
  {
    run: ['awk', 'function sum(c,  n) { return (c | getline n) > 0 ? n + sum(c) : 0 } BEGIN { print 1 + sum("seq 30000") }'],
    stdout: '450015001\n',
  },
  {
    run: ['awk', 'BEGIN { a[1]; a[2]; for (k in a) switch (system("exit " k)) { case 1: continue; default: print k, system("echo in") } }'],
    stdout: 'in\n2 0\n',
  },
  { run: [['awk', 'BEGIN { while (n < 200000) print ++n }'], ['awk', '{ getline x; s += x - $1 } END { print s }']], stdout: '100000\n' },
  { run: ['awk', '-f', '-', 'f'], stdin: '{ print $2 }', files: { f: 'a b\n' }, stdout: 'b\n' },
]);
