// The programs that come with a terminal.
import type { ByteString } from '../../core/bytes.ts';
import type { Process, Utility } from '../../utilities/support/process.ts';
import type { PseudoTerminal } from '../pseudo-terminal.ts';
import { man } from './man.ts';
import { nano } from './nano/nano.ts';
import { less, more } from './pager/commands.ts';
import { stty, tty } from './stty.ts';
import { clear, reset, tput } from './tput.ts';

type Program = (process: Process, terminal: PseudoTerminal) => Promise<number>;

const PROGRAMS: Record<ByteString, Program> = { clear, less, man, more, nano, reset, stty, tput, tty };

export function programsFor(terminal: PseudoTerminal): Map<ByteString, Utility> {
  const entries = Object.entries(PROGRAMS);
  return new Map(entries.map(([name, program]) => [name, (process) => program(process, terminal)]));
}
