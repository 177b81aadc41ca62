import type { ByteString } from '../../core/bytes.ts';
import { Characters } from '../characters.ts';
import type { Configuration } from '../config/configuration.ts';
import type { EditorHost } from '../host.ts';

export const directoryOf = (path: ByteString): ByteString => path.slice(0, path.lastIndexOf('/') + 1);

/** Gives the form in which names are compared. */
export function caseFolding({ flags, host }: Configuration): (text: ByteString) => ByteString {
  if (!flags['completion-ignore-case']) return (text) => text;
  const characters = new Characters(host.isUtf8());
  return (text) => characters.changeCase(flags['completion-map-case'] ? text.replaceAll('_', '-') : text, 'lower');
}

export function matchFileNames(word: ByteString, host: EditorHost, configuration: Configuration): ByteString[] {
  const { flags } = configuration;
  const directory = directoryOf(word);
  const fold = caseFolding(configuration);
  const prefix = fold(word.slice(directory.length));
  const names = host.listDirectory(directory || '.');
  if (!names) return [];
  const shownDirectory = flags['expand-tilde'] ? host.expandTilde(directory) : directory;
  return (prefix === '' ? names.filter((name) => flags['match-hidden-files'] || name[0] !== '.') : ['.', '..', ...names])
    .filter((name) => fold(name).startsWith(prefix))
    .map((name) => shownDirectory + name);
}
