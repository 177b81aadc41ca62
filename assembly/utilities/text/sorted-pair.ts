import { Bytes } from "../../text/bytes";
import { collate } from "../../text/locale";
import { Input } from "../support/input";
import { LineReader } from "../support/lines";
import { Options } from "../support/options";
import { Utility } from "../support/utility";

/** What comm and join are: a walk through two sorted files in step. A side is 0 or 1. */
export abstract class SortedPair extends Utility {
  protected readonly readers: LineReader[] = [];
  protected delimiter: i32 = 0;
  protected comparesBytes: bool = false;
  /** Unless asked, disorder only matters once some line has found no partner. */
  protected hasSeenUnpaired: bool = false;
  private insistsOnOrder: bool = false;
  private ignoresOrder: bool = false;
  /** A bit for each side. */
  private disorderedSides: i32 = 0;

  /** One step, once both files are open. */
  protected abstract walk(): void;

  /** `options` has two operands. */
  protected prepare(options: Options): void {
    this.delimiter = options.lineEnding;
    this.insistsOnOrder = options.has("--check-order");
    this.ignoresOrder = options.has("--nocheck-order");
    for (let side = 0; side < 2; side++) this.readers.push(new LineReader(Input.ofOperand(this, options.operands[side]), this.delimiter));
  }

  inputFailed(input: Input): void {
    super.inputFailed(input);
    this.abandon(1);
  }

  protected proceed(): void {
    if (this.readers[0].input.open() && !this.hasEnded && this.readers[1].input.open() && !this.hasEnded) this.walk();
  }

  protected compare(left: Bytes, right: Bytes): i32 {
    return this.comparesBytes || left.equals(right) ? left.compare(right) : collate(left, right);
  }

  /** Whether these two are in the wrong order, and that is to be reported. It is told once for each file. */
  protected isDisorder(side: i32, earlier: Bytes, later: Bytes): bool {
    const matters = this.insistsOnOrder || (this.hasSeenUnpaired && !this.ignoresOrder && !(this.disorderedSides & 1 << side));
    return matters && this.compare(earlier, later) > 0;
  }

  protected reportDisorder(side: i32, message: string): void {
    this.disorderedSides |= 1 << side;
    if (this.insistsOnOrder) this.fail(message);
    else this.warn(message);
  }

  protected endWalk(): void {
    if (this.disorderedSides) this.fail("input is not in sorted order");
    this.end();
  }
}
