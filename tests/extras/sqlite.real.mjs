// Needs sqlite3. The formats are those of its version 3.40.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { commands } from 'wabash/extras/sqlite';
import { withFolder } from '../support/folders.ts';
import { besideRealProgram, inSandbox, onMachine } from './support.mjs';

const SETUP = String.raw`sqlite3 db <<'END'
create table t(a integer primary key, b text, c real, "d e" blob);
insert into t values (1,'x y',1.5,x'4142'), (2,'é"q,',null,null), (3,'two
lines	tab',-2,''), (9007199254740993,'',1e100,'<&>');
create index i on t(b); create view v as select a, b from t;
create table "q r"(x integer primary key autoincrement); insert into "q r" values (null);
END`;
const MODES = 'list csv column table box markdown json line quote insert tabs html ascii'.split(' ');

besideRealProgram('sqlite3', commands, [
  ...MODES.map((mode) => `sqlite3 db '.mode ${mode}' 'select * from t' '.headers on' 'select a, b from t limit 2; select 1 where 0'`),
  ...MODES.filter((mode) => mode !== 'insert').map((mode) => `sqlite3 -${mode} db 'select a, c from t'; sqlite3 -header --${mode} db 'select 1 as x, 2'`),
  `sqlite3 db .schema '.schema t' .tables '.tables t%' .indexes .databases .dump '.dump t'`,
  `sqlite3 db .dump | sqlite3 copy; sqlite3 copy .dump`,
  `sqlite3 -separator ';' -nullvalue NIL -newline '#' db 'select a, c from t'; sqlite3 -cmd '.mode tabs' db <<<'select 1, 2;'`,
  String.raw`sqlite3 db '.separator "\t"' '.nullvalue -' 'select a, c from t' '.mode column' '.width 5 -8' 'select a, c from t' '.print a "b c"'`,
  String.raw`printf 'id,name,"a b",x,y\r\n1,"Smith, J","say ""hi""",,\r\n2,"two\nlines",é,1,2\n3,short\n4,a,b,c,d,e\n5,,,,z' >p.csv
    sqlite3 db '.import --csv p.csv p' '.schema p' '.mode quote' 'select * from p'`,
  String.raw`printf 'n\tm\n1\t2.5\n1\t3\n' | sqlite3 db 'create table n(n int, m real)' '.mode tabs' '.import --skip 1 /dev/stdin n' 'select sum(m), typeof(n) from n'`,
  `seq 5000 >n; sqlite3 db 'create table n(n int)' '.mode csv' '.import n n' 'select count(*), sum(n) from n'; sqlite3 db '.import none t'`,
  String.raw`printf '%s\n' 'selec 1;' '-- note' 'select' '  nope from t;' 'insert into t values (1,1,1,1);' .foo 'select 2; select 3;' 'select 4' | sqlite3 db`,
  String.raw`printf 'select x from t;\nselect 2;\n' | sqlite3 -bail db`,
  `sqlite3 db 'select x from t' 'select 2'; echo $?; sqlite3 db 'insert into t(a) values (1)'; echo $?; sqlite3 -nope; sqlite3 /no/db 'select 1'`,
  `sqlite3 -readonly db 'delete from t'; echo $?; echo text >no; sqlite3 no 'select * from sqlite_schema'; sqlite3 db '.exit 3'`,
  `sqlite3 db 'begin; delete from t'; sqlite3 db 'select count(*) from t'; ls`,
  `printf '%s\\n' '.once a' 'select 1;' 'select 2;' '.output b' 'select 3;' 'select 4;' .output 'select 5;' | sqlite3 db >c; cat a b c; echo 'select 6;' >s; sqlite3 db '.read s'`,
  `sqlite3 db "attach 'other' as o; create table o.u as select a from t" .tables '.backup copy' '.open other' 'select * from u'; sqlite3 copy .tables`,
  `sqlite3 db 'pragma journal_mode=wal; delete from t where a = 1'; sqlite3 db 'pragma journal_mode; select count(*) from t; vacuum'; ls`,
  `sqlite3 db 'create virtual table f using fts5(x); insert into f values ("red fox")' .dump | sqlite3 new; sqlite3 new "select * from f('fox')"`,
  `sqlite3 db "select json_extract('{\\"a\\":[1]}', '$.a[0]'), sqrt(16), row_number() over (), date(0, 'unixepoch')" 'explain query plan select * from t order by c'`,
  `TZ=Asia/Tokyo sqlite3 db "select datetime(0, 'unixepoch', 'localtime')"`,
  `sqlite3 db <<<$'create trigger g after insert on t begin\\nselect 1;\\nend;\\n.echo on\\nselect 7;\\n.schema t'`,
], SETUP);

test('each reads the files of the other', () => withFolder({}, async (folder) => {
  const fill = (table) => `sqlite3 db 'create table ${table} as with recursive n(i) as (select 1 union all select i + 1 from n limit 20000) select i from n'`;
  const check = `sqlite3 db 'pragma integrity_check; select sum(a.i) from a join b using (i)'`;
  onMachine(fill('a'), folder);
  assert.is(await inSandbox(`${fill('b')}; ${check}`, commands, folder), 'ok\n200010000\nstatus 0');
  assert.is(onMachine(check, folder), 'ok\n200010000\nstatus 0');
}));

test.run();
