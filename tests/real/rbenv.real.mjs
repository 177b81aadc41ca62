import { test } from 'uvu';
import { assertSameAsBash } from './comparison.mjs';
import { fixture } from './programs.mjs';

test('rbenv switches, finds and runs Rubies', () => assertSameAsBash('bash "$1"', {
  args: [fixture('rbenv.sh')], shows: [/^\* 3\.1\.4 /m, /^ruby 3\.3\.0: -v$/m, /^rbenv\(\) \{/m],
}));

test.run();
