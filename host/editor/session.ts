import type { ByteString } from '../core/bytes.ts';
import { Characters } from './characters.ts';
import { Abort, type NumericArgument } from './commands/command.ts';
import type { Configuration } from './config/configuration.ts';
import type { Keymap } from './config/keymap.ts';
import { Display } from './display/display.ts';
import { type View, withoutMarkers } from './display/layout.ts';
import { CSI } from './display/painter.ts';
import type { Editor, ReadOptions, ReadResult } from './editor.ts';
import { HistoryCursor } from './history-cursor.ts';
import type { EditorHost } from './host.ts';
import { InputStopped, type Keyboard, type Keystroke } from './keyboard.ts';
import type { LineBuffer } from './line-buffer.ts';
import type { TerminalModes } from './terminal.ts';

const NO_ARGUMENT: NumericArgument = { count: 1, explicit: false };
const FLASH_MS = 100;
const PASTE_ON = `${CSI}?2004h`;
const PASTE_OFF = `${CSI}?2004l`;

/** What a command leaves for the one right after it, such as the state of a menu of completions. */
export type Trail = object;

/** The reading of one line: what commands work on, and the loop that runs them. */
export class Session {
  readonly host: EditorHost;
  readonly configuration: Configuration;
  readonly keyboard: Keyboard;
  readonly display: Display;
  readonly cursor: HistoryCursor;
  readonly characters: Characters;
  inViCommandMode = false;
  overwriting = false;
  /** Highlights the text between point and mark until the next command. */
  regionIsActive = false;
  /** Takes the place of parts of the view, during a search or a numeric argument. */
  overlay: Partial<View> | undefined;
  trail: Trail | undefined;
  previousTrail: Trail | undefined;
  private modes: TerminalModes | undefined;
  /** Switches off the terminal features that were switched on. Undefined out of editing mode. */
  private farewell: ByteString | undefined;
  private result: ReadResult | undefined;
  /** While other output has the screen, the line must not be drawn. */
  private isAway = false;
  private isFlashing = false;
  private stopNotices = (): void => {};

  constructor(readonly editor: Editor, readonly options: ReadOptions) {
    ({ host: this.host, configuration: this.configuration, keyboard: this.keyboard } = editor);
    this.display = new Display(editor.terminal, this.configuration);
    this.cursor = new HistoryCursor(editor.history, editor.editedEntries);
    this.characters = new Characters(this.host.isUtf8() && !this.configuration.flags['byte-oriented']);
  }

  get buffer(): LineBuffer {
    return this.cursor.buffer;
  }

  get isVi(): boolean {
    return this.configuration.editingMode === 'vi';
  }

  get keymap(): Keymap {
    return this.configuration.roots[!this.isVi ? 'emacs' : this.inViCommandMode ? 'vi-command' : 'vi-insert'];
  }

  /** The last line of the prompt, with the marks that variables ask for. */
  get prompt(): ByteString {
    const { flags, texts } = this.configuration;
    const { prompt = '' } = this.options;
    const mode = texts[!this.isVi ? 'emacs-mode-string' : this.inViCommandMode ? 'vi-cmd-mode-string' : 'vi-ins-mode-string'];
    const isMarked = flags['mark-modified-lines'] && this.cursor.entry && this.buffer.isModified;
    return (isMarked ? '*' : '') + (flags['show-mode-in-prompt'] ? mode : '') + prompt.slice(prompt.lastIndexOf('\n') + 1);
  }

  get view(): View {
    const { text, point, mark } = this.buffer;
    const view: View = { prompt: this.prompt, text, point, characters: this.characters };
    if (this.options.silent || this.modes?.echo === false) return { ...view, text: '', point: 0 };
    if (this.regionIsActive) view.highlight = [Math.min(point, mark), Math.max(point, mark)];
    Object.assign(view, this.overlay);
    return this.configuration.flags['enable-active-region'] ? view : { ...view, highlight: undefined };
  }

  async run(): Promise<ReadResult> {
    this.stopNotices = this.editor.terminal.onResize(() => this.redraw());
    this.enterEditing();
    this.startPrompt();
    this.display.show(this.view);
    while (!this.result) await this.step();
    return this.result;
  }

