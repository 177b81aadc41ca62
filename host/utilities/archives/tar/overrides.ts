// What --owner, --group, --mode and --mtime put in place of a file's own.
import type { ByteString } from '../../../core/bytes.ts';
import { outputOf } from '../../support/filters.ts';
import { Failure, type Process } from '../../support/process.ts';
import { attempt } from '../../support/streams.ts';
import { FATAL, unrecoverable } from './job.ts';

const MODE_CLAUSE = /^([ugoa]*)((?:[-+=](?:[ugo]|[rwxXst]*))+)$/;
const MODE_BITS: Record<string, number> = {
  u: 0o4700, g: 0o2070, o: 0o1007, a: 0o7777, r: 0o444, w: 0o222, x: 0o111, s: 0o6000, t: 0o1000,
};

/** In seconds. What starts with a slash or a dot names a file. */
export async function timeOf(process: Process, text: ByteString): Promise<number> {
  const ofFile = (): Promise<number> => process.files.patiently(() => process.files.status(text).modifiedMs / 1000);
  if (/^[./]/.test(text)) return attempt(`${text}: Cannot stat`, ofFile, FATAL);
  return Number(await outputOf(process, ['/usr/bin/date', '-d', text, '+%s']));
}

/** A name without a number keeps the file's own number, unless it is root. */
export function ownerOf(process: Process, given: ByteString | undefined, own: number): [name: ByteString, id: number] {
  const [, name, digits] = /^([^:]*?):?(?:(?<=^|:)\+?(\d+))?$/.exec(given ?? '') ?? [];
  if (name === undefined || Number(digits) >= 2 ** 32) throw new Failure(`${given}: Invalid owner or group ID`, FATAL);
  const id = digits ? Number(digits) : name === 'root' ? 0 : own;
  return [name || (id === 0 ? 'root' : process.surroundings.findUser(id)?.name ?? ''), id];
}

export function changedMode(changes: ByteString, mode: number, isDirectory: boolean, umask: number): number {
  if (/^0*[0-7]{1,4}$/.test(changes)) return parseInt(changes, 8);
  const bitsOf = (letters: string): number => [...letters].reduce((bits, letter) => bits | MODE_BITS[letter], 0);
  for (const clause of changes.split(',')) {
    const [, who, actions] = MODE_CLAUSE.exec(clause) ?? [];
    if (!actions) throw unrecoverable('Invalid mode given on option');
    for (const action of actions.split(/(?=[-+=])/)) {
      const copied = 'ogu'.indexOf(action[1]);
      const letters = action.slice(1).replaceAll('X', isDirectory || mode & 0o111 ? 'x' : '');
      const bits = (copied < 0 ? bitsOf(letters) : ((mode >> (3 * copied)) & 7) * 0o111) & (who ? bitsOf(who) : ~umask);
      if (action[0] === '=') mode &= ~bitsOf(who || 'a');
      mode = action[0] === '-' ? mode & ~bits : mode | bits;
    }
  }
  return mode;
}
