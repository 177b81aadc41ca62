// An error that comes from a pasted character says so.
import { scripts } from '../support/scripts.mjs';

const hint = (culprit, status) => ({ stderr: new RegExp(`${culprit} here: was it pasted`), status, differs: 'Bash gives no hint.' });

scripts('hints', [
  ['echo\u00a0a', hint('non-breaking space', 127)],
  ['cd “a”', hint('curly quote', 1)],
  ['\u001b[32mecho a', hint('colour code', 127)],
  ['[ a = a\u00a0]', hint('non-breaking space', 2)],
  ['echo "a”', hint('curly quote', 2)],
  ['if :;\u00a0then :; fi', hint('non-breaking space', 2)],
  ["echo '“a”'; fi # ’", { stderr: /^(?![^]*pasted)[^]*syntax error/, status: 2 }],
]);
