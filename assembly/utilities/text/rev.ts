import { Char } from "../../text/ascii";
import { characterLength } from "../../text/locale";
import { LineFilter } from "../support/filter";
import { Input } from "../support/input";
import { Line } from "../support/lines";
import { parseOptions } from "../support/options";

const OPTIONS = ["--help -h | show this help", "--version -V | show the version"];

@final
export class Rev extends LineFilter {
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
    const end = this.out.reserve(line.length) + line.length;
    for (let at = 0; at < line.length; ) {
      const length = characterLength(line.block, line.start + at);
      for (let i = 0; i < length; i++) store<u8>(end - at - length + i, line.at(at + i));
      at += length;
    }
    this.out.length += line.length;
    if (line.isTerminated) this.out.addByte(Char.Newline);
  }
}
