// The ways of cutting text into fields.
import type { ByteString } from '../../../core/bytes.ts';
import type { Regex } from '../../../core/regex.ts';
import { characterEnd } from '../../support/characters.ts';
import { forEachMatch } from '../patterns.ts';
import { Fatal } from './values.ts';

/**
 * Appends the fields of `text` that start at `from` or later, and may stop once there are `wanted`.
 * Returns where to go on, or -1 if there are no more.
 */
export type Splitter = (text: ByteString, fields: ByteString[], from: number, wanted: number) => number;

export const ALL_FIELDS = 2 ** 30 - 1;

function isBlank(code: number): boolean {
  return code <= 32 && (code === 32 || code === 9 || code === 10);
}

export const splitAtBlanks: Splitter = (text, fields, at, wanted) => {
  const { length } = text;
  while (fields.length < wanted) {
    while (at < length && isBlank(text.charCodeAt(at))) at++;
    if (at >= length) return -1;
    const start = at++;
    while (at < length && !isBlank(text.charCodeAt(at))) at++;
    fields.push(text.slice(start, at++));
  }
  return at;
};

export function splitAtText(separator: ByteString): Splitter {
  return (text, fields, at, wanted) => {
    while (fields.length < wanted) {
      const end = text.indexOf(separator, at);
      fields.push(text.slice(at, end < 0 ? text.length : end));
      if (end < 0) return -1;
      at = end + separator.length;
    }
    return at;
  };
}

export function splitCharacters(utf8: boolean): Splitter {
  return (text, fields, at, wanted) => {
    while (at < text.length && fields.length < wanted) fields.push(text.slice(at, (at = characterEnd(text, at, utf8))));
    return at < text.length ? at : -1;
  };
}

export function splitAtMatches(regex: Regex, utf8: boolean, separators?: ByteString[]): Splitter {
  return (text, fields, at) => {
    forEachMatch(regex, text, utf8, ([start, end]) => {
      if (start === end) return;
      fields.push(text.slice(at, start));
      separators?.push(text.slice(start, end));
      at = end;
    });
    fields.push(text.slice(at));
    return -1;
  };
}

/** For FPAT, which describes the fields rather than what lies between them. */
export function splitIntoMatches(regex: Regex, utf8: boolean): Splitter {
  return (text, fields) => {
    forEachMatch(regex, text, utf8, ([start, end]) => void fields.push(text.slice(start, end)));
    return -1;
  };
}

/** For FIELDWIDTHS, such as `2 1:3 *`: a width may follow a number of characters to skip, and `*` is the rest. */
export function splitByWidths(widths: ByteString, utf8: boolean): Splitter {
  const columns = widths.trim().split(/\s+/).map((column) => {
    const [, skip = '0', width] = /^(?:(\d+):)?(\d+|\*)$/.exec(column) ?? [];
    if (!width) throw new Fatal(`invalid FIELDWIDTHS value, near \`${column}'`);
    return [Number(skip), width === '*' ? Infinity : Number(width)];
  });
  return (text, fields, at) => {
    for (const [skip, width] of columns) {
      at = characterEnd(text, at, utf8, skip);
      if (at < text.length) fields.push(text.slice(at, (at = characterEnd(text, at, utf8, width))));
    }
    return -1;
  };
}
