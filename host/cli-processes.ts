// What only the command line offers the core: real processes for its own, and a terminal to share with its jobs.
import { fstatSync, readSync } from 'node:fs';
import { Request, Service } from '../assembly/system/protocol.ts';
import type { Core } from './core/core.ts';
import { readInheritance } from './core/inheritance.ts';
import type { Answers } from './core/requests.ts';
import { passGate, startCopy, type Handover } from './native/copies.ts';
import { claimTerminal, handTerminalTo, takeTerminalBack } from './native/foreground.ts';
import { watchOrphan } from './native/orphans.ts';
import type { NativeProcesses } from './native/processes.ts';
import { readOwnProgram } from './native/startup.ts';

const PAGE_SIZE = 65536;

export function realProcessAnswers(core: Core): Answers {
  return {
    [Request.Detach]: (question) => {
      const { exports } = core;
      const processes = core.system.processes as NativeProcesses;
      const [inheritance, hasTraps, orphans] = [readInheritance(question), question.flag(), question.texts().map(Number)];
      const globalsAddress = core.memory.word(core.exports.allocate(exports.globalsSize()));
      exports.saveGlobals(globalsAddress);
      const image = core.files.temporaryFile(core.memory.bytes);
      try {
        return [startCopy((program) => processes.start(program), readOwnProgram(), inheritance, { image, globalsAddress, orphans, hasTraps })];
      } finally {
        core.files.close(image);
      }
    },
    [Request.ClaimTerminal]: (question) => [claimTerminal(question.number(), question.flag())],
    [Request.Foreground]: (question) => {
      const group = question.number();
      if (group === 0) takeTerminalBack(question.flag());
      else handTerminalTo(group);
    },
  };
}

/** Makes a fresh core the copy of another. */
export function resume(core: Core, handover: Handover): void {
  const { memory, files } = core;
  const { size } = fstatSync(handover.image);
  memory.raw.grow((size - memory.bytes.length) / PAGE_SIZE);
  for (let at = 0; at < size;) at += readSync(handover.image, memory.bytes.subarray(at, at + 2 ** 30), { position: at });
  core.exports.loadGlobals(handover.globalsAddress);
  // The processes that stay behind let go of handles whose numbers mean something else here.
  const { close, setTerminalMode } = files;
  Object.assign(files, { close: (handle: number) => handover.handles.includes(handle) && close(handle), setTerminalMode() {} });
  core.ask(Service.Resume, [process.pid]);
  Object.assign(files, { close, setTerminalMode });
  handover.orphans.forEach(watchOrphan);
  passGate(handover);
}
