import type { FileStatus, FileType } from '../../core/system.ts';

const TYPE_BITS: Record<FileType, number> = {
  fifo: 0o010000, character: 0o020000, directory: 0o040000, block: 0o060000, file: 0o100000, symlink: 0o120000, socket: 0o140000,
};

class Typed {
  readonly #type: FileType;

  constructor(type: FileType) {
    this.#type = type;
  }

  isFile(): boolean { return this.#type === 'file'; }
  isDirectory(): boolean { return this.#type === 'directory'; }
  isSymbolicLink(): boolean { return this.#type === 'symlink'; }
  isFIFO(): boolean { return this.#type === 'fifo'; }
  isCharacterDevice(): boolean { return this.#type === 'character'; }
  isBlockDevice(): boolean { return this.#type === 'block'; }
  isSocket(): boolean { return this.#type === 'socket'; }
}

export class Dirent extends Typed {
  constructor(type: FileType, readonly name: string, readonly parentPath: string) {
    super(type);
  }
}

export class Stats extends Typed {
  readonly dev: number;
  readonly ino: number;
  /** With the bits of the file's type, as in Node. */
  readonly mode: number;
  readonly nlink: number;
  readonly uid: number;
  readonly gid: number;
  readonly size: number;
  readonly atimeMs: number;
  readonly mtimeMs: number;
  readonly ctimeMs: number;

  constructor(status: FileStatus) {
    super(status.type);
    ({ device: this.dev, inode: this.ino, links: this.nlink, uid: this.uid, gid: this.gid, size: this.size } = status);
    ({ accessedMs: this.atimeMs, modifiedMs: this.mtimeMs, changedMs: this.ctimeMs } = status);
    this.mode = TYPE_BITS[status.type] | status.mode;
  }

  get atime(): Date { return new Date(Math.round(this.atimeMs)); }
  get mtime(): Date { return new Date(Math.round(this.mtimeMs)); }
  get ctime(): Date { return new Date(Math.round(this.ctimeMs)); }
}
