// What the keys of less and more do.
import type { ByteString } from '../../../core/bytes.ts';
import type { Process } from '../../../utilities/support/process.ts';
import { clip, columnAfter, inverse } from '../../cells.ts';
import type { FullScreen } from '../full-screen.ts';
import type { Key } from '../keys.ts';
import type { Document } from './document.ts';
import { BadPattern, Pattern } from './pattern.ts';
import { View, type ViewSettings } from './view.ts';

export interface PagerSettings extends ViewSettings {
  /** `smart` ignores it unless the pattern has a capital. */
  letterCase: 'exact' | 'smart' | 'ignored';
  /** As `more` does, it leaves once the end is in sight. */
  quitsAtEnd: boolean;
}

const HELP = 'Space b: page  j k: line  g G: ends  / ? n N: search  :n :p: file  q: quit';
const QUIT = ['q', 'Q', 'Hangup'];
/** How far each key scrolls: in rows, or in screens. */
const ROWS: Record<Key, number> = {
  j: 1, e: 1, Down: 1, Enter: 1, '^N': 1, '^E': 1, k: -1, y: -1, Up: -1, '^P': -1, '^Y': -1,
};
const SCREENS: Record<Key, number> = {
  ' ': 1, f: 1, '^F': 1, '^V': 1, PageDown: 1, b: -1, '^B': -1, 'M-v': -1, PageUp: -1,
  d: 0.5, '^D': 0.5, u: -0.5, '^U': -0.5,
};
const LONGEST_SCROLL = 10_000;

export class Pager {
  view: View;
  private readonly views: View[];
  private pattern: Pattern | undefined;
  private direction = 1;
  private message: ByteString;
  /** The digits that have been typed before a command. */
  private count = '';
  /** Keys that came while input was awaited, or from the command line. */
  private readonly typedAhead: Key[] = [];

  constructor(
    private readonly process: Process,
    private readonly screen: FullScreen,
    documents: Document[],
    private readonly settings: PagerSettings,
  ) {
    this.views = documents.map((document) => new View(document, screen, settings));
    [this.view] = this.views;
    this.message = this.view.document.name;
  }

  /** `first` is a command such as `G`, `12` or `/word`. */
  async run(first: ByteString = ''): Promise<void> {
    if (/^[/?]/.test(first)) await this.startSearch(first[0], first.slice(1));
    else this.typedAhead.push(...first.replace(/^\d+$/, '$&g'));
    for (;;) {
      const { view, screen } = this;
      const { document } = view;
      const wantsMore = view.showsLastLine && !document.isComplete;
      if (this.settings.quitsAtEnd && this.isAtEnd && view === this.views.at(-1)) return;
      if (!screen.hasKeys) await this.draw(this.prompt());
      const key = this.typedAhead.shift() ?? await screen.next(wantsMore ? document.readMore() : undefined);
      if (QUIT.includes(key) || (key === '^C' && this.settings.quitsAtEnd)) return;
      if (key === 'Redraw') continue;
      this.message = '';
      const count = this.count;
      this.count = /^\d$/.test(key) ? count + key : '';
      await this.obey(key, Number(count));
    }
  }

  private get isAtEnd(): boolean {
    return this.view.document.isComplete && this.view.showsLastLine;
  }

  private prompt(): ByteString {
    const { view } = this;
    const next = this.views[this.views.indexOf(view) + 1];
    const end = this.isAtEnd ? `(END)${next ? ` - Next: ${next.document.name}` : ''}` : '';
    const text = this.settings.quitsAtEnd ? '--More--' : '';
    const status = [text, this.message, end].filter(Boolean).join(' ');
    return status && !this.count ? inverse(clip(status, this.screen.size.columns - 1)) : `:${this.count}`;
  }

