import { historyWords } from '../history/words.ts';
import type { Session } from '../session.ts';
import { type Command, type CommandTable, distinct, reversed } from './command.ts';

/** The point that history-preserve-point keeps; Infinity for the end of the line. */
class KeptPoint {
  constructor(readonly point: number) {}
}

class YankedWord {
  constructor(readonly word: number, readonly linesBack: number, readonly direction: number, readonly length: number) {}
}

/** Goes to the entry nearest to `index`, with the cursor as near to `point` as it can be. */
export function moveInHistory(session: Session, index: number, point: number): void {
  const { cursor } = session;
  const target = Math.max(0, Math.min(cursor.end, index));
  if (target === cursor.index) return session.ring();
  cursor.moveTo(target);
  const { buffer } = cursor;
  buffer.point = cursor.entry && point < buffer.length ? session.characters.startOf(buffer.text, point) : buffer.length;
  buffer.mark = 0;
}

function visit(session: Session, index: number): void {
  const { buffer, previousTrail } = session;
  const kept = previousTrail instanceof KeptPoint ? previousTrail : new KeptPoint(buffer.point < buffer.length ? buffer.point : Infinity);
  session.trail = kept;
  moveInHistory(session, index, session.configuration.flags['history-preserve-point'] ? kept.point : session.inViCommandMode ? 0 : Infinity);
}

const nextHistory: Command = (session, { count }) => visit(session, session.cursor.index + count);

const fetchHistory: Command = (session, { count, explicit }) => {
  const index = !explicit ? 0 : count < 0 ? session.cursor.end + count : count - session.editor.history.base;
  if (index < 0 || index >= session.cursor.end) session.ring();
  else visit(session, index);
};

const operateAndGetNext: Command = (session, { count, explicit }) => {
  const { history } = session.editor;
  const index = explicit ? count - history.base : session.cursor.index + 1;
  const entry = history.entries[index];
  // Recording the line may push out old entries, so the next one is known by identity. After the newest comes the line itself.
  const isAfterNewest = index === history.entries.length;
  session.editor.findNextEntry = () => (isAfterNewest ? history.entries.length - 1 : history.entries.indexOf(entry));
  session.accept();
};

/** Inserts a word of an earlier line, -1 being the last, and returns its length. */
function insertWord(session: Session, word: number, linesBack: number, prefix = ''): number {
  const index = session.cursor.index - linesBack;
  const text = index < 0 ? undefined : historyWords(session.cursor.textAt(index)).at(word)?.text;
  if (text === undefined) {
    session.ring();
    return 0;
  }
  if (prefix !== '') session.buffer.point = session.move(1);
  session.buffer.mark = session.buffer.point;
  session.buffer.insert(prefix + text);
  return text.length;
}

/** As an argument, -1 is the word before the last. */
const wordNumber = (count: number): number => (count < 0 ? count - 1 : count);

const yankLastArg: Command = (session, { count, explicit }) => {
  const { buffer, previousTrail: last } = session;
  let [word, linesBack, direction] = [explicit ? wordNumber(count) : -1, 1, 1];
  if (last instanceof YankedWord) {
    buffer.remove(buffer.point - last.length, buffer.point);
    direction = count < 0 ? -last.direction : last.direction;
    [word, linesBack] = [last.word, Math.max(1, last.linesBack + direction)];
  }
  session.trail = new YankedWord(word, linesBack, direction, insertWord(session, word, linesBack));
};

export const HISTORY: CommandTable = {
  'accept-line': (session) => session.accept(),
  'next-history': nextHistory,
  'previous-history': reversed(nextHistory),
  'beginning-of-history': (session) => visit(session, 0),
  'end-of-history': (session) => visit(session, Infinity),
  'fetch-history': fetchHistory,
  'vi-fetch-history': distinct(fetchHistory),
  'operate-and-get-next': operateAndGetNext,
  'yank-nth-arg': (session, { count }) => void insertWord(session, wordNumber(count), 1),
  'yank-last-arg': yankLastArg,
  'insert-last-argument': yankLastArg,
  'vi-yank-arg': (session, { count, explicit }) => {
    if (insertWord(session, explicit ? count - 1 : -1, 1, ' ') > 0) session.inViCommandMode = false;
  },
};
