// Each command with its key sequences, in the notation of an inputrc and separated by spaces.
import type { ByteString } from '../../core/bytes.ts';
import { ESCAPE, parseKeys } from './key-notation.ts';

export type RootKeymapName = 'emacs' | 'vi-insert' | 'vi-command';
type Table = Record<string, string>;

const EVERY_MODE: Table = {
  'accept-line': '\\C-j \\C-m',
  'backward-char': '\\eOD \\e[D',
  'backward-word': '\\e[1;3D \\e[1;5D',
  'beginning-of-line': '\\eOH \\e[H',
  'end-of-line': '\\eOF \\e[F',
  'forward-char': '\\eOC \\e[C',
  'forward-search-history': '\\C-s',
  'forward-word': '\\e[1;3C \\e[1;5C',
  'kill-word': '\\e[3;5~',
  'next-history': '\\eOB \\e[B',
  'previous-history': '\\eOA \\e[A',
  'quoted-insert': '\\C-v',
  'reverse-search-history': '\\C-r',
  'transpose-chars': '\\C-t',
  'unix-line-discard': '\\C-u',
  'yank': '\\C-y',
};

/** Insert, Delete, Page Up and Page Down, on the terminals that have them. */
const EDITING_PAD: Table = {
  'overwrite-mode': '\\e[2~', 'delete-char': '\\e[3~', 'history-search-backward': '\\e[5~', 'history-search-forward': '\\e[6~',
};
const VT220_HOME_AND_END: Table = { 'beginning-of-line': '\\e[1~', 'end-of-line': '\\e[4~' };
const RXVT_HOME_AND_END: Table = { 'beginning-of-line': '\\e[7~', 'end-of-line': '\\e[8~' };

const INSERTING: Table = { 'backward-delete-char': '\\C-h \\C-?', 'bracketed-paste-begin': '\\e[200~', 'complete': '\\C-i' };

const EMACS: Table = {
  'abort': '\\C-g \\C-x\\C-g \\e\\C-g',
  'backward-char': '\\C-b',
  'backward-kill-line': '\\C-x\\C-?',
  'backward-kill-word': '\\e\\C-h \\e\\C-?',
  'backward-word': '\\eb',
  'beginning-of-history': '\\e<',
  'beginning-of-line': '\\C-a',
  'call-last-kbd-macro': '\\C-xe',
  'capitalize-word': '\\ec',
  'character-search': '\\C-]',
  'character-search-backward': '\\e\\C-]',
  'clear-display': '\\e\\C-l',
  'clear-screen': '\\C-l',
  'complete': '\\e\\e',
  'complete-command': '\\e!',
  'complete-filename': '\\e/',
  'complete-hostname': '\\e@',
  'complete-into-braces': '\\e{',
  'complete-username': '\\e~',
  'complete-variable': '\\e$',
  'delete-char': '\\C-d',
  'delete-horizontal-space': '\\e\\\\',
  'digit-argument': '\\e- \\e0 \\e1 \\e2 \\e3 \\e4 \\e5 \\e6 \\e7 \\e8 \\e9',
  'display-shell-version': '\\C-x\\C-v',
  'downcase-word': '\\el',
  'dynamic-complete-history': '\\e\\C-i',
  'edit-and-execute-command': '\\C-x\\C-e',
  'end-kbd-macro': '\\C-x)',
  'end-of-history': '\\e>',
  'end-of-line': '\\C-e',
  'exchange-point-and-mark': '\\C-x\\C-x',
  'forward-char': '\\C-f',
  'forward-word': '\\ef',
  'glob-complete-word': '\\eg',
  'glob-expand-word': '\\C-x*',
  'glob-list-expansions': '\\C-xg',
  'history-expand-line': '\\e^',
  'insert-comment': '\\e#',
  'insert-completions': '\\e*',
  'kill-line': '\\C-k',
  'kill-word': '\\ed',
  'next-history': '\\C-n',
  'non-incremental-forward-search-history': '\\en',
  'non-incremental-reverse-search-history': '\\ep',
  'operate-and-get-next': '\\C-o',
  'possible-command-completions': '\\C-x!',
  'possible-completions': '\\e= \\e?',
  'possible-filename-completions': '\\C-x/',
  'possible-hostname-completions': '\\C-x@',
  'possible-username-completions': '\\C-x~',
  'possible-variable-completions': '\\C-x$',
  'previous-history': '\\C-p',
  'quoted-insert': '\\C-q',
  're-read-init-file': '\\C-x\\C-r',
  'revert-line': '\\e\\C-r \\er',
  'set-mark': '\\C-@ \\e\\040',
  'shell-backward-word': '\\e\\C-b',
  'shell-expand-line': '\\e\\C-e',
  'shell-forward-word': '\\e\\C-f',
  'shell-kill-word': '\\e\\C-d',
  'shell-transpose-words': '\\e\\C-t',
  'spell-correct-word': '\\C-xs',
  'start-kbd-macro': '\\C-x(',
  'tilde-expand': '\\e&',
  'transpose-words': '\\et',
  'undo': '\\C-x\\C-u \\C-_',
  'unix-word-rubout': '\\C-w',
  'upcase-word': '\\eu',
  'yank-last-arg': '\\e. \\e_',
  'yank-nth-arg': '\\e\\C-y',
  'yank-pop': '\\ey',
};

