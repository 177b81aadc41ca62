// Regular expressions as jq has them, which is Oniguruma's kind of Perl's: from a pattern to
// instructions, whose jumps are relative.
import type { Work } from '../support/resumable.ts';
import { CharacterSet, type Member, memberOf } from './characters.ts';

/** Whoever compiles and searches counts the work and the memory, and words the errors. */
export interface RegexHost {
  /** True when it is time to yield. */
  spend(steps: number): boolean;
  charge(bytes: number): void;
  refuse(problem: string): never;
}

export type Anchor =
  'start' | 'end' | 'lastLineEnd' | 'lineStart' | 'lineEnd' | 'boundary' | 'inside' | 'searchStart';
export type Instruction =
  | { kind: 'literal'; code: number }
  | { kind: 'set'; set: CharacterSet }
  | { kind: 'fork'; first: number; second: number }
  | { kind: 'jump'; by: number }
  | { kind: 'save'; register: number }
  /** Leaves a loop whose last round matched nothing. */
  | { kind: 'progress'; register: number }
  | { kind: 'anchor'; anchor: Anchor }
  | { kind: 'reference'; group: number; ignoresCase: boolean }
  | { kind: 'ahead' | 'behind' | 'atomic'; code: Instruction[]; isNegated: boolean };

export interface Program {
  code: Instruction[];
  /**
   * The name of each group, from the whole match on. A group's registers are twice its number and
   * the next.
   */
  names: (string | null)[];
  /** The registers of loops count down from -1. */
  loopCount: number;
  hasReferences: boolean;
  /** Whether the longest match is wanted, rather than the first. */
  isLongest: boolean;
  skipsEmpty: boolean;
}

const DEEPEST = 1000;
const LONGEST = 100_000;
const LONGEST_PATTERN = 1 << 18;
const TOKEN_SIZE = 96;
const SET_SIZE = 1200;
const ESCAPE = /\\(?:[pPx]\{[^}]{0,80}\}|x[\dA-Fa-f]{1,2}|0[0-7]{0,2}|c?[^])/u.source;
const REFERENCE = /\\(?:[1-9]\d?|k<-?\w{1,80}>|k'-?\w{1,80}')/y;
const GROUP = /\((?:\?(?:<?[=!]|>|<\w{1,80}>|'\w{1,80}'|[imsx-]{0,9}[:)])?)?/y;
const QUANTIFIER = /(?:([*+?])|\{(\d{1,20})(,?)(\d{0,20})\})([?+]?)/y;
const CHARACTER = new RegExp(`${ESCAPE}|[^]`, 'uy');
const MEMBER = new RegExp(`\\[:\\^?\\w{1,20}:\\]|\\\\[1-7][0-7]{0,2}|${ESCAPE}|[^]`, 'uy');
const ANCHORS = new Map<string, Anchor>([
  ['^', 'start'], ['$', 'lastLineEnd'], ['\\A', 'start'], ['\\z', 'end'], ['\\Z', 'lastLineEnd'],
  ['\\b', 'boundary'], ['\\B', 'inside'], ['\\G', 'searchStart'],
]);
const MULTILINE_ANCHORS = new Map<string, Anchor>([['^', 'lineStart'], ['$', 'lineEnd']]);
const NEWLINE: Member = [10, 10];
/** Escapes that stand for a longer pattern. */
const SHORTHANDS = new Map([['\\R', '(?>\\r\\n|[\\n-\\r\\x85\\x{2028}\\x{2029}])'], ['\\O', '(?s:.)']]);

/** As `(?i-s)` says. */
function changeFlags(flags: string, token: string): string {
  const [on, off = ''] = token.slice(2, -1).split('-');
  return [...new Set(flags + on)].filter((flag) => !off.includes(flag)).join('');
}

class Compiler {
  private readonly names: (string | null)[] = [null];
  private highestReference = 0;
  private loopCount = 0;
  private at = 0;
  /** Between `\Q` and `\E`. */
  private isQuoting = false;

  constructor(private readonly host: RegexHost, private readonly pattern: string) {}

