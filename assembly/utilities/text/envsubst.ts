import { Slice } from "../../runtime/budget";
import { Char, endOfName } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { BytesMap } from "../../text/map";
import { LineFilter } from "../support/filter";
import { Line } from "../support/lines";
import { parseOptions } from "../support/options";

const OPTIONS = [
  "[OPTION] [SHELL-FORMAT]\nWith SHELL-FORMAT, only the variables in it are replaced.",
  "-v --variables | list the variables in SHELL-FORMAT",
  "--help -h | show this help",
  "--version -V | show the version",
];

/** A `$NAME` or a `${NAME}`; or a dollar that starts neither, which has no name. */
@final
class Reference {
  constructor(readonly name: Bytes, readonly start: i32, readonly end: i32) {}

  /** The first at or after `from`. */
  static find(text: Bytes, from: i32): Reference | null {
    const start = text.indexOf(Char.Dollar, from);
    if (start < 0) return null;
    const braces = i32(text.peek(start + 1) == Char.OpenBrace);
    const first = start + 1 + braces;
    const end = endOfName(text, first);
    const isProper = end > first && (!braces || text.peek(end) == Char.CloseBrace);
    return isProper ? new Reference(text.slice(first, end), start, end + braces) : new Reference(EMPTY, start, start + 1);
  }
}

@final
export class Envsubst extends LineFilter {
  /** Null for all. */
  private allowed: BytesMap<Bytes> | null = null;
  private text: Bytes = EMPTY;
  private done: i32 = 0;

  get original(): string {
    return "GNU gettext-runtime 0.21";
  }

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    const operands = options.operands;
    const lists = options.has("-v");
    if (operands.length > 1) this.fail("too many arguments");
    if (!operands.length && lists) this.fail("missing arguments");
    if (!operands.length) return;
    const allowed = this.allowed = new BytesMap<Bytes>();
    for (let found = Reference.find(operands[0], 0); found; found = Reference.find(operands[0], found!.end)) {
      allowed.set(found.name, found.name);
      if (lists && !found.name.isEmpty) this.out.add(found.name).addByte(Char.Newline);
    }
    if (lists) this.end();
  }

  protected takeLine(line: Line): void {
    if (!this.done) this.text = line.text;
    const text = this.text;
    for (let found = Reference.find(text, this.done); found; found = Reference.find(text, this.done)) {
      const isKept = found.name.isEmpty || (this.allowed != null && !this.allowed!.get(found.name));
      const value: Bytes | null = isKept ? null : this.environment.get(found.name.toString());
      this.out.addSlice(text, this.done, isKept ? found.end : found.start).add(value ? value : EMPTY);
      this.done = found.end;
      Slice.steps -= 1 + (this.environment.entries.length >> 5);
      if (!this.mayGoOn) return this.again();
    }
    this.out.addSlice(text, this.done, text.length);
    if (line.isTerminated) this.out.addByte(Char.Newline);
    this.done = 0;
  }
}
