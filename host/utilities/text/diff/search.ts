// The search for a short list of edits: Myers's "An O(ND) Difference Algorithm and Its Variations", in linear space.
export type Pair<Item> = [Item, Item];

/** The items from `left` up to `right` of the first sequence, and from `top` up to `bottom` of the second. */
type Box = [left: number, right: number, top: number, bottom: number];
type Point = [x: number, y: number];

/** After this many edits from either end, a search settles for the point that has come furthest. */
const PATIENCE = 4096;
const FAR = 0x7fffffff;

/** A path that has reached (x, y) lies on the diagonal x - y. */
export class Search {
  /** For each diagonal, offset by `origin`, the furthest x of a path from the start of the box, and of one from its end. */
  private readonly forward: Int32Array;
  private readonly backward: Int32Array;
  private readonly origin: number;
  /** Diagonals visited and items compared, since they were last counted as steps. */
  private effort = 0;

  constructor(private readonly old: Int32Array, private readonly fresh: Int32Array, private readonly isMinimal: boolean) {
    this.origin = fresh.length + 1;
    this.forward = new Int32Array(old.length + fresh.length + 3);
    this.backward = new Int32Array(this.forward.length);
  }

  /** Calls `mark` for each item that is no part of the common sequence. */
  * run(mark: (side: number, item: number) => void): Generator<number, void> {
    const { old, fresh } = this;
    const boxes: Box[] = [[0, old.length, 0, fresh.length]];
    for (let box; (box = boxes.pop());) {
      let [left, right, top, bottom] = box;
      for (; left < right && top < bottom && old[left] === fresh[top]; left++) top++;
      for (; left < right && top < bottom && old[right - 1] === fresh[bottom - 1]; right--) bottom--;
      yield 1 + ((left - box[0] + box[1] - right) >> 6);
      if (left < right && top < bottom) {
        const [x, y] = yield* this.middleOf([left, right, top, bottom]);
        boxes.push([x, right, y, bottom], [left, x, top, y]);
      } else {
        while (left < right) mark(0, left++);
        while (top < bottom) mark(1, top++);
      }
    }
  }

  /** Paths grow from both corners, one edit at a time, until two meet. */
  private* middleOf(box: Box): Generator<number, Point> {
    const { forward, backward, origin } = this;
    const [left, right, top, bottom] = box;
    const ahead: Pair<number> = [left - top, left - top];
    const behind: Pair<number> = [right - bottom, right - bottom];
    const meetsGoingForward = ((ahead[0] - behind[0]) & 1) !== 0;
    forward[origin + ahead[0]] = left;
    backward[origin + behind[0]] = right;
    const widen = (range: Pair<number>, reach: Int32Array, nowhere: number): void => {
      if (range[0] > left - bottom) reach[origin + --range[0] - 1] = nowhere;
      else range[0]++;
      if (range[1] < right - top) reach[origin + ++range[1] + 1] = nowhere;
      else range[1]--;
    };
    const meeting = (reach: Int32Array): Point | undefined => {
      const lowest = Math.max(ahead[0], behind[0]);
      for (let diagonal = Math.min(ahead[1], behind[1]); diagonal >= lowest; diagonal -= 2) {
        const at = origin + diagonal;
        if (backward[at] <= forward[at]) return [reach[at], reach[at] - diagonal];
      }
    };
    for (let edits = 1; ; edits++) {
      widen(ahead, forward, -1);
      this.advance(ahead[0], ahead[1], right, bottom);
      let middle = meetsGoingForward && meeting(forward);
      if (middle) return middle;
      widen(behind, backward, FAR);
      this.retreat(behind[0], behind[1], left, top);
      middle = !meetsGoingForward && meeting(backward);
      if (middle) return middle;
      if (edits >= PATIENCE && !this.isMinimal) return this.furthest(box, ahead, behind);
      if (this.effort < 4096) continue;
      yield this.effort >> 6;
      this.effort = 0;
    }
  }

  private advance(lowest: number, highest: number, right: number, bottom: number): void {
    const { old, fresh, forward, origin } = this;
    let effort = 0;
    for (let diagonal = highest; diagonal >= lowest; diagonal -= 2, effort++) {
      let x = Math.max(forward[origin + diagonal - 1] + 1, forward[origin + diagonal + 1]);
      for (; x < right && x - diagonal < bottom && old[x] === fresh[x - diagonal]; x++) effort++;
      forward[origin + diagonal] = x;
    }
    this.effort += effort;
  }

  private retreat(lowest: number, highest: number, left: number, top: number): void {
    const { old, fresh, backward, origin } = this;
    let effort = 0;
    for (let diagonal = highest; diagonal >= lowest; diagonal -= 2, effort++) {
      let x = Math.min(backward[origin + diagonal - 1], backward[origin + diagonal + 1] - 1);
      for (; x > left && x - diagonal > top && old[x - 1] === fresh[x - diagonal - 1]; x--) effort++;
      backward[origin + diagonal] = x;
    }
    this.effort += effort;
  }

  private furthest([left, right, top, bottom]: Box, ahead: Pair<number>, behind: Pair<number>): Point {
    let best: Point = [left, top];
    let progress = -1;
    const consider = (x: number, y: number, distance: number): void => {
      if (distance > progress) [best, progress] = [[x, y], distance];
    };
    for (let diagonal = behind[1]; diagonal >= behind[0]; diagonal -= 2) {
      const x = Math.max(this.backward[this.origin + diagonal], left, top + diagonal);
      consider(x, x - diagonal, right + bottom - 2 * x + diagonal);
    }
    for (let diagonal = ahead[1]; diagonal >= ahead[0]; diagonal -= 2) {
      const x = Math.min(this.forward[this.origin + diagonal], right, bottom + diagonal);
      consider(x, x - diagonal, 2 * x - diagonal - left - top);
    }
    return best;
  }
}