const VI: Table = { 'vi-eof-maybe': '\\C-d', 'vi-undo': '\\C-_', 'vi-unix-word-rubout': '\\C-w' };

const VI_INSERT: Table = {
  'menu-complete': '\\C-n',
  'menu-complete-backward': '\\C-p',
  'self-insert': '\\C-a \\C-b \\C-c \\C-e \\C-f \\C-g \\C-k \\C-l \\C-o \\C-q \\C-x \\C-z \\034 \\C-] \\C-^',
  'vi-movement-mode': '\\e',
};

const VI_COMMAND: Table = {
  'abort': '\\C-g',
  'backward-char': '\\C-h h',
  'beginning-of-line': '0',
  'clear-screen': '\\C-l',
  'end-of-line': '$',
  'forward-char': '\\040 l',
  'insert-comment': '#',
  'kill-line': '\\C-k',
  'next-history': '\\C-n + j',
  'previous-history': '\\C-p - k',
  'quoted-insert': '\\C-q',
  'revert-line': 'U',
  'vi-append-eol': 'A',
  'vi-append-mode': 'a',
  'vi-arg-digit': '1 2 3 4 5 6 7 8 9',
  'vi-change-case': '~',
  'vi-change-char': 'r',
  'vi-change-to': 'C c',
  'vi-char-search': ', ; F T f t',
  'vi-column': '|',
  'vi-delete': 'x',
  'vi-delete-to': 'D d',
  'vi-edit-and-execute-command': 'v',
  'vi-end-word': 'E e',
  'vi-fetch-history': 'G',
  'vi-first-print': '^',
  'vi-goto-mark': '`',
  'vi-insert-beg': 'I',
  'vi-insertion-mode': 'i',
  'vi-match': '%',
  'vi-next-word': 'W w',
  'vi-prev-word': 'B b',
  'vi-put': 'P p',
  'vi-redo': '.',
  'vi-replace': 'R',
  'vi-rubout': 'X',
  'vi-search': '/ ?',
  'vi-search-again': 'N n',
  'vi-set-mark': 'm',
  'vi-subst': 'S s',
  'vi-tilde-expand': '&',
  'vi-undo': 'u',
  'vi-yank-arg': '_',
  'vi-yank-to': 'Y y',
  'shell-vi-complete': '* = \\\\',
  'shell-vi-alias-macro': '@',
};

const TABLES: Record<RootKeymapName, Table[]> = {
  'emacs': [EVERY_MODE, INSERTING, EMACS],
  'vi-insert': [EVERY_MODE, INSERTING, VI, VI_INSERT],
  'vi-command': [EVERY_MODE, VI, VI_COMMAND],
};

function terminalTables(terminal: ByteString): Table[] {
  if (/^(dumb|vt10\d|)$/.test(terminal)) return [];
  if (/^(screen|tmux|linux|putty)/.test(terminal)) return [EDITING_PAD, VT220_HOME_AND_END];
  return terminal.startsWith('rxvt') ? [EDITING_PAD, RXVT_HOME_AND_END] : [EDITING_PAD];
}

/** Pairs of keys and command name. */
export function* defaultBindings(keymap: RootKeymapName, terminal: ByteString): Generator<[ByteString, string]> {
  for (let code = 0x20; code <= 0xff && keymap !== 'vi-command'; code++) yield [String.fromCharCode(code), 'self-insert'];
  for (const letter of keymap === 'emacs' ? 'ABCDEFGHIJKLMNOPQRSTUVWXYZ' : '') {
    yield ['\x18' + letter, 'do-lowercase-version'];
    if (letter !== 'O') yield [ESCAPE + letter, 'do-lowercase-version'];
  }
  for (const table of [...TABLES[keymap], ...terminalTables(terminal)]) {
    for (const [name, sequences] of Object.entries(table)) for (const keys of sequences.split(' ')) yield [parseKeys(keys, false), name];
  }
}
