// Values and names as SQL, CSV, JSON and HTML write them.
import { type ByteString, toBytes } from '../../core/bytes.ts';
import { type Cell, quoteIdentifier, quoteText, Type } from './database.ts';

const HTML_ENTITIES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;', "'": '&#39;' };

/** With every digit that is needed to read it back. */
function exactNumber({ text, real }: Cell): ByteString {
  if (real === undefined || Number(text) === real) return text;
  return Number.isFinite(real) ? String(real) : `${real < 0 ? '-' : ''}9.0e+999`;
}

export function sqlLiteral(cell: Cell): ByteString {
  switch (cell.type) {
    case Type.NULL: return 'NULL';
    case Type.TEXT: return quoteText(cell.text);
    case Type.BLOB: return `X'${Array.from(toBytes(cell.text), (byte) => byte.toString(16).padStart(2, '0')).join('')}'`;
    default: return exactNumber(cell);
  }
}

/** The same on one line, so that a tool that converts line endings cannot change the value. */
export function oneLineLiteral(cell: Cell): ByteString {
  let literal = sqlLiteral(cell);
  if (cell.type !== Type.TEXT) return literal;
  for (const [ending, ...marks] of [['\r', '\\r', '\\015'], ['\n', '\\n', '\\012']]) {
    if (!cell.text.includes(ending)) continue;
    const mark = marks.find((each) => !cell.text.includes(each));
    const character = `char(${ending.charCodeAt(0)})`;
    literal = mark ? `replace(${literal.replaceAll(ending, mark)},'${mark}',${character})` : literal.replaceAll(ending, `'||${character}||'`);
  }
  return literal;
}

export function jsonLiteral(cell: Cell): ByteString {
  if (cell.type === Type.NULL) return 'null';
  if (cell.type === Type.TEXT) return JSON.stringify(cell.text);
  if (cell.type !== Type.BLOB) return exactNumber(cell);
  return JSON.stringify(cell.text).replace(/[\x80-\xff]/g, (byte) => `\\u00${byte.charCodeAt(0).toString(16)}`);
}

export function csvField(text: ByteString, separator: ByteString): ByteString {
  return text === '' || /[\0- "'\x7f-\xff]/.test(text) || text.includes(separator) ? quoteIdentifier(text) : text;
}

export function htmlText(text: ByteString): ByteString {
  return text.replace(/[<>&"']/g, (character) => HTML_ENTITIES[character]);
}
