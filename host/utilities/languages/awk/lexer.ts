// Cuts an awk program into tokens, one at a time: only the parser knows whether a slash starts a regular expression.
import type { ByteString } from '../../../core/bytes.ts';
import { Failure, type Process } from '../../support/process.ts';
import { bracketEnd, CONTROL_ESCAPES } from '../patterns.ts';
import { SECTIONS } from './tree.ts';

export interface Source {
  name: ByteString;
  text: ByteString;
}

const BLANKS = /(?:[ \t\r]+|\\\r?\n|#[^\n]*)*/y;
const NUMBER = /0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/y;
const WORD = /[A-Za-z_]\w*/y;
const STRING = /"(?:[^"\\\n]+|\\[^])*"?/y;
const OPERATOR = /\*\*=?|\+\+|--|&&|\|\||>>|!~|[-+*/%^<>=!]=|[^]/y;
const KEYWORDS = new Set([
  ...SECTIONS, 'break', 'case', 'continue', 'default', 'delete', 'do', 'else', 'exit', 'for', 'func', 'function', 'getline', 'if', 'in',
  'next', 'nextfile', 'print', 'printf', 'return', 'switch', 'while',
]);

/** The escapes of a string literal, which also apply to `-v` and to assignments among the operands. */
export function unescape(text: ByteString, warn: (message: ByteString) => void): ByteString {
  return text.replace(/\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|([^]))/g, (_, octal?: string, hex?: string, letter?: string) => {
    if (!letter) return String.fromCharCode((octal ? parseInt(octal, 8) : parseInt(hex!, 16)) & 255);
    const known = letter === '\n' ? '' : letter === 'b' ? '\b' : '"\\'.includes(letter) ? letter : CONTROL_ESCAPES.get(letter);
    if (known === undefined) warn(`warning: escape sequence \`\\${letter}' treated as plain \`${letter}'`);
    return known ?? letter;
  });
}

export class Lexer {
  /** `number`, `string`, `name` or `end`; for a keyword or an operator, its own text. */
  protected token = '';
  protected text = '';
  private start = 0;
  private end = 0;
  private line = 1;
  private readonly warned = new Set<ByteString>();

  constructor(protected readonly process: Process, private readonly source: Source) {
    this.advance();
  }

  protected get place(): ByteString {
    return `${this.source.name}:${this.line}`;
  }

  /** Returns the text of the token that it leaves. */
  protected advance(): ByteString {
    const previous = this.text;
    const blanks = this.take(BLANKS);
    this.line += (this.token === '\n' ? 1 : 0) + (blanks.includes('\n') ? blanks.split('\n').length - 1 : 0);
    this.start = this.end;
    if ((this.text = this.take(NUMBER))) this.token = 'number';
    else if ((this.text = this.take(WORD))) this.token = KEYWORDS.has(this.text) ? this.text : 'name';
    else if ((this.text = this.take(STRING))) this.readString();
    else this.token = this.take(OPERATOR).replace('**', '^') || 'end';
    return previous;
  }

  /** Whether `pattern`, which must be sticky, matches right after the current token. */
  protected isFollowedBy(pattern: RegExp): boolean {
    pattern.lastIndex = this.end;
    return pattern.test(this.source.text);
  }

  /** Reads on from the current token, which starts with a slash. */
  protected readRegex(): ByteString {
    const { text } = this.source;
    const first = ++this.start;
    let at = first;
    while (text[at] !== '/') {
      if (at >= text.length || text[at] === '\n') this.fail('unterminated regexp');
      at = text[at] === '\\' ? at + 2 : text[at] === '[' ? Math.max(bracketEnd(text, at, true), at + 1) : at + 1;
    }
    this.end = at + 1;
    this.advance();
    return text.slice(first, at);
  }

  protected accept(token: string): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  protected expect(token: string): ByteString {
    return this.token === token ? this.advance() : this.fail();
  }

  protected skipNewlines(): void {
    while (this.accept('\n'));
  }

  /** Shows the line, with a caret under the current token. */
  protected fail(message = this.token === 'end' || this.token === '\n' ? 'unexpected newline or end of string' : 'syntax error'): never {
    const { text } = this.source;
    const before = text.slice(0, this.start).split('\n').pop()!;
    this.process.warn(`${this.place}: ${before}${text.slice(this.start).split('\n', 1)[0]}`);
    throw new Failure(`${this.place}: ${before.replace(/[^\t]/g, ' ')}^ ${message}`);
  }

  protected reject(message: ByteString): never {
    throw new Failure(`${this.place}: error: ${message}`);
  }

  private take(pattern: RegExp): ByteString {
    return this.isFollowedBy(pattern) ? this.source.text.slice(this.end, (this.end = pattern.lastIndex)) : '';
  }

  private readString(): void {
    const { text } = this;
    if (!text.slice(1).replace(/\\[^]/g, '').endsWith('"')) this.fail('unterminated string');
    this.token = 'string';
    this.text = unescape(text.slice(1, -1), (message) => {
      if (!this.warned.has(message)) this.process.warn(`${this.place}: ${message}`);
      this.warned.add(message);
    });
    this.line += text.split('\n').length - 1;
  }
}
