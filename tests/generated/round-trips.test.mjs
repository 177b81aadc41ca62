// What the shell prints for reuse, it reads back unchanged.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { executable } from '../support/scripts.mjs';
import { Grammar, KINDS } from './grammar.mjs';
import { Dice, runCases, seeds } from './support.mjs';

const CASES = 200;

/** Each function prints the name of every form that does not come back. */
const CHECKS = `shopt -s extglob
check_value() {
  local value=$1 copy text list=("$1" x "$1") key=k$1
  local -A table=(["$key"]=$1)
  printf -v text %q "$value"; eval "copy=$text"; [[ $copy == "$value" ]] || echo %q
  eval "copy=\${value@Q}"; [[ $copy == "$value" ]] || echo @Q
  text=\${value@A}; value=; eval "$text"; [[ $value == "$1" ]] || echo @A
  text=$(declare -p value list table); unset value list table; eval "$text"
  [[ $value == "$1" && \${list[2]} == "$1" && \${#list[@]} == 3 && \${!table[*]} == "$key" && \${table[$key]} == "$1" ]] || echo declare
  text=\${table[@]@K}; table=(); eval "table=($text)"; [[ \${table[$key]} == "$1" ]] || echo @K
}
check_function() {
  local first=$(declare -f f)
  unset -f f; eval "$first"
  [[ $first && $(declare -f f) == "$first" ]] || declare -f f
}`;

function assertAllSilent(generate) {
  for (const seed of seeds) {
    const dice = new Dice(seed);
    const cases = Array.from({ length: CASES }, () => generate(dice));
    const outputs = runCases(executable, CHECKS, cases);
    assert.equal(cases.map((script, i) => ({ seed, script, output: outputs[i] })).filter(({ output }) => output !== '[0]').slice(0, 5), []);
  }
}

test('any bytes survive quoting', () => assertAllSilent((dice) => {
  const special = Buffer.from(' \t\n\'"\\$`!*?[]{}()~#=:&@é€');
  const byte = () => dice.pick(1 + dice.below(255), special[dice.below(special.length)], 0x61);
  return `LC_ALL=${dice.pick('C', 'C.UTF-8')}; check_value $'${dice.several(0, 8, () => `\\x${byte().toString(16).padStart(2, '0')}`)}'`;
}));

test('a printed function prints the same again', () => assertAllSilent((dice) => {
  const kinds = Object.values(KINDS);
  return `f() { ${kinds[dice.below(kinds.length)](new Grammar(dice))}; }; check_function`;
}));

test.run();
