// Searches one input. Each block is taken as runs: one line that matches, or all the lines up to the next that does.
import { Slice } from "../../../runtime/budget";
import { Char } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { Input } from "../../support/input";
import { Utility } from "../../support/utility";
import { Found, Matcher } from "../matcher";
import { Window } from "../window";
import { Backlog } from "./backlog";
import { BlockReader } from "./blocks";
import { isValidUtf8 } from "./encoding";
import { BinaryFiles, LinePrinter, Selection, UNLIMITED, Wanted } from "./selection";

export const UNKNOWN = -1;

export class Search {
  /** Of the lines selected. Where no number of them is asked for, a run that is copied counts as one. */
  count: i64 = 0;
  /** Whether a line was selected after a NUL had been seen, and so was not shown. */
  matchedBinary: bool = false;
  private isOver: bool = false;
  readonly blocks: BlockReader;
  private readonly backlog: Backlog;
  private readonly window: Window = new Window();
  private readonly maxCount: i64;
  /** Within the block: the next line to deal with, and the next that matches or is being tested. */
  protected at: i32 = 0;
  protected matchStart: i32 = 0;
  protected matchEnd: i32 = UNKNOWN;
  protected isMatchSettled: bool = false;
  private copiesRuns: bool = false;
  /** How many lines come before `at`. It is kept up only for -n. */
  protected number: i64 = 0;
  /** So many more are shown as context. */
  linesOwed: i64 = 0;
  /** Within the input: the ends of the last line selected, and of the last shown. */
  private selectedEnd: i64 = 0;
  private shownEnd: i64 = -1;

  constructor(
    private readonly owner: Utility, input: Input, private readonly settings: Selection,
    protected readonly matcher: Matcher, private readonly printer: LinePrinter,
  ) {
    this.blocks = new BlockReader(input, settings.delimiter, settings.delimiter != Char.Nul && settings.binaryFiles != BinaryFiles.Text);
    this.backlog = new Backlog(settings.before, settings.delimiter);
    this.maxCount = settings.wanted == Wanted.Any ? min(settings.maxCount, 1) : settings.maxCount;
  }

  /** One step. Returns whether the search is complete. */
  proceed(): bool {
    const owner = this.owner;
    while (owner.mayGoOn && !owner.repeats) {
      if (this.printer.isBusy) this.printer.proceed();
      else if (this.isOver || this.hasEnough) return this.conclude();
      else if (this.at == this.blocks.end) this.nextBlock();
      else if (this.isMatchSettled || this.findMatchingLine()) this.takeRun();
    }
    return false;
  }

  /** Even `-m0` reads once, and so reports a directory. */
  @inline private get hasEnough(): bool {
    return this.count >= this.maxCount && !this.linesOwed && this.blocks.bytesRead > 0;
  }

  /** The next reader of a file goes on after the last line selected: `{ grep -m1 x; cat; } < file`. */
  private conclude(): bool {
    const unused = this.blocks.bytesRead - this.selectedEnd;
    if (this.count >= this.settings.maxCount && unused > 0) this.blocks.input.seekBy(-unused);
    return true;
  }

  private nextBlock(): void {
    const blocks = this.blocks;
    const settings = this.settings;
    if (!blocks.next()) return;
    const isRefused = blocks.sawNul && settings.binaryFiles == BinaryFiles.WithoutMatch;
    if (isRefused) this.count = 0;
    this.isOver = isRefused || blocks.start == blocks.end;
    this.at = this.matchStart = blocks.start;
    this.matchEnd = UNKNOWN;
    this.isMatchSettled = false;
    this.copiesRuns = settings.wanted == Wanted.Lines && this.maxCount == UNLIMITED && this.printer.isVerbatim && !blocks.sawNul
      && (blocks.isPlain || !this.printer.checksEncoding || isValidUtf8(blocks.text, blocks.start, blocks.end));
  }

