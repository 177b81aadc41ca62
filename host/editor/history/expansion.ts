import type { ByteString } from '../../core/bytes.ts';
import type { HistoryList } from './list.ts';
import { historyWords, WORD_DELIMITERS } from './words.ts';

export interface ExpansionOptions {
  /** The value of `histchars`, if it is set. */
  histchars?: ByteString;
  extglob?: boolean;
  /** In POSIX mode, double quotes protect the expansion character too. */
  posix?: boolean;
  /** Outside an interactive shell, a backslash does not protect a quote in `$'...'`. */
  ignoresDollarQuotes?: boolean;
  /** The quote that an earlier line of the command left open. */
  openQuote?: '"' | "'";
  /** How many of the newest entries to overlook: the command being typed, if its first line is recorded already. */
  overlook?: number;
  /** Told the length of a text before it is made, and may throw. */
  expect?(length: number): void;
}

/** 'print' is the `:p` modifier: show and record the line, but do not run it. A message lacks the shell's name. */
export type Expansion = { kind: 'unchanged' | 'expanded' | 'print'; line: ByteString } | { kind: 'failed'; message: ByteString };

/** `!#` and `:gs` can double a line with every few bytes. */
const LONGEST_RESULT = 1 << 24;

class ExpansionError extends Error {}

const singleQuoted = (text: ByteString): ByteString => `'${text.replaceAll("'", "'\\''")}'`;

function upTo(text: ByteString, separator: ByteString): ByteString {
  return text.includes(separator) ? text.slice(0, text.lastIndexOf(separator)) : text;
}

const PATH_MODIFIERS = new Map<string, (text: ByteString) => ByteString>([
  ['h', (text) => upTo(text, '/')],
  ['t', (text) => text.slice(text.lastIndexOf('/') + 1)],
  ['r', (text) => upTo(text, '.')],
  ['e', (text) => text.slice(Math.max(0, text.lastIndexOf('.')))],
]);

/** What one expansion leaves for later ones. */
interface Memory {
  search: ByteString;
  /** The word in which `search` was found, for `%`. */
  foundWord: ByteString;
  old: ByteString;
  replacement: ByteString;
}

/** The expansion of one line. */
class LineExpansion {
  private at = 0;
  private output = '';
  private kind: 'unchanged' | 'expanded' | 'print' = 'unchanged';
  private quoted: boolean;
  private readonly marker: ByteString;
  private readonly comment: ByteString;
  private readonly available: number;

  constructor(
    private readonly line: ByteString,
    private readonly history: HistoryList,
    private readonly memory: Memory,
    private readonly options: ExpansionOptions,
  ) {
    const [marker = '', quick = '^', comment = '#'] = options.histchars ?? '!';
    [this.marker, this.comment] = [marker, comment];
    if (marker !== '' && line[0] === quick && options.openQuote !== "'") this.line = `${marker}${marker}:s${line}`;
    this.quoted = options.openQuote === '"';
    this.available = history.entries.length - (options.overlook ?? 0);
  }

  run(): Expansion {
    const { line } = this;
    /** For each open parenthesis, whether it was in double quotes: single quotes count again in "$(echo '!x')". */
    const outside: boolean[] = [];
    if (this.options.openQuote === "'") this.copy(/[^']*'?/y);
    while (this.at < line.length) {
      const character = line[this.at];
      if (character === this.marker && !this.isLiteral()) {
        this.expandReference();
      } else if (!this.quoted && character === this.comment && WORD_DELIMITERS.includes(line[this.at - 1] ?? ' ')) {
        this.copy(/.*/sy);
      } else if (this.quoted || !this.copy(this.options.ignoresDollarQuotes ? /'[^']*'?/y : /'[^']*'?|\$'(?:\\.|[^'])*'?/sy)) {
        if (character === '"') this.quoted = !this.quoted;
        else if (character === ')' && !this.quoted) this.quoted = outside.pop() ?? false;
        else if (character === '(' && (!this.quoted || line[this.at - 1] === '$')) {
          outside.push(this.quoted);
          this.quoted = false;
        }
        this.copy(/\\?./sy);
      }
    }
    return { kind: this.kind, line: this.output };
  }

  private take(pattern: RegExp): ByteString {
    pattern.lastIndex = this.at;
    const text = pattern.exec(this.line)?.[0] ?? '';
    this.at += text.length;
    return text;
  }

  private copy(pattern: RegExp): boolean {
    const text = this.take(pattern);
    this.output += text;
    return text !== '';
  }

  /** The shell's own uses of the character are left alone: `$!`, `${!name}`, `[!a]` and `!(pattern)`. */
  private isLiteral(): boolean {
    const { line, at } = this;
    const next = line[at + 1] ?? ' ';
    if (' \t\n\r='.includes(next) || (this.quoted && (next === '"' || this.options.posix))) return true;
    if (line[at - 1] === '\\') return true; // Even after another backslash.
    if (line[at] !== '!') return false;
    return line[at - 1] === '$'
      || (line[at - 1] === '[' && line.includes(']', at))
      || (line.endsWith('${', at) && line.includes('}', at))
      || (this.options.extglob === true && next === '(' && line.includes(')', at));
  }

  private fail(start: number, problem: string): never {
    throw new ExpansionError(`${this.line.slice(start, this.at)}: ${problem}`);
  }

  private expandReference(): void {
    const start = this.at++;
    const event = this.readEvent() ?? this.fail(start, 'event not found');
    const text = this.applyModifiers(this.selectWords(event));
    this.checkLength(this.output.length + text.length);
    this.output += text;
    if (this.kind === 'unchanged') this.kind = 'expanded';
  }

  private entry(index: number): ByteString | undefined {
    return index < this.available ? this.history.entries[index]?.line : undefined;
  }

