// What awk, sed and grep share about regular expressions.
import type { ByteString } from '../../core/bytes.ts';
import type { Regex } from '../../core/regex.ts';
import { characterEnd } from '../support/characters.ts';

export const CONTROL_ESCAPES = new Map([...'afnrtv'].map((letter, index) => [letter, '\x07\f\n\r\t\v'[index]]));

const BRACKET = /\[\^?\]?(?:\[([:.=])[^\]\n]*\]?\1\]|[^\]\n])*\]/y;
const BRACKET_WITH_ESCAPES = /\[\^?\]?(?:\[([:.=])[a-z]*\1\]|\\.|[^\]\n\\])*\]/y;

/** Where the bracket expression that opens at `at` ends, or -1. */
export function bracketEnd(text: ByteString, at: number, withEscapes = false): number {
  const bracket = withEscapes ? BRACKET_WITH_ESCAPES : BRACKET;
  bracket.lastIndex = at;
  return bracket.test(text) ? bracket.lastIndex : -1;
}

/** Goes on until `visit` returns true. An empty match right after another does not count: `b*` matches `abc` three times. */
export function forEachMatch(
  pattern: Pick<Regex, 'search'>, text: ByteString, utf8: boolean, visit: (match: number[]) => boolean | void,
): void {
  for (let from = 0, previousEnd = -1; previousEnd < text.length;) {
    const match = pattern.search(text, from);
    if (!match) return;
    const end = match[1];
    if (end !== previousEnd && visit(match)) return;
    from = end > match[0] ? end : characterEnd(text, end, utf8);
    previousEnd = end;
  }
}
