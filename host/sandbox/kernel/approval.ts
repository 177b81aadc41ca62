// `onCommand`. A program begins as a process that asks the embedder, and becomes itself only once that has agreed.
// So it has its pid, can be signalled, and counts against the limits while it waits.
import { decodeText, encodeText } from '../../core/bytes.ts';
import { environmentOf } from '../commands.ts';
import type { Executable, HostProgram } from './executables.ts';

const DENIED = 126;

export interface CommandStart {
  /**
   * The first is the program's own name: `rm` for `/bin/rm`, and for a copy of it or a link to it.
   * For a script it is the interpreter, as in `['bash', './build.sh']`.
   */
  args: string[];
  cwd: string;
}

/** Anything without a `deny` lets the program start. */
export type CommandVerdict = { deny?: string } | undefined | void;

/** `signal` is aborted once no answer is needed any more. If the hook throws, the program is denied. */
export type CommandHook = (
  command: CommandStart,
  context: { readonly env: Readonly<Record<string, string>>; readonly signal: AbortSignal },
) => CommandVerdict | Promise<CommandVerdict>;

async function reasonToDeny(ask: () => ReturnType<CommandHook>): Promise<string | undefined> {
  try {
    const deny: unknown = (await ask())?.deny ?? false;
    if (deny === false) return undefined;
    return deny === true || deny === '' ? 'denied' : String(deny);
  } catch (error) {
    return error instanceof Error ? error.message : String(error);
  }
}

export function askFirst(onCommand: CommandHook, executable: Executable): HostProgram {
  return async (process) => {
    const words = [executable.name!, ...process.args];
    process.retain(words.reduce((size, word) => size + word.length, 0));
    const command = { args: words.map(decodeText), cwd: decodeText(process.directory) };
    const reason = await reasonToDeny(() => onCommand(command, {
      get env() {
        return environmentOf(process);
      },
      get signal() {
        return process.abortSignal;
      },
    }));
    // It may have been stopped meanwhile.
    if (process.step()) await process.pause();
    if (reason === undefined) return process.become(executable, true);
    process.stderr.write(`${words[0]}: ${encodeText(reason)}\n`);
    return DENIED;
  };
}
