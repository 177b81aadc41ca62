import type { ByteString } from '../core/bytes.ts';
import { SUCCESS, type Call } from './support.ts';

const ALL = 0o777;
const BITS: Record<string, number> = { u: 0o700, g: 0o070, o: 0o007, a: ALL, r: 0o444, w: 0o222, x: 0o111 };

const bitsOf = (letters: string): number => [...letters].reduce((bits, letter) => bits | BITS[letter], 0);

function parseOctal(call: Call, text: ByteString): number {
  const mask = parseInt(text, 8);
  return /^[0-7]+$/.test(text) && mask <= 0o7777 ? mask & ALL : call.stop(`${text}: octal number out of range`);
}

/** The clauses, such as `u=rw,go-w`, speak of what the mask allows. */
function applyClauses(call: Call, text: ByteString, mask: number): number {
  let allowed = ~mask;
  for (let rest = text, end = ','; end === ',';) {
    const [clause, who, operator, permissions] = /^([ugoa]*)(.?)([rwx]*)/s.exec(rest)!;
    if (!/[-+=]/.test(operator)) call.stop(`\`${operator || '\0'}': invalid symbolic mode operator`);
    end = rest.charAt(clause.length);
    if (end !== ',' && end !== '') call.stop(`\`${end}': invalid symbolic mode character`);
    const affected = bitsOf(who || 'a');
    const bits = bitsOf(permissions) & affected;
    allowed = operator === '+' ? allowed | bits : operator === '-' ? allowed & ~bits : (allowed & ~affected) | bits;
    rest = rest.slice(clause.length + 1);
  }
  return ~allowed & ALL;
}

function spellSymbolically(mask: number): string {
  return [...'ugo'].map((who) => `${who}=${[...'rwx'].filter((permission) => ~mask & BITS[who] & BITS[permission]).join('')}`).join(',');
}

export function umask(call: Call): number {
  const { shell } = call;
  const options = call.options('Sp');
  const [mode] = options.operands;
  if (mode !== undefined) shell.umask = /^\d/.test(mode) ? parseOctal(call, mode) : applyClauses(call, mode, shell.umask);
  else if (options.has('p')) call.print(options.has('S') ? 'umask -S ' : 'umask ');
  if (options.has('S')) call.printLine(spellSymbolically(shell.umask));
  else if (mode === undefined) call.printLine(shell.umask.toString(8).padStart(4, '0'));
  return SUCCESS;
}
