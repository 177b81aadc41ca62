import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { executable, inTemporaryFolder, onReference, runShell } from '../support/scripts.mjs';

const LISTER = 'process.on("exit", () => require("fs").writeFileSync(__dirname + "/loaded", Object.keys(require.cache).join("\\n")));';

function loadsEditor(script) {
  return inTemporaryFolder((folder) => {
    fs.writeFileSync(`${folder}/lister.cjs`, LISTER);
    assert.is(runShell(['-c', script], { env: { NODE_OPTIONS: `--require ${folder}/lister.cjs`, HISTFILESIZE: '5', HISTFILE: 'h' } }).status, 0);
    return fs.readFileSync(`${folder}/loaded`, 'utf8').includes('interactive.cjs');
  });
}

if (!onReference) {
  test('a script loads neither the editor nor the history until it asks for them', () => {
    assert.not.ok(fs.readFileSync(executable, 'latin1').includes('backward-kill-word'));
    assert.not.ok(loadsEditor('HISTSIZE=9 PS1="\\!"; echo "${PS1@P}" $HISTCMD | cat; read -e x <<< y'));
    assert.ok(loadsEditor('history'));
  });
}

test.run();
