// A real folder as the backing of a mount.
import fs from 'node:fs';
import { type ByteString, encodeText } from '../core/bytes.ts';
import { systemError } from '../core/errors.ts';
import type { DirectoryEntry, FileStatus } from '../core/system.ts';
import type { Backing, BackingFile } from '../sandbox/files/backing.ts';
import type { NewInode, Times } from '../sandbox/files/inode.ts';
import { attempt } from './failure.ts';
import { toFileStatus, typeOf } from './status.ts';

const { O_CREAT, O_EXCL, O_NOFOLLOW, O_NONBLOCK, O_RDONLY, O_RDWR, O_WRONLY } = fs.constants;
/** A script must not leave a program behind that runs with the embedder's rights. */
const SET_ID_BITS = 0o6000;

const raw = (path: ByteString): Buffer => Buffer.from(path, 'latin1');
const withoutLinks = (path: ByteString): ByteString => fs.realpathSync.native(raw(path), 'latin1');

class FolderFile implements BackingFile {
  constructor(private readonly descriptor: number) {}

  read(position: number, limit: number): Uint8Array {
    const bytes = new Uint8Array(Math.max(0, Math.min(limit, this.status().size - position)));
    let filled = 0;
    for (let count = -1; count !== 0 && filled < bytes.length; filled += count) {
      count = attempt(() => fs.readSync(this.descriptor, bytes, filled, bytes.length - filled, position + filled));
    }
    return bytes.subarray(0, filled);
  }

  write(position: number, bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      done += attempt(() => fs.writeSync(this.descriptor, bytes, done, bytes.length - done, position + done));
    }
  }

  truncate(size: number): void {
    attempt(() => fs.ftruncateSync(this.descriptor, size));
  }

  status(): FileStatus {
    return toFileStatus(attempt(() => fs.fstatSync(this.descriptor)));
  }

  close(): void {
    attempt(() => fs.closeSync(this.descriptor));
  }
}

export class Folder implements Backing {
  /** Free of links, and without a final slash. */
  private readonly top: ByteString;

  constructor(path: string) {
    if (process.platform === 'win32') throw systemError('ENOTSUP'); // There, a name with `\` or `:` could lead anywhere.
    this.top = attempt(() => withoutLinks(encodeText(path))).replace(/\/$/, '');
  }

  status(path: ByteString): FileStatus {
    const stats = this.at(path, (real) => fs.lstatSync(real, { throwIfNoEntry: false }));
    if (!stats) throw systemError('ENOENT');
    return toFileStatus(stats);
  }

  entries(path: ByteString): DirectoryEntry[] {
    const entries = this.atItself(path, (real) => fs.readdirSync(real, { withFileTypes: true, encoding: 'latin1' }));
    return entries.map((entry) => ({ name: entry.name, type: typeOf(entry) }));
  }

  readLink(path: ByteString): ByteString {
    return this.at(path, (real) => fs.readlinkSync(real, 'latin1'));
  }

  open(path: ByteString, { read, write }: { read: boolean; write: boolean }): BackingFile {
    const access = !write ? O_RDONLY : read ? O_RDWR : O_WRONLY;
    const file = new FolderFile(this.at(path, (real) => fs.openSync(real, access | O_NOFOLLOW | O_NONBLOCK)));
    if (file.status().type === 'file') return file;
    file.close();
    throw systemError('EACCES');
  }

  /** Modes are set afterwards, so that the umask of this process has no say. */
  create(path: ByteString, inode: NewInode): BackingFile | undefined {
    return this.at(path, (real) => {
      if (inode.type === 'symlink') return void fs.symlinkSync(raw(inode.target), real);
      if (inode.type === 'fifo') throw systemError('EPERM');
      if (inode.type === 'directory') {
        fs.mkdirSync(real, 0o700);
        return void fs.chmodSync(real, inode.mode);
      }
      const descriptor = fs.openSync(real, O_RDWR | O_CREAT | O_EXCL, 0o600);
      fs.fchmodSync(descriptor, inode.mode & ~SET_ID_BITS);
      return new FolderFile(descriptor);
    });
  }

  link(existing: ByteString, path: ByteString): void {
    // Only Linux links a symbolic link itself. Other systems would link what it points to.
    if (process.platform !== 'linux' && this.status(existing).type === 'symlink') throw systemError('EPERM');
    this.at(existing, (from) => this.at(path, (to) => fs.linkSync(from, to)));
  }

  unlink(path: ByteString): void {
    this.at(path, fs.unlinkSync);
  }

  removeDirectory(path: ByteString): void {
    this.at(path, fs.rmdirSync);
  }

  rename(from: ByteString, to: ByteString): void {
    this.at(from, (realFrom) => this.at(to, (realTo) => fs.renameSync(realFrom, realTo)));
  }

  setMode(path: ByteString, mode: number): void {
    this.atItself(path, (real, type) => fs.chmodSync(real, type === 'directory' ? mode : mode & ~SET_ID_BITS));
  }

  setTimes(path: ByteString, { accessedMs, modifiedMs }: Required<Times>): void {
    // Node takes a negative number for the present, but not a negative string.
    this.at(path, (real) => fs.lutimesSync(real, String(accessedMs / 1000), String(modifiedMs / 1000)));
  }

  /**
   * For a call that does not follow a link in the last component. The directories before it are checked each time:
   * another sandbox on the same folder may have put a link where one of them was.
   */
  private at<Result>(path: ByteString, call: (real: Buffer) => Result): Result {
    const real = this.top + path;
    const parent = real.slice(0, real.lastIndexOf('/')) || '/';
    return attempt(() => {
      if (/\/\.\.?$/.test(path) || withoutLinks(parent) !== parent) throw systemError('ESTALE');
      return call(raw(real));
    });
  }

  /** For a call that would follow one. */
  private atItself<Result>(path: ByteString, call: (real: Buffer, type: FileStatus['type']) => Result): Result {
    const { type } = this.status(path);
    if (type === 'symlink') throw systemError('ESTALE');
    return attempt(() => call(raw(this.top + path), type));
  }
}