  close(): void {
    this.stopNotices();
    this.endFlash();
    this.leaveEditing();
    this.cursor.close(this.configuration.flags['revert-all-at-newline']);
  }

  /** The position that is `count` characters from `from`. */
  move(count: number, from = this.buffer.point): number {
    return this.characters.move(this.buffer.text, from, count);
  }

  async readKeystroke(keymap = this.keymap): Promise<Keystroke> {
    for (;;) {
      this.refresh();
      if (this.isFlashing) await this.keyboard.peek(FLASH_MS);
      this.endFlash();
      const keystroke = await this.keyboard.readKeystroke(keymap);
      if (keystroke.binding?.kind !== 'macro') return keystroke;
      this.keyboard.play(keystroke.binding.text);
    }
  }

  async readCharacter(): Promise<ByteString> {
    this.refresh();
    return this.keyboard.completeCharacter(await this.keyboard.read(), this.characters);
  }

  /** Whether the keystroke invokes one of the named commands. */
  invokes({ binding }: Keystroke, ...names: string[]): boolean {
    return binding?.kind === 'command' && names.some((name) => this.configuration.commands.get(name) === binding.command);
  }

  async execute({ binding, keys }: Keystroke, argument = NO_ARGUMENT): Promise<void> {
    if (!binding) throw new Abort();
    if (binding.kind === 'command') await binding.command(this, { ...argument, keys, key: keys.at(-1)! });
    else if (binding.kind === 'macro') this.keyboard.play(binding.text);
    else await this.runShellCommand(binding.text, argument);
  }

  accept(line = this.buffer.text): void {
    this.finish({ kind: 'line', line }, true);
  }

  /** Ends the reading. Unless the line was left already, the cursor goes to its end, and below it with `newline`. */
  finish(result: ReadResult, newline: boolean, suffix = ''): void {
    this.overlay = undefined;
    if (!this.isAway) this.display.leave(this.view, newline, suffix);
    this.isAway = true;
    this.result = result;
  }

  refresh(): void {
    if (!this.keyboard.hasInput && !this.isAway) this.display.show(this.view);
  }

  redraw(): void {
    if (this.isAway) return;
    this.display.erase();
    this.display.show(this.view);
  }

  /** Writes the lines of the prompt before its last, which are never redrawn. */
  startPrompt(): void {
    const { prompt = '' } = this.options;
    this.display.write(withoutMarkers(prompt.slice(0, prompt.lastIndexOf('\n') + 1)));
  }

  /** Lets `work` write whole lines below the line, or in its place. The line comes back after them. */
  async stepAside<Result>(where: 'below' | 'instead', work: () => Result | Promise<Result>): Promise<Result> {
    if (this.isAway) return work();
    if (where === 'below') this.display.leave(this.view, true);
    else this.display.erase();
    this.isAway = true;
    const result = await work();
    if (!this.result) {
      this.isAway = false;
      if (where === 'below') this.startPrompt();
      this.refresh();
    }
    return result;
  }

  print(lines: ByteString): Promise<void> {
    return this.stepAside('below', () => this.display.write(lines));
  }

  /** Like `stepAside`, with the terminal as programs expect to find it. */
  lendTerminal<Result>(where: 'below' | 'instead', work: () => Result | Promise<Result>): Promise<Result> {
    return this.stepAside(where, async () => {
      if (this.farewell === undefined) return work();
      const { limits } = this.keyboard;
      this.leaveEditing();
      const result = await work();
      this.enterEditing();
      this.keyboard.limits = limits; // The work may have read a line of its own.
      return result;
    });
  }

  ring(): void {
    const { bellStyle, isDumbTerminal } = this.configuration;
    if (bellStyle === 'audible' || (bellStyle === 'visible' && isDumbTerminal)) {
      this.display.write('\x07');
    } else if (bellStyle === 'visible' && !this.isFlashing) {
      this.display.write(`${CSI}?5h`);
      this.isFlashing = true;
    }
  }

