import type { ByteString } from '../../core/bytes.ts';

export const DEFAULT_WORD_BREAKS = ' \t\n"\'@><=;|&(:';
/** These break a word but stay in it, because they say what kind of name follows. */
const KEPT_BREAKS = '$@';

export interface Word {
  start: number;
  /** The quote that is open at the end, or ''. The word then starts after it. */
  quote: ByteString;
}

/** The word that `text` ends in. */
export function findWord(text: ByteString, breaks: ByteString): Word {
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '\\') {
      at++;
    } else if (character === '"' || character === "'") {
      const opening = at++;
      while (at < text.length && text[at] !== character) at += character === '"' && text[at] === '\\' ? 2 : 1;
      if (at >= text.length) return { start: opening + 1, quote: character };
    } else if (breaks.includes(character)) {
      start = KEPT_BREAKS.includes(character) ? at : at + 1;
    }
  }
  return { start, quote: '' };
}

export function removeQuoting(text: ByteString, quote: ByteString): ByteString {
  if (quote === "'") return text;
  if (quote === '"') return text.replace(/\\([\\"$`])/g, '$1');
  return text.replace(/\\(.?)|'([^']*)'|"((?:\\.|[^"\\])*)"/gs, (_, escaped?: string, single?: string, double?: string) => (
    escaped ?? single ?? removeQuoting(double!, '"')
  ));
}

/** Makes a name literal where `quote` is open, and leaves that quote open. */
export function addQuoting(name: ByteString, quote: ByteString, startsWord: boolean): ByteString {
  if (quote === "'") return name.replaceAll("'", "'\\''");
  // Within double quotes, a backslash would stop history expansion but stay in the name.
  if (quote === '"') return name.replace(/[\\"$`]/g, '\\$&').replaceAll('!', '"\\!"');
  const quoted = name.replace(/[ \t\\"'@<>=;|&()?*[\]!:{},^$`]/g, '\\$&').replaceAll('\n', "'\n'");
  return startsWord ? quoted.replace(/^[#~]/, '\\$&') : quoted;
}
