import type { ByteString } from '../../core/bytes.ts';
import type { Command } from '../commands/command.ts';
import type { HistoryList } from '../history/list.ts';
import type { ConfigurationHost } from '../host.ts';
import type { TerminalModes } from '../terminal.ts';
import { defaultBindings, type RootKeymapName } from './default-bindings.ts';
import { describeKeys, ESCAPE, parseKeys } from './key-notation.ts';
import { Keymap } from './keymap.ts';
import { BELL_STYLES, type BellStyle, DEFAULT_FLAGS, DEFAULT_NUMBERS, DEFAULT_TEXTS, type FlagName, isKeyOf } from './variables.ts';

/** Each name that a keymap goes by: the name it is listed under, its root, and the keys that lead to it. */
const KEYMAP_NAMES = new Map<ByteString, [string, RootKeymapName, ByteString]>([
  ['emacs', ['emacs', 'emacs', '']],
  ['emacs-standard', ['emacs', 'emacs', '']],
  ['emacs-meta', ['emacs-meta', 'emacs', ESCAPE]],
  ['emacs-ctlx', ['emacs-ctlx', 'emacs', '\x18']],
  ['vi', ['vi', 'vi-command', '']],
  ['vi-move', ['vi', 'vi-command', '']],
  ['vi-command', ['vi', 'vi-command', '']],
  ['vi-insert', ['vi-insert', 'vi-insert', '']],
]);

/** Bash binds these to keys, but gives them no name that `bind` would know. */
const UNNAMED_COMMAND = /^shell-vi-/;

/** The key bindings and variables. */
export class Configuration {
  readonly flags = { ...DEFAULT_FLAGS };
  readonly numbers = { ...DEFAULT_NUMBERS };
  readonly texts = { ...DEFAULT_TEXTS };
  readonly roots: Record<RootKeymapName, Keymap> = { 'emacs': new Keymap(), 'vi-insert': new Keymap(), 'vi-command': new Keymap() };
  readonly commandNames: string[];
  bellStyle: BellStyle = 'audible';
  /** The file that re-read-init-file reads. */
  lastInitFile: ByteString | undefined;
  private mode: 'emacs' | 'vi' = 'emacs';
  private keymapName = 'emacs';
  private utf8 = true;

  constructor(readonly host: ConfigurationHost, private readonly history: HistoryList, readonly commands: ReadonlyMap<string, Command>) {
    this.setFlag('enable-bracketed-paste', !this.isDumbTerminal);
    this.followLocale();
    this.commandNames = [...commands.keys()].filter((name) => !UNNAMED_COMMAND.test(name)).sort();
    for (const root of Object.keys(this.roots) as RootKeymapName[]) {
      for (const [keys, name] of defaultBindings(root, this.terminalName)) this.bindCommand(this.roots[root], keys, name);
    }
  }

  /** For a subshell, whose changes are its own. */
  copy(host: ConfigurationHost, history: HistoryList): Configuration {
    const roots = Object.fromEntries(Object.entries(this.roots).map(([name, keymap]) => [name, keymap.copy()]));
    const own = { host, history, roots, flags: { ...this.flags }, numbers: { ...this.numbers }, texts: { ...this.texts } };
    return Object.assign(new Configuration(host, history, this.commands), this, own);
  }

  get terminalName(): ByteString {
    return this.host.variable('TERM') || 'dumb';
  }

  get isDumbTerminal(): boolean {
    return this.terminalName === 'dumb';
  }

  get editingMode(): 'emacs' | 'vi' {
    return this.mode;
  }

  /** For `set -o emacs` and `set -o vi`. */
  set editingMode(mode: 'emacs' | 'vi') {
    this.mode = mode;
    this.resetKeymap();
  }

  /** The keymap that bindings go to and listings come from. */
  get keymap(): Keymap {
    const [, root, prefix] = KEYMAP_NAMES.get(this.keymapName)!;
    return this.roots[root].reach(prefix);
  }

  /** Returns false if there is no such keymap. */
  selectKeymap(name: ByteString): boolean {
    const known = KEYMAP_NAMES.get(name.toLowerCase());
    if (known) this.keymapName = known[0];
    return known !== undefined;
  }

  resetKeymap(): void {
    this.keymapName = this.mode === 'vi' ? 'vi-insert' : 'emacs';
  }

  /** A change of the locale resets the variables that say what the eighth bit means. */
  followLocale(): void {
    if (this.utf8 === this.host.isUtf8()) return;
    this.utf8 = !this.utf8;
    Object.assign(this.flags, { 'convert-meta': !this.utf8, 'input-meta': this.utf8, 'output-meta': this.utf8 });
  }

