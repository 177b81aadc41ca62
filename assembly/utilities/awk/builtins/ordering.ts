// The orders that the elements of an array can be put in.
import { Bytes } from "../../../text/bytes";
import { asItem, asObjects, MergeSort, UNDECIDED } from "../../support/merge-sort";
import { Task } from "../../support/task";
import { spendOnBytes } from "../../support/utility";
import { Runtime } from "../machine/runtime";
import { Definition } from "../syntax/tree";
import { ELEMENTS_IN_STEP } from "../values/array";
import { Cell, Kind } from "../values/cell";
import { Element } from "../values/element";
import { parseNumber } from "../values/numbers";
import { HashOrder } from "./hash-order";

const enum Rank { Number, Text, Array }

function signOf(left: f64, right: f64): i32 {
  return i32(left > right) - i32(left < right);
}

/** Natural numbers come in ascending order, unless other keys are among them. */
@final
export class UsualOrder extends Task {
  private surveyed: i32 = 0;
  private previous: i64 = -1;
  private isAscending: bool = true;

  constructor(private readonly elements: Element[]) {
    super();
  }

  proceed(): void {
    const elements = this.elements;
    for (const end = min(this.surveyed + 4 * ELEMENTS_IN_STEP, elements.length); this.surveyed < end; ) {
      const key = elements[this.surveyed++].natural;
      if (key < 0) return this.handOver(new HashOrder(elements));
      if (key < this.previous) this.isAscending = false;
      this.previous = key;
    }
    this.isDone = this.surveyed == elements.length;
    if (this.isDone && !this.isAscending) this.handOver(new NaturalOrder(asObjects(elements)));
  }

  private handOver(task: Task): void {
    task.next = this.next;
    this.next = task;
    this.isDone = true;
  }
}

@final
class NaturalOrder extends MergeSort {
  protected compare(left: Object, right: Object): i32 {
    return asItem<Element>(left).natural < asItem<Element>(right).natural ? -1 : 1;
  }
}

/** One with a name such as `@val_num_desc`. */
@final
export class NamedOrder extends MergeSort {
  private readonly isByKey: bool;
  private readonly isByType: bool;
  private readonly isByNumber: bool;
  private readonly isDescending: bool;

  constructor(private readonly runtime: Runtime, elements: Element[], name: Bytes) {
    super(asObjects(elements));
    const isByType = name.startsWith("type_", 5);
    const direction = name.slice(min(isByType ? 10 : 9, name.length));
    this.isByKey = name.startsWith("@ind_");
    this.isByType = isByType;
    this.isByNumber = name.startsWith("num_", 5);
    this.isDescending = direction.is("desc");
    const hasSubject = this.isByKey || name.startsWith("@val_");
    const hasMeasure = isByType || this.isByNumber || name.startsWith("str_", 5);
    if (!hasSubject || !hasMeasure || !(this.isDescending || direction.is("asc"))) {
      runtime.fatal(`sort comparison function \`${name}' is not defined`);
    }
  }

  protected compare(left: Object, right: Object): i32 {
    const order = this.compareAscending(asItem<Element>(left), asItem<Element>(right));
    return this.isDescending ? -order : order;
  }

  private compareAscending(left: Element, right: Element): i32 {
    const rank = this.rankOf(left);
    let order = rank - this.rankOf(right);
    if (!order && rank == Rank.Number) order = signOf(this.numberOf(left), this.numberOf(right));
    const areNumbers = left.kind == Kind.Number && right.kind == Kind.Number;
    const areSpelledAlike = areNumbers && !this.isByKey && rank == Rank.Number;
    if (!order && !areSpelledAlike) order = this.textOf(left).compare(this.textOf(right));
    if (order) return order;
    spendOnBytes(left.key.length);
    return left.key.compare(right.key);
  }

  private rankOf(element: Element): Rank {
    if (this.isByKey) return this.isByNumber ? Rank.Number : Rank.Text;
    const kind = element.settledKind;
    if (kind == Kind.Array) return Rank.Array;
    return this.isByNumber || (this.isByType && kind != Kind.Text) ? Rank.Number : Rank.Text;
  }

  private numberOf(element: Element): f64 {
    if (!this.isByKey) return element.toNumber();
    const natural = element.natural;
    return natural < 0 ? parseNumber(element.key) : <f64>natural;
  }

  private textOf(element: Element): Bytes {
    return this.runtime.fold(this.isByKey ? element.key : this.runtime.textOf(element));
  }
}

/** One that a function of the program decides. The machine calls that whenever there is a `question`. */
@final
export class FunctionOrder extends MergeSort {
  /** The two elements to compare. */
  question: Element[] | null = null;
  private verdict: i32 = UNDECIDED;

  constructor(elements: Element[], readonly definition: Definition) {
    super(asObjects(elements));
  }

  answer(verdict: Cell): void {
    this.question = null;
    this.verdict = signOf(verdict.toNumber(), 0);
  }

  protected compare(left: Object, right: Object): i32 {
    const verdict = this.verdict;
    if (verdict == UNDECIDED) this.question = [asItem<Element>(left), asItem<Element>(right)];
    this.verdict = UNDECIDED;
    return verdict;
  }
}
