import type { ByteString } from '../../core/bytes.ts';
import { systemError } from '../../core/errors.ts';
import type { FileStatus, FileType, OpenOptions } from '../../core/system.ts';
import { type Copier, type Inode, OWNER, type Times } from './inode.ts';
import type { OpenFile } from './open-file.ts';
import type { Volume } from './volume.ts';

let latestMs = 0;

/**
 * Always later than the last one, so that `touch a; touch b; [ b -nt a ]` holds. It starts a little in the past,
 * so that the many changes of one millisecond do not lie in the future.
 */
export function timestamp(): number {
  return (latestMs = Math.max(Date.now() - 0.5, latestMs + 0.0005));
}

export abstract class MemoryInode implements Inode {
  abstract readonly type: FileType;
  links = 0;
  /** True while this is just as a fresh sandbox or an overlay's lower layer has it: a snapshot can leave it out. */
  pristine = false;
  private number: number;
  private accessedMs: number;
  private modifiedMs: number;
  private changedMs: number;

  constructor(readonly volume: Volume, public mode: number) {
    this.number = volume.nextInode();
    this.accessedMs = this.modifiedMs = this.changedMs = timestamp();
  }

  abstract get size(): number;
  abstract open(options: OpenOptions): OpenFile;
  /** Without the attributes that all kinds share. */
  protected abstract duplicate(volume: Volume, copier: Copier): MemoryInode;

  status(): FileStatus {
    const { type, mode, size, links, accessedMs, modifiedMs, changedMs } = this;
    const { volume: { device }, number: inode } = this;
    return { type, mode, uid: OWNER, gid: OWNER, size, links, device, inode, accessedMs, modifiedMs, changedMs };
  }

  setMode(mode: number): void {
    this.keep();
    this.mode = mode;
    this.markChanged();
  }

  setTimes(times: Times): void {
    this.keep();
    this.takeTimes(times);
    this.markChanged();
  }

  /** Those that a mount reports, which is no change. */
  takeTimes({ accessedMs = this.accessedMs, modifiedMs = this.modifiedMs }: Times): void {
    this.accessedMs = accessedMs;
    this.modifiedMs = modifiedMs;
  }

  /** Comes before any change, so that an atomic call can undo it. */
  keep(): void {
    this.volume.commons.transaction?.keep(this);
  }

  /** Returns how to bring back its present state, but for the entries of a directory. */
  save(): () => void {
    const { mode, pristine, accessedMs, modifiedMs, changedMs, links } = this;
    return () => {
      Object.assign(this, { mode, pristine, accessedMs, modifiedMs, changedMs });
      this.restoreLinks(links);
    };
  }

  markChanged(): void {
    this.changedMs = timestamp();
    this.pristine = false;
  }

  /** Called when one of its names has gone. */
  unlinked(): void {
    this.keep();
    this.links--;
    this.markChanged();
  }

  copy(copier: Copier): Inode {
    const { links, pristine, number, accessedMs, modifiedMs, changedMs } = this;
    return Object.assign(this.duplicate(copier.volume(this.volume), copier), { links, pristine, number, accessedMs, modifiedMs, changedMs });
  }

  protected restoreLinks(links: number): void {
    this.links = links;
  }

  protected markModified(): void {
    this.markChanged();
    this.modifiedMs = this.changedMs;
  }

  /** As under Linux's `relatime`: enough for `test -N`. */
  protected markAccessed(): void {
    if (this.accessedMs <= this.modifiedMs) this.accessedMs = timestamp();
  }
}

export class SymbolicLink extends MemoryInode {
  readonly type = 'symlink';

  /** The target of one that a script has made `isCharged` to the quota. */
  constructor(volume: Volume, readonly target: ByteString, private readonly isCharged = false) {
    super(volume, 0o777);
    if (isCharged) volume.quota.charge(target.length);
  }

  override unlinked(): void {
    super.unlinked();
    if (this.isCharged && this.links === 0) this.volume.quota.charge(-this.target.length);
  }

  get size(): number {
    return this.target.length;
  }

  open(): never {
    throw systemError('ELOOP');
  }

  protected override restoreLinks(links: number): void {
    if (this.isCharged && this.links === 0) this.volume.quota.charge(this.target.length);
    super.restoreLinks(links);
  }

  protected duplicate(volume: Volume): MemoryInode {
    return new SymbolicLink(volume, this.target, this.isCharged);
  }
}
