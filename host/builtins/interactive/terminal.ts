// The editor's terminal: the shell's own descriptors, with the system's modes and size where they are a terminal.
import { KeyEvent, Step } from '../../../assembly/system/protocol.ts';
import type { ByteString } from '../../core/bytes.ts';
import type { Handle, TerminalModes, TerminalSize } from '../../core/system.ts';
import type { Task } from '../../core/tasks.ts';
import type { Terminal } from '../../editor/index.ts';
import { ifPossible } from '../files.ts';
import type { ShellAccess } from '../shell.ts';
import { parseInteger, STDERR } from '../support.ts';
import { Bridge } from './bridge.ts';

const LONGEST_WAIT_MS = 0x7fffffff;
/** Keys that are waiting already are taken on the spot, but the core gets a turn now and then to notice signals. */
const KEYS_A_TURN = 256;
const LARGEST_SIZE = 0xffff;

/** The reading of one line. */
export class Reading {
  readonly bridge: Bridge;
  readonly interruption = new AbortController();
  isEditing = false;

  /** There is no `handle` if the input is no terminal. */
  constructor(shell: ShellAccess, readonly handle: Handle | undefined) {
    this.bridge = new Bridge(shell.core);
  }
}

export class ShellTerminal implements Terminal {
  /** Innermost last: a trap or a bound command may read a line of its own. */
  readonly readings: Reading[] = [];
  private readonly resizeListeners: (() => void)[] = [];
  private keysAsked = 0;
  private knownSize: TerminalSize | undefined;

  /** `attend` is called between keys when traps or notices are due. */
  constructor(private readonly shell: ShellAccess, private readonly attend: (event: KeyEvent) => Promise<unknown>) {}

  get reading(): Reading {
    return this.readings.at(-1)!;
  }

  async read(timeoutMs: number): Promise<number | 'timeout' | 'end'> {
    const { bridge, interruption } = this.reading;
    const deadline = performance.now() + timeoutMs;
    const waiting = ++this.keysAsked % KEYS_A_TURN === 0 ? KeyEvent.None : this.shell.nextKey(0);
    if (waiting >= 0) return waiting;
    for (;;) {
      const key = await bridge.perform(this.awaitKey(deadline));
      if (key >= 0) return key;
      if (key === KeyEvent.End) return 'end';
      if (key === KeyEvent.Interrupt) interruption.abort();
      if (key === KeyEvent.Interrupt || key === KeyEvent.None) return 'timeout';
      await this.attend(key);
    }
  }

  hasInput(): boolean {
    return this.shell.hasKey;
  }

  write(bytes: ByteString): void {
    if (bytes !== '') this.shell.write(STDERR, bytes);
  }

  size(): TerminalSize {
    return this.knownSize ?? this.measure();
  }

  onResize(listener: () => void): () => void {
    this.resizeListeners.push(listener);
    return () => this.resizeListeners.pop();
  }

  enterEditing(): TerminalModes | undefined {
    const { reading } = this;
    this.followSize();
    const modes = ifPossible(() => (reading.handle === undefined ? undefined : this.shell.system.terminals.enterEditing(reading.handle)));
    reading.isEditing = modes !== undefined;
    return modes;
  }

  leaveEditing(): void {
    const { reading } = this;
    if (reading.isEditing) ifPossible(() => this.shell.system.files.setTerminalMode(reading.handle!, null));
    reading.isEditing = false;
  }

  private *awaitKey(deadline: number): Task {
    for (;;) {
      const remaining = Math.max(Math.ceil(deadline - performance.now()), 0);
      const key = this.shell.nextKey(Math.min(remaining, LONGEST_WAIT_MS));
      if (key !== KeyEvent.None || remaining === 0) return key;
      yield [Step.Wait];
      if (this.followSize()) this.resizeListeners.at(-1)?.();
    }
  }

  /** Keeps LINES and COLUMNS in step with the window, and returns whether it has changed. */
  private followSize(): boolean {
    const size = this.measure();
    if (size.rows === this.knownSize?.rows && size.columns === this.knownSize.columns) return false;
    this.knownSize = size;
    this.shell.assign('LINES', String(size.rows));
    this.shell.assign('COLUMNS', String(size.columns));
    return true;
  }

  private measure(): TerminalSize {
    const { handle } = this.reading;
    const size = handle === undefined ? undefined : this.shell.system.terminals.size(handle);
    const fromVariable = (name: string, fallback: number): number => {
      const value = parseInteger(this.shell.value(name) ?? '') ?? 0;
      return value > 1 && value <= LARGEST_SIZE ? value : fallback;
    };
    return { rows: size?.rows || fromVariable('LINES', 24), columns: size?.columns || fromVariable('COLUMNS', 80) };
  }
}
