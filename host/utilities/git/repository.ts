// Finding the repository, and what every command needs of it.
import type { ByteString } from '../../core/bytes.ts';
import { canonicalize, childOf, isWithin, parentOf } from '../support/paths.ts';
import type { Process } from '../support/process.ts';
import { isDirectory, statusIfAny } from '../support/status.ts';
import { send } from '../support/streams.ts';
import { parseMoment } from './dates.ts';
import { fatal, unsupported } from './errors.ts';
import { checkUnlocked, reachTree, readIfAny } from './files.ts';
import { Config, readSettings, type Setting } from './store/config.ts';
import { EMPTY_TREE, type ObjectId, type Signature } from './store/formats.ts';
import { ObjectStore } from './store/objects.ts';
import { BRANCHES, Refs } from './store/refs.ts';
import { Index } from './store/staging.ts';

/** Each would have git look elsewhere for its files. */
const UNSUPPORTED_VARIABLES = ['GIT_INDEX_FILE', 'GIT_OBJECT_DIRECTORY', 'GIT_COMMON_DIR', 'GIT_NAMESPACE'];
const HARMLESS_EXTENSIONS = /^extensions\.(noop|preciousobjects|partialclone|objectformat=sha1|refstorage=files)/;

/** What the options before the subcommand have said. */
export interface Invocation {
  process: Process;
  /** The subcommand and its arguments. */
  name: ByteString;
  args: ByteString[];
  directory: ByteString;
  settings: Setting[];
  gitFolder?: ByteString;
  workTree?: ByteString;
}

export interface Head {
  /** Undefined if HEAD is detached. */
  branch: ByteString | undefined;
  /** Undefined before the first commit. */
  id: ObjectId | undefined;
  tree: ObjectId;
}

export function pathFrom(directory: ByteString, path: ByteString): ByteString {
  return path.startsWith('/') ? path : childOf(directory, path);
}

export function userFolder({ environment }: Process): ByteString {
  return `${environment.get('XDG_CONFIG_HOME') || `${environment.get('HOME')}/.config`}/git`;
}

/** The last is the one that `config --global` writes. */
export function globalConfigPaths(process: Process): ByteString[] {
  const chosen = process.environment.get('GIT_CONFIG_GLOBAL');
  return chosen ? [chosen] : [`${userFolder(process)}/config`, `${process.environment.get('HOME')}/.gitconfig`];
}

export async function loadConfig({ process, settings }: Invocation, localPath?: ByteString): Promise<Config> {
  const system = process.environment.get('GIT_CONFIG_NOSYSTEM') ? [] : ['/etc/gitconfig'];
  const all = [];
  for (const path of [...system, ...globalConfigPaths(process), ...localPath ? [localPath] : []]) all.push(await readSettings(process, path));
  return new Config([...all.flat(), ...settings]);
}

function isGitFolder(process: Process, path: ByteString): boolean {
  const has = (name: string): boolean => statusIfAny(process, `${path}/${name}`) !== undefined;
  return has('HEAD') && (has('commondir') || (has('objects') && has('refs')));
}

async function locate({ process, directory, gitFolder }: Invocation): Promise<{ folder: ByteString; root?: ByteString } | undefined> {
  if (gitFolder !== undefined) {
    await process.files.reach(pathFrom(directory, gitFolder));
    const folder = canonicalize(process, pathFrom(directory, gitFolder), 'none');
    return isGitFolder(process, folder) ? { folder, root: directory } : fatal(`not a git repository: '${gitFolder}'`);
  }
  for (let root = directory; ; root = parentOf(root)) {
    const link = /^gitdir: ([^\r\n]+)/.exec(await readIfAny(process, childOf(root, '.git')) ?? '')?.[1];
    await process.files.reach(pathFrom(root, link ?? '.git'));
    const folder = canonicalize(process, pathFrom(root, link ?? '.git'), 'none');
    if (isGitFolder(process, folder)) return { folder, root };
    if (link) fatal(`not a git repository: ${folder}`);
    if (isGitFolder(process, root)) return { folder: root };
    if (root === '/') return undefined;
  }
}

export class Repository {
  readonly process: Process;
  readonly objects: ObjectStore;
  readonly refs: Refs;
  /** The current directory within the working tree: empty, or ending with a slash. */
  readonly prefix: ByteString;
  private loadedIndex: Index | undefined;

  private constructor(
    readonly invocation: Invocation,
    /** `.git`; and the main one, if this is a linked working tree. */
    readonly folder: ByteString,
    readonly sharedFolder: ByteString,
    readonly workTree: ByteString | undefined,
    readonly config: Config,
    shallow: Set<ObjectId>,
  ) {
    const { process, directory } = invocation;
    this.process = process;
    this.objects = new ObjectStore(process, `${sharedFolder}/objects`, shallow);
    this.refs = new Refs(process, folder, sharedFolder, () => this.signature('committer', true));
    this.prefix = workTree && isWithin(workTree, directory) ? childOf(directory, '').slice(childOf(workTree, '').length) : '';
  }

