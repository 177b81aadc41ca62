// The table of the host's builtins, and how they are joined to a core.
import type { Core } from '../core/core.ts';
import { SystemError } from '../core/errors.ts';
import type { Message } from '../core/messages.ts';
import { type StartTask, taskAnswers, type Task } from '../core/tasks.ts';
import { enable } from './enable.ts';
import { jobBuiltins } from './jobs/index.ts';
import { logout } from './logout.ts';
import { Meter } from './meter.ts';
import { ShellAccess } from './shell.ts';
import { Call, type Builtin, type BuiltinTable, type Stop } from './support.ts';
import { times } from './times.ts';
import { ulimit } from './ulimit.ts';

/** The folders whose code is loaded when one of their builtins is first used. Each has an index.ts that exports `PARTBuiltins`. */
type Part = 'completion' | 'help' | 'interactive';
export type LoadPart = (part: Part) => BuiltinTable;

/** Any other task, such as reading a line at the prompt, is in the interactive part. */
const BUILTINS: Record<string, Builtin | Part> = {
  compgen: 'completion',
  complete: 'completion',
  compopt: 'completion',
  enable,
  help: 'help',
  logout,
  times,
  ulimit,
  ...jobBuiltins,
};

function* run(call: Call, loadPart: LoadPart): Task<number | Message> {
  const { shell, name, args } = call;
  const showHelp = (): Task<number | Message> => run(new Call(shell, 'help', ['--help-of', name]), loadPart);
  if (args[0] === '--help') return yield* showHelp();
  const row = BUILTINS[name] ?? 'interactive';
  try {
    const work = (typeof row === 'string' ? loadPart(row)[name] : row)(call);
    if (typeof work === 'number') return call.flush(work);
    if (!('next' in work)) return work;
    try {
      for (let step = work.next(); ; step = work.next(yield step.value)) {
        if (step.done && typeof step.value === 'number') return call.flush(step.value);
        call.flush();
        if (step.done) return step.value;
      }
    } finally {
      work.return(0);
    }
  } catch (error) {
    if (error instanceof SystemError) return call.fail(error.message);
    if (error instanceof Error) throw error;
    const stop = error as Stop; // Not `instanceof`: each part has its own copy of the class.
    return stop.wantsHelp ? yield* showHelp() : call.flush(stop.status);
  }
}

export function installBuiltins(core: Core, loadPart: LoadPart): void {
  const meter = new Meter(core);
  const start: StartTask = (id, [name, ...args]) => run(new Call(new ShellAccess(core, id, meter), name, args), loadPart);
  Object.assign(core.answers, taskAnswers(start, (bytes) => {
    meter.restart();
    meter.handle(bytes);
  }));
}