  private newest(accepts: (line: ByteString) => boolean): ByteString | undefined {
    return this.history.entries.findLast((entry, index) => index < this.available && accepts(entry.line))?.line;
  }

  private readEvent(): ByteString | undefined {
    if (this.line[this.at] === this.marker) this.at++;
    else if (!':$*%^'.includes(this.line[this.at])) return this.readNamedEvent();
    return this.entry(this.available - 1);
  }

  private readNamedEvent(): ByteString | undefined {
    if (this.take(/#/y)) return this.output;
    const number = this.take(/-?\d+/y);
    if (number) return this.entry(Number(number) + (number[0] === '-' ? this.available : -this.history.base));
    if (this.take(/\?/y)) return this.searchEvent();
    const prefix = this.take(this.quoted ? /-?[^- \t\n:^$*%;&()|<>"]*/y : /-?[^- \t\n:^$*%;&()|<>]*/y);
    return prefix === '' ? undefined : this.newest((line) => line.startsWith(prefix));
  }

  private searchEvent(): ByteString | undefined {
    const search = this.take(/[^?\n]*/y) || this.memory.search;
    this.take(/\?/y);
    const event = search === '' ? undefined : this.newest((line) => line.includes(search));
    if (event === undefined) return undefined;
    const found = event.lastIndexOf(search);
    const word = historyWords(event, this.comment).find(({ start, text }) => start <= found && found < start + text.length);
    this.memory.search = search;
    this.memory.foundWord = word?.text ?? '';
    return event;
  }

  private selectWords(event: ByteString): ByteString {
    const start = this.at;
    const designator = this.take(/:?[%*$]|(?::\d+|:?\^|:?(?=-))(?:[*^]|-(?:\d+|[$^])?)?/y).replace(':', '');
    if (designator === '') return event;
    if (designator === '%') return this.memory.foundWord;
    const words = historyWords(event, this.comment).map((word) => word.text);
    if (designator === '*') return words.slice(1).join(' ');
    if (designator === '$') return words.at(-1) ?? event;
    const [, from, rest] = /^(\d+|\^|)(.*)/.exec(designator)!;
    const position = (text: string): number => (text === '^' ? 1 : text === '$' || text === '*' ? words.length - 1 : Number(text));
    const first = position(from);
    if (rest === '-' && first < words.length) return words.slice(first, -1).join(' ');
    const last = rest === '' ? first : position(rest.replace('-', ''));
    if (first > last || last >= words.length || rest === '-') this.fail(start, 'bad word specifier');
    return words.slice(first, last + 1).join(' ');
  }

  private applyModifiers(text: ByteString): ByteString {
    const start = this.at;
    let quoting = '';
    while (this.take(/:/y)) {
      const scope = this.take(/[gaG]/y);
      const letter = this.take(/./sy);
      const pathModifier = PATH_MODIFIERS.get(letter);
      if (pathModifier) text = pathModifier(text);
      else if (letter === 'p') this.kind = 'print';
      else if (letter === 'q' || letter === 'x') quoting = letter;
      else if (letter === '&' || (letter === 's' && this.readSubstitution())) text = this.substitute(text, scope, start);
      else if (letter !== 's') this.fail(this.at - letter.length, 'unrecognized history modifier');
    }
    if (quoting === '') return text;
    return quoting === 'q' ? singleQuoted(text) : singleQuoted(text).replace(/[ \t\n]/g, "'$&'");
  }

  private readSubstitution(): boolean {
    const delimiter = this.take(/[\xc2-\xf4][\x80-\xbf]*|./sy);
    if (delimiter === '') return false;
    const { memory } = this;
    memory.old = this.readDelimited(delimiter) || memory.old || memory.search;
    const replacement = this.readDelimited(delimiter);
    this.checkLength(replacement.split('&').length * memory.old.length);
    memory.replacement = replacement.replace(/\\?&/g, (ampersand) => (ampersand === '&' ? memory.old : '&'));
    return true;
  }

  private readDelimited(delimiter: ByteString): ByteString {
    const { line } = this;
    let text = '';
    while (this.at < line.length && !line.startsWith(delimiter, this.at)) {
      if (line[this.at] === '\\' && line.startsWith(delimiter, this.at + 1)) this.at++;
      text += line[this.at++];
    }
    this.at = Math.min(line.length, this.at + delimiter.length);
    return text;
  }

  private substitute(text: ByteString, scope: string, start: number): ByteString {
    const { old, replacement } = this.memory;
    if (old === '') this.fail(start, 'no previous substitution');
    if (!text.includes(old)) this.fail(start, 'substitution failed');
    const once = (part: ByteString): ByteString => part.replace(old, () => replacement);
    if (scope === '') return once(text);
    const pieces = text.split(old);
    this.checkLength(text.length + pieces.length * replacement.length);
    if (scope !== 'G') return pieces.join(replacement);
    const starts = [0, ...historyWords(text, '').map((word) => word.start)];
    return starts.map((from, index) => once(text.slice(from, starts[index + 1]))).join('');
  }

  private checkLength(length: number): void {
    if (length > LONGEST_RESULT) throw new ExpansionError('history expansion: result too long');
    this.options.expect?.(length);
  }
}

/** `!` expansion. One for a shell: it remembers the last search and substitution. */
export class HistoryExpander {
  private readonly memory: Memory = { search: '', foundWord: '', old: '', replacement: '' };

  constructor(private readonly history: HistoryList) {}

  expand(line: ByteString, options: ExpansionOptions = {}): Expansion {
    try {
      return new LineExpansion(line, this.history, this.memory, options).run();
    } catch (error) {
      if (error instanceof ExpansionError) return { kind: 'failed', message: error.message };
      throw error;
    }
  }
}
