import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import { assertResult, runShell } from '../support/scripts.mjs';

const example = (name) => fileURLToPath(new URL(`../../examples/${name}`, import.meta.url));

test('hello.sh', () => assertResult(runShell([example('hello.sh'), 'you']), `Hello, You!
Earth     1
Mars      2
Neptune  16
This is the language of bash 5.2.
Fibonacci: 1 1 2 3 5 8 13 21 34 55 89 144
`));

test('mandelbrot.sh', () => assertResult(runShell([example('mandelbrot.sh'), '12', '4']),
  '   .........\n  ...,:@@@+,\n  @@@@@@@@@,\n  ...,:@@@+,\n'));

test('largest-files.sh', () => {
  const script = 'seq 3 >a; seq 12 >"b c"; seq 1 >d; bash "$0" -n 2 .';
  assertResult(runShell(['-c', script, example('largest-files.sh')]), '     12 ./b c\n      3 ./a\n');
});

test('common-words.sh', () => {
  const result = runShell([example('common-words.sh'), '2', '-'], { input: 'Shell, shell and pipes; the shell pipes words\n' });
  assertResult(result, 'shell: 3\npipes: 2\n');
});

test.run();
