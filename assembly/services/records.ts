// The records of a snapshot, which docs/snapshots.md describes. Strings that share their bytes in the heap share them here too.
import { ask, message } from "../system/hosted";
import { Request, SHARED_FIELD } from "../system/protocol";
import { ByteBuffer } from "../text/buffer";
import { Bytes, EMPTY, Memo } from "../text/bytes";
import { BytesMap } from "../text/map";
import { ParsedInteger, parseInteger } from "../text/numbers";

const PIECE_SIZE = 1 << 16;
const WORD = 4;
const RECENT_STRINGS = 4096;

/** -1 for anything but a number that is not negative. */
export function numberIn(text: Bytes): i64 {
  return parseInteger(text) ? max<i64>(ParsedInteger.value, -1) : -1;
}

/** The state is described to it twice: first to find what is shared, and after `beginWriting` for good. */
@final
export class RecordWriter {
  isWriting: bool = false;
  private kind: string = "";
  private fields: Bytes[] = [];
  private buffer: ByteBuffer = new ByteBuffer();
  /** Each string that is held twice, or whose bytes another may have too. Once writing has begun, it remembers its number. */
  private shared: Bytes[] = [];
  private sharedCount: i32 = 0;

  get fieldCount(): i32 {
    return this.fields.length;
  }

  begin(kind: string): RecordWriter {
    this.kind = kind;
    return this;
  }

  /** A string that has been made for the record. */
  addNew(text: Bytes): RecordWriter {
    this.fields.push(text);
    return this;
  }

  addNumber(number: i64): RecordWriter {
    return this.addNew(Bytes.ofInteger(number));
  }

  /** A string that the shell holds. */
  add(text: Bytes): RecordWriter {
    if (!this.isWriting && !text.isEmpty) this.note(text);
    return this.addNew(text);
  }

  addAll(texts: Bytes[]): RecordWriter {
    for (let i = 0; i < texts.length; i++) this.add(texts[i]);
    return this;
  }

  end(): void {
    const fields = this.fields;
    if (this.isWriting) {
      this.writeWord(fields.length + 1);
      this.writeWord(this.kind.length);
      this.buffer.addText(this.kind);
      for (let i = 0; i < fields.length; i++) this.writeField(fields[i]);
    }
    fields.length = 0;
  }

  beginWriting(): void {
    const shared = this.shared;
    for (let i = 0; i < shared.length; i++) {
      const owner = shared[i].owner;
      if (owner && owner.has(Memo.Seen)) this.note(owner);
    }
    shared.sort((left: Bytes, right: Bytes): i32 => i32(left.data > right.data) - i32(left.data < right.data));
    this.isWriting = true;
    for (let first = 0; first < shared.length; ) first = this.writeOverlapping(first);
  }

  finish(): void {
    this.flush();
    for (let i = 0; i < this.shared.length; i++) this.shared[i].remember(Memo.None, 0);
  }

  private note(text: Bytes): void {
    if (text.has(Memo.Shared)) return;
    const isShared = text.has(Memo.Seen) || text.owner != null;
    text.remember(isShared ? Memo.Shared : Memo.Seen, -1);
    if (isShared) this.shared.push(text);
  }

  /**
   * Writes the bytes of the shared string at `first` and of those that overlap it, and returns where they end in the list.
   * What lies around them in memory is left out: the script may have thrown it away.
   */
  private writeOverlapping(first: i32): i32 {
    const shared = this.shared;
    const start = shared[first].data;
    let end = start + 1;
    let next = first;
    for (; next < shared.length && shared[next].data < end; next++) end = max(end, shared[next].data + shared[next].length);
    const whole = shared[first].sharedSlice(0, <i32>(end - start));
    const number = this.sharedCount++;
    this.begin("text").addNew(whole).end();
    for (let i = first; i < next; i++) {
      const part = shared[i];
      const isWhole = part.length == whole.length;
      if (!isWhole) this.begin("part").addNumber(number).addNumber(part.data - start).addNumber(part.length).end();
      part.remember(Memo.Shared, isWhole ? number : this.sharedCount++);
    }
    return next;
  }

  private writeField(text: Bytes): void {
    if (text.has(Memo.Shared) && text.memo >= 0) return this.writeWord(SHARED_FIELD | text.memo);
    if (text.has(Memo.Seen)) text.remember(Memo.None, 0);
    this.writeWord(text.length);
    if (text.length < PIECE_SIZE) {
      this.buffer.add(text);
    } else {
      this.flush();
      send(text.data, text.length);
    }
  }

  private writeWord(word: i32): void {
    if (this.buffer.length >= PIECE_SIZE) this.flush();
    store<i32>(this.buffer.reserve(WORD), word);
    this.buffer.length += WORD;
  }

  private flush(): void {
    send(this.buffer.data, this.buffer.length);
    this.buffer.length = 0;
  }
}

function send(address: usize, length: i32): void {
  ask(Request.Saved, message().addNumber(address).addNumber(length));
}

/** The host has checked that the records are whole, and that each shared string comes before its uses. */
@final
export class RecordReader {
  private records: Bytes = EMPTY;
  private at: i32 = 0;
  private shared: Bytes[] = [];
  /** Version 1 wrote a shared value out each time. */
  private recent: BytesMap<Bytes> = new BytesMap<Bytes>(RECENT_STRINGS);

  get hasMore(): bool {
    return this.at < this.records.length;
  }

  goOnWith(records: Bytes): void {
    this.records = records;
    this.at = 0;
  }

  /** The fields of the next record, or null if that was only about shared strings. */
  next(): Bytes[] | null {
    const fields = new Array<Bytes>(this.word());
    for (let i = 0; i < fields.length; i++) fields[i] = this.field();
    if (fields[0].is("text")) this.shared.push(fields[1]);
    else if (!fields[0].is("part")) return fields;
    else this.shared.push(this.shared[<i32>numberIn(fields[1])].sharedSlice(<i32>numberIn(fields[2]), <i32>numberIn(fields[3])));
    return null;
  }

  private word(): i32 {
    this.at += WORD;
    return load<i32>(this.records.data + this.at - WORD);
  }

  private field(): Bytes {
    const length = this.word();
    if (length & SHARED_FIELD) return this.shared[length & ~SHARED_FIELD];
    const view = this.records.sharedSlice(this.at, length);
    this.at += length;
    if (length > this.records.length - (this.records.length >> 4)) return view;
    let text = this.recent.get(view);
    if (!text) this.recent.set(text = Bytes.copyOf(view.data, length), text);
    return text;
  }
}
