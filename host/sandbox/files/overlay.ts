// An overlay is a tree in memory whose directories fill themselves from the backing when they are first visited.
// A file's bytes stay in the backing until it is opened for writing.
import type { ByteString } from '../../core/bytes.ts';
import { unless } from '../../core/errors.ts';
import type { FileStatus, OpenOptions } from '../../core/system.ts';
import type { Backing, BackingFile } from './backing.ts';
import { joinPath } from './inode.ts';
import { MemoryDirectory } from './memory-directory.ts';
import { MemoryFile } from './memory-file.ts';
import { type MemoryInode, SymbolicLink } from './memory-inode.ts';
import { isForWriting, type OpenFile } from './open-file.ts';
import type { Volume } from './volume.ts';

interface Lower {
  backing: Backing;
  path: ByteString;
  size: number;
}

class OverlaidFile extends MemoryFile {
  /** Shared by the readers, who move over to the copy in memory once there is one. */
  private reading: BackingFile | undefined;

  constructor(volume: Volume, mode: number, private lower: Lower | undefined) {
    super(volume, mode);
  }

  override get size(): number {
    return this.lower?.size ?? super.size;
  }

  override open(options: OpenOptions): OpenFile {
    if (options.truncate || isForWriting(options)) this.keep();
    if (options.truncate) this.lower = undefined;
    try {
      if (this.lower) this.openLower(this.lower, isForWriting(options));
      return super.open(options);
    } finally {
      this.closeLowerIfUnused();
    }
  }

  override read(position: number, limit: number, keep: boolean): Uint8Array {
    return this.reading ? this.reading.read(position, limit) : super.read(position, limit, keep);
  }

  override close(): void {
    super.close();
    this.closeLowerIfUnused();
  }

  override save(): () => void {
    const restore = super.save();
    const { lower } = this;
    return () => {
      restore();
      this.lower = lower;
    };
  }

  protected override duplicate(volume: Volume): MemoryInode {
    return this.shareContentWith(new OverlaidFile(volume, this.mode, this.lower));
  }

  private openLower(lower: Lower, copyUp: boolean): void {
    if (!this.reading) {
      this.volume.quota.checkRoomForBackingFile();
      this.reading = lower.backing.open(lower.path, { read: true, write: false });
      this.volume.quota.backingFiles++;
    }
    const file = this.reading;
    const { size } = file.status();
    this.lower = { ...lower, size };
    if (!copyUp) return;
    this.charge(size);
    this.setContent(file.read(0, size));
    this.lower = undefined;
  }

  private closeLowerIfUnused(): void {
    if (!this.reading || (this.lower && this.openings > 0)) return;
    this.volume.quota.backingFiles--;
    this.reading.close();
    this.reading = undefined;
  }
}

/** Undefined for a device, a socket or a named pipe, which would lead out of the mount. */
function overlaid(backing: Backing, volume: Volume, path: ByteString, status: FileStatus): MemoryInode | undefined {
  const { type, mode, size } = status;
  const inode = type === 'directory' ? new MemoryDirectory(volume, mode, (own) => provide(backing, own, path))
    : type === 'symlink' ? new SymbolicLink(volume, backing.readLink(path))
      : type === 'file' ? new OverlaidFile(volume, mode, { backing, path, size }) : undefined;
  inode?.takeTimes(status);
  if (inode && type === 'directory') inode.links = Math.max(status.links, 2);
  return inode;
}

function* provide(backing: Backing, volume: Volume, directory: ByteString): Iterable<[ByteString, MemoryInode]> {
  for (const { name } of backing.entries(directory)) {
    const path = joinPath(directory, name);
    // Someone else may have removed it meanwhile.
    const inode = unless('ENOENT', () => overlaid(backing, volume, path, backing.status(path)));
    if (inode) yield [name, inode];
  }
}

export function overlayRoot(backing: Backing, volume: Volume): MemoryDirectory {
  return Object.assign(overlaid(backing, volume, '/', backing.status('/')) as MemoryDirectory, { pristine: true });
}
