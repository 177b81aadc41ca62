import type { ByteString } from '../../core/bytes.ts';
import type { Configuration } from '../config/configuration.ts';
import type { Terminal, TerminalSize } from '../terminal.ts';
import { type Cell, Layout, type Position, type View } from './layout.ts';
import { CSI, Painter } from './painter.ts';

/** The part of a layout that fits on the screen. */
interface Window {
  rows: Cell[][];
  cursor: Position;
}

/** Shows the last line of the prompt and the text, wrapped or scrolled to fit. */
export class Display {
  private painter: Painter | undefined;
  private shownPrompt: ByteString | undefined;
  /** The first row that is shown of a line taller than the screen, or the first column of one that scrolls sideways. */
  private scroll = 0;

  constructor(private readonly terminal: Terminal, private readonly configuration: Configuration) {}

  get size(): TerminalSize {
    const { columns, rows } = this.terminal.size();
    return { columns: columns > 1 ? columns : 80, rows: rows > 0 ? rows : 24 };
  }

  private get scrollsSideways(): boolean {
    return this.configuration.flags['horizontal-scroll-mode'] || this.configuration.isDumbTerminal || this.size.rows === 1;
  }

  layOut(view: View): Layout {
    return new Layout(view, this.scrollsSideways ? Infinity : this.size.columns, this.configuration.flags['output-meta']);
  }

  show(view: View): void {
    this.paint(view, this.size.rows);
  }

  /** Shows the whole line, then `suffix`, and leaves it behind. With `newline` the cursor ends up below it. */
  leave(view: View, newline: boolean, suffix = ''): void {
    const { row, column } = this.paint({ ...view, point: view.text.length, highlight: undefined }, Infinity);
    const hasJustWrapped = row > 0 && column === 0 && suffix === '' && !view.text.endsWith('\n');
    this.write(suffix + (newline && !hasJustWrapped ? '\n' : ''));
    this.forget();
  }

  erase(): void {
    this.write(this.painter?.erase() ?? '');
    this.forget();
  }

  clearScreen(scrollbackToo: boolean): void {
    this.write(this.configuration.isDumbTerminal ? '\n' : `${CSI}H${CSI}2J${scrollbackToo ? `${CSI}3J` : ''}`);
    this.forget();
  }

  write(bytes: ByteString): void {
    if (bytes !== '') this.terminal.write(bytes);
  }

  private forget(): void {
    this.painter = this.shownPrompt = undefined;
    this.scroll = 0;
  }

  private paint(view: View, height: number): Position {
    const { texts, isDumbTerminal } = this.configuration;
    this.painter ??= new Painter({
      width: this.size.columns,
      dumb: isDumbTerminal,
      highlightStart: texts['active-region-start-color'],
      highlightEnd: texts['active-region-end-color'],
    });
    const layout = this.layOut(view);
    const previousScroll = this.scroll;
    const { rows, cursor } = this.scrollsSideways ? this.fitSideways(layout) : this.fitVertically(layout, height);
    // The colours of a prompt come out right only if it is written from its start.
    const isStale = view.prompt !== this.shownPrompt || this.scroll !== previousScroll;
    this.shownPrompt = view.prompt;
    this.write(this.painter.paint(rows, cursor, !isStale ? undefined : this.scroll === 0 ? layout.lead : ''));
    return cursor;
  }

  private fitVertically(layout: Layout, height: number): Window {
    const { row, column } = layout.cursor!;
    this.scroll = Math.max(0, row - height + 1, Math.min(this.scroll, row, layout.rows.length - height));
    return { rows: layout.rows.slice(this.scroll, this.scroll + height), cursor: { row: row - this.scroll, column } };
  }

  /** `<` and `>` stand for what is out of sight. The last column stays empty, so that the terminal never wraps. */
  private fitSideways(layout: Layout): Window {
    const [all] = layout.rows;
    const { column } = layout.cursor!;
    const room = Math.max(3, this.size.columns - 1);
    if (column < room - 1 && all.length < room) this.scroll = 0;
    else if (column <= this.scroll || column >= this.scroll + room - 1) this.scroll = Math.max(0, column - Math.floor((room * 2) / 3));
    const cells = all.slice(this.scroll, this.scroll + room);
    const cover = (index: number, text: ByteString): void => {
      cells[index] = { text, highlighted: false, offset: 0 };
    };
    if (this.scroll > 0) {
      if (cells[1]?.text === '') cover(1, ' ');
      cover(0, '<');
    }
    if (all.length > this.scroll + room) {
      if (cells[room - 1].text === '') cover(room - 2, ' ');
      cover(room - 1, '>');
    }
    return { rows: [cells], cursor: { row: 0, column: column - this.scroll } };
  }
}
