import { Char } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { checkOperands } from "../support/arguments";
import { parseOptions, ZERO_TERMINATED } from "../support/options";
import { Task } from "../support/task";
import { FIELDS_IN_STEP, KEY_SIDE, OutputField, parseOrdinal, parseOutputFields, Row } from "./join-fields";
import { inUpperCase } from "./letters";
import { NO_SEPARATOR, parseSeparator } from "./option-values";
import { SortedPair } from "./sorted-pair";

const OPTIONS = [
  "[OPTION]... FILE1 FILE2",
  "--check-order | fail if unsorted",
  "--nocheck-order | allow unsorted",
  ZERO_TERMINATED,
  "-1= | key field of FILE1",
  "-2= | key field of FILE2",
  "-j= | key field of both",
  "-a= | also unpaired lines of file N",
  "-v= | only unpaired lines of file N",
  "-e= | text for missing fields",
  "-i --ignore-case | ignore case",
  "-o= | fields to show, as 1.2,2.3",
  "-t= | delimiter",
  "--header | first lines are headers",
];

const enum Phase { Starting, Comparing, PassingUnpaired, Gathering, Pairing }

@final
class Side {
  keyField: i32 = 0;
  showsUnpaired: bool = false;
  /** How many fields are shown of each row, unless there is a format; or -1 for all. */
  fieldCount: i32 = -1;
  /** Null at the end. */
  row: Row | null = null;
  /** The next, while it is being cut. */
  coming: Row | null = null;
  isUsedUp: bool = true;
  lineNumber: i64 = 0;
  /** The rows that share the present key. */
  run: Row[] = [];

  constructor(readonly index: i32) {}

  /** How many fields besides the key are shown for `row`. */
  countOthers(row: Row | null): i32 {
    const count = this.fieldCount >= 0 ? this.fieldCount : row ? row.fields.length : 0;
    return count - i32(this.keyField < count);
  }
}

@final
class RowPrinting extends Task {
  private printed: i32 = 0;

  constructor(
    private readonly join: Join, private readonly left: Row | null, private readonly right: Row | null,
    private readonly delimiter: i32,
  ) {
    super();
  }

  proceed(): void {
    const join = this.join;
    const format = join.format;
    const leftCount = join.left.countOthers(this.left);
    const count = format.length ? format.length : 1 + leftCount + join.right.countOthers(this.right);
    for (const end = min(this.printed + FIELDS_IN_STEP, count); this.printed < end; this.printed++) {
      const place = this.printed;
      const text = format.length
        ? this.textOf(format[place].side, format[place].field)
        : this.usualText(place, leftCount);
      if (place) join.out.addByte(join.separator == NO_SEPARATOR ? Char.Space : join.separator);
      join.out.add(text.isEmpty ? join.filler : text);
    }
    this.isDone = this.printed == count;
    if (this.isDone) join.out.addByte(this.delimiter);
  }

  /** The key comes first, and then the other fields of each side. */
  private usualText(place: i32, leftCount: i32): Bytes {
    if (!place) return this.textOf(KEY_SIDE, 0);
    const side = place > leftCount ? this.join.right : this.join.left;
    const other = place - 1 - side.index * leftCount;
    return this.textOf(side.index, other + i32(other >= side.keyField));
  }

  private textOf(side: i32, field: i32): Bytes {
    const join = this.join;
    if (side == KEY_SIDE) return this.left ? this.textOf(0, join.left.keyField) : this.textOf(1, join.right.keyField);
    const row = side ? this.right : this.left;
    return row ? row.field(field) : EMPTY;
  }
}

@final
export class Join extends SortedPair {
  readonly left: Side = new Side(0);
  readonly right: Side = new Side(1);
  separator: i32 = NO_SEPARATOR;
  filler: Bytes = EMPTY;
  readonly format: OutputField[] = [];
  private takesFormatFromFirstRows: bool = false;
  private hasHeader: bool = false;
  private showsPairs: bool = true;

