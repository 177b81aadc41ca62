// The extras on a mounted store. Each script gets a new shell, which has fetched nothing yet.
import { test } from 'uvu';
import { commands as git } from 'wabash/extras/git';
import { commands as node } from 'wabash/extras/node';
import { commands as sqlite } from 'wabash/extras/sqlite';
import { commands as yq } from 'wabash/extras/yq';
import { MapStore, shellOver } from '../library/map-store.mjs';
import { expect } from '../library/support.mjs';
import { ENVIRONMENT } from './support.mjs';

const FILES = { 'app/src/a.txt': 'a\n', 'app/src/lib/six.js': 'module.exports = 6;\n', 'app/deep/c.yaml': 'n: 1\n' };

const SESSIONS = {
  git: [
    ['git init -q app; git -C app/src add ..; git -C app commit -qm first', ''],
    ['cd app; echo b >>src/a.txt; git mv deep moved; git status -s', 'R  deep/c.yaml -> moved/c.yaml\n M src/a.txt\n'],
    ['cd app/src; git commit -qam second; git checkout -q HEAD^; git log --format=%s; ls ..', 'first\ndeep\nsrc\n'],
  ],
  node: [
    [`node -p 'require("./app/src/lib/six") * 7'`, '42\n'],
    [`node -p 'fs.renameSync("app/src", "b"); fs.statSync("app/deep/c.yaml").size + fs.readFileSync("b/a.txt", "utf8")'`, '5a\n\n'],
  ],
  sqlite: [
    ['sqlite3 app/deep/db "create table t(n); insert into t values (1)"', ''],
    ['sqlite3 app/deep/db "insert into t values (2)" ".backup app/src/lib/copy"', ''],
    ['sqlite3 app/src/lib/copy "select sum(n) from t"', '3\n'],
  ],
  yq: [
    ['yq -i ".n = 2" app/deep/c.yaml', ''],
    ['yq app/deep/c.yaml', 'n: 2\n'],
  ],
};

for (const [name, calls] of Object.entries(SESSIONS)) {
  test(name, async () => {
    for (const tellsSizes of [true, false]) {
      const store = new MapStore(FILES, { tellsSizes });
      for (const [script, expected] of calls) {
        const shell = await shellOver(store, 'rw', { commands: [...git, ...node, ...sqlite, ...yq], env: ENVIRONMENT });
        await expect(shell.exec(script), expected);
      }
    }
  });
}

test.run();
