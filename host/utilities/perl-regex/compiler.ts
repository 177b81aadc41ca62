// Perl's regular expressions, for jq: from a pattern to instructions, whose jumps are relative.

export class RegexSyntaxError extends Error {}

export type Anchor = 'start' | 'end' | 'lastLineEnd' | 'lineStart' | 'lineEnd' | 'boundary' | 'inside';
export type Instruction =
  | { kind: 'character'; has(codePoint: number): boolean; literal?: string }
  | { kind: 'fork'; first: number; second: number }
  | { kind: 'jump'; by: number }
  | { kind: 'save'; register: number }
  /** Leaves a loop whose last round matched nothing. */
  | { kind: 'progress'; register: number }
  | { kind: 'anchor'; anchor: Anchor }
  | { kind: 'reference'; group: number; ignoresCase: boolean }
  | { kind: 'ahead' | 'behind' | 'atomic'; program: Instruction[]; isNegated: boolean };

const DEEPEST = 1000;
const LONGEST = 100_000;
const TOKEN = new RegExp([
  /\\(?:[pPxgk]\{[^}]*\}|k<\w+>|x[\dA-Fa-f]{1,2}|0[0-7]{0,2}|[1-9]\d?|[pPcg]?[^])/, /\[\^?\]?(?:\[:\^?\w+:\]|\\[^]|[^\]\\])*\]/,
  /\(\?(?:#[^)]*\)|<?[=!]|>|P?<\w+>|'\w+'|P=\w+\)|[imsx-]*[:)])/, /(?:[*+?]|\{\d+,?\d*\})[?+]?|[^]/,
].map(({ source }) => source).join('|'), 'gu');
const MEMBER = /\[:\^?\w+:\]|\\(?:[pPx]\{[^}]*\}|x[\dA-Fa-f]{1,2}|[0-7]{1,3}|[pPc]?[^])|[^]/gu;
const ANCHORS = new Map<string, Anchor>([
  ['^', 'start'], ['$', 'lastLineEnd'], ['\\A', 'start'], ['\\z', 'end'], ['\\Z', 'lastLineEnd'], ['\\b', 'boundary'], ['\\B', 'inside'],
]);
const MULTILINE_ANCHORS = new Map<string, Anchor>([['^', 'lineStart'], ['$', 'lineEnd']]);
const CONTROLS = new Map(Object.entries({ a: 7, b: 8, e: 27, f: 12, n: 10, r: 13, t: 9 }));
const CLASSES = new Map(Object.entries({
  alnum: 'A-Za-z\\d', alpha: 'A-Za-z', ascii: '\\0-\\x7f', blank: ' \\t', cntrl: '\\0-\\x1f\\x7f', digit: '\\d', graph: '!-~', lower: 'a-z',
  print: ' -~', punct: '!-/:-@[-`{-~', space: ' \\t-\\r', upper: 'A-Z', word: '\\w', xdigit: '\\dA-Fa-f',
  d: '\\d', w: '\\w', s: ' \\t-\\r', h: ' \\t', v: '\\n-\\r',
}));

function refuse(message: string): never {
  throw new RegexSyntaxError(message);
}

/** One member of a class in JavaScript's syntax: a set in brackets, or a single character. */
function translate(member: string): string {
  const [, caret, posix] = /^\[:(\^?)(\w+):\]$/.exec(member) ?? [];
  if (posix) return `[${caret}${(posix.length > 1 && CLASSES.get(posix)) || refuse('unknown POSIX class name')}]`;
  const [letter, rest] = member.length > 1 && member[0] === '\\' ? [member[1], member.slice(2).replace(/[{}]/g, '')] : ['', ''];
  const negation = /[A-Z]/.test(letter) ? '^' : '';
  if (CLASSES.has(letter.toLowerCase())) return `[${negation}${CLASSES.get(letter.toLowerCase())}]`;
  if (/p/i.test(letter)) return `[${negation}\\p{${/^[A-Z][a-z]?$|^Any$/.test(rest) ? '' : 'Script='}${rest.replace(/\W/g, '?')}}]`;
  const codePoint = letter === 'x' ? parseInt(rest || '0', 16) : /[0-7]/.test(letter) ? parseInt(letter + rest, 8)
    : letter === 'c' ? rest.toUpperCase().charCodeAt(0) ^ 64
    : CONTROLS.get(letter) ?? (/[A-Za-z]/.test(letter) ? refuse('unrecognized character follows \\') : member.codePointAt(letter ? 1 : 0)!);
  return `\\u{${codePoint.toString(16)}}`;
}