  private phase: Phase = Phase.Starting;
  private printedPairs: i64 = 0;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    const both = options.valueOr("-j", "1").toString();
    this.left.keyField = parseOrdinal(this, options.valueOr("-1", both));
    this.right.keyField = parseOrdinal(this, options.valueOr("-2", both));
    const unpaired = options.values("-a").concat(options.values("-v"));
    for (let i = 0; i < unpaired.length; i++) (parseOrdinal(this, unpaired[i], 2) ? this.right : this.left).showsUnpaired = true;
    const lists = options.values("-o");
    for (let i = 0; i < lists.length; i++) {
      this.takesFormatFromFirstRows = lists[i].is("auto");
      if (!this.takesFormatFromFirstRows) parseOutputFields(this, lists[i], this.format);
    }
    this.separator = parseSeparator(this, options.value("-t"));
    const names = options.operands;
    if (!checkOperands(this, names, 2, 2)) return;
    if (names[0].is("-") && names[1].is("-")) return this.fail("both files cannot be standard input");
    this.filler = options.valueOr("-e", "");
    this.comparesBytes = options.has("-i");
    this.hasHeader = options.has("--header");
    this.showsPairs = !options.has("-v");
    this.prepare(options);
  }

  protected walk(): void {
    if (!this.refill(this.left) || !this.refill(this.right)) return;
    if (this.phase == Phase.Starting) return this.takeFirstRows();
    if (this.phase == Phase.Pairing) return this.printPair();
    if (this.phase != Phase.Gathering) return this.compareRows();
    if (!this.gather(this.left) && !this.gather(this.right)) this.phase = Phase.Pairing;
  }

  /** Reads the side's next row if it needs one. False if the step cannot go on. */
  private refill(side: Side): bool {
    if (!side.isUsedUp) return true;
    const reader = this.readers[side.index];
    if (!reader.fill()) return false;
    if (reader.hasLine && !side.coming) side.coming = new Row(reader.line.text, this.separator);
    const row = side.coming;
    if (row && !this.attempt(row)) return false;
    const earlier = side.row;
    side.coming = null;
    side.row = null;
    side.isUsedUp = false;
    if (!row) return !this.hasEnded;
    reader.drop();
    row.key = this.comparesBytes ? inUpperCase(row.field(side.keyField)) : row.field(side.keyField);
    side.row = row;
    side.lineNumber++;
    if (earlier && this.isDisorder(side.index, earlier.key, row.key)) {
      this.reportDisorder(side.index, `${reader.input.name}:${Bytes.ofInteger(side.lineNumber)}: is not sorted: ${row.line}`);
    }
    return !this.hasEnded;
  }

  private takeFirstRows(): void {
    const left = this.left;
    const right = this.right;
    this.phase = Phase.Comparing;
    if (this.takesFormatFromFirstRows) {
      left.fieldCount = left.row ? left.row!.fields.length : 0;
      right.fieldCount = right.row ? right.row!.fields.length : 0;
      this.format.length = 0;
    }
    if (!this.hasHeader || (!left.row && !right.row)) return;
    this.printRows(left.row, right.row);
    left.row = right.row = null;
    left.isUsedUp = right.isUsedUp = true;
  }

  private compareRows(): void {
    const left = this.left.row;
    const right = this.right.row;
    // This counts only now, after the row that follows the unpaired one has been checked.
    if (this.phase == Phase.PassingUnpaired) this.hasSeenUnpaired = true;
    if (!left && !right) return this.endWalk();
    const order = !left ? 1 : !right ? -1 : this.compare(left.key, right.key);
    this.phase = !order ? Phase.Gathering : left && right ? Phase.PassingUnpaired : Phase.Comparing;
    if (!order) return;
    const side = order < 0 ? this.left : this.right;
    if (side.showsUnpaired) this.printRows(order < 0 ? left : null, order < 0 ? null : right);
    side.isUsedUp = true;
  }

  /** Whether the side's row belongs to its run. */
  private gather(side: Side): bool {
    const row = side.row;
    if (!row || (side.run.length && this.compare(row.key, side.run[0].key))) return false;
    side.run.push(row);
    side.isUsedUp = true;
    return true;
  }

  private printPair(): void {
    const lefts = this.left.run;
    const rights = this.right.run;
    const pair = this.printedPairs++;
    if (this.showsPairs) this.printRows(lefts[<i32>(pair / rights.length)], rights[<i32>(pair % rights.length)]);
    if (this.showsPairs && this.printedPairs < <i64>lefts.length * rights.length) return;
    lefts.length = rights.length = 0;
    this.printedPairs = 0;
    this.phase = Phase.Comparing;
  }

  private printRows(left: Row | null, right: Row | null): void {
    this.attempt(new RowPrinting(this, left, right, this.delimiter));
  }
}
