// Races wabash against bash and other shells, as whole processes.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { race } from './race.mjs';
import { realWorkloads } from './real-programs.mjs';
import { drawChart, formatTable, formatTime } from './report.mjs';
import { formatSandboxTable, raceSandbox } from './sandbox/run.mjs';
import { shells } from './shells.mjs';

const USAGE = `Usage: npm run bench -- [OPTION...] [SCRIPT [ARGUMENT...]]
Races the workloads in bench/workloads, or your SCRIPT, which runs several times in the current folder.
  --only NAME,...     just these workloads; \`sandbox\` stands for the library's
  --shells NAME,...   whom to race against bash: ${[...shells.keys()].slice(1).join(', ')}
                      (by default all that are installed, but for a SCRIPT only wabash)
  --real              also race configure, bats, shunit2 and rbenv, with wabash and utilities alone
  --samples N         runs for each figure (3)
  --scale N           multiplies the work of each workload (1)
  --megabytes N       the size of the file for the sandbox's utilities (50)
  --json FILE         where to write the results (build/bench.json)
  --chart FILE        also draw the results of wabash, in SVG`;

const WORKLOADS = fileURLToPath(new URL('workloads', import.meta.url));
/** These measure processes and system calls; all others measure the interpreter. */
const SYSTEM_WORKLOADS = ['start-up', 'subshells', 'externals', 'fields', 'files', 'nested-shells', 'pids'];
/** A start is short and noisy, so it gets this many times the samples. */
const START_UP_REPEATS = 10;
/** npm runs its scripts at the top of the project. */
const callerFolder = process.env.INIT_CWD ?? process.cwd();

function readCommandLine() {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }];
  const options = { only: text, shells: text, samples: text, scale: text, megabytes: text, json: text, chart: text, real: flag, help: flag };
  const args = process.argv.slice(2);
  const scriptAt = parseArgs({ args, options, strict: false, tokens: true }).tokens.find(({ kind }) => kind === 'positional')?.index ?? args.length;
  return { options: parseArgs({ args: args.slice(0, scriptAt), options }).values, script: args.slice(scriptAt) };
}

function readCount(option, text) {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`--${option} needs a positive whole number`);
  return Number(text);
}

function chooseShells(list, withoutPeers) {
  const peers = withoutPeers ? [] : [...shells.keys()].filter((name) => shells.get(name));
  const names = [...new Set(['bash', ...(list?.split(',') ?? ['wabash', ...peers])])];
  const missing = names.find((name) => !shells.get(name));
  if (missing) throw new Error(`${missing} is ${shells.has(missing) ? 'not installed or not built' : 'not a known shell'}`);
  return names;
}

function chooseWorkloads(list, scale) {
  const known = fs.readdirSync(WORKLOADS).map((file) => path.basename(file, '.sh')).sort();
  return (list?.split(',') ?? known).filter((name) => name !== 'sandbox').map((name) => {
    if (!known.includes(name)) throw new Error(`${name} is not a workload; there are ${known.join(', ')}`);
    const args = [path.join(WORKLOADS, `${name}.sh`), String(scale)];
    return { name, args, interpreter: !SYSTEM_WORKLOADS.includes(name), env: { ...process.env, LC_ALL: 'C.UTF-8' } };
  });
}

function ownWorkload([script, ...args]) {
  const file = path.resolve(callerFolder, script);
  fs.accessSync(file, fs.constants.R_OK);
  return { name: script, args: [file, ...args], interpreter: false, cwd: callerFolder };
}

function describeMachine() {
  const bash = execFileSync(shells.get('bash')[0], ['-c', 'printf %s "$BASH_VERSION"'], { encoding: 'utf8' });
  return { processor: os.cpus()[0]?.model, cores: os.availableParallelism(), system: `${os.type()} ${os.release()}`, node: process.version, bash };
}

function save(file, content) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
  console.error(`Wrote ${file}`);
}

async function raceAll(workloads, names, samples) {
  const rows = [];
  for (const { name, args, interpreter, cwd, env, commandFor = (shell) => [...shells.get(shell), ...args] } of workloads) {
    const commands = new Map(names.map((shell) => [shell, commandFor(shell)]));
    const isStartUp = name === 'start-up';
    if (isStartUp) commands.set('node', [process.execPath, fileURLToPath(new URL('runners/empty.cjs', import.meta.url))]);
    process.stderr.write(`[${rows.length + 1}/${workloads.length}] ${name} `);
    const onRound = () => process.stderr.write('.');
    const figures = await race(commands, { samples: isStartUp ? samples * START_UP_REPEATS : samples, cwd, env, onRound })
      .finally(() => process.stderr.write('\n'));
    rows.push({ name, interpreter, figures });
  }
  return rows;
}

async function main() {
  const { options, script } = readCommandLine();
  if (options.help) return console.log(USAGE);
  const [samples, scale] = [readCount('samples', options.samples ?? '3'), readCount('scale', options.scale ?? '1')];
  const megabytes = readCount('megabytes', options.megabytes ?? '50');
  if (script.length > 0 && (options.only || options.scale)) throw new Error('--only and --scale are for the workloads, not for a script');
  if (options.real && options.shells) throw new Error('--real is for wabash alone, and does not go with --shells');
  const names = chooseShells(options.real ? 'wabash,utilities' : options.shells, script.length > 0);
  const workloads = script.length > 0 ? [ownWorkload(script)] : chooseWorkloads(options.only, scale);
  const rows = await raceAll(options.real ? [...workloads, ...realWorkloads()] : workloads, names, samples);
  const hasSandbox = options.only ? options.only.split(',').includes('sandbox') : script.length === 0 && !options.shells;
  const sandbox = hasSandbox ? raceSandbox({ samples, megabytes }) : [];

  if (rows.length > 0) console.log(`\n${formatTable(rows, names)}\n\nSpeed relative to bash, then the mean time and its standard deviation.`);
  const emptyNode = rows.find(({ figures }) => figures.node)?.figures.node;
  if (emptyNode) console.log(`An empty Node program takes ${formatTime(emptyNode)}.`);
  if (hasSandbox) console.log(`\n${formatSandboxTable(sandbox)}`);
  const results = { date: new Date().toISOString(), machine: describeMachine(), scale, rows, sandbox };
  const jsonFile = options.json ? path.resolve(callerFolder, options.json) : fileURLToPath(new URL('../build/bench.json', import.meta.url));
  save(jsonFile, `${JSON.stringify(results, null, 2)}\n`);
  if (options.chart) save(path.resolve(callerFolder, options.chart), drawChart(rows, 'wabash'));
  const wrong = [...rows, ...sandbox].filter(({ figures }) => figures.wabash?.problem ?? figures.utilities?.problem).map(({ name }) => name);
  if (wrong.length > 0) throw new Error(`wabash does not give bash's result on ${wrong.join(', ')}`);
}

await main().catch((error) => {
  console.error(`bench: ${error.message}`);
  process.exitCode = 1;
});
