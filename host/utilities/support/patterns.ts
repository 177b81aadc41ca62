// Lists of wildcard patterns that a script supplies, with their memory and their work counted.
import type { ByteString } from '../../core/bytes.ts';
import { Failure, type Process } from './process.ts';
import { work } from './streams.ts';
import { compileWildcard } from './wildcard.ts';

/** One match cannot pause, and takes the product of two lengths. */
const LONGEST_PATTERN = 1024;
const BYTES_PER_CHARACTER = 128;

export function countedWildcard(process: Process, text: ByteString, ignoresCase?: boolean): (name: ByteString) => boolean {
  if (text.length > LONGEST_PATTERN) throw new Failure(`a pattern may have at most ${LONGEST_PATTERN} bytes`, 2);
  process.retain((2 + text.length) * BYTES_PER_CHARACTER);
  return compileWildcard(text, process.utf8, ignoresCase);
}

export function stepsToMatch({ length }: ByteString): number {
  return 2 + ((length * length) >> 11);
}

export class Patterns {
  readonly list: { text: ByteString; matches(name: ByteString): boolean; isUsed?: boolean }[] = [];

  static async of(process: Process, texts: ByteString[], ignoresCase?: boolean): Promise<Patterns> {
    const patterns = new Patterns(process);
    for (const text of texts) {
      patterns.list.push({ text, matches: countedWildcard(process, text, ignoresCase) });
      await work(process, text.length);
    }
    return patterns;
  }

  constructor(private readonly process: Process) {}

  /** Marks each pattern that matches as used. */
  async match(name: ByteString): Promise<boolean> {
    let isFound = false;
    for (const pattern of this.list) {
      if (pattern.matches(name)) isFound = pattern.isUsed = true;
      if (this.process.step(stepsToMatch(name))) await this.process.pause();
    }
    return isFound;
  }

  /** No patterns at all let every name through. */
  async admit(name: ByteString): Promise<boolean> {
    return this.list.length === 0 || this.match(name);
  }

  get unused(): ByteString[] {
    return this.list.flatMap(({ text, isUsed }) => (isUsed ? [] : text));
  }
}