  /** False if that takes another step. If no line matches, `matchStart` is the end of the block. */
  protected findMatchingLine(): bool {
    const text = this.blocks.text;
    const end = this.blocks.end;
    const delimiter = this.settings.delimiter;
    const clues = this.matcher.clues;
    while (Slice.steps > 0) {
      if (this.matchEnd == UNKNOWN) {
        const from = this.matchStart;
        const clue = clues.find(text, from);
        if (clue < 0 || clue >= end) {
          this.matchStart = end;
          return this.isMatchSettled = true;
        }
        if (clue > from) this.matchStart = max(text.lastIndexOf(delimiter, clue - 1) + 1, from);
        this.matchEnd = text.indexOf(delimiter, clue) + 1;
        if (clues.isWhole && clue + clues.needle!.length < this.matchEnd) return this.isMatchSettled = true;
      }
      const found = this.matcher.test(this.window.onPart(text, this.matchStart, this.matchEnd - 1));
      if (found != Found.No) return this.isMatchSettled = found == Found.Yes;
      this.matchStart = this.matchEnd;
      this.matchEnd = UNKNOWN;
    }
    return false;
  }

  /** Deals with the run at `at`, or with its first line. */
  private takeRun(): void {
    const isMatch = this.at == this.matchStart;
    const end = isMatch ? this.matchEnd : this.matchStart;
    if (isMatch != this.settings.inverts && this.count < this.maxCount) this.select(end, isMatch);
    else if (this.linesOwed) this.showOwedLine();
    else this.passOver(end);
    if (!isMatch || this.at < end) return;
    this.matchStart = end;
    this.matchEnd = UNKNOWN;
    this.isMatchSettled = false;
  }

  private select(end: i32, isOneLine: bool): void {
    const blocks = this.blocks;
    const settings = this.settings;
    if (this.copiesRuns) {
      this.owner.out.addSlice(blocks.text, this.at, end);
      this.count++;
      this.at = end;
    } else if (settings.wanted == Wanted.Count && this.maxCount == UNLIMITED) {
      this.count += isOneLine ? 1 : this.countLinesUpTo(end);
      this.at = end;
    } else if (settings.wanted != Wanted.Lines || blocks.sawNul) {
      this.isOver = this.matchedBinary = settings.wanted == Wanted.Lines;
      this.count++;
      this.takeLine();
    } else if (this.backlog.count) {
      return this.showEarlierLine();
    } else {
      this.count++;
      this.linesOwed = settings.after;
      this.showLine(true);
    }
    this.selectedEnd = blocks.offset + this.at;
  }

  private passOver(end: i32): void {
    const settings = this.settings;
    if (settings.showsLineNumbers) this.number += this.countLinesUpTo(end);
    if (settings.before && settings.wanted == Wanted.Lines) this.backlog.add(this.blocks.text, this.at, end);
    this.at = end;
  }

  private countLinesUpTo(end: i32): i32 {
    return this.window.onPart(this.blocks.text, this.at, end).count(this.settings.delimiter);
  }

  protected takeLine(): Bytes {
    const text = this.blocks.text;
    const start = this.at;
    this.at = start == this.matchStart ? this.matchEnd : text.indexOf(this.settings.delimiter, start) + 1;
    this.number++;
    return this.window.onPart(text, start, this.at - 1);
  }

  private showOwedLine(): void {
    this.linesOwed--;
    if (this.blocks.sawNul) this.takeLine();
    else this.showLine(false);
  }

  private showLine(isSelected: bool): void {
    const offset = this.blocks.offset + this.at;
    const line = this.takeLine();
    this.show(line, this.number, offset, isSelected);
  }

  private showEarlierLine(): void {
    Slice.steps--;
    const backlog = this.backlog;
    const offset = this.blocks.offset + this.at - backlog.length;
    const line = backlog.take();
    this.show(line, this.number - backlog.count, offset, false);
  }

  private show(line: Bytes, number: i64, offset: i64, isSelected: bool): void {
    if (offset != this.shownEnd) this.printer.beginGroup();
    this.shownEnd = offset + line.length + 1;
    this.printer.printLine(line, number, offset, isSelected);
  }
}
