// The order of `for (key in array)`, `asort` and `asorti`.
import type { ByteString } from '../../../core/bytes.ts';
import type { Runtime } from './runtime.ts';
import { type Key, Table } from './storage.ts';
import { Fatal, order, toNumber, type Value } from './values.ts';

const BUCKET_COUNTS = [13, 127, 1021, 8191, 131071, 1048573];
const LONGEST_CHAIN = 2;

function hashOf(text: ByteString): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash, 65599) + (text.charCodeAt(at) << 24 >> 24);
  return hash >>> 0;
}

/** The order is unspecified, but people's output shows it: this is the one that gawk's hash table gives. */
function inHashOrder(keys: Key[]): Key[] {
  const entries = keys.map((key) => ({ key, hash: hashOf(String(key)) }));
  let listed: typeof entries = [];
  for (const count of BUCKET_COUNTS) {
    // Each table is filled from the smaller one, then with new keys until it is crowded; the latest in a bucket comes first.
    const end = count === BUCKET_COUNTS.at(-1) ? Infinity : count * (LONGEST_CHAIN + 1) - 1;
    listed = listed.concat(entries.slice(listed.length, end)).reverse().sort((a, b) => (a.hash % count) - (b.hash % count));
    if (listed.length === keys.length) break;
  }
  return listed.map((entry) => entry.key);
}

/** `how` is a name such as `@val_num_desc`. */
export function sortedKeys(runtime: Runtime, table: Table, how: ByteString): Key[] {
  const keys = [...table.cells.keys()];
  runtime.meter.spend(keys.length);
  if (how === '' || how === '@unsorted') {
    return keys.every((key) => typeof key === 'number') ? keys.sort((left, right) => left - right) : inHashOrder(keys);
  }
  const [, subject, type, direction] = /^@(ind|val)_(str|num|type)_(asc|desc)$/.exec(how) ?? [];
  if (!subject) throw new Fatal(`sort comparison function \`${how}' is not defined`);
  const rows = keys.map((key) => {
    const held = subject === 'ind' ? String(key) : table.cells.get(key)!.value;
    const value: Value = held instanceof Table ? '' : held;
    const numeric = type === 'num' || (type === 'type' && typeof value !== 'string');
    const rank = held instanceof Table ? 2 : numeric ? 0 : 1;
    return { key, rank, number: numeric ? toNumber(value) : 0, text: runtime.fold(runtime.toText(value)) };
  });
  rows.sort((a, b) => a.rank - b.rank || order(a.number, b.number) || order(a.text, b.text) || order(String(a.key), String(b.key)));
  if (direction === 'desc') rows.reverse();
  return rows.map((row) => row.key);
}
