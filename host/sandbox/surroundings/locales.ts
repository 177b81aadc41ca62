import { type ByteString, compareBytes, decodeText, isAscii } from '../../core/bytes.ts';
import type { Surroundings } from '../../core/system.ts';

type Locale = ReturnType<Surroundings['findLocale']>;

/** What glibc passes over until all else is equal: `.b` sorts between `a` and `c`. */
const IGNORED = /[^\p{L}\p{M}\p{N}\p{Sc}]/gu;
const NOT_IGNORED = /[\p{L}\p{M}\p{N}\p{Sc}]/gu;
const CASE_BIT = 0x20;

let collator: Intl.Collator | undefined;

function isIgnored(code: number): boolean {
  const lower = code | CASE_BIT;
  return !((lower >= 0x61 && lower <= 0x7a) || (code >= 0x30 && code <= 0x39) || code === 0x24);
}

/** By letters and digits, then lower case first. This is what the collator would say, several times sooner. */
function compareAscii(left: ByteString, right: ByteString): number {
  let byCase = 0;
  for (let i = 0, j = 0; ; i++, j++) {
    while (i < left.length && isIgnored(left.charCodeAt(i))) i++;
    while (j < right.length && isIgnored(right.charCodeAt(j))) j++;
    if (i === left.length || j === right.length) return left.length - i - (right.length - j) || byCase;
    const order = (left.charCodeAt(i) | CASE_BIT) - (right.charCodeAt(j) | CASE_BIT);
    if (order !== 0) return order;
    byCase ||= right.charCodeAt(j) - left.charCodeAt(i);
  }
}

function compareEnglish(left: ByteString, right: ByteString): number {
  if (left === right) return 0;
  const letters = (bytes: ByteString): string => decodeText(bytes).replace(IGNORED, '');
  const punctuation = (bytes: ByteString): string => decodeText(bytes).replace(NOT_IGNORED, '\uffff');
  const order = isAscii(left) && isAscii(right)
    ? compareAscii(left, right)
    : (collator ??= new Intl.Collator('en-US')).compare(letters(left), letters(right));
  return order || compareBytes(punctuation(left), punctuation(right)) || compareBytes(left, right);
}

const C: Locale = { utf8: false, collate: compareBytes };
const C_UTF8: Locale = { utf8: true, collate: compareBytes };
const ENGLISH: Locale = { utf8: true, collate: compareEnglish };

export function findLocale(name: ByteString): Locale {
  if (name === 'C' || name === 'POSIX') return C;
  const [, language] = /^(C|en_US)\.[Uu][Tt][Ff]-?8$/.exec(name) ?? [];
  return language === undefined ? undefined : language === 'C' ? C_UTF8 : ENGLISH;
}
