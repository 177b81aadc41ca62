// The lists of cut, such as `1,3-5,8-`.
import { Char, isDigit, isOneOf } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { valueOfDigits } from "../support/arguments";
import { asItem, asObjects, MergeSort } from "../support/merge-sort";
import { quoteValue } from "../support/quoting";
import { Utility } from "../support/utility";

const NO_END = i64.MAX_VALUE;

/** Counted from 0, without the end. */
@final
export class Range {
  constructor(readonly start: i64, public end: i64) {}
}

@final
class RangeOrder extends MergeSort {
  protected compare(left: Object, right: Object): i32 {
    return i32(asItem<Range>(left).start > asItem<Range>(right).start);
  }
}

function parseRange(owner: Utility, item: Bytes, areFields: bool): Range {
  let stray = 0;
  while (isDigit(item.peek(stray)) || item.peek(stray) == Char.Minus) stray++;
  const bounds = item.split(Char.Minus);
  const from = bounds[0];
  const to = bounds[bounds.length - 1];
  if (stray < item.length) {
    owner.failUsage(`invalid ${areFields ? "field value" : "byte/character position"} ${quoteValue(item.slice(stray))}`);
  }
  if (bounds.length > 2) owner.failUsage(`invalid ${areFields ? "field" : "byte or character"} range`);
  if (item.is("-")) owner.failUsage("invalid range with no endpoint: -");
  const range = new Range(from.isEmpty ? 0 : valueOfDigits(from) - 1, to.isEmpty ? NO_END : valueOfDigits(to));
  if (item.isEmpty || range.start < 0) {
    owner.failUsage(`${areFields ? "fields" : "byte/character positions"} are numbered from 1`);
  }
  if (range.end <= range.start) owner.failUsage("invalid decreasing range");
  return range;
}

/** In order, and with overlapping ranges merged. */
export function parseRanges(owner: Utility, list: Bytes, areFields: bool): Range[] {
  const ranges = new Array<Range>();
  for (let start = 0, end = 0; end <= list.length; end++) {
    if (end < list.length && !isOneOf(list.at(end), ", \t")) continue;
    ranges.push(parseRange(owner, list.slice(start, end), areFields));
    start = end + 1;
  }
  for (const order = new RangeOrder(asObjects(ranges)); !order.isDone; ) order.proceed();
  const merged = [ranges[0]];
  for (let i = 1; i < ranges.length; i++) {
    const last = merged[merged.length - 1];
    if (ranges[i].start < last.end) last.end = max(last.end, ranges[i].end);
    else merged.push(ranges[i]);
  }
  return merged;
}

export function complementOf(ranges: Range[]): Range[] {
  const gaps = new Array<Range>();
  for (let i = 0; i <= ranges.length; i++) {
    const gap = new Range(i ? ranges[i - 1].end : 0, i < ranges.length ? ranges[i].start : NO_END);
    if (gap.start < gap.end) gaps.push(gap);
  }
  return gaps;
}
