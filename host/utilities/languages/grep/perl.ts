// grep -P, through re2js. That engine takes linear time, and so has no back-references and no look-ahead of its own.
// `\K` and the usual kinds of look-ahead are rewritten for it; whatever cannot be rewritten exactly is refused.
import { RE2JS, RE2JSException } from 're2js';
import { type ByteString, decodeText, isAscii, toBytes } from '../../../core/bytes.ts';
import { characterEnd } from '../../support/characters.ts';
import { Failure } from '../../support/process.ts';
import { type CompileMatcher, filterLines } from './matcher.ts';

const ESCAPE = /\\Q[^]*?(?:\\E|$)|\\[pPx]\{[^}]*\}|\\x\w\w|\\[pP]?[^]/;
const CLASS = /\[\^?\]?(?:\[:\^?\w+:\]|\\[^]|[^\]\\])*\]/;
const OPENING = /\(\?(?:<?[=!]|P?<\w+>|[\w-]*[:)])/;
const TOKEN = new RegExp([ESCAPE, CLASS, OPENING, /\{\d+,?\d*\}|[^]/].map(({ source }) => source).join('|'), 'gu');
const SPELLINGS = new Map(Object.entries({
  '\\h': '[ \\t]', '\\H': '[^ \\t]', '\\N': '[^\\n]', '\\R': '(?:\\r\\n|[\\n-\\r])', '\\e': '\\x1b', '\\Z': '\\z',
}));
const QUANTIFIER = /^(?:[*+?]|\{\d.*)$/;
const ZERO_WIDTH = /^(?:[$^]|\\[bBAz])$/;

/** What an empty group in the rewritten pattern marks: the start of the match, its end, or a look-ahead to be checked there. */
type Marker = 'start' | 'end' | { source: string; expected: boolean };

function refuse(what: string): never {
  throw new Failure(`${what} is not supported with -P`, 2);
}

function nesting(token: string): number {
  return token === ')' ? -1 : token[0] === '(' && !token.endsWith(')') ? 1 : 0;
}

/** The index of the `)` that closes the group in which `from` lies, or the number of tokens. */
function groupEnd(tokens: string[], from: number): number {
  let at = from;
  for (let depth = 0; at < tokens.length && (depth += nesting(tokens[at])) >= 0;) at++;
  return at;
}

/** Whether nothing can be matched after the token before `at`. */
function isLast(tokens: string[], at: number): boolean {
  while (tokens[at] === ')' || tokens[at] === '|') at = tokens[at] === '|' ? groupEnd(tokens, at) : at + 1;
  return at >= tokens.length;
}

/** Whether the token at `at` lies at a fixed distance from the start of every match. */
function isPinned(tokens: string[], at: number): boolean {
  let depth = 0;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (index === at && depth > 0) return false;
    if (/^\(\?<?[=!]/.test(token)) index = groupEnd(tokens, index + 1);
    else if (index < at ? token === '|' || QUANTIFIER.test(token) : token === '|' && depth === 0) return false;
    else depth += nesting(token);
  }
  return true;
}

/** `(?!ab|c)` steps over the next characters and looks behind instead. */
function lookBehindInstead(tokens: string[]): string {
  const byWidth = [''];
  for (let start = 0, end; start <= tokens.length; start = end + 1) {
    end = [...tokens, '|'].indexOf('|', start);
    const choice = tokens.slice(start, end);
    if (choice.some((token) => /^(?:\(|\\Q)/.test(token) || QUANTIFIER.test(token))) refuse('this negative look-ahead');
    const width = choice.filter((token) => !ZERO_WIDTH.test(token)).length;
    byWidth[width] = `${byWidth[width] ?? ''}(?<!${choice.join('')})`;
  }
  return [...byWidth].map((checks) => checks ?? '').reduceRight((rest, checks) => `${checks}(?:\\z|(?s:.)${rest})`);
}

function rewrite(pattern: string): { source: string; markers: Marker[] } {
  const tokens = (pattern.match(TOKEN) ?? []).map((token) => (/^\((?:\?P?<\w+>)?$/.test(token) ? '(?:' : SPELLINGS.get(token) ?? token));
  const markers: Marker[] = [];
  let source = '';
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (/^\\[1-9gk]/.test(token)) refuse('a back-reference');
    if (token === '(?=' || token === '(?!') {
      const end = groupEnd(tokens, at + 1);
      if (end === tokens.length) throw new Failure('missing closing parenthesis', 2);
      const inner = tokens.slice(at + 1, end);
      const [expected, pinned] = [token === '(?=', isPinned(tokens, at)];
      const flags = tokens.slice(0, at).filter((earlier) => /^\(\?.*\)$/.test(earlier)).join('');
      if (!pinned && !isLast(tokens, end + 1)) refuse('a look-ahead in the middle of a pattern, after a repetition or a choice,');
      markers.push(pinned ? { source: `${flags}(${inner.join('')})|`, expected } : 'end');
      source += pinned ? '()' : `()(?:${expected ? inner.join('') : lookBehindInstead(inner)})`;
      at = end;
    } else if (token === '\\K') {
      markers.push('start');
      source += '()';
    } else {
      source += token;
    }
  }
  return { source, markers };
}

function compile(source: string, ignoreCase: boolean): RE2JS {
  try {
    return RE2JS.compile(source, RE2JS.LOOKBEHINDS | (ignoreCase ? RE2JS.CASE_INSENSITIVE : 0));
  } catch (error) {
    if (!(error instanceof RE2JSException)) throw error;
    throw new Failure(error.message.replace(/^error parsing regexp: |: `[^]*/g, '').replace('closing )', 'closing parenthesis'), 2);
  }
}

export const compilePerl: CompileMatcher = (process, patterns, { ignoreCase, whole, delimiter }) => {
  if (patterns.length > 1) throw new Failure('the -P option only supports a single pattern', 2);
  const { utf8 } = process;
  const pattern = utf8 ? decodeText(patterns[0]) : patterns[0];
  const { source, markers } = rewrite(whole === 'word' ? `(?<!\\w)(?:${pattern})(?!\\w)` : whole ? `^(?:${pattern})$` : pattern);
  const regex = compile(source, ignoreCase);
  const checks = markers.map((marker) => (typeof marker === 'string' ? undefined : { ...marker, regex: compile(marker.source, ignoreCase) }));
  const subjectOf = (line: ByteString): string | Uint8Array => (utf8 && !isAscii(line) ? toBytes(line) : line);
  let current = { line: '', subject: subjectOf(''), matcher: regex.matcher('') };

  function search(line: ByteString, from = 0): number[] | null {
    if (line !== current.line) current = { line, subject: subjectOf(line), matcher: regex.matcher(subjectOf(line)) };
    const { subject, matcher } = current;
    while (matcher.find(from)) {
      const span = [matcher.start(), matcher.end()];
      const holds = markers.every((marker, index) => {
        const [at, check] = [matcher.start(index + 1), checks[index]];
        if (at >= 0 && !check) span[marker === 'start' ? 0 : 1] = at;
        const ahead = check?.regex.matcher(subject);
        return !check || (ahead!.find(at) && ahead!.start(1) >= 0) === check.expected;
      });
      if (holds) return span;
      if (matcher.start() >= line.length) break;
      from = characterEnd(line, matcher.start(), utf8);
      process.step(line.length - from);
    }
    return null;
  }

  const test = (line: ByteString): boolean => regex.test(subjectOf(line)) && (!checks.some(Boolean) || search(line) !== null);
  return { search, lines: (block) => filterLines(block, delimiter, test) };
};
