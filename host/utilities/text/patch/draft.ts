// A file while its hunks are applied: where each one fits, and the lines that result.
import type { ByteString } from '../../../core/bytes.ts';
import type { Hunk, Side } from './hunks.ts';

/** How many unchanged lines a hunk starts with, and ends with. */
export function contextOf({ sides }: Hunk): number[] {
  const counted = (index: number, { lines }: Side): number => (index < 0 ? lines.length : index);
  return [
    Math.min(...sides.map((side) => counted(side.lines.findIndex(({ isChanged }) => isChanged), side))),
    Math.min(...sides.map((side) => side.lines.length - 1 - side.lines.findLastIndex(({ isChanged }) => isChanged))),
  ];
}

/** Any run of blanks matches any other, and those at the end of a line match none too. */
function* areSimilar(left: ByteString, right: ByteString): Generator<number, boolean> {
  const words = [left, right].map((text) => text.matchAll(/[^ \t\n]+/g));
  for (let isFirst = true; ; isFirst = false) {
    const [one, other] = words.map((each) => each.next().value);
    if (!one || !other) return one === other;
    if (one[0] !== other[0] || (isFirst && (one.index === 0) !== (other.index === 0))) return false;
    yield 1;
  }
}

export class Draft {
  /** How far from its stated place the latest hunk was found. */
  offset = 0;
  /** How many more lines the applied hunks have added than removed. */
  growth = 0;
  private readonly output: ByteString[] = [];
  /** The lines before this one have been copied or removed. */
  private done = 0;

  constructor(readonly input: ByteString[], private readonly ignoresBlanks: boolean) {}

  /**
   * The index of the line where the hunk fits, with up to `fuzz` lines of context ignored at either end. A hunk with less context
   * at one end than at the other must have been cut short by that end of the file, so it fits only there.
   */
  * locate(hunk: Hunk, fuzz: number): Generator<number, number | undefined> {
    const { start, lines } = hunk.sides[0];
    const guess = start + this.offset;
    if (lines.length === 0) return Math.max(guess, 0);
    const context = contextOf(hunk);
    const [head, tail] = context.map((own) => fuzz + own - Math.max(...context));
    const [skipped, end] = [Math.max(head, 0), lines.length - Math.max(tail, 0)];
    let lowest = Math.max(this.done - context[0], 0);
    let highest = this.input.length - end;
    if (head < 0 && start <= 0) highest = Math.min(highest, 0);
    else if (tail < 0) lowest = Math.max(lowest, highest);
    yield lines.length >> 3;
    const farthest = Math.max(highest - guess, guess - lowest);
    for (let distance = Math.max(guess - highest, lowest - guess, 0); distance <= farthest && lowest <= highest; distance++) {
      for (const place of distance > 0 ? [guess + distance, guess - distance] : [guess]) {
        if (place < lowest || place > highest) continue;
        let at = skipped;
        for (; at < end; at++) {
          const [found, wanted] = [this.input[place + at], lines[at].text];
          if (at % 64 === 63 || wanted.length > 1024) yield 16 + (wanted.length >> 8);
          if (found !== wanted && !(this.ignoresBlanks && (yield* areSimilar(found, wanted)))) break;
        }
        if (at === end) return place;
        yield 1;
      }
    }
  }

  /** Returns false if it would change lines that an earlier hunk has passed. */
  apply(hunk: Hunk, place: number): boolean {
    const [old, fresh] = hunk.sides.map(({ lines }) => lines);
    if (place + contextOf(hunk)[0] < this.done) return false;
    for (let i = 0, j = 0; i < old.length || j < fresh.length;) {
      if (old[i]?.isChanged || fresh[j]?.isChanged) this.copyUpTo(place + i);
      if (old[i]?.isChanged) this.done = place + ++i;
      else if (fresh[j]?.isChanged) this.add(fresh[j++].text);
      else [i, j] = [i + 1, j + 1];
    }
    this.growth += fresh.length - old.length;
    return true;
  }

  finish(): ByteString[] {
    this.copyUpTo(this.input.length);
    return this.output;
  }

  private copyUpTo(end: number): void {
    while (this.done < Math.min(end, this.input.length)) this.add(this.input[this.done++]);
  }

  /** Only the last line may lack its newline. */
  private add(line: ByteString): void {
    if (this.output.at(-1)?.endsWith('\n') === false) this.output.push('\n');
    this.output.push(line);
  }
}
