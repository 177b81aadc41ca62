// `s/a|a.*b/x/g` on a line of a's reads to the end of the line for each match, to see whether that could be longer.
// This notes where such searches have passed in vain, so that the next one to get there in the same state can stop.
import { Bytes } from "../text/bytes";
import { IntegerList } from "./lists";

/** A scan looks in after each stretch of this many bytes. */
export const STRETCH = 256;

/** On average. That many take a little more room than the subject does. */
const MOST_IN_STRETCH = 24;

const enum Cell { Position, State, Next, Count }

/** Holds for one subject, while each search starts where the last match ended. */
@final
export class DeadEnds {
  private readonly data: usize;
  private readonly length: i32;
  /** For each stretch, the first of a chain of entries in `cells`, or -1. */
  private chains: IntegerList = new IntegerList();
  private cells: IntegerList = new IntegerList();
  /** That of the automaton, whose states mean nothing in another. */
  private epoch: i32 = 0;

  constructor(private readonly subject: Bytes) {
    this.data = subject.data;
    this.length = subject.length;
  }

  /** A utility may point one string at one line after another. */
  isFor(subject: Bytes): bool {
    return subject === this.subject && subject.data == this.data && subject.length == this.length;
  }

  /** Notes that a scan has come here. True if an earlier one has too: its match ended before this scan began. */
  revisits(position: i32, state: i32, epoch: i32): bool {
    const cells = this.cells;
    if (epoch != this.epoch) {
      this.epoch = epoch;
      this.chains.fill(-1, this.length / STRETCH + 1);
      cells.length = 0;
    }
    const first = this.chains.at(position / STRETCH);
    for (let entry = first; entry >= 0; entry = cells.at(entry + Cell.Next)) {
      if (cells.at(entry + Cell.Position) == position && cells.at(entry + Cell.State) == state) return true;
    }
    if (cells.length >= MOST_IN_STRETCH * Cell.Count * this.chains.length) return false;
    this.chains.set(position / STRETCH, cells.length);
    cells.push(position);
    cells.push(state);
    cells.push(first);
    return false;
  }
}
