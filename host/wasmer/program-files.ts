// The sandbox's files in the shape of `node:fs`, which is what @wasmer/wasi calls.
import { decodeText, encodeText } from '../core/bytes.ts';
import { systemError } from '../core/errors.ts';
import type { FileStatus, FileType } from '../core/system.ts';
import { viewOf } from '../sandbox/commands.ts';
import { isForWriting, type OpenFile, type Origin, RegularFile } from '../sandbox/files/open-file.ts';
import type { FileView } from '../sandbox/files/view.ts';
import type { Output, Process } from '../utilities/support/process.ts';

const FLAGS = { O_RDONLY: 0, O_WRONLY: 1, O_RDWR: 2, O_CREAT: 4, O_EXCL: 8, O_TRUNC: 16, O_APPEND: 32, O_DIRECTORY: 64 };
const FIRST_OPENED = 3;

function toStats(status: FileStatus): object {
  const is = (type: FileType) => () => status.type === type;
  return {
    dev: status.device, ino: status.inode, nlink: status.links, size: status.size,
    atime: status.accessedMs, mtime: status.modifiedMs, atimeMs: status.accessedMs, mtimeMs: status.modifiedMs, ctimeMs: status.changedMs,
    isFile: is('file'), isDirectory: is('directory'), isSymbolicLink: is('symlink'), isFIFO: is('fifo'),
    isCharacterDevice: is('character'), isBlockDevice: is('block'), isSocket: is('socket'),
  };
}

/** A program cannot be suspended, so a call that would have to wait fails with EAGAIN. */
export class ProgramFiles {
  readonly constants = FLAGS;
  readonly view: FileView;
  /** For the next `statSync`: the library does not pass this on. */
  followsLinks = true;
  private readonly opened = new Map<number, OpenFile>();
  /** Kept here and not in the files, since a program can change it. */
  private readonly appending = new Set<number>();
  private next = FIRST_OPENED;

  constructor(private readonly process: Process, private input: Uint8Array) {
    this.view = viewOf(process);
  }

  openSync(path: string, flags: number): number {
    const has = (flag: number): boolean => (flags & flag) !== 0;
    const file = this.view.open(encodeText(path), {
      read: !has(FLAGS.O_WRONLY), write: has(FLAGS.O_WRONLY | FLAGS.O_RDWR), create: has(FLAGS.O_CREAT),
      exclusive: has(FLAGS.O_EXCL), truncate: has(FLAGS.O_TRUNC), directory: has(FLAGS.O_DIRECTORY),
    });
    this.opened.set(this.next, file);
    this.setAppending(this.next, has(FLAGS.O_APPEND));
    return this.next++;
  }

  closeSync(descriptor: number): void {
    this.opened.get(descriptor)?.release();
    this.opened.delete(descriptor);
    this.appending.delete(descriptor);
  }

  setAppending(descriptor: number, appends: boolean): void {
    if (appends && this.opened.get(descriptor) instanceof RegularFile) this.appending.add(descriptor);
    else this.appending.delete(descriptor);
  }

  /** Makes a file at least `size` bytes long. */
  extend(descriptor: number, size: number): void {
    this.seek(descriptor, 0, 'current');
    const file = this.file(descriptor);
    if (!isForWriting(file.options)) throw systemError('EBADF');
    if (size > file.status().size) file.truncate(size);
  }

  closeAll(): void {
    for (const descriptor of this.opened.keys()) this.closeSync(descriptor);
  }

  /** Each file keeps its own position, since the library's goes wrong when reads and writes are mixed. */
  readSync(descriptor: number, into: Uint8Array, start: number, length: number): number {
    const bytes = descriptor === 0 ? this.input.subarray(0, length) : this.file(descriptor).read(length, false);
    if (!bytes) throw systemError('EAGAIN');
    if (descriptor === 0) this.input = this.input.subarray(bytes.length);
    into.set(bytes, start);
    return bytes.length;
  }

  writeSync(descriptor: number, from: Uint8Array, start: number, length: number): number {
    const bytes = from.subarray(start, start + length);
    const output = this.output(descriptor);
    output?.write(bytes.slice());
    if (this.appending.has(descriptor)) this.seek(descriptor, 0, 'end');
    const count = output ? length : this.file(descriptor).write(bytes, false);
    if (count === 0) throw systemError('EAGAIN');
    return count;
  }

  seek(descriptor: number, offset: number, from: Origin): number {
    if (descriptor < FIRST_OPENED) throw systemError('ESPIPE');
    return this.file(descriptor).seek(offset, from);
  }

  fstatSync(descriptor: number): object {
    return toStats((descriptor === 0 ? this.process.stdin : this.output(descriptor) ?? this.file(descriptor)).status());
  }

  statSync(path: string): object {
    return toStats(this.view.find(encodeText(path), this.followsLinks).status());
  }

  ftruncateSync(descriptor: number, size: number): void {
    this.file(descriptor).truncate(size);
  }

  futimesSync(descriptor: number, accessed: Date, modified: Date): void {
    const { inode } = this.file(descriptor);
    inode.volume.checkWritable();
    inode.setTimes({ accessedMs: accessed.getTime(), modifiedMs: modified.getTime() });
  }

  // Every write has reached its file already.
  fsyncSync(): void {}
  fdatasyncSync(): void {}

  /** The library asks only to keep a path inside its folder, and the sandbox has its own bounds. */
  realpathSync = (path: string): string => path;
  readlinkSync = (path: string): string => decodeText(this.view.readLink(encodeText(path)));
  mkdirSync = (path: string): void => this.view.makeDirectory(encodeText(path));
  rmdirSync = (path: string): void => this.view.removeDirectory(encodeText(path));
  unlinkSync = (path: string): void => this.view.unlink(encodeText(path));
  renameSync = (from: string, to: string): void => this.view.rename(encodeText(from), encodeText(to));
  linkSync = (existing: string, path: string): void => this.view.link(encodeText(existing), encodeText(path));
  symlinkSync = (target: string, path: string): void => this.view.symlink(encodeText(target), encodeText(path));

  private output(descriptor: number): Output | undefined {
    return descriptor === 1 ? this.process.stdout : descriptor === 2 ? this.process.stderr : undefined;
  }

  private file(descriptor: number): OpenFile {
    const file = this.opened.get(descriptor);
    if (!file) throw systemError('EBADF');
    if (!file.isEstablished()) throw systemError('EAGAIN');
    return file;
  }
}
