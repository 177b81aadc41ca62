// jq's objects. Those with the same keys in the same order share one list of them, so a record
// takes little more memory than an array of its values.
import type { Work } from '../support/resumable.ts';
import type { Machine } from './machine.ts';
import type { Value } from './values.ts';

/** Up to this many keys are searched one by one, and may be shared. */
const FEW_KEYS = 64;
export const LONGEST_SHARED_KEY = 64;
/** Shared layouts last until jq ends, so together they may take only this many bytes. */
const SHARED_BYTES = 1 << 19;
const LAYOUT_SIZE = 256;
const KEY_SIZE = 72;
export const OBJECT_SIZE = 88;

/** The keys of an object, in order. */
export class Layout {
  places: Map<string, number> | undefined;
  /** The memory to count for its object, which is none if it is shared. */
  size = 0;
  /** For a shared layout: the places of its keys in sorted order, once they have been needed. */
  order: number[] | undefined;

  /** A shared layout never changes. It has `successors`: the layouts with one more key. */
  constructor(readonly keys: string[], readonly successors?: Map<string, Layout>) {}

  find(key: string): number {
    return this.places ? this.places.get(key) ?? -1 : this.keys.indexOf(key);
  }

  /** The layout with one more key: this one, changed, unless it is shared. */
  extend(machine: Machine, key: string): Layout {
    const { keys, successors } = this;
    if (!successors) return this.append(machine, key);
    const mayShare = keys.length < FEW_KEYS && key.length <= LONGEST_SHARED_KEY;
    if (!mayShare || machine.layoutBytes > SHARED_BYTES) {
      const own = new Layout([]);
      machine.charge((own.size = LAYOUT_SIZE));
      for (const each of [...keys, key]) own.append(machine, each);
      return own;
    }
    machine.layoutBytes += 2 * LAYOUT_SIZE + 16 * keys.length;
    const successor = new Layout(keys.concat(key), new Map());
    successors.set(key, successor);
    return successor;
  }

  private append(machine: Machine, key: string): Layout {
    const { keys } = this;
    const size = KEY_SIZE + 2 * key.length;
    machine.charge(size);
    this.size += size;
    if (keys.length === FEW_KEYS) this.places = new Map(keys.map((each, place) => [each, place]));
    this.places?.set(key, keys.length);
    keys.push(key);
    return this;
  }
}

export class JqObject {
  constructor(public layout: Layout, public values: Value[]) {}

  get keys(): string[] {
    return this.layout.keys;
  }

  get(key: string): Value | undefined {
    const place = this.layout.find(key);
    return place < 0 ? undefined : this.values[place];
  }

  /** Only for an object that nobody else refers to yet. */
  put(machine: Machine, key: string, value: Value): void {
    const successor = this.layout.successors?.get(key);
    const place = successor ? -1 : this.layout.find(key);
    machine.meter.scan(key.length);
    if (place >= 0) return void (this.values[place] = value);
    machine.charge(8);
    this.layout = successor ?? this.layout.extend(machine, key);
    this.values.push(value);
  }

  /** To be called after the last `put`. */
  finish(): JqObject {
    this.values = fitted(this.values);
    return this;
  }
}

/** An array that grew by `push` has room for 16 more elements, which is much for a short one. */
export function fitted<Element>(array: Element[]): Element[] {
  return array.length < FEW_KEYS ? array.slice() : array;
}

export function newObject(machine: Machine): JqObject {
  machine.charge(OBJECT_SIZE);
  return new JqObject(machine.emptyLayout, []);
}

/** For a few keys that are written in the source. */
export function record(machine: Machine, fields: Record<string, Value>): JqObject {
  const object = newObject(machine);
  for (const key in fields) object.put(machine, key, fields[key]);
  return object.finish();
}

/** Puts each key with its value, into a new object unless one is given. */
export function* putAll(
  machine: Machine, keys: string[], values: Value[], object = newObject(machine),
): Work<JqObject> {
  for (let at = 0; at < keys.length; at++) {
    object.put(machine, keys[at], values[at]);
    if (machine.spend(1)) yield;
  }
  return object.finish();
}

export function* copyObject(machine: Machine, { layout, values }: JqObject): Work<JqObject> {
  if (!layout.successors) return yield* putAll(machine, layout.keys, values);
  machine.charge(OBJECT_SIZE + 8 * values.length);
  return new JqObject(layout, values.slice());
}
