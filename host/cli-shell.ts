// The `wabash` command over the real machine.
import { readFileSync } from 'node:fs';
import { Request, RunState, Service } from '../assembly/system/protocol.ts';
import { Signal } from '../assembly/system/signals.ts';
import { installBuiltins, type LoadPart } from './builtins/table.ts';
import { realProcessAnswers, resume } from './cli-processes.ts';
import { Core } from './core/core.ts';
import { encodeText } from './core/bytes.ts';
import { Instance } from './core/instance.ts';
import { readHandover } from './native/copies.ts';
import { disregard } from './native/signals.ts';
import { endProcess, readStartup } from './native/startup.ts';
import { createNativeSystem } from './native/system.ts';

/** About a millisecond: signals are noticed, and output is flushed, between slices. */
const SLICE = 10_000;

/** Each is a bundle of its own, which most scripts never need. */
const loadPart: LoadPart = (part) => module.require(`${__dirname}/${part}.cjs`)[`${part}Builtins`];

export async function runShell(): Promise<void> {
  const handover = readHandover();
  const startup = handover ? undefined : readStartup();
  const core = new Core(createNativeSystem);
  core.use(new Instance(new WebAssembly.Module(readFileSync(`${__dirname}/core.wasm`))));
  let waitStatus = 0;
  core.answers[Request.Ended] = (question) => {
    if (question.number() === process.pid) waitStatus = question.number();
  };
  installBuiltins(core, loadPart);
  Object.assign(core.answers, realProcessAnswers(core));
  if (startup) {
    disregard(Signal.QUIT);
    core.ask(Service.Configure, [encodeText(process.argv[1]), true]);
    core.startShell({ ...startup, isReal: true, ignoredSignals: [], limits: new Map() });
  } else {
    resume(core, handover!);
  }
  for (let state = core.exports.run(SLICE); state !== RunState.Idle; state = core.exports.run(SLICE)) {
    const waiting = core.wait(state);
    if (waiting) await waiting;
  }
  endProcess(waitStatus);
}
