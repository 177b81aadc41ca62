// The editor between a scripted keyboard, an emulated screen and a shell that knows only files.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import xterm from '@xterm/headless';
import { type ByteString, encodeText, toBytes } from '../../../host/core/bytes.ts';
import { systemError } from '../../../host/core/errors.ts';
import { HistoryExpander } from '../../../host/editor/history/expansion.ts';
import { HistoryList } from '../../../host/editor/history/list.ts';
import {
  Editor, type EditorHost, loadConfiguration, type ReadOptions, type ReadResult, type Terminal, type TerminalModes,
} from '../../../host/editor/index.ts';

export const onReference = process.env.WABASH_REFERENCE === '1';

export interface Setting {
  prompt?: string;
  history?: string[];
  inputrc?: string;
  /** `name/` is a directory, `name*` a program and `name -> target` a link. */
  files?: string[];
  columns?: number;
  rows?: number;
  term?: string;
}

export async function inFolder<Result>(files: string[], use: (folder: string) => Result | Promise<Result>): Promise<Result> {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'wabash-')));
  try {
    for (const [name, target] of files.map((file) => file.split(' -> '))) {
      if (target) fs.symlinkSync(target, path.join(folder, name));
      else if (name.endsWith('/')) fs.mkdirSync(path.join(folder, name), 0o755);
      else fs.writeFileSync(path.join(folder, name.replace(/\*$/, '')), '', { mode: name.endsWith('*') ? 0o755 : 0o644 });
    }
    return await use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

export class Screen {
  readonly emulator: InstanceType<typeof xterm.Terminal>;

  constructor({ columns = 40, rows = 12 }: Setting) {
    this.emulator = new xterm.Terminal({ cols: columns, rows, convertEol: true, allowProposedApi: true, logLevel: 'off' });
  }

  /** Everything written so far, with ‸ at the cursor and «» around inverse text. */
  async text(): Promise<string> {
    await new Promise<void>((resolve) => this.emulator.write('', resolve));
    const buffer = this.emulator.buffer.active;
    const rows = Array.from({ length: buffer.length }, (_, y) => Array.from({ length: this.emulator.cols }, (_, x) => {
      const cell = buffer.getLine(y)!.getCell(x)!;
      const shown = cell.getWidth() === 0 ? '' : cell.getChars() || ' ';
      return (y === buffer.baseY + buffer.cursorY && x === buffer.cursorX ? '‸' : '') + (cell.isInverse() ? `«${shown}»` : shown);
    }).join('').replaceAll('»«', '').trimEnd());
    return rows.join('\n').trimEnd();
  }
}

export class ScriptedTerminal implements Terminal {
  output: ByteString = '';
  input: number[] = [];
  isEditing = false;
  modes: TerminalModes | undefined = { echo: true, interrupt: '\x03' };
  /** Whether keys seem to arrive all at once rather than one by one. */
  isBatched = false;
  isClosed = false;
  onIdle = (): void => {};
  private wake = (): void => {};
  private resized: (() => void) | undefined;

  constructor(readonly screen: Screen) {}

  send(keys: ByteString): void {
    this.input = [...this.input.reverse(), ...toBytes(keys)].reverse();
    this.wake();
  }

  /** Time passes at once: a wait with a limit ends as soon as the keys have run out. */
  async read(timeoutMs: number, signal?: AbortSignal): Promise<number | 'timeout' | 'end'> {
    if (this.input.length === 0 && timeoutMs === Infinity && !this.isClosed) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        signal?.addEventListener('abort', () => resolve());
        this.onIdle();
      });
    }
    return this.input.pop() ?? (this.isClosed ? 'end' : 'timeout');
  }

  hasInput(): boolean {
    return this.isBatched && this.input.length > 0;
  }

  write(bytes: ByteString): void {
    this.output += bytes;
    this.screen.emulator.write(toBytes(bytes));
  }

  size(): { columns: number; rows: number } {
    return { columns: this.screen.emulator.cols, rows: this.screen.emulator.rows };
  }

  resize(columns: number): void {
    this.screen.emulator.resize(columns, this.size().rows);
    this.resized?.();
  }

  onResize(listener: () => void): () => void {
    this.resized = listener;
    return () => (this.resized = undefined);
  }

  enterEditing(): TerminalModes | undefined {
    this.isEditing = true;
    return this.modes;
  }

  leaveEditing(): void {
    this.isEditing = false;
  }
}

