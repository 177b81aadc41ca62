import type { ByteString } from '../../core/bytes.ts';
import type { Keystroke } from '../keyboard.ts';
import type { Session } from '../session.ts';
import { Abort, type Command, type CommandTable, distinct, type NumericArgument } from './command.ts';

const LARGEST_ARGUMENT = 1_000_000;

/** Reads the rest of an argument that starts with the digit or minus `first`, or with a `factor` of four, and the keystroke it is for. */
export async function readArgument(session: Session, first: ByteString, factor = 1): Promise<[Keystroke, NumericArgument]> {
  let typed = first;
  let isClosed = false;
  for (;;) {
    const hasDigits = /\d/.test(typed);
    const count = hasDigits ? Number(typed) : typed === '-' ? -1 : factor;
    if (Math.abs(count) > LARGEST_ARGUMENT) throw new Abort();
    session.overlay = { prompt: `(arg: ${count}) ` };
    const keystroke = await session.readKeystroke();
    const key = keystroke.keys.length === 1 || session.invokes(keystroke, 'digit-argument') ? keystroke.keys.at(-1)! : '';
    if (!isClosed && session.invokes(keystroke, 'universal-argument')) {
      if (hasDigits) isClosed = true;
      else factor *= 4;
    } else if (!isClosed && (/\d/.test(key) || (key === '-' && typed === ''))) {
      typed += key;
    } else {
      session.overlay = undefined;
      return [keystroke, { count, explicit: typed !== '' }];
    }
  }
}

const digitArgument: Command = async (session, { key }) => session.execute(...await readArgument(session, /[-\d]/.test(key) ? key : ''));

export const ARGUMENTS: CommandTable = {
  'digit-argument': digitArgument,
  'vi-arg-digit': distinct(digitArgument),
  'universal-argument': async (session) => session.execute(...await readArgument(session, '', 4)),
};
