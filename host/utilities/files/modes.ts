// Modes as people write them, for chmod, mkdir, mkfifo and `find -perm`.
import type { ByteString } from '../../core/bytes.ts';

type ModeChange = (mode: number, isDirectory: boolean, umask: number) => number;

const CLAUSE = /^(?:[ugoa]*(?:[-+=](?:[ugo]|[rwxXst]*))+|[-+=]0*[0-7]{1,4})$/;
const BITS: Record<string, number> = { u: 0o4700, g: 0o2070, o: 0o1007, a: 0o7777, r: 0o444, w: 0o222, x: 0o111, X: 0, s: 0o6000, t: 0o1000 };
const SET_IDS = 0o6000;

const bitsOf = (letters: string): number => [...letters].reduce((bits, letter) => bits | BITS[letter], 0);

/** Undefined if `text` is neither octal nor like `u+x,go=r`. A directory keeps its set-ID bits unless they are named. */
export function parseMode(text: ByteString): ModeChange | undefined {
  if (/^0*[0-7]{1,4}$/.test(text)) return (mode, isDirectory) => parseInt(text, 8) | (isDirectory && text.length < 5 ? mode & SET_IDS : 0);
  const clauses = text.split(',');
  if (!clauses.every((clause) => CLAUSE.test(clause))) return undefined;
  return (mode, isDirectory, umask) => {
    for (const clause of clauses) {
      const who = bitsOf(/^[ugoa]*/.exec(clause)![0]);
      for (const [, operator, what] of clause.matchAll(/([-+=])(\w*)/g)) {
        const isOctal = /\d/.test(what);
        let bits = isOctal ? parseInt(what, 8) : /[ugo]/.test(what) ? ((mode >> (3 * 'ogu'.indexOf(what))) & 7) * 0o111 : bitsOf(what);
        if (what.includes('X') && (isDirectory || mode & 0o111)) bits |= 0o111;
        if (!isOctal) bits &= who || ~umask;
        if (operator === '=') mode &= ~(who || BITS.a) | (isDirectory && !isOctal ? SET_IDS : 0);
        mode = operator === '-' ? mode & ~bits : mode | bits;
      }
    }
    return mode;
  };
}
