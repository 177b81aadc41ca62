// Every command makes an array or two, and the standard library's take two objects and a clearing each.
import { BLOCK, copyBlock } from "./memory";

const FIELDS = offsetof<Object[]>();

/** An array of the `count` references at `items`, in one object. `__renew` knows how it grows. */
@inline export function arrayOf<Kind>(items: usize, count: i32): Kind[] {
  return changetype<Kind[]>(makeArray(idof<Kind[]>(), items, count));
}

function makeArray(typeId: u32, items: usize, count: i32): usize {
  const size = count << alignof<usize>();
  const array = __newInline(FIELDS + <usize>max(size, BLOCK), typeId);
  store<usize>(array, array, offsetof<Object[]>("buffer"));
  store<usize>(array, array + FIELDS, offsetof<Object[]>("dataStart"));
  store<i32>(array, size, offsetof<Object[]>("byteLength"));
  store<i32>(array, count, offsetof<Object[]>("length_"));
  copyBlock(array + FIELDS, items, size);
  return array;
}
