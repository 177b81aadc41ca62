import type { ByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import type { Configuration } from './configuration.ts';
import { closingQuote, parseKeyName } from './key-notation.ts';
import type { Binding } from './keymap.ts';

/** Readline 8.2, which bash 5.2 comes with. */
const VERSION = 82;

const COMPARISONS = new Map<string, (difference: number) => boolean>([
  ['=', (difference) => difference === 0],
  ['==', (difference) => difference === 0],
  ['!=', (difference) => difference !== 0],
  ['<', (difference) => difference < 0],
  ['<=', (difference) => difference <= 0],
  ['>', (difference) => difference > 0],
  ['>=', (difference) => difference >= 0],
]);

/** One reading, with the files that it includes, stops after this many. */
const MOST_FILES = 1000;

/** The first word, and what follows the blanks after it. */
function splitWord(text: ByteString): [ByteString, ByteString] {
  const [whole, word] = /^[ \t]*([^ \t]*)[ \t]*/.exec(text)!;
  return [word, text.slice(whole.length)];
}

function trimBlanks(text: ByteString): ByteString {
  let end = text.length;
  while (end > 0 && ' \t\r'.includes(text[end - 1])) end--;
  return text.slice(0, end).replace(/^[ \t]+/, '');
}

/** Applies the lines of init files, and the arguments of `bind`. What is wrong with a line is reported, and the rest goes on. */
export class InputrcReader {
  /** For each open `$if`, whether the lines around it count. */
  private readonly enclosing: boolean[] = [];
  private active = true;
  private readonly openFiles: { path: ByteString; line: number }[] = [];
  private filesRead = 0;

  constructor(private readonly configuration: Configuration) {}

  /** Reads the file that was read last, or else the first that can be read of the usual ones. */
  readInitFile(): void {
    const { configuration } = this;
    const named = configuration.lastInitFile ?? configuration.host.variable('INPUTRC');
    (named ? [named] : ['~/.inputrc', '/etc/inputrc']).some((path) => this.readFile(path) === undefined);
    configuration.resetKeymap();
  }

  /** Returns the error if the file cannot be read. */
  readFile(givenPath: ByteString): SystemError | undefined {
    const { host } = this.configuration;
    const file = { path: host.expandTilde(givenPath), line: 0 };
    let content: ByteString;
    try {
      content = host.readFile(file.path);
    } catch (error) {
      if (error instanceof SystemError) return error;
      throw error;
    }
    if (this.openFiles.length === 0) this.configuration.lastInitFile = givenPath;
    this.filesRead++;
    this.openFiles.push(file);
    for (const line of content.split('\n')) {
      file.line++;
      this.readLine(line);
    }
    this.openFiles.pop();
    return undefined;
  }

  readLine(text: ByteString): void {
    const line = trimBlanks(text);
    if (line[0] === '$') this.readDirective(...splitWord(line.slice(1)));
    else if (!this.active || line === '' || line[0] === '#') return;
    else if (/^set([ \t]|$)/i.test(line)) this.readSetting(...splitWord(line.slice(3)));
    else this.readBinding(line);
  }

  private complain(problem: ByteString): undefined {
    const file = this.openFiles.at(-1);
    this.configuration.host.warn(`readline: ${file ? `${file.path}: line ${file.line}: ` : ''}${problem}`);
  }

  private readDirective(name: ByteString, argument: ByteString): void {
    switch (name.toLowerCase()) {
      case 'if':
        this.enclosing.push(this.active);
        this.active &&= this.test(argument) ?? true;
        break;
      case 'else':
        if (this.enclosing.length === 0) this.complain('$else found without matching $if');
        else this.active = this.enclosing.at(-1)! && !this.active;
        break;
      case 'endif':
        if (this.enclosing.length === 0) this.complain('$endif without matching $if');
        else this.active = this.enclosing.pop()!;
        break;
      case 'include':
        if (this.active) this.include(argument);
        break;
      default:
        this.complain(`${name}: unknown parser directive`);
    }
  }

  private include(path: ByteString): void {
    const expanded = this.configuration.host.expandTilde(path);
    if (this.openFiles.some((file) => file.path === expanded)) this.complain(`${path}: file includes itself`);
    else if (this.filesRead >= MOST_FILES) this.complain(`${path}: too many included files`);
    else this.readFile(path);
  }

  /** Undefined if the test is malformed. */
  private test(condition: ByteString): boolean | undefined {
    const { terminalName, editingMode } = this.configuration;
    const [word, rest] = splitWord(condition);
    const terminal = terminalName.toLowerCase();
    const subject = word.toLowerCase();
    if (subject.startsWith('term=')) return [terminal, terminal.split('-')[0]].includes(subject.slice('term='.length));
    if (subject.startsWith('mode=')) return subject === `mode=${editingMode}`;
    if (subject.startsWith('version')) return this.testVersion(trimBlanks(condition.slice('version'.length)));
    const value = this.configuration.listVariables().get(subject);
    if (value === undefined) return subject === 'bash';
    const [, operator, wanted] = /^(==?|!=|)[ \t]*(.*)/s.exec(rest)!;
    if (operator === '') return this.complain(`equality comparison operator expected, found \`${rest || 'end-of-line'}'`);
    return (value.toLowerCase() === wanted.toLowerCase()) === (operator !== '!=');
  }

  private testVersion(comparison: ByteString): boolean | undefined {
    const [, operator, operand] = /^([=!<>]=|[=<>]|)[ \t]*(.*)/s.exec(comparison)!;
    if (operator === '') return this.complain(`comparison operator expected, found \`${comparison || 'end-of-line'}'`);
    const version = /^(\d+)(?:\.(\d*))?/.exec(operand);
    if (!version) return this.complain(`numeric argument expected, found \`${operand}'`);
    return COMPARISONS.get(operator)!(VERSION - Number(version[1]) * 10 - Number(version[2] ?? 0));
  }

  private readSetting(name: ByteString, text: ByteString): void {
    let value = text;
    if (this.configuration.isFlag(name) || /^(bell-style|keymap)$/i.test(name)) value = splitWord(text)[0];
    if (value[0] === '"' && closingQuote(value, 0) > 0) value = value.slice(1, closingQuote(value, 0));
    const problem = this.configuration.setVariable(name, value);
    if (problem !== undefined) this.complain(problem);
  }

  private readBinding(line: ByteString): void {
    const { configuration } = this;
    const quoteEnd = line[0] === '"' ? closingQuote(line, 0) : 0;
    if (quoteEnd < 0) return this.complain(`${line}: no closing \`"' in key binding`);
    const length = line.slice(quoteEnd).search(/[: \t]/);
    if (length < 0) return this.complain(`${line}: no key sequence terminator`);
    const name = line.slice(0, quoteEnd + length);
    if (name === '') return this.complain(`\`${line}': invalid key binding: missing key sequence`);
    const keys = quoteEnd > 0 ? configuration.parseKeys(line.slice(1, quoteEnd)) : parseKeyName(name, configuration.flags['convert-meta']);
    if (keys === undefined) return this.complain(`${name}: unknown key modifier`);
    const target = line.slice(name.length).replace(/^(:=?)?[ \t]*/, '');
    if (/^["']/.test(target) && closingQuote(target, 0) < 0) return this.complain(`\`${target}': missing closing quote for macro`);
    // Naming the key that leads to the meta commands leaves it as it is.
    if (keys !== '\x1b' || target !== 'prefix-meta') configuration.keymap.bind(keys, this.parseTarget(target));
  }

  /** An unknown command unbinds the keys. */
  private parseTarget(target: ByteString): Binding | undefined {
    if (/^["']/.test(target)) return { kind: 'macro', text: this.configuration.parseKeys(target.slice(1, closingQuote(target, 0))) };
    const name = splitWord(target)[0];
    if (name.toLowerCase() === 'prefix-meta') return { kind: 'macro', text: '\x1b' };
    const command = this.configuration.findCommand(name);
    return command && { kind: 'command', command };
  }
}
