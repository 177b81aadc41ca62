import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';
import { expect, rejection, textOf } from './support.mjs';

const shell = await Shell.create({ files: { file: '' } });

for (const value of ['', 'a  b', '*', '~', '{a,b}', '$(echo no)`echo no`$HOME', `'; echo no; '"; echo no; "\\`, '\nE\né)', '-n']) {
  test(`${JSON.stringify(value)} is one word wherever it stands`, async () => {
    const result = shell.exec`printf '[%s]' ${value} "a ${value}" 'b ${value}' $'c\t${value}' "$(printf %s. '${value}')" # it's ${value}
x=${value}; [[ $x == ${value} ]] && case $x in ${value}) cat <<E
it's "${value}"
E
esac; printf '[%s]' '${value}'`;
    await expect(result, `[${value}][a ${value}][b ${value}][c\t${value}][${value}.]it's "${value}"\n[${value}]`);
  });
}

test('arrays are several words, and numbers are spelt', async () => {
  await expect(shell.exec`printf '[%s]' ${['a b', 1]} ${[]} ${2n} $(( (${3}) * ${'-2'} )) $( (echo ${'x'}) )`, '[a b][1][2][-6][x]');
  assert.is(await textOf(shell.spawn`echo ${'job'}`.stdout), 'job\n');
});

test('backslashes reach the shell', () => expect(shell.exec`x=ab; echo \${x} \`echo c\` | sed 's/\(a\)/\1\1/'`, 'aab c\n'));

test('a value is no keyword, assignment or operator, and is not exported', async () => {
  await expect(shell.exec`{ ${'x=1'} || ${'if'}; } 2>/dev/null; echo ${'>'} f; env | grep -c ${'valu[e]'}`, { stdout: '> f\n0\n', exitCode: 1 });
});

test('no earlier call can put its own word in the place of a value', async () => {
  const other = await Shell.create();
  await other.exec('readonly __value0=planted; declare -n __value1=HOME; declare -i __value2');
  await expect(other.exec`echo ${'a'} ${'b'} ${'c'}`, 'a b c\n');
});

test('a value in any kind of arithmetic must be an integer', async () => {
  const code = 'a[$(echo no)]';
  for (const attempt of [
    shell.exec`echo $[${code}]`, shell.exec`echo "\${a[${code}]}"`, shell.exec`echo \${x:1:${code}}`, shell.exec`a[${code}]=1`,
    shell.exec`a=([${code}]=1)`, shell.exec`cat <<E
$(( 1 +
${code} ))
E`, shell.exec`cat <<E
"\${a[${code}]}
E`,
  ].map(rejection)) assert.match(await attempt, /^TypeError: a value in arithmetic/);
  await expect(shell.exec`a=(x yz); echo \${a[${1}]:${1}} \${u:-${code}} [${code}]`, `z ${code} [${code}]\n`);
});

test('what could not be kept a word is refused', async () => {
  for (const attempt of [
    shell.exec`echo ${undefined}`, shell.exec`echo ${{}}`, shell.exec`echo ${'\0'}`, shell.exec`echo "$(( 1 + ${'a[$(echo no)]'} ))"`,
    shell.exec`(( ${'x'} ))`, shell.exec`cat <<${'E'}`, shell.exec`cat <<'E'
${'x'}
E`,
  ].map(rejection)) assert.match(await attempt, /^TypeError: a value/);
});

test.run();
