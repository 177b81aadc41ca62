import type { ByteString } from '../../core/bytes.ts';
import { isBlank } from '../characters.ts';
import { ESCAPE } from '../config/key-notation.ts';
import type { Keystroke } from '../keyboard.ts';
import type { Session } from '../session.ts';
import { readArgument } from './arguments.ts';
import { repeated, type } from './changing.ts';
import { Abort, type Call, type Command, type CommandTable, statePer } from './command.ts';
import { copy, kill } from './killing.ts';
import { INCLUSIVE, repeatStep, sameWordAs, toWordEnd, VI_MOVING } from './vi-moving.ts';
import { skipForward } from './words.ts';

/** What `.` repeats. */
interface Change {
  command: Command;
  call: Call;
  /** The keys that the command read for itself, such as an operator's motion. */
  keys: ByteString;
  inserted: ByteString;
}

/** The latest stay in insert mode. */
interface Insertion {
  start: number;
  /** The line as it was, for erasing after `R` to bring back. */
  original: ByteString;
  times: number;
  /** The command that began it, if any. */
  change?: Change;
  /** Whether this line has been in command mode yet. */
  hasEnded: boolean;
}

const memory = statePer((): { change?: Change } => ({}));
const insertion = statePer((): Insertion => ({ start: 0, original: '', times: 1, hasEnded: false }));

const PLAIN_INSERT: Call = { count: 1, explicit: false, keys: 'i', key: 'i' };

const MOTIONS = [
  'backward-char', 'forward-char', 'backward-word', 'forward-word', 'beginning-of-line', 'end-of-line',
  ...Object.keys(VI_MOVING).filter((name) => name !== 'vi-set-mark' && name !== 'vi-unix-word-rubout'),
];

const repeatable = (command: Command): Command => async (session, call) => {
  const keys = await session.keyboard.transcribe(() => command(session, call));
  insertion(session).change = memory(session.editor).change = { command, call, keys, inserted: '' };
};

function startInserting(session: Session, at: number, times = 1): void {
  session.buffer.point = at;
  session.inViCommandMode = false;
  Object.assign(insertion(session), { start: at, original: session.buffer.text, times });
}

function enterCommandMode(session: Session): void {
  const { buffer } = session;
  const current = insertion(session);
  const inserted = buffer.text.slice(current.start, buffer.point);
  if (current.change) current.change.inserted = inserted;
  else if (inserted !== '') memory(session.editor).change = { command: insert, call: PLAIN_INSERT, keys: '', inserted };
  // What was typed before the first Escape is the line that `u` and `U` go back to.
  if (!current.hasEnded && !session.cursor.entry) buffer.forgetChanges();
  buffer.insert(repeated(inserted, current.times - 1));
  Object.assign(current, { change: undefined, times: 1, hasEnded: true });
  if (!session.isVi) session.configuration.setVariable('editing-mode', 'vi');
  session.inViCommandMode = true;
  session.overwriting = false;
  buffer.point = session.move(-1);
}

const insert: Command = (session, { count }) => startInserting(session, session.buffer.point, count);

const redo: Command = async (session, { count, explicit }) => {
  const { change } = memory(session.editor);
  if (!change) throw new Abort();
  if (explicit) change.call = { ...change.call, count, explicit };
  session.keyboard.play(change.keys);
  await change.command(session, change.call);
  if (session.inViCommandMode) return;
  for (const character of session.characters.split(change.inserted)) type(session, character, 1);
  insertion(session).change = change;
  enterCommandMode(session);
};

/** `cw` leaves the blanks after the last word alone. */
function moveOverWordsToChange(session: Session, count: number, big: boolean): void {
  const { buffer } = session;
  buffer.point = session.move(-1, skipForward(session, buffer.point, sameWordAs(session, buffer.point, big)));
  repeatStep(session, toWordEnd, count - 1, big);
  session.trail = INCLUSIVE;
}