  private endFlash(): void {
    if (this.isFlashing) this.display.write(`${CSI}?5l`);
    this.isFlashing = false;
  }

  private enterEditing(): void {
    const { flags } = this.configuration;
    const { signal, timeoutMs = Infinity } = this.options;
    this.modes = this.editor.terminal.enterEditing();
    this.keyboard.limits = { signal, deadline: performance.now() + timeoutMs, interruptKey: this.modes?.interrupt };
    this.farewell = '';
    if (!this.modes) return;
    this.configuration.bindTerminalCharacters(this.modes);
    this.display.write((flags['enable-keypad'] ? `${CSI}?1h\x1b=` : '') + (flags['enable-bracketed-paste'] ? PASTE_ON : ''));
    this.farewell = (flags['enable-bracketed-paste'] ? PASTE_OFF : '') + (flags['enable-keypad'] ? `${CSI}?1l\x1b>` : '');
  }

  private leaveEditing(): void {
    if (this.farewell === undefined) return;
    // After Ctrl-D, bash starts a new row only where it has bracketed paste to switch off.
    this.display.write(this.farewell + (this.result?.kind === 'end' && this.farewell.includes(PASTE_OFF) ? '\n' : ''));
    this.farewell = undefined;
    this.editor.terminal.leaveEditing();
  }

  private async step(): Promise<void> {
    try {
      await this.obey(await this.readKeystroke());
    } catch (error) {
      this.overlay = undefined;
      if (error instanceof InputStopped) return this.stop(error.reason);
      if (!(error instanceof Abort)) throw error;
      this.keyboard.stopMacros();
      this.ring();
      if (error.message !== '') await this.stepAside('below', () => this.host.warn(error.message));
    }
    const { buffer, options: { length = Infinity } } = this;
    if (this.isVi && this.inViCommandMode && buffer.point === buffer.length) buffer.point = this.move(-1);
    if (!this.result && buffer.length >= length && this.characters.split(buffer.text).length >= length) {
      this.finish({ kind: 'line', line: buffer.text }, false);
    }
  }

  private async obey(keystroke: Keystroke): Promise<void> {
    const { delimiter = '\n' } = this.options;
    [this.previousTrail, this.trail] = [this.trail, undefined];
    this.regionIsActive = false;
    // In vi, everything typed between two visits to command mode is undone at once.
    if (this.isVi ? this.inViCommandMode : !this.invokes(keystroke, 'self-insert')) this.buffer.closeStep();
    if (keystroke.keys === (this.modes?.endOfFile ?? '\x04') && this.buffer.length === 0) this.finish({ kind: 'end' }, false);
    else if (delimiter !== '\n' && keystroke.keys === delimiter) this.accept();
    else if (delimiter !== '\n' && keystroke.keys === '\r') this.buffer.insert('\r');
    else await this.execute(keystroke);
  }

  private stop(reason: InputStopped['reason']): void {
    const line = this.buffer.text;
    if (reason === 'interrupted') {
      this.keyboard.stopMacros();
      this.finish({ kind: reason }, false, this.modes?.echo && this.configuration.flags['echo-control-characters'] ? '^C' : '');
    } else if (reason === 'timeout') {
      this.finish({ kind: reason, line }, false);
    } else if (line === '') {
      this.finish({ kind: reason }, false);
    } else {
      this.accept();
    }
  }

  private async runShellCommand(command: ByteString, { count, explicit }: NumericArgument): Promise<void> {
    const { buffer, characters } = this;
    const countCharacters = (offset: number): number => characters.split(buffer.text.slice(0, offset)).length;
    const findOffset = (position: number): number => characters.split(buffer.text).slice(0, Math.max(0, position)).join('').length;
    const before = { line: buffer.text, point: countCharacters(buffer.point), mark: countCharacters(buffer.mark) };
    await this.lendTerminal('instead', async () => {
      const after = await this.host.runBoundCommand(command, before, explicit ? count : undefined);
      buffer.setText(after.line);
      [buffer.point, buffer.mark] = [findOffset(after.point), findOffset(after.mark)];
    });
  }
}
