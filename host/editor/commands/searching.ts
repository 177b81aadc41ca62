import type { ByteString } from '../../core/bytes.ts';
import { ESCAPE } from '../config/key-notation.ts';
import type { Keymap } from '../config/keymap.ts';
import type { Keystroke } from '../keyboard.ts';
import type { Session } from '../session.ts';
import { readPaste } from './changing.ts';
import { Abort, type Command, type CommandTable, reversed, statePer } from './command.ts';
import { moveInHistory } from './history.ts';
import { alphanumericWords } from './words.ts';

/** Escape ends a search, unless it is the start of a key's sequence, whose rest comes at once. */
const SEQUENCE_MS = 100;

const lastSearches = statePer(() => ({ incremental: '', plain: '', viDirection: -1 }));
const lastFound = statePer((): { index?: number } => ({}));

const insertingKeymap = ({ configuration, isVi }: Session): Keymap => configuration.roots[isVi ? 'vi-insert' : 'emacs'];

function matchIn(text: ByteString, query: ByteString, direction: number, from?: number): number {
  return direction < 0 ? text.lastIndexOf(query, from) : text.indexOf(query, from);
}

class IncrementalSearch {
  private query = '';
  private failed = false;
  private readonly origin: { index: number; point: number };

  constructor(private readonly session: Session, private direction: number) {
    this.origin = { index: session.cursor.index, point: session.buffer.point };
  }

  async run(): Promise<void> {
    const { session } = this;
    const terminators = session.configuration.texts['isearch-terminators'] || `${ESCAPE}\n`;
    for (;;) {
      this.show();
      const key = await session.keyboard.read();
      if (terminators.includes(key)) {
        if (key === ESCAPE && await session.keyboard.peek(SEQUENCE_MS) !== undefined) session.keyboard.unread(key);
        break;
      }
      session.keyboard.unread(key);
      if (!await this.obey(await session.readKeystroke(insertingKeymap(session)))) break;
    }
    lastSearches(session.editor).incremental = this.query || lastSearches(session.editor).incremental;
    session.overlay = undefined;
  }

  private show(): void {
    const { session, query, failed } = this;
    const { point } = session.buffer;
    session.overlay = {
      prompt: `(${failed ? 'failed ' : ''}${this.direction < 0 ? 'reverse-' : ''}i-search)\`${session.characters.printable(query)}': `,
      highlight: failed ? undefined : [point, point + query.length],
    };
    session.refresh();
  }

  /** Returns false if the search is over. */
  private async obey(keystroke: Keystroke): Promise<boolean> {
    const { session, query } = this;
    const { keys } = keystroke;
    const { text, point } = session.buffer;
    const matchEnd = Math.min(text.length, point + query.length);
    if (session.invokes(keystroke, 'reverse-search-history', 'forward-search-history')) {
      this.again(session.invokes(keystroke, 'reverse-search-history') ? -1 : 1);
    } else if (keys === '\x07' || session.invokes(keystroke, 'abort')) {
      session.cursor.moveTo(this.origin.index);
      session.buffer.point = this.origin.point;
      return false;
    } else if (session.invokes(keystroke, 'backward-delete-char')) {
      this.seek(query.slice(0, session.characters.previous(query, query.length)));
    } else if (session.invokes(keystroke, 'bracketed-paste-begin')) {
      this.seek(query + await readPaste(session));
    } else if (keys === '\x17' || keys === '\x19') {
      this.seek(query + text.slice(matchEnd, keys === '\x17' ? alphanumericWords(session, matchEnd, 1) : undefined));
    } else if (keys.length === 1 && keys >= ' ') {
      this.seek(query + await session.keyboard.completeCharacter(keys, session.characters));
    } else {
      session.keyboard.unread(keys);
      return false;
    }
    return true;
  }

  private again(direction: number): void {
    const advances = direction === this.direction && this.query !== '';
    this.direction = direction;
    this.seek(this.query || lastSearches(this.session.editor).incremental, advances ? direction : 0);
  }

  /** Goes to the nearest match, starting `offset` from the point. A line that repeats the one it is on is passed over. */
  private seek(query: ByteString, offset = 0): void {
    const { session: { cursor }, direction } = this;
    const [start, from] = [cursor.index, cursor.buffer.point + offset];
    this.query = query;
    this.failed = false;
    if (query === '') return;
    for (let index = start; index >= 0 && index <= cursor.end; index += direction) {
      const text = cursor.textAt(index);
      if (index === start ? from < 0 : offset !== 0 && text === cursor.buffer.text) continue;
      const found = matchIn(text, query, direction, index === start ? from : undefined);
      if (found < 0) continue;
      cursor.moveTo(index);
      cursor.buffer.point = found;
      return;
    }
    this.failed = true;
    this.session.ring();
  }
}

const incrementalSearch: Command = (session, { count }) => new IncrementalSearch(session, count < 0 ? -1 : 1).run();

