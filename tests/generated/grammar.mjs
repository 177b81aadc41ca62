// Random scripts of builtins. They stay clear of the faults of bash that docs/compatibility.md lists.
import { SHOW_FIELDS } from '../support/fields.mjs';
import { longStrings } from './long-strings.mjs';
import { Statements } from './statements.mjs';

/** What every case can count on. */
export const PRELUDE = `
${SHOW_FIELDS}
: > a; : > ab; : > 'b c'; : > .h; : > B
s='a b' e= t=' a:b  c: ' g='a*' q="'\\"\\\\x" w=éaÉb n=3 m=-2 z='n+1' r=s ra='a[1]' rl='a[@]'
a=(a 'b c' '' 'd:e') h=([2]=x [5]='y z') o=()
declare -A A=([k]=v ['a b']='c d' [1]=2)
set -- 1 'b c' '' :x
shopt -s extglob`;

export class Grammar {
  constructor(dice) {
    this.dice = dice;
    this.trimsLists = true;
    this.pick = dice.pick.bind(dice);
    this.several = dice.several.bind(dice);
  }

  scalar() {
    return this.pick(...'s e u t g q w n 1 2 3 9 a a[1] a[-1] h[n] h[n+2] A[k] A[$s] !r !ra'.split(' '));
  }

  list() {
    return this.pick('@', '*', 'a[@]', 'a[*]', 'h[@]', 'o[@]', 'o[*]', 'A[@]', 'u[@]', '!rl');
  }

  pattern(depth = 2) {
    const group = () => `${this.pick('@', '?', '+', '*')}(${this.several(1, 2, () => this.pattern(depth - 1), '|')})`;
    const plain = () => this.pick(...'abc:é**?', '[ab]', '[!a]', '[a-c]', '[[:upper:]]', '\\*', '"*"', "' '", '$g', '"$g"');
    return this.several(1, 3, () => (depth > 0 && this.dice.below(6) === 0 ? group() : plain()));
  }

  expansion(depth, hasLists) {
    const name = () => (hasLists && this.dice.below(3) === 0 ? this.list() : this.scalar());
    const replacement = () => this.pick('', '/', '/x', '/[&]', '/\\&', '/"&"', '/$s', '/" "');
    const operand = () => (depth > 0 ? this.word(depth - 1, false) : this.pick('', 'x', 'x y'));
    return this.pick(
      () => `$${this.pick('s', 'e', 'u', 't', 'g', 'q', '2', '3', '#', ...(hasLists ? ['@', '*'] : []))}`,
      () => `\${${name()}}`,
      () => `\${#${name().replace('!', '')}}`,
      () => `\${${name()}${this.pick('-', ':-', '+', ':+')}${operand()}}`,
      () => `\${${this.pick('u', 'e', 's', 'h[0]')}${this.pick('=', ':=')}${operand()}}`,
      () => `\${${this.trimsLists ? name() : this.scalar()}${this.pick('#', '##', '%', '%%')}${this.pattern()}}`,
      () => `\${${name()}${this.pick('/', '//', '/#', '/%')}${this.pattern(0)}${replacement()}}`,
      () => `\${${name()}:${this.pick('1', '2', ' -1', 'n', '(m)', '9')}${this.pick('', ':1', ':n', ':2')}}`,
      () => `\${${name()}${this.pick('^', '^^', ',,', '^^[ab]', '@Q', '@U', '@E')}}`,
      () => `$((${this.arithmetic(1)}))`,
      () => `$(printf '%s\\n' ${operand()})`,
    );
  }

  word(depth = 2, hasLists = true) {
    const expansion = () => this.expansion(depth, hasLists);
    const plain = () => this.pick('-', '.', '*', '?', '\\ ', '\\*', "''", "'a b'", "$'\\t'");
    const quoted = () => `"${this.several(0, 2, () => this.pick(' ', '-', '*', '\\$', '\\\\', expansion, expansion))}"`;
    return this.several(1, 3, () => this.pick(plain, quoted, expansion));
  }

  arithmetic(depth = 3) {
    const target = () => this.pick('n', 'm', 'v', 'h[0]', 'h[n&1]', 'A[1]');
    const constant = () => this.pick('0', '1', '2', '7', '010', '0x1f', '3#12', '9223372036854775807');
    if (depth === 0) return this.pick(constant, constant, constant, constant, 'z', '$n', '$m', '$z', '${#s}', 'e', target, target);
    const inner = () => this.arithmetic(this.dice.below(depth));
    const binary = () => [inner(), this.pick(...'+ - * / % << >> < <= > >= == != & ^ | && || ,'.split(' ')), inner()].join(this.pick('', ' '));
    return this.pick(
      binary, binary, binary,
      () => `( ${inner()} )`,
      () => `${this.pick('-', '+', '!', '~')} ${inner()}`,
      () => `${inner()} ? ${inner()} : ${inner()}`,
      () => `(${inner()}) ** ${this.dice.below(5)}`,
      () => `(${target()} ${this.pick('=', '+=', '-=', '*=', '|=', '<<=')} ${inner()})`,
      () => this.pick(`(${target()}++)`, `(--${target()})`),
    );
  }

