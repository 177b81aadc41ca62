// The tokens of JSON text that arrives in chunks. A token may span any number of them.
import { encodeText, isAscii } from '../../core/bytes.ts';
import type { Machine } from './machine.ts';
import { LONGEST_NUMBER, parseNumber } from './numbers.ts';
import { append, SHORTEST_VIEW } from './text.ts';
import { STRING_SIZE, type Value } from './values.ts';

export const RECORD_SEPARATOR = '\x1e';

const QUOTE = 34;
const BACKSLASH = 92;
const WORD = /[^ \t\r\n[\]{},:"\x1e]*/y;
const ESCAPE = /\\(?:u(?:d[89ab][\da-f]{2}(?:\\ud[c-f][\da-f]{2})?|.{0,4})|[^])|[\0-\x1f]/gi;
const KEYWORDS = new Map<string, Value>([['null', null], ['true', true], ['false', false]]);

export class JsonSyntaxError extends Error {}

/** What is wrong with the text between two quotes, if anything. */
function faultIn(raw: string): string | undefined {
  for (const [escape] of raw.matchAll(ESCAPE)) {
    if (escape[0] !== '\\') {
      return 'Invalid string: control characters from U+0000 through U+001F must be escaped';
    }
    if (escape[1] !== 'u') {
      if (!'"\\/bfnrt'.includes(escape[1])) return 'Invalid escape';
    } else if (escape.length < 6) return 'Invalid \\uXXXX escape';
    else if (!/^(\\u[\da-fA-F]{4})+$/.test(escape)) return 'Invalid characters in \\uXXXX escape';
    else if (/^\\ud[89ab]..$/i.test(escape)) return 'Invalid \\uXXXX\\uXXXX surrogate pair escape';
  }
}

export abstract class JsonTokens {
  protected chunk = '';
  protected at = 0;
  protected isLast = false;
  /** The string that is still open, as far as it has been read. */
  protected string: string | undefined;
  private fault: string | undefined;
  private characterSize = 1;
  /** Lines and columns are only worked out when asked for. They are known up to `counted`. */
  private counted = 0;
  private newlines = 0;
  private column = 0;

  constructor(protected readonly machine: Machine) {}

  /** To be called when the last chunk has no more to give. */
  feed(chunk: string, isLast: boolean): void {
    this.countLines();
    this.chunk = this.chunk.slice(this.at) + chunk;
    this.at = this.counted = 0;
    this.isLast = isLast;
    this.characterSize = isAscii(this.chunk) ? 1 : 2;
    this.machine.spend(this.chunk.length >> 5);
  }

  /** The real jq reads whole lines, so the line in which a value ended counts if it is complete. */
  get linesRead(): number {
    this.countLines();
    this.machine.meter.scan(this.chunk.length >> 4);
    return this.newlines + Number(this.column > 0 && this.chunk.includes('\n', this.at));
  }

  protected refuse(problem: string, advice = ''): never {
    this.countLines();
    throw new JsonSyntaxError(`${problem} at line ${this.newlines + 1}, column ${this.column}${advice}`);
  }

  /** Reads on in the open string. Gives it once it is closed. */
  protected readString(): string | undefined {
    const { chunk, machine, at: start } = this;
    let isPlain = true;
    let at = start;
    for (let code; at < chunk.length && (code = chunk.charCodeAt(at)) !== QUOTE; at++) {
      if (code === BACKSLASH && !this.isLast && this.isCutShort(at)) break;
      if (code === BACKSLASH || code < 32) isPlain = false;
      if (code === BACKSLASH) at += /^\\ud[89ab]\w\w\\u/i.test(chunk.slice(at, at + 8)) ? 7 : 1;
    }
    const raw = chunk.slice(start, at);
    const piece = isPlain && raw.length < SHORTEST_VIEW ? raw : this.unescape(raw);
    const isClosed = chunk.charCodeAt(at) === QUOTE;
    this.at = Math.min(at + Number(isClosed), chunk.length);
    if (this.string) this.string = append(machine, this.string, piece);
    else {
      // V8 keeps only one copy of each string of one character.
      if (piece.length > 1) machine.charge(STRING_SIZE + this.characterSize * piece.length);
      this.string = piece;
    }
    if (!isClosed) return undefined;
    const { string, fault } = this;
    this.dropString();
    return fault ? this.refuse(fault) : string;
  }

  protected dropString(): void {
    this.string = this.fault = undefined;
  }

  /** A number or a keyword, unless the next chunk may hold more of it. */
  protected readWord(): Value | undefined {
    const { chunk, at } = this;
    WORD.lastIndex = at + 1;
    WORD.test(chunk);
    const end = WORD.lastIndex;
    const word = chunk.slice(at, end);
    if (end === chunk.length && !this.isLast && word.length <= LONGEST_NUMBER) return undefined;
    this.at = end;
    const isKeyword = word[0] === 't' || word[0] === 'f' || word.startsWith('nu');
    const value = isKeyword ? KEYWORDS.get(word) : parseNumber(word);
    if (value !== undefined) return this.machine.made(value);
    const problem = isKeyword ? 'Invalid literal'
      : word[0] === "'" ? 'Invalid string literal; expected ", but got \''
      : word.length > LONGEST_NUMBER ? 'Token too long' : 'Invalid numeric literal';
    return this.refuseWord(problem);
  }

  /** A bad word is noticed at the character after it. */
  protected refuseWord(problem: string): never {
    if (this.at === this.chunk.length) this.refuse(`${problem} at EOF`);
    this.at++;
    return this.refuse(problem);
  }

  /** Whether the chunk ends inside this escape. The two halves of a character count as one escape. */
  private isCutShort(at: number): boolean {
    const rest = this.chunk.length - at < 12 ? this.chunk.slice(at) : '';
    return /^\\(u(\w{0,3}|d[89ab]\w\w(\\(u\w{0,3})?)?))?$/i.test(rest);
  }

  private unescape(raw: string): string {
    const hasHalves = /\\ud/i.test(raw);
    try {
      const text: string = JSON.parse(`"${raw}"`);
      if (!hasHalves) return text;
      this.fault ??= faultIn(raw);
      return text.replace(/\p{Cs}/gu, '\ufffd');
    } catch {
      this.fault ??= faultIn(raw) ?? 'Invalid escape';
      return '';
    }
  }

  private countLines(): void {
    const passed = this.chunk.slice(this.counted, this.at);
    let lineStart = 0;
    for (let next; (next = passed.indexOf('\n', lineStart) + 1) > 0; lineStart = next) this.newlines++;
    this.column = (lineStart > 0 ? 0 : this.column) + encodeText(passed.slice(lineStart)).length;
    this.counted = this.at;
  }
}
