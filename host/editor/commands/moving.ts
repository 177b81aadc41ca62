import type { ByteString } from '../../core/bytes.ts';
import type { Session } from '../session.ts';
import { Abort, type Command, type CommandTable, reversed } from './command.ts';
import { alphanumericWords, shellWords, type WordMotion } from './words.ts';

const forwardChar: Command = (session, { count }) => {
  const target = session.move(count);
  if (target === session.buffer.point && count !== 0) session.ring();
  session.buffer.point = target;
};

const forwardByte: Command = ({ buffer }, { count }) => {
  buffer.point = Math.max(0, Math.min(buffer.length, buffer.point + count));
};

const forwardBy = (motion: WordMotion): Command => (session, { count }) => {
  session.buffer.point = motion(session, session.buffer.point, count);
};

const nextScreenLine: Command = (session, { count }) => {
  const { rows, cursor } = session.display.layOut(session.view);
  const row = cursor!.row + count;
  const cell = rows[row]?.[cursor!.column] ?? (row < rows.length - 1 ? rows[row]?.at(-1) : undefined);
  session.buffer.point = row < 0 ? 0 : cell?.offset ?? session.buffer.length;
};

/** Where the `count`th copy of a character is, counting from `from` but leaving out the one there. */
export function findCharacter(text: ByteString, character: ByteString, from: number, count: number): number | undefined {
  let at = from;
  for (let left = Math.abs(count); left > 0; left--) {
    at = count > 0 ? text.indexOf(character, at + 1) : at === 0 ? -1 : text.lastIndexOf(character, at - 1);
    if (at < 0) return undefined;
  }
  return at;
}

const characterSearch: Command = async (session, { count }) => {
  const { buffer } = session;
  const found = findCharacter(buffer.text, await session.readCharacter(), buffer.point, count);
  if (found === undefined) session.ring();
  else buffer.point = found;
};

function clear(session: Session, scrollbackToo: boolean): void {
  session.display.clearScreen(scrollbackToo);
  session.startPrompt();
}

const ARROWS = new Map([['A', 'previous-history'], ['B', 'next-history'], ['C', 'forward-char'], ['D', 'backward-char']]);

export const MOVING: CommandTable = {
  'beginning-of-line': ({ buffer }) => {
    buffer.point = 0;
  },
  'end-of-line': ({ buffer }) => {
    buffer.point = buffer.length;
  },
  'forward-char': forwardChar,
  'backward-char': reversed(forwardChar),
  'forward-byte': forwardByte,
  'backward-byte': reversed(forwardByte),
  'forward-word': forwardBy(alphanumericWords),
  'backward-word': reversed(forwardBy(alphanumericWords)),
  'shell-forward-word': forwardBy(shellWords),
  'shell-backward-word': reversed(forwardBy(shellWords)),
  'next-screen-line': nextScreenLine,
  'previous-screen-line': reversed(nextScreenLine),
  'character-search': characterSearch,
  'character-search-backward': reversed(characterSearch),
  'clear-display': (session) => clear(session, true),
  'clear-screen': (session, { explicit }) => (explicit ? session.redraw() : clear(session, false)),
  'redraw-current-line': (session) => session.redraw(),
  'set-mark': ({ buffer }, { count, explicit }) => {
    if (explicit && (count < 0 || count > buffer.length)) throw new Abort();
    buffer.mark = explicit ? count : buffer.point;
  },
  'exchange-point-and-mark': (session) => {
    const { buffer } = session;
    [buffer.point, buffer.mark] = [buffer.mark, buffer.point];
    session.regionIsActive = true;
  },
  'arrow-key-prefix': async (session, call) => {
    const name = ARROWS.get((await session.readCharacter()).toUpperCase());
    if (name === undefined) throw new Abort();
    await session.configuration.commands.get(name)!(session, call);
  },
};
