// Variables and arrays, which count what they hold against the memory limit.
import type { ByteString } from '../../../core/bytes.ts';
import type { Meter } from '../../support/limits.ts';
import { Fatal, NumericText, parseDigits, type Value } from './values.ts';

/** About what the engine spends on a variable or an element, apart from its text. */
export const CELL_BYTES = 64;

/** Something that can be assigned to. `name` is for messages. */
export interface Place {
  get(name: ByteString): Value;
  set(value: Value, meter: Meter, name: ByteString): void;
}

/** A subscript that spells a natural number is kept as that number. */
export type Key = number | ByteString;

export function toKey(text: ByteString): Key {
  const number = parseDigits(text);
  return number < 0 || (text.length > 1 && text[0] === '0') ? text : number;
}

function sizeOf(value: Value): number {
  return typeof value === 'string' ? value.length : value instanceof NumericText ? value.text.length : 0;
}

export class Cell implements Place {
  /** `origin` is the caller's variable, for an argument that is an array or may yet become one. */
  constructor(public value: Value | Table = undefined, readonly origin: Cell | undefined = undefined) {}

  get(name: ByteString): Value {
    const { value } = this;
    if (typeof value === 'object' && value instanceof Table) throw new Fatal(`attempt to use array \`${name}' in a scalar context`);
    return value;
  }

  set(value: Value, meter: Meter, name = ''): void {
    if (typeof value !== 'number' || typeof this.value !== 'number') {
      const size = sizeOf(this.get(name));
      if (typeof value === 'string') meter.resize(size, value);
      else meter.hold(sizeOf(value) - size);
    }
    this.value = value;
  }

  /** What it holds, without deciding yet whether it is a scalar or an array. */
  peek(): Value | Table {
    return this.value ?? (this.origin?.value instanceof Table ? this.origin.value : undefined);
  }

  table(meter: Meter, name: ByteString): Table {
    const value = (this.value ??= this.origin?.table(meter, name) ?? new Table(meter));
    if (value instanceof Table) return value;
    throw new Fatal(`attempt to use scalar \`${name}' as an array`);
  }

  /** A parameter for this variable: scalars are copied, arrays shared. */
  pass(meter: Meter): Cell {
    const { value } = this;
    return value === undefined || value instanceof Table ? new Cell(value, this.origin ?? this) : Cell.holding(value, meter);
  }

  static holding(value: Value, meter: Meter): Cell {
    meter.hold(sizeOf(value));
    return new Cell(value);
  }

  release(meter: Meter): void {
    if (!(this.value instanceof Table)) meter.hold(-sizeOf(this.value));
    else if (!this.origin) this.value.clear();
  }
}

export class Table {
  readonly cells = new Map<Key, Cell>();

  constructor(private readonly meter: Meter) {}

  /** Mentioning an element creates it. */
  cell(key: Key): Cell {
    let cell = this.cells.get(key);
    if (cell) return cell;
    this.cells.set(key, (cell = new Cell()));
    this.meter.hold(CELL_BYTES + sizeOf(key));
    return cell;
  }

  set(key: Key, value: Value): void {
    this.cell(key).set(value, this.meter);
  }

  /** Makes it hold `values`, from subscript 1. Returns how many they are. */
  fill(values: Value[]): number {
    for (const [key, cell] of this.cells) {
      if (typeof key === 'string' || key < 1 || key > values.length || cell.value instanceof Table) this.delete(key);
    }
    for (let index = 0; index < values.length; index++) this.set(index + 1, values[index]);
    return values.length;
  }

  delete(key: Key): void {
    const cell = this.cells.get(key);
    if (cell) this.release(cell, key);
    this.cells.delete(key);
  }

  clear(): void {
    this.cells.forEach(this.release, this);
    this.cells.clear();
  }

  private release(cell: Cell, key: Key): void {
    cell.release(this.meter);
    this.meter.hold(-CELL_BYTES - sizeOf(key));
  }
}
