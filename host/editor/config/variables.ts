import type { ByteString } from '../../core/bytes.ts';
import { ESCAPE } from './key-notation.ts';

export const DEFAULT_FLAGS = {
  'bind-tty-special-chars': true,
  'blink-matching-paren': false,
  'byte-oriented': false,
  'colored-completion-prefix': false,
  'colored-stats': false,
  'completion-ignore-case': false,
  'completion-map-case': false,
  'convert-meta': false,
  'disable-completion': false,
  'echo-control-characters': true,
  'enable-active-region': true,
  'enable-bracketed-paste': true,
  'enable-keypad': false,
  'enable-meta-key': true,
  'expand-tilde': false,
  'history-preserve-point': false,
  'horizontal-scroll-mode': false,
  'input-meta': true,
  'mark-directories': true,
  'mark-modified-lines': false,
  'mark-symlinked-directories': false,
  'match-hidden-files': true,
  'menu-complete-display-prefix': false,
  'output-meta': true,
  'page-completions': true,
  'prefer-visible-bell': true,
  'print-completions-horizontally': false,
  'revert-all-at-newline': false,
  'show-all-if-ambiguous': false,
  'show-all-if-unmodified': false,
  'show-mode-in-prompt': false,
  'skip-completed-text': false,
  'visible-stats': false,
};

export type FlagName = keyof typeof DEFAULT_FLAGS;

export const DEFAULT_NUMBERS = {
  'completion-display-width': -1,
  'completion-prefix-display-length': 0,
  'completion-query-items': 100,
  'keyseq-timeout': 500,
};

export const DEFAULT_TEXTS = {
  'active-region-end-color': `${ESCAPE}[27m`,
  'active-region-start-color': `${ESCAPE}[7m`,
  'comment-begin': '#',
  'emacs-mode-string': '@',
  'isearch-terminators': '',
  'vi-cmd-mode-string': '(cmd)',
  'vi-ins-mode-string': '(ins)',
};

export type BellStyle = 'none' | 'audible' | 'visible';

export const BELL_STYLES = new Map<ByteString, BellStyle>([
  ['', 'audible'], ['on', 'audible'], ['audible', 'audible'], ['off', 'none'], ['none', 'none'], ['visible', 'visible'],
]);

export function isKeyOf<Table extends object>(table: Table, name: string): name is string & keyof Table {
  return Object.hasOwn(table, name);
}
