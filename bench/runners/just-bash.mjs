// Runs a script under just-bash, with the limits that would cut a workload short lifted.
import fs from 'node:fs';
import { Bash } from 'just-bash';

const [script, ...args] = process.argv.slice(2);
const unlimited = Number.MAX_SAFE_INTEGER;
const bash = new Bash({
  files: { '/script.sh': fs.readFileSync(script, 'utf8') },
  executionLimits: { maxCommandCount: unlimited, maxLoopIterations: unlimited, maxCallDepth: 1000 },
});
const { stdout, exitCode } = await bash.exec('bash /script.sh', { args });
process.stdout.write(stdout);
process.exitCode = exitCode;
