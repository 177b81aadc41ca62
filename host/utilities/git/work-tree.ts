// The files that the user works on: how they differ from the index, and putting other versions in their place.
import { type ByteString, toByteString, toBytes } from '../../core/bytes.ts';
import { SystemError, unless } from '../../core/errors.ts';
import type { FileStatus } from '../../core/system.ts';
import { ancestorsOf, isWithin } from '../support/paths.ts';
import { statusIfAny } from '../support/status.ts';
import { work } from '../support/streams.ts';
import { Attributes } from './attributes.ts';
import { fatal, unsupported } from './errors.ts';
import { readBytes, writeFile } from './files.ts';
import type { Pathspec } from './pathspec.ts';
import { Ignored } from './patterns.ts';
import { Repository } from './repository.ts';
import { isRegular, isSame, Mode, type Version } from './store/formats.ts';
import { hashObject } from './store/objects.ts';
import { checkPath, Flag, type Index, looksUnchanged } from './store/staging.ts';
import { type Change, compareSnapshots, type Snapshot } from './trees.ts';

export class WorkTree {
  readonly attributes: Attributes;
  readonly ignored: Ignored;
  private readonly realFolders = new Set<ByteString>();

  private constructor(readonly repository: Repository, readonly index: Index) {
    this.attributes = new Attributes(repository);
    this.ignored = new Ignored(repository);
  }

  static async open(repository: Repository, purpose: 'read' | 'change' = 'read'): Promise<WorkTree> {
    repository.fileAt('');
    return new WorkTree(repository, await (purpose === 'read' ? repository.index() : repository.indexToChange()));
  }

  /** What lies beyond a symbolic link is no part of the working tree. */
  status(path: ByteString): FileStatus | undefined {
    for (const folder of ancestorsOf(path)) {
      if (this.realFolders.has(folder)) continue;
      if (this.ownStatus(folder)?.type !== 'directory') return undefined;
      this.realFolders.add(folder);
    }
    return this.ownStatus(path);
  }

  isNestedRepository(folder: ByteString): boolean {
    return this.ownStatus(`${folder}/.git`) !== undefined;
  }

  /** As the repository would hold it. */
  async read(path: ByteString): Promise<Uint8Array> {
    const { process, objects } = this.repository;
    const file = this.repository.fileAt(path);
    if (this.status(path)?.type === 'symlink') return toBytes(process.files.readLink(file));
    const entry = this.index.entries.get(path);
    const staged = async (): Promise<Uint8Array | undefined> => (
      entry && isRegular(entry.mode) && !(entry.flags & Flag.INTENT_TO_ADD) ? (await objects.read(entry.id)).data : undefined);
    return this.attributes.clean(path, await readBytes(process, file), staged);
  }

  /** Undefined if there is no file. With `stores`, the content is written to the repository. */
  async version(path: ByteString, stores = false): Promise<Version | undefined> {
    const { process, objects, config } = this.repository;
    await work(process);
    const [status, entry] = [this.status(path), this.index.entries.get(path)];
    if (status?.type === 'directory') return entry?.mode === Mode.SUBMODULE ? this.submoduleVersion(path, entry) : undefined;
    if (status?.type !== 'file' && status?.type !== 'symlink') return undefined;
    const isExecutable = config.isOn('core.filemode', true) ? status.mode & 0o100 : entry?.mode === Mode.EXECUTABLE;
    const mode = status.type === 'symlink' ? Mode.LINK : isExecutable ? Mode.EXECUTABLE : Mode.FILE;
    if (entry && !(entry.flags & Flag.INTENT_TO_ADD) && looksUnchanged(entry, status)) return { mode, id: entry.id };
    const data = await this.read(path);
    if (stores) return { mode, id: await objects.write('blob', data) };
    return { mode, id: await hashObject(process, { type: 'blob', data }), file: path };
  }

  /** The files that the index knows of, as they are now. */
  async snapshot(pathspec?: Pathspec, stores = false): Promise<Snapshot> {
    const snapshot: Snapshot = new Map();
    for (const path of this.index.paths().filter((each) => pathspec?.matches(each) ?? true)) {
      const entry = this.index.entries.get(path);
      const version = entry && entry.flags & (Flag.ASSUME_UNCHANGED | Flag.SKIP_WORKTREE) ? entry : await this.version(path, stores);
      if (version) snapshot.set(path, version);
    }
    return snapshot;
  }

  /** From the index to the files, but for those in conflict. A file that is only intended to be added counts as new. */
  async changes(pathspec?: Pathspec): Promise<Change[]> {
    const { index } = this;
    const files = await this.snapshot(pathspec);
    const before = new Map([...index.entries].filter(([path, { flags }]) => !(flags & Flag.INTENT_TO_ADD && files.has(path))));
    return compareSnapshots(before, files, pathspec).filter(({ path }) => !index.conflicts.has(path));
  }

