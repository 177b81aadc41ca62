// One shell's line editor. Its bindings are made when `bind` or a prompt first needs them.
import { KeyEvent } from '../../../assembly/system/protocol.ts';
import { SystemError } from '../../core/errors.ts';
import type { Handle } from '../../core/system.ts';
import type { Task } from '../../core/tasks.ts';
import type { Bindings, Editor, ReadOptions, ReadResult } from '../../editor/index.ts';
import type { ShellAccess } from '../shell.ts';
import type { ShellHistory } from './shell-history.ts';
import { Reading, ShellTerminal } from './terminal.ts';
import type { editorKit } from './with-editor.ts';

const NEWLINE = 10;

let kit: typeof editorKit | undefined;

export function provideEditor(given: typeof editorKit): void {
  kit = given;
}

export class LineEditing {
  private readonly terminal: ShellTerminal;
  private loaded: { editor: Editor; bindings: Bindings } | undefined;

  constructor(private readonly shell: ShellAccess, private readonly history: ShellHistory, private readonly original?: LineEditing) {
    this.terminal = new ShellTerminal(shell, (event) => this.attend(event));
  }

  get bindings(): Bindings {
    return this.prepare().bindings;
  }

  /** About how much memory its bindings take. */
  get weight(): number {
    return Object.values(this.loaded?.editor.configuration.roots ?? {}).reduce((bytes, keymap) => bytes + keymap.weight, 0);
  }

  *readLine(handle: Handle | undefined, options: ReadOptions): Task<ReadResult> {
    const editor = kit && this.prepare().editor;
    const reading = new Reading(this.shell, handle);
    let result: ReadResult | undefined;
    this.terminal.readings.push(reading);
    try {
      const line = editor ? editor.readLine({ ...options, signal: reading.interruption.signal }) : this.readPlainly(options);
      return (result = yield* reading.bridge.follow(line));
    } finally {
      if (!result) editor?.closeLine();
      this.terminal.readings.pop();
    }
  }

  /** Without an editor there is no terminal either: `bash -i <script`. */
  private async readPlainly({ prompt = '' }: ReadOptions): Promise<ReadResult> {
    this.terminal.write(prompt);
    for (let line = ''; ;) {
      const key = await this.terminal.read(Infinity);
      if (key === 'timeout') return { kind: 'interrupted' };
      if (key === 'end' || key === NEWLINE) return key === 'end' && !line ? { kind: 'end' } : { kind: 'line', line };
      line += String.fromCharCode(key);
    }
  }

  /** Pending traps run before any text, even none. One that prints nothing leaves no mark on the screen. */
  private attend(event: KeyEvent): Promise<unknown> {
    const isNews = event === KeyEvent.JobNews;
    const { shell, terminal } = this;
    const run = async (): Promise<unknown> => (isNews ? shell.reportJobs() : terminal.reading.bridge.perform(shell.evaluate('')));
    return this.loaded?.editor.suspend(run, isNews ? 'below' : 'instead') ?? run();
  }

  private prepare(): { editor: Editor; bindings: Bindings } {
    const { shell, terminal, history } = this;
    const chosenMode = (): 'emacs' | 'vi' | undefined => (['emacs', 'vi'] as const).find((mode) => shell.isOn('set', mode));
    if (!kit) throw Object.assign(new SystemError('ENOSYS'), { message: 'line editing needs wabash/terminal to be imported' });
    if (!this.loaded) {
      const { Bindings, Editor, loadConfiguration, ShellEditorHost } = kit;
      const host = new ShellEditorHost(shell, history, terminal, (word) => this.loaded!.editor.matchFileNames(word));
      const configuration = this.inherited?.configuration.copy(host, history.list) ?? loadConfiguration(host, history.list, chosenMode());
      this.loaded = { editor: new Editor(terminal, host, history.list, configuration), bindings: new Bindings(configuration) };
    }
    const { configuration } = this.loaded.editor;
    const mode = chosenMode();
    if (mode && mode !== configuration.editingMode) configuration.editingMode = mode;
    return this.loaded;
  }

  private get inherited(): Editor | undefined {
    return this.original?.loaded?.editor ?? this.original?.inherited;
  }
}