export class Rig {
  readonly screen: Screen;
  readonly terminal: ScriptedTerminal;
  readonly history = new HistoryList();
  readonly warnings: ByteString[] = [];
  readonly host: EditorHost;
  readonly editor: Editor;
  readonly results: ReadResult[] = [];
  private running: Promise<void> | undefined;

  constructor(private readonly setting: Setting = {}, overrides: Partial<EditorHost> = {}, folder = '/nonexistent') {
    this.screen = new Screen(setting);
    this.terminal = new ScriptedTerminal(this.screen);
    this.history.extend((setting.history ?? []).map((line) => ({ line: encodeText(line), time: 0 })));
    this.host = { ...this.makeHost(folder), ...overrides };
    this.editor = new Editor(this.terminal, this.host, this.history, loadConfiguration(this.host, this.history));
  }

  /** Types at a prompt that comes back after each line, and returns the screen. */
  async type(keys: ByteString): Promise<string> {
    const idle = new Promise<void>((resolve) => (this.terminal.onIdle = resolve));
    this.terminal.send(keys);
    await Promise.race([idle, (this.running ??= this.prompt())]);
    return this.screen.text();
  }

  read(keys: ByteString, options: ReadOptions = {}): Promise<ReadResult> {
    this.terminal.send(keys);
    return this.editor.readLine(options);
  }

  private async prompt(): Promise<void> {
    while (this.results.at(-1)?.kind !== 'end') {
      const result = await this.editor.readLine({ prompt: encodeText(this.setting.prompt ?? '$ ') });
      this.results.push(result);
      if (result.kind === 'line') this.history.record(result.line, { cmdhist: true, lithist: false, matches: () => false });
      else if (result.kind !== 'end') this.terminal.write('\n');
    }
  }

  private makeHost(folder: string): EditorHost {
    const variables = new Map([['TERM', this.setting.term ?? 'xterm'], ['INPUTRC', 'inputrc']]);
    const expandTilde = (word: ByteString): ByteString => word.replace(/^~(?=\/|$)/, folder);
    const locate = (name: ByteString): Buffer => Buffer.from(path.resolve(folder, expandTilde(name).replace('$HOME', folder)), 'latin1');
    const attempt = <Result>(work: () => Result): Result | undefined => {
      try {
        return work();
      } catch {
        return undefined;
      }
    };
    const expander = new HistoryExpander(this.history);
    return {
      variable: (name) => variables.get(name),
      isUtf8: () => true,
      readFile: (name) => {
        if (name !== 'inputrc') throw systemError('ENOENT');
        return encodeText(this.setting.inputrc ?? '');
      },
      expandTilde,
      warn: (message) => this.warnings.push(message),
      editingModeChanged: () => {},
      version: () => 'the version',
      complete: ({ kind, word }) => {
        const pattern = new RegExp(`^${word.replace(/[^*?\w]/g, '\\$&').replaceAll('?', '.').replaceAll('*', '.*')}$`);
        const names = this.editor.matchFileNames(kind === 'glob' ? '' : word);
        return { candidates: names.filter((name) => kind !== 'glob' || pattern.test(name)), filenames: true };
      },
      collate: (left, right) => (left < right ? -1 : 1),
      listDirectory: (name) => attempt(() => fs.readdirSync(locate(name), 'latin1')),
      fileStatus: (name, followLink) => attempt(() => {
        const status = (followLink ? fs.statSync : fs.lstatSync)(locate(name));
        return { type: status.isDirectory() ? 'directory' : status.isSymbolicLink() ? 'symlink' : 'file', mode: status.mode & 0o7777 };
      }),
      runBoundCommand: (_, state) => state,
      expandLine: (line, expansion) => {
        const expanded = expansion === 'history' ? expander.expand(line) : { line };
        return 'line' in expanded ? expanded.line : { error: expanded.message };
      },
      correctSpelling: () => undefined,
      editAndExecute: () => {},
    };
  }
}