function translateClass(token: string): string {
  const isNegated = token[1] === '^';
  const members = token.slice(isNegated ? 2 : 1, -1).match(MEMBER) ?? refuse('missing terminating ] for character class');
  const sets = [];
  for (let at = 0; at < members.length; at++) {
    const first = translate(members[at]);
    const isRange = first[0] !== '[' && members[at + 1] === '-' && at + 2 < members.length;
    sets.push(isRange ? `[${first}-${translate(members[at += 2])}]` : first);
  }
  return isNegated ? `(?!${sets.join('|')})[^]` : sets.join('|');
}

/** JavaScript's own engine knows Unicode, and cannot take long over one character. */
function character(source: string, flags: string, literal?: string): Instruction {
  let set: RegExp;
  try {
    set = new RegExp(source, flags.includes('i') ? 'iu' : 'u');
  } catch {
    refuse('invalid range, property or code point');
  }
  const known: boolean[] = [];
  const test = (codePoint: number): boolean => set.test(String.fromCodePoint(codePoint));
  return { kind: 'character', has: (codePoint) => (codePoint < 256 ? known[codePoint] ??= test(codePoint) : test(codePoint)), literal };
}

export class Compiler {
  readonly program: Instruction[];
  /** The name of each group, from that of the whole match. A group's registers are twice its number and the next. */
  readonly names: (string | null)[] = [null];
  highestReference = 0;
  /** The registers of loops count down from -1. */
  loopCount = 0;
  private readonly tokens: string[];
  private at = 0;

