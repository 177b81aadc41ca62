import { Char } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { checkOperands } from "../support/arguments";
import { parseOptions, ZERO_TERMINATED } from "../support/options";
import { KEY_SIDE, OutputField, parseOrdinal, parseOutputFields, Row } from "./join-fields";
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
  /** Null at the end. */
  row: Row | null = null;
  isUsedUp: bool = true;
  lineNumber: i64 = 0;
  /** The rows that share the present key. */
  run: Row[] = [];

  constructor(readonly index: i32) {}
}

@final
export class Join extends SortedPair {
  private readonly left: Side = new Side(0);
  private readonly right: Side = new Side(1);
  private separator: i32 = NO_SEPARATOR;
  private filler: Bytes = EMPTY;
  private format: OutputField[] = [];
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
    const earlier = side.row;
    side.row = null;
    side.isUsedUp = false;
    if (!reader.hasLine) return !this.hasEnded;
    const line = reader.line.text;
    const row = new Row(line, this.separator);
    reader.drop();
    row.key = this.comparesBytes ? inUpperCase(row.field(side.keyField)) : row.field(side.keyField);
    side.row = row;
    side.lineNumber++;
    if (earlier && this.isDisorder(side.index, earlier.key, row.key)) {
      this.reportDisorder(side.index, `${reader.input.name}:${Bytes.ofInteger(side.lineNumber)}: is not sorted: ${line}`);
    }
    return !this.hasEnded;
  }

  private takeFirstRows(): void {
    const left = this.left;
    const right = this.right;
    this.phase = Phase.Comparing;
    if (this.takesFormatFromFirstRows) this.format = this.allFields(left.row, right.row);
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

  private allFields(left: Row | null, right: Row | null): OutputField[] {
    const fields = [new OutputField(KEY_SIDE)];
    if (left) this.addOtherFields(fields, this.left, left);
    if (right) this.addOtherFields(fields, this.right, right);
    return fields;
  }

  private addOtherFields(fields: OutputField[], side: Side, row: Row): void {
    for (let field = 0; field < row.fields.length; field++) if (field != side.keyField) fields.push(new OutputField(side.index, field));
  }

  private printRows(left: Row | null, right: Row | null): void {
    const fields = this.format.length ? this.format : this.allFields(left, right);
    const key = left ? left.field(this.left.keyField) : right!.field(this.right.keyField);
    for (let i = 0; i < fields.length; i++) {
      const wanted = fields[i];
      const row = wanted.side ? right : left;
      const text = wanted.side == KEY_SIDE ? key : row ? row.field(wanted.field) : EMPTY;
      if (i) this.out.addByte(this.separator == NO_SEPARATOR ? Char.Space : this.separator);
      this.out.add(text.isEmpty ? this.filler : text);
    }
    this.out.addByte(this.delimiter);
  }
}
