// What /dev holds.
import type { ByteString } from '../../core/bytes.ts';
import { systemError } from '../../core/errors.ts';
import type { OpenOptions } from '../../core/system.ts';
import { MemoryDirectory } from './memory-directory.ts';
import { MemoryInode, SymbolicLink } from './memory-inode.ts';
import { NO_BYTES, OpenFile } from './open-file.ts';
import type { Volume } from './volume.ts';

/** Also the most that `getRandomValues` gives at once. */
const LARGEST_READ = 65536;

let zeros: Uint8Array | undefined;

const readZeros = (limit: number): Uint8Array => (zeros ??= new Uint8Array(LARGEST_READ)).subarray(0, limit);
const readRandom = (limit: number): Uint8Array => crypto.getRandomValues(new Uint8Array(Math.min(limit, LARGEST_READ)));

interface Driver {
  /** Absent for /dev/tty, which stands for the terminal of the call. */
  read?(limit: number): Uint8Array;
  full?: boolean;
}

const DRIVERS: Record<string, Driver> = {
  null: { read: () => NO_BYTES },
  zero: { read: readZeros },
  full: { read: readZeros, full: true },
  random: { read: readRandom },
  urandom: { read: readRandom },
  tty: {},
};

export class Device extends MemoryInode {
  readonly type = 'character';

  constructor(volume: Volume, mode: number, readonly driver: Driver) {
    super(volume, mode);
  }

  get size(): number {
    return 0;
  }

  open(options: OpenOptions): OpenFile {
    if (this.driver.read) return new OpenDevice(this, options);
    const { openTerminal } = this.volume.commons;
    if (!openTerminal) throw systemError('ENXIO');
    return openTerminal();
  }

  protected duplicate(volume: Volume): MemoryInode {
    return new Device(volume, this.mode, this.driver);
  }
}

class OpenDevice extends OpenFile {
  declare readonly inode: Device;

  override seek(): number {
    return 0;
  }

  protected override take(limit: number): Uint8Array {
    return this.inode.driver.read!(limit);
  }

  protected override put(bytes: Uint8Array): number {
    if (this.inode.driver.full) throw systemError('ENOSPC');
    return bytes.length;
  }
}

/** /dev/fd. It is empty in itself: path resolution answers for it, from the descriptors of whoever asks. */
export class DescriptorDirectory extends MemoryDirectory {
  protected override duplicate(volume: Volume): MemoryInode {
    return new DescriptorDirectory(volume, this.mode);
  }
}

export function* provideDevices(volume: Volume): Iterable<[ByteString, MemoryInode]> {
  for (const [name, driver] of Object.entries(DRIVERS)) yield [name, new Device(volume, 0o666, driver)];
  for (const [number, name] of ['stdin', 'stdout', 'stderr'].entries()) yield [name, new SymbolicLink(volume, `/dev/fd/${number}`)];
  yield ['fd', new DescriptorDirectory(volume, 0o500)];
}
