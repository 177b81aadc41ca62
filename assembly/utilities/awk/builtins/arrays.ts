// Going through an array in order: `for (key in array)`, asort and asorti.
import { Slice } from "../../../runtime/budget";
import { Bytes, EMPTY } from "../../../text/bytes";
import { Task } from "../../support/task";
import { Call } from "../machine/call";
import { Runtime } from "../machine/runtime";
import { AssociativeArray } from "../values/array";
import { Cell, Kind } from "../values/cell";
import { Element } from "../values/element";
import { FunctionOrder, NamedOrder, UsualOrder } from "./ordering";

/** The variants of `storeSorted`. */
export const enum Sorted { Values, Subscripts }

/** The elements that an array had when a loop over it, or a sort, began. */
@final
export class Keys {
  readonly elements: Element[];
  byFunction: FunctionOrder | null = null;
  /** What remains to be done until they are in order. */
  private work: Task | null = null;
  private taken: i32 = 0;

  constructor(runtime: Runtime, array: AssociativeArray, order: Bytes) {
    const elements = array.list();
    const definition = runtime.program.functionNamed(order);
    const isUsual = definition != null || order.isEmpty || order.is("@unsorted");
    this.elements = elements;
    if (isUsual) this.work = new UsualOrder(elements);
    else this.work = new NamedOrder(runtime, elements, order);
    if (definition) this.work!.next = this.byFunction = new FunctionOrder(elements, definition);
  }

  /** False if the turn has ended first, or `byFunction` has a question. */
  putInOrder(): bool {
    const byFunction = this.byFunction;
    for (let work = this.work; work; work = this.work) {
      if (Slice.steps <= 0 || (byFunction && byFunction.question)) return false;
      work.proceed();
      Slice.steps--;
      if (work.isDone) this.work = work.next;
    }
    return true;
  }

  take(): Element | null {
    return this.taken < this.elements.length ? this.elements[this.taken++] : null;
  }
}

export function isarray(call: Call): void {
  call.result.setTruth(call.value(0).array != null);
}

/** Takes an array, and perhaps the name of an order. Its result holds `Keys`. */
export function listKeys(call: Call): void {
  const order = call.count > 1 ? call.text(1) : call.runtime.setting("PROCINFO", "sorted_in");
  call.result.hold(new Keys(call.runtime, call.array(0), order ? order : EMPTY));
}

/** The end of asort and asorti. Takes the array to fill, and `Keys` that are in order. */
export function storeSorted(call: Call): void {
  const target = call.array(0);
  const elements = call.value(1).held<Keys>().elements;
  if (!call.progress) target.clear();
  while (call.progress < elements.length) {
    const element = elements[call.progress++];
    fill(call, element, target.obtainAt(call.progress));
    if (--Slice.steps <= 0) return call.again();
  }
  call.result.setNumber(elements.length);
}

function fill(call: Call, element: Element, into: Cell): void {
  if (call.variant == Sorted.Subscripts) into.setText(element.key);
  else if (element.kind == Kind.Array) call.runtime.refuseArray();
  else into.copy(element);
}
