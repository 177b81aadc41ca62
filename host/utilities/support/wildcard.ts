// Patterns with `*`, `?` and brackets, as in `find -name`. A slash and a leading dot are ordinary characters.
import { type ByteString, decodeText } from '../../core/bytes.ts';

const TOKEN = /\[(?:[!^]|(?![!^]))(?:\]|(?!\]))(?:\[:[a-z]+:\]|\\[^]|(?!\[:[a-z]+:\])[^\]\\])*\]|\\?[^]/gu;
const MEMBER = /\[:([a-z]+):\]|\\?([^])(?:-\\?([^]))?/gu;
const CLASSES = new Map(Object.entries({
  alnum: /[\p{L}\d]/u, alpha: /\p{L}/u, blank: /[ \t]/, cntrl: /\p{Cc}/u, digit: /\d/, graph: /[^\s\p{C}]/u, lower: /\p{Ll}/u,
  print: /\P{C}/u, punct: /[\p{P}\p{S}]/u, space: /\s/, upper: /\p{Lu}/u, xdigit: /[\da-f]/i,
}));

type Test = (character: string) => boolean;

function bracketTest(bracket: string): Test {
  const negated = /^.[!^]/.test(bracket);
  const members = [...bracket.slice(negated ? 2 : 1, -1).matchAll(MEMBER)];
  return (character) => negated !== members.some(([, name, low, high = low]) => {
    return name ? CLASSES.get(name)?.test(character) : low <= character && character <= high;
  });
}

/** Matching goes back only to the latest star, so it takes at most the product of the two lengths. */
export function compileWildcard(pattern: ByteString, utf8: boolean, ignoreCase = false): (name: ByteString) => boolean {
  const prepare = (bytes: ByteString): string => {
    const text = utf8 ? decodeText(bytes) : bytes;
    return ignoreCase ? text.toLowerCase() : text;
  };
  const tests = (prepare(pattern).match(TOKEN) ?? []).map((token): Test | 'star' => {
    if (token === '*') return 'star';
    if (token === '?') return () => true;
    if (token[0] === '[' && token.length > 1) return bracketTest(token);
    const literal = token.replace(/^\\(?=[^])/, '');
    return (character) => character === literal;
  });
  return (name) => {
    const characters = [...prepare(name)];
    let next = 0;
    for (let at = 0, afterStar = -1, starEnd = 0; at < characters.length;) {
      const test = tests[next++];
      if (test === 'star') [afterStar, starEnd] = [next, at];
      else if (test?.(characters[at])) at++;
      else if (afterStar < 0) return false;
      else [next, at] = [afterStar, ++starEnd];
    }
    return tests.slice(next).every((test) => test === 'star');
  };
}
