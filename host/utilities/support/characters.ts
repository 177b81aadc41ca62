// Characters within byte strings. In UTF-8, a byte that belongs to no valid sequence is a character by itself.
import { type ByteString, isAscii } from '../../core/bytes.ts';

const SEQUENCE = '[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f]|'
  + '(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]';
const EVERY_CHARACTER = new RegExp(`${SEQUENCE}|[^]`, 'g');

export function charactersOf(text: ByteString, utf8: boolean): ByteString[] {
  return utf8 && !isAscii(text) ? text.match(EVERY_CHARACTER)! : text.split('');
}
