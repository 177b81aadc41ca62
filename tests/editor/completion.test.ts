import { screens } from './support/screens.ts';

const r = String.raw;
const files = ['alpha', 'alps', 'beta*', 'dir/', 'dir/inner', 'link -> dir', 'my file', 'my folder/', "it's", 'Upper_case', 'x$y&z', '.hidden'];
const set = (...settings: string[]) => ({ inputrc: settings.map((setting) => `set ${setting}`).join('\n') });

screens('completing', { files }, [
  [r`x b\t`, '$ x beta ‸'],
  [r`x a\t`, '$ x alp‸'],
  [r`x q\t\t`, '$ x q‸'],
  [r`x d\t\t`, '$ x dir/inner ‸'],
  [r`x d\t`, '$ x dir‸', set('mark-directories off')],
  [r`x l\t`, '$ x link‸'],
  [r`x l\t\t`, '$ x link/‸'],
  [r`x l\t`, '$ x link/‸', set('mark-symlinked-directories on')],
  [r`x ~/b\t`, '$ x ~/beta ‸'],
  [r`x $HOME/b\t`, '$ x $HOME/beta ‸'],
  [r`x --a=b\t`, '$ x --a=beta ‸'],
  [r`x b y\C-b\C-b\t`, '$ x beta‸ y'],
  [r`x bet\C-b\t`, '$ x beta‸t'],
  [r`x bet\C-b\t`, '$ x beta ‸', set('skip-completed-text on')],
  [r`x up\t`, '$ x Upper_case ‸', set('completion-ignore-case on')],
  [r`x upper-\t`, '$ x Upper_case ‸', set('completion-ignore-case on', 'completion-map-case on')],
  [r`x b\t`, '$ x b   ‸', set('disable-completion on')],
  [r`b\e/`, '$ beta ‸'],
  [r`x al\e*`, '$ x alpha alps ‸'],
  [r`x al\e{`, '$ x alp{ha,s} ‸'],
  [r`x a*\C-x*`, '$ x alpha alps ‸'],
  [r`x b?t\eg`, '$ x beta ‸'],
]);

screens('quoting', { files }, [
  [r`x m\t`, r`$ x my\ f‸`],
  [r`x my\\ fi\t`, r`$ x my\ file ‸`],
  [r`x "m\t`, '$ x "my f‸'],
  [r`x "my fi\t`, '$ x "my file" ‸'],
  [r`x 'my fo\t`, "$ x 'my folder'/‸"],
  [r`x "b"\C-b\t`, '$ x "beta‸"'],
  [r`x "d\t`, '$ x "dir/‸'],
  [r`x "d\t\t`, '$ x "dir/inner" ‸'],
  [r`x i\t`, r`$ x it\'s ‸`],
  [r`x 'i\t`, r`$ x 'it'\''s' ‸`],
  [r`x x\t`, r`$ x x\$y\&z ‸`],
  [r`x "x\t`, r`$ x "x\$y&z" ‸`],
  [r`x m\e*`, r`$ x my\ file my\ folder ‸`],
]);

screens('menus', { files, inputrc: 'TAB: menu-complete\n"\\e[Z": menu-complete-backward' }, [
  [r`x a\t`, '$ x alpha ‸'],
  [r`x a\t\t`, '$ x alps ‸'],
  [r`x a\t\t\t`, '$ x alp‸'],
  [r`x a\t\t\t\t`, '$ x alpha ‸'],
  [r`x a\e[Z`, '$ x alps ‸'],
  [r`x m\t\t`, r`$ x my\ folder/‸`],
  [r`x d\t\t`, '$ x dir/inner ‸'],
  [r`x a\t\t\t`, '$ x a‸', { inputrc: 'TAB: old-menu-complete' }],
  [r`x a\t`, '$ x alp‸', set('menu-complete-display-prefix on')],
]);

const numbered = Array.from({ length: 12 }, (_, index) => `file-number-${index + 10}`);

screens('listing', { files }, [
  [r`x a\t\t`, '$ x alp‸'],
  [r`x a\t\t\t`, '$ x alp\nalpha  alps\n$ x alp‸'],
  [r`x a\t`, '$ x a\nalpha  alps\n$ x alp‸', set('show-all-if-ambiguous on')],
  [r`x a\t\t`, '$ x alp\nalpha  alps\n$ x alp‸', set('show-all-if-unmodified on')],
  [r`x dir/\e?`, '$ x dir/\ninner\n$ x dir/‸'],
  [r`x \e?`, "$ x\n.hidden     beta        my file\nUpper_case  dir/        my folder/\nalpha       it's        x$y&z\nalps        link/\n$ x ‸"],
  [r`x \e?`, '$ x\na* b/ c@ d\n$ x ‸', { ...set('visible-stats on', 'match-hidden-files off'), files: ['a*', 'b/', 'c -> b', 'd', '.e'] }],
  [r`x \e?`, '$ x\na  b\nc\n$ x ‸', { ...set('print-completions-horizontally on', 'completion-display-width 7'), files: ['a', 'b', 'c'] }],
  [r`x f\e?`, '$ x f\n...0  ...1\n$ x f‸', { ...set('completion-prefix-display-length 2'), files: numbered.slice(0, 2) }],
  [r`x \e?`, '$ x\na^[[31m  b^Jc     日本\n$ x ‸', { files: ['a\x1b[31m', 'b\nc', '日本'] }],
  [r`x a*\C-xg`, '$ x a*\nalpha  alps\n$ x a*‸'],
  [r`x al\e?`, 'top\n$ x al\nalpha  alps\ntop\n$ x al‸', { prompt: 'top\n$ ' }],
]);

screens('long listings', { files: numbered, columns: 45, rows: 3 }, [
  [r`x \e?`, '$ x\nDisplay all 12 possibilities? (y or n)‸', set('completion-query-items 12')],
  [r`x \e?n`, '$ x\nDisplay all 12 possibilities? (y or n)\n$ x ‸', set('completion-query-items 12')],
  [r`x \e?`, '$ x\nfile-number-10  file-number-16\nfile-number-11  file-number-17\n--More--‸'],
  [r`x \e?\rq`, '$ x\nfile-number-10  file-number-16\nfile-number-11  file-number-17\nfile-number-12  file-number-18\n$ x ‸'],
]);
