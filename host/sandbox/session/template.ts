// Scripts from tagged templates. A value never becomes part of the text: it is put in a variable, which the text expands.
// The quoting around it only decides how that expansion is spelt, so misjudging it could garble a word, but not run one.
import type { ByteString } from '../../core/bytes.ts';
import { encodeScript, encodeWord } from './calls.ts';
import type { Variable } from './session.ts';

type Word = string | number | bigint;
/** An array gives a word for each item. */
export type TemplateValue = Word | readonly Word[];

const VALUE = '\0';
const CLOSERS: Record<string, string> = {
  '"': '"', "'": "'", "$'": "'", '`': '`', '(': ')', '$(': ')', '((': '))', '$((': '))', '#': '\n', '$[': ']', '[': ']', ':': '}',
};
/** After these, the shell evaluates subscripts, commands and all: `$((`, `$[`, `${a[`, `a[…]=` and `${x:`. */
const ARITHMETIC = ['((', '$((', '$[', '[', ':'];
const IN_PARAMETER = String.raw`\$\[|(?<=\$\{[#!]?\w+)\[|(?<=\$\{!?(?:\w+(?:\[[^\]]*\])?|[@*])):(?![-=+?])`;
const OPENER_IN_CODE = new RegExp(String.raw`\$?\(\(?|\$?'|["\x60]|(?<![^\s;&|(])#|(?<=\w|[\s(])\[(?=[^\s\]]*\]\+?=)|${IN_PARAMETER}`, 'y');
const OPENER_IN_TEXT = new RegExp(String.raw`\$\(\(?|\x60|${IN_PARAMETER}`, 'y');
const OPENER_IN_ARITHMETIC = /\$?\(|\[/y;
const HERE_DOCUMENT = /(?<!<)<<(-?)[ \t]*((?:\\.|'[^']*'|"[^"]*"|[^\s;&|<>()])+)/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** What encloses each value: the text that opened it, or `((` for any kind of arithmetic. `outermost` is `<<` in a here-document. */
function findEnclosures(text: string, outermost = ''): string[] {
  const enclosures: string[] = [];
  const open: string[] = [];
  const documents: RegExpExecArray[] = [];

  /** Returns where the line of the delimiter ends. */
  function skipDocument([, dash, word]: RegExpExecArray, at: number): number {
    const lines = text.slice(at + 1).split('\n');
    const end = lines.findIndex((line) => (dash ? line.replace(/^\t+/, '') : line) === word.replace(/['"\\]/g, ''));
    const body = (end < 0 ? lines : lines.slice(0, end)).join('\n');
    if (!/['"\\]/.test(word)) enclosures.push(...findEnclosures(body, '<<'));
    else if (body.includes(VALUE)) throw new TypeError('a value cannot be in a here-document whose delimiter is quoted');
    return end < 0 ? text.length : at + lines.slice(0, end + 1).join('\n').length + 1;
  }

  for (let at = 0; at < text.length; at++) {
    const inner = open.at(-1) ?? outermost;
    const isLiteral = inner.endsWith("'") || inner === '#';
    const isText = inner === '"' || inner === '<<';
    const isArithmetic = open.some((opener) => ARITHMETIC.includes(opener));
    const isCode = !isLiteral && !isText && !isArithmetic;
    if (text[at] === VALUE) {
      enclosures.push(isArithmetic && !open.includes('$(', open.findLastIndex((opener) => ARITHMETIC.includes(opener))) ? '((' : inner);
    } else if (text[at] === '\\' && inner !== "'" && inner !== '#') {
      if (text[at + 1] !== VALUE) at++;
    } else if (open.length > 0 && text.startsWith(CLOSERS[inner], at)) {
      at += open.pop() === '#' ? -1 : CLOSERS[inner].length - 1;
    } else if (isCode && text[at] === '\n') {
      for (const document of documents.splice(0)) at = skipDocument(document, at);
    } else if (!isLiteral) {
      const document = isCode ? matchAt(HERE_DOCUMENT, text, at) : null;
      const opener = document ? null : matchAt(isCode ? OPENER_IN_CODE : isText ? OPENER_IN_TEXT : OPENER_IN_ARITHMETIC, text, at);
      if (document?.[0].includes(VALUE)) throw new TypeError('a value cannot be the delimiter of a here-document');
      if (document) documents.push(document);
      if (opener) open.push(opener[0]);
      at += ((document ?? opener)?.[0].length ?? 1) - 1;
    }
  }
  return enclosures;
}

function spell(word: Word): ByteString {
  return encodeWord(typeof word === 'number' || typeof word === 'bigint' ? String(word) : word, 'a value in a template');
}

interface FilledTemplate {
  script: ByteString;
  variables: Variable[];
}

/** Backslashes reach the shell as they were typed, but for those that JavaScript needs before `${` and a backtick. */
export function scriptOfTemplate(template: TemplateStringsArray, values: readonly TemplateValue[]): FilledTemplate {
  const pieces = template.raw.map((piece) => encodeScript(piece.replace(/\\(`|\$(?=\{))|\\[^]/g, (all, escaped) => escaped ?? all)));
  const enclosures = findEnclosures(pieces.join(VALUE));
  const variables: Variable[] = [];

  function expansionOf(word: Word, enclosure: string): ByteString {
    const name = `__value${variables.length}`;
    const value = spell(word);
    // The shell evaluates subscripts in arithmetic, commands and all: a[$(reboot)]
    if (enclosure === '((' && !/^-?\d+$/.test(value)) throw new TypeError('a value in arithmetic must be an integer');
    variables.push([name, value, false]);
    if (enclosure.endsWith("'")) return `'"$${name}"${enclosure}`;
    return enclosure === '((' ? `\${${name}}` : `\${${name}+"$${name}"}`; // One word, whether it stands in double quotes or not.
  }

  const expansions = values.map((value, index) => [value].flat().map((word) => expansionOf(word, enclosures[index] ?? '')).join(' '));
  return { script: pieces.map((piece, index) => piece + (expansions[index] ?? '')).join(''), variables };
}
