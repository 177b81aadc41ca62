// The sandbox holds: docs/security.md.
import fs from 'node:fs';
import v8 from 'node:v8';
import vm from 'node:vm';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { defineCommand, Shell } from 'wabash';
import { withFolder } from '../support/folders.ts';
import { expect, rejection } from './support.mjs';

/** `shared` is for mounting; `private` lies beside it, and links lead there. */
function withFolders(use) {
  return withFolder({}, async (top) => {
    for (const name of ['shared', 'private']) {
      fs.mkdirSync(`${top}/${name}`);
      fs.writeFileSync(`${top}/${name}/file`, `${name}\n`);
    }
    fs.symlinkSync(`${top}/private`, `${top}/shared/absolute`);
    fs.symlinkSync('../private', `${top}/shared/relative`);
    await use(top);
    assert.equal([fs.readdirSync(top), fs.readdirSync(`${top}/private`)], [['private', 'shared'], ['file']]);
    assert.is(fs.readFileSync(`${top}/private/file`, 'utf8'), 'private\n');
  });
}

for (const [mode, seen, stored] of [[undefined, 'shared\n', 'shared\n'], ['rw', 'new\n', 'new\n'], ['overlay', 'new\n', 'shared\n']]) {
  test(`nothing leaves a mount that is ${mode ?? 'read-only by default'}`, () => withFolders(async (top) => {
    const mounts = [{ path: '/mnt', source: `${top}/shared`, mode }];
    const shell = await Shell.create({ mounts, cwd: '/mnt' });
    const { stdout } = await shell.exec(`ln -s ../private made; ln -s "$1" /tmp/made
      for folder in absolute relative made /tmp/made ../private ../../private "$1"; do
        cat $folder/file; echo $folder/f* | grep -v '[*]'; echo x >$folder/new; cp file $folder/; tar -cf - file | tar -xf - -C $folder
        chmod 0 $folder/file; mv $folder/file taken; ln $folder/file linked; rm $folder/file
      done
      grep -Rs private .; echo new >file; cat file`, { args: [`${top}/private`] });
    assert.equal([stdout, fs.readFileSync(`${top}/shared/file`, 'utf8')], [seen, stored]);
    assert.match(await rejection(shell.fs.readFile('relative/file')), 'ENOENT');
    await expect((await Shell.restore(await shell.snapshot(), { mounts })).exec('cat file'), seen);
  }));
}

test('a snapshot neither brings a mount back nor writes to one', () => withFolders(async (top) => {
  const mounts = [{ path: '/mnt', source: `${top}/private`, mode: 'rw' }];
  await expect((await Shell.restore(await (await Shell.create({ mounts })).snapshot())).exec('cat /mnt/file 2>&-'), { exitCode: 1 });
  const shell = await Shell.restore(await (await Shell.create({ files: { '/mnt/file': 'x', '/mnt/new': 'x' } })).snapshot(), { mounts });
  await expect(shell.exec('ls /mnt'), 'file\n');
}));

test('no variable or file of the host shows', async () => {
  process.env.OF_THE_HOST = 'marker';
  const shell = await Shell.create();
  await expect(shell.exec('env | cut -d= -f1 | sort | xargs; set | grep -c marker; echo /*'),
    'HOME LANG PATH PWD SHLVL USER _\n0\n/bin /dev /etc /home /tmp /usr\n');
});

test('only the allowed origins are asked, redirects included', async () => {
  const asked = [];
  async function fetch(url) {
    asked.push(url);
    return url.endsWith('/away') ? Response.redirect('https://other.test/', 302) : new Response('body\n');
  }
  const script = 'for url in https://allowed.test/{,away} http://allowed.test https://allowed.test:8443 https://allowed.test@other.test; do '
    + 'curl -sL $url 2>&- || echo refused; done';
  const open = await Shell.create({ network: { allowedOrigins: ['https://allowed.test'], fetch } });
  await expect(open.exec(script), `body\n${'refused\n'.repeat(4)}`);
  await expect((await Shell.create({ network: { allowedOrigins: [], fetch } })).exec(script), 'refused\n'.repeat(5));
  assert.equal(asked, ['https://allowed.test/', 'https://allowed.test/away']);
});

test("JavaScript's own names are plain data", async () => {
  const echoVariable = defineCommand('__proto__', ([name], { env, stdout }) => stdout.write(`${env[name]}\n`));
  const shell = await Shell.create({ commands: [echoVariable], env: { ['__proto__']: 'given' }, files: { ['__proto__']: 'file' } });
  await expect(shell.exec('__proto__ __proto__; cat __proto__'), 'given\nfile');
  for (const name of ['__proto__', 'constructor', 'toString', 'hasOwnProperty']) {
    const copy = await Shell.restore(await shell.snapshot());
    await expect(copy.exec(`declare -A m=([${name}]=a); ${name}=b; ${name}() { echo c; }; echo d >${name}
      { command ${name} x; enable ${name}; help ${name}; sort --${name}; kill -l ${name}; compgen -A ${name}; complete -o ${name} x; } &>/dev/null
      echo \${m[${name}]} $${name} $(${name}) $(<${name}) $(awk 'BEGIN { ${name}["${name}"] = "e"; for (k in ${name}) print ${name}[k] }')
      jq -nc '{} | .["${name}"].x = 1'`), `a b c d e\n{"${name}":{"x":1}}\n`);
  }
  assert.equal([Object.keys(Object.prototype), {}.x], [[], undefined]);
});

test('shells that take turns in an instance keep all that they have', async () => {
  const shells = await Promise.all(Array.from({ length: 20 }, () => Shell.create()));
  for (let round = 1; round <= 4; round++) {
    for (const [index, shell] of shells.entries()) {
      const script = `for ((i = 0; i < ${index} ** 3; i++)); do a[i]+=$(echo ${index % 10}); done; x+=${index}; sed -n 's/\\(x\\)/\\1/p' <<<x$x`;
      const digits = `${index % 10}`.repeat(index > 0 ? round : 0);
      await expect(shell.exec(`${script}; echo \${a[*]: -1}`), `x${`${index}`.repeat(round)}\n${digits}\n`);
    }
  }
});

test('a thousand shells share nothing, and give their memory back', async () => {
  v8.setFlagsFromString('--expose-gc');
  const collect = vm.runInNewContext('gc');
  async function heldBytes() {
    for (let round = 0; round < 3; round++) await new Promise((resolve) => setTimeout(resolve, 10)).then(collect);
    return process.memoryUsage().external + process.memoryUsage().heapUsed;
  }
  async function crowd() {
    const shells = await Promise.all(Array.from({ length: 1000 }, () => Shell.create()));
    const script = 'echo "${x-}"$(type -t f; alias; ls /tmp); x=$1; f() { :; }; alias a=b; echo >/tmp/$1';
    for (const result of await Promise.all(shells.map((shell, index) => shell.exec(script, { args: [`${index}`] })))) await expect(result, '\n');
    const peak = await heldBytes();
    for (const [index, shell] of shells.entries()) await expect(shell.exec('echo $x /tmp/*'), `${index} /tmp/${index}\n`);
    return peak;
  }
  const before = await heldBytes();
  const peak = await crowd();
  assert.ok((await heldBytes()) - before < (peak - before) / 10);
});

test.run();