  /** Whether replacing a tracked file would lose nothing. */
  async isClean(path: ByteString): Promise<boolean> {
    const version = await this.version(path);
    return !version || version.mode === Mode.SUBMODULE || isSame(version, this.index.entries.get(path));
  }

  /** Makes the index match the file, or its absence. */
  async stage(path: ByteString): Promise<void> {
    const status = this.status(path);
    const version = await this.version(path, true);
    if (version) this.index.set(path, version, status);
    else if (status?.type === 'directory' && this.isNestedRepository(path)) unsupported(`adding the repository '${path}/'`);
    else this.index.delete(path);
  }

  /** Makes the files and the index hold the fresh side of each change, whatever is in the way. */
  async update(changes: Change[]): Promise<void> {
    for (const { path, fresh } of changes) {
      checkPath(path);
      if (fresh && fresh.mode !== Mode.SUBMODULE && !await this.repository.objects.has(fresh.id)) fatal(`unable to read ${fresh.id}`);
      if (fresh) await this.attributes.smudge(path, new Uint8Array());
    }
    for (const { path } of changes.filter(({ fresh }) => !fresh)) {
      await work(this.repository.process);
      this.remove(path);
      this.index.delete(path);
    }
    for (const { path, fresh } of changes) {
      if (!fresh) continue;
      await this.write(path, fresh.mode, fresh.mode === Mode.SUBMODULE ? new Uint8Array() : (await this.repository.objects.read(fresh.id, 'blob')).data);
      this.index.set(path, fresh, this.status(path));
    }
  }

  async write(path: ByteString, mode: number, content: Uint8Array): Promise<void> {
    const { process } = this.repository;
    const file = this.repository.fileAt(path);
    checkPath(path);
    const data = isRegular(mode) ? await this.attributes.smudge(path, content) : content;
    for (const folder of [...ancestorsOf(path), ...mode === Mode.SUBMODULE ? [path] : []]) {
      if (this.status(folder)?.type === 'directory') continue;
      await this.removeAll(folder);
      process.files.makeDirectory(this.repository.fileAt(folder));
    }
    if (mode === Mode.SUBMODULE) return;
    await this.removeAll(path);
    if (mode === Mode.LINK) process.files.symlink(toByteString(data), file);
    else await writeFile(process, file, data, { exclusive: true, mode: mode === Mode.EXECUTABLE ? 0o777 : 0o666 });
  }

  /** Removes a file, and the folders that this empties but for the current one. */
  remove(path: ByteString): void {
    const { process: { files }, invocation } = this.repository;
    const type = this.status(path)?.type;
    if (type && type !== 'directory') files.unlink(this.repository.fileAt(path));
    for (const folder of [...ancestorsOf(path), ...type === 'directory' ? [path] : []].reverse()) {
      const file = this.repository.fileAt(folder);
      if (this.status(folder)?.type !== 'directory' || isWithin(file, invocation.directory)) return;
      if (unless('ENOTEMPTY', () => files.removeDirectory(file) ?? true) === undefined) return;
      this.realFolders.delete(folder);
    }
  }

  /** A file, or a folder with all that it holds. */
  async removeAll(path: ByteString): Promise<void> {
    const { process } = this.repository;
    const [type, file] = [this.status(path)?.type, this.repository.fileAt(path)];
    await work(process);
    if (type !== 'directory') return type && process.files.unlink(file);
    for (const { name } of process.files.entries(file)) await this.removeAll(`${path}/${name}`);
    process.files.removeDirectory(file);
    this.realFolders.delete(path);
  }

  /** A file that may not be looked at must not pass for one that was deleted. */
  private ownStatus(path: ByteString): FileStatus | undefined {
    try {
      return this.repository.process.files.linkStatus(this.repository.fileAt(path));
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      return error.code === 'ENOENT' || error.code === 'ENOTDIR' ? undefined : fatal(`unable to stat '${path}': ${error.message}`);
    }
  }

  /** The commit that it has checked out. Changes to its files are not looked for. */
  private async submoduleVersion(path: ByteString, entry: Version): Promise<Version> {
    const { process, invocation } = this.repository;
    const directory = this.repository.fileAt(path);
    if (!statusIfAny(process, `${directory}/.git`)) return entry;
    const nested = await Repository.open({ ...invocation, directory, gitFolder: undefined, workTree: undefined });
    return { mode: Mode.SUBMODULE, id: await nested.refs.read('HEAD') ?? entry.id };
  }
}
