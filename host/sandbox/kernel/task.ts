// What the kernel knows of every process, be it a utility or a shell.
import type { Signal } from '../../../assembly/system/signals.ts';
import type { ByteString } from '../../core/bytes.ts';
import type { Inheritance } from '../../core/system.ts';
import type { Directory } from '../files/inode.ts';
import type { OpenFile } from '../files/open-file.ts';

/** A `Program` with open files in place of handles. Whoever runs it retains those that it keeps. */
export interface Launch extends Pick<Inheritance, 'umask' | 'ignoredSignals' | 'limits'> {
  path: ByteString;
  args: ByteString[];
  environment: ByteString[];
  directory: Directory;
  descriptors: ReadonlyMap<number, OpenFile>;
}

export interface Task {
  readonly pid: number;
  readonly parent: Task | undefined;
  group: number;
  /** Tells the parent of an end, a stop or a continuation. */
  readonly report: (waitStatus: number) => void;
  deliver: (signal: Signal) => void;
}

/** The encoding of waitpid on Linux. */
export const waitStatus = {
  exited: (status: number): number => (status & 0xff) << 8,
  killed: (signal: Signal): number => signal,
  stopped: (signal: Signal): number => (signal << 8) | 0x7f,
  continued: 0xffff,
  isEnd: (status: number): boolean => (status & 0x7f) !== 0x7f,
  decode: (status: number): { status: number; signal?: Signal } => {
    const signal = status & 0x7f;
    return signal === 0 ? { status: status >> 8 } : { status: 128 + signal, signal };
  },
};