  * compile(flags: string): Work<Program> {
    const { host, names } = this;
    if (this.pattern.length > LONGEST_PATTERN) host.refuse('regular expression is too large');
    host.charge(SET_SIZE + 2 * this.pattern.length);
    const code = yield* this.choice(flags, 0);
    if (this.at < this.pattern.length) host.refuse('unmatched close parenthesis');
    if (this.highestReference >= names.length) host.refuse('invalid backref number/name');
    return {
      code, names, loopCount: this.loopCount, hasReferences: this.highestReference > 0,
      isLongest: flags.includes('l'), skipsEmpty: flags.includes('n'),
    };
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.pattern);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  /** Passes over one comment, one run of blanks under `x`, or one mark of quoting. */
  private skip(flags: string): boolean {
    const [skipped] = this.take(this.isQuoting ? /\\E/y : /\\[QE]|\(\?#[^)]*\)/y)
      ?? (flags.includes('x') && !this.isQuoting ? this.take(/\s+|#.*/y) : null) ?? [];
    if (skipped) this.isQuoting = skipped === '\\Q';
    return skipped !== undefined;
  }

  /** Joins pieces of code, and counts the copy. */
  private join(pieces: Instruction[][]): Instruction[] {
    const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
    if (length > 2 * LONGEST) this.host.refuse('regular expression is too large');
    this.host.charge(8 * length);
    this.host.spend(length >> 3);
    return pieces.flat();
  }

  private* choice(flags: string, depth: number): Work<Instruction[]> {
    const { host, pattern } = this;
    if (depth > DEEPEST) host.refuse('parse depth limit over');
    const branches: Instruction[][][] = [[]];
    while (this.at < pattern.length && (this.isQuoting || pattern[this.at] !== ')')) {
      host.charge(TOKEN_SIZE);
      if (host.spend(4)) yield;
      if (this.skip(flags)) continue;
      const [mark] = (this.isQuoting ? null : this.take(/\||\(\?[imsx-]{0,9}\)/y)) ?? [];
      if (mark === '|') branches.push([]);
      else if (mark) flags = changeFlags(flags, mark);
      else branches.at(-1)!.push(yield* this.repeated(yield* this.atom(flags, depth), flags));
    }
    const codes = branches.map((pieces) => this.join(pieces));
    let left = codes.reduce((size, code) => size + code.length + 2, -2);
    return this.join(codes.flatMap((code, at): Instruction[][] => {
      if (at === codes.length - 1) return [code];
      left -= code.length + 2;
      return [[{ kind: 'fork', first: 1, second: code.length + 2 }], code, [{ kind: 'jump', by: left + 1 }]];
    }));
  }

  private* atom(flags: string, depth: number): Work<Instruction[]> {
    const { host } = this;
    if (this.isQuoting) return this.character(this.take(/[^]/uy)![0].replace('\\', '\\\\'), flags);
    if (this.take(QUANTIFIER)) host.refuse('target of repeat operator is not specified');
    const [opener] = this.take(GROUP) ?? [];
    if (opener) return yield* this.group(opener, flags, depth);
    const [reference] = this.take(REFERENCE) ?? [];
    if (reference) return [this.reference(reference.replace(/^\\k?|[<>']/g, ''), flags)];
    const [token] = this.take(CHARACTER)!;
    if (token === '[') return yield* this.brackets(flags);
    if (token === '\\') host.refuse('end pattern at escape');
    if (/^\\[gXyY]/.test(token)) host.refuse(`${token} is not supported`);
    if (token === '\\K') return [{ kind: 'save', register: 0 }];
    if (token === '.' || token === '\\N') {
      return this.set(token === '.' && flags.includes('s') ? [] : [NEWLINE], true, '');
    }
    if (SHORTHANDS.has(token)) return (yield* compileRegex(host, SHORTHANDS.get(token)!, '')).code;
    const anchor = (flags.includes('m') && MULTILINE_ANCHORS.get(token)) || ANCHORS.get(token);
    return anchor ? [{ kind: 'anchor', anchor }] : this.character(token, flags);
  }

  private member(token: string): Member {
    if (token.length > 2) this.host.spend(32);
    return memberOf(token, (problem) => this.host.refuse(problem));
  }

  private character(token: string, flags: string): Instruction[] {
    const member = this.member(token);
    const isLiteral = Array.isArray(member) && !flags.includes('i');
    return isLiteral ? [{ kind: 'literal', code: member[0] }] : this.set([member], false, flags);
  }

  private set(members: Member[], isNegated: boolean, flags: string): Instruction[] {
    this.host.charge(SET_SIZE);
    return [{ kind: 'set', set: new CharacterSet(members, isNegated, flags.includes('i')) }];
  }

  private* brackets(flags: string): Work<Instruction[]> {
    const { host } = this;
    const isNegated = this.take(/\^/y) !== null;
    const members: Member[] = [];
    const next = (): Member => {
      const isEmpty = members.length === 1 && this.pattern.endsWith('[]');
      const problem = isEmpty ? 'empty char-class' : 'premature end of char-class';
      return this.member(this.take(MEMBER)?.[0] ?? host.refuse(problem));
    };
    do {
      const first = next();
      const last = Array.isArray(first) && this.take(/-(?!\]|\\[dswp]|\[:)/iy) ? next() : first;
      const isRange = Array.isArray(first) && Array.isArray(last);
      if (isRange && last[0] < first[0]) host.refuse('empty range in char class');
      host.charge(TOKEN_SIZE);
      members.push(isRange ? [first[0], last[0]] : first);
      if (host.spend(4)) yield;
    } while (!this.take(/\]/y));
    return this.set(members, isNegated, flags);
  }

  private reference(name: string, flags: string): Instruction {
    const { names, host } = this;
    const isNumber = /^-?\d+$/.test(name);
    const group = isNumber ? Number(name) + (name[0] === '-' ? names.length : 0) : names.indexOf(name);
    host.spend(names.length >> 4);
    if (group <= 0) {
      host.refuse(isNumber ? 'invalid backref number/name' : `undefined name <${name}> reference`);
    }
    this.highestReference = Math.max(this.highestReference, group);
    return { kind: 'reference', group, ignoresCase: flags.includes('i') };
  }

  private* group(opener: string, flags: string, depth: number): Work<Instruction[]> {
    const { host } = this;
    if (opener === '(?') host.refuse('undefined group option');
    const name = /[<'](\w+)/.exec(opener)?.[1] ?? null;
    if (name && /^\d/.test(name)) host.refuse(`invalid group name <${name}>`);
    const register = opener === '(' || name ? 2 * (this.names.push(name) - 1) : 0;
    const isPlain = opener.endsWith(':');
    const innerFlags = isPlain ? changeFlags(flags, opener) : flags;
    const code = (yield this.choice(innerFlags, depth + 1)) as Instruction[];
    if (!this.take(/\)/y)) host.refuse('end pattern with unmatched parenthesis');
    if (register) {
      return this.join([[{ kind: 'save', register }], code, [{ kind: 'save', register: register + 1 }]]);
    }
    if (isPlain) return code;
    const kind = opener === '(?>' ? 'atomic' : opener.includes('<') ? 'behind' : 'ahead';
    return [{ kind, code, isNegated: opener.endsWith('!') }];
  }

  /** Applies the quantifiers that follow an atom. */
  private* repeated(code: Instruction[], flags: string): Work<Instruction[]> {
    for (let count = 0; ;) {
      if (this.host.spend(1)) yield;
      if (this.skip(flags)) continue;
      const [, sign, from, comma, to, manner] = (this.isQuoting ? null : this.take(QUANTIFIER)) ?? [];
      if (manner === undefined) return code;
      if (++count > DEEPEST) this.host.refuse('parse depth limit over');
      const least = sign ? Number(sign === '+') : Number(from);
      const most = sign === '?' ? 1 : sign || (comma && !to) ? Infinity : Number(to || from);
      code = this.repeat(code, least, most, manner === '?');
      if (manner === '+') code = [{ kind: 'atomic', code, isNegated: false }];
    }
  }

  private repeat(atom: Instruction[], least: number, most: number, isLazy: boolean): Instruction[] {
    const { host } = this;
    const copies = most === Infinity ? least : most;
    if (Math.max(least, copies) > LONGEST) host.refuse('too big number for repeat range');
    if (most < least) host.refuse('upper is smaller than lower in repeat range');
    if (atom.length * copies > LONGEST) host.refuse('regular expression is too large');
    host.charge(TOKEN_SIZE * (copies - least + 2));
    host.spend(copies >> 2);
    const fork = (exit: number): Instruction => {
      return ({ kind: 'fork', first: isLazy ? exit : 1, second: isLazy ? 1 : exit });
    };
    const pieces: Instruction[][] = Array(least).fill(atom);
    for (let left = copies - least; left > 0; left--) pieces.push([fork(left * (atom.length + 1))], atom);
    if (most === Infinity) {
      const alwaysAdvances = atom.length === 1 && (atom[0].kind === 'literal' || atom[0].kind === 'set');
      const register = alwaysAdvances ? 0 : -++this.loopCount;
      const body = register
        ? this.join([[{ kind: 'save', register }], atom, [{ kind: 'progress', register }]])
        : atom;
      pieces.push([fork(body.length + 2)], body, [{ kind: 'jump', by: -body.length - 1 }]);
    }
    return this.join(pieces);
  }
}

/** `flags` are any of Perl's `imsx`, `l` for the longest match, and `n` for one that is not empty. */
export function compileRegex(host: RegexHost, pattern: string, flags: string): Work<Program> {
  return new Compiler(host, pattern).compile(flags);
}
