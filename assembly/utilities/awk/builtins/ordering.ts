// Puts the elements of an array in order, a little at a time.
import { Slice } from "../../../runtime/budget";
import { Bytes, EMPTY } from "../../../text/bytes";
import { spendOnBytes } from "../../support/utility";
import { Runtime } from "../machine/runtime";
import { AssociativeArray, Element, ELEMENTS_IN_STEP, parseNatural } from "../values/array";
import { Cell, Kind } from "../values/cell";
import { putInHashOrder } from "./hash-order";

const enum Rank { Number, Text, Array }

@final
class Row {
  rank: Rank = Rank.Number;
  number: f64 = 0;
  text: Bytes = EMPTY;

  constructor(readonly element: Element) {}

  precedes(other: Row): bool {
    if (this.rank != other.rank) return this.rank < other.rank;
    if (this.number < other.number || this.number > other.number) return this.number < other.number;
    spendOnBytes(min(this.text.length, other.text.length));
    const order = this.text.compare(other.text);
    return (order ? order : this.element.key.compare(other.element.key)) < 0;
  }
}

/** Or -1. */
function naturalKeyOf(element: Element): i64 {
  const name = element.name;
  return name ? parseNatural(name) : element.hash;
}

@final
export class Ordering {
  /** In order, once `complete` has said so. */
  readonly elements: Element[];
  private isDescending: bool = false;
  /** Those of a merge sort, which merges runs of `width` from `rows` into `merged`. */
  private rows: Row[] = [];
  private merged: Row[] = [];
  private width: i32 = 1;
  private left: i32 = 0;
  private right: i32 = 0;

  /** `order` is a name such as `@val_num_desc`. */
  constructor(private readonly runtime: Runtime, array: AssociativeArray, order: Bytes) {
    this.elements = array.list();
    if (order.isEmpty || order.is("@unsorted")) this.prepareUsual();
    else this.prepareNamed(order);
  }

  /** False if the turn has ended first. */
  complete(): bool {
    const count = this.rows.length;
    for (; this.width < count; this.width *= 2) {
      if (!this.mergeRuns()) return false;
      const sorted = this.merged;
      this.merged = this.rows;
      this.rows = sorted;
      this.merged.length = 0;
    }
    for (let i = 0; i < count; i++) this.elements[this.isDescending ? count - 1 - i : i] = this.rows[i].element;
    this.rows.length = 0;
    return true;
  }

  /** Natural numbers come in ascending order, unless other keys are among them. */
  private prepareUsual(): void {
    const elements = this.elements;
    let isAscending = true;
    for (let i = 0, previous: i64 = -1; i < elements.length; i++) {
      const key = naturalKeyOf(elements[i]);
      if (key < 0) return putInHashOrder(elements);
      if (key < previous) isAscending = false;
      previous = key;
    }
    for (let i = 0; i < elements.length && !isAscending; i++) this.addRow(elements[i]).number = <f64>naturalKeyOf(elements[i]);
  }

  private prepareNamed(order: Bytes): void {
    const byKey = order.startsWith("@ind_");
    const byType = order.startsWith("type_", 5);
    const byNumber = order.startsWith("num_", 5);
    const direction = order.slice(min(byType ? 10 : 9, order.length));
    this.isDescending = direction.is("desc");
    const hasSubject = byKey || order.startsWith("@val_");
    const hasMeasure = byType || byNumber || order.startsWith("str_", 5);
    if (!hasSubject || !hasMeasure || !(this.isDescending || direction.is("asc"))) {
      return this.runtime.fatal(`sort comparison function \`${order}' is not defined`);
    }
    const key = new Cell();
    for (let i = 0; i < this.elements.length; i++) {
      const element = this.elements[i];
      if (byKey) key.setText(element.key);
      const value: Cell = byKey ? key : element;
      const isNumeric = byNumber || (byType && value.settledKind != Kind.Text);
      const row = this.addRow(element);
      row.rank = value.kind == Kind.Array ? Rank.Array : isNumeric ? Rank.Number : Rank.Text;
      row.number = isNumeric ? value.toNumber() : 0;
      row.text = this.runtime.fold(this.runtime.textOf(value));
    }
  }

  private addRow(element: Element): Row {
    const row = new Row(element);
    this.rows.push(row);
    return row;
  }

  private mergeRuns(): bool {
    const rows = this.rows;
    const width = this.width;
    for (let done = this.merged.length; done < rows.length; done++) {
      if (Slice.steps <= 0) return false;
      const start = done & -(2 * width);
      const middle = min(start + width, rows.length);
      const end = min(middle + width, rows.length);
      if (done == start) {
        this.left = start;
        this.right = middle;
      }
      const takesRight = this.left == middle || (this.right < end && rows[this.right].precedes(rows[this.left]));
      this.merged.push(rows[takesRight ? this.right++ : this.left++]);
      if (done % ELEMENTS_IN_STEP == 0) Slice.steps--;
    }
    return true;
  }
}
