// Shell text that may be incomplete, taken apart without being parsed.
import type { ByteString } from '../../core/bytes.ts';
import { removeQuoting } from '../../editor/completion/quoting.ts';

const CLOSERS: Record<string, string> = { '(': ')', '{': '}', '"': '"', '`': '`' };

/** Where the character, escape, quotation or substitution that starts at `start` ends; past the text if it is left open. */
function endOfUnit(text: ByteString, start: number): number {
  const awaited: string[] = [];
  let at = start;
  do {
    const character = text[at++];
    const closer = awaited.at(-1);
    if (character === '\\') at++;
    else if (character === closer) awaited.pop();
    else if (closer === '`') continue;
    else if (character === '$' && (text[at] === '(' || text[at] === '{')) awaited.push(CLOSERS[text[at++]]);
    else if (character === '`' || character === '"' || (character === '(' && closer === ')')) awaited.push(CLOSERS[character]);
    else if (character === "'" && closer !== '"') at = endOfSingleQuotes(text, at, false);
    else if (character === '$' && text[at] === "'" && closer !== '"') at = endOfSingleQuotes(text, at + 1, true);
  } while (awaited.length > 0 && at < text.length);
  return awaited.length > 0 ? text.length + 1 : at;
}

function endOfSingleQuotes(text: ByteString, at: number, hasEscapes: boolean): number {
  while (at < text.length && text[at] !== "'") at += hasEscapes && text[at] === '\\' ? 2 : 1;
  return at + 1;
}

interface Unit {
  text: ByteString;
  start: number;
  isOpen: boolean;
}

function* unitsOf(text: ByteString): Generator<Unit> {
  for (let start = 0, end; start < text.length; start = end) {
    end = endOfUnit(text, start);
    yield { text: text.slice(start, end), start, isOpen: end > text.length };
  }
}

/** Its last quote may be open. */
export function unquote(word: ByteString): ByteString {
  if (!/[\\'"]/.test(word)) return word;
  return Array.from(unitsOf(word), ({ text, isOpen }) => (
    isOpen && /^['"]/.test(text) ? removeQuoting(text.slice(1), text[0]) : removeQuoting(text, '')
  )).join('');
}

/** The words of a `-W` list, each spelled so that nothing in it is an operator or a comment. */
export function splitWordList(list: ByteString, separators: ByteString): ByteString[] {
  if (separators === ' \t\n' && !/[\\'"$`;&|<>()#[]/.test(list)) return list.match(/[^ \t\n]+/g) ?? [];
  const isSeparator = new Set(separators);
  const words = [''];
  for (const { text, isOpen } of unitsOf(list)) {
    if (isSeparator.has(text)) words.push('');
    else words[words.length - 1] += isOpen ? closed(text) : text === '\n' ? "'\n'" : text.replace(/^[ \t;&|<>()#[]$/, '\\$&');
  }
  return words.filter((word) => word !== '');
}

const closed = (text: ByteString): ByteString => (text === '\\' ? '' : /^['"]/.test(text) ? text + text[0] : text);

/** COMP_WORDS and COMP_CWORD. A run of break characters is a word too, and so is the nothing at a cursor between blanks. */
export function splitLine(line: ByteString, point: number, breaks: ByteString): { words: ByteString[]; current: number } {
  const spans: { start: number; end: number; isBreak: boolean }[] = [];
  for (const { text, start } of unitsOf(line)) {
    const isBreak = text.length === 1 && breaks.includes(text) && !`'"`.includes(text);
    if (isBreak && ' \t\n'.includes(text)) continue;
    const last = spans.at(-1);
    if (last?.end === start && last.isBreak === isBreak) last.end += text.length;
    else spans.push({ start, end: start + text.length, isBreak });
  }
  const words = spans.map(({ start, end }) => line.slice(start, end));
  const touched = spans.findLastIndex(({ start, end }) => start <= point && point <= end);
  if (touched >= 0) return { words, current: touched };
  const current = spans.filter(({ end }) => end < point).length;
  return { words: spans[current]?.start === point + 1 ? words : words.toSpliced(current, 0, ''), current };
}

/** The bounds of the simple command around `point`, without its leading blanks and assignments. */
export function findCommand(line: ByteString, point: number): { start: number; end: number } {
  let [start, end] = [0, line.length];
  for (let at = 0; at < end;) {
    const next = endOfUnit(line, at);
    const opener = /^(\$\(|`)/.exec(line.slice(at, at + 2))?.[0];
    if (opener && at < point && point < next) {
      end = Math.min(end, next - 1);
      start = at += opener.length;
      continue;
    }
    if (next === at + 1 && endsCommand(line, at)) {
      if (at < point) start = next;
      else end = at;
    }
    at = next;
  }
  for (;;) {
    while (start < point && ' \t'.includes(line[start])) start++;
    const wordEnd = endOfWord(line, start);
    if (wordEnd >= point || !/^[A-Za-z_]\w*(\[.*\])?\+?=/s.test(line.slice(start, wordEnd))) return { start, end };
    start = wordEnd;
  }
}

/** Not as in `>&2`, `>|file` or `a{b,c}`. */
function endsCommand(line: ByteString, at: number): boolean {
  if (line[at] === '{') return /^[\s;&|(]?\{\s$/.test(line.slice(Math.max(at - 1, 0), at + 2));
  return ';(\n'.includes(line[at]) || ('|&'.includes(line[at]) && line[at - 1] !== '>' && line[at - 1] !== '<');
}

export function endOfWord(line: ByteString, at: number): number {
  while (at < line.length && !' \t\n;&|<>()'.includes(line[at])) at = endOfUnit(line, at);
  return Math.min(at, line.length);
}
