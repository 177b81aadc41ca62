import { Char, isAllDigits, isOneOf } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { endOfDigits, valueOfDigits } from "../support/arguments";
import { quoteValue } from "../support/quoting";
import { Utility } from "../support/utility";

export const USUAL_TAB_SIZE = 8;
export const NO_STOP: i64 = 0;

export function nextUsualTab(column: i64): i64 {
  return column + USUAL_TAB_SIZE - column % USUAL_TAB_SIZE;
}

function itemsOf(lists: Bytes[]): Bytes[] {
  const items = new Array<Bytes>();
  for (let i = 0; i < lists.length; i++) {
    const pieces = lists[i].withByteReplaced(Char.Space, Char.Comma).withByteReplaced(Char.Tab, Char.Comma).split(Char.Comma);
    for (let n = 0; n < pieces.length; n++) if (!pieces[n].isEmpty) items.push(pieces[n]);
  }
  return items;
}

/** What `-t` gives to expand and unexpand. */
@final
export class TabStops {
  private readonly listed: i64[] = [];
  /** After those listed there is one every `size` columns from `origin`, unless that is 0. */
  private size: i64 = 0;
  private origin: i64 = 0;

  /** A last `/N` or `+N` repeats. So does a single stop. */
  parse(owner: Utility, lists: Bytes[]): void {
    const items = itemsOf(lists);
    const listed = this.listed;
    const last = items.length ? items[items.length - 1] : Bytes.ofInteger(USUAL_TAB_SIZE);
    const hasSign = isOneOf(last.at(0), "/+") && isAllDigits(last.slice(1));
    const repeats = hasSign || items.length < 2;
    for (let i = 0; i < items.length - i32(repeats); i++) listed.push(this.parseStop(owner, items[i]));
    if (repeats) this.size = this.parseStop(owner, last.slice(i32(hasSign)));
    for (let i = 1; i < listed.length; i++) if (listed[i] <= listed[i - 1]) owner.fail("tab sizes must be ascending");
    if (last.startsWith("+") && listed.length) this.origin = listed[listed.length - 1];
  }

  /** Or `NO_STOP`. */
  after(column: i64): i64 {
    const listed = this.listed;
    let low = 0;
    for (let high = listed.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (listed[middle] > column) high = middle;
      else low = middle + 1;
    }
    if (low < listed.length) return listed[low];
    return this.size ? column + this.size - (column - this.origin) % this.size : NO_STOP;
  }

  private parseStop(owner: Utility, item: Bytes): i64 {
    const end = endOfDigits(item);
    const stop = valueOfDigits(item, 0, end);
    if (end < item.length) owner.fail(`tab size contains invalid character(s): ${quoteValue(item.slice(end))}`);
    if (!stop) owner.fail("tab size cannot be 0");
    return stop;
  }
}
