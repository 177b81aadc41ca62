import type { ByteString } from '../../core/bytes.ts';
import { isBlank } from '../characters.ts';
import type { Session } from '../session.ts';
import { Abort, type Command, type CommandTable, distinct, reversed } from './command.ts';
import { kill } from './killing.ts';
import { alphanumericWords, shellWords, skipBackward, skipForward, type WordMotion } from './words.ts';

const TYPED = {};
/** Typing is undone in pieces of this many bytes. */
const UNDO_PIECE = 20;
const LONGEST_REPETITION = 1 << 24;
const BLINK_MS = 500;
const PASTE_END = '\x1b[201~';
export const BRACKETS = '([{)]}';

export function repeated(text: ByteString, count: number): ByteString {
  if (text.length * count > LONGEST_REPETITION) throw new Abort();
  return text.repeat(Math.max(0, count));
}

export function type(session: Session, character: ByteString, count: number): void {
  const { buffer } = session;
  if (!session.isVi && (session.previousTrail !== TYPED || buffer.openStepSize >= UNDO_PIECE)) buffer.closeStep();
  buffer.replace(buffer.point, session.overwriting ? session.move(Math.max(0, count)) : buffer.point, repeated(character, count));
  session.trail = TYPED;
}

/** The position of the partner of the bracket at `at`. */
export function matchingBracket(text: ByteString, at: number): number | undefined {
  const kind = BRACKETS.indexOf(text[at]);
  const partner = BRACKETS[(kind + 3) % 6];
  for (let depth = 0, index = at; index >= 0 && index < text.length; index += kind < 3 ? 1 : -1) {
    if (text[index] === text[at]) depth++;
    else if (text[index] === partner && --depth === 0) return index;
  }
  return undefined;
}

async function blink(session: Session): Promise<void> {
  const point = matchingBracket(session.buffer.text, session.buffer.point - 1);
  if (point === undefined) return;
  session.overlay = { point };
  session.refresh();
  await session.keyboard.peek(BLINK_MS);
  session.overlay = undefined;
}

const selfInsert: Command = async (session, { key, count, explicit }) => {
  type(session, await session.keyboard.completeCharacter(key, session.characters), count);
  if (session.configuration.flags['blink-matching-paren'] && !explicit && BRACKETS.indexOf(key) > 2) await blink(session);
};

const quotedInsert: Command = async (session, { count }) => {
  if (count >= 0) type(session, await session.readCharacter(), count);
  for (let left = -count; left > 0; left--) type(session, await session.readCharacter(), 1);
};

export async function readPaste({ keyboard }: Session): Promise<ByteString> {
  const bytes: ByteString[] = [];
  do bytes.push(await keyboard.read());
  while (bytes.at(-1) !== '~' || bytes.slice(-PASTE_END.length).join('') !== PASTE_END);
  return bytes.slice(0, -PASTE_END.length).join('').replaceAll('\r', '\n');
}

export const deleteChar: Command = (session, { count, explicit }) => {
  const { buffer } = session;
  const target = session.move(count);
  if (target === buffer.point) return session.ring();
  const blanks = count < 0 && session.overwriting && buffer.point < buffer.length ? ' '.repeat(-count) : '';
  if (explicit || Math.abs(count) > 1) kill(session, buffer.point, target);
  else buffer.remove(buffer.point, target);
  buffer.insert(blanks);
  buffer.point -= blanks.length;
};

const transposeChars: Command = (session, { count }) => {
  const { buffer } = session;
  const atEnd = buffer.point === buffer.length;
  const end = atEnd ? session.move(-1) : buffer.point;
  if (end === 0) return session.ring();
  if (count <= 0 && !atEnd) return;
  const dragged = buffer.remove(session.move(-1, end), end);
  buffer.point = session.move(atEnd ? 1 : count);
  buffer.insert(dragged);
};

const transposeWords = (motion: WordMotion): Command => (session, { count }) => {
  const { text, point } = session.buffer;
  const secondEnd = motion(session, point, count);
  const second = motion(session, secondEnd, -1);
  const first = motion(session, second, -count);
  const firstEnd = motion(session, first, 1);
  if (first === second || second < firstEnd) return session.ring();
  session.buffer.replace(first, secondEnd, text.slice(second, secondEnd) + text.slice(firstEnd, second) + text.slice(first, firstEnd));
};

const changeCase = (first: 'upper' | 'lower', rest: 'upper' | 'lower'): Command => (session, { count }) => {
  const { buffer, characters } = session;
  const far = alphanumericWords(session, buffer.point, count);
  const changed = characters.split(buffer.text.slice(Math.min(far, buffer.point), Math.max(far, buffer.point)))
    .map((character, index, all) => characters.changeCase(character, characters.isAlphanumeric(all[index - 1] ?? '') ? rest : first));
  buffer.replace(buffer.point, far, changed.join(''));
};

const undo: Command = (session, { count }) => {
  for (let left = count; left > 0; left--) if (!session.buffer.undo()) return session.ring();
};

export const CHANGING: CommandTable = {
  'self-insert': selfInsert,
  'quoted-insert': quotedInsert,
  'tab-insert': (session, { count }) => type(session, '\t', count),
  'bracketed-paste-begin': async (session) => {
    const text = await readPaste(session);
    session.buffer.mark = session.buffer.point;
    session.buffer.insert(text);
    session.regionIsActive = true;
  },
  'delete-char': deleteChar,
  'backward-delete-char': (session, call) => (
    (session.isVi && session.overwriting ? session.configuration.commands.get('vi-overstrike-delete')! : reversed(deleteChar))(session, call)
  ),
  'forward-backward-delete-char': (session, call) => (
    (session.buffer.point === session.buffer.length ? reversed(deleteChar) : deleteChar)(session, call)
  ),
  'delete-horizontal-space': (session) => {
    const { buffer } = session;
    buffer.remove(skipBackward(session, buffer.point, isBlank), skipForward(session, buffer.point, isBlank));
  },
  'transpose-chars': transposeChars,
  'transpose-words': transposeWords(alphanumericWords),
  'shell-transpose-words': transposeWords(shellWords),
  'upcase-word': changeCase('upper', 'upper'),
  'downcase-word': changeCase('lower', 'lower'),
  'capitalize-word': changeCase('upper', 'lower'),
  'overwrite-mode': (session, { count, explicit }) => {
    session.overwriting = explicit ? count > 0 : !session.overwriting;
  },
  'undo': undo,
  'vi-undo': distinct(undo),
  'revert-line': (session, call) => {
    if (!session.buffer.isModified) session.ring();
    while (session.buffer.isModified) undo(session, { ...call, count: 1 });
    if (session.isVi) session.buffer.point = 0;
  },
  'insert-comment': (session, { explicit }) => {
    const comment = session.configuration.texts['comment-begin'];
    if (explicit && session.buffer.text.startsWith(comment)) session.buffer.remove(0, comment.length);
    else session.buffer.replace(0, 0, comment);
    session.accept();
  },
};
