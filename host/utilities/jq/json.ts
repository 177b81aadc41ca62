// Reads JSON values as their text arrives: whole, or for `--stream` as paths and leaves.
import type { Work } from '../support/resumable.ts';
import { JsonSyntaxError, JsonTokens, RECORD_SEPARATOR } from './json-tokens.ts';
import type { Machine } from './machine.ts';
import { fitted, LONGEST_SHARED_KEY, newObject } from './objects.ts';
import { sliceAt } from './text.ts';
import {
  type Container, DEEPEST, fail, isArray, isNumber, isString, STRING_SIZE, type Value,
} from './values.ts';

export interface JsonSettings {
  /** Gives `[path, leaf]` for each leaf, and `[path]` after the last element of each container. */
  stream?: boolean;
  /** Each value follows a record separator, and one that is cut short there can be passed over. */
  sequence?: boolean;
}

/** A container that is open. A stream leaves it empty. */
interface Level {
  container: Container;
  count: number;
  /** The key that awaits its value. */
  key: string | undefined;
}

const NO_PAIRS = 'Objects must consist of key:value pairs';
const NO_SEPARATOR = 'Expected separator between values';
const TRUNCATED_NUMBER = 'Potentially truncated top-level numeric value';

export class JsonReader extends JsonTokens {
  private open: Level[] = [];
  /** The latest value, until what follows it says where it belongs. */
  private pending: Value | undefined;
  /** In a stream: whether that value is a container whose elements have been given already. */
  private isPendingGiven = false;
  private readonly ready: Value[] = [];
  private awaitsSeparator: boolean;

  constructor(machine: Machine, private readonly settings: JsonSettings = {}) {
    super(machine);
    this.awaitsSeparator = settings.sequence ?? false;
  }

  /** The next value, or nothing if that needs another chunk. Throws `JsonSyntaxError`. */
  next(): Value | undefined {
    if (this.awaitsSeparator && !this.findSeparator()) return undefined;
    while (this.ready.length === 0 && this.readToken()) this.machine.spend(0.25);
    if (this.ready.length > 0) return this.ready.shift();
    if (this.isLast && this.string !== undefined) this.refuse('Unfinished string at EOF');
    if (this.isLast && this.open.length > 0) this.refuse('Unfinished JSON term at EOF');
    return undefined;
  }

  /** The path of the value under way. */
  path(): Value[] {
    const path = this.open.map(({ container, count, key }) => (isArray(container) ? count : key ?? null));
    this.machine.chargeArray(path.length);
    for (const key of path) this.machine.made(key);
    return path;
  }

  /** After an error: forgets the value under way. Outside a sequence, the rest of the line goes too. */
  recover(): void {
    this.open = [];
    this.pending = undefined;
    this.awaitsSeparator = false;
    this.dropString();
    if (!this.settings.sequence) {
      this.at = this.chunk.indexOf('\n', this.at - 1) + 1 || this.chunk.length;
    }
  }

  protected override refuse(problem: string): never {
    const needsSeparator = this.settings.sequence && !/truncated|EOF/i.test(problem);
    return super.refuse(problem, needsSeparator ? ' (need RS to resync)' : '');
  }

  private findSeparator(): boolean {
    const found = this.chunk.indexOf(RECORD_SEPARATOR, this.at);
    this.at = found + 1 || this.chunk.length;
    this.awaitsSeparator = found < 0;
    if (found < 0 && this.isLast) this.refuse('Unfinished abandoned text at EOF');
    return found >= 0;
  }

  /** Returns false if the chunk holds no more. */
  private readToken(): boolean {
    if (this.string !== undefined) return this.readOpenString();
    const { chunk } = this;
    while (this.at < chunk.length) {
      const mark = chunk[this.at++];
      switch (mark) {
        case ' ': case '\n': case '\t': case '\r': continue;
        case '"':
          this.string = '';
          return this.readOpenString();
        case '[': case '{': this.enter(mark); break;
        case ']': case '}': this.leave(mark); break;
        case ':': this.takeKey(); break;
        case ',':
          if (this.pending === undefined) this.refuse("Expected value before ','");
          this.place(this.open.at(-1)!, false);
          break;
        default:
          if (mark !== RECORD_SEPARATOR || !this.settings.sequence) return this.takeWord();
          if (this.open.length > 0) this.refuse('Truncated value');
      }
      return true;
    }
    return false;
  }

