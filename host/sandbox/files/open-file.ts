import { systemError } from '../../core/errors.ts';
import type { FileStatus, OpenOptions, TerminalModes, TerminalSize } from '../../core/system.ts';
import type { Notifier } from '../notifier.ts';
import type { Inode } from './inode.ts';

export const NO_BYTES = new Uint8Array(0);

export type Direction = 'read' | 'write';
export type Origin = 'start' | 'current' | 'end';

export interface TerminalDriver {
  readonly size: TerminalSize;
  /** Null is the usual mode. */
  setMode(mode: { echo: boolean; lines: boolean } | null): void;
  enterEditing(): TerminalModes;
  /** Whether a process is in the background, where it may not read. Its job is then stopped. */
  holdsBack(pid: number): boolean;
}

/** One opening of a file, shared by all the descriptors that were duplicated from it. No call ever blocks. */
export class OpenFile {
  declare readonly terminal?: TerminalDriver;
  private references = 1;

  /** `changed` is present if a call may have to be repeated, and tells when. */
  constructor(readonly inode: Inode, readonly options: OpenOptions, readonly changed?: Notifier) {}

  retain(): this {
    this.references++;
    return this;
  }

  release(): void {
    if (--this.references === 0) this.close();
  }

  /** False while a named pipe waits for its other end, or content is being fetched. Throws if opening has failed. */
  isEstablished(): boolean {
    return true;
  }

  isReady(_direction: Direction): boolean {
    return true;
  }

  /** Empty at the end, and undefined if it must wait. The bytes stay as they are only if the caller says that it will `keep` them. */
  read(limit: number, keep: boolean): Uint8Array | undefined {
    if (!this.options.read) throw systemError('EBADF');
    return this.take(limit, keep);
  }

  /** Returns how many bytes were taken: none if it must wait. They are `lasting` if nobody will change them, which saves a copy. */
  write(bytes: Uint8Array, lasting: boolean): number {
    if (!isForWriting(this.options)) throw systemError('EBADF');
    return bytes.length === 0 ? 0 : this.put(bytes, lasting);
  }

  /** Like `read`, but leaves the bytes where they are. */
  peek(_limit: number): Uint8Array | undefined {
    throw systemError('ENOTSUP');
  }

  seek(_offset: number, _from: Origin): number {
    throw systemError('ESPIPE');
  }

  truncate(_size: number): void {
    throw systemError('EINVAL');
  }

  status(): FileStatus {
    return this.inode.status();
  }

  protected take(_limit: number, _keep: boolean): Uint8Array | undefined {
    throw systemError('EISDIR');
  }

  protected put(_bytes: Uint8Array, _lasting: boolean): number {
    throw systemError('EBADF');
  }

  protected close(): void {}
}

export function isForWriting(options: OpenOptions): boolean {
  return Boolean(options.write || options.append);
}

/** The bytes of a regular file. */
export interface Storage {
  readonly size: number;
  read(position: number, limit: number, keep: boolean): Uint8Array;
  write(position: number, bytes: Uint8Array): void;
  truncate(size: number): void;
  status(): FileStatus;
  /** Called once for each opening. */
  close(): void;
}

export class RegularFile extends OpenFile {
  private position = 0;

  constructor(inode: Inode, options: OpenOptions, private readonly storage: Storage, changed?: Notifier) {
    super(inode, options, changed);
  }

  override seek(offset: number, from: Origin): number {
    const position = offset + (from === 'start' ? 0 : from === 'current' ? this.position : this.storage.size);
    if (position < 0 || !Number.isSafeInteger(position)) throw systemError('EINVAL');
    return (this.position = position);
  }

  override truncate(size: number): void {
    if (!isForWriting(this.options) || size < 0 || !Number.isSafeInteger(size)) throw systemError('EINVAL');
    this.storage.truncate(size);
  }

  override status(): FileStatus {
    return this.storage.status();
  }

  protected override take(limit: number, keep: boolean): Uint8Array {
    const bytes = this.storage.read(this.position, limit, keep);
    this.position += bytes.length;
    return bytes;
  }

  protected override put(bytes: Uint8Array): number {
    if (this.options.append) this.position = this.storage.size;
    this.storage.write(this.position, bytes);
    this.position += bytes.length;
    return bytes.length;
  }

  protected override close(): void {
    this.storage.close();
  }
}
