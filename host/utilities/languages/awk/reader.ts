// Cuts an input into records at RS.
import { type ByteString, toByteString } from '../../../core/bytes.ts';
import type { Input } from '../../support/process.ts';
import type { Runtime } from './runtime.ts';

/** An unfinished record longer than this is doubled before it is searched again, which keeps the time linear. */
const LONG_RECORD = 1 << 18;

export class RecordReader {
  ended = false;
  private buffer = '';
  private at = 0;

  constructor(private readonly runtime: Runtime, private readonly input: Input) {}

  /** Undefined if the buffer holds no whole record: unless the input has `ended`, `fill` it and ask again. */
  next(): ByteString | undefined {
    const { buffer, runtime } = this;
    const separator = runtime.toText(runtime.special.RS.get('RS'));
    if (separator.length === 1) {
      const start = buffer.indexOf(separator, this.at);
      return start < 0 ? this.rest() : this.take(start, start + 1, separator);
    }
    if (separator === '') while (buffer[this.at] === '\n') this.at++;
    const [start, end] = separator === '' ? this.findBlankLines() : this.findMatch(separator);
    // A separator that reaches the end of the buffer may go on in the next chunk.
    return start < 0 || (end === buffer.length && !this.ended) ? this.rest() : this.take(start, end);
  }

  async fill(): Promise<void> {
    const { meter } = this.runtime;
    let buffer = this.buffer.slice(this.at);
    const wanted = buffer.length > LONG_RECORD ? buffer.length * 2 : 0;
    do {
      const chunk = await this.input.read();
      meter.hold(chunk?.length ?? 0);
      if (chunk) buffer = [buffer, toByteString(chunk)].join('');
      else this.ended = true;
    } while (!this.ended && buffer.length < wanted);
    meter.hold(-this.at);
    this.buffer = buffer;
    this.at = 0;
  }

  close(): void {
    this.runtime.meter.hold(-this.buffer.length);
    this.input.close();
  }

  private findBlankLines(): number[] {
    const { buffer } = this;
    let start = buffer.indexOf('\n\n', this.at);
    if (start < 0 && this.at < buffer.length && buffer.endsWith('\n')) start = buffer.length - 1;
    let end = start + 1;
    while (buffer[end] === '\n') end++;
    return [start, end];
  }

  private findMatch(separator: ByteString): number[] {
    const regex = this.runtime.regex(separator);
    for (let from = this.at; from < this.buffer.length;) {
      const match = regex.search(this.buffer, from);
      if (!match) break;
      if (match[1] > match[0]) return match;
      from = match[1] + 1;
    }
    return [-1, -1];
  }

  private rest(): ByteString | undefined {
    const { length } = this.buffer;
    return this.ended && this.at < length ? this.take(length, length) : undefined;
  }

  private take(start: number, end: number, terminator = this.buffer.slice(start, end)): ByteString {
    const record = this.buffer.slice(this.at, start);
    this.at = end;
    this.runtime.special.RT.value = terminator;
    return record;
  }
}
