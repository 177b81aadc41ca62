// The candidates for the word at the cursor.
import type { ByteString } from '../../core/bytes.ts';
import type { Task } from '../../core/tasks.ts';
import type { CompletionRequest, Completions } from '../../editor/index.ts';
import type { ShellAccess } from '../shell.ts';

/** Expands `~` and plain variables, which runs no commands. */
export function expandPath(shell: ShellAccess, path: ByteString): ByteString {
  return shell.expandTilde(path).replace(/\$(?:(\w+)|\{(\w+)\})/g, (whole, bare?: string, braced?: string) => shell.value((bare ?? braced)!) ?? whole);
}

export class Completer {
  constructor(private readonly shell: ShellAccess, private readonly matchFileNames: (word: ByteString) => ByteString[]) {}

  *complete({ kind, word }: CompletionRequest): Task<Completions> {
    return { candidates: kind === 'glob' ? (yield* this.shell.expandWords(word)) ?? [] : this.matchFileNames(word), filenames: true };
  }
}
