// Reading bzip2. Forty bytes of it can stand for 45 MB, so each stage of a block can pause.
import type { Chunks } from '../../support/filters.ts';
import { forwardCrc32 } from '../../support/forward-crc32.ts';
import type { Process } from '../../support/process.ts';
import { work } from '../../support/streams.ts';
import { check, type Lookahead, UNEXPECTED_END } from '../lookahead.ts';

const BLOCK_START = 0x314159265359;
const STREAM_END = 0x177245385090;
const LONGEST_CODE = 20;
const SYMBOLS_PER_SELECTOR = 50;
const OUTPUT_SIZE = 65536;

/** A canonical Huffman code: how many symbols have each length, and the symbols in the order of their codes. */
interface Code {
  counts: Int32Array;
  symbols: number[];
}

/** Highest bit first. */
class Bits {
  private bytes: Uint8Array = new Uint8Array();
  private at = 0;

  constructor(private readonly process: Process, private readonly input: Lookahead) {}

  /** After this, a thousand bits can be read, and more. */
  async refill(): Promise<void> {
    await this.input.take(this.at >> 3);
    this.at &= 7;
    this.bytes = await this.input.peek(256);
    await work(this.process, 16);
  }

  read(count: number): number {
    let value = 0;
    check(this.at + count <= this.bytes.length * 8, UNEXPECTED_END);
    for (; count > 0; count--, this.at++) value = value * 2 + ((this.bytes[this.at >> 3] >> (~this.at & 7)) & 1);
    return value;
  }

  symbol({ counts, symbols }: Code): number {
    const { bytes } = this;
    for (let length = 1, code = 0, shorter = 0, { at } = this; length <= LONGEST_CODE; length++) {
      code = code * 2 + ((bytes[at >> 3] >> (~at++ & 7)) & 1);
      if (code < counts[length]) {
        check((this.at = at) <= bytes.length * 8, UNEXPECTED_END);
        return symbols[shorter + code];
      }
      shorter += counts[length];
      code -= counts[length];
    }
    check(false);
  }

  async finish(): Promise<void> {
    await this.input.take((this.at + 7) >> 3);
  }
}

function moveToFront(list: number[], index: number): number {
  const item = list[index];
  for (let at = index; at > 0; at--) list[at] = list[at - 1];
  return (list[0] = item);
}

/** Which code each group of symbols uses. */
async function readSelectors(bits: Bits, symbolCount: number): Promise<Code[]> {
  const recent = [...Array(bits.read(3)).keys()];
  const selectors: number[] = [];
  for (let count = bits.read(15); count > 0; count--) {
    if (count % 64 === 0) await bits.refill();
    let index = 0;
    while (index < recent.length && bits.read(1)) index++;
    check(index < recent.length);
    selectors.push(moveToFront(recent, index));
  }
  const codes: Code[] = [];
  while (codes.length < recent.length) {
    const counts = new Int32Array(LONGEST_CODE + 1);
    const lengths: number[] = [];
    for (let length = bits.read(5), turn = 0; lengths.length < symbolCount; turn++) {
      if (turn % 256 === 0) await bits.refill();
      check(length > 0 && length <= LONGEST_CODE);
      if (bits.read(1)) length += 1 - 2 * bits.read(1);
      else counts[lengths[lengths.push(length) - 1]]++;
    }
    codes.push({ counts, symbols: [...lengths.keys()].sort((left, right) => lengths[left] - lengths[right]) });
  }
  return selectors.map((index) => codes[index]);
}

/** Fills `block` with the last column of the Burrows-Wheeler transform, and resolves to its length. */
async function readColumn(bits: Bits, block: Int32Array): Promise<number> {
  const recent: number[] = [];
  for (let ranges = bits.read(16), byte = 0; byte < 256; byte++) {
    if ((ranges << (byte >> 4)) & 0x8000 && bits.read(1)) recent.push(byte);
  }
  let [size, weight] = [0, 1];
  for (const code of await readSelectors(bits, recent.length + 2)) {
    await bits.refill();
    for (let count = 0; count < SYMBOLS_PER_SELECTOR; count++) {
      const symbol = bits.symbol(code);
      if (symbol > recent.length) return size;
      // Symbols 0 and 1 are the digits, worth 1 and 2, of how often the latest byte repeats.
      const end = size + (symbol < 2 ? weight << symbol : 1);
      check(end <= block.length);
      if (symbol < 2) block.fill(recent[0], size, end);
      else block[size] = moveToFront(recent, symbol - 1);
      size = end;
      weight = symbol < 2 ? weight * 2 : 1;
    }
  }
  check(false);
}

/** Undoes the transform. In its result, four equal bytes are followed by the number of further ones. */
function* restore(block: Int32Array, first: number): Generator<Uint8Array> {
  const starts = new Int32Array(257);
  for (let at = 0; at < block.length; at++) starts[block[at] + 1]++;
  for (let byte = 1; byte < 256; byte++) starts[byte] += starts[byte - 1];
  for (let at = 0; at < block.length; at++) block[starts[block[at] & 255]++] |= at << 8;
  const output = new Uint8Array(OUTPUT_SIZE + 256);
  for (let left = block.length, entry = block[first], size = 0, previous = -1, run = 0; left > 0;) {
    entry = block[entry >> 8];
    const byte = entry & 255;
    if (run === 4) {
      output.fill(previous, size, (size += byte));
      run = 0;
    } else {
      run = byte === previous ? run + 1 : 1;
      output[size++] = previous = byte;
    }
    if (--left > 0 && size < OUTPUT_SIZE) continue;
    yield output.slice(0, size);
    size = 0;
  }
}

export async function* readBzip2(process: Process, input: Lookahead): Chunks {
  const capacity = ((await input.take(4))[3] & 15) * 100_000;
  process.retain(4 * capacity);
  try {
    const block = new Int32Array(capacity);
    const bits = new Bits(process, input);
    for (let streamCrc = 0; ;) {
      await bits.refill();
      const [mark, statedCrc] = [bits.read(48), bits.read(32) | 0];
      if (mark === STREAM_END && statedCrc === streamCrc) return await bits.finish();
      check(mark === BLOCK_START && !bits.read(1));
      const first = bits.read(24);
      const size = await readColumn(bits, block);
      check(first < size);
      let crc = -1;
      for (const chunk of restore(block.subarray(0, size), first)) {
        crc = forwardCrc32(chunk, crc);
        yield chunk;
        await work(process, chunk.length >> 4);
      }
      check(~crc === statedCrc, 'invalid compressed data--crc error');
      streamCrc = ((streamCrc << 1) | (streamCrc >>> 31)) ^ statedCrc;
    }
  } finally {
    process.retain(-4 * capacity);
  }
}
