// The `s` and `y` commands.
import { type ByteString, isAscii } from '../../../core/bytes.ts';
import type { Regex } from '../../../core/regex.ts';
import { changeCase, characterEnd, charactersOf } from '../../support/characters.ts';
import type { Meter } from '../../support/limits.ts';
import { forEachMatch } from '../patterns.ts';
import type { ReplacementPart, Substitution } from './script.ts';

function expand(replacement: ReplacementPart[], text: ByteString, match: number[], utf8: boolean): ByteString {
  let result = '';
  let lasting = 'E';
  let once = '';
  for (const part of replacement) {
    if (typeof part === 'object') {
      if (part.conversion >= 'a') once = part.conversion;
      else lasting = part.conversion;
      continue;
    }
    let piece = typeof part === 'string' ? part : text.slice(match[part * 2] ?? 0, match[part * 2 + 1] ?? 0);
    if (lasting !== 'E') piece = changeCase(piece, lasting === 'U', utf8);
    if (once && piece) {
      const end = characterEnd(piece, 0, utf8);
      piece = changeCase(piece.slice(0, end), once === 'u', utf8) + piece.slice(end);
      once = '';
    }
    result += piece;
  }
  return result;
}

/** Undefined if nothing was replaced. */
export function substitute(
  { replacement, occurrence, global }: Substitution, pattern: Regex, text: ByteString, utf8: boolean, meter: Meter,
): ByteString | undefined {
  let result = '';
  let copied = 0;
  let count = 0;
  forEachMatch(pattern, text, utf8, (match) => {
    if (++count < occurrence) return false;
    result += text.slice(copied, match[0]) + expand(replacement, text, match, utf8);
    copied = match[1];
    meter.expect(result.length);
    return !global;
  });
  meter.spend(count);
  return count < occurrence ? undefined : result + text.slice(copied);
}

export function translator(from: ByteString[], to: ByteString[], utf8: boolean): (text: ByteString) => ByteString {
  const pairs = new Map(from.map((character, index) => [character, to[index]]));
  const byByte = Array.from({ length: 256 }, (_, byte) => pairs.get(String.fromCharCode(byte)));
  return (text) => {
    if (utf8 && !isAscii(text)) return charactersOf(text, utf8).map((character) => pairs.get(character) ?? character).join('');
    let result = '';
    let copied = 0;
    for (let at = 0; at < text.length; at++) {
      const other = byByte[text.charCodeAt(at)];
      if (other === undefined) continue;
      result += text.slice(copied, at) + other;
      copied = at + 1;
    }
    return result + text.slice(copied);
  };
}