  condition(depth = 2) {
    const word = () => this.word(0, false);
    const inner = () => this.condition(depth - 1);
    if (depth > 0 && this.dice.below(2)) {
      return this.pick(() => `${inner()} && ${inner()}`, () => `${inner()} || ${inner()}`, () => `! ( ${inner()} )`);
    }
    return this.pick(
      () => `${this.pick('-n', '-z', '-e', '-f')} ${word()}`,
      () => `-v ${this.pick('s', 'u', 'o', 'h[2]', 'h[n]', 'A[k]', 'A[$s]', 'a[@]', '4', '5')}`,
      () => `"\${${this.scalar()}}" ${this.pick('==', '!=')} ${this.pattern()}`,
      () => `${word()} ${this.pick('<', '>', '=')} ${word()}`,
      () => `${this.pick('n', '$m', 'z', 'h[0]')} ${this.pick('-eq', '-lt', '-ge')} ${this.pick('4', 'n', '0')}`,
      () => `$t =~ ${this.pick('a', '(b) +', '^.a', '"."', '[a-c]:', '$g', '(x|c)(:)').replace(' ', '\\ ')}`,
    );
  }

  /** A change to the variables x and y, or a look at them. */
  variableCommand() {
    const name = () => this.pick('x', 'x', 'y');
    const value = () => this.pick('1', 'aB', '2+3', '', '"$s"', '"$x"');
    const items = () => `(${this.several(0, 3, () => this.pick('1', '$s', '"${x[@]}"', '[3]=4', '[1]+=5'), ' ')})`;
    const assignment = () => `${name()}${this.pick('=', '=', '+=')}${this.pick(value, value, items)}`;
    return this.pick(
      assignment,
      () => `${name()}[${this.pick('0', '2', 'n')}]${this.pick('=', '+=')}${value()}`,
      () => `declare ${this.pick('', '', '-a', '-i', '-x', '-u', '-l', '+x', '+i')} ${this.pick(name, assignment)}`,
      () => `export ${this.pick('', '-n')} ${this.pick(name, () => `${name()}=${value()}`)}`,
      () => `unset ${this.pick(name, name, () => `'${name()}[0]'`)}`,
      () => this.pick(`read ${name()} <<< 6`, `printf -v ${name()} 7`, `((${name()} = 8))`, `: \${${name()}:=9}`),
      'declare -p x y',
    );
  }

  scopes(depth = 2) {
    const call = () => `f${depth}() { ${this.scopes(depth - 1)}; }; f${depth}`;
    const subshell = () => `( ${this.scopes(depth - 1)} )`;
    const step = () => (depth > 0 && this.dice.below(4) === 0 ? this.pick(call, call, subshell) : this.variableCommand());
    return `${this.several(1, 4, step, '; ')}; declare -p x y`;
  }

  redirection() {
    return this.pick(...'>out >>out <out 2>&1 >&2 3>out >&3 3>&- 3>&1 <missing >$e >$s <<<$t &>out >|out <>out'.split(' '));
  }

  command(depth = 3) {
    const inner = () => this.command(this.dice.below(depth));
    const list = () => this.several(1, 3, inner, '; ');
    const echo = () => `echo ${this.pick('$?', this.dice.below(100))}`;
    if (depth === 0) return this.pick('true', 'false', 'false', echo, echo, '((0))', '[[ $e ]]', 'v=$(false)', 'read -r v', 'p "$v"');
    return this.pick(
      () => `${inner()} ${this.pick('&&', '||')} ${inner()}`,
      () => `{ ! { ${list()}; }; }`,
      () => `{ ${list()}; } ${this.several(1, 2, () => this.redirection(), ' ')}`,
      () => `( ${list()} )`,
      () => `if ${list()}; then ${list()}; else ${list()}; fi`,
      () => `for i in 1 2; do ${list()}; ${this.pick(':', 'break', 'continue')}; done`,
      () => `case $s in ${this.pattern(0)}) ${list()} ${this.pick(';;', ';&', ';;&')} *) ${inner()};; esac`,
      () => `{ f${depth}() { ${list()}; }; f${depth}; }`,
      () => `v=$( ${list()} )`,
      () => `{ v=$({ ${list()}; } | { while read -r v; do echo "($v)"; done; }); p "$v"; }`,
    );
  }

  separators() {
    const setting = this.pick('', '', '', 'IFS=:; ', "IFS=' :'; ", 'IFS=; ', 'unset IFS; ');
    this.trimsLists = setting !== 'IFS=; ';
    return setting;
  }
}

/** How to make a case of each kind. */
export const KINDS = {
  words: (grammar) => `${grammar.separators()}p ${grammar.word(1)}`,
  strings: (grammar) => `${grammar.separators()}v=${grammar.word(1, false)}; p "$v"`,
  arithmetic: (grammar) => `echo $(( ${grammar.arithmetic()} )) $n $m $v \${h[@]} \${A[1]}`,
  pathnames: (grammar) => `${grammar.pick('', '', 'shopt -s dotglob; ', 'shopt -s nullglob; ', 'shopt -s nocaseglob; ')}p ${grammar.pattern()}`,
  conditions: (grammar) => `[[ ${grammar.condition()} ]]; p $? "\${BASH_REMATCH[@]}"`,
  variables: (grammar) => grammar.scopes(),
  'long strings': (grammar) => longStrings(grammar.dice),
  programs: (grammar) => new Statements(grammar.dice).program(),
  definitions: (grammar) => new Statements(grammar.dice).definition(),
  commands: (grammar) => `: >out; ${grammar.pick('', 'set -e; ', 'set -eo pipefail; ', 'set -C; ')}${grammar.command()}; p $? "$(<out)"`,
};
