// From the bytes that a terminal sends to the names of keys.
import { type ByteString, showControls } from '../../core/bytes.ts';
import type { Input } from '../../utilities/support/process.ts';

/** A character, `^X` with Ctrl, `M-x` with Alt, or a name such as `PageUp`. `Hangup` ends the input. */
export type Key = ByteString;

const ESCAPE = '\x1b';
const LONGEST_SEQUENCE = 16;
const NAMES: Record<ByteString, Key> = {
  '\r': 'Enter', '\n': 'Enter', '\x7f': 'Backspace', '\b': 'Backspace', [ESCAPE]: 'Escape',
};
/** By what follows `ESC [` or `ESC O`. */
const SEQUENCES: Record<ByteString, Key> = {
  A: 'Up', B: 'Down', C: 'Right', D: 'Left', H: 'Home', F: 'End',
  '1~': 'Home', '3~': 'Delete', '4~': 'End', '5~': 'PageUp', '6~': 'PageDown',
  '1;5C': '^Right', '1;5D': '^Left', '1;5H': '^Home', '1;5F': '^End',
};

function isUnfinished(bytes: ByteString): boolean {
  return /^(\x1b(O|\[[0-?]*)?|[\xc2-\xdf]|[\xe0-\xef].?|[\xf0-\xf4].{0,2})$/s.test(bytes);
}

function nameOf(bytes: ByteString): Key {
  if (Object.hasOwn(NAMES, bytes)) return NAMES[bytes];
  if (!bytes.startsWith(ESCAPE)) return showControls(bytes);
  return bytes.length === 2 ? `M-${bytes[1].toLowerCase()}` : SEQUENCES[bytes.slice(2)] ?? 'Unknown';
}

/** It takes a byte at a time, so that what is typed ahead for the shell stays there. */
export async function readKey(input: Input, hasMore: () => boolean): Promise<Key> {
  let bytes = '';
  do {
    const byte = await input.read(1);
    if (!byte) return 'Hangup';
    bytes += String.fromCharCode(byte[0]);
  } while (isUnfinished(bytes) && bytes.length < LONGEST_SEQUENCE && hasMore());
  return nameOf(bytes);
}
