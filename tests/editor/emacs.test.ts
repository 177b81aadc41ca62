import { screens } from './support/screens.ts';

const r = String.raw;
const onF1 = (command: string) => ({ inputrc: `"\\eOP": ${command}` });

screens('moving', {}, [
  [r`abc\C-a\C-f`, '$ a‸bc'],
  [r`abc\e[D\eOD\e[C`, '$ ab‸c'],
  [r`one two-3\eb\eb`, '$ one ‸two-3'],
  [r`one two\C-a\ef\eF`, '$ one two‸'],
  [r`éa ñb\eb\eb\ef`, '$ éa‸ ñb'],
  [r`a "b c" d;e\e\C-b\e\C-b\e\C-b`, '$ a ‸"b c" d;e'],
  [r`a\\ b c\C-a\e\C-f`, r`$ a\ b‸ c`],
  [r`a.b.c\C-a\e2\C-].`, '$ a.b‸.c'],
  [r`a.b.c\e\C-].`, '$ a.b‸.c'],
  [r`ab\C-@cd\C-x\C-x`, '$ ab‸«cd»'],
  [r`ab\C-@cd\C-x\C-x\C-f`, '$ abc‸d'],
  [r`0123456789abc\eOP`, '$ 012‸34567\n89abc', { ...onF1('previous-screen-line'), columns: 10 }],
  [r`0123456789abc\C-a\eOP`, '$ 01234567\n89‸abc', { ...onF1('next-screen-line'), columns: 10 }],
]);

screens('changing', {}, [
  [r`abc\d\C-a\C-d`, '$ ‸b'],
  [r`abc\C-t`, '$ acb‸'],
  [r`abcd\C-a\C-f\e2\C-t`, '$ bca‸d'],
  [r`one, two\et`, '$ two, one‸'],
  [r`one two three\eb\eb\et`, '$ two one‸ three'],
  [r`a "b c"\e\C-t`, '$ "b c" a‸'],
  [r`éa bC DE\C-a\eu\ec\el`, '$ ÉA Bc de‸'],
  [r`one two\e-\eu`, '$ one TWO‸'],
  [r`a   b\C-b\C-b\e\\`, '$ a‸b'],
  [r`a\C-v\C-ab\C-v\tc`, '$ a^Ab  c‸'],
  [r`abcd\C-a\e[2~XY`, '$ XY‸cd'],
  [r`abcd\C-a\e[2~XY\d`, '$ X‸ cd'],
  [r`abc\eOP\C-a\eOP`, '$ ‸b', onF1('forward-backward-delete-char')],
  [r`ls\e#`, '$ #ls\n$ ‸'],
  [r`#ls\e1\e#`, '$ ls\n$ ‸'],
  [r`x\e[200~a\tb\rc\e[201~`, '$ x«a    b»\n«c»‸'],
  [r`a\e[99;9xb`, '$ ab‸', { inputrc: r`"\e[": skip-csi-sequence` }],
]);

screens('killing and yanking', {}, [
  [r`one two\eb\C-k\C-a\C-y`, '$ two‸one'],
  [r`a b/c d\C-w\C-w\C-y\C-y`, '$ a b/c db/c d‸'],
  [r`one two\C-a\ed\ed\C-y`, '$ one two‸'],
  [r`one\C-utwo\C-u\C-y\ey`, '$ one‸'],
  [r`one\C-utwo\C-u\C-y\ey\ey`, '$ two‸'],
  [r`a-b\e\d`, '$ a-‸'],
  [r`abcd\C-b\C-x\d`, '$ ‸d'],
  [r`abcd\e2\d\C-a\C-y`, '$ cd‸ab'],
  [r`a /b/c/\eOP`, '$ a /b/‸', onF1('unix-filename-rubout')],
  [r`abc\C-b\eOPx\C-y`, '$ xabc‸', onF1('kill-whole-line')],
  [r`a\C-@bc\eOP\C-a\C-y`, '$ bc‸a', onF1('kill-region')],
  [r`a\C-@bc\eOP\C-y`, '$ abcbc‸', onF1('copy-region-as-kill')],
  [r`one two\eOP\C-a\C-y`, '$ two‸one two', onF1('copy-backward-word')],
  [r`'a b' c\C-a\e\C-d`, '$ ‸ c'],
]);

screens('undo', {}, [
  [r`abc\C-_`, '$ ‸'],
  [r`one two\C-w\C-_`, '$ one two‸'],
  [r`ab\C-t\C-x\C-u`, '$ a‸b'],
  [r`abcdefghijklmnopqrstuvw\C-_`, '$ abcdefghijklmnopqrst‸'],
  [r`\C-px\C-ay\er`, '$ old‸', { history: ['old'] }],
]);

screens('numeric arguments', {}, [
  [r`\e12x`, '$ xxxxxxxxxxxx‸'],
  [r`a\e3`, '(arg: 3) a‸'],
  [r`abcd\e-2\C-f`, '$ ab‸cd'],
  [r`abcd\C-b\e-\C-k`, '$ ‸d'],
  [r`\eOP\eOPx`, `$ ${'x'.repeat(16)}‸`, onF1('universal-argument')],
  [r`\C-t3\C-t0`, '$ 000‸', { inputrc: 'C-t: universal-argument' }],
  [r`\e9999999x`, '$ x‸'],
  [r`\e3\C-gx`, '$ x‸'],
]);

screens('macros', {}, [
  [r`\C-x(ab\C-b\C-x)\C-xe`, '$ aa‸bb'],
  [r`\C-x(a\C-x)\e3\C-xe`, '$ aaaa‸'],
  [r`\C-x(a\C-a\C-x)\eOP`, r`$ a` + '\n' + r`a\C-a` + '\n$ ‸a', onF1('print-last-kbd-macro')],
  [r`one\C-xq`, '$ "one"‸', { inputrc: r`"\C-xq": "\eb\"\ef\""` }],
  ['jk jx', '$ ! jx‸', { inputrc: '"jk": "!"' }],
  ['aj', '$ aj‸', { inputrc: '"jk": "!"' }],
]);
