// What one character of a pattern may be: a literal, a class such as `\w`, or a list in brackets.

/** A range of code points, or a named set. JavaScript's engine cannot take long over one character. */
export type Member = [first: number, last: number] | RegExp;

export const WORD = /[\p{Alpha}\p{M}\p{Nd}\p{Pc}]/u;

const CLASSES = new Map(Object.entries({
  alnum: '\\p{Alpha}\\p{Nd}', alpha: '\\p{Alpha}', ascii: '\\0-\\x7f', blank: '\\p{Zs}\\t', cntrl: '\\p{Cc}',
  digit: '\\p{Nd}', graph: '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}', lower: '\\p{Lower}',
  print: '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Z}\\p{Cf}\\p{Co}', punct: '\\p{P}\\p{S}',
  space: '\\p{White_Space}', upper: '\\p{Upper}', word: WORD.source.slice(1, -1), xdigit: '\\dA-Fa-f',
}));
const SHORT_CLASSES = new Map([['d', 'digit'], ['s', 'space'], ['w', 'word']]);
const CONTROLS = new Map(Object.entries({ a: 7, b: 8, e: 27, f: 12, n: 10, r: 13, t: 9 }));
/** Only the names that exist get here, so it cannot grow without end. */
const sets = new Map<string, RegExp>();

/** By a POSIX name, or that of a Unicode category, property or script. */
function namedSet(name: string, isNegated: boolean): RegExp | undefined {
  const posix = CLASSES.get(name.toLowerCase());
  if (!/^\w+$/.test(name)) return undefined;
  const capitalized = name[0].toUpperCase() + name.slice(1);
  for (const members of posix ? [posix] : [`\\p{${capitalized}}`, `\\p{Script=${capitalized}}`]) {
    const source = `[${isNegated ? '^' : ''}${members}]`;
    try {
      return sets.get(source) ?? sets.set(source, new RegExp(source, 'u')).get(source);
    } catch {
      continue; // JavaScript does not know it in this form.
    }
  }
}

/** A backslash before a letter that means nothing is dropped, as Oniguruma does. */
export function memberOf(token: string, refuse: (problem: string) => never): Member {
  const [, caret, posix] = /^\[:(\^?)(\w+):\]$/.exec(token) ?? [];
  if (posix) {
    return (CLASSES.has(posix) && namedSet(posix, caret !== '')) || refuse('invalid POSIX bracket type');
  }
  const letter = token[0] === '\\' ? token[1] : '';
  const rest = letter && token.slice(2).replace(/[{}]/g, '');
  const isCapital = /[A-Z]/.test(letter);
  if (SHORT_CLASSES.has(letter.toLowerCase())) {
    return namedSet(SHORT_CLASSES.get(letter.toLowerCase())!, isCapital)!;
  }
  if (/^\\p\{/i.test(token)) {
    return namedSet(rest.replace('^', ''), isCapital !== (rest[0] === '^'))
      ?? refuse(`invalid character property name {${rest}}`);
  }
  const code = letter === 'x' ? parseInt(rest || '0', 16)
    : /[0-7]/.test(letter) ? parseInt(letter + rest, 8)
    : letter === 'c' ? rest.charCodeAt(0) & 31
    : CONTROLS.get(letter) ?? token.codePointAt(letter ? 1 : 0)!;
  return code <= 0x10ffff ? [code, code] : refuse('invalid code point value');
}

export class CharacterSet {
  /** For each code point below 128: 0 if it has not been tried, 1 if it is out, 2 if it is in. */
  private readonly known: number[] = [];

  constructor(
    readonly members: Member[], private readonly isNegated: boolean, private readonly ignoresCase: boolean,
  ) {}

  has(code: number): boolean {
    if (code >= 128) return this.test(code);
    return (this.known[code] ||= this.test(code) ? 2 : 1) === 2;
  }

  private test(code: number): boolean {
    const character = String.fromCodePoint(code);
    const forms = this.ignoresCase
      ? [character, character.toLowerCase(), character.toUpperCase()]
      : [character];
    return this.isNegated !== forms.some((form) => {
      const point = form.codePointAt(0)!;
      const isInside = (member: Member): boolean => {
        return member instanceof RegExp ? member.test(form) : point >= member[0] && point <= member[1];
      };
      return form.length === character.length && this.members.some(isInside);
    });
  }
}
