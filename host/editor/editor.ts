import type { ByteString } from '../core/bytes.ts';
import { COMMANDS } from './commands/index.ts';
import { matchFileNames } from './completion/file-names.ts';
import { Configuration } from './config/configuration.ts';
import { InputrcReader } from './config/inputrc.ts';
import type { HistoryEntry, HistoryList } from './history/list.ts';
import type { ConfigurationHost, EditorHost } from './host.ts';
import { Keyboard } from './keyboard.ts';
import { KillRing } from './kill-ring.ts';
import type { LineBuffer } from './line-buffer.ts';
import { Session } from './session.ts';
import type { Terminal } from './terminal.ts';

export interface ReadOptions {
  /** Already expanded, with \001 and \002 around what takes no room. */
  prompt?: ByteString;
  /** `read -i`, `histverify` and `histreedit` */
  initialText?: ByteString;
  /** `read -d`: the key that accepts the line in place of Return. */
  delimiter?: ByteString;
  /** `read -n`: the line is accepted once it has this many characters. */
  length?: number;
  /** `read -s` */
  silent?: boolean;
  /** `read -t` and TMOUT */
  timeoutMs?: number;
  /** `read -e`, which completes file names only. */
  forRead?: boolean;
  /** `read -E`, which completes as the prompt does. */
  completesAsShell?: boolean;
  /** Abort it when SIGINT arrives. */
  signal?: AbortSignal;
}

/** A line comes without its newline. After a timeout or an interrupt, ending the row is up to the shell. */
export type ReadResult = { kind: 'line' | 'timeout'; line: ByteString } | { kind: 'end' | 'interrupted' };

/** The default bindings and variables, changed by the user's init file. It needs no terminal, so `bind` works in a script. */
export function loadConfiguration(host: ConfigurationHost, history: HistoryList, editingMode: 'emacs' | 'vi' = 'emacs'): Configuration {
  const configuration = new Configuration(host, history, COMMANDS);
  configuration.editingMode = editingMode;
  new InputrcReader(configuration).readInitFile();
  return configuration;
}

/** The line editor. One for a shell: it holds what lasts from line to line. */
export class Editor {
  readonly keyboard: Keyboard;
  readonly killRing = new KillRing();
  readonly editedEntries = new Map<HistoryEntry, LineBuffer>();
  /** Set by operate-and-get-next: finds the entry that the next line starts with. */
  findNextEntry: (() => number) | undefined;
  /** Innermost last. */
  private readonly sessions: Session[] = [];

  constructor(readonly terminal: Terminal, readonly host: EditorHost, readonly history: HistoryList, readonly configuration: Configuration) {
    this.keyboard = new Keyboard(terminal, configuration);
  }

  /** May be called again from within a `bind -x` command. */
  async readLine(options: ReadOptions = {}): Promise<ReadResult> {
    this.configuration.followLocale();
    const session = new Session(this, options);
    this.sessions.push(session);
    if (this.findNextEntry && !options.forRead) {
      session.cursor.moveTo(this.findNextEntry());
      this.findNextEntry = undefined;
    }
    session.buffer.insert(options.initialText ?? '');
    try {
      return await session.run();
    } finally {
      this.closeLine();
    }
  }

  /** Puts the terminal right at once. It is for when the shell cannot wait for `readLine`, which then never ends. */
  closeLine(): void {
    this.sessions.pop()?.close();
  }

  /**
   * Runs a trap or reports a job while a line may be being read, and draws the line again after the output.
   * The terminal must not finish a pending `read` meanwhile.
   */
  async suspend<Result>(work: () => Result | Promise<Result>, where: 'below' | 'instead' = 'below'): Promise<Result> {
    return this.sessions.length > 0 ? this.sessions.at(-1)!.lendTerminal(where, work) : work();
  }

  /** The files whose paths start with `word`, under the variables that govern case and hidden files. */
  matchFileNames(word: ByteString): ByteString[] {
    return matchFileNames(word, this.host, this.configuration);
  }
}
