// Damaged init files and random keys give a result or a complaint, and the editor lives on.
//   WABASH_ROUNDS=200 [WABASH_SEED=1] npm test -- editor/mutations    for a long run
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Bindings } from '../../host/editor/index.ts';
import { Dice, mutate, seeds } from '../generated/support.mjs';
import { inFolder, Rig } from './support/rig.ts';

const CASES = 60;
const r = String.raw;

const LINES = [
  'set editing-mode vi', 'set keymap vi-command', 'set keymap emacs-ctlx', 'set bell-style visible', 'set convert-meta on',
  'set completion-query-items 2', 'set completion-display-width 9', 'set completion-prefix-display-length 2', 'set history-size 2',
  'set comment-begin "## "', r`set isearch-terminators "\C-j\e"`, r`set emacs-mode-string \1\e[1m\2@`, 'set keyseq-timeout 10',
  'set show-mode-in-prompt on', 'set horizontal-scroll-mode on', 'set show-all-if-ambiguous on', 'set colored-stats on',
  'set blink-matching-paren on', 'set skip-completed-text on', 'set completion-ignore-case on', 'set history-preserve-point on',
  '$if mode=emacs', '$if term=xterm', '$if version >= 8.1', '$if editing-mode != vi', '$if Bash', '$else', '$endif', '$include inputrc',
  r`"\C-xq": "\eb\"\ef\""`, r`"\e[A": history-search-backward`, r`"\M-\C-h": backward-kill-word`, r`"\x61\142": 'ab'`, '"a": "aa"',
  'Control-o: "> out"', 'Meta-Rubout: undo', 'TAB: menu-complete', 'ESC: prefix-meta', '# a comment',
];
const DEBRIS = [...'\\"\':$#=- \t\r\n\0é0', r`\C-`, r`\M-`, r`\x`, r`\777`, '-1', '99999999999', '__proto__', 'constructor'];
const TEXTS = ['a', 'ab ', 'fi', 'dir/', '"', "'", '(', ')', '\\', '~', '*', '!!', '\xc3\xa9', '\xe6\x97\xa5', '\xcc\x81', '\xff', '2', '-'];
const KEYS = ['\x1b', '\x1b', '\x1b-', '\x1b3', '\x18', '\t', '\r', '\x7f', '\x1b[A', '\x1b[200~a\nb\x1b[201~', '\x18q'];
const FILES = ['file one', 'file-two*', 'dir/', 'dir/é', 'link -> dir'];
const HISTORY = ['echo "one two" (three)', 'for a in 日本; do\n\t:\ndone', 'ab '.repeat(30)];

function randomKeys(dice: Dice): string {
  // A long count of a long text would take a while.
  const anyKey = (): string => String.fromCharCode(dice.below(0x80)).replace(/\d/, '1 ');
  return dice.several(20, 80, () => dice.pick(anyKey, anyKey, () => dice.pick(...TEXTS), () => dice.pick(...KEYS), '\x1e'));
}

async function exercise(dice: Dice, folder: string, inputrc: string): Promise<void> {
  const setting = { inputrc, history: HISTORY, columns: dice.pick(5, 20, 40), term: dice.pick('xterm', 'xterm', 'dumb') };
  const rig = new Rig(setting, {}, folder);
  const bindings = new Bindings(rig.editor.configuration);
  const listings = bindings.listFunctions(true) + bindings.listMacros(true) + bindings.listVariables(true);
  assert.not.match(listings + rig.warnings.join(), /undefined|NaN|\[object/);
  // Most commands have no key of their own.
  bindings.apply(r`"\C-^": ${dice.pick(...rig.editor.configuration.commandNames)}`);
  rig.terminal.isClosed = true;
  await rig.type(randomKeys(dice));
  assert.is(rig.results.at(-1)!.kind, 'end');
  assert.not.match(rig.terminal.output, /undefined|NaN/);
  assert.not(rig.terminal.isEditing);
}

test('damaged init files, and then random keys', () => inFolder(FILES, async (folder) => {
  for (const seed of seeds) {
    const dice = new Dice(seed);
    for (let count = 0; count < CASES; count++) {
      const line = (): string => dice.pick(...LINES);
      const inputrc = dice.several(1, 12, () => dice.pick(line, () => mutate(dice, line(), DEBRIS)), '\n');
      await exercise(dice, folder, inputrc).catch((error) => {
        assert.unreachable(`seed ${seed}, case ${count}: ${JSON.stringify(inputrc)}\n${error.stack}`);
      });
    }
  }
}));

test.run();
