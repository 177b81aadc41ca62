import { Slice } from "../../runtime/budget";
import { Char } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { BytesMap } from "../../text/map";
import { checkOperands } from "../support/arguments";
import { LineFilter } from "../support/filter";
import { Line } from "../support/lines";
import { asObjects, MergeSort } from "../support/merge-sort";
import { parseOptions } from "../support/options";
import { quoteName } from "../support/quoting";
import { endOfRun } from "./words";

const OPTIONS = ["[FILE]"];

@final
class Item {
  /** How many items that have yet to be printed must come before it. */
  obstacles: i32 = 0;
  isPrinted: bool = false;
  readonly successors: Item[] = [];
  /** While a loop is being looked for: the item that was found before this one, which it precedes. */
  trail: Item | null = null;

  constructor(readonly name: Bytes) {}
}

@final
class NameOrder extends MergeSort {
  protected compare(left: Object, right: Object): i32 {
    return (<Item>left).name.compare((<Item>right).name);
  }
}

/** Where the order is free, it is GNU's: by name at first, and then as items become free. */
@final
export class Tsort extends LineFilter {
  private readonly byName: BytesMap<Item> = new BytesMap<Item>();
  private readonly items: Item[] = [];
  private earlier: Item | null = null;
  /** The line that is being read, and how far. */
  private text: Bytes = EMPTY;
  private column: i32 = 0;
  /** Those that are free. It goes on growing while they are printed. */
  private readonly queue: Item[] = [];
  private printed: i32 = 0;
  /** How many of `items` have been looked at, over and over. */
  private scanned: i64 = 0;
  private isSorted: bool = false;
  private trail: Item | null = null;
  private isSeekingLoop: bool = false;

  protected start(): void {
    this.operands = parseOptions(this, OPTIONS).operands;
    checkOperands(this, this.operands, 0, 1);
  }

  protected takeLine(line: Line): void {
    if (!this.column) this.text = line.text;
    const text = this.text;
    while (this.column < text.length) {
      if (!this.mayGoOn) return this.again();
      const start = endOfRun(this, text, this.column, true);
      this.column = endOfRun(this, text, start, false);
      if (this.column > start) this.takeName(text.slice(start, this.column));
    }
    this.column = 0;
  }

  private takeName(name: Bytes): void {
    let item = this.byName.get(name);
    if (!item) {
      this.byName.set(name, item = new Item(name));
      this.items.push(item);
    }
    const earlier = this.earlier;
    this.earlier = earlier ? null : item;
    Slice.steps--;
    if (!earlier || earlier == item) return;
    earlier.successors.push(item);
    item.obstacles++;
  }

  private get subject(): string {
    return this.operands.length ? quoteName(this.operands[0]) : "-";
  }

  protected conclude(): void {
    const items = this.items;
    if (this.earlier) return this.fail(`${this.subject}: input contains an odd number of tokens`);
    if (this.printed == items.length) return;
    this.again();
    if (!this.isSorted) {
      this.perform(new NameOrder(asObjects(items)));
      this.isSorted = true;
    } else if (this.isSeekingLoop || this.scanned < items.length) {
      const item = items[<i32>(this.scanned++ % items.length)];
      if (this.isSeekingLoop) this.followLoop(item);
      else if (!item.obstacles && !item.isPrinted) this.queue.push(item);
    } else if (this.printed < this.queue.length) {
      this.printItem(this.queue[this.printed++]);
    } else {
      this.complain(`${this.subject}: input contains a loop:`);
      this.isSeekingLoop = true;
    }
  }

  private printItem(item: Item): void {
    this.out.add(item.name).addByte(Char.Newline);
    item.isPrinted = true;
    while (item.successors.length) {
      const successor = item.successors.pop();
      if (!--successor.obstacles) this.queue.push(successor);
    }
  }

  /** Goes backwards from item to item until one comes again. It shows that loop, and cuts it. */
  private followLoop(item: Item): void {
    const last = this.trail;
    const position = last ? item.successors.lastIndexOf(last) : 0;
    Slice.steps -= item.successors.length >> 6;
    if (!item.obstacles || position < 0) return;
    if (!item.trail) {
      item.trail = last;
      this.trail = item;
      return;
    }
    item.successors.splice(position, 1);
    last!.obstacles--;
    for (let isInLoop = true; this.trail; ) {
      const member = this.trail!;
      if (isInLoop) this.warn(member.name.toString());
      if (member == item) isInLoop = false;
      this.trail = member.trail;
      member.trail = null;
    }
    this.isSeekingLoop = false;
    this.scanned = 0;
  }
}
