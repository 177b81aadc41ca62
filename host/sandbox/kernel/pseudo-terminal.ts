// A terminal's driver for the sandbox: echo, the editing of a line for programs that have none, and the keys that send signals.
import { Signal } from '../../../assembly/system/signals.ts';
import { type ByteString, showControls, toBytes, toByteString } from '../../core/bytes.ts';
import type { FileStatus, Handle, TerminalModes, TerminalSize } from '../../core/system.ts';
import { type Direction, NO_BYTES, OpenFile, type TerminalDriver } from '../files/open-file.ts';
import { PIPE_CAPACITY } from '../files/pipe.ts';
import { type OutputReceiver, Sink } from './endpoints.ts';
import type { Kernel } from './kernel.ts';

export interface Screen {
  readonly cols: number;
  readonly rows: number;
  /** `done` is called once the bytes have been shown. */
  write(bytes: Uint8Array, done?: () => void): void;
}

const KEYS = { erase: '\x7f', eraseWord: '\x17', eraseLine: '\x15', endOfFile: '\x04' };
const SIGNAL_KEYS = new Map([['\x03', Signal.INT], ['\x1c', Signal.QUIT]]);
/** What each key takes from the end of the line. */
const ERASED = new Map([[KEYS.erase, /[^\x80-\xbf]?[\x80-\xbf]*$/], [KEYS.eraseWord, /[^ ]* *$/], [KEYS.eraseLine, /^.*/s]]);
const USUAL_MODE = { echo: true, lines: true };

export class PseudoTerminal implements TerminalDriver, OutputReceiver {
  /** What a reader can have. An empty piece is an end of file. */
  private readonly pieces: ByteString[] = [];
  private line = '';
  private mode = USUAL_MODE;
  private isEditing = false;
  private isHungUp = false;
  private unshownBytes = 0;
  private attached: { kernel: Kernel; sink: Sink } | undefined;

  constructor(private readonly screen: Screen) {}

  get size(): TerminalSize {
    return { rows: this.screen.rows, columns: this.screen.cols };
  }

  get hasInput(): boolean {
    return this.pieces.length > 0 || this.isHungUp;
  }

  open(kernel: Kernel): Handle {
    this.attached ??= { kernel, sink: new Sink(kernel.fileSystem.unnamed, kernel.budget, this) };
    return kernel.files.add(new OpenTerminal(this.attached.sink, this));
  }

  setMode(mode: { echo: boolean; lines: boolean } | null): void {
    this.mode = mode ?? USUAL_MODE;
    this.isEditing = false;
    if (!this.mode.lines && this.line !== '') this.endLine();
  }

  enterEditing(): TerminalModes {
    this.setMode({ echo: false, lines: false });
    this.isEditing = true;
    return { echo: true, ...KEYS };
  }

  type(keys: ByteString): void {
    for (const key of keys) {
      if (SIGNAL_KEYS.has(key)) this.interrupt(key);
      else this.accept(key === '\r' && !this.isEditing ? '\n' : key);
    }
    this.attached?.sink.changed.notify();
  }

  signal(signal: Signal): void {
    this.attached?.kernel.signalForeground(signal);
  }

  hangUp(): void {
    this.isHungUp = true;
    this.signal(Signal.HUP);
    this.attached?.sink.changed.notify();
  }

  write(bytes: Uint8Array): Promise<void> | undefined {
    return this.show(toByteString(bytes));
  }

  take(limit: number): Uint8Array | undefined {
    const piece = this.pieces.shift();
    if (piece === undefined) return this.isHungUp ? NO_BYTES : undefined;
    if (piece.length > limit) this.pieces.unshift(piece.slice(limit));
    return toBytes(piece.slice(0, limit));
  }

  private interrupt(key: ByteString): void {
    this.pieces.length = 0;
    this.line = '';
    this.echo(showControls(key));
    this.signal(SIGNAL_KEYS.get(key)!);
  }

  private accept(key: ByteString): void {
    const erased = this.mode.lines ? ERASED.get(key)?.exec(this.line)![0] : undefined;
    if (erased !== undefined) {
      this.line = this.line.slice(0, this.line.length - erased.length);
      this.echo(showControls(erased).replace(/[\x80-\xbf]/g, '').replace(/./gs, '\b \b'));
    } else if (this.mode.lines && key === KEYS.endOfFile) {
      this.endLine();
    } else {
      this.line += key;
      this.echo(showControls(key));
      if (!this.mode.lines || key === '\n') this.endLine();
    }
  }

  private endLine(): void {
    // What is pasted goes into one piece, so that a long text is not taken apart key by key.
    if (!this.mode.lines && this.pieces.at(-1)) this.pieces[this.pieces.length - 1] += this.line;
    else this.pieces.push(this.line);
    this.line = '';
  }

  private echo(text: ByteString): void {
    if (this.mode.echo && text !== '') void this.show(text);
  }

  /** Writers wait while the screen is far behind. */
  private show(text: ByteString): Promise<void> | undefined {
    const bytes = toBytes(text.replaceAll('\n', '\r\n'));
    this.unshownBytes += bytes.length;
    const shown = new Promise<void>((resolve) => this.screen.write(bytes, () => {
      this.unshownBytes -= bytes.length;
      resolve();
    }));
    return this.unshownBytes > PIPE_CAPACITY ? shown : undefined;
  }
}

class OpenTerminal extends OpenFile {
  declare readonly inode: Sink;

  constructor(sink: Sink, override readonly terminal: PseudoTerminal) {
    super(sink, { read: true, write: true }, sink.changed);
  }

  override isReady(direction: Direction): boolean {
    return direction === 'read' ? this.terminal.hasInput : this.inode.state !== 'busy';
  }

  override status(): FileStatus {
    return { ...super.status(), type: 'character' };
  }

  protected override take(limit: number): Uint8Array | undefined {
    return this.terminal.take(limit);
  }

  protected override put(bytes: Uint8Array): number {
    return this.inode.accept(bytes, true);
  }
}
