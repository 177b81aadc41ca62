// The files of a listing by ls or tree, and their order.
import { Slice } from "../../runtime/budget";
import { FileStatus } from "../../system/platform";
import { Char } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { collate, Locale } from "../../text/locale";
import { endOfDigits } from "../support/arguments";
import { readLink, statusOf } from "../support/files";
import { asItem, asObjects, MergeSort } from "../support/merge-sort";

/** Enough for any number of 64 bits. */
const VERSION_DIGITS = 20;
const STEPS_TO_ASK_HOST = 4;

export class Entry {
  /** Where a link points, and what is there. */
  target: Bytes | null = null;
  targetStatus: FileStatus | null = null;

  /** What it is sorted by, in this order, before its name. */
  rank: i64 = 0;
  version: Bytes = EMPTY;
  extension: Bytes = EMPTY;

  constructor(readonly path: Bytes, readonly name: Bytes, public status: FileStatus) {
    if (!status.isLink) return this;
    this.target = readLink(path);
    this.targetStatus = statusOf(path);
  }

  get leadsToDirectory(): bool {
    const target = this.targetStatus;
    return (target ? target : this.status).isDirectory;
  }
}

/** Pads the numbers in a name, so that `v9` comes before `v10`. */
export function versionKey(name: Bytes): Bytes {
  const key = new ByteBuffer();
  for (let at = 0; at < name.length; ) {
    const end = endOfDigits(name, at);
    if (end > at) key.addRepeated(Char.Zero, VERSION_DIGITS - (end - at)).addSlice(name, at, end);
    else key.addByte(name.at(at));
    at = max(end, at + 1);
  }
  return key.take();
}

function compareEntries(left: Entry, right: Entry): i32 {
  if (left.rank != right.rank) return left.rank < right.rank ? -1 : 1;
  let order = left.version.compare(right.version);
  if (Locale.collation) Slice.steps -= STEPS_TO_ASK_HOST;
  if (!order && left.extension !== right.extension) order = collate(left.extension, right.extension);
  return order ? order : collate(left.name, right.name);
}

/** Directories that come first do so in a reversed order too. */
@final
export class EntryOrder extends MergeSort {
  constructor(entries: Entry[], private readonly isReversed: bool, private readonly putsDirectoriesFirst: bool) {
    super(asObjects(entries));
  }

  protected compare(first: Object, second: Object): i32 {
    const left = asItem<Entry>(first);
    const right = asItem<Entry>(second);
    const byKind = this.putsDirectoriesFirst ? i32(right.leadsToDirectory) - i32(left.leadsToDirectory) : 0;
    if (byKind) return byKind;
    const order = compareEntries(left, right);
    return this.isReversed ? -order : order;
  }
}
