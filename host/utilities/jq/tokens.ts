// Cuts a jq program into tokens.
import type { Work } from '../support/resumable.ts';
import type { Machine } from './machine.ts';

/** Where something stands in the program. */
export interface Span {
  start: number;
  end: number;
}

export interface Token extends Span {
  /** Such as `IDENT` or `FIELD`, as jq's messages have it. For a keyword or a mark it is the text. */
  kind: string;
  text: string;
}

export interface Problem {
  message: string;
  span?: Span;
}

export class CompileError {
  constructor(readonly problems: Problem[]) {}
}

export const END = 'end of file';
/** Patterns may go through all of a program at once, which takes some milliseconds at this length. */
export const LONGEST_PROGRAM = 4 << 20;

const TOKEN_SIZE = 96;
const NAME = '(?:[A-Za-z_]\\w*::){0,16}[A-Za-z_]\\w*';
const KEYWORDS = 'if|then|elif|else|end|as|def|reduce|foreach|try|catch|label|break'
  + '|and|or|import|include|module';
const MARKS = /\.\.|\/\/=?|[-+*/%|=!<>]=|\\\(|[-+*/%|=<>.,:;?$()[\]{}"]/;

function lexicon(patterns: Record<string, string>): [kind: string, pattern: RegExp][] {
  return Object.entries(patterns).map(([kind, source]) => [kind, new RegExp(source, 'y')]);
}

const IN_CODE = lexicon({
  // A backslash at the end of a comment carries it on to the next line.
  blank: /\s+|#(?:[^\\\n]+|\\(?:\r\n|[^])?)*/.source,
  LITERAL: /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?/.source,
  FIELD: '\\.[A-Za-z_]\\w*',
  BINDING: `\\$${NAME}`,
  FORMAT: '@\\w+',
  itself: `(?:${KEYWORDS})(?!\\w|::)|${MARKS.source}`,
  IDENT: NAME,
  INVALID_CHARACTER: '[^]',
});
const IN_STRING = lexicon({
  QQSTRING_TEXT: /[^"\\]+|(?:\\u\w{0,4}|\\[^(]){1,1024}(?:\\u[dD][c-fC-F]\w\w)?/.source,
  itself: /"|\\\(/.source,
  INVALID_CHARACTER: '[^]',
});
const OPENERS = new Map([[')', /\($/], [']', /\[/], ['}', /\{/]]);

export function* tokenize(machine: Machine, source: string): Work<Token[]> {
  if (source.length > LONGEST_PROGRAM) throw new CompileError([{ message: 'the program is too long' }]);
  const tokens: Token[] = [];
  /** The brackets and quotes that are open. */
  const open: string[] = [];
  for (let start = 0; start < source.length;) {
    const isInString = open.at(-1) === '"';
    const [name, pattern] = (isInString ? IN_STRING : IN_CODE).find(([, each]) => {
      each.lastIndex = start;
      return each.test(source);
    })!;
    const end = pattern.lastIndex;
    const text = source.slice(start, end);
    let kind = name === 'itself' ? text : name;
    if (kind === '"' && isInString) open.pop();
    else if (/^(["([{]|\\\()$/.test(kind)) open.push(kind);
    else if (OPENERS.get(kind)?.test(open.pop() ?? '') === false) kind = 'INVALID_CHARACTER';
    machine.charge(TOKEN_SIZE + 2 * text.length);
    if (kind !== 'blank') tokens.push({ kind, text, start, end });
    if (machine.spend(1 + (text.length >> 6))) yield;
    start = end;
  }
  tokens.push({ start: 0, end: 0, ...tokens.at(-1), kind: END, text: '' });
  return tokens;
}
