// The two codings inside zstd, finite state entropy and Huffman's, as RFC 8878 describes them.
import { check } from '../lookahead.ts';

/** For each state: its symbol, and the next state as a base plus that many bits of input. */
export interface Table {
  accuracy: number;
  symbols: Uint8Array;
  bits: Uint8Array;
  bases: Uint16Array;
}

function highestBit(value: number): number {
  return 31 - Math.clz32(value);
}

function newTable(accuracy: number): Table {
  const size = 1 << accuracy;
  return { accuracy, symbols: new Uint8Array(size), bits: new Uint8Array(size), bases: new Uint16Array(size) };
}

/** Lowest bit first. Descriptions are read forwards, and the coded streams backwards. */
export class Bits {
  constructor(private readonly bytes: Uint8Array, public at = 0) {}

  /** The highest set bit marks the end of a stream. */
  static fromEnd(bytes: Uint8Array): Bits {
    check(bytes.at(-1));
    return new Bits(bytes, 8 * bytes.length - 8 + highestBit(bytes.at(-1)!));
  }

  /** What lies before the start counts as zeros. */
  peek(count: number, at = this.at): number {
    if (at < 0) return count + at > 0 ? this.peek(count + at, 0) << -at : 0;
    if (count > 24) return this.peek(16, at) + this.peek(count - 16, at + 16) * 65536;
    const { bytes } = this;
    const index = at >> 3;
    const word = bytes[index] | (bytes[index + 1] << 8) | (bytes[index + 2] << 16) | (bytes[index + 3] << 24);
    return (word >>> (at & 7)) & ((1 << count) - 1);
  }

  read(count: number): number {
    return this.peek(count, (this.at += count) - count);
  }

  readBack(count: number): number {
    return this.peek(count, (this.at -= count));
  }

  nextState({ bits, bases }: Table, state: number): number {
    return bases[state] + this.readBack(bits[state]);
  }

  /** Whole bytes, from the next boundary on; without a count, all that are left. */
  take(count?: number): Uint8Array {
    const start = (this.at + 7) >> 3;
    const end = count === undefined ? this.bytes.length : start + count;
    check(start <= end && end <= this.bytes.length);
    this.at = 8 * end;
    return this.bytes.subarray(start, end);
  }
}

/** `counts` says how many states each symbol has; -1 is one state for a symbol that is rarer still. */
export function tableOf(counts: number[], accuracy: number): Table {
  const table = newTable(accuracy);
  const size = 1 << accuracy;
  let [limit, state] = [size, 0];
  for (const [symbol, count] of counts.entries()) if (count < 0) table.symbols[--limit] = symbol;
  for (const [symbol, count] of counts.entries()) {
    for (let placed = 0; placed < count; placed++) {
      table.symbols[state] = symbol;
      do state = (state + (size >> 1) + (size >> 3) + 3) % size;
      while (state >= limit);
    }
  }
  const next = counts.map(Math.abs);
  table.symbols.forEach((symbol, at) => {
    table.bits[at] = accuracy - highestBit(next[symbol]);
    table.bases[at] = (next[symbol]++ << table.bits[at]) - size;
  });
  return table;
}

export function readTable(input: Bits, mostAccuracy: number, symbolCount: number): Table {
  const accuracy = 5 + input.read(4);
  const counts: number[] = [];
  check(accuracy <= mostAccuracy);
  for (let left = 1 << accuracy; left > 0; left -= Math.abs(counts.at(-1)!)) {
    // A number up to left + 1. The smallest take one bit less.
    const width = highestBit(left + 1);
    const shortValues = (2 << width) - left - 2;
    let value = input.read(width);
    if (value >= shortValues && input.read(1)) value += (1 << width) - shortValues;
    counts.push(value - 1);
    for (let zeros = 3; value === 1 && zeros === 3 && counts.length < symbolCount;) counts.push(...Array((zeros = input.read(2))).fill(0));
    check(counts.length <= symbolCount);
  }
  input.take(0);
  return tableOf(counts, accuracy);
}

function readWeights(input: Bits): number[] {
  const [size] = input.take(1);
  if (size >= 128) return [...input.take((size - 126) >> 1)].flatMap((byte) => [byte >> 4, byte & 15]).slice(0, size - 127);
  const description = new Bits(input.take(size));
  const table = readTable(description, 6, 13);
  const stream = Bits.fromEnd(description.take());
  const states = [stream.readBack(table.accuracy), stream.readBack(table.accuracy)];
  const weights: number[] = [];
  for (let turn = 0; ; turn ^= 1) {
    check(weights.push(table.symbols[states[turn]]) < 256);
    if (stream.at < 0) return weights;
    states[turn] = stream.nextState(table, states[turn]);
  }
}

/** A state is the next bits of input. The last symbol's weight is what completes the code. */
export function readHuffmanTable(input: Bits): Table {
  const weights = readWeights(input);
  const total = weights.reduce((sum, weight) => sum + ((1 << weight) >> 1), 0);
  const accuracy = highestBit(total) + 1;
  const rest = (1 << accuracy) - total;
  check(total > 0 && accuracy <= 11 && (rest & (rest - 1)) === 0);
  weights.push(highestBit(rest) + 1);
  const table = newTable(accuracy);
  let state = 0;
  for (const symbol of [...weights.keys()].sort((left, right) => weights[left] - weights[right])) {
    const end = state + ((1 << weights[symbol]) >> 1);
    table.symbols.fill(symbol, state, end);
    table.bits.fill(accuracy + 1 - weights[symbol], state, (state = end));
  }
  return table;
}

export function decodeHuffman({ accuracy, symbols, bits }: Table, coded: Uint8Array, output: Uint8Array): void {
  const stream = Bits.fromEnd(coded);
  for (let at = 0; at < output.length; at++) {
    const state = stream.peek(accuracy, stream.at - accuracy);
    output[at] = symbols[state];
    stream.at -= bits[state];
  }
  check(stream.at === 0);
}
