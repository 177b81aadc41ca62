// The lists of byte strings that the host and the core exchange. assembly/system/protocol.ts says what each holds.
import { toByteString, writeByteString, type ByteString } from './bytes.ts';

export type Message = readonly (ByteString | Uint8Array | number | boolean)[];

/** The core's memory. Growing it empties every view, so they are fetched anew for each use. */
export class Memory {
  private cachedBytes = new Uint8Array(0);
  private cachedView = new DataView(new ArrayBuffer(0));

  constructor(readonly raw: WebAssembly.Memory, private readonly allocate: (length: number) => number) {}

  get bytes(): Uint8Array {
    if (this.cachedBytes.length === 0) {
      this.cachedBytes = new Uint8Array(this.raw.buffer);
      this.cachedView = new DataView(this.raw.buffer);
    }
    return this.cachedBytes;
  }

  get view(): DataView {
    return this.bytes && this.cachedView;
  }

  range(address: number, length: number): Uint8Array {
    return this.bytes.subarray(address >>> 0, (address >>> 0) + length);
  }

  word(address: number): number {
    return this.view.getUint32(address >>> 0, true);
  }

  setWord(address: number, value: number): void {
    this.view.setUint32(address >>> 0, value, true);
  }

  text(address: number, length: number): ByteString {
    return toByteString(this.range(address, length));
  }

  /** `message` is the address of one of the core's strings. */
  read(message: number): MessageReader {
    const texts: ByteString[] = [];
    for (let at = this.word(message), end = at + this.word(message + 4); at < end; at += 4 + this.word(at)) texts.push(this.text(at + 4, this.word(at)));
    return new MessageReader(texts, this.word(message + 4));
  }

  write(message: Message): number {
    const texts = message.map((item) => (typeof item === 'string' || typeof item === 'object' ? item : String(Number(item))));
    const address = this.allocate(texts.reduce((size, text) => size + 4 + text.length, 0));
    let at = this.word(address);
    for (const text of texts) {
      this.setWord(at, text.length);
      if (typeof text === 'string') writeByteString(text, this.range(at + 4, text.length));
      else this.bytes.set(text, at + 4);
      at += 4 + text.length;
    }
    return address;
  }
}

export class MessageReader {
  private at = 0;

  /** `size` is in bytes, as it came. */
  constructor(private readonly items: ByteString[], readonly size = 0) {}

  get hasMore(): boolean {
    return this.at < this.items.length;
  }

  text(): ByteString {
    return this.items[this.at++] ?? '';
  }

  optionalText(): ByteString | undefined {
    return this.items[this.at++];
  }

  number(): number {
    return Number(this.text());
  }

  flag(): boolean {
    return this.number() !== 0;
  }

  /** The next `count` strings, or all that are left. */
  texts(count = this.items.length): ByteString[] {
    return this.items.slice(this.at, (this.at += count));
  }

  /** A list that is led by its length. */
  list<Item>(readItem: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.number(); left > 0; left--) items.push(readItem());
    return items;
  }
}

/** The strings of a message that came as one string of another. */
export function splitNested(message: ByteString): ByteString[] {
  const texts: ByteString[] = [];
  for (let at = 0; at < message.length;) {
    let length = 0;
    for (let shift = 0; shift < 32; shift += 8) length |= message.charCodeAt(at++) << shift;
    texts.push(message.slice(at, (at += length)));
  }
  return texts;
}
