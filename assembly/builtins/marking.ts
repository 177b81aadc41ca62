// What `export` and `readonly` do with each of their operands: a plain assignment, and then their attribute.

import { running } from "../processes/process";
import { assign } from "../state/assignment";
import { Option } from "../state/options";
import { Place } from "../state/places";
import { bind, own } from "../state/scopes";
import { Control } from "../state/shell";
import { Symbol } from "../state/symbols";
import { Attribute } from "../state/variable";
import { Bytes, EMPTY } from "../text/bytes";
import { Status } from "../vm/builtin";
import { Declaration, Operand, OperandWalk, Reach, REFUSED, refuseName } from "../vm/declaration";
import { traceAssignment } from "../vm/trace";

@final
export class Marking extends OperandWalk {
  /** `kind` is that of `-a` or `-A`, or 0. */
  constructor(private on: i32, private off: i32, private kind: i32) {
    super();
  }

  protected take(word: Bytes): i32 {
    const operand = new Operand(word);
    const place = operand.place;
    if (!place || place.subscript) return refuseName(place ? Bytes.from(place.toString()) : word);
    const symbol = place.symbol;
    const status = operand.value ? this.assignValue(operand, symbol) : Status.Success;
    if (running.control != Control.Retry) this.mark(new Place(symbol));
    return status;
  }

  private assignValue(operand: Operand, symbol: Symbol): i32 {
    const value = operand.value!;
    if (running.has(Option.XTrace) && !traceAssignment(`${symbol}${operand.appends ? "+" : ""}=`, value)) return Status.Failure;
    if (this.kind) return new Declaration(this.kind, 0, Reach.Visible, false).apply(operand);
    return assign(symbol, value, operand.appends) ? Status.Success : REFUSED;
  }

  private mark(place: Place): void {
    if (!place.follow()) return;
    const found = place.binding;
    if (place.isElement || (found && found.has(Attribute.Nameref))) {
      if (this.on) refuseName(place.isElement ? Bytes.from(place.toString()) : EMPTY);
      return;
    }
    if (!found && !this.on) return;
    const variable = found ? own(place.symbol, found) : bind(place.symbol, 0);
    variable.attributes = (variable.attributes | this.on) & ~this.off;
    if (this.on && variable.has(Attribute.ForCall | Attribute.Transparent)) variable.attributes |= Attribute.Lasting;
    if ((this.on | this.off) & Attribute.Exported) running.environment = null;
  }
}
