// The process in which the hostile uses run. It prints each before it begins, so that the test can tell what killed it.
//   node victim.mjs SEED LONGEST_HOLD_MS [NAME...]
import fs from 'node:fs';
import { Shell } from 'wabash';
import { commands as git } from 'wabash/extras/git';
import { commands as node } from 'wabash/extras/node';
import { commands as sqlite } from 'wabash/extras/sqlite';
import { commands as yq } from 'wabash/extras/yq';
import { Dice } from '../support.mjs';
import { languageUses, SETUP, useOf } from './uses.mjs';

const [seed, longestHoldMs] = process.argv.slice(2, 4).map(Number);
const only = process.argv.slice(4);
const MEGABYTE = 1 << 20;
/** Those of examples/worker, where everything has to fit 128 MB. */
const LIMITS = { memoryBytes: 12 * MEGABYTE, fileBytes: 16 * MEGABYTE, outputBytes: MEGABYTE, processes: 256 };
/** For the core's memory alone. The rest is for the files, the host's utilities and the program. */
const MOST_CORE_BYTES = 88 * MEGABYTE;
/** Where the clock stands still, only the steps end a script. */
const ENDINGS = [{ timeMs: 200 }, { steps: 50_000, timeMs: 400 }];
const USES_OF_EACH = only.length > 0 ? 25 : 1;

const report = (event) => fs.writeSync(1, `${JSON.stringify(event)}\n`);

let latestMemories = [];
const { Instance } = WebAssembly;
WebAssembly.Instance = function (...args) {
  const instance = new Instance(...args);
  if ('keepCall' in instance.exports) latestMemories = [instance.exports.memory, ...latestMemories.slice(0, 7)];
  return instance;
};

/** By the clock or of the processor, whichever is less: others may be using the machine, and the engine has threads of its own. */
function stopwatch() {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(usage);
    return Math.min(performance.now() - start, (user + system) / 1000);
  };
}

/** The result of `work`, and the longest time for which it held the event loop. */
async function watching(work) {
  let [holdMs, elapsed] = [0, stopwatch()];
  const look = () => ([holdMs, elapsed] = [Math.max(holdMs, elapsed()), stopwatch()]);
  const timer = setInterval(look, 1);
  const result = await work();
  clearInterval(timer);
  look();
  return { ...result, holdMs };
}

async function faultOf(original, script, limits) {
  const shell = await original.fork();
  const { stderr, holdMs } = await watching(() => shell.exec(script, { limits }));
  const [failure] = /^wabash: (internal error|out of memory|unreachable|.* out of bounds|Cannot |.* is not a).*|Maximum call stack.*|Invalid \w+( \w+)? length/m.exec(stderr.slice(-2000)) ?? [];
  if (failure) return failure.slice(0, 200);
  const coreBytes = Math.max(...latestMemories.map(({ buffer }) => buffer.byteLength));
  latestMemories = latestMemories.filter(({ buffer }) => buffer.byteLength < 4 * MEGABYTE);
  if (coreBytes > MOST_CORE_BYTES) return `the core grew to ${Math.round(coreBytes / MEGABYTE)} MB`;
  // The use may have changed what these words mean, but not whether the shell gets through them.
  const after = await shell.exec('unset long many; trap - DEBUG; :', { limits: { timeMs: 20_000, outputBytes: Infinity } });
  const restoring = shell.snapshot().then((snapshot) => Shell.restore(snapshot, { limits: LIMITS }));
  const refusal = await restoring.then(() => undefined, (error) => String(error));
  if (refusal && !refusal.includes('paths of the files')) return `its snapshot: ${refusal}`;
  if (after.exitCode === 137) return `afterwards: ${after.stderr.slice(-200)}`;
  return holdMs > longestHoldMs ? `held the event loop for ${Math.round(holdMs)} ms` : undefined;
}

async function commandsOf(shell) {
  const linesOf = async (script) => (await shell.exec(script, { limits: { timeMs: 20_000 } })).stdout.split('\n').filter(Boolean);
  const commands = [];
  for (const name of await linesOf('compgen -b')) {
    const [synopsis = ''] = await linesOf(`help -s '${name}'`);
    const groups = [...synopsis.matchAll(/[[ |]-(\w+)( \w)?/g)];
    commands.push({ name, flags: groups.flatMap(([, letters, value]) => [...letters].map((letter) => ({ name: `-${letter}`, takesValue: value }))) });
  }
  for (const name of await linesOf('ls /usr/bin')) {
    const described = (await linesOf(`/usr/bin/${name} --help`)).map((line) => /^ +(-[\w-]+)(?:, -[\w-]+)*([ =][A-Z])?/.exec(line));
    const flags = described.filter(Boolean).map(([, flag, value]) => ({ name: flag, takesValue: value }));
    commands.push({ name: commands.some((builtin) => builtin.name === name) ? `/usr/bin/${name}` : name, flags });
  }
  return commands.filter(({ name }) => only.length === 0 || only.includes(name));
}

const dice = new Dice(seed);
const original = await Shell.create({ limits: LIMITS, commands: [...git, ...node, ...sqlite, ...yq] });
const setup = await original.exec(SETUP, { limits: { memoryBytes: Infinity } });
if (setup.stderr) throw new Error(setup.stderr);
const uses = (await commandsOf(original)).flatMap((command) => Array.from({ length: USES_OF_EACH }, () => useOf(dice, command)));
if (only.length === 0 || only.includes('language')) uses.push(...languageUses.filter(() => only.length > 0 || dice.below(3) === 0));

for (const script of uses) {
  const limits = dice.pick(...ENDINGS);
  report({ script });
  let fault = await faultOf(original, script, limits);
  // The first time, the engine may have been compiling.
  if (fault?.startsWith('held')) fault = await faultOf(original, script, limits);
  if (fault) report({ script, fault });
}
