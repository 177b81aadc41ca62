// A volume of @wasmer/wasmfs as the backing of a mount. The sandbox resolves paths, so the volume never follows a link.
import { type ByteString, decodeText, encodeText } from '../core/bytes.ts';
import { Errno, type ErrorCode, systemError, unless } from '../core/errors.ts';
import type { DirectoryEntry, FileStatus } from '../core/system.ts';
import type { Backing, BackingFile } from '../sandbox/files/backing.ts';
import { joinPath, type NewInode, OWNER, type Times } from '../sandbox/files/inode.ts';

type Stats = Record<'mode' | 'size' | 'nlink' | 'ino' | 'atimeMs' | 'mtimeMs' | 'ctimeMs', number | bigint>
  & Record<'isDirectory' | 'isSymbolicLink', () => boolean>;

/** The part of `WasmFs.volume` that is used. */
export interface Volume {
  lstatSync(path: string): Stats;
  fstatSync(descriptor: number): Stats;
  readdirSync(path: string): unknown[];
  openSync(path: string, flags: string): number;
  readSync(descriptor: number, into: Uint8Array, start: number, length: number, position: number): number;
  writeSync(descriptor: number, from: Uint8Array, start: number, length: number, position: number): number;
  ftruncateSync(descriptor: number, size: number): void;
  closeSync(descriptor: number): void;
  mkdirSync(path: string): void;
  symlinkSync(target: string, path: string): void;
  linkSync(existing: string, path: string): void;
  unlinkSync(path: string): void;
  rmdirSync(path: string): void;
  renameSync(from: string, to: string): void;
  getLink(steps: string[]): { getNode(): VolumeNode } | null;
}

interface VolumeNode {
  symlink: string[];
  atime: Date;
  mtime: Date;
  chmod(mode: number): void;
}

/** The volume stores every target as steps from its top. This first step, which it never makes itself, marks a relative one. */
const RELATIVE = '.';

function attempt<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    const { code = '' } = error as { code?: string };
    throw systemError(code in Errno ? (code as ErrorCode) : 'EIO');
  }
}

/** The volume's names are text. */
function textOf(path: ByteString): string {
  const text = decodeText(path);
  if (encodeText(text) !== path) throw systemError('EILSEQ');
  return text;
}

function toStatus(stats: Stats): FileStatus {
  return {
    type: stats.isDirectory() ? 'directory' : stats.isSymbolicLink() ? 'symlink' : 'file',
    // The volume gives directories the mode 666 too, and lets everyone search them.
    mode: (Number(stats.mode) & 0o7777) | (stats.isDirectory() ? 0o100 : 0),
    uid: OWNER, gid: OWNER, size: Number(stats.size), links: Number(stats.nlink), device: 0, inode: Number(stats.ino),
    accessedMs: Number(stats.atimeMs), modifiedMs: Number(stats.mtimeMs), changedMs: Number(stats.ctimeMs),
  };
}

class VolumeFile implements BackingFile {
  constructor(private readonly volume: Volume, private readonly descriptor: number) {}

  read(position: number, limit: number): Uint8Array {
    const bytes = new Uint8Array(Math.max(0, Math.min(limit, this.status().size - position)));
    if (bytes.length > 0) attempt(() => this.volume.readSync(this.descriptor, bytes, 0, bytes.length, position));
    return bytes;
  }

  write(position: number, bytes: Uint8Array): void {
    if (position > this.status().size) this.truncate(position); // A write would leave the gap uncleared.
    attempt(() => this.volume.writeSync(this.descriptor, bytes, 0, bytes.length, position));
  }

  truncate(size: number): void {
    attempt(() => this.volume.ftruncateSync(this.descriptor, size));
  }

  status(): FileStatus {
    return toStatus(attempt(() => this.volume.fstatSync(this.descriptor)));
  }

  close(): void {
    attempt(() => this.volume.closeSync(this.descriptor));
  }
}

export class VolumeBacking implements Backing {
  constructor(private readonly volume: Volume) {}

  status(path: ByteString): FileStatus {
    return toStatus(this.at(path, (text) => this.volume.lstatSync(text)));
  }

  entries(path: ByteString): DirectoryEntry[] {
    const names = this.at(path, (text) => this.volume.readdirSync(text)).map((name) => encodeText(String(name)));
    return names.map((name) => ({ name, type: this.status(joinPath(path, name)).type }));
  }

  readLink(path: ByteString): ByteString {
    const steps = this.node(path).symlink;
    return encodeText((steps[0] === RELATIVE ? steps.slice(1) : ['', ...steps]).join('/') || '/');
  }

  open(path: ByteString, { write }: { write: boolean }): BackingFile {
    return new VolumeFile(this.volume, this.at(path, (text) => this.volume.openSync(text, write ? 'r+' : 'r')));
  }

  create(path: ByteString, inode: NewInode): BackingFile | undefined {
    if (inode.type === 'fifo') throw systemError('EPERM');
    if (inode.type === 'symlink') {
      const target = textOf(inode.target);
      this.at(path, (text) => this.volume.symlinkSync('/', text));
      const steps = target.split('/');
      this.node(path).symlink = target.startsWith('/') ? steps.slice(1).filter((step) => step !== RELATIVE) : [RELATIVE, ...steps];
      return undefined;
    }
    const descriptor = this.at(path, (text) => (inode.type === 'file' ? this.volume.openSync(text, 'w+') : void this.volume.mkdirSync(text)));
    this.setMode(path, inode.mode);
    return descriptor === undefined ? undefined : new VolumeFile(this.volume, descriptor);
  }

  link(existing: ByteString, path: ByteString): void {
    const original = textOf(existing);
    this.at(path, (text) => this.volume.linkSync(original, text));
  }

  unlink(path: ByteString): void {
    this.at(path, (text) => this.volume.unlinkSync(text));
  }

  removeDirectory(path: ByteString): void {
    this.at(path, (text) => this.volume.rmdirSync(text));
  }

  /** The volume loses the files of a directory that it renames, so they are moved one by one. */
  rename(from: ByteString, to: ByteString): void {
    const moved = this.status(from);
    const replaced = unless('ENOENT', () => this.status(to));
    if (replaced) this[replaced.type === 'directory' ? 'removeDirectory' : 'unlink'](to);
    if (moved.type !== 'directory') return this.at(to, (text) => this.volume.renameSync(decodeText(from), text));
    this.create(to, { type: 'directory', mode: moved.mode });
    for (const { name } of this.entries(from)) this.rename(joinPath(from, name), joinPath(to, name));
    this.removeDirectory(from);
    this.setTimes(to, moved);
  }

  setMode(path: ByteString, mode: number): void {
    this.node(path).chmod(mode);
  }

  setTimes(path: ByteString, { accessedMs, modifiedMs }: Required<Times>): void {
    Object.assign(this.node(path), { atime: new Date(accessedMs), mtime: new Date(modifiedMs) });
  }

  private node(path: ByteString): VolumeNode {
    const link = this.volume.getLink(textOf(path).split('/').filter(Boolean));
    if (!link) throw systemError('ENOENT');
    return link.getNode();
  }

  private at<Result>(path: ByteString, call: (text: string) => Result): Result {
    const text = textOf(path);
    return attempt(() => call(text));
  }
}
