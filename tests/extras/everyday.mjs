// One ordinary and one endless use of each extra. It needs only the library, so that it runs on every platform.
import { Shell } from 'wabash';
import { commands as git } from 'wabash/extras/git';
import { commands as node } from 'wabash/extras/node';
import { commands as sqlite } from 'wabash/extras/sqlite';
import { commands as yq } from 'wabash/extras/yq';

export const commands = [...git, ...node, ...sqlite, ...yq];

const USES = [
  [`git init -q; echo 'a: 1 # one' >c.yaml; git add c.yaml; git -c user.name=A -c user.email=a@b commit -qm One; git log --format=%s`, 'One\n'],
  [`yq -i '.a += 1' c.yaml; git diff | tail -2; git grep -c one`, '-a: 1 # one\n+a: 2 # one\nc.yaml:1\n'],
  [`sqlite3 db 'create table t(n); insert into t values (6), (7)'; sqlite3 -json db 'select sum(n) n from t' | tee j`, '[{"n":13}]\n'],
  [`node -e 'setTimeout(() => console.log(JSON.parse(fs.readFileSync("j"))), 1)'`, '[ { n: 13 } ]\n'],
  [`node -e 'while (1);'`, 'steps'],
  [`sqlite3 db 'with recursive n(i) as (select 1 union all select i from n) select count(*) from n'`, 'steps'],
];

export const EXPECTED = USES.map(([, expected]) => expected);

export async function useEach() {
  const shell = await Shell.create({ commands, limits: { steps: 1e6 } });
  const results = [];
  for (const [script] of USES) {
    const { stdout, stderr, limit } = await shell.exec(script);
    results.push(limit ?? stdout + stderr);
  }
  return results;
}
