// Reading the hunks of a patch, in the unified, context and normal formats.
import type { ByteString } from '../../../core/bytes.ts';
import { withoutNewline } from '../../support/lines.ts';
import { Failure } from '../../support/process.ts';

export type Format = 'unified' | 'context' | 'normal';

export interface Side {
  /** How many lines of the file come before these. */
  start: number;
  lines: { text: ByteString; isChanged: boolean }[];
}

export interface Hunk {
  /** Before and after. Their unchanged lines pair up. */
  sides: Side[];
  /** What follows the line numbers, such as the name of a function. */
  heading: ByteString;
}

export const NORMAL_COMMAND = /^(\d+)(?:,(\d+))?([acd])(\d+)(?:,(\d+))?[ \t]*\r?\n/;
/** Editors drop blank lines from the end of a patch. */
const MOST_LOST_LINES = 3;

export function fatal(message: ByteString): Failure {
  return new Failure(`**** ${message}`, 2);
}

export class PatchText {
  /** How many lines have been taken. */
  position = 0;
  indent = 0;
  stripsReturns = false;

  constructor(readonly lines: ByteString[]) {}

  peek(): ByteString | undefined {
    let line = this.lines[this.position];
    if (line === undefined) return undefined;
    let at = 0;
    for (let column = 0; column < this.indent && /[ \tX]/.test(line[at]); at++) column = line[at] === '\t' ? (column | 7) + 1 : column + 1;
    line = line.slice(at);
    return this.stripsReturns && line.endsWith('\r\n') ? `${line.slice(0, -2)}\n` : line;
  }

  /** Undefined after the last hunk of a file. Yields its steps. */
  * readHunk(format: Format): Generator<number, Hunk | undefined> {
    const first = this.peek() ?? '';
    if (!{ unified: /^@@ -/, context: /^\*{8}/, normal: NORMAL_COMMAND }[format].test(first)) return undefined;
    this.position++;
    const hunk = yield* this[format](first);
    const [old, fresh] = hunk.sides.map(({ lines }) => lines.filter(({ isChanged }) => !isChanged).length);
    if (old !== fresh || hunk.sides.every(({ lines }) => lines.length === old)) throw this.malformed();
    return hunk;
  }

  private malformed(line = this.lines[this.position - 1]): Failure {
    return fatal(`malformed patch at line ${this.position}: ${line}`);
  }

  private take(): ByteString {
    const line = this.peek();
    if (line === undefined) throw fatal('unexpected end of file in patch');
    this.position++;
    return line;
  }

  /** Takes the "\ No newline at end of file" that may follow a line. */
  private completed(text: ByteString): ByteString {
    if (this.peek()?.[0] !== '\\') return text;
    this.position++;
    return withoutNewline(text);
  }

  private* unified(first: ByteString): Generator<number, Hunk> {
    const numbers = /^@@ -(\d{1,15})(?:,(\d+))? ?\+(\d{1,15})(?:,(\d+))? ?@(?:@( .*))?/.exec(first);
    if (!numbers) throw /^@@ -\d/.test(first) ? this.malformed() : fatal(`missing line number at line ${this.position}: ${first}`);
    const missing = [Number(numbers[2] ?? 1), Number(numbers[4] ?? 1)];
    const sides = missing.map((count, side): Side => ({ start: Number(numbers[1 + 2 * side]) - Math.sign(count), lines: [] }));
    while (missing[0] + missing[1] > 0) {
      const isLost = this.peek() === undefined && missing[1] <= MOST_LOST_LINES;
      const line = (isLost ? '\n' : this.take()).replace(/^(?=[\t\n])/, ' ');
      const owners = { ' ': [0, 1], '-': [0], '+': [1] }[line[0]];
      if (!owners || owners.some((side) => missing[side]-- === 0)) throw this.malformed(line);
      const text = this.completed(line.slice(1));
      for (const side of owners) sides[side].lines.push({ text, isChanged: line[0] !== ' ' });
      yield 1;
    }
    return { sides, heading: numbers[5] ?? '' };
  }

  /** A side without changes is left out, and has the unchanged lines of the other. */
  private* context(first: ByteString): Generator<number, Hunk> {
    const sides: Side[] = [];
    for (const [title, mark] of [[/^\*\*\* (\d{1,15})(?:,(\d+))?/, /^[-! ][ \t]|^\n/], [/^--- (\d{1,15})(?:,(\d+))?/, /^[+! ][ \t]|^\n/]]) {
      const numbers = title.exec(this.take());
      if (!numbers) throw this.malformed();
      const [from, to] = [Number(numbers[1]), Number(numbers[2] ?? numbers[1])];
      const lines: Side['lines'] = [];
      // A blank line is either context that has lost its spaces, or the gap after the patch.
      const isLeftOut = this.peek() === '\n' && sides.length > 0 && sides[0].lines.length > 0 && sides[0].lines[0].text !== '\n';
      while (!isLeftOut && from > 0 && lines.length <= to - from && mark.test(this.peek() ?? '')) {
        const line = this.take();
        lines.push({ text: this.completed(line.slice(2) || '\n'), isChanged: line[0] > ' ' });
        yield 1;
      }
      if (lines.length > 0 && lines.length <= to - from) throw this.malformed();
      sides.push({ start: from, lines });
    }
    for (const [at, side] of sides.entries()) {
      if (side.lines.length === 0) side.lines = sides[1 - at].lines.filter(({ isChanged }) => !isChanged);
      if (side.lines.length > 0) side.start--;
    }
    return { sides, heading: withoutNewline(first).replace(/^\*+/, '') };
  }

  private* normal(first: ByteString): Generator<number, Hunk> {
    const [, oldFrom, oldTo = oldFrom, action, from, to = from] = NORMAL_COMMAND.exec(first)!;
    const sides: Side[] = [];
    for (const [mark, start, end, isEmpty] of [['<', +oldFrom, +oldTo, action === 'a'], ['>', +from, +to, action === 'd']] as const) {
      if (mark === '>' && action === 'c' && !this.take().startsWith('---')) throw this.malformed();
      const lines: Side['lines'] = [];
      while (!isEmpty && lines.length <= end - start) {
        const line = this.take();
        if (line[0] !== mark) throw fatal(`'${mark}' followed by space or tab expected at line ${this.position} of patch`);
        lines.push({ text: this.completed(line.slice(2) || '\n'), isChanged: true });
        yield 1;
      }
      sides.push({ start: isEmpty ? start : start - 1, lines });
    }
    return { sides, heading: '' };
  }
}
