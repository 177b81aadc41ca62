import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findCommand, splitLine, unquote } from '../../host/builtins/completion/words.ts';
import { DEFAULT_WORD_BREAKS } from '../../host/editor/completion/quoting.ts';

/** In these tables, ^ is the cursor. */
const atCursor = (marked: string): [line: string, point: number] => [marked.replace('^', ''), marked.indexOf('^')];

test('COMP_WORDS and COMP_CWORD', () => {
  const rows: [string, string[], number][] = [
    ['git ch^', ['git', 'ch'], 1],
    ['git ^', ['git', ''], 1],
    ['git ^ x', ['git', 'x'], 1],
    ['git ^  x', ['git', '', 'x'], 1],
    ['git a^b c', ['git', 'ab', 'c'], 1],
    ['ls --color=^', ['ls', '--color', '='], 2],
    ['scp a::b^', ['scp', 'a', '::', 'b'], 3],
    ['x a\\ b "c d" $(e f) \'g h^', ['x', 'a\\ b', '"c d"', '$(e f)', "'g h"], 4],
  ];
  for (const [marked, words, current] of rows) assert.equal(splitLine(...atCursor(marked), DEFAULT_WORD_BREAKS), { words, current }, marked);
});

test('the command around the cursor', () => {
  const rows = [
    ['a; b c^ | d', 'b c '],
    ['x=1 y="a b" make ^', 'make '],
    ['x=^', 'x='],
    ['echo "a;b" 2>&1 {a,b} ^', 'echo "a;b" 2>&1 {a,b} '],
    ['echo $(git ch^', 'git ch'],
    ['echo `ls a^` b', 'ls a'],
    ['{ ls ^', 'ls '],
  ];
  for (const [marked, command] of rows) {
    const [line, point] = atCursor(marked);
    const { start, end } = findCommand(line, point);
    assert.is(line.slice(start, end), command, marked);
  }
});

test('quotes are removed, even one left open', () => {
  assert.equal(['a\\ b', '"a b', "x'a b'c", '"a\\"b"'].map(unquote), ['a b', 'a b', 'xa bc', 'a"b']);
});

test.run();
