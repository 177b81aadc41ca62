// Reading zstd (RFC 8878): frames of blocks, each a run of literals and the sequences that mix them with copies.
import type { Chunks } from '../../support/filters.ts';
import type { Process } from '../../support/process.ts';
import { work } from '../../support/streams.ts';
import { check, type Lookahead } from '../lookahead.ts';
import { History } from './history.ts';
import { Xxh64 } from './xxh64.ts';
import { Bits, decodeHuffman, readHuffmanTable, readTable, type Table, tableOf } from './zstd-entropy.ts';

const MAGIC = 0xfd2fb528;
const LARGEST_BLOCK = 1 << 17;
const enum Kind { RAW, REPEATED, CODED, AS_BEFORE }
const enum Flag { DICTIONARY = 3, CHECKSUM = 4, SINGLE_SEGMENT = 32 }

/** One of the three numbers of a sequence. Its symbols stand for ranges that follow one another. */
interface Field {
  extraBits: number[];
  bases: number[];
  mostAccuracy: number;
  predefined: Table;
}

/** Each character is a number in base 36; the counts are one too high. */
function fieldOf(least: number, widths: string, mostAccuracy: number, counts: string, accuracy: number): Field {
  const extraBits = [...widths].map((digit) => parseInt(digit, 36));
  const bases = extraBits.map((bits) => (least += 2 ** bits) - 2 ** bits);
  return { extraBits, bases, mostAccuracy, predefined: tableOf([...counts].map((digit) => Number(digit) - 1), accuracy) };
}

/** The number of literals, the distance of the copy, and its length. */
let fields: Field[] | undefined;

class BlockDecoder {
  private huffman: Table | undefined;
  private readonly tables: Table[] = [];
  /** The last three, latest first. */
  private readonly distances = [1, 4, 8];
  private readonly fields = (fields ??= [
    fieldOf(0, '00000000000000001111223346789abcdefg', 9, '543333333333322233333333343222220000', 6),
    fieldOf(1, '0123456789abcdefghijklmnopqrstuv', 8, '22222233322222222222222200000', 5),
    fieldOf(3, '0000000000000000000000000000000011112233445789abcdefg', 9, '25433333322222222222222222222222222222222222220000000', 6),
  ]);

  decode(input: Bits, history: History): void {
    const limit = history.size + LARGEST_BLOCK;
    const literals = this.readLiterals(input);
    let count = input.read(8);
    if (count >= 128) count = count === 255 ? 0x7f00 + input.read(16) : (count - 128) * 256 + input.read(8);
    let taken = 0;
    if (count > 0) {
      const tables = this.readTables(input);
      const stream = Bits.fromEnd(input.take());
      const states = tables.map(({ accuracy }) => stream.readBack(accuracy));
      const valueOf = (field: number): number => {
        const symbol = tables[field].symbols[states[field]];
        return this.fields[field].bases[symbol] + stream.readBack(this.fields[field].extraBits[symbol]);
      };
      while (count-- > 0) {
        const [offset, length, literalCount] = [valueOf(1), valueOf(2), valueOf(0)];
        check(taken + literalCount <= literals.length && history.size + literalCount + length <= limit);
        for (const end = taken + literalCount; taken < end;) history.bytes[history.size++] = literals[taken++];
        history.repeat(this.distanceOf(offset, literalCount), length);
        if (count > 0) for (const field of [0, 2, 1]) states[field] = stream.nextState(tables[field], states[field]);
      }
      check(stream.at === 0);
    }
    check(history.size + literals.length - taken <= limit);
    history.add(literals.subarray(taken));
  }

  private readLiterals(input: Bits): Uint8Array {
    const kind: Kind = input.read(2);
    if (kind < Kind.CODED) {
      const size = input.read(1) ? input.read(12 + 8 * input.read(1)) : input.read(5);
      return kind === Kind.RAW ? input.take(size) : new Uint8Array(size).fill(input.read(8));
    }
    const layout = input.read(2);
    const width = Math.max(6 + 4 * layout, 10);
    const literals = new Uint8Array(input.read(width));
    const coded = new Bits(input.take(input.read(width)));
    if (kind === Kind.CODED) this.huffman = readHuffmanTable(coded);
    check(this.huffman);
    const sizes = layout === 0 ? [undefined] : [coded.read(16), coded.read(16), coded.read(16), undefined];
    const share = Math.ceil(literals.length / sizes.length);
    for (const [at, size] of sizes.entries()) {
      decodeHuffman(this.huffman, coded.take(size), literals.subarray(at * share, (at + 1) * share));
    }
    return literals;
  }

  private readTables(input: Bits): Table[] {
    const kinds = input.read(8);
    for (const [at, { predefined, mostAccuracy, bases }] of this.fields.entries()) {
      const kind: Kind = (kinds >> (6 - 2 * at)) & 3;
      if (kind === Kind.RAW) this.tables[at] = predefined;
      if (kind === Kind.REPEATED) this.tables[at] = tableOf([...Array(input.read(8)).fill(0), 1], 0);
      if (kind === Kind.CODED) this.tables[at] = readTable(input, mostAccuracy, bases.length);
      check(this.tables[at]?.symbols[0] < bases.length);
    }
    return this.tables;
  }

  /** Offsets up to 3 choose among the latest distances. */
  private distanceOf(offset: number, literalCount: number): number {
    const { distances } = this;
    const index = offset > 3 ? 3 : offset - Math.sign(literalCount);
    const distance = offset > 3 ? offset - 3 : index === 3 ? distances[0] - 1 : distances[index];
    if (index > 1) distances[2] = distances[1];
    if (index > 0) distances[1] = distances[0];
    return (distances[0] = distance);
  }
}

export async function* readZstd(process: Process, input: Lookahead): Chunks {
  if ((await input.number(4)) !== MAGIC) return await input.skip(await input.number(4));
  const flags = await input.number(1);
  const window = flags & Flag.SINGLE_SEGMENT ? undefined : await input.number(1);
  check((await input.number((1 << (flags & Flag.DICTIONARY)) >> 1)) === 0, 'dictionaries are not supported');
  const sizeWidth = flags >> 6 ? 1 << (flags >> 6) : Number(window === undefined);
  const statedSize = (await input.number(sizeWidth)) + (sizeWidth === 2 ? 256 : 0);
  const history = new History(process);
  history.window = window === undefined ? statedSize : 2 ** (7 + (window >> 3)) * (8 + (window & 7));
  const decoder = new BlockDecoder();
  const checksum = new Xxh64();
  try {
    for (let header = 0; !(header & 1);) {
      header = await input.number(3);
      const [kind, size] = [(header >> 1) & 3, header >> 3];
      check(kind <= Kind.CODED && size <= LARGEST_BLOCK);
      history.reserve(LARGEST_BLOCK);
      const start = history.size;
      if (kind === Kind.CODED) decoder.decode(new Bits(await input.take(size)), history);
      else history.add(kind === Kind.RAW ? await input.take(size) : new Uint8Array(size).fill(await input.number(1)));
      const chunk = history.since(start);
      checksum.update(chunk);
      yield chunk;
      await work(process, 64 + (chunk.length >> 4));
    }
  } finally {
    history.release();
  }
  check(sizeWidth === 0 || checksum.size === statedSize, 'invalid compressed data--length error');
  check(!(flags & Flag.CHECKSUM) || checksum.lowHalf() === (await input.number(4)), 'invalid compressed data--crc error');
}
