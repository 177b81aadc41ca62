// A terminal's driver for the sandbox: its modes, the keys that send signals, and the way to the screen.
import { Signal } from '../../assembly/system/signals.ts';
import { type ByteString, toBytes, toByteString } from '../core/bytes.ts';
import type { FileStatus, TerminalModes, TerminalSize } from '../core/system.ts';
import { type Direction, NO_BYTES, OpenFile, type TerminalDriver } from '../sandbox/files/open-file.ts';
import { PIPE_CAPACITY } from '../sandbox/files/pipe.ts';
import type { Sink } from '../sandbox/kernel/endpoints.ts';
import { Notifier } from '../sandbox/notifier.ts';
import { columnAfter } from './cells.ts';
import type { Jobs } from './jobs.ts';
import { LineDiscipline } from './line-discipline.ts';
import { type Modes, USUAL_MODES } from './modes.ts';

export interface Screen {
  readonly cols: number;
  readonly rows: number;
  /** `done` is called once the bytes have been shown. */
  write(bytes: Uint8Array, done?: () => void): void;
}

const SIGNAL_KEYS = [['intr', Signal.INT], ['quit', Signal.QUIT], ['susp', Signal.TSTP]] as const;
const EDITING: Partial<Modes> = { echo: false, icanon: false, icrnl: false, min: 1 };
const ESCAPE_SEQUENCE = /\x1b\[[0-?]*[@-~]/g;
const LONGEST_ROW = 1024;

export class PseudoTerminal implements TerminalDriver {
  /** What `stty` shows and sets. */
  settings: Readonly<Modes> = USUAL_MODES;
  /** What `stty rows` and `stty cols` have set, until the window changes. */
  claimedSize: Partial<TerminalSize> = {};
  readonly resized = new Notifier();
  /** Whether the line editor or a full-screen program has the keys. */
  isEditing = false;
  isHungUp = false;
  /** Present while a shell runs on it. */
  run: { jobs: Jobs; sink: Sink } | undefined;
  /** What `read` or an editor lays over the settings for a while. */
  private overlay: Partial<Modes> = {};
  private unshownBytes = 0;
  /** What has been written since the cursor last went to the left edge. */
  private row = '';
  private readonly input = new LineDiscipline({
    show: (text) => void this.show(text),
    column: () => columnAfter(this.row.replace(ESCAPE_SEQUENCE, '')),
  });

  constructor(private readonly screen: Screen) {}

  get size(): TerminalSize {
    return { rows: this.screen.rows, columns: this.screen.cols, ...this.claimedSize };
  }

  get hasInput(): boolean {
    return this.input.hasInput || this.isHungUp;
  }

  private get modes(): Modes {
    return { ...this.settings, ...this.overlay };
  }

  open(): OpenFile {
    return new OpenTerminal(this.run!.sink, this);
  }

  configure(settings: Modes): void {
    this.settings = settings;
    this.input.follow(this.modes);
  }

  setMode(mode: { echo: boolean; lines: boolean } | null): void {
    const echo = mode?.echo && this.settings.echo;
    this.layOver(mode ? { echo, icanon: mode.lines, min: 1 } : {}, false);
  }

  enterEditing(): TerminalModes {
    this.layOver(EDITING, true);
    const { echo, erase, werase, kill, eof } = this.settings;
    const keys = Object.entries({ erase, eraseWord: werase, eraseLine: kill, endOfFile: eof });
    return { echo, ...Object.fromEntries(keys.filter(([, key]) => key !== '')) };
  }

  /** Like `enterEditing`, and Ctrl-C and Ctrl-Z arrive as keys too. */
  enterFullScreen(): void {
    this.layOver({ ...EDITING, isig: false }, true);
  }

  holdsBack(pid: number): boolean {
    return this.run?.jobs.stopIfInBackground(pid, Signal.TTIN) ?? false;
  }

  type(keys: ByteString): void {
    const { modes } = this;
    for (const key of keys) {
      const signal = modes.isig && SIGNAL_KEYS.find(([name]) => modes[name] === key)?.[1];
      if (signal) {
        this.input.discard();
        this.input.echo(key, modes);
        this.signal(signal);
      } else {
        this.input.accept(key === '\r' && modes.icrnl ? '\n' : key, modes);
      }
    }
    this.run?.sink.changed.notify();
  }

  signal(signal: Signal): void {
    this.run?.jobs.signalForeground(signal);
  }

  resize(claimedSize: Partial<TerminalSize> = {}): void {
    this.claimedSize = claimedSize;
    this.signal(Signal.WINCH);
    this.resized.notify();
  }

  hangUp(): void {
    this.isHungUp = true;
    this.run?.jobs.signalAll(Signal.HUP);
    this.run?.sink.changed.notify();
  }

  write(bytes: Uint8Array): Promise<void> | undefined {
    return this.show(toByteString(bytes));
  }

  /** Shows a message on a row of its own. */
  announce(message: ByteString): void {
    const isAtEdge = this.row.replace(ESCAPE_SEQUENCE, '') === '';
    void this.show(`${isAtEdge ? '' : '\n'}${message}`);
  }

  /** Writers wait while the screen is far behind. */
  show(text: ByteString): Promise<void> | undefined {
    const { opost, onlcr } = this.settings;
    const bytes = toBytes(opost && onlcr ? text.replaceAll('\n', '\r\n') : text);
    this.row = (this.row + text.slice(-LONGEST_ROW)).slice(-LONGEST_ROW).replace(/^.*[\r\n]/s, '');
    this.unshownBytes += bytes.length;
    const shown = new Promise<void>((resolve) => this.screen.write(bytes, () => {
      this.unshownBytes -= bytes.length;
      resolve();
    }));
    return this.unshownBytes > PIPE_CAPACITY ? shown : undefined;
  }

  take(limit: number): Uint8Array | undefined {
    const piece = limit === 0 ? '' : this.input.take(limit);
    if (piece !== undefined) return toBytes(piece);
    const { icanon, min } = this.modes;
    return this.isHungUp || (!icanon && min === 0) ? NO_BYTES : undefined;
  }

  private layOver(overlay: Partial<Modes>, isEditing: boolean): void {
    this.overlay = overlay;
    this.isEditing = isEditing;
    this.input.follow(this.modes);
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
