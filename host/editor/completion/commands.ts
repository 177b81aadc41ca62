import { isBlank } from '../characters.ts';
import { deleteChar, type } from '../commands/changing.ts';
import { type Command, type CommandTable, reversed } from '../commands/command.ts';
import { skipForward } from '../commands/words.ts';
import type { Session } from '../session.ts';
import { listMatches } from './listing.ts';
import { Matches, type Source } from './matches.ts';

/** Left by a completion that had several candidates and nothing to add: the next one lists them. */
const STUCK = {};

/** The menu that menu-complete is stepping through. The place after the last candidate is the word itself, or their common prefix. */
class Menu {
  index: number;

  constructor(readonly matches: Matches) {
    this.index = matches.candidates.length;
  }
}

/** `completionType` is COMP_TYPE. Rings the bell instead if nothing matches. */
const withMatches = (source: Source, completionType: string, use: (matches: Matches, session: Session) => void | Promise<void>): Command => (
  async (session, { key }) => {
    const matches = await Matches.find(session, source, completionType, key);
    if (matches.candidates.length === 0) session.ring();
    else await use(matches, session);
  }
);

const list = (source: Source): Command => withMatches(source, '?', (matches, session) => listMatches(session, matches));

const insertAll = (source: Source): Command => withMatches(source, '*', (matches) => matches.insertAll());

function insertCommonPrefix(matches: Matches): void {
  const prefix = matches.commonPrefix();
  if (prefix !== '' && prefix !== matches.word) matches.replaceWord(matches.quoted(prefix));
}

const complete = (source: Source): Command => (session, call) => {
  const { buffer, configuration: { flags } } = session;
  if (flags['disable-completion']) return type(session, call.key, call.count);
  if (session.previousTrail === STUCK) {
    session.trail = STUCK;
    return list(source)(session, call);
  }
  const completionType = flags['show-all-if-ambiguous'] ? '!' : flags['show-all-if-unmodified'] ? '@' : '\t';
  return withMatches(source, completionType, async (matches) => {
    const before = buffer.text;
    const isAmbiguous = matches.candidates.length > 1;
    if (isAmbiguous && completionType === '!') await listMatches(session, matches);
    if (!isAmbiguous) matches.insertFinal(matches.candidates[0]);
    else if (source !== 'glob-prefix' || matches.commonPrefix().startsWith(matches.word)) insertCommonPrefix(matches);
    if (buffer.text === before) session.trail = STUCK;
    if (isAmbiguous && completionType === '@' && buffer.text === before) await listMatches(session, matches);
    if (isAmbiguous && completionType === '\t' && !session.isVi) session.ring();
  })(session, call);
};

function stepMenu(session: Session, menu: Menu, count: number, returnsToPrefix: boolean): void {
  const { matches, matches: { candidates } } = menu;
  const places = candidates.length + 1;
  menu.index = (((menu.index + count) % places) + places) % places;
  session.trail = menu;
  if (menu.index < candidates.length) return matches.insertFinal(candidates[menu.index]);
  matches.replaceWord(matches.typed);
  if (returnsToPrefix) insertCommonPrefix(matches);
  if (count !== 0) session.ring();
}

const menuComplete = (source: Source, returnsToPrefix: boolean): Command => (session, call) => {
  const { previousTrail, configuration: { flags } } = session;
  if (previousTrail instanceof Menu) return stepMenu(session, previousTrail, call.count, returnsToPrefix);
  return withMatches(source, '%', async (matches) => {
    if (matches.candidates.length === 1) return matches.insertFinal(matches.candidates[0]);
    if (flags['show-all-if-ambiguous']) await listMatches(session, matches);
    stepMenu(session, new Menu(matches), returnsToPrefix && flags['menu-complete-display-prefix'] ? 0 : call.count, returnsToPrefix);
  })(session, call);
};

/** With an argument, the pattern gets an asterisk. */
const onPattern = (action: (source: Source) => Command): Command => (session, call) => (
  action(call.explicit ? 'glob-prefix' : 'glob')(session, call)
);

/** In vi's command mode: `=` lists, `*` inserts all and `\` completes, each for the whole word under the cursor. */
const viComplete = (chooseSource: (session: Session, key: string) => Source): Command => async (session, call) => {
  session.buffer.point = skipForward(session, session.buffer.point, (character) => !isBlank(character));
  await (call.key === '=' ? list : call.key === '*' ? insertAll : complete)(chooseSource(session, call.key))(session, call);
  if (call.key !== '=') session.inViCommandMode = false;
};

function patternOrAny({ buffer }: Session, key: string): Source {
  const word = buffer.text.slice(buffer.text.lastIndexOf(' ', buffer.point - 1) + 1, buffer.point);
  if (/[*?[]/.test(word)) return 'glob';
  return key === '*' ? 'glob-prefix' : 'any';
}

const NAMED_SOURCES = (['command', 'filename', 'hostname', 'username', 'variable'] as const).flatMap((source) => [
  [`complete-${source}`, complete(source)],
  [`possible-${source}-completions`, list(source)],
]);

export const COMPLETING: CommandTable = {
  ...Object.fromEntries(NAMED_SOURCES),
  'complete': complete('any'),
  'possible-completions': list('any'),
  'insert-completions': insertAll('any'),
  'menu-complete': menuComplete('any', true),
  'menu-complete-backward': reversed(menuComplete('any', true)),
  'old-menu-complete': menuComplete('any', false),
  'delete-char-or-list': (session, call) => (session.buffer.point < session.buffer.length ? deleteChar : list('any'))(session, call),
  'dynamic-complete-history': complete('history'),
  'dabbrev-expand': menuComplete('recent-history', true),
  'complete-into-braces': withMatches('filename', '\t', (matches) => (
    matches.candidates.length === 1 ? matches.insertFinal(matches.candidates[0]) : matches.insertBraced()
  )),
  'glob-complete-word': complete('glob-prefix'),
  'glob-expand-word': onPattern(insertAll),
  'glob-list-expansions': onPattern(list),
  'vi-complete': viComplete(() => 'any'),
  'shell-vi-complete': viComplete(patternOrAny),
};
