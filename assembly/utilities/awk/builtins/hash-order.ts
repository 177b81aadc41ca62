// The order of `for (key in array)` is unspecified, but people's output shows it. This is the one that gawk's gives.
import { Bytes } from "../../../text/bytes";
import { Task } from "../../support/task";
import { spendOnBytes } from "../../support/utility";
import { ELEMENTS_IN_STEP } from "../values/array";
import { Element } from "../values/element";

const BUCKET_COUNTS = [13, 127, 1021, 8191, 131071, 1048573];
const LONGEST_CHAIN = 2;
const BUCKETS_IN_STEP = 16;

function hashOf(text: Bytes): u32 {
  let hash: u32 = 0;
  for (let at = 0; at < text.length; at++) hash = hash * 65599 + <u32><i32><i8>text.at(at);
  spendOnBytes(text.length);
  return hash;
}

/** Each table is filled from the smaller one, then with new keys until it is crowded. The latest in a bucket comes first. */
@final
export class HashOrder extends Task {
  private tables: i32 = 0;
  /** Those that go into the present table. */
  private members: Element[] = [];
  /** Each of these is one more than a position in `members`, so that 0 ends a chain. */
  private heads: i32[] = [];
  private links: i32[] = [];
  private linked: i32 = 0;
  private emptied: i32 = 0;
  private placed: i32 = 0;

  constructor(private readonly elements: Element[]) {
    super();
  }

  proceed(): void {
    if (this.linked < this.members.length) this.linkSome();
    else if (this.emptied < this.heads.length) this.placeSome();
    else if (this.members.length < this.elements.length) this.beginTable();
    else this.isDone = true;
  }

  private beginTable(): void {
    const bucketCount = BUCKET_COUNTS[this.tables++];
    const isLast = this.tables == BUCKET_COUNTS.length;
    this.members = this.elements.slice(0, isLast ? i32.MAX_VALUE : bucketCount * (LONGEST_CHAIN + 1) - 1);
    this.heads = new Array<i32>(bucketCount);
    this.links = new Array<i32>(this.members.length);
    this.linked = this.emptied = this.placed = 0;
  }

  private linkSome(): void {
    for (const end = min(this.linked + ELEMENTS_IN_STEP, this.members.length); this.linked < end; ) {
      const bucket = <i32>(hashOf(this.members[this.linked].key) % <u32>this.heads.length);
      this.links[this.linked] = this.heads[bucket];
      this.heads[bucket] = ++this.linked;
    }
  }

  private placeSome(): void {
    for (const end = min(this.emptied + BUCKETS_IN_STEP, this.heads.length); this.emptied < end; this.emptied++) {
      for (let link = this.heads[this.emptied]; link; link = this.links[link - 1]) {
        this.elements[this.placed++] = this.members[link - 1];
      }
    }
  }
}
