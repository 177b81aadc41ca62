// Random statements in the styles of everyday scripts. Each group runs several times while its variables change their kind,
// which is what a shortcut for the common case can get wrong.

const IS_ASSOCIATIVE = 'is_associative() { local -; set +u; local -n named=$1; [[ ${named@a} == *A* ]]; }';

export class Statements {
  constructor(dice) {
    this.dice = dice;
    this.pick = dice.pick.bind(dice);
    this.several = dice.several.bind(dice);
  }

  name() {
    return this.pick('x', 'x', 'y');
  }

  /** Gives `name` a kind and perhaps a value. `k` is only ever the target of a reference. */
  setting(name, declare = 'declare') {
    const number = () => this.pick('0', '1', '2', '-1', '7', '010', '9223372036854775807');
    const target = () => this.pick('k=4', 'k=aB', 'k=(1 2 3)', 'declare -i k=2', 'declare -A k=([1]=5)', 'unset k');
    return this.pick(
      () => `${declare} ${name}=${number()}`,
      () => `${declare} ${name}; ((${name} = ${number()}))`,
      () => `${declare} ${name}=${this.pick("''", 'n', 'aBé', "'n + 1'", "' 2 '")}`,
      () => `${declare} ${this.pick('', '-a', '-A', '-i')} ${name}`,
      () => `${declare} ${this.pick('-i', '-x', '-u', '-l', '-ix')} ${name}=${number()}`,
      () => `${declare} ${this.pick('-a', '-a', '-ai', '-au')} ${name}=(${this.pick('', '1', '3 1 2', '[2]=5 [9]=6', "n '' 4")})`,
      () => `${declare} ${this.pick('-A', '-Ai')} ${name}=(${this.pick('', '[0]=1', '[1]=2 [n]=3')})`,
      () => `unset k; ${target()}; ${declare} -n ${name}=k`,
    );
  }

  subscript() {
    return this.pick('0', '1', '2', 'n', '$n', 'i', '$i', 'i+1', 'i % 2', 'j++', '"$i"', '$1', '${#s}');
  }

  place() {
    return this.pick(() => this.name(), () => `${this.name()}[${this.subscript()}]`);
  }

  expression() {
    const place = () => this.place().replaceAll('"', '');
    const operand = () => this.pick('1', '2', 'i', '$i', 'n', '$#', '$1', place, place, () => `\${${place()}:-0}`,
      () => `\${#${this.name()}[@]}`);
    return this.pick(
      operand,
      () => `${operand()} ${this.pick('+', '-', '*', '<', '>=', '==', '!=', '&', '&&', '||')} ${operand()}`,
      () => `${operand()} ${this.pick('/', '%', '<<')} ${this.pick('2', 'n')}`,
      () => `${place()} ${this.pick('=', '+=', '-=', '*=')} ${operand()}`,
      () => this.pick(`${place()}++`, `--${place()}`),
    );
  }

  expansion() {
    const operator = () => this.pick('', '', '', ': -1', ...':-d +s #? %%[0-9]* //1/_ /#/- ^^ , :1 :i:1 :0:n @Q'.split(' '));
    return this.pick(
      () => `$${this.pick(this.name(), this.name(), 'i', '1', '2', '#', '?')}`,
      () => `\${${this.place()}${operator()}}`,
      () => `\${${this.pick('1', '2', '!v')}${operator()}}`,
      () => `\${#${this.pick(this.name(), `${this.name()}[@]`, '1')}}`,
      () => `\${${this.pick(`${this.name()}[*]`, `!${this.name()}[*]`, '*', '*:2')}}`,
      () => `$((${this.expression()}))`,
    );
  }

  value() {
    const expansion = () => this.expansion();
    return this.pick('1', '05', 'n', "''", expansion, expansion, () => `"${expansion()}"`,
      () => `"${expansion()}${this.pick('', '+', '1')}${expansion()}"`);
  }

  values() {
    const list = () => this.pick('"$@"', '"${@:2}"', `"\${${this.name()}[@]${this.pick('', '', ':1:2', '/1/2')}}"`,
      `"\${!${this.name()}[@]}"`);
    return this.several(0, 3, () => this.pick(() => this.value(), () => this.value(), list), ' ');
  }

  /** Bash fills an associative array while it expands the list, which is not what is being compared. */
  arrayAssignment(name) {
    return `is_associative ${name} || ${name}${this.pick('=', '+=', '+=')}(${this.values()})`;
  }

