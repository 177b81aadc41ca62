// What only the command line offers the core: copies for its processes to move to, and a terminal to share with its jobs.
import { fstatSync, readSync } from 'node:fs';
import { Request, Service } from '../assembly/system/protocol.ts';
import type { Core } from './core/core.ts';
import { readInheritance } from './core/inheritance.ts';
import { splitNested } from './core/messages.ts';
import type { Answers } from './core/requests.ts';
import { finishHandover, type Handover, startCopy } from './native/copies.ts';
import { claimTerminal, handTerminalTo, takeTerminalBack } from './native/foreground.ts';
import { adoptReader, dropReader, type PendingReader, pendingReaders } from './native/named-pipes.ts';
import type { NativeProcesses } from './native/processes.ts';
import { showCommandLine } from './native/startup.ts';

const PAGE_SIZE = 65536;

export function realProcessAnswers(core: Core, processes: NativeProcesses, hasUtilities: boolean): Answers {
  return {
    [Request.Move]: (question) => {
      const { exports } = core;
      const inheritance = readInheritance(question);
      const [pid, hasTraps, commandLine] = [question.number(), question.flag(), splitNested(question.text())];
      const readers: PendingReader[] = [];
      while (question.hasMore) readers.push(...pendingReaders(question.number(), question.text()));
      const globalsAddress = core.memory.word(exports.allocate(exports.globalsSize()));
      exports.saveGlobals(globalsAddress);
      const image = core.files.temporaryFile(core.memory.bytes);
      try {
        startCopy(processes.family, pid, inheritance, { image, globalsAddress, hasUtilities, commandLine, readers }, hasTraps);
      } finally {
        core.files.close(image);
      }
      readers.forEach(dropReader);
      return [pid];
    },
    [Request.Rename]: (question) => processes.rename(question.number(), question.text()),
    [Request.ClaimTerminal]: (question) => [claimTerminal(question.number(), question.flag())],
    [Request.Foreground]: (question) => {
      const group = question.number();
      if (group === 0) takeTerminalBack(question.flag());
      else handTerminalTo(group);
    },
  };
}

/** Makes a fresh core the copy of another. */
export function resume(core: Core, { family }: NativeProcesses, handover: Handover): void {
  const { memory, files } = core;
  showCommandLine(handover.commandLine);
  const { size } = fstatSync(handover.image);
  memory.raw.grow((size - memory.bytes.length) / PAGE_SIZE);
  for (let at = 0; at < size;) at += readSync(handover.image, memory.bytes.subarray(at, at + 2 ** 30), { position: at });
  core.exports.loadGlobals(handover.globalsAddress);
  // The processes that stay behind let go of handles whose numbers mean something else here.
  const { close, setTerminalMode } = files;
  Object.assign(files, { close: (handle: number) => handover.handles.includes(handle) && close(handle), setTerminalMode() {} });
  core.ask(Service.Resume);
  Object.assign(files, { close, setTerminalMode });
  handover.readers.forEach(adoptReader);
  const { children, signals, changes } = finishHandover(handover);
  for (const pid of children) family.self.children.add(pid);
  family.news = { signals, changes };
}
