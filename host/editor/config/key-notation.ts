import type { ByteString } from '../../core/bytes.ts';
import { octalEscape } from '../characters.ts';

export const ESCAPE = '\x1b';

const ESCAPES = new Map(Object.entries({ a: '\x07', b: '\b', d: '\x7f', e: ESCAPE, f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }));
const KEY_NAMES = new Map(Object.entries({
  del: '\x7f', rubout: '\x7f', esc: ESCAPE, escape: ESCAPE,
  lfd: '\n', newline: '\n', ret: '\r', return: '\r', spc: ' ', space: ' ', tab: '\t',
}));

function modify(key: ByteString, control: boolean, meta: boolean, metaAsEscape: boolean): ByteString {
  let code = key.charCodeAt(0);
  if (control) code = key === '?' ? 0x7f : code & 0x1f;
  if (meta) code |= 0x80;
  return code > 0x7f && metaAsEscape ? ESCAPE + String.fromCharCode(code & 0x7f) : String.fromCharCode(code);
}

function unescape(text: ByteString): ByteString {
  if (text.length === 1) return text;
  if (/^\\[0-7]/.test(text)) return String.fromCharCode(parseInt(text.slice(1), 8) & 0xff);
  if (text.length > 2) return String.fromCharCode(parseInt(text.slice(2), 16));
  return ESCAPES.get(text[1]) ?? text[1];
}

/** The bytes that text such as `\C-x\e[A` stands for. `metaAsEscape` is the convert-meta variable. */
export function parseKeys(text: ByteString, metaAsEscape: boolean): ByteString {
  return text.replace(/((?:\\[CM]-){0,4})(\\[0-7]{1,3}|\\x[\da-fA-F]{1,2}|\\?.)/gs, (_, modifiers: string, key: ByteString) => (
    modify(unescape(key), modifiers.includes('C'), modifiers.includes('M'), metaAsEscape)
  ));
}

/** The bytes for a name such as `Meta-Rubout`; undefined if it has an unknown modifier. */
export function parseKeyName(name: ByteString, metaAsEscape: boolean): ByteString | undefined {
  const baseStart = name.length < 2 ? 0 : name.lastIndexOf('-', name.length - 2) + 1;
  const modifiers = name.slice(0, baseStart);
  const control = /(control|ctrl|c)-/i.test(modifiers);
  const meta = /meta|m-/i.test(modifiers);
  if (modifiers !== '' && !control && !meta) return undefined;
  return modify(KEY_NAMES.get(name.slice(baseStart).toLowerCase()) ?? name[baseStart], control, meta, metaAsEscape);
}

/** The notation for the text of a macro, in which bytes beyond ASCII stand for themselves. */
export function describeText(text: ByteString): ByteString {
  return text.replace(/[\0-\x1f\x7f"\\]/g, (key) => {
    if (key === ESCAPE) return '\\e';
    const letter = key < ' ' || key === '\x7f' ? String.fromCharCode(key.charCodeAt(0) ^ 0x40).toLowerCase() : undefined;
    return letter === undefined ? '\\' + key : '\\C-' + letter.replace('\\', '\\\\');
  });
}

export function describeKeys(keys: ByteString): ByteString {
  return describeText(keys).replace(/[\x80-\xff]/g, octalEscape);
}

/** The index of the quote that closes the one at `start`, or -1. */
export function closingQuote(text: ByteString, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === text[start]) return at;
  }
  return -1;
}
