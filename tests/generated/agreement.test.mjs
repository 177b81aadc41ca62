// Generated scripts give the output, messages and status that they give in bash 5.2.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { executable } from '../support/scripts.mjs';
import { Grammar, KINDS, PRELUDE } from './grammar.mjs';
import { BASH, Dice, hasBash, runCases, seeds } from './support.mjs';

const CASES = 200;

if (!hasBash) console.log(`Skipped: ${BASH} is not bash 5.2.`);

for (const [kind, generate] of Object.entries(KINDS)) {
  (hasBash ? test : test.skip)(kind, () => {
    const differences = seeds.flatMap((seed) => {
      const grammar = new Grammar(new Dice(seed));
      const cases = Array.from({ length: CASES }, () => generate(grammar));
      const [expected, actual] = [BASH, executable].map((shell) => runCases(shell, PRELUDE, cases));
      return cases.map((script, i) => ({ seed, script, bash: expected[i], wabash: actual[i] })).filter(({ bash, wabash }) => bash !== wabash);
    });
    assert.equal(differences.sort((first, second) => first.script.length - second.script.length).slice(0, 5), []);
  });
}

test.run();
