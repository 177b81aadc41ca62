// What the editor asks of the shell.
import type { ByteString } from '../../core/bytes.ts';
import type { Task } from '../../core/tasks.ts';
import type { StoredStatus } from '../../editor/history/file.ts';
import { historyWords } from '../../editor/history/words.ts';
import type { CompletionRequest, Completions, EditorHost, LineState } from '../../editor/index.ts';
import { completeLine } from '../completion/line.ts';
import { expandPath, ifPossible, namesIn } from '../files.ts';
import { Table, type ShellAccess } from '../shell.ts';
import { describeVersion, parseInteger, STDERR } from '../support.ts';
import { rewriteDirectory } from './directory-words.ts';
import { editAndRun } from './fc.ts';
import type { ShellHistory } from './shell-history.ts';
import { correctSpelling } from './spelling.ts';
import { Storage } from './storage.ts';
import type { ShellTerminal } from './terminal.ts';

const PRECEDES_COMMAND = /^([;&|({!]|&&|\|\||do|elif|else|if|then|time|until|while)$/;

export class ShellEditorHost implements EditorHost {
  private readonly storage: Storage;

  constructor(
    private readonly shell: ShellAccess,
    private readonly history: ShellHistory,
    private readonly terminal: ShellTerminal,
    private readonly matchFileNames: (word: ByteString) => ByteString[],
  ) {
    this.storage = new Storage(shell);
  }

  variable(name: string): ByteString | undefined {
    return this.shell.value(name);
  }

  isUtf8(): boolean {
    return this.shell.facts.isUtf8;
  }

  readFile(path: ByteString): ByteString {
    return this.storage.read(path);
  }

  expandTilde(word: ByteString): ByteString {
    return this.shell.expandTilde(word);
  }

  warn(message: ByteString): void {
    this.shell.write(STDERR, `${message}\n`);
  }

  editingModeChanged(mode: 'emacs' | 'vi'): void {
    if (this.shell.isOn('set', 'emacs') || this.shell.isOn('set', 'vi')) this.shell.turn('set', mode, true);
  }

  version(): ByteString {
    return describeVersion(this.shell);
  }

  complete(request: CompletionRequest): Promise<Completions> {
    return this.perform(completeLine(this.shell, request, (word) => this.matchFileNames(rewriteDirectory(this.shell, word))));
  }

  collate(left: ByteString, right: ByteString): number {
    return this.shell.collate(left, right);
  }

  listDirectory(path: ByteString): ByteString[] | undefined {
    return namesIn(this.shell, expandPath(this.shell, path));
  }

  fileStatus(path: ByteString, followLink: boolean): StoredStatus | undefined {
    return ifPossible(() => this.storage.status(expandPath(this.shell, path), followLink));
  }

  async runBoundCommand(command: ByteString, state: LineState, argument: number | undefined): Promise<LineState> {
    const { shell } = this;
    const given = Object.entries({
      READLINE_LINE: state.line, READLINE_POINT: state.point, READLINE_MARK: state.mark, READLINE_ARGUMENT: argument,
    });
    for (const [name, value] of given) if (value !== undefined && shell.assign(name, String(value))) shell.export(name);
    await this.perform(shell.evaluate(command));
    const position = (name: string): number | undefined => parseInteger(shell.value(name) ?? '');
    const line = shell.value('READLINE_LINE') ?? state.line;
    const changed = { line, point: position('READLINE_POINT') ?? state.point, mark: position('READLINE_MARK') ?? state.mark };
    for (const [name] of given) shell.unset(name);
    return changed;
  }

  async expandLine(line: ByteString, expansion: 'history' | 'aliases' | 'words'): Promise<ByteString | { error: ByteString }> {
    if (expansion === 'aliases') return this.expandAliases(line, []);
    if (expansion === 'words') return await this.perform(this.shell.expandWord(line)) ?? { error: '' };
    const expanded = this.history.expand(line);
    return expanded.kind === 'failed' ? { error: `${this.shell.facts.name.replace(/.*\//s, '')}: ${expanded.message}` } : expanded.line;
  }

  correctSpelling(path: ByteString): ByteString | undefined {
    return correctSpelling(this.shell, path);
  }

  async editAndExecute(line: ByteString, fallbackEditor: string): Promise<void> {
    await this.perform(editAndRun(this.shell, `${line}\n`, `\${VISUAL:-\${EDITOR:-${fallbackEditor}}}`));
  }

  private perform<Result>(task: Task<Result>): Promise<Result> {
    return this.terminal.reading.bridge.perform(task);
  }

  /** `active` are the aliases that this text came from. */
  private expandAliases(line: ByteString, active: ByteString[]): ByteString {
    let expanded = '';
    let copied = 0;
    let startsCommand = true;
    for (const { text, start } of historyWords(line)) {
      const value: ByteString | undefined = startsCommand && !active.includes(text) ? this.shell.value(Table.Aliases, text) : undefined;
      startsCommand = value === undefined ? PRECEDES_COMMAND.test(text) : /[ \t]$/.test(value);
      if (value === undefined) continue;
      expanded += line.slice(copied, start) + this.expandAliases(value, [...active, text]);
      copied = start + text.length;
    }
    return expanded + line.slice(copied);
  }
}
