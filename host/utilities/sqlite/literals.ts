// Values as SQL, CSV, JSON and HTML write them. A long value comes in pieces, so that its writer can pause.
import type { ByteString } from '../../core/bytes.ts';
import { type Cell, Type } from './database.ts';

export type Pieces = Iterable<ByteString>;

const PIECE = 1 << 14;
const HTML_ENTITIES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;', "'": '&#39;' };

const hexOf = (byte: ByteString): string => byte.charCodeAt(0).toString(16).padStart(2, '0');
const doubleQuotes = (text: ByteString): ByteString => text.replaceAll("'", "''");

function* escaped(opening: string, text: ByteString, escape: (piece: ByteString) => ByteString, closing: string): Pieces {
  yield opening;
  for (let at = 0; at < text.length; at += PIECE) yield escape(text.slice(at, at + PIECE));
  yield closing;
}

/** With every digit that is needed to read it back. */
function exactNumber({ text, real }: Cell): ByteString {
  if (real === undefined || Number(text) === real) return text;
  return Number.isFinite(real) ? String(real) : `${real < 0 ? '-' : ''}9.0e+999`;
}

export function sqlLiteral(cell: Cell): Pieces {
  switch (cell.type) {
    case Type.NULL: return ['NULL'];
    case Type.TEXT: return escaped("'", cell.text, doubleQuotes, "'");
    case Type.BLOB: return escaped("X'", cell.text, (piece) => piece.replace(/[^]/g, hexOf), "'");
    default: return [exactNumber(cell)];
  }
}

/** The same on one line, so that a tool that converts line endings cannot change the value. */
export function oneLineLiteral(cell: Cell): Pieces {
  if (cell.type !== Type.TEXT) return sqlLiteral(cell);
  const marks = new Map<string, string>();
  let [opening, closing] = ["'", "'"];
  for (const [ending, ...candidates] of [['\r', '\\r', '\\015'], ['\n', '\\n', '\\012']]) {
    const mark = cell.text.includes(ending) && candidates.find((each) => !cell.text.includes(each));
    if (!mark) continue;
    marks.set(ending, mark);
    opening = `replace(${opening}`;
    closing += `,'${mark}',char(${ending.charCodeAt(0)}))`;
  }
  return escaped(opening, cell.text, (piece) => doubleQuotes(piece).replace(/[\r\n]/g, (ending) => marks.get(ending) ?? ending), closing);
}

export function jsonLiteral(cell: Cell): Pieces {
  if (cell.type !== Type.TEXT && cell.type !== Type.BLOB) return [cell.type === Type.NULL ? 'null' : exactNumber(cell)];
  return escaped('"', cell.text, (piece) => {
    const text = JSON.stringify(piece).slice(1, -1);
    return cell.type === Type.TEXT ? text : text.replace(/[\x80-\xff]/g, (byte) => `\\u00${hexOf(byte)}`);
  }, '"');
}

export function csvField(text: ByteString, separator: ByteString): Pieces {
  const needsQuotes = text === '' || /[\0- "'\x7f-\xff]/.test(text) || text.includes(separator);
  return needsQuotes ? escaped('"', text, (piece) => piece.replaceAll('"', '""'), '"') : [text];
}

export function htmlText(text: ByteString): Pieces {
  return escaped('', text, (piece) => piece.replace(/[<>&"']/g, (character) => HTML_ENTITIES[character]), '');
}
