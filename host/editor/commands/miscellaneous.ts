import type { ByteString } from '../../core/bytes.ts';
import { Bindings } from '../config/bindings.ts';
import { InputrcReader } from '../config/inputrc.ts';
import { describeText } from '../config/key-notation.ts';
import { Abort, type Command, type CommandTable, statePer } from './command.ts';

const keyboardMacro = statePer(() => ({ keys: '' }));

const dump = (list: (bindings: Bindings, reusable: boolean) => ByteString): Command => (session, { explicit }) => (
  session.print(list(new Bindings(session.configuration), explicit))
);

const switchTo = (mode: 'emacs' | 'vi'): Command => (session) => {
  session.configuration.setVariable('editing-mode', mode);
  session.inViCommandMode = session.overwriting = false;
};

export const MISCELLANEOUS: CommandTable = {
  'start-kbd-macro': ({ keyboard, editor }, { explicit }) => {
    if (keyboard.recording !== undefined) throw new Abort();
    keyboard.recording = explicit ? keyboardMacro(editor).keys : '';
    keyboard.play(keyboard.recording);
  },
  'end-kbd-macro': ({ keyboard, editor }, { keys, count }) => {
    if (keyboard.recording === undefined) throw new Abort();
    keyboardMacro(editor).keys = keyboard.recording.slice(0, -keys.length);
    keyboard.recording = undefined;
    keyboard.play(keyboardMacro(editor).keys, Math.max(0, count - 1));
  },
  'call-last-kbd-macro': ({ keyboard, editor }, { keys, count }) => {
    if (keyboard.recording !== undefined) {
      keyboard.recording = keyboard.recording.slice(0, -keys.length);
      throw new Abort();
    }
    keyboard.play(keyboardMacro(editor).keys, Math.max(0, count));
  },
  'print-last-kbd-macro': (session) => session.print(describeText(keyboardMacro(session.editor).keys) + '\n'),
  'abort': ({ keyboard }) => {
    keyboard.recording = undefined;
    throw new Abort();
  },
  'do-lowercase-version': async (session, { keys, key, count, explicit }) => {
    if (!/[A-Z]/.test(key)) throw new Abort();
    const lowered = keys.slice(0, -1) + key.toLowerCase();
    await session.execute({ binding: session.keymap.after(lowered)?.binding, keys: lowered }, { count, explicit });
  },
  'skip-csi-sequence': async ({ keyboard }) => {
    while (/[ -?]/.test(await keyboard.read()));
  },
  're-read-init-file': ({ configuration }) => new InputrcReader(configuration).readInitFile(),
  'emacs-editing-mode': switchTo('emacs'),
  'vi-editing-mode': switchTo('vi'),
  'dump-functions': dump((bindings, reusable) => bindings.listFunctions(reusable)),
  'dump-variables': dump((bindings, reusable) => bindings.listVariables(reusable)),
  'dump-macros': dump((bindings, reusable) => bindings.listMacros(reusable)),
  'display-shell-version': (session) => session.print(session.host.version() + '\n'),
  'tty-status': (session) => session.ring(), // Linux has no status line to ask for.
};
