// A running utility's side of the kernel.
import { type ByteString, encodeText } from '../../core/bytes.ts';
import { SystemError, unless } from '../../core/errors.ts';
import type { OpenOptions, Surroundings } from '../../core/system.ts';
import { HelpRequest } from '../../utilities/support/options.ts';
import {
  type Child, Failure, type Input, type Output, type Process, type ProcessFiles, type SpawnOptions,
} from '../../utilities/support/process.ts';
import { isDirectory, pathOf } from '../files/inode.ts';
import { OpenFile } from '../files/open-file.ts';
import { openPipe, Pipe } from '../files/pipe.ts';
import type { Following, Place } from '../files/resolve.ts';
import { orUnfetched, Unfetched } from '../files/unfetched.ts';
import { FileView } from '../files/view.ts';
import { Notifier } from '../notifier.ts';
import { type Executable, type HostProgram, searchPath } from './executables.ts';
import type { Kernel } from './kernel.ts';
import { restrictedFetch } from './network.ts';
import { FileInput, FileOutput } from './streams.ts';
import { type Launch, type Task, waitStatus } from './task.ts';
import { Thread } from './thread.ts';

const STEPS_PER_PATH = 16;

class UtilityFiles extends FileView implements ProcessFiles {
  constructor(private readonly thread: Thread, root: FileView['root'], launch: Launch) {
    super(root, launch.directory, launch.umask, launch.descriptors);
  }

  async openInput(path: ByteString): Promise<Input> {
    return new FileInput(this.thread, await this.openAndWait(path, { read: true }), 'file');
  }

  async openOutput(path: ByteString, { append, exclusive, mode }: Parameters<ProcessFiles['openOutput']>[1] = {}): Promise<Output> {
    const file = await this.openAndWait(path, { write: true, create: true, truncate: !append, append, exclusive, mode });
    return new FileOutput(this.thread, file, 'file');
  }

  async patiently<Result>(call: () => Result): Promise<Result> {
    for (;;) {
      const result = orUnfetched(call);
      if (!(result instanceof Unfetched)) return result;
      await this.thread.waitUntil(() => result.hasArrived, result.arrived);
    }
  }

  async reach(path: ByteString): Promise<void> {
    if (this.root.volume.commons.stores.volumes.length === 0) return;
    await this.patiently(() => {
      const inode = this.find(path);
      return isDirectory(inode) ? inode.hasEntries : inode.status().size;
    }).catch((error) => {
      if (!(error instanceof SystemError)) throw error;
    });
  }

  protected override locate(path: ByteString, following: Following): Place {
    this.thread.step(STEPS_PER_PATH);
    return super.locate(path, following);
  }

  private async openAndWait(path: ByteString, options: OpenOptions): Promise<OpenFile> {
    const { thread } = this;
    thread.outbox.send();
    const file = await this.patiently(() => thread.own(this.open(path, options)));
    try {
      if (!file.isEstablished()) await thread.waitUntil(() => file.isEstablished(), file.changed);
    } catch (error) {
      thread.close(file);
      throw error;
    }
    return file;
  }
}

export class UtilityProcess implements Process {
  readonly name: ByteString;
  readonly args: ByteString[];
  readonly umask: number;
  readonly stdin: Input;
  readonly stdout: FileOutput;
  readonly stderr: FileOutput;
  readonly files: UtilityFiles;
  readonly surroundings: Surroundings;
  readonly fetch: Process['fetch'];
  private readonly thread: Thread;
  private variables: Map<ByteString, ByteString> | undefined;
  private isUtf8: boolean | undefined;

  constructor(
    private readonly kernel: Kernel,
    private readonly task: Task,
    private readonly launch: Launch,
    private readonly utility: HostProgram,
  ) {
    const thread = (this.thread = new Thread(kernel.budget, launch.ignoredSignals, task.report, kernel.deadlocks, task.pid));
    task.deliver = (signal) => thread.deliver(signal);
    for (const file of launch.descriptors.values()) thread.own(file.retain());
    // A closed descriptor is one that is open for nothing.
    const standard = (number: number): OpenFile => launch.descriptors.get(number) ?? new OpenFile(new Pipe(kernel.fileSystem.unnamed, 0), {});
    const [called = launch.path] = launch.args;
    this.name = called.slice(called.lastIndexOf('/') + 1);
    this.args = launch.args.slice(1);
    this.umask = launch.umask;
    this.stdin = new FileInput(thread, standard(0), 'standard');
    this.stdout = new FileOutput(thread, standard(1), 'standard');
    this.stderr = new FileOutput(thread, standard(2), 'standard');
    this.files = new UtilityFiles(thread, kernel.fileSystem.root, launch);
    this.surroundings = kernel.surroundings;
    this.fetch = restrictedFetch(kernel.options.network, thread);
  }

