// The `wabash` command over the portable host.
import { Request, Service } from '../assembly/system/protocol.ts';
import { installBuiltins } from './builtins/table.ts';
import { compileCore, loadPart, runToEnd, takeUtilitiesOption } from './cli-common.ts';
import { encodeText } from './core/bytes.ts';
import { Core } from './core/core.ts';
import { Errno } from './core/errors.ts';
import { Instance } from './core/instance.ts';
import { closeStrayDebugger } from './native/stray-debugger.ts';
import { HAS_PROC, IS_NODE } from './portable/machine.ts';
import type { PortableProcesses } from './portable/processes.ts';
import { listSignalNumbers } from './portable/signals.ts';
import { endProcess, readStartup } from './portable/startup.ts';
import { systemType } from './portable/surroundings.ts';
import { createPortableSystem } from './portable/system.ts';

export async function runShell(): Promise<void> {
  if (process.platform === 'win32') throw new Error('on Windows, only --sandbox and the library work');
  const startup = readStartup();
  const hasUtilities = takeUtilitiesOption(startup.args);
  const core = new Core(createPortableSystem);
  core.use(new Instance(compileCore(hasUtilities)));
  let waitStatus = 0;
  core.answers[Request.Ended] = (question) => {
    if (question.number() === process.pid) waitStatus = question.number();
  };
  core.answers[Request.ClaimTerminal] = (question) => [question.number() < 0 ? -Errno.ENOTTY : -Errno.ENOTSUP];
  installBuiltins(core, loadPart);
  const [shellPath, command] = [process.argv[1], `${__dirname}/wabash.cjs`].map(encodeText);
  core.ask(Service.Configure, [shellPath, false, hasUtilities, false, 1, command]);
  core.ask(Service.DescribeSystem, [...systemType(), ...listSignalNumbers()]);
  core.startShell({ ...startup, isReal: true, ignoredSignals: [], limits: new Map() });
  if (IS_NODE && HAS_PROC && closeStrayDebugger()) process.kill(process.pid, 'SIGUSR1');
  await runToEnd(core);
  const statusOfSuccessor = await (core.system.processes as PortableProcesses).finish();
  endProcess(statusOfSuccessor ?? waitStatus);
}
