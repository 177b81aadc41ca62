import type { ByteString } from '../../core/bytes.ts';
import { isBlank } from '../characters.ts';
import type { Session } from '../session.ts';
import { BRACKETS, matchingBracket } from './changing.ts';
import { Abort, type Command, type CommandTable, distinct, statePer, withKey } from './command.ts';
import { kill } from './killing.ts';
import { findCharacter } from './moving.ts';
import { type CharacterTest, skipBackward, skipForward } from './words.ts';

/** Left by a motion whose target belongs to the text that an operator works on: `de` takes it, `dw` does not. */
export const INCLUSIVE = {};

const lastFind = statePer(() => ({ key: '', character: '' }));
const marks = statePer(() => new Map<ByteString, number>());

/** The test for characters of the same word as the one at `at`. Only blanks end a `big` word. */
export function sameWordAs(session: Session, at: number, big: boolean): CharacterTest {
  const { characters, buffer } = session;
  const classify = (character: ByteString): string => {
    if (isBlank(character)) return 'blank';
    return big || character === '_' || characters.isAlphanumeric(character) ? 'word' : 'punctuation';
  };
  const kind = classify(characters.at(buffer.text, at));
  return (character) => classify(character) === kind;
}

type Step = (session: Session, at: number, big: boolean) => number;

const toNextWord: Step = (session, at, big) => skipForward(session, skipForward(session, at, sameWordAs(session, at, big)), isBlank);

const toPreviousWord: Step = (session, at, big) => {
  const end = skipBackward(session, at, isBlank);
  return skipBackward(session, end, sameWordAs(session, session.move(-1, end), big));
};

export const toWordEnd: Step = (session, at, big) => {
  const inside = skipForward(session, session.move(1, at), isBlank);
  return session.move(-1, skipForward(session, inside, sameWordAs(session, inside, big)));
};

export function repeatStep(session: Session, step: Step, count: number, big: boolean): void {
  const { buffer } = session;
  for (let left = count, previous = -1; left > 0 && buffer.point !== previous; left--) {
    previous = buffer.point;
    buffer.point = step(session, previous, big);
  }
}

/** An upper-case key means big words. */
const wordMotion = (step: Step): Command => (session, { key, count }) => {
  repeatStep(session, step, count, /[A-Z]/.test(key));
  if (step === toWordEnd) session.trail = INCLUSIVE;
};

const charSearch: Command = async (session, { key, count }) => {
  const { buffer } = session;
  const last = lastFind(session.editor);
  if (key !== ';' && key !== ',') Object.assign(last, { key, character: await session.readCharacter() });
  const direction = (/[ft]/.test(last.key) ? 1 : -1) * (key === ',' ? -1 : 1);
  const found = last.key === '' ? undefined : findCharacter(buffer.text, last.character, buffer.point, count * direction);
  if (found === undefined) throw new Abort();
  buffer.point = /t/i.test(last.key) ? session.move(-direction, found) : found;
  if (direction > 0) session.trail = INCLUSIVE;
};

const firstPrint: Command = (session) => {
  session.buffer.point = skipForward(session, 0, isBlank);
};

async function readMarkName(session: Session): Promise<ByteString> {
  const name = await session.readCharacter();
  if (!/^[a-z`]$/.test(name)) throw new Abort();
  return name;
}

const [nextWord, previousWord, wordEnd] = [toNextWord, toPreviousWord, toWordEnd].map(wordMotion);

/** The commands for one size of word each have a long name and a short one. */
const SIZED_WORD_MOTIONS = ([['forward', nextWord], ['backward', previousWord], ['end', wordEnd]] as const).flatMap(([name, motion]) => {
  const [small, big] = [withKey(motion, 'w'), withKey(motion, 'W')];
  return [[`vi-${name}-word`, small], [`vi-${name[0]}word`, small], [`vi-${name}-bigword`, big], [`vi-${name[0]}Word`, big]];
});

export const VI_MOVING: CommandTable = {
  ...Object.fromEntries(SIZED_WORD_MOTIONS),
  'vi-next-word': nextWord,
  'vi-prev-word': previousWord,
  'vi-end-word': wordEnd,
  'vi-char-search': charSearch,
  'vi-first-print': firstPrint,
  'vi-back-to-indent': distinct(firstPrint),
  'vi-column': (session, { count }) => {
    session.buffer.point = session.move(count - 1, 0);
  },
  'vi-match': (session) => {
    const { buffer } = session;
    const bracket = skipForward(session, buffer.point, (character) => !BRACKETS.includes(character));
    const partner = matchingBracket(buffer.text, bracket);
    if (partner === undefined) throw new Abort();
    buffer.point = partner;
    session.trail = INCLUSIVE;
  },
  'vi-set-mark': async (session) => {
    marks(session).set(await readMarkName(session), session.buffer.point);
  },
  'vi-goto-mark': async (session) => {
    const name = await readMarkName(session);
    const position = name === '`' ? session.buffer.mark : marks(session).get(name);
    if (position === undefined) throw new Abort();
    session.buffer.point = Math.min(position, session.buffer.length);
  },
  'vi-unix-word-rubout': (session, { count }) => {
    const { point } = session.buffer;
    if (point === 0) return session.ring();
    repeatStep(session, toPreviousWord, count, false);
    kill(session, point, session.buffer.point);
  },
};
