import { Char } from "../../text/ascii";
import { ByteBuffer, join } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { parseOptions } from "../support/options";
import { Utility } from "../support/utility";

const BLOCK_LENGTH = 16384;

@final
export class Yes extends Utility {
  private block: Bytes = EMPTY;

  protected start(): void {
    const words = parseOptions(this, ["[TEXT]..."]).operands;
    const line = words.length ? join(words, Bytes.ofByte(Char.Space)) : Bytes.ofByte(Char.y);
    const lines = new ByteBuffer();
    while (lines.length < BLOCK_LENGTH) lines.add(line).addByte(Char.Newline);
    this.block = lines.take();
  }

  protected proceed(): void {
    this.stdout.write(this.block);
  }
}
