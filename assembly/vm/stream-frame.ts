import { STDIN } from "../io/descriptors";
import { OpenFile } from "../io/open-file";
import { Option } from "../state/options";
import { Outcome, Parser } from "../syntax/parser";
import { Errno } from "../system/errno";
import { Char } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { running } from "./process";
import { currentDialect, ReaderFrame } from "./reader";

/** Reads commands from standard input a line at a time, since the commands may read what follows them. */
export class StreamFrame extends ReaderFrame {
  protected parser: Parser = new Parser(EMPTY, 1, currentDialect());
  private partialLine: ByteBuffer = new ByteBuffer();

  constructor() {
    super();
    this.isOutermost = true;
    this.parser.moreMayFollow = true;
  }

  protected readCommand(): void {
    if (this.hasRunAny && running.has(Option.OneCommand)) return this.endInput();
    const outcome = this.parse(this.parser);
    if (outcome == Outcome.Command) return this.run(this.compileCommand(this.parser.command!), false);
    if (outcome != Outcome.End && outcome != Outcome.Incomplete) return;
    if (this.parser.moreMayFollow) this.supplyLine();
    else this.endInput();
  }

  /** Gives the parser another line, tells it that there is none, or waits. */
  protected supplyLine(): void {
    const input = running.descriptors.get(STDIN);
    const errno = input ? readThrough(input, Char.Newline, this.partialLine) : Errno.EBADF;
    if (errno == Errno.EAGAIN) return running.waitToRead(input!);
    this.parser.moreMayFollow = this.partialLine.last == Char.Newline;
    this.parser.append(this.partialLine.take());
  }
}

/** Adds input to `line` up to and including `delimiter`, or up to the end of the file. */
export function readThrough(file: OpenFile, delimiter: i32, line: ByteBuffer, takesAll: bool = false): Errno {
  while (true) {
    const input: Bytes = file.input;
    const found = input.indexOf(delimiter, file.position);
    const end = found < 0 ? input.length : found + 1;
    line.addSlice(input, file.position, end);
    file.position = end;
    const count = found < 0 ? file.fetch(takesAll) : 0;
    if (count <= 0) return -count;
  }
}
