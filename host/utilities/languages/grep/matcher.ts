// Which lines grep's patterns select, and where in them.
import { type ByteString, decodeText, toByteString } from '../../../core/bytes.ts';
import type { Regex } from '../../../core/regex.ts';
import { characterEnd } from '../../support/characters.ts';
import { Failure, type Process } from '../../support/process.ts';

export interface MatchSettings {
  syntax: 'basic' | 'extended' | 'fixed' | 'perl';
  ignoreCase: boolean;
  /** What a match must be the whole of. */
  whole: 'word' | 'line' | undefined;
  delimiter: ByteString;
}

/** The start and end of each line of a block that matches. */
export type Spans = Int32Array | number[];

export interface Matcher {
  search: Regex['search'];
  lines(block: Uint8Array): Spans;
}

export type CompileMatcher = (process: Process, patterns: ByteString[], settings: MatchSettings) => Matcher;

const LONGEST_CHARACTER = 4;
const WORD_START = /^[\p{L}\p{N}_]/u;
const WORD_END = /[\p{L}\p{N}_]$/u;

/** Tries the lines one by one. */
export function filterLines(block: Uint8Array, delimiter: ByteString, test: (line: ByteString) => boolean): number[] {
  const text = toByteString(block);
  const spans = [];
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = text.indexOf(delimiter, start);
    if (test(text.slice(start, end))) spans.push(start, end);
  }
  return spans;
}

/** Where the longest match is not a whole word, a shorter one from the same place may be. */
function searchWords(regex: Regex, utf8: boolean): Regex['search'] {
  const isWord = (edge: RegExp, text: ByteString): boolean => edge.test(utf8 ? decodeText(text) : text.replace(/[\x80-\xff]/g, ' '));
  return (line, from = 0) => {
    for (let match; from <= line.length && (match = regex.search(line, from));) {
      const [start] = match;
      from = Math.max(characterEnd(line, start, utf8), start + 1);
      if (isWord(WORD_END, line.slice(Math.max(start - LONGEST_CHARACTER, 0), start))) continue;
      while (match?.[0] === start) {
        const end: number = match[1];
        if (!isWord(WORD_START, line.slice(end, end + LONGEST_CHARACTER))) return match;
        match = end > start + 1 ? regex.search(line.slice(0, end - 1), start) : null;
      }
    }
    return null;
  };
}

function searchWholeLine(regex: Regex): Regex['search'] {
  return (line, from) => {
    const match = regex.search(line, from);
    return match?.[0] === 0 && match[1] === line.length ? match : null;
  };
}

export const compilePosix: CompileMatcher = (process, patterns, { syntax, ignoreCase, whole, delimiter }) => {
  if (patterns.length === 0) return { search: () => null, lines: () => [] };
  if (syntax === 'perl') throw new Failure('Perl matching is not included in this build', 2);
  const { utf8 } = process;
  const regex = process.compileRegex(patterns, { syntax, ignoreCase, utf8, lenient: true, multiline: delimiter === '\n' });
  const search = whole === 'word' ? searchWords(regex, utf8) : whole ? searchWholeLine(regex) : regex.search.bind(regex);
  const lines = (block: Uint8Array): Spans => {
    if (delimiter !== '\n') return filterLines(block, delimiter, (line) => search(line) !== null);
    const spans = regex.matchingLines(block);
    if (!whole || spans.length === 0) return spans;
    const [text, kept] = [toByteString(block), [] as number[]];
    for (let at = 0; at < spans.length; at += 2) {
      if (search(text.slice(spans[at], spans[at + 1]))) kept.push(spans[at], spans[at + 1]);
    }
    return kept;
  };
  return { search, lines };
};
