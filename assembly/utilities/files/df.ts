// df. All the files of a sandbox share one allowance, the limit on their size, and so every mount shows that.
import { IntegerList } from "../../pattern/lists";
import { ask } from "../../system/hosted";
import { Request } from "../../system/protocol";
import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { parseSize } from "../support/arguments";
import { lastReason, statusOf } from "../support/files";
import { OperandUtility } from "../support/operands";
import { parseOptions } from "../support/options";
import { parentOf } from "../support/paths";
import { quoteName, quoteValue } from "../support/quoting";
import { humanSize, inUnits, Scale } from "../support/sizes";
import { addRightAligned, addSpaces } from "../text/figures";
import { resolved } from "./path-parts";

const OPTIONS = [
  "-h --human-readable | sizes such as 1.5G",
  "-H --si | like -h, in powers of 1000",
  "-k | in blocks of 1024 bytes",
  "-m | in blocks of 1 MiB",
  "-B --block-size= | in blocks of this size",
  "-i --inodes | count files",
  "-T --print-type | show the type",
  "-P --portability | POSIX's headings",
  "--output=? | these columns",
  "--total | add a line with the total",
  "-t --type= | only this type",
  "-x --exclude-type= | not this type",
  "-a -l -v --all --local --sync --no-sync | no effect",
];
const TYPE = "wabash";
const FIELDS = [
  "source", "fstype", "itotal", "iused", "iavail", "ipcent", "size", "used", "avail", "pcent", "file", "target",
];
const HEADINGS = [
  "Filesystem", "Type", "Inodes", "IUsed", "IFree", "IUse%", "Size", "Used", "Avail", "Use%", "File", "Mounted on",
];
/** The least width of each. It is negative for those that are aligned on the left. */
const WIDTHS = [-14, -4, 5, 5, 5, 4, 5, 5, 5, 4, -4, -1];

const enum Field { Size = 6, Available = 8, Percent }

@final
export class Df extends OperandUtility {
  private readonly fields: i32[] = [];
  /** Row after row. */
  private readonly cells: Bytes[] = [];
  private scale: Scale = Scale.of(1024);
  private isHuman: bool = false;
  private isExcluded: bool = false;
  private hasTotal: bool = false;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    const unit = options.lastOf(["-h", "-H", "-k", "-m", "-B"]);
    const size = unit == "-B" ? options.value("-B")! : Bytes.from(unit == "-m" ? "1M" : "1K");
    const isPortable = options.has("-P");
    this.isHuman = unit == "-h" || unit == "-H";
    this.scale = this.isHuman ? Scale.human(unit == "-h" ? 1024 : 1000) : Scale.parse(this, size);
    this.hasTotal = options.has("--total");
    this.isExcluded = listsOwnType(options.values("-x")) || (options.has("-t") && !listsOwnType(options.values("-t")));
    const figures = options.has("-i") ? "itotal,iused,iavail,ipcent" : "size,used,avail,pcent";
    const usual = options.has("--output") ? FIELDS.join(",") : `source,${options.has("-T") ? "fstype," : ""}${figures},target`;
    const names = options.valueOr("--output", usual).split(Char.Comma);
    for (let i = 0; i < names.length; i++) {
      const field = FIELDS.indexOf(names[i].toString());
      if (field < 0) return this.failUsage(`option --output: field ${quoteValue(names[i])} unknown`);
      let heading = HEADINGS[field];
      if (field == Field.Size && !this.isHuman) {
        heading = `${isPortable ? parseSize(size).toString() : unitName(size)}-blocks`;
      }
      if (field == Field.Available && !this.isHuman && !options.has("--output")) heading = "Available";
      if (field == Field.Percent && !this.isHuman && isPortable) heading = "Capacity";
      this.fields.push(field);
      this.cells.push(Bytes.from(heading));
    }
    this.operands = options.operands.length ? options.operands : [Bytes.ofByte(Char.Slash)];
  }

  protected takeOperand(path: Bytes): void {
    const status = statusOf(path);
    if (!status) return this.complain(`${quoteName(path)}: ${lastReason()}`);
    let top = resolved(path);
    while (top.length > 1 && isOnDevice(parentOf(top), status.device)) top = parentOf(top);
    if (!this.isExcluded) this.addRow(TYPE, path, top);
  }

  protected conclude(): void {
    const cells = this.cells;
    const count = this.fields.length;
    if (cells.length == count) return this.status ? this.end() : this.fail("no file systems processed");
    if (this.hasTotal) this.addRow("total", Bytes.ofByte(Char.Minus), Bytes.ofByte(Char.Minus));
    const widths = new IntegerList();
    for (let i = 0; i < cells.length; i++) {
      if (i < count) widths.push(abs(WIDTHS[this.fields[i]]));
      widths.set(i % count, max(widths.at(i % count), cells[i].length));
    }
    for (let i = 0; i < cells.length; i++) {
      const width = widths.at(i % count);
      const isLast = i % count == count - 1;
      if (WIDTHS[this.fields[i % count]] > 0) addRightAligned(this.out, cells[i], width);
      else addSpaces(this.out.add(cells[i]), isLast ? 0 : width - cells[i].length);
      this.out.addByte(isLast ? Char.Newline : Char.Space);
    }
  }

  private addRow(source: string, file: Bytes, target: Bytes): void {
    const space = ask(Request.Space);
    const sizes = this.figures(space.long(), space.long(), this.scale);
    const inodes = this.figures(space.long(), space.long(), this.isHuman ? this.scale : Scale.of(1));
    const type = source == TYPE ? Bytes.from(TYPE) : target;
    const row = [Bytes.from(source), type].concat(inodes).concat(sizes).concat([file, target]);
    for (let i = 0; i < this.fields.length; i++) this.cells.push(row[this.fields[i]]);
  }

  /** `most` is not positive if there is no limit, or no way to know it. */
  private figures(most: i64, used: i64, scale: Scale): Bytes[] {
    const unknown = Bytes.ofByte(Char.Minus);
    if (most <= 0) return [unknown, most ? unknown : scale.show(used), unknown, unknown];
    return [scale.show(most), scale.show(used), scale.show(max(most - used, 0)), Bytes.from(`${inUnits(100 * used, most)}%`)];
  }
}

function listsOwnType(types: Bytes[]): bool {
  return types.some((type: Bytes): bool => type.is(TYPE));
}

/** Such as `1K` and `512B`. */
function unitName(size: Bytes): string {
  const bytes = parseSize(size);
  const base = bytes % 1024 ? 1000 : 1024;
  return humanSize(bytes, base).toString().replaceAll(".0", "") + (base == 1000 ? "B" : "");
}

function isOnDevice(path: Bytes, device: u64): bool {
  const status = statusOf(path);
  return status != null && status.device == device;
}
