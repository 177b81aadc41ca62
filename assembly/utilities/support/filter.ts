// Utilities that read their operands one after another, in chunks or in lines.
import { Errno } from "../../system/errno";
import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { Input, LARGEST_CHUNK } from "./input";
import { Line, LineReader } from "./lines";
import { quoted } from "./quoting";
import { Utility } from "./utility";

const enum Phase { Opening, Beginning, Reading, Ending }

/** The subject of the message of head, tail, tac and split for a file that they cannot read. */
export function describeUnreadable(input: Input): string {
  const name = quoted(input.name);
  return input.errno == Errno.EISDIR ? `error reading ${name}` : `cannot open ${name} for reading`;
}

/** A file that cannot be read is reported, and the others still are. Each hook is a step. */
export abstract class Filter extends Utility {
  /** For `start` to set. None, and `-`, stand for standard input. */
  protected operands: Bytes[] = [];
  /** The operands come from a list, so none stands for no input at all. */
  protected areOperandsListed: bool = false;
  private opened: i32 = 0;
  private input: Input | null = null;
  private phase: Phase = Phase.Opening;

  /** An input has been opened. */
  protected beginInput(_input: Input): void {}
  /** It follows every `beginInput`, even after `skipRest` or a failure to read. */
  protected endInput(_input: Input): void {}
  /** All the inputs have ended. */
  protected conclude(): void {}

  /** Hands on some more of the input, and calls `skipRest` at its end. */
  protected abstract consume(input: Input): void;

  /** Reads no more of the present input. */
  protected skipRest(): void {
    this.phase = Phase.Ending;
  }

  @inline protected get isReading(): bool {
    return this.phase == Phase.Reading;
  }

  protected proceed(): void {
    const input = this.input;
    if (!input) return this.nextInput();
    if (this.phase == Phase.Opening) {
      if (!input.open()) return;
      if (input.errno) this.input = null;
      else this.phase = Phase.Beginning;
    } else if (this.phase == Phase.Beginning) {
      this.beginInput(input);
      if (!this.repeats && this.phase == Phase.Beginning) this.phase = Phase.Reading;
    } else if (this.phase == Phase.Reading) {
      this.consume(input);
    } else {
      this.endInput(input);
      if (this.repeats) return;
      input.close();
      this.input = null;
    }
  }

  private nextInput(): void {
    const operands = this.operands;
    if (this.opened < max(operands.length, i32(!this.areOperandsListed))) {
      this.input = operands.length ? Input.ofOperand(this, operands[this.opened]) : this.stdin;
      this.opened++;
      this.phase = Phase.Opening;
    } else {
      this.conclude();
      if (!this.repeats) this.end();
    }
  }
}

/** It streams even where a line never ends. */
export abstract class ChunkFilter extends Filter {
  /** The next chunk is no longer than this, and what follows it stays in the file. */
  protected mostBytes: i64 = LARGEST_CHUNK;
  private unfinished: Bytes | null = null;

  /** `chunk` is never empty. */
  protected abstract takeChunk(chunk: Bytes, input: Input): void;

  protected consume(input: Input): void {
    const chunk = this.unfinished ? this.unfinished : input.read(this.mostBytes);
    if (!chunk) return;
    if (chunk.isEmpty) return this.skipRest();
    this.takeChunk(chunk, input);
    this.unfinished = this.repeats && this.isReading ? chunk : null;
  }
}

export abstract class LineFilter extends Filter {
  /** For `start` to set. */
  protected delimiter: i32 = Char.Newline;
  private reader: LineReader | null = null;

  /** Many lines share one step, so a task that this adds does not run before the next line. */
  protected abstract takeLine(line: Line): void;

  protected consume(input: Input): void {
    let reader = this.reader;
    if (!reader || reader.input != input) reader = this.reader = new LineReader(input, this.delimiter);
    while (this.isReading && this.mayGoOn && reader.fill()) {
      if (!reader.hasLine) return this.skipRest();
      this.takeLine(reader.line);
      if (this.repeats) return;
      reader.drop();
    }
  }
}
