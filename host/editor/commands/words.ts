// The kinds of word that commands move over. Each function gives the position one word away.
import type { ByteString } from '../../core/bytes.ts';
import { isBlank } from '../characters.ts';
import type { Session } from '../session.ts';

export type CharacterTest = (character: ByteString) => boolean;

/** Gives the position that is `count` words from `from`: the end of a word going forward, its start going back. */
export type WordMotion = (session: Session, from: number, count: number) => number;

export function skipForward({ buffer: { text }, characters }: Session, at: number, test: CharacterTest): number {
  while (at < text.length && test(characters.at(text, at))) at = characters.next(text, at);
  return at;
}

export function skipBackward({ buffer: { text }, characters }: Session, at: number, test: CharacterTest): number {
  while (at > 0 && test(characters.at(text, characters.previous(text, at)))) at = characters.previous(text, at);
  return at;
}

function overWords(session: Session, at: number, count: number, isInWord: CharacterTest): number {
  const [skip, limit] = count > 0 ? [skipForward, session.buffer.length] : [skipBackward, 0];
  for (let left = Math.abs(count); left > 0 && at !== limit; left--) {
    at = skip(session, skip(session, at, (character) => !isInWord(character)), isInWord);
  }
  return at;
}

export const alphanumericWords: WordMotion = (session, from, count) => (
  overWords(session, from, count, (character) => session.characters.isAlphanumeric(character))
);

export const blankSeparatedWords: WordMotion = (session, from, count) => overWords(session, from, count, (character) => !isBlank(character));

export const pathComponents: WordMotion = (session, from, count) => (
  overWords(session, from, count, (character) => !isBlank(character) && character !== '/')
);

const SHELL_WORD = /(?:\\.?|'[^']*'?|"(?:\\.?|[^"\\])*"?|[^ \t\n;&|()<>\\'"]+)+/gs;

export const shellWords: WordMotion = ({ buffer }, from, count) => {
  const words = [...buffer.text.matchAll(SHELL_WORD)];
  if (count > 0) return words.map((word) => word.index + word[0].length).filter((end) => end > from)[count - 1] ?? buffer.length;
  return count === 0 ? from : words.map((word) => word.index).filter((start) => start < from).at(count) ?? 0;
};
