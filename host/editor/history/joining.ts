import type { ByteString } from '../../core/bytes.ts';

const OPERATOR = /;;&|;;|;&|&&|\|\||\|&|<<<|<<-?|[<>]&|&>>?|>[>|]|[;&|()<>]/y;
const STARTS_COMMAND = new Set(['{', '!', 'do', 'elif', 'else', 'if', 'then', 'time', 'until', 'while']);
const CLOSERS = new Map([['(', ')'], ['{', '}'], ['[', ']']]);

/** Where the next word would stand. A line break means a semicolon only after an 'argument' or a 'for-name'. */
type Place = 'command' | 'argument' | 'case' | 'case-word' | 'pattern' | 'for' | 'for-name' | 'function' | 'array' | 'condition';

/** Makes one history entry of the lines of a command. It follows just enough of the grammar to know what each line break means. */
export class CommandJoiner {
  private place: Place = 'command';
  /** What will close each open quote or substitution, innermost last. `$'` is closed by its quote, but allows backslashes. */
  private readonly nesting: string[] = [];
  private readonly documents: { delimiter: ByteString; stripsTabs: boolean }[] = [];
  private word = '';
  private lastOperator = '';
  private ending: 'plain' | 'backslash' | 'comment' | 'document' = 'plain';

  constructor(private text: ByteString) {
    this.scan(text);
  }

  get openQuote(): '"' | "'" | undefined {
    const closer = this.nesting.at(-1)?.at(-1);
    return closer === '"' || closer === "'" ? closer : undefined;
  }

  /** Returns the whole entry so far. `literal` keeps every line break, as `lithist` does. */
  add(line: ByteString, literal: boolean): ByteString {
    const continuesWord = this.nesting.length > 0 || this.ending === 'backslash';
    if (this.documents.length > 0 && !continuesWord) {
      this.addToDocument(line);
    } else if (!literal && !continuesWord && /^[ \t]*#/.test(line)) {
      if (this.ending === 'plain') this.ending = 'comment';
    } else {
      if (this.ending === 'backslash' && this.nesting.length === 0) this.text = this.text.slice(0, -1);
      this.text += this.separator(line, literal) + line;
      if (!continuesWord && this.place === 'argument') this.place = 'command';
      this.scan(line);
    }
    return this.text;
  }

  private addToDocument(line: ByteString): void {
    this.text += (this.ending === 'document' ? '' : '\n') + line + '\n';
    this.ending = 'document';
    const { delimiter, stripsTabs } = this.documents[0];
    if ((stripsTabs ? line.replace(/^\t+/, '') : line) === delimiter) this.documents.shift();
  }

  private separator(line: ByteString, literal: boolean): ByteString {
    if (this.nesting.length > 0 || this.ending === 'comment') return '\n';
    if (this.ending === 'backslash') return '';
    if (this.ending === 'document') return literal ? '' : ' ';
    if (literal) return '\n';
    if (this.place === 'for-name') return /^[ \t]*in\b/.test(line) ? ' ' : ';';
    if (this.place === 'argument') return '; ';
    return line === '' ? '' : ' ';
  }

  private scan(line: ByteString): void {
    this.ending = 'plain';
    for (let at = 0; at < line.length;) {
      const inner = this.nesting.at(-1);
      if (line[at] === '\\' && at === line.length - 1 && inner !== "'") {
        this.ending = 'backslash';
        return;
      }
      if (inner === undefined && this.word === '' && line[at] === '#') {
        this.ending = 'comment';
        return;
      }
      const length = this.scanWordPart(line, at, inner);
      this.word += line.slice(at, at + length);
      at += length || this.scanSeparator(line, at);
    }
    if (this.nesting.length === 0) this.endWord();
  }

  /** Returns how many bytes at `at` belong to the current word. */
  private scanWordPart(line: ByteString, at: number, inner: string | undefined): number {
    const character = line[at];
    if (character === '\\' && inner !== "'") return 2;
    if (character === inner?.at(-1)) {
      this.nesting.pop();
      return 1;
    }
    if (inner?.endsWith("'") || inner === '`') return 1;
    const pair = line.slice(at, at + 2);
    if (/^\$[({[]/.test(pair) || (inner !== '"' && /^([<>?*+@]\(|\$')/.test(pair))) {
      this.nesting.push(CLOSERS.get(pair[1]) ?? pair);
      return 2;
    }
    if (character === '`' || (inner !== '"' && (character === '"' || character === "'"))) this.nesting.push(character);
    else if (character === '(' && (inner === ')' || (inner === undefined && pair === '(('))) this.nesting.push(')');
    else if (inner === undefined && ' \t\n;&|()<>'.includes(character)) return 0;
    return 1;
  }

  private scanSeparator(line: ByteString, at: number): number {
    const startsArray = line[at] === '(' && this.word.endsWith('=');
    this.endWord();
    OPERATOR.lastIndex = at;
    const operator = OPERATOR.exec(line)?.[0];
    if (operator === undefined) return 1;
    if (this.place !== 'condition') this.place = startsArray ? 'array' : this.placeAfterOperator(operator);
    this.lastOperator = operator;
    return operator.length;
  }

  private placeAfterOperator(operator: string): Place {
    if (/[<>]/.test(operator)) return 'argument';
    if (/^;./.test(operator)) return 'pattern';
    if (this.place === 'pattern') return operator === ')' ? 'command' : 'pattern';
    // `f()` awaits its body, while `(ls)` and `a=()` are complete.
    return operator === ')' && (this.lastOperator !== '(' || this.place === 'array') ? 'argument' : 'command';
  }

  private endWord(): void {
    if (this.word === '') return;
    if (/^<<-?$/.test(this.lastOperator)) {
      this.documents.push({ delimiter: this.word.replace(/\\(.)|['"]/g, '$1'), stripsTabs: this.lastOperator === '<<-' });
    }
    this.place = this.placeAfterWord(this.word);
    this.word = this.lastOperator = '';
  }

  private placeAfterWord(word: ByteString): Place {
    switch (this.place) {
      case 'command':
        if (word === 'case' || word === 'for' || word === 'function') return word;
        if (word === 'select') return 'for';
        if (word === '[[') return 'condition';
        return STARTS_COMMAND.has(word) ? 'command' : 'argument';
      case 'case': return 'case-word';
      case 'case-word': return 'pattern';
      case 'pattern': return word === 'esac' ? 'argument' : 'pattern';
      case 'for': return word.startsWith('((') ? 'argument' : 'for-name';
      case 'for-name': return word === 'do' ? 'command' : 'argument';
      case 'function': return 'command';
      case 'condition': return word === ']]' ? 'argument' : 'condition';
      default: return this.place;
    }
  }
}
