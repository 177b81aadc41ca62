// Values as JSON text, laid out as jq does it. The text is handed on in pieces, since a value whose
// parts are shared can print far larger than it is.
import type { Outcome, Work } from '../support/resumable.ts';
import type { Machine } from './machine.ts';
import { numberText } from './numbers.ts';
import { keyOrder } from './order.ts';
import { SLICE, sliceAt } from './text.ts';
import {
  type Container, DEEPEST, elementsOf, escapeText, fail, isArray, isContainer, isNumber, isObject, isString,
  type Value,
} from './values.ts';

export interface Style {
  /** One level of it. Without any, not even an empty one, all is on one line. */
  indent?: string;
  sorted?: boolean;
  ascii?: boolean;
  /** A string is printed as it is, unless it is inside something. */
  raw?: boolean;
  /** The terminal's codes for each `Color`. */
  colors?: string[];
}

const enum Color { NULL, FALSE, TRUE, NUMBER, STRING, ARRAY, OBJECT, KEY }

export const DEFAULT_COLORS = ['0;90', '0;39', '0;39', '0;39', '0;32', '1;39', '1;39', '1;34'];

/** Takes the next piece of text. The printer waits if it returns a promise. */
export type Sink = (text: string) => Promise<void> | void;

const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

export class Printer {
  private text = '';

  constructor(
    private readonly machine: Machine, private readonly style: Style, private readonly sink: Sink,
  ) {}

  * print(value: Value, before = '', after = ''): Work<void> {
    this.text = before;
    const rest = isString(value) && this.style.raw
      ? this.slices(value, (slice) => slice)
      : this.value(value, 0);
    if (rest) yield* rest;
    this.text += after;
    const waiting = this.flush();
    if (waiting) yield waiting;
  }

  private flush(): Promise<void> | void {
    const { text } = this;
    this.text = '';
    this.machine.spend(text.length >> 4);
    return this.sink(text);
  }

  private paint(color: Color, piece: string): string {
    const { colors } = this.style;
    return colors ? `\x1b[${colors[color]}m${piece}\x1b[0m` : piece;
  }

  /** Returns the work that is left, if the value is too large to print at once. */
  private value(value: Value, depth: number, color = Color.STRING): Work<void> | undefined {
    if (isString(value)) {
      if (value.length > SLICE) return this.longString(value, color);
      this.text += this.paint(color, `"${this.escape(value)}"`);
    } else if (isContainer(value)) return this.container(value, depth);
    else if (value === null || Number.isNaN(value)) this.text += this.paint(Color.NULL, 'null');
    else if (isNumber(value)) this.text += this.paint(Color.NUMBER, numberText(value));
    else this.text += this.paint(value ? Color.TRUE : Color.FALSE, `${value}`);
  }

  private escape(text: string): string {
    return this.style.ascii ? escapeText(text).replace(/[^ -~]/g, escapeUnit) : escapeText(text);
  }

  private* longString(text: string, color: Color): Work<void> {
    const [open, close] = this.paint(color, '" "').split(' ');
    this.text += open;
    yield* this.slices(text, (slice) => this.escape(slice));
    this.text += close;
  }

  private* slices(text: string, change: (slice: string) => string): Work<void> {
    for (let at = 0; at < text.length;) {
      const slice = sliceAt(text, at);
      this.text += change(slice);
      at += slice.length;
      if (this.text.length > SLICE) yield this.flush();
    }
  }

  private* container(container: Container, depth: number): Work<void> {
    if (depth > DEEPEST) fail('Exceeds depth limit for printing');
    const { machine, style: { indent, sorted } } = this;
    const elements = elementsOf(container);
    const color = isArray(container) ? Color.ARRAY : Color.OBJECT;
    const brackets = isArray(container) ? '[]' : '{}';
    if (elements.length === 0) return void (this.text += this.paint(color, brackets));
    const places = sorted && isObject(container) ? yield* keyOrder(machine, container) : undefined;
    const newline = (level: number): string => {
      return (indent === undefined ? '' : `\n${indent.repeat(level)}`);
    };
    const indentation = newline(depth + 1);
    for (let at = 0; at < elements.length; at++) {
      const place = places ? places[at] : at;
      this.text += this.paint(color, at > 0 ? ',' : brackets[0]) + indentation;
      if (isObject(container)) {
        const rest = this.value(container.keys[place], depth, Color.KEY);
        if (rest) yield rest;
        this.text += this.paint(color, ':') + (indentation && ' ');
      }
      if (this.text.length > SLICE) yield this.flush();
      const rest = this.value(elements[place], depth + 1);
      if (machine.spend(1) || rest) yield rest;
    }
    this.text += newline(depth) + this.paint(color, brackets[1]);
    if (this.text.length > SLICE) yield this.flush();
  }
}

export function* toJson(machine: Machine, value: Value): Work<string> {
  let text = '';
  // Joining makes the piece flat. As the tree that `+=` built, it is many times larger.
  const sink: Sink = (piece) => {
    return void (text += [machine.made(piece).slice(0, 1), piece.slice(1)].join(''));
  };
  yield* new Printer(machine, {}, sink).print(value);
  return text;
}

export function toText(machine: Machine, value: Value): Outcome<string> {
  if (isString(value)) return value;
  return isNumber(value) ? machine.made(numberText(value)) : toJson(machine, value);
}
