// Commands that awk and sed start. A stand-in for `sh` runs the words of a simple command, `echo` or `exit`.
import { suite } from 'uvu';
import type { Utility } from '../../host/utilities/support/process.ts';
import { utilities } from '../../host/utilities/table.ts';
import { assertRow, onReference, type Row, runReference, runUtility } from '../support/utilities.ts';

const sh: Utility = async (process) => {
  const [name, ...args] = process.args[1].split(' ');
  if (name === 'exit') return Number(args[0]);
  if (name !== 'echo') return (await (await process.spawn([name, ...args])).wait()).status;
  process.stdout.write(`${args.map((arg) => (arg[0] === '$' ? process.environment.get(arg.slice(1)) : arg)).join(' ')}\n`);
  return 0;
};

const ROWS: Row[] = [
  {
    run: ['awk', 'BEGIN { "echo " "a b" | getline; print $2, NF, NR; print ("echo c" | getline x), x, ("echo c" | getline x) }'],
    stdout: 'b 2 0\n1 c 0\n',
  },
  {
    run: ['awk', 'BEGIN { c = "sed s/^/x/ f"; while (c | getline line > 0) print line; print close(c); c | getline; print }'],
    files: { f: '1\n2\n' }, stdout: 'x1\nx2\n0\nx1\n',
  },
  {
    run: ['awk', 'BEGIN { print "top" } { print | "sed s/^/x/" } END { close("sed s/^/x/"); print "end" }'],
    stdin: '1\n2\n', stdout: 'top\nx1\nx2\nend\n',
  },
  { run: ['awk', '{ print | "sed s/^/x/" } END { print "total" }'], stdin: '1\n', stdout: 'x1\ntotal\n' },
  { run: ['awk', 'BEGIN { for (i = 0; i < 50000; i++) print i | "grep -c 7" }'], stdout: '17195\n' },
  {
    run: ['awk', 'BEGIN { printf "a"; system("echo b"); print system("exit 3"); "exit 4" | getline; print close("exit 4") }'],
    stdout: 'ab\n3\n4\n',
  },
  { run: ['awk', 'BEGIN { ENVIRON["X"] = "set"; system("echo $X"); print 1 > "f"; system("grep -c 1 f") }'], stdout: 'set\n1\n' },
  {
    run: ['awk', 'BEGIN { while (1) print "x" | "exit 0" }'],
    stderr: 'awk: cmd. line:1: fatal: print to "exit 0" failed: Broken pipe\n', status: 2,
  },
  { run: ['sed', '1e echo first\n2e\n3s/^/echo x/e'], stdin: 'a\necho b\nc\n', stdout: 'first\na\nb\nxc\n' },
];

const test = suite('commands started by awk and sed');
const programs = new Map([...utilities, ['sh', sh]]);
for (const row of ROWS) test(row.run.join(' '), async () => assertRow(await (onReference ? runReference(row) : runUtility(row, { programs })), row));
test.run();
