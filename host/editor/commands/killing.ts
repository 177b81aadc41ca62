import type { Session } from '../session.ts';
import { Abort, type Command, type CommandTable, reversed } from './command.ts';
import { alphanumericWords, blankSeparatedWords, pathComponents, shellWords, type WordMotion } from './words.ts';

const KILLED = {};
const YANKED = {};

/** Saves the text between two positions. `to` before `from` means a kill that went backward. */
export function copy(session: Session, from: number, to: number): void {
  const joins = session.previousTrail === KILLED && !session.isVi;
  if (from !== to || joins) session.trail = KILLED;
  if (from === to) return;
  const text = session.buffer.text.slice(Math.min(from, to), Math.max(from, to));
  session.editor.killRing.add(text, !joins ? undefined : to < from ? 'before' : 'after');
}

export function kill(session: Session, from: number, to: number): void {
  copy(session, from, to);
  session.buffer.remove(from, to);
  if (!session.isVi) session.buffer.mark = session.buffer.point;
}

function killTo(session: Session, target: number): void {
  const { point } = session.buffer;
  if (point === 0 && target === 0) session.ring();
  kill(session, point, target);
}

const killLine: Command = (session, { count }) => killTo(session, count < 0 ? 0 : session.buffer.length);

const killWords = (motion: WordMotion): Command => (session, { count }) => killTo(session, motion(session, session.buffer.point, count));

const rubOut = (motion: WordMotion): Command => (session, { count }) => (
  killTo(session, motion(session, session.buffer.point, -Math.max(1, count)))
);

const copyForwardWord: Command = (session, { count }) => {
  const far = alphanumericWords(session, session.buffer.point, count);
  copy(session, alphanumericWords(session, far, -count), far);
};

function yank(session: Session): void {
  const text = session.editor.killRing.top;
  if (text === undefined) throw new Abort();
  session.buffer.mark = session.buffer.point;
  session.buffer.insert(text);
  session.trail = YANKED;
}

/** Swaps the text that was just yanked, which ends at `end`, for the kill before it. */
function yankPop(session: Session, end: number): void {
  const { buffer, editor: { killRing } } = session;
  if (killRing.top === undefined || !buffer.text.endsWith(killRing.top, end)) throw new Abort();
  buffer.remove(end - killRing.top.length, end);
  killRing.rotate();
  yank(session);
}

export const KILLING: CommandTable = {
  'kill-line': killLine,
  'backward-kill-line': reversed(killLine),
  'unix-line-discard': (session) => killTo(session, 0),
  'kill-whole-line': (session) => kill(session, 0, session.buffer.length),
  'kill-word': killWords(alphanumericWords),
  'backward-kill-word': reversed(killWords(alphanumericWords)),
  'shell-kill-word': killWords(shellWords),
  'shell-backward-kill-word': reversed(killWords(shellWords)),
  'unix-word-rubout': rubOut(blankSeparatedWords),
  'unix-filename-rubout': rubOut(pathComponents),
  'kill-region': (session) => kill(session, session.buffer.point, session.buffer.mark),
  'copy-region-as-kill': (session) => copy(session, session.buffer.point, session.buffer.mark),
  'copy-forward-word': copyForwardWord,
  'copy-backward-word': reversed(copyForwardWord),
  'yank': yank,
  'yank-pop': (session) => {
    if (session.previousTrail !== YANKED) throw new Abort();
    yankPop(session, session.buffer.point);
  },
  'vi-yank-pop': (session) => {
    yankPop(session, session.move(session.inViCommandMode ? 1 : 0));
    if (session.inViCommandMode) session.buffer.point = session.move(-1);
  },
};
