// What a shell is made from: its programs, its mounts and its first environment.
import { type ByteString, encodeText } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import type { Implementation } from '../../utilities/support/process.ts';
import type { Command } from '../commands.ts';
import { addFiles, makeDirectories } from '../files/entries.ts';
import { FileSystem } from '../files/file-system.ts';
import type { Directory } from '../files/inode.ts';
import { DEFAULT_PATH, HOME, USER_NAME } from '../files/layout.ts';
import { checkStore, isStore } from '../files/stores/store.ts';
import { patiently } from '../files/unfetched.ts';
import { FileView } from '../files/view.ts';
import { FileError } from '../fs/promises.ts';
import type { CommandHook } from '../kernel/approval.ts';
import type { Limits } from '../kernel/budget.ts';
import { type Replaced, SHELL_NAMES } from '../kernel/executables.ts';
import { checkNetwork, type Network } from '../kernel/network.ts';
import type { Mount, RestoreOptions, ShellOptions } from '../options.ts';
import { platform } from '../platforms/node.ts';
import { encodeVariables, encodeWord } from './calls.ts';
import { InstancePool } from './instances.ts';
import { checkLimits } from './limits.ts';
import { Session } from './session.ts';

const DEFAULT_ENVIRONMENT = Object.entries({ HOME, LANG: 'C.UTF-8', PATH: DEFAULT_PATH, USER: USER_NAME });

type Programs = ReadonlyMap<ByteString, Implementation>;

let pool: Promise<InstancePool> | undefined;

/** Turns the failure of a system call into the error that `shell.fs` would give. */
export function naming<Result>(call: string, path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof SystemError ? new FileError(error, call, path) : error;
  }
}

/** Makes the first directory, which it returns, and the embedder's files. */
export async function furnish(fileSystem: FileSystem, cwd: string, files: ShellOptions['files'] = {}): Promise<Directory> {
  const { view, root, commons: { stores } } = fileSystem;
  const path = encodeWord(cwd, 'cwd');
  const directory = await patiently(() => naming('mkdir', cwd, () => {
    makeDirectories(view, path);
    return view.findDirectory(path);
  }));
  const local = new FileView(root, directory, 0o022);
  if (stores.volumes.length === 0) {
    addFiles(local, files);
    return directory;
  }
  // This lists the folders on the way to each. `addFiles` reports whatever is wrong.
  await Promise.allSettled(Object.keys(files).map((name) => patiently(() => local.find(encodeText(name)))));
  addFiles(local, files);
  const [fault] = await stores.writeBack();
  if (fault) throw new Error(fault.message, { cause: fault.cause });
  return directory;
}

export function initialEnvironment(env: ShellOptions['env'], directory: ByteString): ByteString[] {
  const variables = new Map(DEFAULT_ENVIRONMENT);
  for (const [name, value] of encodeVariables(env)) variables.set(name, value);
  return [...variables.set('PWD', directory)].map(([name, value]) => `${name}=${value}`);
}

function addMount(fileSystem: FileSystem, { path, source, mode = 'ro' }: Mount): void {
  if (!['ro', 'rw', 'overlay'].includes(mode)) throw new TypeError(`the mode of a mount is ro, rw or overlay, not ${mode}`);
  if (typeof source === 'string' && !platform.openFolder) throw new TypeError('this platform has no real folders to mount');
  if (isStore(source)) checkStore(source, mode);
  else if (typeof source !== 'string' && typeof source?.status !== 'function') throw new TypeError('the source of a mount is a folder or a store');
  const backing = typeof source === 'string' ? naming('mount', source, () => platform.openFolder!(source)) : source;
  naming('mount', path, () => fileSystem.mount(encodeWord(path, 'the path of a mount'), backing, mode));
}

/** All that a shell shares with its forks. */
export class Setup {
  readonly limits: Partial<Limits>;
  private readonly programs: Programs;
  private readonly overridden: ByteString[];
  private readonly replaced: Replaced[] = [];
  private readonly network: Network | undefined;
  private readonly onCommand: CommandHook | undefined;
  readonly mounts: readonly Mount[];

  constructor(utilities: Programs, options: RestoreOptions) {
    const { commands = [], limits, mounts = [], network, onCommand } = options;
    if (onCommand !== undefined && typeof onCommand !== 'function') throw new TypeError('onCommand must be a function');
    const isCommand = (command: Command): boolean => typeof command?.utility === 'function' || command?.utility === 'core';
    if (!commands.every(isCommand)) throw new TypeError('commands must come from defineCommand');
    const custom = commands.map(({ name, utility }) => [encodeText(name), utility] as const);
    this.programs = custom.length > 0 ? this.layOver(utilities, custom) : utilities;
    this.overridden = custom.map(([name]) => name).filter((name) => this.programs.get(name) !== 'core');
    this.limits = checkLimits(limits);
    this.network = network && checkNetwork(network);
    this.onCommand = onCommand;
    this.mounts = mounts;
  }

  createFileSystem(): FileSystem {
    const fileSystem = FileSystem.create(() => [...SHELL_NAMES, ...this.programs.keys()]);
    for (const mount of this.mounts) addMount(fileSystem, mount);
    return fileSystem;
  }

  /** Its shell has yet to start. */
  async createSession(fileSystem: FileSystem): Promise<Session> {
    pool ??= platform.loadCore().then((module) => new InstancePool(module));
    const { programs, replaced, overridden, network, onCommand } = this;
    return new Session(await pool, fileSystem, { programs, replaced, overridden, network, onCommand });
  }

  /** Of two with one name the later wins, and can still run the earlier. */
  private layOver(utilities: Programs, custom: (readonly [ByteString, Implementation])[]): Programs {
    const programs = new Map(utilities);
    for (const [name, utility] of custom) {
      const earlier = programs.get(name) ?? (SHELL_NAMES.includes(name) ? 'core' : undefined);
      if (earlier && earlier !== utility) this.replaced.push({ name, program: earlier, by: utility });
      programs.set(name, utility);
    }
    return programs;
  }
}
