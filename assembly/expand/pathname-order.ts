// The order of the paths that a pattern matches, which GLOBSORT chooses.

import { positionOf } from "../state/options";
import { nonEmptyValue } from "../state/places";
import { sh } from "../state/shell";
import { Char, isAllDigits, isOneOf } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes } from "../text/bytes";
import { addBitDigits, ParsedInteger, parseInteger } from "../text/numbers";
import { sortBytewise, sortCollated } from "../text/sort";

const enum Order { Name, Unsorted, Numeric, Size, Blocks, Modified, Accessed, Changed }

const ORDER_NAMES = "name nosort numeric size blocks mtime atime ctime";
const BLOCK_SIZE = 4096;
const KEY_DIGITS = 16;

export function sortPathnames(paths: Bytes[]): Bytes[] {
  const setting = nonEmptyValue("GLOBSORT");
  if (!setting) return sortCollated(paths);
  const name = setting.slice(i32(isOneOf(setting.at(0), "+-")));
  const order = name.isEmpty ? Order.Name : positionOf(name, Bytes.from(ORDER_NAMES).split(Char.Space));
  if (order == Order.Unsorted) return paths;
  sortCollated(paths);
  if (order > Order.Unsorted) paths = sortByKey(paths, order);
  return order >= 0 && setting.startsWith("-") ? paths.reverse() : paths;
}

/** Each path is sorted behind its key and its present position, so that ties keep their order. */
function sortByKey(paths: Bytes[], order: Order): Bytes[] {
  const labelled = new Array<Bytes>();
  const label = new ByteBuffer();
  for (let i = 0; i < paths.length; i++) {
    addBitDigits(label, keyOf(paths[i], order) ^ i64.MIN_VALUE, 4, KEY_DIGITS, false);
    addBitDigits(label, i, 4, KEY_DIGITS, false);
    labelled.push(label.add(paths[i]).take());
  }
  return sortBytewise(labelled).map<Bytes>((path: Bytes): Bytes => path.slice(2 * KEY_DIGITS));
}

function keyOf(path: Bytes, order: Order): i64 {
  if (order == Order.Numeric) return isAllDigits(path) && parseInteger(path) ? ParsedInteger.value : i64.MAX_VALUE;
  const status = sh.directory.status(path);
  if (!status) return -1;
  if (order == Order.Size) return status.size;
  if (order == Order.Blocks) return (status.size + BLOCK_SIZE - 1) / BLOCK_SIZE;
  return order == Order.Modified ? status.modified : order == Order.Accessed ? status.accessed : status.changed;
}