  private async draw(prompt: ByteString): Promise<void> {
    const { view } = this;
    const rows = await view.render(this.pattern).catch((error) => {
      this.reject(error);
      return view.render();
    });
    while (rows.length < view.height) rows.push(view.document.isComplete ? '~' : '');
    const column = columnAfter(prompt.replace(/\x1b\[\d+m/g, ''));
    await this.screen.draw([...rows, prompt], { row: view.height, column });
  }

  private async obey(key: Key, count: number): Promise<void> {
    const { view } = this;
    const half = Math.floor(this.screen.size.columns / 2);
    if (Object.hasOwn(ROWS, key)) return this.scroll(ROWS[key] * (count || 1));
    if (Object.hasOwn(SCREENS, key)) {
      return this.scroll(Math.sign(SCREENS[key]) * (count || Math.ceil(Math.abs(SCREENS[key]) * view.height)));
    }
    switch (key) {
      case 'g': case '<': case 'Home': return this.goTo(count - 1);
      case 'G': case '>': case 'End': return this.goTo(count ? count - 1 : Infinity);
      case 'Right': return void (view.left += half);
      case 'Left': return void (view.left = Math.max(view.left - half, 0));
      case '/': case '?': return this.askForSearch(key);
      case 'n': return this.search(this.direction, 1);
      case 'N': return this.search(-this.direction, 1);
      case 'M-u': return void (this.pattern = undefined);
      case 'h': case 'H': return void (this.message = HELP);
      case '=': case '^G': return void (this.message = `${view.document.name} line ${view.top.line + 1}`);
      case ':': return this.obeyColon(await this.screen.next());
    }
  }

  private obeyColon(key: Key): void {
    if (QUIT.includes(key)) this.typedAhead.push(key);
    else if (key === 'n' || key === 'p') this.changeFile(key === 'n' ? 1 : -1);
  }

  private changeFile(step: number): void {
    const view = this.views[this.views.indexOf(this.view) + step];
    this.message = view?.document.name ?? `No ${step > 0 ? 'next' : 'previous'} file`;
    this.view = view ?? this.view;
  }

  private async scroll(rows: number): Promise<void> {
    const { view } = this;
    if (rows > 0 && this.isAtEnd && this.settings.quitsAtEnd) return this.changeFile(1);
    const distance = Math.max(Math.min(rows, LONGEST_SCROLL), -LONGEST_SCROLL);
    if (rows > 0) await this.readTo(view.top.line + distance + view.height);
    view.scroll(distance);
  }

  private async goTo(line: number): Promise<void> {
    await this.readTo(line);
    this.view.goTo(line);
  }

  /** Returns whether the line is there. The input may be slow or endless, so any key ends the wait. */
  private async readTo(line: number): Promise<boolean> {
    const { document } = this.view;
    while (line >= document.finishedLines && !document.isComplete) {
      const key = await this.screen.next(document.readMore());
      if (key === 'Redraw') continue;
      this.typedAhead.push(key);
      break;
    }
    return line < document.lines.length;
  }

  private async askForSearch(key: Key): Promise<void> {
    const source = await this.screen.ask(key, '', (text) => this.draw(text));
    if (source !== undefined) await this.startSearch(key, source);
  }

  /** An empty pattern repeats the last. */
  private async startSearch(key: Key, source: ByteString): Promise<void> {
    const { letterCase } = this.settings;
    const ignoresCase = letterCase === 'ignored' || (letterCase === 'smart' && !/[A-Z]/.test(source));
    this.direction = key === '/' ? 1 : -1;
    try {
      if (source) this.pattern = await Pattern.compile(this.process, source, ignoresCase);
    } catch (error) {
      return this.reject(error);
    }
    await this.search(this.direction, source && key === '/' ? 0 : 1);
  }

  private async search(step: number, skipped: number): Promise<void> {
    const { view, pattern } = this;
    const { document } = view;
    if (!pattern) return void (this.message = 'No previous regular expression');
    try {
      for (let line = view.top.line + step * skipped; line >= 0; line += step) {
        if (line >= document.finishedLines && !await this.readTo(line)) break;
        if (await pattern.matches(document.lines[line])) return view.goTo(line);
      }
      this.message = 'Pattern not found';
    } catch (error) {
      this.reject(error);
    }
  }

  private reject(error: unknown): void {
    if (!(error instanceof BadPattern)) throw error;
    this.pattern = undefined;
    this.message = `Invalid pattern: ${error.message}`;
  }
}
