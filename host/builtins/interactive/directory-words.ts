// What `direxpand` and `dirspell` do to a word before its file names are looked for.
import type { ByteString } from '../../core/bytes.ts';
import { directoryOf } from '../../editor/completion/file-names.ts';
import { expandPath, isDirectory } from '../files.ts';
import type { ShellAccess } from '../shell.ts';
import { correctSpelling } from './spelling.ts';

export function rewriteDirectory(shell: ShellAccess, word: ByteString): ByteString {
  const typed = directoryOf(word);
  if (typed === '') return word;
  const expanded = expandPath(shell, typed);
  let meant = typed.includes('$') && shell.isOn('shopt', 'direxpand') ? expanded : undefined;
  if (shell.isOn('shopt', 'dirspell') && !isDirectory(shell, expanded)) meant = correctSpelling(shell, expanded);
  if (meant === undefined) return word;
  const isMadeAbsolute = shell.isOn('shopt', 'direxpand') && !meant.startsWith('/');
  return (isMadeAbsolute ? `${shell.directory.path.replace(/\/$/, '')}/` : '') + meant + word.slice(typed.length);
}
