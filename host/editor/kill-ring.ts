import type { ByteString } from '../core/bytes.ts';

const CAPACITY = 10;

export class KillRing {
  private readonly texts: ByteString[] = [];
  private index = 0;

  get top(): ByteString | undefined {
    return this.texts[this.index];
  }

  /** A kill that follows another joins it, on the side where it was made. */
  add(text: ByteString, join?: 'before' | 'after'): void {
    const previous = join === undefined ? '' : this.texts.pop() ?? '';
    this.texts.push(join === 'before' ? text + previous : previous + text);
    if (this.texts.length > CAPACITY) this.texts.shift();
    this.index = this.texts.length - 1;
  }

  rotate(): void {
    this.index = (this.index || this.texts.length) - 1;
  }
}
