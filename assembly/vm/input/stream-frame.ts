import { compile } from "../../compiler/commands";
import { STDIN } from "../../io/descriptors";
import { OpenFile } from "../../io/open-file";
import { running } from "../../processes/process";
import { Slice } from "../../runtime/budget";
import { Option } from "../../state/options";
import { Outcome, Parser } from "../../syntax/parser";
import { Errno } from "../../system/errno";
import { IS_HOSTED } from "../../system/hosted";
import { Char } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { passThroughHistory } from "./history";
import { currentDialect, ReaderFrame } from "./reader";

/** Reads commands from standard input a line at a time, since the commands may read what follows them. */
export class StreamFrame extends ReaderFrame {
  /** The next line is not the first of its command. */
  protected continuesCommand: bool = false;
  protected parser: Parser | null = null;
  private partialLine: ByteBuffer = new ByteBuffer();

  constructor(private nextLine: i32 = 1) {
    super();
    this.isOutermost = true;
    this.discardInput();
  }

  /** Forgets whatever has been read and not yet run. */
  protected discardInput(): void {
    this.parser = new Parser(EMPTY, this.nextLine, currentDialect());
    this.parser!.moreMayFollow = true;
    this.partialLine.length = 0;
  }

  protected readCommand(): void {
    if (this.hasRunAny && running.has(Option.OneCommand)) return this.endInput();
    const parser = this.parser!;
    const outcome = this.parse(parser);
    this.continuesCommand = outcome == Outcome.Incomplete;
    if (outcome == Outcome.Command) return this.run(compile(parser.command!), false);
    if (outcome != Outcome.End && outcome != Outcome.Incomplete) return;
    if (parser.moreMayFollow) this.supplyLine();
    else this.endInput();
  }

  /** Gives the parser another line, tells it that there is none, or waits. */
  protected supplyLine(): void {
    const input = running.descriptors.get(STDIN);
    const errno = input ? readThrough(input, Char.Newline, this.partialLine) : Errno.EBADF;
    if (errno == Errno.EAGAIN) return running.waitToRead(input!);
    this.acceptLine(this.partialLine.take());
  }

  /** A line without a newline is the last. */
  protected acceptLine(line: Bytes): void {
    const parser = this.parser!;
    parser.moreMayFollow = line.endsWith("\n");
    if (line.isEmpty) return;
    Slice.steps--; // Blank lines run no command, and may come without end.
    running.line = this.nextLine++;
    const isRecorded = IS_HOSTED && running.has(Option.History);
    const text: Bytes | null = isRecorded ? passThroughHistory(line, this.continuesCommand, parser.awaitsDocument) : line;
    if (text) parser.append(text);
    else if (!this.continuesCommand) this.discardInput();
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
