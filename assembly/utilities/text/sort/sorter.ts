// Sorting in rounds. A round gives each line of a range a digest, sorts by that, and starts a new round
// for each run of lines whose digests are equal. No two lines are ever compared as a whole.
import { ask, message } from "../../../system/hosted";
import { platform } from "../../../system/platform";
import { Request } from "../../../system/protocol";
import { Bytes } from "../../../text/bytes";
import { Task } from "../../support/task";
import { spendOnBytes } from "../../support/utility";
import { Order } from "./order";
import { Spans } from "./spans";

/** Work is counted in entries looked at. */
const WORK_IN_STEP = 16384;
const BYTES_FOR_WORK = 2;
const WORK_FOR_ROUND = 8;
const WORK_FOR_RANK = 256;

const DIGEST_BYTES = 4;
/** In place of an offset: the texts are the same but for NULs at their ends, so their lengths decide. */
const BY_LENGTH = -1;

/** What one request to the host may hold. */
const MOST_PIVOTS = 1024;
const MOST_PIVOT_BYTES = 1 << 16;
const MOST_RANKED = 8192;
const MOST_RANKED_BYTES = 1 << 18;

/** One thing to sort by. The next decides between the lines that it finds equal. */
@final
export class Criterion {
  /** `locale` is null for the order of the bytes. */
  constructor(readonly column: i32, readonly isDescending: bool, readonly locale: Bytes | null) {}
}

@final
class Round {
  hasDigests: bool = false;
  /** The next place to give a digest, and later the next to look for a run at. */
  next: i32;
  shortest: i32 = i32.MAX_VALUE;
  longest: i32 = 0;
  /** In a locale, the texts that the others are placed among. */
  pivots: Bytes[] | null = null;

  /** The lines are equal by the criteria before `level`, and in that one up to `offset`. */
  constructor(readonly from: i32, readonly to: i32, readonly level: i32, readonly offset: i32, readonly outer: Round | null) {
    this.next = from;
  }
}

/** When it is done, each line's digest is its rank, which those that are equal by all criteria share. */
@final
export class Sorter extends Task {
  private round: Round | null = null;
  private seed: u32 = 0;

  /** If it `isStable`, equal lines stay in the order of the input. */
  constructor(
    private readonly order: Order, private readonly spans: Spans, private readonly criteria: Criterion[],
    private readonly isStable: bool,
  ) {
    super();
    if (order.length) this.round = new Round(0, order.length, 0, 0, null);
  }

  proceed(): void {
    let work = 0;
    for (let round = this.round; round && work < WORK_IN_STEP; round = this.round) {
      if (this.order.isSorting) work += this.order.sortSome(WORK_IN_STEP);
      else work += WORK_FOR_ROUND + (round.hasDigests ? this.findRun(round) : this.giveDigests(round));
    }
    spendOnBytes(work * BYTES_FOR_WORK);
    this.isDone = !this.round;
  }

  /** This and those below return their work. */
  private giveDigests(round: Round): i32 {
    const order = this.order;
    const isSettled = round.level == this.criteria.length;
    const end = min(round.to, round.next + WORK_IN_STEP);
    let work = end - round.next;
    if (isSettled) while (round.next < end) order.setDigest(round.next++, round.from);
    else if (this.criteria[round.level].locale) work = this.giveRanks(round, this.criteria[round.level]);
    else this.giveBytes(round, this.criteria[round.level], end);
    if (round.next < round.to) return work;
    round.hasDigests = true;
    round.next = isSettled ? round.to : round.from;
    if (!isSettled || this.isStable) order.beginSorting(round.from, round.to, isSettled);
    return work;
  }

  private giveBytes(round: Round, criterion: Criterion, end: i32): void {
    const order = this.order;
    const spans = this.spans;
    const column = criterion.column;
    const offset = round.offset;
    const inversion: u32 = criterion.isDescending ? u32.MAX_VALUE : 0;
    let shortest = round.shortest;
    let longest = round.longest;
    for (let place = round.next; place < end; place++) {
      const line = order.lineAt(place);
      const length = spans.lengthOf(line, column);
      const digest = offset == BY_LENGTH ? <u32>length : spans.fourBytesOf(line, column, length, offset);
      order.setDigest(place, inversion ^ digest);
      shortest = min(shortest, length);
      longest = max(longest, length);
    }
    round.shortest = shortest;
    round.longest = longest;
    round.next = end;
  }

  /** Only the host knows the locale's order. It places many texts at once among some that were picked from the range. */
  private giveRanks(round: Round, criterion: Criterion): i32 {
    const isFirst = !round.pivots;
    const pivots = isFirst ? this.pickPivots(round, criterion.column) : round.pivots!;
    const question = message().add(criterion.locale!).addNumber(pivots.length).addAll(pivots);
    const start = isFirst ? round.from + pivots.length : round.next;
    let end = start;
    for (let bytes = 0; end < round.to && end - start < MOST_RANKED && bytes < MOST_RANKED_BYTES; end++) {
      const text = this.spans.textOf(this.order.lineAt(end), criterion.column);
      question.add(text);
      bytes += text.length;
    }
    const ranks = ask(Request.Rank, question);
    if (!isFirst) ranks.texts(pivots.length);
    for (; round.next < end; round.next++) {
      const rank = ranks.number();
      this.order.setDigest(round.next, criterion.isDescending ? 2 * pivots.length - rank : rank);
    }
    round.pivots = pivots;
    return (pivots.length + end - start) * WORK_FOR_RANK;
  }

  /** Picks them at random, so that no input is a bad case, and moves them to the start of the range. */
  private pickPivots(round: Round, column: i32): Bytes[] {
    const pivots = new Array<Bytes>();
    if (!this.seed) this.seed = platform.random();
    for (let place = round.from, bytes = 0; place < round.to && pivots.length < MOST_PIVOTS && bytes < MOST_PIVOT_BYTES; place++) {
      this.seed = this.seed * 1664525 + 1013904223;
      this.order.swap(place, place + <i32>(<u64>this.seed * <u64>(round.to - place) >> 32));
      const text = this.spans.textOf(this.order.lineAt(place), column);
      pivots.push(text);
      bytes += text.length;
    }
    return pivots;
  }

  /** Passes the lines that are alone with their digest, and starts a round for the next run. */
  private findRun(round: Round): i32 {
    const order = this.order;
    const start = round.next;
    const limit = min(round.to, start + WORK_IN_STEP);
    let from = start;
    for (; from < limit && (from + 1 == round.to || order.digestAt(from) != order.digestAt(from + 1)); from++) order.setDigest(from, from);
    let to = from;
    if (from < limit) while (to < round.to && order.digestAt(to) == order.digestAt(from)) to++;
    round.next = to;
    if (to == round.to) this.round = round.outer;
    if (to > from) this.round = this.roundAfter(round, from, to);
    return to - start;
  }

  private roundAfter(round: Round, from: i32, to: i32): Round {
    let level = round.level;
    let offset = 0;
    if (round.pivots) level += this.order.digestAt(from) & 1; // An odd rank is that of a pivot, so the texts are equal.
    else if (round.offset == BY_LENGTH) level++;
    else if (round.longest > round.offset + DIGEST_BYTES) offset = round.offset + DIGEST_BYTES;
    else if (round.longest > round.shortest) offset = BY_LENGTH;
    else level++;
    return new Round(from, to, level, offset, this.round);
  }
}
