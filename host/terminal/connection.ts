// Joins a terminal to the kernel for as long as one interactive shell runs.
import { PROGRAM_MARK, Request, Service } from '../../assembly/system/protocol.ts';
import { Signal } from '../../assembly/system/signals.ts';
import { type ByteString, concatBytes, toBytes, toByteString } from '../core/bytes.ts';
import type { Core } from '../core/core.ts';
import { Errno } from '../core/errors.ts';
import type { Handle } from '../core/system.ts';
import type { FileSystem } from '../sandbox/files/file-system.ts';
import { MemoryDirectory } from '../sandbox/files/memory-directory.ts';
import { MemoryFile } from '../sandbox/files/memory-file.ts';
import type { LimitName } from '../sandbox/kernel/budget.ts';
import { type OutputReceiver, Sink } from '../sandbox/kernel/endpoints.ts';
import type { ControllingTerminal, Kernel } from '../sandbox/kernel/kernel.ts';
import { Jobs } from './jobs.ts';
import { JobLimits } from './limits.ts';
import { USUAL_MODES } from './modes.ts';
import { programsFor } from './programs/index.ts';
import type { PseudoTerminal } from './pseudo-terminal.ts';

/** It is loaded in one go, which must not hold the page up. */
const LARGEST_STATE = 4 << 20;

/** How long a job may take to clear up once the user has left. */
const GRACE_MS = 500;

/** Puts programs in /usr/bin, unless their names are taken. Returns what removes them again. */
function install({ root }: FileSystem, names: Iterable<ByteString>): () => void {
  const usr = root.get('usr');
  const folder = usr instanceof MemoryDirectory ? usr.get('bin') : undefined;
  if (!(folder instanceof MemoryDirectory)) return () => {};
  const files = new Map<ByteString, MemoryFile>();
  for (const name of names) {
    if (folder.get(name)) continue;
    const file = new MemoryFile(folder.volume, 0o755).setContent(toBytes(PROGRAM_MARK + name), true);
    file.links = 1;
    folder.attach(name, file);
    files.set(name, file);
  }
  return () => {
    for (const [name, file] of files) if (folder.get(name) === file) folder.detach(name);
  };
}

/** `sleep 100 & exit` would leave the terminal dead until the job had ended. Returns what calls this off. */
function endJobsWithShell(kernel: Kernel, core: Core, jobs: Jobs): () => void {
  const [sessionShell] = kernel.tasks.keys();
  const usual = core.answers[Request.Ended];
  let timer: ReturnType<typeof setTimeout> | undefined;
  const signalAll = (signal: Signal): void => kernel.post(() => {
    core.ask(Service.GivePids);
    jobs.signalAll(signal);
  });
  core.answers[Request.Ended] = (question) => {
    const pid = question.number();
    kernel.shellEnded(pid, question.number());
    if (pid !== sessionShell) return;
    signalAll(Signal.HUP);
    timer ??= setTimeout(() => signalAll(Signal.KILL), GRACE_MS);
  };
  return () => {
    clearTimeout(timer);
    core.answers[Request.Ended] = usual;
  };
}

export class Connection implements ControllingTerminal, OutputReceiver {
  /** Whether the user has typed since the shell started. */
  private wasUsed = false;
  /** The variables, functions and options of a shell that a limit has ended, for the next one. */
  private state: Uint8Array | undefined;
  private mayRestart = false;
  private announced: string | undefined;
  private limits: JobLimits | undefined;
  private undo: (() => void) | undefined;

  constructor(private readonly terminal: PseudoTerminal) {}

  attach(kernel: Kernel, core: Core): Handle[] {
    const { answers } = core;
    const { terminal } = this;
    const { fileSystem, loader } = kernel;
    const jobs = new Jobs(kernel, terminal);
    const programs = programsFor(terminal);
    const uninstall = install(fileSystem, programs.keys());
    this.limits = new JobLimits(kernel, terminal, jobs);
    terminal.run = { jobs, sink: new Sink(fileSystem.unnamed, kernel.budget, terminal) };
    kernel.terminal = this;
    loader.terminalPrograms = programs;
    fileSystem.commons.openTerminal = () => terminal.open();
    answers[Request.Foreground] = (question) => {
      const [group, keepsModes, shell] = [question.number(), question.flag(), question.number()];
      if (group === 0) jobs.takeBack(shell, keepsModes);
      else jobs.lend(shell, group);
    };
    answers[Request.ClaimTerminal] = (question) => (
      [jobs.stopIfInBackground(question.number(), question.number()) ? -Errno.EAGAIN : 0]);
    const spareJobs = endJobsWithShell(kernel, core, jobs);
    this.undo = () => {
      spareJobs();
      uninstall();
      delete answers[Request.Foreground];
      delete answers[Request.ClaimTerminal];
      kernel.terminal = loader.terminalPrograms = fileSystem.commons.openTerminal = undefined;
    };
    if (this.state) core.ask(Service.LoadSession, [this.state]);
    return [0, 1, 2].map(() => kernel.files.add(terminal.open()));
  }

  detach(): void {
    const { terminal } = this;
    this.undo?.();
    this.announced = this.limits?.announced;
    this.undo = this.limits = terminal.run = undefined;
    terminal.setMode(null);
    terminal.configure(USUAL_MODES);
  }

  containLimit(name: LimitName): boolean {
    return !this.terminal.isHungUp && this.limits!.contain(name);
  }

  keepState(records: Uint8Array[]): void {
    const size = records.reduce((sum, { length }) => sum + length, 0);
    const canBeKept = this.wasUsed && size > 0 && size <= LARGEST_STATE;
    // If the shell did not live to see a key, its state may be what has ended it.
    this.mayRestart = this.wasUsed || this.state !== undefined;
    this.state = canBeKept ? concatBytes(records) : undefined;
  }

  /** After a limit has ended the shell. False if a new one would only meet it again. */
  prepareRestart(): boolean {
    const { terminal, mayRestart } = this;
    this.wasUsed = this.mayRestart = false;
    if (!mayRestart || terminal.isHungUp) return false;
    const origin = this.state ? 'goes on from its last prompt' : 'has started anew';
    terminal.announce(`wabash: all jobs have ended, and the shell ${origin}\n`);
    return true;
  }

  type(keys: ByteString): void {
    this.wasUsed = true;
    this.limits?.noteKey();
    this.terminal.type(keys);
  }

  /** The library says here why the shell has ended. */
  write(message: Uint8Array): void {
    const text = toByteString(message);
    if (text !== this.announced) this.terminal.announce(text);
  }
}
