import { Char } from "../../text/ascii";
import { characterLength } from "../../text/locale";
import { startOfCharacter } from "../support/characters";
import { LineFilter } from "../support/filter";
import { Input, LARGEST_CHUNK } from "../support/input";
import { Line } from "../support/lines";
import { parseOptions } from "../support/options";

const OPTIONS = ["--help -h | show this help", "--version -V | show the version"];

@final
export class Rev extends LineFilter {
  /** How much of a long line's end has been printed. */
  private reversed: i32 = 0;

  get original(): string {
    return "util-linux 2.38";
  }

  protected start(): void {
    this.operands = parseOptions(this, OPTIONS).operands;
  }

  inputFailed(input: Input): void {
    this.check(input.errno, `cannot open ${input.name}`);
  }

  protected takeLine(line: Line): void {
    const end = line.length - this.reversed;
    const cut = end - LARGEST_CHUNK;
    const start = cut > 0 ? startOfCharacter(line.block, line.start + cut) - line.start : 0;
    const last = this.out.reserve(end - start) + end;
    for (let at = start; at < end; ) {
      const length = characterLength(line.block, line.start + at);
      for (let i = 0; i < length; i++) store<u8>(last - at - length + i, line.at(at + i));
      at += length;
    }
    this.out.length += end - start;
    this.reversed = start ? line.length - start : 0;
    if (start) this.again();
    else if (line.isTerminated) this.out.addByte(Char.Newline);
  }
}
