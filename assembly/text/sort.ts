import { Bytes } from "./bytes";
import { collate } from "./locale";

/** Sorts in place by byte value, as listings of names are. */
export function sortBytewise(items: Bytes[]): Bytes[] {
  return items.sort((left: Bytes, right: Bytes): i32 => left.compare(right));
}

/** Sorts in place as the locale does. */
export function sortCollated(items: Bytes[]): Bytes[] {
  return items.sort(collate);
}
