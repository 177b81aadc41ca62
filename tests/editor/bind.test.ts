import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { systemError } from '../../host/core/errors.ts';
import { Bindings } from '../../host/editor/index.ts';
import { runBash } from './support/bash.ts';
import { onReference, Rig } from './support/rig.ts';

const r = String.raw;

function query(bindings: Bindings, name: string): string {
  const answer = bindings.query(name);
  return 'error' in answer ? answer.error : answer.output;
}

const OPERATIONS: Record<string, (bindings: Bindings, argument: string) => string | void> = {
  '-l': (bindings) => bindings.listNames(),
  '-p': (bindings) => bindings.listFunctions(true),
  '-P': (bindings) => bindings.listFunctions(false),
  '-s': (bindings) => bindings.listMacros(true),
  '-S': (bindings) => bindings.listMacros(false),
  '-v': (bindings) => bindings.listVariables(true),
  '-V': (bindings) => bindings.listVariables(false),
  '-X': (bindings) => bindings.listShellCommands(),
  '-q': query,
  '-u': (bindings, name) => bindings.unbindFunction(name),
  '-r': (bindings, keys) => bindings.unbindKeys(keys),
  '-x': (bindings, line) => bindings.bindShellCommand(line),
  '-f': (bindings, path) => bindings.readFile(path),
  '--': (bindings, line) => bindings.apply(line),
};

/** Each step is an option with its argument, or a line of an inputrc. Gives the output and the messages, as lines. */
function run(steps: string[], real: boolean, locale = 'C.UTF-8'): string[] {
  const calls = steps.map((step) => (step[0] === '-' ? [step.slice(0, 2), step.slice(3)] : ['--', step]));
  if (real) {
    const script = 'while (($#)); do bind $1 ${2:+"$2"}; shift 2; done 2>&1';
    const { stdout } = runBash(['-c', script, 'bash', ...calls.flat()], '', { LC_ALL: locale });
    return stdout.replace(/^bash: line 1: bind: (warning: .*)?/gm, '').split('\n').filter(Boolean);
  }
  const rig = new Rig({}, { isUtf8: () => locale !== 'C' });
  const bindings = new Bindings(rig.editor.configuration);
  return calls
    .flatMap(([option, argument]) => [...(OPERATIONS[option](bindings, argument) ?? '').split('\n'), ...rig.warnings.splice(0)])
    .filter(Boolean);
}

const yankOn = (keys: string): string[] => [`yank can be invoked via ${keys}.`];
const ifHolds = (condition: string): string[] => [`$if ${condition}`, '"a": "yes"', '$else', '"a": "no"', '$endif', '-S'];

const ROWS: [string[], string[]][] = [
  [['-q yank', '-q vi-put', '-q nope'], [...yankOn(r`"\C-y"`), 'vi-put is not bound to any keys.', "`nope': unknown function name"]],
  [['-q digit-argument'], [r`digit-argument can be invoked via "\e-", "\e0", "\e1", "\e2", "\e3", ...`]],
  [['-u yank', 'Control-a: yank', 'RET: yank', 'Meta-x: YANK', '-q yank'], yankOn(r`"\C-a", "\C-m", "\370"`)],
  [['-u yank', r`"\e[1\x41\102\\\"": yank`, '-q yank'], yankOn(r`"\e[1AB\\\""`)],
  [[r`"\C-ya": "x"`, '-q yank', r`-r \C-ya`, '-q yank'], [...yankOn(r`"\C-y\000"`), ...yankOn(r`"\C-y"`)]],
  [[r`"\C-y": nope`, '-q yank'], ['yank is not bound to any keys.']],
  [['set keymap emacs-ctlx', 'y: yank', '-q yank', 'set keymap emacs', '-q yank'], [...yankOn('"y"'), ...yankOn(r`"\C-xy", "\C-y"`)]],
  [['set editing-mode vi', '-q vi-movement-mode'], [r`vi-movement-mode can be invoked via "\e\000".`]],
  [[r`"\C-xa": "a\"\t\d\e"`, r`b: 'c'`, '-s', '-S'], [r`"\C-xa": "a\"\C-i\C-?\e"`, '"b": "c"', r`\C-xa outputs a\"\C-i\C-?\e`, 'b outputs c']],
  [[r`-x "\C-a": echo "\b"`, '-x "b":"c d"', '-X'], [r`"\C-a": "echo \"\\b\""`, '"b": "c d"']],
  [['-x a', '-x "a', '-x "a" b'], ['a: first non-whitespace character is not `"\'', 'no closing `"\' in "a', '"a" b: missing colon separator']],
  [['-f /nonexistent'], ['/nonexistent: cannot read: No such file or directory']],
  [['"a: b', 'a', 'X-a: yank'], [
    'readline: "a: b: no closing `"\' in key binding', 'readline: a: no key sequence terminator', 'readline: X-a: unknown key modifier',
  ]],
  [['set x on', 'set keymap x'], ['readline: x: unknown variable name', "readline: keymap: could not set value to `x'"]],
  [['$endif', '$x'], ['readline: $endif without matching $if', 'readline: x: unknown parser directive']],
  [['$if x', '$if Bash', 'a: "1"', '$else', 'a: "2"', '$endif', '$endif', '-s'], []],
  ...['Bash', 'mode=emacs', 'term=xterm', 'version >= 8', 'version==8.2', 'bell-style == audible', 'visible-stats != on']
    .map((condition): [string[], string[]] => [ifHolds(condition), ['a outputs yes']]),
  ...['Python', 'mode=vi', 'term=x', 'version < 7.1', 'editing-mode = vi']
    .map((condition): [string[], string[]] => [ifHolds(condition), ['a outputs no']]),
];

