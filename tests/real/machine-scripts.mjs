// The shell scripts that are installed on this machine, and the pieces that they are made of.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

function startsAsScript(file) {
  const start = Buffer.alloc(80);
  const descriptor = fs.openSync(file);
  fs.readSync(descriptor, start);
  fs.closeSync(descriptor);
  return /^#! ?\S*\/(env +)?(ba|da)?sh\s/.test(start.toString('latin1'));
}

export function findScripts() {
  const { stdout } = spawnSync('find', ['/usr', '-type', 'f', '-readable', '-size', '-4096k', '-print0'], { maxBuffer: Infinity });
  const files = stdout.toString().split('\0').filter((file) => fs.existsSync(file));
  return files.filter((file) => /\.(ba)?sh$|\/bash-completion\/(completions\/|bash_completion$)/.test(file) || startsAsScript(file));
}

const CLOSERS = { '"': '"', '`': '`', '(': ')', '{': '}' };

/** The end of the escape, quotation or substitution at `at`, or of the one character there. */
function endOfPiece(text, at, inQuotes) {
  if (text[at] === '\\') return at + 2;
  if (text[at] === "'" && !inQuotes) return text.indexOf("'", at + 1) + 1 || text.length;
  const open = text[at] === '$' && '({'.includes(text[at + 1]) ? at + 1 : at;
  const closer = CLOSERS[text[open]];
  if (!closer || (open === at && (closer === '}' || (closer === ')' && inQuotes)))) return at + 1;
  let end = open + 1;
  while (end < text.length && text[end] !== closer) end = endOfPiece(text, end, closer === '"');
  return end + 1;
}

/** Near enough: a piece that is cut out wrongly is still text on which two shells must agree. */
export function wordsOf(script) {
  const text = script.replace(/^\s*#.*/gm, '').replace(/<<-?\s*['"\\]?(\w+)[^]*?^\t*\1$/gm, '');
  const words = [];
  for (let start = 0, end = 0; start < text.length; start = ++end) {
    const endsWord = () => /[\s;&|<>)]/.test(text[end]) || (text[end] === '(' && !/[=@!?*+]/.test(text[end - 1]));
    while (end < text.length && !endsWord()) end = endOfPiece(text, end, false);
    if (end > start) words.push(text.slice(start, end));
  }
  return words;
}

/** `[[ ... ]]` and `(( ... ))` */
export function testsOf(script) {
  return script.match(/\[\[ .*? \]\]|(?<=\s)\(\(.*?\)\)(?=[\s;])/g) ?? [];
}
