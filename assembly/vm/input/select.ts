// One turn of `select`: the menu, the prompt and the reply.
import { STDERR, STDIN, STDOUT } from "../../io/descriptors";
import { Frame } from "../../processes/frame";
import { running } from "../../processes/process";
import { valueNamed, valueOf } from "../../state/places";
import { Control } from "../../state/shell";
import { Names } from "../../state/symbols";
import { Char } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { ParsedInteger, parseInteger } from "../../text/numbers";
import { textWidth } from "../../text/width";
import { LoopBlock } from "../code-frame";
import { makeDeferredAssignments, requestAssignment } from "../deferred";
import { deadlineAfter, END_OF_FILE, LineInput } from "./line-input";

const TAB_WIDTH = 8;
const DEFAULT_COLUMNS = 80;

@final
export class SelectFrame extends Frame {
  private input: LineInput | null = null;
  private hasEnded: bool = false;

  constructor(private loop: LoopBlock) {
    super();
  }

  resume(): void {
    if (this.hasEnded) return this.leaveLoop();
    const file = running.descriptors.get(STDIN);
    if (!this.input) this.prompt();
    if (!this.input && file) this.input = new LineInput(file, deadlineAfter(valueOf(Names.TMOUT)));
    const errno = this.input ? this.input!.read() : END_OF_FILE;
    if (running.control) return;
    const reply = this.input ? this.input!.text : EMPTY;
    this.input = null;
    requestAssignment(Names.REPLY, reply);
    if (!errno && reply.isEmpty) return makeDeferredAssignments();
    const items = this.loop.items!;
    const choice = parseInteger(reply) && <u64>(ParsedInteger.value - 1) < <u64>items.length ? items[<i32>ParsedInteger.value - 1] : EMPTY;
    if (errno) running.write(STDOUT, Bytes.ofByte(Char.Newline));
    const goesOn = !errno && !requestAssignment(this.loop.site.variable!, choice);
    if (goesOn) running.pop();
    else this.hasEnded = true;
    makeDeferredAssignments();
  }

  private leaveLoop(): void {
    running.loopsToLeave = 1;
    running.stop(Control.Break, 1);
  }

  /** The menu comes the first time, and again whenever REPLY is empty. */
  private prompt(): void {
    const reply = valueOf(Names.REPLY);
    if (!this.loop.hasShownMenu || (reply && reply.isEmpty)) running.write(STDERR, menuOf(this.loop.items!));
    this.loop.hasShownMenu = true;
    const prompt = valueNamed("PS3");
    running.write(STDERR, prompt ? prompt : Bytes.from("#? "));
  }
}

/** Numbered down the columns; what would be one row becomes one column. */
function menuOf(items: Bytes[]): Bytes {
  const columns = valueNamed("COLUMNS");
  const screenWidth = columns && parseInteger(columns) && ParsedInteger.value > 0
    ? <i32>min<i64>(ParsedInteger.value, 1 << 20)
    : DEFAULT_COLUMNS;
  const digits = Bytes.ofInteger(items.length).length;
  let width = 0;
  for (let i = 0; i < items.length; i++) width = max(width, textWidth(items[i]) + digits + 4);
  const across = max(screenWidth / width, 1);
  const rows = items.length <= across ? items.length : (items.length + across - 1) / across;
  const menu = new ByteBuffer();
  for (let row = 0; row < rows; row++) {
    for (let index = row, start = 0; index < items.length; index += rows, start += width) {
      const label = `${(index + 1).toString().padStart(start ? digits : Bytes.ofInteger(rows).length)}) `;
      menu.addText(label).add(items[index]);
      if (index + rows < items.length) addGap(menu, start + label.length + textWidth(items[index]), start + width);
    }
    menu.addByte(Char.Newline);
  }
  return menu.take();
}

function addGap(menu: ByteBuffer, from: i32, to: i32): void {
  const tabs = to / TAB_WIDTH - from / TAB_WIDTH;
  menu.addRepeated(Char.Tab, tabs).addRepeated(Char.Space, tabs ? to % TAB_WIDTH : to - from);
}
