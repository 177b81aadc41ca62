// Going through an array in order: `for (key in array)`, asort and asorti.
import { Slice } from "../../../runtime/budget";
import { Bytes, EMPTY } from "../../../text/bytes";
import { Task } from "../../support/task";
import { Call } from "../machine/call";
import { Element } from "../values/array";
import { Cell, Kind } from "../values/cell";
import { Ordering } from "./ordering";

/** The variants of `sort`. */
export const enum Sorted { Values, Subscripts }

/** The elements that an array had when a loop over it began. */
@final
export class Keys {
  private next: i32 = 0;

  constructor(private readonly elements: Element[]) {}

  take(): Element | null {
    return this.next < this.elements.length ? this.elements[this.next++] : null;
  }
}

export function isarray(call: Call): void {
  call.result.setTruth(call.value(0).array != null);
}

/** Its result holds `Keys`. */
export function listKeys(call: Call): void {
  const order = call.runtime.setting("PROCINFO", "sorted_in");
  call.task = new Listing(call, new Ordering(call.runtime, call.array(0), order ? order : EMPTY));
}

@final
class Listing extends Task {
  constructor(private readonly call: Call, private readonly ordering: Ordering) {
    super();
  }

  proceed(): void {
    this.isDone = this.ordering.complete();
    if (this.isDone) this.call.result.hold(new Keys(this.ordering.elements));
  }
}

export function sort(call: Call): void {
  const usual = call.variant == Sorted.Values ? "@val_type_asc" : "@ind_str_asc";
  const order = call.count > 2 ? call.text(2) : Bytes.from(usual);
  call.task = new Sorting(call, new Ordering(call.runtime, call.array(0), order));
}

@final
class Sorting extends Task {
  private stored: i32 = 0;

  constructor(private readonly call: Call, private readonly ordering: Ordering) {
    super();
  }

  proceed(): void {
    if (!this.ordering.complete()) return;
    const elements = this.ordering.elements;
    const target = this.call.array(min(this.call.count - 1, 1));
    if (!this.stored) target.clear();
    for (; this.stored < elements.length; Slice.steps--) {
      if (Slice.steps <= 0) return;
      const element = elements[this.stored++];
      this.store(element, target.obtainAt(this.stored));
    }
    this.call.result.setNumber(elements.length);
    this.isDone = true;
  }

  private store(element: Element, into: Cell): void {
    if (this.call.variant == Sorted.Subscripts) into.setText(element.key);
    else if (element.kind == Kind.Array) this.call.runtime.refuseArray();
    else into.copy(element);
  }
}
