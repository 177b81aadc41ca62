import type { ByteString } from '../../core/bytes.ts';

export const WORD_DELIMITERS = ' \t\n;&()|<>';
const OPERATOR = /\d*(?:<<[<-]?|>>|[<>]&\d*-?|>\||[<>](?!\())|&>|;;|&&|\|\||[;&|()]/y;

interface HistoryWord {
  text: ByteString;
  start: number;
}

function endOfWord(line: ByteString, start: number): number {
  OPERATOR.lastIndex = start;
  if (OPERATOR.test(line)) return OPERATOR.lastIndex;
  let quote = '';
  let depth = 0;
  let at = start;
  for (; at < line.length; at++) {
    const character = line[at];
    if (character === '\\' && quote !== "'") at++;
    else if (quote !== '') quote = character === quote ? '' : quote;
    else if (depth > 0) depth += Number(character === '(') - Number(character === ')');
    else if (line[at + 1] === '(' && '<>$!@?+*'.includes(character)) [depth, at] = [1, at + 1];
    else if (WORD_DELIMITERS.includes(character)) break;
    else if ('"\'`'.includes(character)) quote = character;
  }
  return Math.min(at, line.length);
}

/** The words that designators count. Operators are words too: `a>b 2>&1` has four. A comment has none. */
export function historyWords(line: ByteString, comment: ByteString = '#'): HistoryWord[] {
  const words: HistoryWord[] = [];
  for (let start = 0; start < line.length && line[start] !== comment;) {
    if (' \t\n'.includes(line[start])) {
      start++;
      continue;
    }
    const end = endOfWord(line, start);
    words.push({ text: line.slice(start, end), start });
    start = end;
  }
  return words;
}
