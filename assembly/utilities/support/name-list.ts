import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { Input } from "./input";
import { LineReader } from "./lines";
import { Options } from "./options";
import { quoted } from "./quoting";
import { Task } from "./task";
import { Utility } from "./utility";

export const NAMES_FROM_FILE = "--files0-from= | a file of names that end with NUL";

/** Adds the names that a file lists to `names`. A file that cannot be read goes to the owner's `inputFailed`. */
@final
export class NameList extends Task {
  private readonly reader: LineReader;

  constructor(private readonly owner: Utility, path: Bytes, delimiter: i32, private readonly names: Bytes[]) {
    super();
    this.reader = new LineReader(Input.ofOperand(owner, path), delimiter);
  }

  proceed(): void {
    const reader = this.reader;
    if (!reader.fill()) return;
    this.isDone = !reader.hasLine;
    if (reader.hasLine) this.names.push(reader.line.text);
    else if (reader.input.errno) this.owner.abandon(this.owner.failureStatus);
    else reader.input.close();
    reader.drop();
  }
}

/** For `start`, and a table with `NAMES_FROM_FILE`. Whether that was given: the operands are then there by the first step. */
export function readOperandList(owner: Utility, options: Options): bool {
  const path = options.value("--files0-from");
  if (!path) return false;
  if (options.operands.length) {
    const extra = quoted(options.operands[0]);
    owner.failUsage(`extra operand ${extra}\nfile operands cannot be combined with --files0-from`);
  }
  owner.perform(new NameList(owner, path, Char.Nul, options.operands));
  return true;
}
