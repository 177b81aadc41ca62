// The `wabash` command over the real machine.
import { readFileSync } from 'node:fs';
import { Request, RunState, Service } from '../assembly/system/protocol.ts';
import { Signal } from '../assembly/system/signals.ts';
import { installBuiltins, type LoadPart } from './builtins/table.ts';
import { realProcessAnswers, resume } from './cli-processes.ts';
import { Core } from './core/core.ts';
import { type ByteString, encodeText } from './core/bytes.ts';
import { Instance } from './core/instance.ts';
import { readHandover } from './native/copies.ts';
import { findLauncher } from './native/launcher.ts';
import type { NativeProcesses } from './native/processes.ts';
import { replaceProcess } from './native/replace.ts';
import { disregard } from './native/signals.ts';
import { bypassShebang, endProcess, readStartup, showCommandLine, type Startup, WITHOUT_GUARD_PAGES } from './native/startup.ts';
import { closeStrayDebugger } from './native/stray-debugger.ts';
import { createNativeSystem } from './native/system.ts';

/** About a millisecond: signals are noticed, and output is flushed, between slices. */
const SLICE = 10_000;

/** Each is a bundle of its own, which most scripts never need. */
const loadPart: LoadPart = (part) => module.require(`${__dirname}/${part}.cjs`)[`${part}Builtins`];

/** It stands among the long options, which come first. */
function findUtilitiesOption(args: ByteString[]): number {
  for (let at = 1; /^--./.test(args[at] ?? ''); at += /^--(rcfile|init-file)$/.test(args[at]) ? 2 : 1) {
    if (args[at] === '--utilities') return at;
  }
  return -1;
}

/** Under `ulimit -v`, the shell starts again with an option that makes V8 ask for fewer addresses. */
function instantiate(hasUtilities: boolean, startup: Startup | undefined): Instance {
  const module = new WebAssembly.Module(readFileSync(`${__dirname}/${hasUtilities ? 'core' : 'shell'}.wasm`));
  try {
    return new Instance(module);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    if (!startup || process.execArgv.includes(WITHOUT_GUARD_PAGES)) throw new Error('not enough memory to start; see ulimit -v', { cause: error });
    const again = { ...startup, path: encodeText(process.argv[1]), ignoredSignals: [], limits: new Map() };
    return replaceProcess(bypassShebang(again, WITHOUT_GUARD_PAGES));
  }
}

function configure(core: Core, hasUtilities: boolean): void {
  const command = `${__dirname}/wabash.cjs`;
  const launcher = findLauncher(command);
  const files = launcher ? [command, launcher] : [command];
  // A shell that is called `sh` or `rbash` behaves otherwise, and so must the one that BASH starts.
  const shellPath = launcher && !/\/(sh|rbash)$/.test(process.argv[1]) ? launcher : process.argv[1];
  core.ask(Service.Configure, [encodeText(shellPath), true, hasUtilities, false, files.length, ...files.map(encodeText)]);
}

export async function runShell(): Promise<void> {
  const handover = readHandover();
  const startup = handover ? undefined : readStartup();
  const optionAt = startup ? findUtilitiesOption(startup.args) : -1;
  const hasUtilities = handover?.hasUtilities ?? (optionAt > 0 || process.env.WABASH_UTILITIES === '1');
  const core = new Core(createNativeSystem);
  core.use(instantiate(hasUtilities, startup));
  let waitStatus = 0;
  const processes = core.system.processes as NativeProcesses;
  core.answers[Request.Ended] = (question) => {
    const pid = question.number();
    if (pid === process.pid) waitStatus = question.number();
    else processes.family.release(pid);
  };
  installBuiltins(core, loadPart);
  Object.assign(core.answers, realProcessAnswers(core, processes, hasUtilities));
  if (startup) {
    disregard(Signal.QUIT);
    showCommandLine(startup.args);
    configure(core, hasUtilities);
    if (optionAt > 0) startup.args.splice(optionAt, 1);
    core.startShell({ ...startup, isReal: true, ignoredSignals: [], limits: new Map() });
  } else {
    resume(core, processes, handover!);
  }
  if (closeStrayDebugger()) process.kill(process.pid, Signal.USR1);
  for (let state = core.exports.run(SLICE); state !== RunState.Idle; state = core.exports.run(SLICE)) {
    const waiting = core.wait(state);
    if (waiting) await waiting;
  }
  processes.finish();
  endProcess(waitStatus);
}
