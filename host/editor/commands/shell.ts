// The commands that hand the line, or a word of it, to the shell.
import type { ByteString } from '../../core/bytes.ts';
import { isBlank } from '../characters.ts';
import type { EditorHost } from '../host.ts';
import type { Session } from '../session.ts';
import { Abort, type Command, type CommandTable } from './command.ts';
import { shellWords, skipBackward, skipForward } from './words.ts';

type Expansion = Parameters<EditorHost['expandLine']>[1];

async function expand(session: Session, text: ByteString, expansions: Expansion[]): Promise<ByteString> {
  for (const expansion of expansions) {
    const expanded = await session.host.expandLine(text, expansion);
    if (typeof expanded !== 'string') throw new Abort(expanded.error);
    text = expanded;
  }
  return text;
}

const expandLine = (...expansions: Expansion[]): Command => async (session) => {
  const { buffer } = session;
  const { point, length } = buffer;
  buffer.setText(await expand(session, buffer.text, expansions));
  if (point < Math.min(length, buffer.length)) buffer.point = session.characters.startOf(buffer.text, point);
};

const editAndExecute = (fallbackEditor: string): Command => async (session, { count, explicit }) => {
  const { history } = session.editor;
  const line = explicit ? history.entries[count - history.base]?.line : session.buffer.text;
  if (line === undefined) throw new Abort();
  await session.lendTerminal('below', async () => {
    await session.host.editAndExecute(line, fallbackEditor);
    session.accept('');
  });
};

function tildeExpand(session: Session): void {
  const { buffer } = session;
  const isInWord = (character: ByteString): boolean => !isBlank(character);
  const [start, end] = [skipBackward(session, buffer.point, isInWord), skipForward(session, buffer.point, isInWord)];
  if (buffer.text[start] === '~') buffer.replace(start, end, session.host.expandTilde(buffer.text.slice(start, end)));
}

export const SHELL: CommandTable = {
  'shell-expand-line': expandLine('history', 'aliases', 'words'),
  'history-expand-line': expandLine('history'),
  'alias-expand-line': expandLine('aliases'),
  'history-and-alias-expand-line': expandLine('history', 'aliases'),
  'magic-space': async (session) => {
    const { buffer } = session;
    const expanded = await session.host.expandLine(buffer.text.slice(0, buffer.point), 'history');
    if (typeof expanded === 'string') buffer.replace(0, buffer.point, expanded);
    buffer.insert(' ');
  },
  'edit-and-execute-command': editAndExecute('emacs'),
  'vi-edit-and-execute-command': editAndExecute('vi'),
  'tilde-expand': tildeExpand,
  'vi-tilde-expand': (session) => {
    tildeExpand(session);
    session.inViCommandMode = false;
  },
  'spell-correct-word': (session) => {
    const { buffer } = session;
    const start = shellWords(session, session.move(1), -1);
    const end = shellWords(session, start, 1);
    const corrected = session.host.correctSpelling(buffer.text.slice(start, end));
    if (corrected === undefined) session.ring();
    else buffer.replace(start, end, corrected);
  },
  // `@x` plays the alias named _x as keys.
  'shell-vi-alias-macro': async (session) => {
    const name = '_' + await session.readCharacter();
    const keys = await expand(session, name, ['aliases']);
    if (keys === name) throw new Abort();
    session.keyboard.play(keys);
  },
};
