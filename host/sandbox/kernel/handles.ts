import { UNKNOWN_SIZE } from '../../../assembly/system/protocol.ts';
import type { ByteString } from '../../core/bytes.ts';
import { systemError } from '../../core/errors.ts';
import type { DirectoryEntry, Files, FileStatus, Handle, NewTimes, OpenOptions, Permission, Terminals } from '../../core/system.ts';
import type { FileSystem } from '../files/file-system.ts';
import { type Directory, type Inode, isDirectory, pathOf } from '../files/inode.ts';
import { MemoryFile } from '../files/memory-file.ts';
import { isForWriting, OpenFile, type Origin, type TerminalDriver } from '../files/open-file.ts';
import { openPipe } from '../files/pipe.ts';
import { demand, list } from '../files/resolve.ts';
import { orUnfetched, Unfetched } from '../files/unfetched.ts';
import { FileView } from '../files/view.ts';

const MOST_HANDLES = 16384;
const OWN_FILE = '/dev/fd/0';

/** An `open` that has thrown EAGAIN. It stays half open until it is repeated, so that a named pipe's other end finds it. */
interface PendingOpen {
  file: OpenFile;
  wasRepeated: boolean;
}

/** Shows the kernel a fetch from a store as the opening of a file. */
class AwaitedFetch extends OpenFile {
  constructor(inode: Inode, private readonly fetch: Unfetched) {
    super(inode, {}, fetch.arrived);
  }

  override isEstablished(): boolean {
    return this.fetch.hasArrived;
  }
}

function copyInto(into: Uint8Array, bytes: Uint8Array | undefined): number {
  if (!bytes) throw systemError('EAGAIN');
  into.set(bytes);
  return bytes.length;
}

/** The files that the core has open. Each handle holds one reference. */
export class HandleTable implements Files {
  readonly terminals: Terminals = {
    name: () => undefined,
    size: (handle) => this.files[handle]?.terminal?.size,
    enterEditing: (handle) => this.driverOf(handle).enterEditing(),
  };
  private readonly files: (OpenFile | undefined)[] = [];
  private readonly free: Handle[] = [];
  private readonly pending = new Map<string, PendingOpen>();
  /** What single processes wait for. They try again after each of the kernel's waits. */
  private readonly awaited = new Set<Unfetched>();
  /** The statuses that the core got without their sizes, by device and inode. */
  private readonly unmeasured = new Map<string, FileStatus>();

  constructor(private readonly fileSystem: FileSystem) {}

  /** Takes over one reference to `file`. */
  add(file: OpenFile): Handle {
    const handle = this.free.pop() ?? this.files.length;
    this.files[handle] = file;
    return handle;
  }

  get(handle: Handle): OpenFile {
    const file = this.files[handle];
    if (!file) throw systemError('EBADF');
    return file;
  }

  duplicate(handle: Handle): Handle {
    return this.add(this.get(handle).retain());
  }

  directoryOf(handle: Handle): Directory {
    const { inode } = this.get(handle);
    if (!isDirectory(inode)) throw systemError('ENOTDIR');
    return inode;
  }

  /** The files whose opening the core waits for. If it `isIdle`, it has given up those that it did not repeat since it last was. */
  pendingOpens(isIdle: boolean): OpenFile[] {
    if (this.pending.size + this.awaited.size === 0) return [];
    for (const [key, open] of isIdle ? this.pending : []) {
      if (!open.wasRepeated) this.abandon(key);
      open.wasRepeated = false;
    }
    const files = Array.from(this.pending.values(), ({ file }) => file);
    for (const fetch of this.awaited) {
      files.push(new AwaitedFetch(this.fileSystem.root, fetch));
      if (fetch.hasArrived) this.awaited.delete(fetch);
    }
    return files;
  }

  abandonPendingOpens(): void {
    for (const key of this.pending.keys()) this.abandon(key);
    this.awaited.clear();
    this.unmeasured.clear();
  }

  reach(directory: Handle, path: ByteString, wantsEntries: boolean): void {
    if (this.fileSystem.commons.stores.volumes.length === 0) throw systemError('ENOSYS');
    this.orAgain(() => {
      const inode = this.view(directory, path).find(path);
      return wantsEntries && isDirectory(inode) && inode.hasEntries;
    });
  }

  hasMissed(): boolean {
    const { stores } = this.fileSystem.commons;
    const { missed } = stores;
    stores.missed = undefined;
    if (missed) this.awaited.add(missed);
    return missed !== undefined;
  }

  measure(device: number, inode: number): number {
    return this.unmeasured.get(`${device} ${inode}`)?.size ?? 0;
  }

  open(directory: Handle, path: ByteString, options: OpenOptions): Handle {
    this.checkRoom();
    const key = (): string => `${directory} ${options.read} ${options.write} ${options.append} ${path}`;
    let file = this.pending.size > 0 ? this.pending.get(key())?.file : undefined;
    if (file) this.pending.delete(key());
    const open = (): OpenFile => this.view(directory, path).open(path, options);
    // The core repeats the opening of a file, but not that of a directory.
    file ??= options.directory ? open() : this.orAgain(open);
    try {
      if (file.isEstablished()) return this.add(file);
    } catch (error) {
      file.release();
      throw error;
    }
    this.pending.set(key(), { file, wasRepeated: true });
    throw systemError('EAGAIN');
  }

  close(handle: Handle): void {
    const file = this.get(handle);
    this.files[handle] = undefined;
    this.free.push(handle);
    file.release();
  }

  closeAllBut(kept?: Handle): void {
    this.files.forEach((file, handle) => file && handle !== kept && this.close(handle));
  }

  read(handle: Handle, into: Uint8Array): number {
    return copyInto(into, this.get(handle).read(into.length, false));
  }

