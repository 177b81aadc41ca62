// The order of `for (key in array)` is unspecified, but people's output shows it. This is the one that gawk's gives.
import { Bytes } from "../../../text/bytes";
import { spendOnBytes } from "../../support/utility";
import { Element } from "../values/array";

const BUCKET_COUNTS = [13, 127, 1021, 8191, 131071, 1048573];
const LONGEST_CHAIN = 2;

function hashOf(text: Bytes): u32 {
  let hash: u32 = 0;
  for (let at = 0; at < text.length; at++) hash = hash * 65599 + <u32><i32><i8>text.at(at);
  spendOnBytes(text.length);
  return hash;
}

/** Each table is filled from the smaller one, then with new keys until it is crowded. */
export function putInHashOrder(elements: Element[]): void {
  for (let size = 0, count = 0; count < elements.length; size++) {
    const bucketCount = BUCKET_COUNTS[size];
    const room = size == BUCKET_COUNTS.length - 1 ? i32.MAX_VALUE : bucketCount * (LONGEST_CHAIN + 1) - 1;
    count = min(room, elements.length);
    orderByBucket(elements, count, bucketCount);
  }
}

/** For the first `count`. The latest in a bucket comes first. */
function orderByBucket(elements: Element[], count: i32, bucketCount: i32): void {
  const original = elements.slice(0, count);
  // Each of these is one more than a position in `original`, so that 0 ends a chain.
  const heads = new Array<i32>(bucketCount);
  const links = new Array<i32>(count);
  for (let i = 0; i < count; i++) {
    const bucket = <i32>(hashOf(original[i].key) % <u32>bucketCount);
    links[i] = heads[bucket];
    heads[bucket] = i + 1;
  }
  for (let bucket = 0, placed = 0; bucket < bucketCount; bucket++) {
    for (let link = heads[bucket]; link; link = links[link - 1]) elements[placed++] = original[link - 1];
  }
}
