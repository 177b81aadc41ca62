// One shell's history, governed by its variables and options.
import type { ByteString } from '../../core/bytes.ts';
import { HistoryExpander, type Expansion, type ExpansionOptions } from '../../editor/history/expansion.ts';
import { HistoryFile, type FileFormat } from '../../editor/history/file.ts';
import { CommandJoiner } from '../../editor/history/joining.ts';
import { HistoryList, parseHistoryLimit, type RecordingRules } from '../../editor/history/list.ts';
import { ifPossible } from '../files.ts';
import type { ShellAccess } from '../shell.ts';
import { Storage } from './storage.ts';

const DEFAULT_SIZE = '500';

/** What becomes of a line of input. Text that is neither run nor shown is an error message. */
interface Verdict {
  runs: boolean;
  isShown: boolean;
  text: ByteString;
}

export class ShellHistory {
  readonly list = new HistoryList();
  readonly file: HistoryFile;
  /** The last entry is the command that was last read. */
  holdsCommand = false;
  /** What `histverify` or `histreedit` wants edited again. */
  lineToEdit: ByteString | undefined;
  private readonly expander = new HistoryExpander(this.list);
  /** The lines of the command so far, whether or not they were recorded. */
  private command = new CommandJoiner('');
  private hasLoaded = false;

  constructor(private readonly shell: ShellAccess, original?: ShellHistory) {
    this.file = new HistoryFile(this.list, new Storage(shell), original?.file);
    if (!original) {
      this.applySize();
      return;
    }
    this.list.copyFrom(original.list);
    this.holdsCommand = original.holdsCommand;
    this.hasLoaded = original.hasLoaded;
  }

  get format(): FileFormat {
    return { timestamps: this.shell.value('HISTTIMEFORMAT') !== undefined, comment: this.shell.value('histchars')?.[2] };
  }

  private get rules(): RecordingRules {
    const { shell } = this;
    return {
      control: shell.value('HISTCONTROL'),
      ignore: shell.value('HISTIGNORE'),
      cmdhist: shell.isOn('shopt', 'cmdhist'),
      lithist: shell.isOn('shopt', 'lithist'),
      matches: (pattern, line) => shell.matches(pattern, line),
    };
  }

  load(): void {
    const { shell } = this;
    if (this.hasLoaded) return;
    this.hasLoaded = true;
    if (shell.value('HISTSIZE') === undefined) shell.assign('HISTSIZE', DEFAULT_SIZE);
    if (shell.value('HISTFILESIZE') === undefined) shell.assign('HISTFILESIZE', shell.value('HISTSIZE') ?? DEFAULT_SIZE);
    this.applySize();
    this.applyFileSize();
    this.withOwnFile((path) => this.file.read(path, this.format));
  }

  applySize(): void {
    this.list.setLimit(parseHistoryLimit(this.shell.value('HISTSIZE')));
  }

  applyFileSize(): void {
    this.withOwnFile((path) => this.file.truncate(path, this.fileLimit, this.format));
  }

  save(): void {
    const options = { histappend: this.shell.isOn('shopt', 'histappend'), fileLimit: this.fileLimit };
    this.withOwnFile((path) => this.file.save(path, this.format, options));
  }

  /** Returns whether HISTCONTROL and HISTIGNORE let it in. */
  record(line: ByteString): boolean {
    return this.list.record(line, this.rules);
  }

  /** Takes back the entry of the command that is running, as `history -s` and `fc` do. */
  forgetCommand(): void {
    if (this.holdsCommand && this.list.entries.length > 0) this.list.remove(this.list.entries.length - 1);
    this.holdsCommand = false;
  }

  expand(line: ByteString, options: ExpansionOptions = {}): Expansion {
    const { shell } = this;
    const dialect = { histchars: shell.value('histchars'), extglob: shell.isOn('shopt', 'extglob'), posix: shell.isOn('set', 'posix') };
    const ignoresDollarQuotes = !shell.facts.isInteractive;
    return this.expander.expand(line, { ...dialect, ignoresDollarQuotes, ...options, expect: (length) => shell.meter.expect(length) });
  }

  takeLine(typed: ByteString, continuesCommand: boolean, isInDocument: boolean): Verdict {
    const { shell } = this;
    if (!continuesCommand) this.holdsCommand = false;
    const expands = shell.isOn('set', 'histexpand') && !isInDocument;
    const context = continuesCommand ? { openQuote: this.command.openQuote, overlook: Number(this.holdsCommand) } : {};
    const expansion: Expansion = expands ? this.expand(typed, context) : { kind: 'unchanged', line: typed };
    if (expansion.kind === 'failed') {
      if (this.edits('histreedit')) this.lineToEdit = typed;
      return { runs: false, isShown: false, text: expansion.message };
    }
    const { kind, line } = expansion;
    if (kind === 'expanded' && this.edits('histverify')) {
      this.lineToEdit = line;
      return { runs: false, isShown: false, text: '' };
    }
    if (continuesCommand) {
      this.command.add(line, true);
      this.list.recordContinuation(line, this.rules);
    } else {
      this.command = new CommandJoiner(line);
      this.holdsCommand = this.record(line);
    }
    return { runs: kind !== 'print', isShown: kind !== 'unchanged', text: line };
  }

  private edits(option: string): boolean {
    const { shell } = this;
    return shell.isOn('shopt', option) && shell.facts.isInteractive && (shell.isOn('set', 'emacs') || shell.isOn('set', 'vi'));
  }

  private get fileLimit(): number {
    return parseHistoryLimit(this.shell.value('HISTFILESIZE'));
  }

  /** Trouble with HISTFILE goes unreported, unless `history` was asked to use it. */
  private withOwnFile(work: (path: ByteString) => void): void {
    const path = this.shell.value('HISTFILE');
    if (path) ifPossible(() => work(path));
  }
}