  static async find(invocation: Invocation): Promise<Repository | undefined> {
    const { process, directory } = invocation;
    for (const name of UNSUPPORTED_VARIABLES) if (process.environment.get(name)) unsupported(name);
    const { folder, root } = await locate(invocation) ?? {};
    if (!folder) return undefined;
    const common = (await readIfAny(process, `${folder}/commondir`))?.replace(/\n$/, '');
    if (common) await process.files.reach(pathFrom(folder, common));
    const shared = common ? canonicalize(process, pathFrom(folder, common), 'none') : folder;
    const config = await loadConfig(invocation, `${shared}/config`);
    const extension = config.settings.find(({ key, value }) => key.startsWith('extensions.') && !HARMLESS_EXTENSIONS.test(`${key}=${value}`));
    if (extension) unsupported(`a repository with ${extension.key}`);
    const configured = config.get('core.worktree');
    const chosen = invocation.workTree ? pathFrom(directory, invocation.workTree) : configured && pathFrom(folder, configured);
    const isBare = !common && config.isOn('core.bare');
    if (chosen) await process.files.reach(chosen);
    const workTree = chosen ? process.files.realPath(chosen) : isBare ? undefined : root;
    for (const tree of new Set([folder, shared, workTree ?? folder])) await reachTree(process, tree);
    const shallow = new Set((await readIfAny(process, `${shared}/shallow`))?.split('\n'));
    return new Repository(invocation, folder, shared, workTree, config, shallow);
  }

  static async open(invocation: Invocation): Promise<Repository> {
    return await Repository.find(invocation) ?? fatal('not a git repository (or any of the parent directories): .git');
  }

  /** For `git apply` outside a repository: the current directory, as a working tree in which nothing is tracked. */
  static async around(invocation: Invocation): Promise<Repository> {
    await reachTree(invocation.process, invocation.directory);
    return new Repository(invocation, '/dev/null', '/dev/null', invocation.directory, await loadConfig(invocation), new Set());
  }

  /** Where a path of the working tree is. */
  fileAt(path: ByteString): ByteString {
    return childOf(this.workTree ?? fatal('this operation must be run in a work tree'), path);
  }

  print(text: ByteString | Uint8Array): Promise<void> {
    return send(this.process.stdout, text);
  }

  /** Writes a line to standard error. */
  remark(text: ByteString): void {
    this.process.stderr.write(`${text}\n`);
  }

  async index(): Promise<Index> {
    return (this.loadedIndex ??= await Index.read(this.process, `${this.folder}/index`));
  }

  /** After a hook, which may have changed it. */
  forgetIndex(): void {
    this.loadedIndex = undefined;
  }

  /** For a command that changes files before it writes the index: better to fail before the first. */
  async indexToChange(): Promise<Index> {
    this.fileAt('');
    checkUnlocked(this.process, `${this.folder}/index`);
    if (this.config.isOn('core.sparsecheckout')) unsupported('changing a sparse checkout');
    if (!this.process.files.permits(this.folder, 'write')) fatal(`Unable to create '${this.folder}/index.lock': Permission denied`);
    return this.index();
  }

  async head(): Promise<Head> {
    const { name, id } = await this.refs.follow('HEAD');
    const branch = name.startsWith(BRANCHES) ? name.slice(BRANCHES.length) : undefined;
    return { branch, id, tree: id ? (await this.objects.commit(id)).tree : EMPTY_TREE };
  }

  /** The logs of refs and stashes make do without a configured identity. */
  signature(role: 'author' | 'committer', mayGuess = false): Signature {
    const { process, config } = this;
    const variable = (part: string): ByteString | undefined => process.environment.get(`GIT_${role}_${part}`.toUpperCase());
    const setting = (part: string): ByteString | undefined => variable(part) ?? config.get(`${role}.${part}`) ?? config.get(`user.${part}`);
    const name = cleanIdentity(setting('name') ?? '');
    const email = setting('email') ?? process.environment.get('EMAIL');
    if (!mayGuess && (!name || email === undefined)) {
      fatal(`${role} identity unknown. Set it with:\n  git config user.name "Your Name"\n  git config user.email you@example.com`);
    }
    return { name: name || 'user', email: cleanIdentity(email ?? 'user@localhost'), ...parseMoment(process, variable('date') || 'now') };
  }

  /** The other working trees, by the branch that each has checked out. */
  async otherWorkTrees(): Promise<Map<ByteString, ByteString>> {
    const { process, sharedFolder } = this;
    const linked = isDirectory(process, `${sharedFolder}/worktrees`) ? process.files.entries(`${sharedFolder}/worktrees`) : [];
    const found = new Map<ByteString, ByteString>();
    for (const folder of [...this.config.isOn('core.bare') ? [] : [sharedFolder], ...linked.map(({ name }) => `${sharedFolder}/worktrees/${name}`)]) {
      const branch = /^ref: refs\/heads\/(.+)/.exec(await readIfAny(process, `${folder}/HEAD`) ?? '')?.[1];
      if (branch && folder !== this.folder) found.set(branch, parentOf(await readIfAny(process, `${folder}/gitdir`) ?? folder));
    }
    return found;
  }
}

/** Without what would break the line that it is written on. */
export function cleanIdentity(text: ByteString): ByteString {
  const isEdge = (character: string): boolean => /[\0- .,:;<>"\\']/.test(character);
  const characters = [...text];
  const trimmed = text.slice(characters.findIndex((each) => !isEdge(each)), characters.findLastIndex((each) => !isEdge(each)) + 1);
  return trimmed.replace(/[\0\n<>]/g, '');
}
