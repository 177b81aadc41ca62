// xxd -r: from a dump back to its bytes.
import { Char, digitValue } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { skipSpaces } from "../../text/numbers";
import { Input } from "../support/input";
import { LineReader } from "../support/lines";
import { Output, OUTPUT_BLOCK } from "../support/output";
import { Task } from "../support/task";
import { Utility } from "../support/utility";

const NO_DIGIT = -1;
const LONGEST_ADDRESS = 4096;
const CANNOT_SEEK_BACK = 5;

function isHexDigit(byte: i32): bool {
  return digitValue(byte) < 16;
}

/** For `-p`: all that is no digit is passed over, and so is `0x`. */
@final
export class PlainReverter extends Task {
  private firstDigit: i32 = NO_DIGIT;

  constructor(private readonly input: Input, private readonly output: Output) {
    super();
  }

  proceed(): void {
    const chunk = this.input.read();
    if (!chunk) return;
    const out = this.output.buffer;
    for (let at = 0; at < chunk.length; at++) {
      const digit = digitValue(chunk.at(at));
      if (digit >= 16 || (!digit && (chunk.peek(at + 1) | 0x20) == Char.x)) continue;
      if (this.firstDigit != NO_DIGIT) out.addByte(this.firstDigit << 4 | digit);
      this.firstDigit = this.firstDigit == NO_DIGIT ? digit : NO_DIGIT;
    }
    this.isDone = chunk.isEmpty;
  }
}

/** Gaps between the addresses become zeros. */
@final
export class DumpReverter extends Task {
  private readonly reader: LineReader;
  private position: i64 = 0;

  constructor(private readonly owner: Utility, input: Input, private readonly output: Output, private readonly columns: i32) {
    super();
    this.reader = new LineReader(input);
  }

  proceed(): void {
    const reader = this.reader;
    if (!reader.fill()) return;
    this.isDone = !reader.hasLine;
    if (reader.hasLine && this.takeLine(reader.line.text)) reader.drop();
  }

  /** False while there is a gap to fill first. */
  private takeLine(line: Bytes): bool {
    const start = skipSpaces(line, 0);
    let at = start;
    let address: i64 = 0;
    while (isHexDigit(line.peek(at)) && at - start < LONGEST_ADDRESS) {
      address = min(address, i64.MAX_VALUE >> 4) << 4 | digitValue(line.at(at++));
    }
    if (at == start || (line.peek(at) != Char.Colon && line.peek(at) != Char.Space)) return true;
    if (address < this.position) this.owner.fail("Sorry, cannot seek backwards.", CANNOT_SEEK_BACK);
    const out = this.output.buffer;
    const zeros = <i32>min<i64>(max<i64>(address - this.position, 0), OUTPUT_BLOCK);
    out.addRepeated(Char.Nul, zeros);
    this.position += zeros;
    if (this.position < address) return false;
    at = skipSpaces(line, at + 1);
    for (let count = 0; count < this.columns && isHexDigit(line.peek(at)) && isHexDigit(line.peek(at + 1)); count++) {
      out.addByte(digitValue(line.at(at)) << 4 | digitValue(line.at(at + 1)));
      at += line.peek(at + 2) == Char.Space ? 3 : 2;
      this.position++;
    }
    return true;
  }
}