  parseKeys(notation: ByteString): ByteString {
    return parseKeys(notation, this.flags['convert-meta']);
  }

  findCommand(name: ByteString): Command | undefined {
    const known = this.commandNames.includes(name) ? name : this.commandNames.find((each) => each === name.toLowerCase());
    return known === undefined ? undefined : this.commands.get(known);
  }

  /** Gives the terminal's editing characters their usual meanings, unless they were bound to something on purpose. */
  bindTerminalCharacters(modes: TerminalModes): void {
    if (!this.flags['bind-tty-special-chars']) return;
    for (const root of ['emacs', 'vi-insert'] as const) {
      const meanings = [
        [modes.erase, 'backward-delete-char'],
        [modes.eraseLine, 'unix-line-discard'],
        [modes.eraseWord, root === 'emacs' ? 'unix-word-rubout' : 'vi-unix-word-rubout'],
        [modes.literalNext, 'quoted-insert'],
      ] as const;
      for (const [key, name] of meanings) {
        if (key === undefined) continue;
        const binding = this.roots[root].after(key)?.binding;
        if (binding === undefined || binding.kind === 'command') this.bindCommand(this.roots[root], key, name);
      }
    }
  }

  isFlag(name: ByteString): boolean {
    return name.toLowerCase() === 'meta-flag' || isKeyOf(this.flags, name.toLowerCase());
  }

  /** Returns what is wrong, if anything. */
  setVariable(givenName: ByteString, value: ByteString): ByteString | undefined {
    const name = givenName.toLowerCase().replace(/^meta-flag$/, 'input-meta');
    const word = value.toLowerCase();
    if (isKeyOf(this.flags, name)) {
      this.setFlag(name, word === '' || word === 'on' || word === '1');
    } else if (isKeyOf(this.numbers, name)) {
      const number = value === '' ? DEFAULT_NUMBERS[name] : parseInt(value, 10) | 0;
      this.numbers[name] = name === 'completion-display-width' ? number : Math.max(0, number);
    } else if (isKeyOf(this.texts, name)) {
      this.texts[name] = name === 'comment-begin' ? value || '#' : this.parseKeys(value);
    } else if (name === 'history-size') {
      const size = parseInt(value, 10);
      this.history.setLimit(size < 0 ? Infinity : Number.isNaN(size) ? 500 : size);
    } else if (name === 'bell-style' && BELL_STYLES.has(word)) {
      this.bellStyle = BELL_STYLES.get(word)!;
    } else if (name === 'editing-mode' && /^(vi|emacs)/.test(word)) {
      this.editingMode = word.startsWith('vi') ? 'vi' : 'emacs';
      this.host.editingModeChanged(this.mode);
    } else if (name !== 'keymap' || !this.selectKeymap(word)) {
      const isKnown = ['bell-style', 'editing-mode', 'keymap'].includes(name);
      return isKnown ? `${givenName}: could not set value to \`${value}'` : `${givenName}: unknown variable name`;
    }
    return undefined;
  }

  /** The variables that listings show, in their order. */
  listVariables(): Map<string, ByteString> {
    const byName = <Value>(table: Record<string, Value>): [string, Value][] => Object.entries(table).sort(([a], [b]) => (a < b ? -1 : 1));
    const flags = byName({ ...this.flags, 'meta-flag': this.flags['input-meta'] });
    const others = byName({
      ...this.numbers,
      ...this.texts,
      'bell-style': this.bellStyle,
      'editing-mode': this.mode,
      'history-size': this.history.limit === Infinity ? 0 : this.history.limit,
      'isearch-terminators': describeKeys(this.texts['isearch-terminators']),
      'keymap': this.keymapName,
    }).filter(([name, value]) => !name.startsWith('active-region') && (name !== 'isearch-terminators' || value !== ''));
    return new Map([...flags, ...others].map(([name, value]) => [name, value === true ? 'on' : value === false ? 'off' : String(value)]));
  }

  private setFlag(name: FlagName, on: boolean): void {
    this.flags[name] = on;
    if (name === 'prefer-visible-bell') this.bellStyle = on ? 'visible' : 'audible';
    if (name === 'enable-bracketed-paste') this.flags['enable-active-region'] = on;
  }

  private bindCommand(keymap: Keymap, keys: ByteString, name: string): void {
    keymap.bind(keys, { kind: 'command', command: this.commands.get(name)! });
  }
}
