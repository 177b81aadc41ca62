import { Slice } from "../../runtime/budget";
import { Task } from "./task";

/** From `compare`: the step ends, and the next one asks the same again. */
export const UNDECIDED = i32.MIN_VALUE;
const ITEMS_AT_ONCE = 32;
const ITEMS_IN_STEP = 8;

/** A stable sort that can pause anywhere. It takes any objects, so that its code is there only once. */
export abstract class MergeSort extends Task {
  /** Each pass merges runs of `width` from the one array into the other. */
  private source: Object[];
  private target: Object[];
  private width: i32 = 1;
  private placed: i32 = 0;
  private left: i32 = 0;
  private right: i32 = 0;

  constructor(private readonly items: Object[]) {
    super();
    this.source = items;
    this.target = new Array<Object>(items.length);
  }

  /** Negative if `left` comes first, and positive if `right` does. */
  protected abstract compare(left: Object, right: Object): i32;

  proceed(): void {
    const source = this.source;
    const count = source.length;
    const width = this.width;
    this.isDone = width >= count && source == this.items;
    if (this.isDone) return;
    for (const limit = min(this.placed + ITEMS_AT_ONCE, count); this.placed < limit; this.placed++) {
      const start = this.placed & -(2 * width);
      const middle = min(start + width, count);
      if (this.placed == start) {
        this.left = start;
        this.right = middle;
      }
      const hasBoth = this.left < middle && this.right < min(middle + width, count);
      const order = hasBoth ? this.compare(unchecked(source[this.left]), unchecked(source[this.right])) : i32(this.left == middle);
      if (order == UNDECIDED) return;
      unchecked(this.target[this.placed] = source[order > 0 ? this.right++ : this.left++]);
    }
    Slice.steps -= min(count, ITEMS_AT_ONCE) / ITEMS_IN_STEP;
    if (this.placed < count) return;
    this.source = this.target;
    this.target = source;
    this.width *= 2;
    this.placed = 0;
  }
}

/** For the constructor of `MergeSort`. */
@inline export function asObjects<Thing>(items: Thing[]): Object[] {
  return changetype<Object[]>(items);
}

/** For `compare`. A checked cast would take as long as the rest. */
@inline export function asItem<Thing>(object: Object): Thing {
  return changetype<Thing>(object);
}
