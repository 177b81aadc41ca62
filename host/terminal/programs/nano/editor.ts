// What the keys of the editor do.
import type { ByteString } from '../../../core/bytes.ts';
import { SystemError } from '../../../core/errors.ts';
import type { Process } from '../../../utilities/support/process.ts';
import { statusIfAny } from '../../../utilities/support/status.ts';
import { type FullScreen, isText } from '../full-screen.ts';
import type { Key } from '../keys.ts';
import { countLines, type TextBuffer } from './buffer.ts';
import { describeLines, writeText } from './files.ts';
import { Window } from './window.ts';

const VERTICAL_KEYS = ['Up', 'Down', '^P', '^N', 'PageUp', 'PageDown', '^Y', '^V'];

/** Only ASCII changes, so every offset stays. */
function lowerCase(text: ByteString): ByteString {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export class Editor {
  message: ByteString = '';
  private readonly window: Window;
  private isDone = false;
  private lastKey: Key = '';
  private cut: ByteString = '';
  private sought: ByteString = '';
  /** Where going up and down began, so that a short line on the way does not matter. */
  private wantedColumn = 0;

  constructor(
    private readonly process: Process,
    private readonly screen: FullScreen,
    private readonly buffer: TextBuffer,
    public name: ByteString,
    private readonly usesCrLf: boolean,
  ) {
    this.window = new Window(screen, buffer);
  }

  /** False if the terminal has gone. */
  async run(): Promise<boolean> {
    while (!this.isDone) {
      if (!this.screen.hasKeys) await this.window.draw(this.name, this.message);
      const key = await this.screen.next();
      if (key === 'Hangup') return false;
      if (key === 'Redraw') continue;
      this.message = '';
      if (isText(key)) this.buffer.type(key);
      else if (VERTICAL_KEYS.includes(key)) this.moveVertically(key);
      else if (!this.move(key)) await this.obey(key);
      this.lastKey = key;
      // A key may cost as much as the whole text.
      if (this.process.step(1 + (this.buffer.text.length >> 12))) await this.process.pause();
    }
    return true;
  }

  private moveVertically(key: Key): void {
    if (!VERTICAL_KEYS.includes(this.lastKey)) this.wantedColumn = this.buffer.column;
    const distance = ['Up', 'Down', '^P', '^N'].includes(key) ? 1 : this.window.height;
    const isUp = ['Up', '^P', 'PageUp', '^Y'].includes(key);
    this.buffer.moveDown(isUp ? -distance : distance, this.wantedColumn);
  }

  private move(key: Key): boolean {
    const target = this.targetOf(key);
    this.buffer.cursor = target ?? this.buffer.cursor;
    return target !== undefined;
  }

  private targetOf(key: Key): number | undefined {
    const { buffer } = this;
    switch (key) {
      case 'Left': return buffer.beside(-1);
      case 'Right': return buffer.beside(1);
      case 'Home': case '^A': return buffer.lineStart();
      case 'End': case '^E': return buffer.lineEnd();
      case '^Home': case 'M-\\': return 0;
      case '^End': case 'M-/': return buffer.text.length;
      default: return undefined;
    }
  }

  private obey(key: Key): unknown {
    const { buffer } = this;
    switch (key) {
      case 'Enter': return buffer.type('\n');
      case 'Backspace': return buffer.replace(buffer.beside(-1), buffer.cursor, '');
      case 'Delete': case '^D': return buffer.replace(buffer.cursor, buffer.beside(1), '');
      case '^K': return this.cutLine();
      case '^U': return buffer.replace(buffer.cursor, buffer.cursor, this.cut);
      case 'M-u': return buffer.undo() || this.say('Nothing to undo');
      case 'M-e': return buffer.redo() || this.say('Nothing to redo');
      // A browser keeps Ctrl-W for closing its tab.
      case '^F': case '^W': return this.find();
      case 'M-w': return this.sought ? this.findNext() : this.find();
      case '^\\': return this.replace();
      case '^_': case 'M-g': return this.goToLine();
      case '^C': return this.say(`line ${countLines(buffer.text, buffer.cursor) + 1}, column ${buffer.column + 1}`);
      case '^S': return this.name ? this.save(this.name) : this.saveAs();
      case '^O': return this.saveAs();
      case '^X': return this.exit();
      default: return this.say('Unbound key');
    }
  }

  private say(message: ByteString): void {
    this.message = `[ ${message} ]`;
  }

  private async ask(question: ByteString, answer = ''): Promise<ByteString | undefined> {
    const given = await this.screen.ask(`${question}: `, answer, (text) => this.window.draw(this.name, text, true));
    if (given === undefined) this.say('Cancelled');
    return given;
  }

  /** One of `letters`, or undefined if the user cancels. */
  private async choose(question: ByteString, letters: string, showsText = false): Promise<string | undefined> {
    for (;;) {
      await this.window.draw(this.name, `${question} (${[...letters].join('/')}) `, !showsText);
      const key = await this.screen.next();
      if (['^C', 'Escape', 'Hangup'].includes(key)) return void this.say('Cancelled');
      if (key.length === 1 && letters.includes(key.toLowerCase())) return key.toLowerCase();
    }
  }

  /** Lines that are cut one after another are pasted together. */
  private cutLine(): void {
    const { buffer } = this;
    const line = buffer.replace(buffer.lineStart(), buffer.lineEnd() + 1, '');
    if (line) this.cut = (this.lastKey === '^K' ? this.cut : '') + line;
  }

  private async askWhatToSeek(question: ByteString): Promise<boolean> {
    const answer = await this.ask(this.sought ? `${question} [${this.sought}]` : question);
    this.sought = answer || this.sought;
    return answer !== undefined && this.sought !== '';
  }

  private async find(): Promise<void> {
    if (await this.askWhatToSeek('Search')) this.findNext();
  }

  private findNext(): void {
    const { buffer } = this;
    const [text, sought] = [lowerCase(buffer.text), lowerCase(this.sought)];
    const ahead = text.indexOf(sought, buffer.cursor + 1);
    const found = ahead < 0 ? text.indexOf(sought) : ahead;
    if (found < 0) return this.say(`"${this.sought}" not found`);
    if (ahead < 0) this.say('Search Wrapped');
    buffer.cursor = found;
  }

  /** From the cursor to the end, and then from the start to the cursor. */
  private async replace(): Promise<void> {
    const { buffer, process } = this;
    const replacement = await this.askWhatToSeek('Search (to replace)') ? await this.ask('Replace with') : undefined;
    if (replacement === undefined) return;
    const [text, sought, origin] = [lowerCase(buffer.text), lowerCase(this.sought), buffer.cursor];
    let [count, choice]: [number, string | undefined] = [0, 'y'];
    for (const [from, end] of [[origin, text.length], [0, origin]]) {
      let growth = 0;
      for (let at = text.indexOf(sought, from); choice && at >= 0 && at + sought.length <= end;) {
        buffer.cursor = at + growth;
        if (choice !== 'a') choice = await this.choose('Replace this instance?', 'yna', true);
        if (choice === 'y' || choice === 'a') {
          buffer.replace(buffer.cursor, buffer.cursor + sought.length, replacement);
          growth += replacement.length - sought.length;
          count++;
        }
        at = text.indexOf(sought, at + sought.length);
        if (process.step(1 + (text.length >> 8))) await process.pause();
      }
    }
    this.say(`Replaced ${count} occurrence${count === 1 ? '' : 's'}`);
  }

  private async goToLine(): Promise<void> {
    const answer = await this.ask('Enter line number');
    if (!answer) return;
    if (/^\d+$/.test(answer)) this.buffer.cursor = this.buffer.lineBelow(0, Number(answer) - 1);
    else this.say('Invalid line number');
  }

  private async saveAs(): Promise<boolean> {
    const name = await this.ask('File Name to Write', this.name);
    if (!name) return false;
    await this.process.files.reach(name);
    const isAnother = name !== this.name && statusIfAny(this.process, name) !== undefined;
    if (isAnother && await this.choose(`File "${name}" exists; overwrite?`, 'yn') !== 'y') return false;
    return this.save(name);
  }

  private async save(name: ByteString): Promise<boolean> {
    const { buffer } = this;
    try {
      await writeText(this.process, name, { text: buffer.text, usesCrLf: this.usesCrLf });
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      this.say(`Error writing ${name}: ${error.message}`);
      return false;
    }
    [this.name, buffer.saved] = [name, buffer.text];
    this.say(`Wrote ${describeLines(buffer.text)}`);
    return true;
  }

  private async exit(): Promise<void> {
    const choice = this.buffer.isModified ? await this.choose('Save modified buffer?', 'yn') : 'n';
    this.isDone = choice === 'n' || (choice === 'y' && await this.saveAs());
  }
}
