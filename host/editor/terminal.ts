import type { ByteString } from '../core/bytes.ts';
import type { TerminalModes, TerminalSize } from '../core/system.ts';

export type { TerminalModes, TerminalSize };

/** The keyboard and screen of the editor: a tty, a pair of pipes, or a terminal emulator in a page. */
export interface Terminal {
  /**
   * Takes exactly one byte, because what is typed beyond the line belongs to the next program.
   * Gives up with 'timeout', having taken nothing, after `timeoutMs` (which may be Infinity) or once `signal` is aborted.
   */
  read(timeoutMs: number, signal?: AbortSignal): Promise<number | 'timeout' | 'end'>;
  /** True if a byte is known to be waiting. The editor draws only once it has caught up. */
  hasInput(): boolean;
  /** A newline must also return the carriage, as it does on a tty with ONLCR. */
  write(bytes: ByteString): void;
  size(): TerminalSize;
  /** Returns the function that ends the notices. */
  onResize(listener: () => void): () => void;
  /**
   * Turns off echo, line buffering and the translation of carriage returns, without discarding input. Signals stay on.
   * Returns undefined if the input is no terminal, as in `bash -i <file`.
   */
  enterEditing(): TerminalModes | undefined;
  /** Brings back the modes that `enterEditing` found. */
  leaveEditing(): void;
}