  private readOpenString(): boolean {
    if (this.settings.sequence) {
      const end = /["\x1e]|$/.exec(this.chunk.slice(this.at))!;
      if (end[0] === RECORD_SEPARATOR) {
        this.at += end.index + 1;
        this.refuse('Truncated value');
      }
    }
    const string = this.readString();
    if (string === undefined) return false;
    if (this.pending !== undefined) this.refuse(NO_SEPARATOR);
    this.accept(string);
    return true;
  }

  private takeWord(): boolean {
    this.at--;
    const value = this.readWord();
    if (value === undefined) return false;
    if (this.pending !== undefined) this.refuseWord(NO_SEPARATOR);
    if (this.open.length === 0) {
      const next = this.chunk[this.at] ?? RECORD_SEPARATOR;
      if (this.settings.sequence && next === RECORD_SEPARATOR && isNumber(value)) {
        this.refuseWord(TRUNCATED_NUMBER);
      }
      if (next === ',') this.refuseWord("Expected value before ','");
      if (next === ']' || next === '}') this.refuseWord(`Unmatched '${next}'`);
    }
    this.accept(value);
    return true;
  }

  private accept(value: Value, isGiven = false): void {
    if (this.open.length > 0) {
      this.pending = value;
      this.isPendingGiven = isGiven;
    } else if (!this.settings.stream) this.ready.push(value);
    else if (!isGiven) this.give([this.path(), value]);
  }

  private give(event: Value[]): void {
    this.ready.push(this.machine.made(event));
  }

  private enter(mark: string): void {
    const { machine, open } = this;
    if (this.pending !== undefined) this.refuse(NO_SEPARATOR);
    if (open.length >= DEEPEST) this.refuse('Exceeds depth limit for parsing');
    const top = open.at(-1);
    if (this.settings.stream && top && !isArray(top.container) && top.key === undefined) {
      this.refuse(`Expected string key after ${top.count > 0 ? "',' in object" : "'{'"}, not '${mark}'`);
    }
    open.push({ container: mark === '[' ? machine.made([]) : newObject(machine), count: 0, key: undefined });
  }

  private takeKey(): void {
    const { pending: key, machine } = this;
    const top = this.open.at(-1)!;
    if (key === undefined) this.refuse("Expected string key before ':'");
    if (isArray(top.container) || top.key !== undefined) this.refuse("':' not as part of an object");
    if (!isString(key)) this.refuse('Object keys must be strings');
    // The object's layout counts a key, if it does not have it already.
    if (key.length > 1 && key.length <= LONGEST_SHARED_KEY) machine.held -= STRING_SIZE + key.length;
    top.key = key;
    this.pending = undefined;
  }

  /** Adds the pending value to the innermost container. */
  private place(level: Level, isLast: boolean): void {
    const { container, key } = level;
    const value = this.pending!;
    if (!isArray(container) && key === undefined) this.refuse(NO_PAIRS);
    if (this.settings.stream) {
      if (!this.isPendingGiven) this.give([this.path(), value]);
      if (isLast) this.give([this.path()]);
    } else if (isArray(container)) this.machine.push(container, value);
    else container.put(this.machine, key!, value);
    level.count++;
    this.pending = level.key = undefined;
  }

  private leave(mark: string): void {
    const { stream } = this.settings;
    const top = this.open.at(-1);
    const unmatched = (where: string): never => {
      return this.refuse(`Unmatched '${mark}'${stream ? where : ''}`);
    };
    if (!top) return unmatched(' at the top-level');
    const { container, key, count } = top;
    if (isArray(container) !== (mark === ']')) {
      if (!stream && mark === '}' && this.pending !== undefined) this.refuse(NO_PAIRS);
      unmatched(` in the middle of an ${isArray(container) ? 'array' : 'object'}`);
    }
    if (this.pending !== undefined) this.place(top, true);
    else if (key !== undefined) this.refuse(stream ? 'Missing value in key:value pair' : "Unmatched '}'");
    else if (count > 0) {
      const pair = stream ? 'key:value pair' : 'key-value pair';
      this.refuse(`Expected another ${mark === ']' ? 'array element' : pair}`);
    }
    this.open.pop();
    this.accept(isArray(container) ? fitted(container) : container.finish(), top.count > 0);
  }
}

/** The one value that `text` holds. */
export function* parseJson(machine: Machine, text: string): Work<Value> {
  const reader = new JsonReader(machine);
  const refuse = (problem: string): never => fail(`${problem} (while parsing '${text}')`);
  let value: Value | undefined;
  try {
    for (let at = 0; at < text.length;) {
      const slice = sliceAt(text, at);
      reader.feed(slice, (at += slice.length) === text.length);
      for (let next; (next = reader.next()) !== undefined; value = next) {
        if (value !== undefined) refuse('Unexpected extra JSON values');
      }
      if (machine.spend(1)) yield;
    }
  } catch (error) {
    throw error instanceof JsonSyntaxError ? refuse(error.message) : error;
  }
  return value === undefined ? refuse('Expected JSON value') : value;
}
