// What sed writes that may take many steps: the text of `a`, `r` and `R`, and listings.
import { Char } from "../../../text/ascii";
import { Bytes, EMPTY } from "../../../text/bytes";
import { Input } from "../../support/input";
import { Task } from "../../support/task";
import { Utility } from "../../support/utility";
import { addListed, listedWidth } from "./escapes";
import { LineWriter } from "./streams";

const BYTES_LISTED_IN_STEP = 32;

/** Text, or the contents of a file. One that cannot be read counts as empty. */
@final
export class Addition extends Task {
  /** The next in the editor's queue. */
  following: Addition | null = null;
  private input: Input | null = null;

  constructor(private readonly writer: LineWriter, private readonly text: Bytes) {
    super();
  }

  static ofFile(owner: Utility, writer: LineWriter, name: Bytes): Addition {
    const addition = new Addition(writer, EMPTY);
    addition.input = name.is("/dev/stdin") ? owner.stdin : new Input(owner, name);
    return addition;
  }

  proceed(): void {
    const input = this.input;
    const text = input ? input.read() : this.text;
    if (!text) return;
    this.writer.buffer.add(text);
    this.isDone = !input || text.isEmpty;
    if (input && this.isDone) input.close();
  }
}

/** What the `l` command shows, folded to `width` columns unless that is 0. */
@final
export class Listing extends Task {
  private at: i32 = 0;
  private column: i64 = 0;

  constructor(
    private readonly writer: LineWriter, private readonly text: Bytes, private readonly width: i64, private readonly delimiter: i32,
  ) {
    super();
  }

  proceed(): void {
    const buffer = this.writer.buffer;
    for (const end = min(this.at + BYTES_LISTED_IN_STEP, this.text.length); this.at < end; this.at++) {
      const byte = this.text.at(this.at);
      this.column += listedWidth(byte);
      if (this.width > 0 && this.column >= this.width) {
        buffer.addByte(Char.Backslash).addByte(this.delimiter);
        this.column = listedWidth(byte);
      }
      addListed(buffer, byte);
    }
    this.isDone = this.at == this.text.length;
    if (this.isDone) buffer.addByte(Char.Dollar).addByte(this.delimiter);
  }
}
