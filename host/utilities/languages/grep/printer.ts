// How grep shows lines, names and counts.
import type { ByteString } from '../../../core/bytes.ts';
import { isValidUtf8 } from '../../support/characters.ts';
import type { Process } from '../../support/process.ts';
import { forEachMatch } from '../patterns.ts';
import type { Matcher } from './matcher.ts';

export interface Layout {
  delimiter: ByteString;
  lineNumbers: boolean;
  byteOffsets: boolean;
  onlyMatching: boolean;
  nullAfterName: boolean;
  initialTab: boolean;
  color: boolean;
  invert: boolean;
  /** Whether a line that is not valid in the locale is held back as binary. */
  checkEncoding: boolean;
  hasContext: boolean;
  /** Missing unless context was asked for. */
  groupSeparator: ByteString | undefined;
}

export interface Line {
  text: ByteString;
  number: number;
  offset: number;
}

const DEFAULT_COLORS = 'mt=01;31:fn=35:ln=32:bn=32:se=36';

export class Printer {
  /** Whether a line of the current file was held back. */
  sawBinary = false;
  /** Whether the selected lines of the current file are all that is shown, and as they are. */
  isVerbatim = false;
  private name: ByteString | undefined;
  private numberWidth = 0;
  private anyGroup = false;
  private readonly colors = new Map<string, string>();

  constructor(private readonly process: Process, private readonly matcher: Matcher, private readonly layout: Layout) {
    if (!layout.color) return;
    for (const entry of `${DEFAULT_COLORS}:${process.environment.get('GREP_COLORS') ?? ''}`.split(':')) {
      const [role, color = ''] = entry.split('=');
      for (const key of role === 'mt' ? ['ms', 'mc'] : [role]) this.colors.set(key, color);
    }
  }

  /** `name` is missing if lines are shown without it. `size` bounds the numbers that -T aligns. */
  startFile(name: ByteString | undefined, size: number): void {
    this.name = name;
    this.sawBinary = false;
    const { initialTab, lineNumbers, byteOffsets, onlyMatching, color, hasContext } = this.layout;
    if (initialTab) this.numberWidth = String(size + Number(lineNumbers)).length;
    this.isVerbatim = name === undefined && !(lineNumbers || byteOffsets || onlyMatching || color || hasContext);
  }

  mayShow(text: ByteString): boolean {
    return !this.layout.checkEncoding || isValidUtf8(text);
  }

  startGroup(): void {
    const { groupSeparator } = this.layout;
    if (this.anyGroup && groupSeparator !== undefined) this.process.stdout.write(`${this.paint('se', groupSeparator)}\n`);
    this.anyGroup = true;
  }

  printName(name: ByteString): void {
    this.process.stdout.write(this.paint('fn', name) + (this.layout.nullAfterName ? '\0' : '\n'));
  }

  printCount(count: number): void {
    this.process.stdout.write(`${this.prefix(':')}${count}\n`);
  }

  printLine({ text, number, offset }: Line, selected: boolean): void {
    const { layout } = this;
    const separator = selected ? ':' : '-';
    if (!layout.color && !layout.onlyMatching) return this.write(this.head(separator, number, offset, text), text, text);
    const [lineRole, matchRole] = selected ? ['sl', 'ms'] : ['cx', 'mc'];
    let painted = '';
    let copied = 0;
    if (selected !== layout.invert) {
      forEachMatch(this.matcher, text, this.process.utf8, ([start, end]) => {
        if (start === end) return;
        const match = text.slice(start, end);
        if (layout.onlyMatching) this.write(this.head(separator, number, offset + start, match), match, this.paint(matchRole, match));
        else painted += this.startColor(lineRole) + text.slice(copied, start) + this.paint(matchRole, match);
        copied = end;
      });
    }
    if (layout.onlyMatching) return;
    this.write(this.head(separator, number, offset, text), text, painted + this.paint(lineRole, text.slice(copied)));
  }

  private write(head: ByteString, text: ByteString, shown: ByteString): void {
    if (this.mayShow(text)) this.process.stdout.write(head + shown + this.layout.delimiter);
    else this.sawBinary = true;
  }

  private prefix(separator: string): ByteString {
    return this.name === undefined ? '' : this.paint('fn', this.name) + (this.layout.nullAfterName ? '\0' : this.paint('se', separator));
  }

  private head(separator: string, number: number, offset: number, text: ByteString): ByteString {
    const { lineNumbers, byteOffsets, initialTab } = this.layout;
    let head = this.prefix(separator);
    if (lineNumbers) head += this.paint('ln', String(number).padStart(this.numberWidth)) + this.paint('se', separator);
    if (byteOffsets) head += this.paint('bn', String(offset).padStart(this.numberWidth)) + this.paint('se', separator);
    return initialTab && head && text ? `${head}\t` : head;
  }

  private startColor(role: string): ByteString {
    const color = this.layout.color && this.colors.get(role);
    return color ? `\x1b[${color}m${this.colors.has('ne') ? '' : '\x1b[K'}` : '';
  }

  private paint(role: string, text: ByteString): ByteString {
    const start = this.startColor(role);
    return start && text ? `${start}${text}\x1b[m${this.colors.has('ne') ? '' : '\x1b[K'}` : text;
  }
}