  /** `flags` are any of Perl's `imsx`. */
  constructor(pattern: string, flags: string) {
    const quote = (all: string, text?: string): string => text?.replace(/\W/gu, '\\$&') ?? (all === '\\E' ? '' : all);
    this.tokens = pattern.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, quote).match(TOKEN) ?? [];
    this.program = this.choice(flags, 0);
    if (this.at < this.tokens.length) refuse('unmatched closing parenthesis');
    if (this.highestReference >= this.names.length) refuse('reference to non-existent subpattern');
  }

  private choice(flags: string, depth: number): Instruction[] {
    if (depth > DEEPEST) refuse('parentheses are too deeply nested');
    const branches: Instruction[][] = [[]];
    let size = 0;
    for (let token; (token = this.tokens[this.at]) !== undefined && token !== ')';) {
      this.at++;
      if (token === '|') branches.push([]);
      else if (/^\(\?[imsx-]*\)$/.test(token)) flags = changeFlags(flags, token);
      else if (token === '#' && flags.includes('x')) this.at = this.tokens.indexOf('\n', this.at) + 1 || this.tokens.length;
      else if (!token.startsWith('(?#') && !(/^\s$/.test(token) && flags.includes('x'))) {
        const piece = this.repeated(this.atom(token, flags, depth), flags);
        if ((size += piece.length) > LONGEST) refuse('regular expression is too large');
        for (const instruction of piece) branches.at(-1)!.push(instruction);
      }
    }
    let left = size + 2 * (branches.length - 1);
    return branches.flatMap((branch, index): Instruction[] => (index === branches.length - 1 ? branch
      : [{ kind: 'fork', first: 1, second: branch.length + 2 }, ...branch, { kind: 'jump', by: (left -= branch.length + 2) + 1 }]));
  }

  private atom(token: string, flags: string, depth: number): Instruction[] {
    if (token.startsWith('(?P=')) return [this.reference(token.slice(4, -1), flags)];
    if (token === '(' && this.tokens[this.at]?.[0] === '?') refuse('unrecognized character after (? or (?-');
    if (token[0] === '(') return this.group(token, flags, depth);
    if (/^(?:[*+?]|\{\d)/.test(token)) refuse('quantifier does not follow a repeatable item');
    if (token === '[' || token === '\\') refuse(token === '[' ? 'missing terminating ] for character class' : '\\ at end of pattern');
    const anchor = (flags.includes('m') && MULTILINE_ANCHORS.get(token)) || ANCHORS.get(token);
    if (anchor) return [{ kind: 'anchor', anchor }];
    if (token === '\\K') return [{ kind: 'save', register: 0 }];
    if (token === '\\R') return new Compiler('(?>\\r\\n|\\v)', '').program;
    if (token === '.' || token === '\\N') return [character(token === '.' && flags.includes('s') ? '[^]' : '[^\\n]', '')];
    if (/^\\[1-9gk]/.test(token)) return [this.reference(token.replace(/^\\[gk]?|[{}<>]/g, ''), flags)];
    const literal = /^[\0-\x7f]$/.test(token) && !flags.includes('i') ? token : undefined;
    return [character(token[0] === '[' ? translateClass(token) : translate(token), flags, literal)];
  }

  private reference(name: string, flags: string): Instruction {
    const group = /^-?\d+$/.test(name) ? Number(name) + (name[0] === '-' ? this.names.length : 0) : this.names.indexOf(name);
    this.highestReference = Math.max(this.highestReference, group > 0 ? group : Infinity);
    return { kind: 'reference', group, ignoresCase: flags.includes('i') };
  }

  private group(token: string, flags: string, depth: number): Instruction[] {
    const name = /[<'](\w+)/.exec(token)?.[1] ?? null;
    const register = token === '(' || name ? 2 * (this.names.push(name) - 1) : 0;
    const program = this.choice(token.endsWith(':') ? changeFlags(flags, token) : flags, depth + 1);
    if (this.tokens[this.at++] !== ')') refuse('missing closing parenthesis');
    if (register) return [{ kind: 'save', register }, ...program, { kind: 'save', register: register + 1 }];
    if (token.endsWith(':')) return program;
    return [{ kind: token === '(?>' ? 'atomic' : token.includes('<') ? 'behind' : 'ahead', program, isNegated: token.endsWith('!') }];
  }

  private repeated(atom: Instruction[], flags: string): Instruction[] {
    while (flags.includes('x') && /^\s$/.test(this.tokens[this.at])) this.at++;
    const [, sign, from, comma, to, manner] = /^(?:([*+?])|\{(\d+)(,?)(\d*)\})([?+]?)$/.exec(this.tokens[this.at]) ?? [];
    if (manner === undefined) return atom;
    this.at++;
    const least = sign ? Number(sign === '+') : Number(from);
    const most = sign === '?' ? 1 : sign || (comma && !to) ? Infinity : Number(to || from);
    if (most < least) refuse('numbers out of order in {} quantifier');
    if ((atom.length + 1) * (most === Infinity ? least : most) > LONGEST) refuse('regular expression is too large');
    const isLazy = manner === '?';
    const fork = (exit: number): Instruction => ({ kind: 'fork', first: isLazy ? exit : 1, second: isLazy ? 1 : exit });
    const pieces: Instruction[][] = Array(least).fill(atom);
    if (most === Infinity) {
      const register = atom.length === 1 && atom[0].kind === 'character' ? 0 : -++this.loopCount;
      const body: Instruction[] = register ? [{ kind: 'save', register }, ...atom, { kind: 'progress', register }] : atom;
      pieces.push([fork(body.length + 2)], body, [{ kind: 'jump', by: -body.length - 1 }]);
    } else {
      for (let left = most - least; left > 0; left--) pieces.push([fork(left * (atom.length + 1))], atom);
    }
    return manner === '+' ? [{ kind: 'atomic', program: pieces.flat(), isNegated: false }] : pieces.flat();
  }
}

/** As `(?i-s)` says. */
function changeFlags(flags: string, token: string): string {
  const [on, off = ''] = token.slice(2, -1).split('-');
  return [...new Set(flags + on)].filter((flag) => !off.includes(flag)).join('');
}
