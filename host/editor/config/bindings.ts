import type { ByteString } from '../../core/bytes.ts';
import type { Command } from '../commands/command.ts';
import type { Configuration } from './configuration.ts';
import { InputrcReader } from './inputrc.ts';
import { closingQuote, describeKeys, describeText, ESCAPE } from './key-notation.ts';
import type { BoundKeys } from './keymap.ts';

const MOST_KEYS_SHOWN = 5;

const lines = (list: ByteString[]): ByteString => list.map((line) => line + '\n').join('');

function someOf(sequences: ByteString[]): ByteString {
  const shown = sequences.slice(0, MOST_KEYS_SHOWN).map((keys) => `"${keys}"`).join(', ');
  return shown + (sequences.length > MOST_KEYS_SHOWN ? ', ...' : '.');
}

const unknownFunction = (name: ByteString): ByteString => `\`${name}': unknown function name`;

/** The operations of the `bind` builtin. Those that can fail return the message, which lacks the prefix "bash: bind: ". */
export class Bindings {
  /** Shared by the arguments of every call, so that `bind '$if …'` holds until `bind '$endif'`. */
  private readonly reader: InputrcReader;

  constructor(private readonly configuration: Configuration) {
    this.reader = new InputrcReader(configuration);
  }

  /** `-m`: does `work` with the named keymap in place of the current one. */
  withKeymap(name: ByteString, work: () => void): ByteString | undefined {
    const previous = this.configuration.listVariables().get('keymap')!;
    if (!this.configuration.selectKeymap(name)) return `\`${name}': invalid keymap name`;
    try {
      work();
    } finally {
      this.configuration.selectKeymap(previous);
    }
    return undefined;
  }

  /** `-l` */
  listNames(): ByteString {
    return lines(this.configuration.commandNames);
  }

  /** `-p` if `reusable`, else `-P`. */
  listFunctions(reusable: boolean): ByteString {
    const bound = this.configuration.keymap.list();
    return '\n' + lines(this.configuration.commandNames.flatMap((name) => {
      const sequences = this.sequencesOf(this.configuration.commands.get(name)!, bound);
      if (sequences.length === 0) return reusable ? `# ${name} (not bound)` : `${name} is not bound to any keys`;
      return reusable ? sequences.map((keys) => `"${keys}": ${name}`) : `${name} can be found on ${someOf(sequences)}`;
    }));
  }

  /** `-s` if `reusable`, else `-S`. */
  listMacros(reusable: boolean): ByteString {
    return this.listTexts('macro', reusable);
  }

  /** `-X` */
  listShellCommands(): ByteString {
    return this.listTexts('shell', true);
  }

  /** `-v` if `reusable`, else `-V`. */
  listVariables(reusable: boolean): ByteString {
    const variables = [...this.configuration.listVariables()];
    return lines(variables.map(([name, value]) => (reusable ? `set ${name} ${value}` : `${name} is set to \`${value}'`)));
  }

  /** `-q`. The builtin fails if the function is not bound. */
  query(name: ByteString): { output: ByteString; isBound: boolean } | { error: ByteString } {
    const command = this.configuration.findCommand(name);
    if (!command) return { error: unknownFunction(name) };
    const sequences = this.sequencesOf(command, this.configuration.keymap.list());
    const isBound = sequences.length > 0;
    return { output: isBound ? `${name} can be invoked via ${someOf(sequences)}\n` : `${name} is not bound to any keys.\n`, isBound };
  }

  /** `-u` */
  unbindFunction(name: ByteString): ByteString | undefined {
    const command = this.configuration.findCommand(name);
    if (!command) return unknownFunction(name);
    const { keymap } = this.configuration;
    for (const { keys, binding } of keymap.list()) {
      if (binding.kind === 'command' && binding.command === command) keymap.bind(keys, undefined);
    }
    return undefined;
  }

  /** `-r` */
  unbindKeys(notation: ByteString): void {
    this.configuration.keymap.bind(this.configuration.parseKeys(notation), undefined);
  }

  /** `-f` */
  readFile(path: ByteString): ByteString | undefined {
    const error = new InputrcReader(this.configuration).readFile(path);
    return error && `${path}: cannot read: ${error.message}`;
  }

  /** `-x '"keys": command'`. Quotes around the command are removed, but backslashes in it are the shell's. */
  bindShellCommand(argument: ByteString): ByteString | undefined {
    const start = argument.search(/[^ \t]|$/);
    if (argument[start] !== '"') return `${argument}: first non-whitespace character is not \`"'`;
    const end = closingQuote(argument, start);
    if (end < 0) return `no closing \`"' in ${argument}`;
    const colon = argument.indexOf(':', end);
    if (colon < 0) return `${argument}: missing colon separator`;
    let text = argument.slice(colon + 1).replace(/^[ \t]+/, '');
    if (/^["']/.test(text)) {
      if (closingQuote(text, 0) < 0) return `no closing \`${text[0]}' in ${argument}`;
      text = text.slice(1, closingQuote(text, 0));
    }
    this.configuration.keymap.bind(this.configuration.parseKeys(argument.slice(start + 1, end)), { kind: 'shell', text });
    return undefined;
  }

  /** An argument that is no option: a line of an inputrc. It never makes the builtin fail. */
  apply(line: ByteString): void {
    this.reader.readLine(line);
  }

  private describe({ keys, isPrefix }: BoundKeys, escapeAsMeta: boolean): ByteString {
    const pieces = keys.split(ESCAPE).map(describeKeys);
    const isFinalEscape = (index: number): boolean => index === pieces.length - 1 && pieces[index] === '' && !isPrefix;
    const escape = (index: number): string => (escapeAsMeta && !isFinalEscape(index) ? '\\M-' : '\\e');
    return pieces.reduce((text, piece, index) => text + escape(index) + piece) + (isPrefix ? '\\000' : '');
  }

  private sequencesOf(command: Command, bound: BoundKeys[]): ByteString[] {
    return bound
      .filter(({ binding }) => binding.kind === 'command' && binding.command === command)
      .map((each) => this.describe(each, this.configuration.flags['convert-meta']));
  }

  private listTexts(kind: 'macro' | 'shell', reusable: boolean): ByteString {
    return lines(this.configuration.keymap.list().flatMap((bound) => {
      if (bound.binding.kind !== kind) return [];
      const [keys, text] = [this.describe(bound, false), describeText(bound.binding.text)];
      return reusable ? `"${keys}": "${text}"` : `${keys} outputs ${text}`;
    }));
  }
}
