// The `wabash` command over the native host.
import { Request, Service } from '../assembly/system/protocol.ts';
import { Signal } from '../assembly/system/signals.ts';
import { installBuiltins } from './builtins/table.ts';
import { compileCore, loadPart, runToEnd, takeUtilitiesOption } from './cli-common.ts';
import { realProcessAnswers, resume } from './cli-processes.ts';
import { Core } from './core/core.ts';
import { encodeText } from './core/bytes.ts';
import { Instance } from './core/instance.ts';
import { readHandover } from './native/copies.ts';
import type { Startup } from './native/invocation.ts';
import { findLauncher } from './native/launcher.ts';
import type { NativeProcesses } from './native/processes.ts';
import { replaceProcess } from './native/replace.ts';
import { disregard } from './native/signals.ts';
import { bypassShebang, endProcess, readStartup, showCommandLine, WITHOUT_GUARD_PAGES } from './native/startup.ts';
import { closeStrayDebugger } from './native/stray-debugger.ts';
import { createNativeSystem } from './native/system.ts';

/** Under `ulimit -v`, the shell starts again with an option that makes V8 ask for fewer addresses. */
function instantiate(hasUtilities: boolean, startup: Startup | undefined): Instance {
  const module = compileCore(hasUtilities);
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
  const args = startup?.args.slice() ?? [];
  const hasUtilities = handover?.hasUtilities ?? takeUtilitiesOption(args);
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
    core.startShell({ ...startup, args, isReal: true, ignoredSignals: [], limits: new Map() });
  } else {
    resume(core, processes, handover!);
  }
  if (closeStrayDebugger()) process.kill(process.pid, Signal.USR1);
  await runToEnd(core);
  processes.finish();
  endProcess(waitStatus);
}
