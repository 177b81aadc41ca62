// URLs that stand for several, such as `/{a,b}/page[01-10]`. Brackets that hold no range stay as they are.
import type { ByteString } from '../../../core/bytes.ts';
import { Failure } from '../../support/process.ts';
import { Exit } from '../failures.ts';
import { checkUrlSize } from '../http.ts';

const PATTERN = /\\([[\]{}])|\{([^{}]+)\}|\[(\d{1,15}|[a-z])-(\d{1,15}|[a-z])(?::([1-9]\d*))?\]/gi;
const MOST_PATTERNS = 100;

interface Choices {
  count: number;
  at(index: number): ByteString | undefined;
}

function rangeOf(first: string, last: string, step: number): Choices {
  const isNumeric = /\d/.test(first);
  const [from, to] = [first, last].map((end) => (isNumeric ? Number(end) : end.charCodeAt(0)));
  if (isNumeric !== /\d/.test(last) || to < from) throw new Failure('bad range in URL', Exit.BAD_URL);
  const show = (value: number): ByteString => (
    isNumeric ? `${value}`.padStart(first.length, '0') : String.fromCharCode(value));
  return { count: Math.floor((to - from) / step) + 1, at: (index) => show(from + index * step) };
}

/** Each URL, with what its patterns stand for in it. The last pattern changes fastest. */
export function* expandPatterns(address: ByteString): Generator<[url: ByteString, chosen: ByteString[]]> {
  checkUrlSize(address);
  const patterns: Choices[] = [];
  for (const [, escaped, list, first, last, step = 1] of address.matchAll(PATTERN)) {
    const items = list?.split(',');
    if (items) patterns.push({ count: items.length, at: (index) => items[index] });
    else if (!escaped) patterns.push(rangeOf(first, last, Number(step)));
    if (patterns.length > MOST_PATTERNS) throw new Failure('too many globs', Exit.BAD_URL);
  }
  for (let serial = 0; ; serial++) {
    const chosen: ByteString[] = [];
    let rest = serial;
    for (const { count, at } of patterns.toReversed()) {
      chosen.unshift(at(rest % count)!);
      rest = Math.floor(rest / count);
    }
    if (rest > 0) return;
    let next = 0;
    yield [address.replace(PATTERN, (_, escaped) => escaped ?? chosen[next++]), chosen];
  }
}

/** In the name of an output, `#2` stands for what the second pattern has chosen. */
export function fillName(name: ByteString, chosen: readonly ByteString[]): ByteString {
  let uses = 0;
  return name.replace(/#(\d+)/g, (whole, place) => (uses++ < MOST_PATTERNS ? chosen[place - 1] : undefined) ?? whole);
}
