import { Slice } from "../../../runtime/budget";
import { describeErrno, Errno } from "../../../system/errno";
import { Bytes } from "../../../text/bytes";
import { Filter } from "../../support/filter";
import { Input } from "../../support/input";
import { LineReader } from "../../support/lines";
import { Output } from "../../support/output";
import { quoteName } from "../../support/quoting";
import { spendOnBytes } from "../../support/utility";
import { areSmallInputs } from "../holding";
import { Order } from "./order";
import { Goal, Settings } from "./settings";
import { Sorter } from "./sorter";
import { Spans, WHOLE_LINE } from "./spans";

const TROUBLE = 2;
const LINES_IN_STEP = 16;
const RANKS_IN_STEP = 64;

const enum Stage { Indexing, Sorting, Sorted, Writing }

/** It holds all its input. Merging and checking go by the ranks that sorting gives, so there is one notion of order. */
@final
export class Sort extends Filter {
  private readonly settings: Settings = new Settings();
  private blockReader: LineReader | null = null;
  /** Each holds whole lines. */
  private readonly blocks: Bytes[] = [];
  private lineCount: i64 = 0;
  /** For each file, the number of its next line to merge, and that of the line after its last. */
  private readonly heads: i32[] = [];
  private readonly ends: i32[] = [];

  private stage: Stage = Stage.Indexing;
  private spans: Spans = new Spans(0, 0);
  private order: Order = new Order(0);
  private indexedBlocks: i32 = 0;
  private indexedLines: i32 = 0;
  private keyedLines: i32 = 0;
  private nextKey: i32 = 0;
  /** By the number of the line. Only merging and checking need them. */
  private ranks: i32[] = [];
  private rankedLines: i32 = 0;
  private output: Output | null = null;
  private writtenLines: i32 = 0;
  private lastRank: i32 = -1;

  protected start(): void {
    this.failureStatus = TROUBLE;
    this.settings.parse(this);
    this.operands = this.settings.operands;
    this.areOperandsListed = this.settings.areOperandsListed;
  }

  /** The machine's merges and checks as it reads. */
  protected get suitsMachine(): bool {
    return this.settings.goal == Goal.Sort && !this.settings.expectsMuch && areSmallInputs(this, this.operands);
  }

  inputFailed(input: Input): void {
    const action = input.errno == Errno.EISDIR ? "read failed" : "cannot read";
    this.fail(`${action}: ${quoteName(input.name)}: ${describeErrno(input.errno)}`);
  }

  outputFailed(output: Output): void {
    if (output.wasOpened) super.outputFailed(output);
    else this.fail(`open failed: ${quoteName(output.name)}: ${describeErrno(output.errno)}`);
  }

  protected beginInput(input: Input): void {
    this.blockReader = new LineReader(input, this.settings.delimiter);
    this.blockReader!.takesBlocks = true;
    this.heads.push(<i32>this.lineCount);
  }

  protected consume(_input: Input): void {
    const reader = this.blockReader!;
    if (!reader.fill()) return;
    if (!reader.hasLine) return this.skipRest();
    const block = reader.line.text;
    this.blocks.push(block);
    this.lineCount += block.count(reader.delimiter) + 1;
    reader.drop();
  }

  protected endInput(_input: Input): void {
    this.ends.push(<i32>this.lineCount);
  }

  protected conclude(): void {
    this.again();
    if (this.stage == Stage.Indexing) this.indexSome();
    else if (this.stage == Stage.Sorting) this.beginSorting();
    else if (this.stage == Stage.Sorted) this.useOrder();
    else if (this.output!.open()) this.writeSome();
  }

  private indexSome(): void {
    const settings = this.settings;
    if (!this.indexedBlocks) this.spans = new Spans(this.lineCount, 1 + settings.keys.length);
    if (settings.keys.length && this.keyedLines < this.indexedLines) return this.extractKeys();
    if (this.indexedBlocks == this.blocks.length) {
      this.stage = Stage.Sorting;
      return;
    }
    const block = this.blocks[this.indexedBlocks++];
    this.indexedLines = this.spans.addLines(this.indexedLines, block, settings.delimiter);
    spendOnBytes(block.length);
  }

  private extractKeys(): void {
    const keys = this.settings.keys;
    for (; this.keyedLines < this.indexedLines && this.mayGoOn; this.keyedLines++) {
      const line = this.spans.textOf(this.keyedLines, WHOLE_LINE);
      while (this.nextKey < keys.length) {
        const key = keys[this.nextKey++];
        key.extract(line, this.settings.separator, this.spans, this.keyedLines, WHOLE_LINE + this.nextKey);
        spendOnBytes(line.length);
        if (--Slice.steps <= 0 && this.nextKey < keys.length) return;
      }
      this.nextKey = 0;
    }
  }

  private beginSorting(): void {
    this.order = new Order(this.indexedLines);
    this.perform(new Sorter(this.order, this.spans, this.settings.criteria, this.settings.isStable));
    this.stage = Stage.Sorted;
  }

  private useOrder(): void {
    const order = this.order;
    const goal = this.settings.goal;
    const name = this.settings.outputName;
    if (goal != Goal.Sort) {
      if (!this.rankedLines) this.ranks = new Array<i32>(order.length);
      const end = min(this.rankedLines + RANKS_IN_STEP, order.length);
      for (; this.rankedLines < end; this.rankedLines++) {
        this.ranks[order.lineAt(this.rankedLines)] = order.digestAt(this.rankedLines);
      }
      if (this.rankedLines < order.length) return;
    }
    if (goal == Goal.Check || goal == Goal.CheckQuietly) return this.checkOrder();
    this.output = name ? new Output(this, name) : this.stdout;
    this.stage = Stage.Writing;
  }

  private checkOrder(): void {
    const ranks = this.ranks;
    let line = 1;
    while (line < ranks.length && ranks[line] >= ranks[line - 1] + i32(this.settings.isUnique)) line++;
    if (line < ranks.length && this.settings.goal == Goal.Check) {
      const place = `${this.operands.length ? this.operands[0].toString() : "-"}:${Bytes.ofInteger(line + 1)}`;
      this.printError(`${this.name}: ${place}: disorder: ${this.spans.textOf(line, WHOLE_LINE)}${Bytes.ofByte(this.settings.delimiter)}`);
    }
    this.end(i32(line < ranks.length));
  }

  private writeSome(): void {
    const order = this.order;
    const settings = this.settings;
    const merges = settings.goal == Goal.Merge;
    const buffer = this.output!.buffer;
    for (const end = min(this.writtenLines + LINES_IN_STEP, order.length); this.writtenLines < end; this.writtenLines++) {
      const line = merges ? this.takeLeastHead() : order.lineAt(this.writtenLines);
      const rank = merges ? this.ranks[line] : <i32>order.digestAt(this.writtenLines);
      if (!settings.isUnique || rank != this.lastRank) this.spans.addLineTo(buffer, line).addByte(settings.delimiter);
      this.lastRank = rank;
    }
    if (this.writtenLines == order.length) this.end();
  }

  /** The least of the files' next lines, whether or not the files are in order. */
  private takeLeastHead(): i32 {
    const heads = this.heads;
    let best = -1;
    for (let file = 0; file < heads.length; file++) {
      if (heads[file] < this.ends[file] && (best < 0 || this.ranks[heads[file]] < this.ranks[heads[best]])) best = file;
    }
    spendOnBytes(heads.length * sizeof<i32>());
    return heads[best]++;
  }
}
