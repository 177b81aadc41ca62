// split and patsplit.
import { Slice } from "../../../runtime/budget";
import { Task } from "../../support/task";
import { Call } from "../machine/call";
import { ALL_FIELDS, Cut, Fields, Splitter } from "../machine/fields";
import { Pattern } from "../machine/patterns";
import { AssociativeArray, ELEMENTS_IN_STEP } from "../values/array";
import { Kind } from "../values/cell";

export function split(call: Call): void {
  const runtime = call.runtime;
  const separator = call.count > 2 ? call.value(2) : runtime.FS;
  const isPattern = separator.kind == Kind.Held && !separator.held<Pattern>().source.isEmpty;
  const splitter = isPattern
    ? new Splitter(Cut.AtMatches, runtime.regexOf(separator))
    : Splitter.at(runtime, runtime.textOf(separator));
  const listsSeparators = call.count > 3 && splitter.cut != Cut.IntoCharacters;
  call.task = new Splitting(call, splitter, listsSeparators ? call.array(3) : null);
}

export function patsplit(call: Call): void {
  const regex = call.runtime.regexOf(call.count > 2 ? call.value(2) : call.runtime.FPAT);
  call.task = new Splitting(call, new Splitter(Cut.IntoMatches, regex), null);
}

@final
class Splitting extends Task {
  private readonly fields: Fields;
  private stored: i32 = 0;

  constructor(private readonly call: Call, splitter: Splitter, private readonly separators: AssociativeArray | null) {
    super();
    const fields = this.fields = call.pieces;
    fields.open(call.text(0), splitter);
    call.array(1).clear();
    if (separators) separators.clear();
  }

  proceed(): void {
    const fields = this.fields;
    const array = this.call.array(1);
    if (!fields.cutUpTo(ALL_FIELDS)) return;
    while (this.stored < fields.count) {
      if (Slice.steps <= 0) return;
      const index = ++this.stored;
      array.obtainAt(index).setInput(fields.at(index));
      this.storeSeparator(index);
      if (index % ELEMENTS_IN_STEP == 0) Slice.steps--;
    }
    this.storeSeparator(0);
    this.call.result.setNumber(fields.count);
    this.isDone = true;
  }

  /** The one after that field. Blanks at either end part no fields, but are reported: those at the start as separator 0. */
  private storeSeparator(index: i32): void {
    const separators = this.separators;
    if (!separators) return;
    const fields = this.fields;
    const start = index ? fields.endOf(index) : 0;
    const end = index < fields.count ? fields.startOf(index + 1) : fields.text.length;
    if (end > start) separators.obtainAt(index).setText(fields.text.slice(start, end));
  }
}
