import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { encodeText } from '../../host/core/bytes.ts';
import { Rig } from './support/rig.ts';
import { screens } from './support/screens.ts';

const r = String.raw;

screens('wrapping', { columns: 10 }, [
  ['12345678', '$ 12345678\n‸'],
  [r`12345678\d`, '$ 1234567‸'],
  [r`123456789\C-ax`, '$ x‸1234567\n89'],
  [r`123456789abcdefghijk\C-a\C-k`, '$ ‸'],
  [r`12345678\r`, '$ 12345678\n$ ‸'],
  [r`123456789\C-a\r`, '$ 12345678\n9\n$ ‸'],
  ['1234567日本', '$ 1234567\n日本‸'],
  [r`1234567日本\C-a\C-d`, '$ ‸234567日\n本'],
  [r`ae\xcc\x81b\C-b\C-b`, '$ a‸e\u0301b'],
  [r`ae\xcc\x81\d`, '$ a‸'],
  [r`\C-p\C-a`, '$ ‸a\nb', { history: ['a\nb'] }],
  [r`\C-p\C-n`, '$ ‸', { history: ['a\nb\nc'] }],
  [r`\C-p`, '$ ^[[2J^G‸', { history: ['\x1b[2J\x07'] }],
  [r`\C-p`, r`$ \302\233` + '\n‸', { history: ['\x9b'], differs: 'bash sends this control as it is' }],
  [r`a\xffb`, r`$ a\377b‸`, { differs: 'bash sends an invalid byte as it is' }],
]);

screens('prompts', { columns: 10 }, [
  [r`123456789\C-a`, '«>» ‸12345678\n9', { prompt: '\x01\x1b[7m\x02>\x01\x1b[0m\x02 ' }],
  [r`ab\C-l`, 'one\n> ab‸', { prompt: 'one\n> ' }],
  [r`ab\C-a`, 'a-long-pro\nmpt> ‸ab', { prompt: 'a-long-prompt> ' }],
  [r`123456\C-a`, '日本>‸12345\n6', { prompt: '日本>' }],
]);

const OWN_SCROLLING = { differs: 'bash scrolls by other steps' };

screens('lines that do not fit', { columns: 12, rows: 3 }, [
  [r`\C-p`, '<hijklm‸', { history: ['abcdefghijklm'], inputrc: 'set horizontal-scroll-mode on', ...OWN_SCROLLING }],
  [r`abcdefghijklm\C-a`, '$ ‸abcdefgh>', { term: 'dumb', ...OWN_SCROLLING }],
  [r`\C-p\C-a`, '$ ‸1\n2\n3', { history: ['1\n2\n3\n4\n5'], ...OWN_SCROLLING }],
  [r`\C-p\r`, '$ 1\n2\n3\n4\n5\n$ ‸', { history: ['1\n2\n3\n4\n5'], differs: 'bash loses a row' }],
]);

test('only what changes is written', async () => {
  const rig = new Rig();
  await rig.type('hello');
  for (const [key, output] of [['!', '!'], ['\x02', '\b'], ['\x14', '\b!o'], ['\x7f', '\b\x1b[K']]) {
    rig.terminal.output = '';
    await rig.type(key);
    assert.is(rig.terminal.output, output);
  }
});

test('a dumb terminal gets no escape sequences', async () => {
  const rig = new Rig({ term: 'dumb', columns: 12, history: ['some history'] });
  await rig.type('a long line of text\x01\x06\x0b\x12hi\x05\x0c\r');
  assert.not.match(rig.terminal.output, '\x1b');
});

test('wrapped rows stay one line for the terminal', async () => {
  const rig = new Rig({ columns: 10 });
  await rig.type('123456789');
  assert.ok(rig.screen.emulator.buffer.active.getLine(1)!.isWrapped);
});

test('a resize wraps the line anew', async () => {
  const rig = new Rig({ columns: 10 });
  await rig.type('123456789abc\x02');
  rig.terminal.resize(20);
  assert.is(await rig.screen.text(), '$ 123456789ab‸c');
  rig.terminal.resize(6);
  assert.is(await rig.screen.text(), '$ 1234\n56789a\nb‸c');
});

test('after any edits, the screen is what a redraw gives', async () => {
  const keys = ['a', 'bc ', '日', 'e\u0301', '\x16\t', '\x16\x01', '\x16\n', '\x01', '\x02', '\x05', '\x06', '\x7f', '\x17', '\x19', '\x14', '\x1f'];
  let seed = 1;
  for (let round = 0; round < 40; round++) {
    const typed = encodeText(Array.from({ length: 40 }, () => keys[(seed = (seed * 48271) % 0x7fffffff) % keys.length]).join(''));
    const rig = new Rig({ columns: 7 + (round % 5), rows: 100 });
    const edited = await rig.type(typed);
    assert.is(await rig.type('\x0c'), edited, JSON.stringify(typed));
  }
});

test.run();
