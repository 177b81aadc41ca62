// Times one contestant on one job of ./run.mjs, and prints the figures, in seconds, with a digest of the output.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { summarize } from '../report.mjs';

const CREATIONS_IN_A_SAMPLE = 1000;
const LOCALE = { LC_ALL: 'C.UTF-8' };
const [name, jobText] = process.argv.slice(2);
const { samples, folder, command, patienceSeconds } = JSON.parse(jobText);

/** Each gives a function that makes a shell with these files, whose `run` resolves to a script's output. */
const CONTESTANTS = {
  async 'wabash'() {
    const { Shell } = await import('wabash');
    return async (files) => {
      const shell = await Shell.create(files && { files, cwd: '/work', env: LOCALE });
      return async (script) => (await shell.exec(script)).stdout;
    };
  },
  async 'just-bash'() {
    const { Bash } = await import('just-bash');
    const names = ['maxStringLength', 'maxOutputSize', 'maxLoopIterations', 'maxAwkIterations', 'maxSedIterations', 'maxArrayElements'];
    const executionLimits = Object.fromEntries(names.map((limit) => [limit, 2 ** 30]));
    return (files) => {
      const bash = new Bash(files && { files, cwd: '/work', env: LOCALE, executionLimits });
      return async (script) => (await bash.exec(script)).stdout;
    };
  },
  GNU: () => () => (script) => execFileSync('bash', ['--norc', '-c', script], {
    cwd: folder, env: { PATH: process.env.PATH, ...LOCALE }, maxBuffer: Infinity, stdio: ['ignore', 'pipe', 'ignore'],
  }),
};

const create = await CONTESTANTS[name]();
const run = command && await create({ '/work/log': new Uint8Array(fs.readFileSync(`${folder}/log`)) });
const work = command ? () => run(`${command} >out`) : async () => (await create())('echo hi');
const repeats = command ? 1 : CREATIONS_IN_A_SAMPLE;
const times = [];
for (let spent = 0, last = 0; times.length <= samples && spent + last <= patienceSeconds; spent += last) {
  const start = performance.now();
  for (let done = 0; done < repeats; done++) await work();
  last = (performance.now() - start) / 1000;
  times.push(last / repeats);
}
// The first round only warms up, unless it left no time for another.
if (times.length > 1) times.shift();
const output = String(await (command ? run('cat out') : work())).replace(/ +/g, ' ').trim(); // `wc` pads in its own way.
console.log(JSON.stringify({ ...summarize(times), digest: createHash('sha256').update(output).digest('hex') }));