  change() {
    const quotedPlace = () => `'${this.place()}'`;
    const read = () => `${this.pick('', 'IFS=1 ', 'IFS= ')}read ${this.pick('', '-r', '-n1', '-d 2')}`;
    const options = () => this.pick('-cb1', '-c -b', '-z -c', '-b 2 -- -c');
    const format = () => this.pick('%s', '%d', '%03d', '%-3s', '%x', '%q', '%.1s', '%s%s');
    return this.pick(
      () => `${this.place()}${this.pick('=', '+=')}${this.value()}`,
      () => `${this.name()}${this.pick('=', '+=')}${this.value()}`,
      () => this.arrayAssignment(this.name()),
      () => `((${this.expression()}))`,
      () => `unset ${this.pick(quotedPlace, quotedPlace, () => `'${this.name()}[-1]'`)}`,
      () => `printf -v ${quotedPlace()} ${format()} ${this.value()}`,
      () => `${read()} ${this.pick(quotedPlace, 'x y', '-a x')} <<< ${this.value()}`,
      () => `mapfile ${this.pick('-t', '-t -O 1', '-t -n 1', '-t -d 1')} ${this.name()} <<< ${this.value()}`,
      () => `eval ${this.pick('"$v=\\$i"', '"$v+=$i"', '"y=\\${$v:-0}"', '"(($v += $i))"', '"$v[$i]=\\$1"', '"local $v=$i"')}`,
      () => this.pick(`set -- ${this.values()}`, 'shift', 'shift 2', 'shift $((i - 1))'),
      () => `local ${this.pick('', '', '', '-i', '-x', '-a')} ${this.name()}${this.pick('', () => `=${this.value()}`)}`,
      () => `getopts ${this.pick('cb:', ':cb:')} ${this.name()} ${options()}; p $OPTIND "\${OPTARG-u}"`,
    );
  }

  test() {
    const value = () => this.value();
    const order = () => this.pick('-eq', '-ne', '-lt', '-ge');
    return this.pick(
      () => `((${this.expression()}))`,
      () => `[[ ${this.pick('', '-z', '-n', '!')} ${value()} ]]`,
      () => `[[ ${value()} ${this.pick('==', '!=', '<', order)} ${value()} ]]`,
      () => `[[ -v ${this.place()} ]]`,
      () => `[ ${value()} ${this.pick('=', '!=', order, order)} ${value()} ]`,
      () => `[ ${this.pick('', '-z', '-n', '!')} ${value()} ]`,
    );
  }

  statement(depth = 1) {
    const inner = () => this.statement(depth - 1);
    const pattern = () => this.pick('1', '[0-9]', '-*', "''", '?*', '*1*', '$i', '"$y"', '0|2', '*[!0-9]*');
    if (depth === 0 || this.dice.below(3)) return this.pick(() => this.change(), () => this.change(), () => `p ${this.values()}`);
    return this.pick(
      () => `${this.test()}; echo $?`,
      () => `if ${this.test()}; then ${inner()}; fi`,
      () => `case ${this.value()} in ${pattern()}) echo one ${this.pick(';;', ';&', ';;&')} ${pattern()}) ${inner()};; esac`,
      () => `for ${this.name()} in ${this.values()}; do ${inner()}; ((++turns % 3)) || break; done`,
      () => `for ((l = 0, ${this.name()} = 0; l < 2; l++, ${this.name()}++)); do ${inner()}; done`,
      () => `( ${inner()}; declare -p x y )`,
      () => `${this.name()}=$(${inner()}; echo 3)`,
      () => `inner() { ${this.setting(this.name(), 'local')}; ${inner()}; declare -p x y; }; inner ${this.values()}`,
    );
  }

  /** The same statements, run on variables of several kinds. */
  program() {
    const body = this.several(1, 3, () => this.statement(), '; ');
    const round = () => {
      const declare = this.pick('local', 'declare -g');
      const locks = declare === 'local' && this.dice.below(6) === 0;
      const settings = `${this.setting('x', declare)}; ${this.setting('y', declare)}${locks ? '; [[ -R x || ! -v x ]] || readonly x' : ''}`;
      const steps = 'for i in 1 2; do step "$i" 2; echo $?; done; declare -p x y k';
      return `round() { ${settings}; ${steps}; }; ${this.pick('round', '(round)')}; unset -n x y; unset x y`;
    };
    const option = this.pick('', '', '', '', '', 'set -u; ', 'set -e; ', 'IFS=1; ');
    return `${IS_ASSOCIATIVE}; step() { ${body}; }; v=${this.name()} j=0 k=0 turns=0; ${option}${this.several(1, 2, round, '; ')}`;
  }

  /** A function with here-documents and aliases, which is printed and run. */
  definition() {
    const text = () => this.several(0, 2, () => `${this.pick('a $s', '\t\\$n', '$(echo "b")', "'${a[1]}'", 'c\\\nd', '', ' END')}\n`);
    const reader = () => this.pick('show', 'show >&1', '{ show; }', '(show)', 'while read -r v; do p "$v"; done');
    const opener = () => this.pick('<<END', '<<-END', "<<'END'", '0<<\\END');
    const document = () => `${reader()} ${opener()}${this.pick('', '', ' | show', ' && say x')}\n${text()}END`;
    const simple = () => this.pick('say x', 'say word', 'v=1 say "$v"', '\\say 2>&-', 'twice y', 'p $(say word)', document,
      () => this.change());
    const compound = () => this.pick(
      () => `if true; then ${simple()}\nelse ${simple()}\nfi`,
      () => `for i in 1; do ${simple()}\ndone`,
      () => `case a in a) ${simple()}\n;; esac`,
      () => `{ ${simple()}\n} 2>&1`,
      () => `( ${simple()}\n)`,
    );
    return `shopt -s expand_aliases; alias say='echo ' word='a "b"' twice='say 1; say'; show() { mapfile; p "\${MAPFILE[@]}"; }; v=x i=1
      f() { ${this.several(1, 3, () => this.pick(simple, compound), '\n')}\n}\ndeclare -f f; f 1 2`;
  }
}
