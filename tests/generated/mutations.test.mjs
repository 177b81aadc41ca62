// Damaged scripts, patterns and expressions give a result or an error, and the shell lives on.
// A debug build, which checks every index, finds the most: node build.mjs --debug
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { executable } from '../support/scripts.mjs';
import { Grammar, KINDS, PRELUDE } from './grammar.mjs';
import { Dice, mutate, quote, runCases, seeds } from './support.mjs';

const CASES = 400;
const DEBRIS = [...'\'"`\\$(){}[]<>|;#!*?+-=:,~@%^/ \n\té0', '[[ ', ' ]]', ..."${ $( $(( )) << $' [: :] .. =( [@] []".split(' ')];

const anyScript = (grammar) => grammar.pick(...Object.values(KINDS).map((generate) => () => generate(grammar)));

/** Damage could make a loop with a condition endless. */
function finiteScript(grammar) {
  const text = anyScript(grammar);
  return /for \(\(|while /.test(text) ? finiteScript(grammar) : text;
}

const damaged = (grammar, text) => quote(mutate(grammar.dice, text, DEBRIS));

const MUTANTS = {
  'scripts that are only parsed': (grammar) => `set -n\n${mutate(grammar.dice, anyScript(grammar), DEBRIS)}`,
  // A restricted shell writes no files and runs nothing by its path.
  'scripts that are run': (grammar) => `FUNCNEST=8; set -r\n${mutate(grammar.dice, finiteScript(grammar), DEBRIS)}`,
  patterns: (grammar) => `v=${damaged(grammar, grammar.pattern())}; [[ $t == $v ]]; [[ $t =~ $v ]]
    p $v \${t##$v} \${t%$v} \${w//$v/$v} \${w^^$v}`,
  expressions: (grammar) => `set -r; v=${damaged(grammar, grammar.arithmetic())}; let "$v"; [[ $v -eq 1 ]]; p \${a[$v]} \${s:v}`,
  'text that is expanded when it runs': (grammar) => `set -r; v=${damaged(grammar, grammar.word())}; p "\${v@P}" "\${v@E}"; declare -a "x=($v)"`,
  names: (grammar) => `set -r; v=${damaged(grammar, grammar.pick(grammar.scalar(), grammar.list()))}
    test -v "$v"; read "$v" <<< 1; declare "$v=2"; declare -n y=$v; p "$y" \${y[0]} \${y@A}; (y+=1); unset "$v"; p "\${!v}" \${!v@a} \${!v:=1}`,
};

for (const [kind, generate] of Object.entries(MUTANTS)) {
  test(kind, () => {
    for (const seed of seeds) {
      const grammar = new Grammar(new Dice(seed));
      const cases = Array.from({ length: CASES }, () => generate(grammar));
      const outputs = runCases(executable, PRELUDE, cases);
      const fatal = outputs.findIndex((output) => !/\[\d+\]$/.test(output) || /internal error/.test(output));
      assert.is(fatal, -1, `seed ${seed}: ${cases[fatal]}\n${outputs[fatal]}`);
      assert.is(outputs.length, CASES);
    }
  });
}

test.run();
