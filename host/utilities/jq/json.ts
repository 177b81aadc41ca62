// Reads JSON values as their text arrives. No token spans two lines, so the text may come a line at a time.
import { type Meter, NESTING_LIMIT } from '../support/limits.ts';
import { fail, isArray, type JqObject, ownSize, type Value } from './values.ts';

const WORD = /[^\s[\]{},:"]+/y;
const NUMBER = /^-?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?$/;
const LITERALS = new Map<string, Value>([['null', null], ['true', true], ['false', false], ['nan', NaN], ['NaN', NaN]]);

export class JsonSyntaxError extends Error {}

export class JsonReader {
  /** The containers that are open, each with the key that awaits its value. */
  private readonly open: { container: Value[] | JqObject; key?: string }[] = [];
  /** The latest value, until what follows it says where it belongs. */
  private pending: Value | undefined;
  private line = 1;
  private column = 0;
  /** The memory of the value under way. */
  private size = 0;

  constructor(private readonly meter: Meter) {}

  /** `isLast` says that the input ends with this text. */
  * read(text: string, isLast: boolean): Generator<Value> {
    for (let at = 0; at < text.length;) {
      const character = text[at];
      const end = character === '"' ? stringEnd(text, at) : ((WORD.lastIndex = at), WORD.test(text)) ? WORD.lastIndex : at + 1;
      this.column += Math.min(end, text.length) - at;
      if (character === '\n') [this.line, this.column] = [this.line + 1, 0];
      else if (character === '"') this.accept(this.string(text, at, end));
      else if ('[]{},:'.includes(character)) this.punctuate(character);
      else if (end > at + 1 || /\S/.test(character)) this.accept(this.word(text.slice(at, end), text[end]));
      at = end;
      if (this.open.length > 0 || this.pending === undefined) continue;
      const value = this.pending;
      this.meter.hold(-this.size);
      [this.pending, this.size] = [undefined, 0];
      yield value;
    }
    if (isLast && this.open.length > 0) this.refuse('Unfinished JSON term at EOF');
  }

  private refuse(problem: string): never {
    throw new JsonSyntaxError(`${problem} at line ${this.line}, column ${this.column}`);
  }

  private string(text: string, start: number, end: number): string {
    if (end > text.length && text.endsWith('\n')) [this.line, this.column] = [this.line + 1, 0];
    if (end > text.length) this.refuse('Unfinished string at EOF');
    const literal = text.slice(start, end);
    try {
      return JSON.parse(literal);
    } catch {
      return this.refuse(/[\0-\x1f]/.test(literal)
        ? 'Invalid string: control characters from U+0000 through U+001F must be escaped'
        : 'Invalid escape');
    }
  }

  /** A bad word is noticed at the character after it. */
  private word(word: string, next: string | undefined): Value {
    const value = NUMBER.test(word) ? Number(word) : LITERALS.get(word);
    if (value !== undefined) return value;
    if (next === '\n') [this.line, this.column] = [this.line + 1, 0];
    else if (next) this.column++;
    return this.refuse(`Invalid ${/^[tfn]/.test(word) ? '' : 'numeric '}literal${next ? '' : ' at EOF'}`);
  }

  private accept(value: Value): void {
    if (this.pending !== undefined) this.refuse('Expected separator between values');
    this.pending = value;
    const size = 8 + ownSize(value);
    this.size += size;
    this.meter.hold(size);
    this.meter.spend(1);
  }

  private punctuate(mark: string): void {
    const { open, pending } = this;
    if (mark === '[' || mark === '{') {
      if (pending !== undefined) this.refuse('Expected separator between values');
      if (open.push({ container: mark === '[' ? [] : new Map() }) > NESTING_LIMIT) this.refuse('Exceeds depth limit for parsing');
      return;
    }
    const top = open.at(-1);
    if (pending === undefined && (mark === ':' || mark === ',')) {
      this.refuse(`Expected ${mark === ':' ? 'string key' : 'value'} before '${mark}'`);
    }
    if (!top || (mark !== ',' && isArray(top.container) !== (mark === ']'))) {
      this.refuse(mark === ':' ? "':' not as part of an object" : `Unmatched '${mark}'`);
    }
    const { container, key } = top;
    this.pending = top.key = undefined;
    if (mark === ':') {
      top.key = typeof pending === 'string' && key === undefined ? pending : this.refuse('Object keys must be strings');
      return;
    }
    if (pending === undefined) {
      if (isArray(container) ? container.length > 0 : container.size > 0 || key !== undefined) {
        this.refuse(`Expected another ${mark === ']' ? 'array element' : 'key-value pair'}`);
      }
    } else if (isArray(container)) container.push(pending);
    else container.set(key ?? this.refuse('Objects must consist of key:value pairs'), pending);
    if (mark !== ',') this.accept(open.pop()!.container);
  }
}

/** Past the closing quote, or past the end of the text if there is none. */
function stringEnd(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at + 1;
}

/** The one value that `text` holds. */
export function parseJson(meter: Meter, text: string): Value {
  try {
    const [value, extra] = new JsonReader(meter).read(text, true);
    if (value === undefined || extra !== undefined) {
      throw new JsonSyntaxError(value === undefined ? 'Expected JSON value' : 'Unexpected extra JSON values');
    }
    return value;
  } catch (error) {
    if (error instanceof JsonSyntaxError) fail(`${error.message} (while parsing '${text}')`);
    throw error;
  }
}
