// Every command makes an array or two, and the standard library's take two objects and a clearing each.
import { BLOCK, copyBlock } from "./memory";

const FIELDS = offsetof<Object[]>();

/** An array of the `count` references at `items`, in one object. `__renew` knows how it grows. */
@inline export function arrayOf<Kind>(items: usize, count: i32): Kind[] {
  return changetype<Kind[]>(makeArray(idof<Kind[]>(), items, count));
}

/** `slice`, for references. `start` must be in range. */
@inline export function copyFrom<Kind>(array: Kind[], start: i32): Kind[] {
  return arrayOf<Kind>(array.dataStart + (start << alignof<usize>()), array.length - start);
}

/** With room for a few items. */
@inline export function emptyArray<Kind>(): Kind[] {
  return arrayOf<Kind>(0, 0);
}

/** `push`, without a call while there is room. For references and `i32`. */
@inline export function append<Kind>(array: Kind[], item: Kind): void {
  const address = changetype<usize>(array), length = array.length;
  if (length << alignof<usize>() == load<i32>(address, offsetof<Object[]>("byteLength"))) {
    array.push(item);
  } else {
    store<Kind>(array.dataStart + (length << alignof<usize>()), item);
    store<i32>(address, length + 1, offsetof<Object[]>("length_"));
  }
}

function makeArray(typeId: u32, items: usize, count: i32): usize {
  const size = count << alignof<usize>();
  const array = __newInline(FIELDS + <usize>max(size, BLOCK), typeId);
  store<usize>(array, array, offsetof<Object[]>("buffer"));
  store<usize>(array, array + FIELDS, offsetof<Object[]>("dataStart"));
  store<i32>(array, max(size, BLOCK), offsetof<Object[]>("byteLength"));
  store<i32>(array, count, offsetof<Object[]>("length_"));
  copyBlock(array + FIELDS, items, size);
  return array;
}
