import { decodeText } from '../../host/core/bytes.ts';
import type { Handle, Program } from '../../host/core/system.ts';
import { bytesOf } from '../../host/sandbox/files/entries.ts';
import type { FileSystem } from '../../host/sandbox/files/file-system.ts';
import { ShellFiles } from '../../host/sandbox/fs/promises.ts';
import type { Limits } from '../../host/sandbox/kernel/budget.ts';
import { Kernel, type KernelOptions } from '../../host/sandbox/kernel/kernel.ts';
import { waitStatus } from '../../host/sandbox/kernel/task.ts';
import type { Utility } from '../../host/utilities/support/process.ts';

export const filesOf = (fileSystem: FileSystem) => new ShellFiles(() => fileSystem.view);

/** The result of an action, or the code of its error. */
export async function outcome(action: () => unknown): Promise<unknown> {
  try {
    return await action();
  } catch (error) {
    const { code } = error as { code?: string };
    if (!code) throw error;
    return code;
  }
}

/** Small programs that exercise the kernel and nothing else. */
const PROGRAMS: Record<string, Utility> = {
  async copy(process) {
    const input = process.args[0] ? await process.files.openInput(process.args[0]) : process.stdin;
    const output = process.args[1] ? await process.files.openOutput(process.args[1]) : process.stdout;
    for (let chunk = await input.read(); chunk; chunk = await input.read()) output.write(chunk);
    await output.close();
    return 0;
  },
  async say(process) {
    process.stdout.write(`${process.args.join('|')}\n`);
    return 0;
  },
  async flood(process) {
    for (const block = new Uint8Array(65536); ; await process.stdout.flush()) process.stdout.write(block);
  },
  async spin(process) {
    for (;;) if (process.step()) await process.pause();
  },
  async nap(process) {
    await process.sleep(Number(process.args[0] ?? Infinity));
    return 0;
  },
};

/** Stands where the core would: it starts programs, waits, and notes what the kernel tells it. */
export class Rig {
  readonly kernel: Kernel;
  readonly fs: ShellFiles;
  readonly root: Handle;
  readonly changes: [pid: number, status: number][] = [];
  readonly signals: [pid: number, signal: number][] = [];
  readonly shells: [pid: number, program: Program][] = [];
  readonly limitsMet: string[] = [];
  /** Standard output and standard error together. */
  output = '';
  private readonly sink: Handle;

  constructor(programs: Record<string, Utility> = {}, limits: Partial<Limits> = {}, options: Partial<KernelOptions> = {}) {
    const kernel = (this.kernel = new Kernel({
      programs: new Map(Object.entries({ ...PROGRAMS, ...programs })),
      shells: { start: (pid, program) => this.shells.push([pid, program]) },
      onLimit: (name) => this.limitsMet.push(name),
      ...options,
    }));
    kernel.listener = {
      childChanged: (...change) => this.changes.push(change),
      signalled: (...signal) => this.signals.push(signal),
      isAlone: () => true,
    };
    kernel.beginRun(limits);
    this.fs = filesOf(kernel.fileSystem);
    this.root = kernel.files.open(-1, '/', { directory: true });
    this.sink = kernel.openOutput({ write: (bytes) => void (this.output += decodeText(bytes)) });
  }

  /** The handles in `given` are closed once the program has them. */
  spawn(args: string[], given: Record<number, Handle> = {}, rest: Partial<Program> = {}): number {
    const own = Object.entries({ ...given, 0: given[0] ?? this.kernel.openInput(bytesOf('')) })
      .map(([number, handle]) => [Number(number), handle] as const);
    const descriptors = new Map([[1, this.sink], [2, this.sink], ...own]);
    const path = args[0].includes('/') ? args[0] : `/bin/${args[0]}`;
    const pid = this.kernel.spawn({
      path, args, environment: [], directory: this.root, descriptors, umask: 0o022, ignoredSignals: [], limits: new Map(), ...rest,
    });
    for (const [, handle] of own) this.kernel.files.close(handle);
    return pid;
  }

  async until(isDone: () => unknown): Promise<void> {
    while (!isDone()) await this.kernel.wait([], Infinity);
  }

  async statusOf(pid: number): Promise<number> {
    const find = () => this.changes.find(([changed, status]) => changed === pid && waitStatus.isEnd(status));
    await this.until(find);
    return waitStatus.decode(find()![1]).status;
  }

  async run(...command: Parameters<Rig['spawn']>): Promise<[output: string, status: number]> {
    this.output = '';
    const status = await this.statusOf(this.spawn(...command));
    return [this.output, status];
  }
}

/** Lets everything that can run do so. */
export async function settle(): Promise<void> {
  for (let turn = 0; turn < 20; turn++) await new Promise(setImmediate);
}