for (const [steps, expected] of ROWS) test(steps.join(' ; '), () => assert.equal(run(steps, onReference), expected));

for (const [setting, listed] of [
  ['Visible-Stats ON # why', 'visible-stats on'], ['visible-stats', 'visible-stats on'], ['mark-directories yes', 'mark-directories off'],
  ['meta-flag off', 'input-meta off'], ['comment-begin "a b"', 'comment-begin a b'], ['completion-query-items -4', 'completion-query-items 0'],
  ['keyseq-timeout x', 'keyseq-timeout 0'], ['history-size 9', 'history-size 9'], ['bell-style off', 'bell-style none'],
  ['keymap vi-move', 'keymap vi'], [r`isearch-terminators "\C-a"`, r`isearch-terminators \C-a`],
]) {
  test(`set ${setting}`, () => assert.ok(run([`set ${setting}`, '-v'], onReference).includes(`set ${listed}`)));
}

test('the listing of functions, read again, changes nothing', () => {
  const listing = run(['-p'], false);
  assert.equal(run([...listing, '-p'], false), listing);
});

for (const locale of onReference ? ['C.UTF-8', 'C'] : []) {
  for (const keymap of ['emacs', 'emacs-meta', 'vi-insert', 'vi-command']) {
    const steps = [`set keymap ${keymap}`, '-l', '-p', '-P', '-v', '-V'];
    test(`the defaults of ${keymap} in ${locale} are bash's`, () => assert.equal(run(steps, false, locale), run(steps, true, locale)));
  }
}

test('-m holds for one call', () => {
  const bindings = new Bindings(new Rig().editor.configuration);
  bindings.withKeymap('vi', () => assert.is(query(bindings, 'vi-redo'), 'vi-redo can be invoked via ".".\n'));
  assert.is(query(bindings, 'vi-redo'), 'vi-redo is not bound to any keys.\n');
  assert.is(bindings.withKeymap('x', assert.unreachable), "`x': invalid keymap name");
});

test('included files are read, and messages name the file and line', () => {
  const files = new Map([['inputrc', '$include two\n$include missing\nset x on'], ['two', '# note\r\nset visible-stats on\r\n$include inputrc']]);
  const readFile = (path: string): string => {
    if (!files.has(path)) throw systemError('ENOENT');
    return files.get(path)!;
  };
  const rig = new Rig({}, { readFile });
  assert.ok(rig.editor.configuration.flags['visible-stats']);
  assert.equal(rig.warnings, ['readline: two: line 3: inputrc: file includes itself', 'readline: inputrc: line 3: x: unknown variable name']);
});

test('a damaged inputrc never throws', () => {
  const lines = ROWS.flatMap(([steps]) => steps).filter((step) => step[0] !== '-');
  const pieces = ['"', "'", '\\', '\\C-', '\\M-', ':', '-', '$', ' ', '\0', '\xff', '=', 'set ', '__proto__', 'constructor', ''];
  const bindings = new Bindings(new Rig().editor.configuration);
  let seed = 1;
  const below = (limit: number): number => (seed = (seed * 48271) % 0x7fffffff) % limit;
  for (let round = 0; round < 5000; round++) {
    const line = lines[below(lines.length)];
    const at = below(line.length);
    const damaged = line.slice(0, at) + pieces[below(pieces.length)] + line.slice(at + below(9));
    assert.not.throws(() => bindings.apply(damaged), damaged);
    bindings.apply('$endif');
  }
  assert.match(bindings.listFunctions(true), 'accept-line');
});

test.run();
