// The order of `for (key in array)`, `asort` and `asorti`.
import type { ByteString } from '../../../core/bytes.ts';
import type { Runtime } from './runtime.ts';
import { type Key, Table } from './storage.ts';
import { Fatal, order, toNumber, type Value } from './values.ts';

/** `how` is a name such as `@val_num_desc`. Left unsorted, natural numbers ascend and other keys keep the order they came in. */
export function sortedKeys(runtime: Runtime, table: Table, how: ByteString): Key[] {
  const keys = [...table.cells.keys()];
  runtime.meter.spend(keys.length);
  if (how === '' || how === '@unsorted') return keys.every((key) => typeof key === 'number') ? keys.sort((left, right) => left - right) : keys;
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