  peek(handle: Handle, into: Uint8Array): number {
    return copyInto(into, this.get(handle).peek(into.length));
  }

  write(handle: Handle, bytes: Uint8Array): number {
    const count = this.get(handle).write(bytes, false);
    if (count === 0 && bytes.length > 0) throw systemError('EAGAIN');
    return count;
  }

  seek(handle: Handle, offset: number, from: Origin): number {
    return this.get(handle).seek(offset, from);
  }

  statusOf(handle: Handle): FileStatus {
    return this.withoutFetching(this.get(handle).status());
  }

  status(directory: Handle, path: ByteString, followLink: boolean): FileStatus {
    return this.withoutFetching(this.view(directory, path).find(path, followLink).status());
  }

  entries(directory: Handle): DirectoryEntry[] {
    return list({}, this.directoryOf(directory));
  }

  readLink(directory: Handle, path: ByteString): ByteString {
    return this.view(directory, path).readLink(path);
  }

  pathOf(handle: Handle): ByteString {
    const directory = this.directoryOf(handle);
    if (directory.removed) throw systemError('ENOENT');
    return pathOf(directory);
  }

  permits(directory: Handle, path: ByteString, permission: Permission): boolean {
    return this.view(directory, path).permits(path, permission);
  }

  rename(directory: Handle, from: ByteString, to: ByteString): void {
    this.viewFrom(directory).rename(from, to);
  }

  remove(directory: Handle, path: ByteString): void {
    this.view(directory, path).unlink(path);
  }

  removeDirectory(directory: Handle, path: ByteString): void {
    this.view(directory, path).removeDirectory(path);
  }

  makeDirectory(directory: Handle, path: ByteString, mode: number): void {
    this.view(directory, path).makeDirectory(path, mode);
  }

  makeFifo(directory: Handle, path: ByteString, mode: number): void {
    this.view(directory, path).makeFifo(path, mode);
  }

  link(directory: Handle, existing: ByteString, path: ByteString): void {
    this.viewFrom(directory).link(existing, path);
  }

  symlink(directory: Handle, target: ByteString, path: ByteString): void {
    this.view(directory, path).symlink(target, path);
  }

  setMode(directory: Handle, path: ByteString, mode: number): void {
    this.viewOrOwn(directory, path).setMode(path || OWN_FILE, mode);
  }

  setTimes(directory: Handle, path: ByteString, times: NewTimes): void {
    this.viewOrOwn(directory, path).setTimes(path || OWN_FILE, times);
  }

  resize(handle: Handle, size: number): void {
    this.get(handle).truncate(size);
  }

  /** There is one user and no disk. */
  commit(): void {}

  /** Nothing else runs while a shell saves a file. */
  lock(): void {}

  pipe(): [Handle, Handle] {
    this.checkRoom();
    const [reader, writer] = openPipe(this.fileSystem.unnamed);
    return [this.add(reader), this.add(writer)];
  }

  reopenPipe(handle: Handle, access: { read: boolean; write: boolean }): Handle {
    const { inode, options } = this.get(handle);
    const isOpenSo = access.read === Boolean(options.read) && access.write === isForWriting(options);
    if (isOpenSo || inode.type !== 'fifo') return handle;
    if (access.read) demand(inode, 'read');
    if (access.write) demand(inode, 'write');
    this.checkRoom();
    return this.add(inode.open(access));
  }

  temporaryFile(content: Uint8Array): Handle {
    this.checkRoom();
    return this.add(new MemoryFile(this.fileSystem.unnamed, 0o600).setContent(new Uint8Array(content)).open({ read: true }));
  }

  connect(): never {
    throw systemError('ENETUNREACH');
  }

  isReadable(handle: Handle): boolean {
    return this.get(handle).isReady('read');
  }

  isTerminal(handle: Handle): boolean {
    return this.files[handle]?.terminal !== undefined;
  }

  setTerminalMode(handle: Handle, mode: { echo: boolean; lines: boolean } | null): void {
    this.driverOf(handle).setMode(mode);
  }

  /** Makes one process wait for a store, rather than the whole core. */
  private orAgain<Result>(call: () => Result): Result {
    const result = orUnfetched(call);
    if (!(result instanceof Unfetched)) return result;
    this.awaited.add(result);
    throw systemError('EAGAIN');
  }

  /** The core asks for a size that a store has not told only if it needs it. */
  private withoutFetching(status: FileStatus): FileStatus {
    if (!status.lacksSize) return status;
    this.unmeasured.set(`${status.device} ${status.inode}`, status);
    return Object.create(status, { size: { value: UNKNOWN_SIZE } });
  }

  private driverOf(handle: Handle): TerminalDriver {
    const { terminal } = this.get(handle);
    if (!terminal) throw systemError('ENOTTY');
    return terminal;
  }

  /** As for `openat`, an absolute path needs no valid directory. */
  private view(directory: Handle, path: ByteString): FileView {
    return path.startsWith('/') ? new FileView(this.fileSystem.root) : this.viewFrom(directory);
  }

  /** Without a path, the file of `handle` itself is meant. It is then at `OWN_FILE`. */
  private viewOrOwn(handle: Handle, path: ByteString): FileView {
    const { root } = this.fileSystem;
    return path ? this.view(handle, path) : new FileView(root, root, 0, new Map([[0, this.get(handle)]]));
  }

  private viewFrom(directory: Handle): FileView {
    return new FileView(this.fileSystem.root, this.directoryOf(directory));
  }

  private checkRoom(): void {
    if (this.files.length - this.free.length >= MOST_HANDLES) throw systemError('EMFILE');
  }

  private abandon(key: string): void {
    this.pending.get(key)!.file.release();
    this.pending.delete(key);
  }
}
