// The lists of byte strings that the core and the host exchange. ./protocol.ts says what each holds.
import { ByteBuffer } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";

@final
export class MessageWriter {
  private buffer: ByteBuffer = new ByteBuffer();

  add(text: Bytes): MessageWriter {
    store<i32>(this.buffer.reserve(4), text.length);
    this.buffer.length += 4;
    this.buffer.add(text);
    return this;
  }

  addNumber(number: i64): MessageWriter {
    return this.add(Bytes.ofInteger(number));
  }

  addAll(texts: Bytes[]): MessageWriter {
    for (let i = 0; i < texts.length; i++) this.add(texts[i]);
    return this;
  }

  /** Adds one string, which is itself a message of `texts`. */
  addNested(texts: Bytes[]): MessageWriter {
    const start = this.add(EMPTY).buffer.length;
    this.addAll(texts);
    store<i32>(this.buffer.data + start - 4, this.buffer.length - start);
    return this;
  }

  finish(): Bytes {
    return this.buffer.take();
  }
}

/** Past the end it gives empty strings and zeros. */
@final
export class MessageReader {
  private at: i32 = 0;

  constructor(private message: Bytes) {}

  get hasMore(): bool {
    return this.at < this.message.length;
  }

  text(): Bytes {
    if (!this.hasMore) return EMPTY;
    const start = this.at + 4;
    this.at = start + load<i32>(this.message.data + this.at);
    return this.message.slice(start, this.at);
  }

  long(): i64 {
    return parseInteger(this.text()) ? ParsedInteger.value : 0;
  }

  number(): i32 {
    return <i32>this.long();
  }

  /** The next `count` strings, or all that are left. */
  texts(count: i32 = i32.MAX_VALUE): Bytes[] {
    const texts = new Array<Bytes>();
    while (this.hasMore && texts.length < count) texts.push(this.text());
    return texts;
  }
}