/** Reads a search string in place of the line. Undefined if the user backs out of it. */
async function readQuery(session: Session, introduction: ByteString): Promise<ByteString | undefined> {
  let text = '';
  for (;;) {
    session.overlay = { prompt: session.prompt + introduction, text, point: text.length };
    const key = await session.readCharacter();
    const erases = key === '\b' || key === '\x7f';
    if (key === '\x07') throw new Abort();
    if (key === '\r' || key === '\n' || (erases && text === '')) {
      session.overlay = undefined;
      return erases ? undefined : text;
    }
    if (erases) text = text.slice(0, session.characters.previous(text, text.length));
    else if (key === '\x17') text = text.slice(0, text.trimEnd().lastIndexOf(' ') + 1);
    else if (key === '\x15') text = '';
    else if (key !== ESCAPE) text += key;
    else {
      session.keyboard.unread(key);
      const keystroke = await session.readKeystroke(insertingKeymap(session));
      if (session.invokes(keystroke, 'bracketed-paste-begin')) text += await readPaste(session);
      else if (keystroke.keys === ESCAPE) throw new Abort();
    }
  }
}

/** The index of the next entry in `direction` that passes the test. */
function findEntry({ cursor }: Session, from: number, direction: number, accepts: (text: ByteString) => boolean): number | undefined {
  for (let index = from + direction; index >= 0 && index < cursor.end; index += direction) if (accepts(cursor.textAt(index))) return index;
  return undefined;
}

/** A leading `^` ties the string to the start of the line. In vi the search moves through the history; in emacs it only fetches text. */
function searchAgain(session: Session, direction: number): void {
  const { cursor } = session;
  const { plain } = lastSearches(session.editor);
  const query = plain.replace(/^\^/, '');
  const isAnchored = query !== plain;
  const from = (session.isVi ? undefined : lastFound(session).index) ?? cursor.index;
  const index = findEntry(session, from, direction, (text) => (isAnchored ? text.startsWith(query) : text.includes(query)));
  if (query === '' || index === undefined) return session.ring();
  lastFound(session).index = index;
  if (session.isVi) cursor.moveTo(index);
  else cursor.buffer.setText(cursor.textAt(index));
  const { buffer } = session;
  session.regionIsActive = session.configuration.flags['enable-active-region'] && !session.isVi && !isAnchored;
  buffer.point = session.regionIsActive ? matchIn(buffer.text, query, direction) : 0;
  buffer.mark = session.regionIsActive ? buffer.point + query.length : buffer.length;
}

async function search(session: Session, direction: number, introduction: ByteString): Promise<void> {
  const query = await readQuery(session, introduction);
  if (query === undefined) return;
  lastSearches(session.editor).plain = query || lastSearches(session.editor).plain;
  searchAgain(session, direction);
}

class PrefixSearch {
  hasMatched = false;

  constructor(readonly text: ByteString, public index: number) {}
}

const historySearch = (anchored: boolean): Command => (session, call) => {
  const { buffer, cursor, previousTrail } = session;
  const state = previousTrail instanceof PrefixSearch ? previousTrail : new PrefixSearch(buffer.text.slice(0, buffer.point), cursor.index);
  session.trail = state;
  if (state.text === '') return moveInHistory(session, cursor.index + call.count, Infinity);
  const direction = Math.sign(call.count);
  const accepts = (text: ByteString): boolean => (
    (anchored ? text.startsWith(state.text) : text.includes(state.text)) && !(state.hasMatched && text === buffer.text)
  );
  for (let left = Math.abs(call.count); left > 0; left--) {
    const index = findEntry(session, state.index, direction, accepts);
    if (index === undefined) return session.ring();
    Object.assign(state, { index, hasMatched: true });
    buffer.setText(cursor.textAt(index));
    buffer.point = anchored ? state.text.length : matchIn(buffer.text, state.text, direction);
    buffer.mark = buffer.length;
  }
};

export const SEARCHING: CommandTable = {
  'forward-search-history': incrementalSearch,
  'reverse-search-history': reversed(incrementalSearch),
  'non-incremental-forward-search-history': (session) => search(session, 1, ':'),
  'non-incremental-reverse-search-history': (session) => search(session, -1, ':'),
  'non-incremental-forward-search-history-again': (session) => searchAgain(session, 1),
  'non-incremental-reverse-search-history-again': (session) => searchAgain(session, -1),
  'history-search-forward': historySearch(true),
  'history-search-backward': reversed(historySearch(true)),
  'history-substring-search-forward': historySearch(false),
  'history-substring-search-backward': reversed(historySearch(false)),
  'vi-search': (session, { key }) => search(session, (lastSearches(session.editor).viDirection = key === '?' ? 1 : -1), key),
  'vi-search-again': (session, { key }) => searchAgain(session, lastSearches(session.editor).viDirection * (key === 'N' ? -1 : 1)),
};
