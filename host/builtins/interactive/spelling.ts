// The corrections of `cdspell` and `dirspell`.
import type { ByteString } from '../../core/bytes.ts';
import { namesIn } from '../files.ts';
import type { ShellAccess } from '../shell.ts';

enum Slip { None, Transposed, OneCharacter, Worse }

function slipBetween(typed: ByteString, name: ByteString): Slip {
  if (typed === name) return Slip.None;
  let at = 0;
  while (typed[at] === name[at]) at++;
  const agree = (inTyped: number, inName: number): boolean => typed.slice(at + inTyped) === name.slice(at + inName);
  if (typed[at] === name[at + 1] && typed[at + 1] === name[at] && agree(2, 2)) return Slip.Transposed;
  return agree(1, 1) || agree(1, 0) || agree(0, 1) ? Slip.OneCharacter : Slip.Worse;
}

/** Replaces each component by the nearest name that exists. Undefined if one has no name near it. */
export function correctSpelling(shell: ShellAccess, path: ByteString): ByteString | undefined {
  let corrected = '';
  for (const [typed] of path.matchAll(/\/+|[^/]+/g)) {
    let best = { name: typed, slip: /^(\/+|\.\.?)$/.test(typed) ? Slip.None : Slip.Worse };
    for (const name of best.slip === Slip.None ? [] : namesIn(shell, corrected || '.') ?? []) {
      const slip = slipBetween(typed, name);
      if (slip < best.slip) best = { name, slip };
    }
    if (best.slip === Slip.Worse) return undefined;
    corrected += best.name;
  }
  return corrected;
}
