import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { encodeText } from '../../host/core/bytes.ts';
import { Bindings, type CompletionRequest, type Completions, type ReadOptions, type ReadResult } from '../../host/editor/index.ts';
import { inFolder, Rig } from './support/rig.ts';

const line = (text: string): ReadResult => ({ kind: 'line', line: text });

/** Keys, options, the result, and the keys that are left for the next reader. */
const READS: [string, ReadOptions, ReadResult, string][] = [
  ['ab\rnext\r', {}, line('ab'), 'next\r'],
  ['a\xff\xc3b\xe6\x97\x02\x7f\r', {}, line('a\xff\xc3b\x97'), ''],
  ['\x7fc\r', { initialText: 'ab' }, line('ac'), ''],
  ['a\rb;c', { delimiter: ';' }, line('a\rb'), 'c'],
  [encodeText('éx\x7fbcd'), { length: 3 }, line(encodeText('ébc')), 'd'],
  ['ab', { timeoutMs: 60_000 }, { kind: 'timeout', line: 'ab' }, ''],
  ['\x04a', {}, { kind: 'end' }, 'a'],
  ['\x12a\x03b', {}, { kind: 'interrupted' }, 'b'],
  ['\x1b[200~a\r\x04\x1b[201~\rb', {}, line('a\n\x04'), 'b'],
];

for (const [keys, options, expected, left] of READS) {
  test(JSON.stringify([keys, options]), async () => {
    const rig = new Rig();
    assert.equal(await rig.read(keys, options), expected);
    assert.is(String.fromCharCode(...rig.terminal.input.reverse()), left);
    assert.not.ok(rig.terminal.isEditing);
    assert.ok(rig.terminal.output.endsWith(expected.kind === 'end' ? '\x1b[?2004l\n' : '\x1b[?2004l'));
  });
}

test('input that is no terminal is echoed plainly, and its end accepts the last line', async () => {
  const rig = new Rig();
  Object.assign(rig.terminal, { modes: undefined, isClosed: true });
  assert.equal([await rig.read('ab', { prompt: '$ ' }), await rig.read('')], [line('ab'), { kind: 'end' }]);
  assert.is(rig.terminal.output, '$ ab\n');
});

test('a signal interrupts a command that waits for a key', async () => {
  const rig = new Rig();
  const controller = new AbortController();
  rig.terminal.onIdle = () => controller.abort();
  assert.equal(await rig.read('ab\x1d', { signal: controller.signal }), { kind: 'interrupted' });
  assert.is(await rig.screen.text(), 'ab^C‸');
});

test("the terminal's own settings are followed", async () => {
  const rig = new Rig();
  rig.terminal.modes = { echo: false, erase: '#', eraseLine: '@', endOfFile: '%' };
  assert.equal([await rig.read('x@ab#\r', { prompt: '>' }), await rig.read('%')], [line('a'), { kind: 'end' }]);
  assert.is(await rig.screen.text(), '>\n\n‸');
});

test('in the C locale a byte is a character', async () => {
  const rig = new Rig({ inputrc: 'set convert-meta off' }, { isUtf8: () => false });
  assert.equal(await rig.read(encodeText('é\x7f\r')), line('\xc3'));
  assert.equal(await new Rig({}, { isUtf8: () => false }).read('a b\xe2x\r'), line('a xb'));
});

test('a macro that calls itself is stopped', async () => {
  const rig = new Rig({ inputrc: '"a": "aa"' });
  assert.equal(await rig.read('ab\r'), line('b'));
  assert.equal(rig.warnings, ['readline: maximum macro execution nesting level exceeded']);
});

test('a bound command sees and changes the line, with the terminal its own', async () => {
  const calls: unknown[] = [];
  const rig: Rig = new Rig({}, {
    runBoundCommand: (...call) => {
      calls.push(...call, rig.terminal.isEditing);
      rig.terminal.write('output\n');
      return { line: encodeText('ñew'), point: 1, mark: 99 };
    },
  });
  new Bindings(rig.editor.configuration).bindShellCommand('"\\C-t": work');
  assert.is(await rig.type(encodeText('éab\x02\x1b4\x14')), 'output\n$ ñ‸ew');
  assert.equal(calls, ['work', { line: encodeText('éab'), point: 2, mark: 0 }, 4, false]);
});

test('edit-and-execute hands over the line, and accepts an empty one', async () => {
  const rig: Rig = new Rig({}, { editAndExecute: (text, editor) => rig.terminal.write(`${editor}: ${text}\n`) });
  assert.is(await rig.type('ls\x18\x05'), '$ ls\nemacs: ls\n$ ‸');
  assert.equal(rig.results, [line('')]);
});

