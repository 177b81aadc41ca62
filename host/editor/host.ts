import type { ByteString } from '../core/bytes.ts';
import type { FileStatus } from '../core/system.ts';

type Eventually<T> = T | Promise<T>;

/** READLINE_LINE, READLINE_POINT and READLINE_MARK. The positions count characters, as those variables do. */
export interface LineState {
  line: ByteString;
  point: number;
  mark: number;
}

/** 'any' is the Tab key: programmable completion, or whatever suits the word. 'glob' has a pattern as its word. */
export type CompletionKind = 'any' | 'command' | 'variable' | 'username' | 'hostname' | 'glob';

export interface CompletionRequest {
  kind: CompletionKind;
  line: ByteString;
  /** The byte offsets of the text that a candidate replaces. It starts after an open quote, and ends at the cursor. */
  start: number;
  point: number;
  /** That text without its quoting. */
  word: ByteString;
  /** The quote that is open at the cursor, or ''. */
  quote: ByteString;
  /** The characters whose codes go into COMP_TYPE and COMP_KEY. */
  type: ByteString;
  key: ByteString;
  /** How the editor's variables want file names matched. */
  ignoresCase?: boolean;
  omitsHidden?: boolean;
}

export interface Completions {
  candidates: ByteString[];
  /** They name files: quote them, mark directories, and list only their last components. */
  filenames?: boolean;
  nospace?: boolean;
  noquote?: boolean;
  /** Quote the candidates even though they are not file names. */
  fullquote?: boolean;
  nosort?: boolean;
  /** Follows a single match in place of the space, such as the slash after a variable that names a directory. */
  suffix?: ByteString;
}

/** What key bindings and variables need from the shell: enough for `bind` in a script. */
export interface ConfigurationHost {
  /** The editor looks at TERM, INPUTRC, LS_COLORS and COMP_WORDBREAKS. */
  variable(name: string): ByteString | undefined;
  /** Whether the current locale's characters are UTF-8. */
  isUtf8(): boolean;
  /** Throws a `SystemError`. */
  readFile(path: ByteString): ByteString;
  /** Expands a leading tilde prefix, if the word has one. */
  expandTilde(word: ByteString): ByteString;
  /** Writes a whole line, given without its newline, to standard error. */
  warn(message: ByteString): void;
  /** An inputrc or a key has chosen a mode: `set -o` should show it. */
  editingModeChanged(mode: 'emacs' | 'vi'): void;
}

/** What the editor asks of the shell. Whatever runs commands is called with the terminal out of editing mode, except completion. */
export interface EditorHost extends ConfigurationHost {
  /** The line that display-shell-version shows. */
  version(): ByteString;
  complete(request: CompletionRequest): Eventually<Completions>;
  /** The locale's order, for sorting candidates. */
  collate(left: ByteString, right: ByteString): number;
  /** Without `.` and `..`; undefined if it cannot be read. Here and in `fileStatus`, the path may hold `~` and `$NAME` as typed. */
  listDirectory(path: ByteString): ByteString[] | undefined;
  fileStatus(path: ByteString, followLink: boolean): Pick<FileStatus, 'type' | 'mode'> | undefined;
  /** Runs a `bind -x` command. `argument` is READLINE_ARGUMENT. */
  runBoundCommand(command: ByteString, state: LineState, argument: number | undefined): Eventually<LineState>;
  /** 'words' is every expansion of a word, with quote removal. The editor hands an error to `warn` once it has made room. */
  expandLine(line: ByteString, expansion: 'history' | 'aliases' | 'words'): Eventually<ByteString | { error: ByteString }>;
  /** The path with its misspelt components corrected as `cdspell` would, if that is possible. */
  correctSpelling(path: ByteString): ByteString | undefined;
  /** Opens the line in $VISUAL, $EDITOR or else `fallbackEditor`, and runs the result. */
  editAndExecute(line: ByteString, fallbackEditor: string): Eventually<void>;
}
