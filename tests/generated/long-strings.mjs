// Random operations on strings whose lengths lie around those at which the shell changes its ways: a block of sixteen
// bytes, a slice that shares its bytes, a string that is appended to in place.

const EDGES = [8, 16, 16, 32, 48, 64, 64, 128, 256, 512];
const MARKS = [...' /:,Z_0*&é\t', '\\', '\n'];

/** Letters with a few marks among them, most often at the very ends. */
function text(dice) {
  const length = dice.pick(...EDGES) - 2 + dice.below(5);
  const characters = Array.from({ length }, (_, at) => 'abcde'[at % 5]);
  for (let marks = dice.below(4); marks > 0; marks--) {
    characters[dice.pick(0, length - 1, 15 % length, 16 % length, dice.below(length), dice.below(length))] = dice.pick(...MARKS);
  }
  return `'${characters.join('')}'`;
}

function step(dice) {
  const name = () => dice.pick('x', 'y');
  const offset = () => dice.pick(1, 2, 15, 16, 17, 63, 64, dice.below(130));
  const mark = () => dice.pick('/', ':', ',', 'Z', "' '", 'é', 'e', 'ab', '\\*');
  const operator = () => dice.pick(
    '', '^^', ',,', '@Q', `:${offset()}`, `:${offset()}:${offset()}`, `: -${offset()}`,
    `${dice.pick('#', '##')}${dice.pick('*', '')}${mark()}`, `${dice.pick('%', '%%')}${mark()}${dice.pick('*', '')}`,
    `${dice.pick('#', '%')}"\${y:${dice.pick(`0:${offset()}`, ` -${offset()}`)}}"`,
    `/${dice.pick('', '/')}${dice.pick(':', 'Z', 'a', '[,:]', 'ab', 'é')}/${dice.pick('', '-', 'é', '--')}`,
  );
  const value = () => `\${${name()}${operator()}}`;
  const pattern = () => dice.pick('"$v"', '"$v"*', '*"$v"', `*${mark()}*`);
  return dice.pick(
    `${name()}${dice.pick('=', '+=')}${value()}`,
    `${name()}=${value()}${dice.pick('', '-', 'é')}${value()}`,
    `${name()}+=${mark()}`,
    `p ${value()}${dice.pick('', '.', '$n')} \${#${name()}}`,
    `v=${value()}; [[ $x ${dice.pick('==', '<')} ${pattern()} ]]; echo $?`,
    `v=${value()}; case $y in ${pattern()}) echo matches; esac`,
    `printf -v ${name()} ${dice.pick('%q', `%${offset()}s`, `%-${offset()}s.`, '%s:%s')} "${value()}"`,
    `IFS=${dice.pick(':', "' ,'", '/')} read ${dice.pick('', '-r')} x y <<< "${value()}."`,
    `A[k${value()}]=1; p "\${A[k$x]}" \${#A[@]}`,
    `declare "v${value()}=1" 2>&-; echo $?`,
  );
}

export function longStrings(dice) {
  return `set -f; x=${text(dice)} y=${dice.pick('$x', text(dice))}; ${dice.several(1, 5, () => step(dice), '; ')}; p "$x" "$y"`;
}
