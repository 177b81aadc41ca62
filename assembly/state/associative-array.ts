import { Bytes } from "../text/bytes";
import { Epoch, PagedTable } from "./sharing";

export const BUCKETS = 1024;
/** For an array that was a scalar first. */
export const FEWER_BUCKETS = 128;

@final
class Entry {
  owner: u32 = Epoch.current;

  constructor(readonly hash: u32, readonly key: Bytes, public value: Bytes, public next: Entry | null) {}
}

/**
 * A chained hash table that lists its keys in bash's order, because scripts' output depends on that: 1,024 buckets
 * walked upward, insertion at the head, and fourfold growth at two entries a bucket.
 */
@final
export class AssociativeArray {
  count: i32 = 0;
  private owner: u32 = Epoch.current;

  constructor(private buckets: PagedTable = new PagedTable(BUCKETS)) {}

  @inline get isOwned(): bool {
    return this.owner == Epoch.current;
  }

  /** One that the running process may change. It shares the elements until then. */
  copy(): AssociativeArray {
    const copy = new AssociativeArray(this.buckets);
    copy.count = this.count;
    return copy;
  }

  /** It keeps the number of buckets, and so the order of the keys to come. */
  emptyCopy(): AssociativeArray {
    return new AssociativeArray(new PagedTable(this.bucketCount));
  }

  get bucketCount(): i32 {
    return this.buckets.capacity;
  }

  get(key: Bytes): Bytes | null {
    const entry = this.find(key, key.hash());
    return entry ? entry.value : null;
  }

  set(key: Bytes, value: Bytes): void {
    const hash = key.hash();
    const entry = this.find(key, hash);
    if (!entry) {
      if (this.count >= 2 * this.buckets.capacity) this.grow();
      this.prepend(hash, key, value);
      this.count++;
    } else if (entry.owner == Epoch.current) {
      entry.value = value;
    } else {
      this.replace(entry, new Entry(hash, key, value, entry.next));
    }
  }

  remove(key: Bytes): void {
    const entry = this.find(key, key.hash());
    if (!entry) return;
    this.replace(entry, entry.next);
    this.count--;
  }

  keys(): Bytes[] {
    return this.list(true);
  }

  values(): Bytes[] {
    return this.list(false);
  }

  /** Adds the keys and values of the first bucket from `start` on that has any, and returns that bucket; or -1. */
  listBucket(start: i32, pairs: Bytes[]): i32 {
    const bucket = this.buckets.nextUsed(start);
    if (bucket < 0) return -1;
    for (let entry = this.buckets.get<Entry>(bucket); entry; entry = entry!.next) {
      pairs.push(entry.key);
      pairs.push(entry.value);
    }
    return bucket;
  }

  private list(keys: bool): Bytes[] {
    const items = new Array<Bytes>(this.count);
    for (let length = 0, bucket = -1; length < this.count; ) {
      bucket = this.buckets.nextUsed(bucket + 1);
      for (let entry = this.buckets.get<Entry>(bucket); entry; entry = entry!.next) items[length++] = keys ? entry.key : entry.value;
    }
    return items;
  }

  @inline private bucketOf(hash: u32): i32 {
    return hash & (this.buckets.capacity - 1);
  }

  private find(key: Bytes, hash: u32): Entry | null {
    let entry = this.buckets.get<Entry>(this.bucketOf(hash));
    while (entry && !(entry.hash == hash && entry.key.spells(key.data, key.length))) entry = entry.next;
    return entry;
  }

  private prepend(hash: u32, key: Bytes, value: Bytes): void {
    const bucket = this.bucketOf(hash);
    this.buckets = this.buckets.set(bucket, new Entry(hash, key, value, this.buckets.get<Entry>(bucket)));
  }

  /** Links `rest` in the place of `old`, copying the entries before it, which may be shared. */
  private replace(old: Entry, rest: Entry | null): void {
    const bucket = this.bucketOf(old.hash);
    let head = rest;
    let tail: Entry | null = null;
    for (let entry = this.buckets.get<Entry>(bucket)!; entry != old; entry = entry.next!) {
      const copy = new Entry(entry.hash, entry.key, entry.value, rest);
      if (tail) tail.next = copy;
      else head = copy;
      tail = copy;
    }
    this.buckets = this.buckets.set(bucket, head);
  }

  private grow(): void {
    const old = this.buckets;
    this.buckets = new PagedTable(old.capacity * 4);
    for (let bucket = old.nextUsed(0); bucket >= 0; bucket = old.nextUsed(bucket + 1)) {
      for (let entry = old.get<Entry>(bucket); entry; entry = entry!.next) this.prepend(entry.hash, entry.key, entry.value);
    }
  }
}