  get environment(): Map<ByteString, ByteString> {
    return (this.variables ??= new Map(this.launch.environment.map((entry) => {
      const equals = entry.indexOf('=');
      return [entry.slice(0, equals), entry.slice(equals + 1)];
    })));
  }

  get directory(): ByteString {
    return pathOf(this.launch.directory);
  }

  get utf8(): boolean {
    const locale = (): ByteString => ['LC_ALL', 'LC_CTYPE', 'LANG'].map((name) => this.environment.get(name)).find(Boolean) ?? 'C';
    return (this.isUtf8 ??= this.surroundings.findLocale(locale())?.utf8 ?? false);
  }

  get abortSignal(): AbortSignal {
    return this.thread.abortSignal;
  }

  warn(message: ByteString): void {
    this.stderr.write(`${this.name}: ${message}\n`);
  }

  sleep(milliseconds: number): Promise<void> {
    return this.thread.sleep(milliseconds);
  }

  step(count = 1): boolean {
    return this.thread.step(count);
  }

  pause(): Promise<void> {
    return this.thread.pause();
  }

  retain(bytes: number): void {
    this.thread.retain(bytes);
  }

  async spawn(args: ByteString[], options: SpawnOptions = {}): Promise<Child> {
    const { thread, kernel } = this;
    await thread.flush();
    const input = options.stdin === 'pipe' ? openPipe(kernel.fileSystem.unnamed) : undefined;
    const output = options.stdout === 'pipe' ? openPipe(kernel.fileSystem.unnamed) : undefined;
    const given = [options.stdin === 'null' ? this.files.open('/dev/null', { read: true }) : input?.[0], output?.[1]];
    const descriptors = new Map(this.launch.descriptors);
    given.forEach((file, number) => file && descriptors.set(number, file));
    const ended = new Notifier(true);
    let outcome: number | undefined;
    try {
      const executable = await this.files.patiently(() => this.load(args, options, descriptors));
      thread.checkAlive();
      kernel.start(executable, this.task, (status) => {
        if (waitStatus.isEnd(status)) outcome = status;
        ended.notify();
      });
      return {
        stdin: input && new FileOutput(thread, thread.own(input[1]), 'child'),
        stdout: output && new FileInput(thread, thread.own(output[0]), 'child'),
        wait: () => thread.waitUntil(() => outcome !== undefined, ended).then(() => waitStatus.decode(outcome!)),
      };
    } finally {
      for (const file of given) file?.release();
    }
  }

  async replace(args: ByteString[], options: Pick<SpawnOptions, 'environment' | 'directory'> = {}): Promise<never> {
    await this.thread.flush();
    return this.become(await this.files.patiently(() => this.load(args, options, this.launch.descriptors)));
  }

  /** Like `replace`, for a program that has been found already. */
  become(executable: Executable, isApproved = false): Promise<never> {
    this.thread.checkAlive();
    this.kernel.execute(this.task, executable, isApproved);
    this.thread.giveWay();
    return new Promise(() => {});
  }

  /** Never rejects: whatever goes wrong becomes a message and a status. */
  async run(): Promise<void> {
    const { thread } = this;
    let status: number;
    try {
      await undefined; // Whoever started the process goes on first.
      if (thread.step(1)) await thread.pause();
      status = await this.utility(this).catch((error) => this.explain(error));
      await this.stdout.flush();
      for (const output of thread.outbox.failed) if (output.kind === 'file') await output.flush();
    } catch (error) {
      if (thread.hasEnded) return;
      status = this.explain(error);
      await thread.flush().catch(() => {});
    }
    thread.exit(waitStatus.exited(status));
  }

  private explain(error: unknown): number {
    if (error instanceof HelpRequest) {
      this.stdout.write(error.message);
      return 0;
    }
    if (error instanceof Failure || error instanceof SystemError) this.warn(error.message);
    else this.warn(encodeText(error instanceof Error ? error.message : String(error)));
    return error instanceof Failure ? error.status : 1;
  }

  /** As `execvp` does, it leaves a file of no known format to `sh`. */
  private load(args: ByteString[], options: SpawnOptions, descriptors: Launch['descriptors']): Executable {
    const { environment = this.environment } = options;
    const directory = options.directory === undefined ? this.launch.directory : this.files.findDirectory(options.directory);
    const path = searchPath(new FileView(this.files.root, directory), args[0] ?? '', environment.get('PATH'));
    const launch = { ...this.launch, path, args, directory, descriptors, environment: Array.from(environment, (entry) => entry.join('=')) };
    const executable = unless('ENOEXEC', () => this.kernel.load(launch, this.utility))
      ?? this.kernel.load({ ...launch, path: '/bin/sh', args: ['/bin/sh', path, ...args.slice(1)] });
    this.thread.checkAlive();
    return executable;
  }
}