/** Reads the motion after an operator, and returns the text it covers. `D` goes to the end of the line, and `dd` takes all of it. */
async function readRange(session: Session, { key, count }: Call, changes: boolean): Promise<[number, number]> {
  const { buffer } = session;
  const origin = buffer.point;
  if (/[A-Z]/.test(key)) return [origin, buffer.length];
  let motion: Keystroke = await session.readKeystroke();
  let argument = { count: 1, explicit: false };
  if (session.invokes(motion, 'vi-arg-digit')) [motion, argument] = await readArgument(session, motion.keys);
  if (motion.keys === key) return [0, buffer.length];
  if (!session.invokes(motion, ...MOTIONS)) throw new Abort();
  argument.count *= count;
  const changesWords = changes && session.invokes(motion, 'vi-next-word') && origin < buffer.length && !isBlank(buffer.text[origin]);
  if (changesWords) moveOverWordsToChange(session, argument.count, motion.keys === 'W');
  else await session.execute(motion, argument);
  const [start, end] = [Math.min(origin, buffer.point), Math.max(origin, buffer.point)];
  return [start, session.trail === INCLUSIVE ? session.move(1, end) : end];
}

function change(session: Session, start: number, end: number): void {
  kill(session, start, end);
  startInserting(session, start);
}

const deleteCharacters = (direction: number): Command => (session, { count }) => {
  const target = session.move(count * direction);
  if (target === session.buffer.point) throw new Abort();
  kill(session, session.buffer.point, target);
};

const changeChar: Command = async (session, { count }) => {
  const { buffer, characters } = session;
  const character = await session.readCharacter();
  if (character === ESCAPE) throw new Abort();
  const end = session.move(count);
  buffer.replace(buffer.point, end, repeated(character, characters.split(buffer.text.slice(buffer.point, end)).length));
  buffer.point = session.move(-1);
};

const changeCase: Command = (session, { count }) => {
  const { buffer, characters } = session;
  const end = session.move(count);
  buffer.replace(buffer.point, end, characters.split(buffer.text.slice(buffer.point, end)).map((character) => {
    const upper = characters.changeCase(character, 'upper');
    return upper === character ? characters.changeCase(character, 'lower') : upper;
  }).join(''));
};

const put: Command = (session, { key, count }) => {
  const text = session.editor.killRing.top;
  if (text === undefined) throw new Abort();
  if (key !== 'P') session.buffer.point = session.move(1);
  session.buffer.insert(repeated(text, count));
  session.buffer.point = session.move(-1);
};

/** Erasing after `R` brings back what was typed over. */
function restoreOverstruck(session: Session): void {
  const { buffer, characters } = session;
  const { start, original } = insertion(session);
  if (buffer.point <= start) return session.ring();
  const previous = session.move(-1);
  const typedBefore = characters.split(buffer.text.slice(start, previous)).length;
  buffer.replace(previous, buffer.point, characters.split(original.slice(start))[typedBefore] ?? '');
  buffer.point = previous;
}

export const VI_CHANGING: CommandTable = {
  'vi-movement-mode': enterCommandMode,
  'vi-insertion-mode': repeatable(insert),
  'vi-insert-beg': repeatable((session, { count }) => startInserting(session, 0, count)),
  'vi-append-mode': repeatable((session, { count }) => startInserting(session, session.move(1), count)),
  'vi-append-eol': repeatable((session, { count }) => startInserting(session, session.buffer.length, count)),
  'vi-replace': repeatable((session) => {
    startInserting(session, session.buffer.point);
    session.overwriting = true;
  }),
  'vi-overstrike': async (session, { key, count }) => {
    const character = await session.keyboard.completeCharacter(key, session.characters);
    session.buffer.replace(session.buffer.point, session.move(count), repeated(character, count));
  },
  'vi-overstrike-delete': restoreOverstruck,
  'vi-delete': repeatable(deleteCharacters(1)),
  'vi-rubout': repeatable(deleteCharacters(-1)),
  'vi-delete-to': repeatable(async (session, call) => kill(session, ...await readRange(session, call, false))),
  'vi-change-to': repeatable(async (session, call) => change(session, ...await readRange(session, call, true))),
  'vi-yank-to': async (session, call) => {
    const { point } = session.buffer;
    copy(session, ...await readRange(session, call, false));
    session.buffer.point = point;
  },
  'vi-subst': repeatable((session, { key, count }) => (
    key === 'S' ? change(session, 0, session.buffer.length) : change(session, session.buffer.point, session.move(count))
  )),
  'vi-change-char': repeatable(changeChar),
  'vi-change-case': repeatable(changeCase),
  'vi-put': repeatable(put),
  'vi-redo': redo,
  'vi-eof-maybe': (session) => session.accept(),
};
