// The whole screen and the keyboard, for a program such as a pager. It gives them back however it ends.
import { Signal } from '../../../assembly/system/signals.ts';
import type { ByteString } from '../../core/bytes.ts';
import type { TerminalSize } from '../../core/system.ts';
import { Notifier } from '../../sandbox/notifier.ts';
import type { Input, Output, Process } from '../../utilities/support/process.ts';
import { characters, clip, columnAfter } from '../cells.ts';
import type { PseudoTerminal } from '../pseudo-terminal.ts';
import { type Key, readKey } from './keys.ts';

const ENTER = '\x1b[?1049h';
const LEAVE = '\x1b[m\x1b[?25h\x1b[?1049l';
const FEWEST_ROWS = 3;
const FEWEST_COLUMNS = 8;

export interface Cell {
  row: number;
  column: number;
}

/** A real terminal may say that it has no rows at all. */
export function sizeOf({ size: { rows, columns } }: PseudoTerminal): TerminalSize {
  return { rows: Math.max(rows || 24, FEWEST_ROWS), columns: Math.max(columns || 80, FEWEST_COLUMNS) };
}

export class FullScreen {
  private isEntered = false;
  private shown: ByteString[] = [];
  private pendingKey: Promise<Key> | undefined;
  private pendingResize: Promise<Key> | undefined;

  private constructor(
    private readonly process: Process,
    private readonly terminal: PseudoTerminal,
    private readonly input: Input,
    private readonly output: Output,
  ) {}

  /** Standard input may be a pipe, so the keys come from /dev/tty. */
  static async open(process: Process, terminal: PseudoTerminal): Promise<FullScreen> {
    const { files } = process;
    const [input, output] = [await files.openInput('/dev/tty'), await files.openOutput('/dev/tty')];
    const screen = new FullScreen(process, terminal, input, output);
    process.abortSignal.addEventListener('abort', () => screen.leave());
    await screen.enter();
    return screen;
  }

  get size(): TerminalSize {
    return sizeOf(this.terminal);
  }

  /** While more keys wait, as in a paste, drawing can be put off. */
  get hasKeys(): boolean {
    return this.terminal.hasInput;
  }

  /** The next key, or `Redraw`. Whoever races this with something else loses no key. */
  async next(interruption?: Promise<unknown>): Promise<Key> {
    this.pendingKey ??= readKey(this.input, () => this.hasKeys);
    this.pendingResize ??= Notifier.any([this.terminal.resized]).then(() => 'Resize');
    const others = interruption ? [interruption.then(() => 'Redraw')] : [];
    const key = await Promise.race([this.pendingKey, this.pendingResize, ...others]);
    if (key === 'Redraw') return key;
    if (key === 'Resize') this.pendingResize = undefined;
    else this.pendingKey = undefined;
    if (!['Resize', '^L', '^Z'].includes(key)) return key;
    if (key === '^Z') await this.suspend();
    this.shown = [];
    return 'Redraw';
  }

  /** Only the rows that have changed are sent. */
  async draw(rows: ByteString[], cursor: Cell): Promise<void> {
    const changes = rows.map((text, row) => (
      text === this.shown[row] ? '' : `\x1b[${row + 1}H\x1b[2K${text}\x1b[m`));
    this.shown = rows;
    this.output.write(`\x1b[?25l${changes.join('')}\x1b[${cursor.row + 1};${cursor.column + 1}H\x1b[?25h`);
    await this.output.flush();
  }

  /** Reads an answer on one row, which `draw` shows with the cursor at its end. Undefined if it is cancelled. */
  async ask(
    question: ByteString, answer: ByteString, draw: (text: ByteString) => Promise<void>,
  ): Promise<ByteString | undefined> {
    for (;;) {
      const width = this.size.columns - 1;
      const text = question + answer;
      await draw(clip(text, width, Math.max(columnAfter(text) - width, 0)));
      const key = await this.next();
      if (key === 'Enter') return answer;
      if (key === '^C' || key === 'Escape' || key === 'Hangup') return undefined;
      if (key === 'Backspace') answer = answer.slice(0, characters.previous(answer, answer.length));
      else if (key === '^U') answer = '';
      else if (isText(key)) answer += key;
    }
  }

  leave(): void {
    if (!this.isEntered) return;
    this.isEntered = false;
    this.terminal.setMode(null);
    void this.terminal.show(LEAVE);
  }

  private async enter(): Promise<void> {
    // In the background even a read of nothing stops the job, until `fg`.
    await this.input.read(0);
    this.terminal.enterFullScreen();
    void this.terminal.show(ENTER);
    this.isEntered = true;
    this.shown = [];
  }

  private async suspend(): Promise<void> {
    this.leave();
    this.terminal.signal(Signal.TSTP);
    await this.process.pause();
    await this.enter();
  }
}

/** Whether a key is one character to insert, rather than a name. */
export function isText(key: Key): boolean {
  return characters.at(key, 0) === key;
}
