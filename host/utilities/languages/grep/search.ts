// Searches one input, a block of lines at a time.
import { type ByteString, concatBytes, toByteString } from '../../../core/bytes.ts';
import { blocksOf } from '../../support/input.ts';
import type { Input, Process } from '../../support/process.ts';
import { countByte } from '../../support/streams.ts';
import type { Matcher, Spans } from './matcher.ts';
import type { Line, Printer } from './printer.ts';

export interface SearchSettings {
  delimiter: ByteString;
  invert: boolean;
  lineNumbers: boolean;
  before: number;
  after: number;
  maxCount: number;
  /** `any` needs to know only whether there is a selected line. */
  wanted: 'lines' | 'count' | 'any';
  binaryFiles: 'binary' | 'text' | 'without-match';
}

const LINE_BYTES = 64;

export class Search {
  /** Of the lines selected. Where no number of them is asked for, a block that is copied counts as one. */
  count = 0;
  /** Whether a line was selected after a NUL had been seen, and so was not shown. */
  matchedBinary = false;
  private binary = false;
  private block: Uint8Array = new Uint8Array();
  private decoded: ByteString | undefined;
  /** Of the block, of the line after the last one selected, and of that after the last one shown. */
  private offset = 0;
  private selectedEnd = 0;
  private shownEnd = -1;
  private number = 0;
  private recent: Line[] = [];
  private afterLeft = 0;
  private readonly maxCount: number;
  private readonly printsAll: boolean;

  constructor(
    private readonly process: Process,
    private readonly matcher: Matcher,
    private readonly printer: Printer,
    private readonly settings: SearchSettings,
  ) {
    this.maxCount = settings.wanted === 'any' ? Math.min(settings.maxCount, 1) : settings.maxCount;
    this.printsAll = settings.wanted === 'lines' && settings.maxCount === Infinity;
  }

  async run(input: Input): Promise<void> {
    const { process, settings } = this;
    const delimiter = settings.delimiter.charCodeAt(0);
    let consumed = 0;
    const read = async (): Promise<Uint8Array | null> => {
      const chunk = await input.read();
      consumed += chunk?.length ?? 0;
      if (!chunk || delimiter === 0 || settings.binaryFiles === 'text' || !toByteString(chunk).includes('\0')) return chunk;
      // A NUL ends a line too, so that a binary file does not become one huge line.
      this.binary = true;
      return chunk.map((byte) => byte || delimiter);
    };
    for await (const block of blocksOf(process, { ...input, read }, delimiter)) {
      if (this.binary && settings.binaryFiles === 'without-match') {
        this.count = 0;
        break;
      }
      this.scan(block.at(-1) === delimiter ? block : concatBytes([block, Uint8Array.of(delimiter)]));
      if (this.matchedBinary || (this.count >= this.maxCount && this.afterLeft === 0)) break;
      if (process.stdout.full) await process.stdout.flush();
      if (process.step(block.length >> 8)) await process.pause();
    }
    this.forget(this.recent.length);
    // The next reader of a file goes on after the last line selected: `{ grep -m1 x; cat; } < file`.
    if (this.count >= settings.maxCount && consumed > this.selectedEnd) input.skip(this.selectedEnd - consumed);
  }

  private get text(): ByteString {
    return (this.decoded ??= toByteString(this.block));
  }

  private scan(block: Uint8Array): void {
    const spans = this.matcher.lines(block);
    this.block = block;
    this.decoded = undefined;
    if (!this.copySelected(spans)) this.visitBlock(spans);
    this.offset += block.length;
  }

  /** Prints the selected lines all at once, if nothing is to be added to them. */
  private copySelected(spans: Spans): boolean {
    if (!this.printsAll || this.binary || !this.printer.isVerbatim) return false;
    const { invert } = this.settings;
    let lines = '';
    let at = 0;
    for (let index = 0; index < spans.length; index += 2) {
      const end = spans[index + 1] + 1;
      lines += invert ? this.text.slice(at, spans[index]) : this.text.slice(spans[index], end);
      at = end;
    }
    if (invert) lines += this.text.slice(at);
    if (!this.printer.mayShow(lines)) return false;
    this.process.stdout.write(lines);
    if (lines !== '') this.count++;
    return true;
  }

  private visitBlock(spans: Spans): void {
    const { invert } = this.settings;
    let at = 0;
    for (let index = 0; index < spans.length; index += 2) {
      this.visitLines(at, spans[index], invert);
      this.visit(spans[index], (at = spans[index + 1] + 1), !invert);
    }
    this.visitLines(at, this.block.length, invert);
  }

  private visitLines(start: number, end: number, selected: boolean): void {
    const { delimiter } = this.settings;
    let mayPassOver = !selected;
    while (start < end) {
      if (mayPassOver && this.afterLeft === 0) {
        start = this.passOver(start, end);
        mayPassOver = false;
      } else {
        this.visit(start, (start = this.text.indexOf(delimiter, start) + 1), selected);
      }
    }
  }

  /** Of lines that are not selected, only the last few can be context for what follows. Returns where those start. */
  private passOver(start: number, end: number): number {
    const { delimiter, lineNumbers, before } = this.settings;
    for (let kept = 0; kept < before && end > start; kept++) end = end < 2 ? 0 : this.text.lastIndexOf(delimiter, end - 2) + 1;
    if (lineNumbers) this.number += countByte(this.block.subarray(start, end), delimiter.charCodeAt(0));
    return end;
  }

  /** `end` is after the delimiter. */
  private visit(start: number, end: number, selected: boolean): void {
    const { wanted, before, after } = this.settings;
    this.number++;
    if (selected && this.count < this.maxCount) {
      this.count++;
      this.selectedEnd = this.offset + end;
      if (wanted !== 'lines' || (this.matchedBinary = this.binary)) return;
      if (before > 0) for (const line of this.forget(this.recent.length).slice(-before)) this.show(line, false);
      this.show(this.line(start, end), true);
      this.afterLeft = after;
    } else if (this.afterLeft > 0) {
      this.afterLeft--;
      if (!this.binary) this.show(this.line(start, end), false);
    } else if (before > 0) {
      this.process.retain(LINE_BYTES + end - start - 1);
      if (this.recent.push(this.line(start, end)) > before * 2 + LINE_BYTES) this.forget(this.recent.length - before);
    }
  }

  private line(start: number, end: number): Line {
    return { text: this.text.slice(start, end - 1), number: this.number, offset: this.offset + start };
  }

  private forget(count: number): Line[] {
    const lines = this.recent.splice(0, count);
    this.process.retain(-lines.reduce((size, line) => size + LINE_BYTES + line.text.length, 0));
    return lines;
  }

  private show(line: Line, selected: boolean): void {
    if (line.offset !== this.shownEnd) this.printer.startGroup();
    this.shownEnd = line.offset + line.text.length + 1;
    this.printer.printLine(line, selected);
  }
}
