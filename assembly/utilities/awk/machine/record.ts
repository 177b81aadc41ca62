// The current record and its fields.
import { Slice } from "../../../runtime/budget";
import { Char, isOneOf } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes, EMPTY } from "../../../text/bytes";
import { spendOnBytes } from "../../support/utility";
import { Cell } from "../values/cell";
import { ALL_FIELDS, Cut, Fields, FIELDS_IN_STEP, Splitter } from "./fields";
import { Runtime } from "./runtime";

/** Of FS, FPAT and FIELDWIDTHS, the one that was assigned last decides how records are split. Others have a say in it. */
export const enum Role { None, Separator, Contents, Widths, Influence }

export function roleOf(name: Bytes): Role {
  if (name.is("FS")) return Role.Separator;
  if (name.is("FPAT")) return Role.Contents;
  if (name.is("FIELDWIDTHS")) return Role.Widths;
  return name.is("RS") || name.is("IGNORECASE") ? Role.Influence : Role.None;
}

/** What the program assigned to a field. It keeps its type: after `$1 = "10"`, `$1 < 9` compares strings. */
@final
class Change extends Cell {
  /** As it was to be written at the time. */
  spelling: Bytes = EMPTY;
}

@final
export class InputRecord {
  private readonly fields: Fields;
  /** Null after a field was assigned, until it is joined again. */
  private whole: Bytes | null = EMPTY;
  /** By index. */
  private readonly changes: Array<Change | null> = [];
  private joiner: Bytes = EMPTY;
  private readonly joined: ByteBuffer = new ByteBuffer();
  private joinedFields: i32 = 0;
  private decider: Role = Role.Separator;
  private splitter: Splitter | null = null;

  constructor(private readonly runtime: Runtime) {
    this.fields = new Fields(runtime);
  }

  load(text: Bytes): void {
    let splitter = this.splitter;
    if (!splitter) this.splitter = splitter = this.chooseSplitter();
    this.whole = text;
    this.fields.open(text, splitter);
    if (this.changes.length) this.changes.length = 0;
  }

  /** The next record is split as the variables then say. */
  noteChange(role: Role): void {
    if (role != Role.Influence) this.decider = role;
    this.splitter = null;
  }

  /** It must come before `read` of that index. The other members need all fields. False if the turn has ended first. */
  @inline prepare(index: i32 = ALL_FIELDS): bool {
    return index ? this.fields.cutUpTo(index) : this.whole != null || this.join();
  }

  get count(): i32 {
    return this.fields.count;
  }

  read(index: i32, into: Cell): void {
    const change = index < this.changes.length ? unchecked(this.changes[index]) : null;
    if (change) into.copy(change);
    else if (index > this.fields.count) into.setText(EMPTY);
    else into.setInput(index ? this.fields.at(index) : this.whole!);
  }

  write(index: i32, value: Cell): void {
    const text = this.runtime.textOf(value);
    if (!index) return this.load(text);
    this.resize(max(index, this.count));
    const change = new Change();
    change.copy(value);
    change.spelling = text;
    while (this.changes.length <= index) this.changes.push(null);
    this.changes[index] = change;
  }

  setCount(value: Cell): void {
    const count = trunc(value.toNumber());
    if (count >= 0) this.resize(<i32>count);
    else this.runtime.fatal("NF set to negative value");
  }

  /** False if the turn has ended first. */
  private join(): bool {
    const fields = this.fields;
    const joined = this.joined;
    while (this.joinedFields < fields.count) {
      if (Slice.steps <= 0) return false;
      const index = ++this.joinedFields;
      const change = index < this.changes.length ? this.changes[index] : null;
      const start = joined.length;
      if (index > 1) joined.add(this.joiner);
      if (change) joined.add(change.spelling);
      else joined.addSlice(fields.text, fields.startOf(index), fields.endOf(index));
      spendOnBytes(joined.length - start);
      if (index % FIELDS_IN_STEP == 0) Slice.steps--;
    }
    this.joinedFields = 0;
    this.whole = joined.take();
    return true;
  }

  private resize(count: i32): void {
    this.fields.resize(count);
    if (this.changes.length - 1 > count) this.changes.length = count + 1;
    this.whole = null;
    this.joiner = this.runtime.textOf(this.runtime.OFS);
  }

  private chooseSplitter(): Splitter {
    const runtime = this.runtime;
    if (this.decider == Role.Contents) return new Splitter(Cut.IntoMatches, runtime.regexOf(runtime.FPAT));
    if (this.decider == Role.Widths) return Splitter.byWidths(runtime, runtime.textOf(runtime.FIELDWIDTHS));
    const separator = runtime.textOf(runtime.FS);
    // In a paragraph, a newline separates fields as well as any single character does.
    const isParagraph = separator.length == 1 && separator.at(0) != Char.Space && runtime.textOf(runtime.RS).isEmpty;
    if (!isParagraph) return Splitter.at(runtime, separator);
    return Splitter.at(runtime, Bytes.from(`[\n${isOneOf(separator.at(0), "\\]") ? "\\" : ""}${separator}]`));
  }
}