test('the shell expands and corrects the line', async () => {
  const rig = new Rig({}, { expandLine: (text, kind) => `${text} ${kind}`, correctSpelling: (word) => `<${word}>` }, '/home');
  assert.equal(await rig.read('x\x1b\x05\r'), line('x history aliases words'));
  assert.equal(await rig.read('x ~/a\x1b& b\x18s\r'), line('x /home/a <b>'));
});

test('a failed expansion is reported below the line', async () => {
  const rig: Rig = new Rig({}, { warn: (message) => rig.terminal.write(message + '\n') });
  assert.is(await rig.type('!x\x1b^'), '$ !x\n!x: event not found\n$ !x‸');
});

test('other output goes between two copies of the line', async () => {
  const rig = new Rig();
  await rig.type('ab\x02');
  await rig.editor.suspend(() => rig.terminal.write('[1]+ Done\n'));
  assert.is(await rig.screen.text(), '$ ab\n[1]+ Done\n$ a‸b');
});

test('a closing bracket shows its partner for a moment', async () => {
  const rig = new Rig({ inputrc: 'set blink-matching-paren on' });
  await rig.type('(a)');
  assert.ok(rig.terminal.output.endsWith(')\b\b\b\x1b[3C'));
});

const COMPLETIONS: [Completions, string, string][] = [
  [{ candidates: ['a b', 'a b'] }, '\t', '$ x a b ‸'],
  [{ candidates: ['a b'], filenames: true, nospace: true }, '\t', '$ x a\\ b‸'],
  [{ candidates: ['a b'], filenames: true, noquote: true }, '\t', '$ x a b ‸'],
  [{ candidates: ['$DIR'], suffix: '/' }, '\t', '$ x $DIR/‸'],
  [{ candidates: ['#a\nb'], filenames: true }, '\t', "$ x \\#a'\n'b ‸"],
  [{ candidates: ['é', 'è'].map(encodeText) }, 'q\t', '$ x q‸'],
  [{ candidates: ['b/c', 'a'], nosort: true }, '\t\t', '$ x\nb/c  a\n$ x ‸'],
];

for (const [completions, keys, screen] of COMPLETIONS) {
  test(JSON.stringify(completions), async () => assert.is(await new Rig({}, { complete: async () => completions }).type('x ' + keys), screen));
}

test('the shell is told what to complete', async () => {
  const requests: CompletionRequest[] = [];
  await new Rig({}, { complete: (request) => ({ candidates: (requests.push(request), []) }) }).type('a="b\\$ c\x02\x1b$');
  assert.equal(requests, [{ kind: 'variable', ignoresCase: false, omitsHidden: false, line: 'a="b\\$ c', start: 3, point: 7, word: 'b$ ', quote: '"', type: '\t', key: '$' }]);
});

test('listings take their colours from LS_COLORS', () => inFolder(['ab/', 'ac*', 'ad.c'], async (folder) => {
  const variables = new Map([['TERM', 'xterm'], ['INPUTRC', 'inputrc'], ['LS_COLORS', 'di=34:*.c=33:so=35']]);
  const rig = new Rig({ inputrc: 'set colored-stats on\nset colored-completion-prefix on' }, { variable: (name) => variables.get(name) }, folder);
  await rig.type('x a\x1b?');
  assert.match(rig.terminal.output.replace(/\x1b\[([\d;]+)m/g, '<$1>'), '<35>a<0><34>b<0>/   <35>a<0><01;32>c<0>    <35>a<0><33>d.c<0>\n');
}));

test('no run of keys makes the editor throw', async () => {
  let seed = 1;
  const below = (limit: number): number => (seed = (seed * 48271) % 0x7fffffff) % limit;
  const keysOf = (command: number): string => '\x1c' + String.fromCharCode(command);
  for (let round = 0; round < 60; round++) {
    const rig = new Rig({ history: ['ls é', 'a (b)\nc'], columns: 9, inputrc: `set editing-mode ${round % 2 ? 'vi' : 'emacs'}` });
    const { commandNames, commands, roots } = rig.editor.configuration;
    for (const keymap of Object.values(roots)) {
      commandNames.forEach((name, index) => keymap.bind(keysOf(index), { kind: 'command', command: commands.get(name)! }));
    }
    const pieces = (): string[] => [String.fromCharCode(below(256)), keysOf(below(commandNames.length)), '\x1b', encodeText('a 日')];
    await rig.type(Array.from({ length: 150 }, () => pieces()[below(4)]).join('').replace(/\d/g, '').replaceAll('\x04', ''));
    assert.ok(rig.terminal.isEditing);
  }
});

test.run();
