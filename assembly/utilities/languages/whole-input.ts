import { concatenate } from "../../text/buffer";
import { Bytes } from "../../text/bytes";
import { Input } from "../support/input";

/** Reads a script, a list of patterns or a command's output. */
@final
export class WholeInput {
  private readonly chunks: Bytes[] = [];

  constructor(readonly input: Input) {}

  /** Null if the step has to wait. Otherwise the input has been closed, and its `errno` tells whether this is all. */
  read(): Bytes | null {
    for (let chunk = this.input.read(); chunk; chunk = this.input.read()) {
      this.chunks.push(chunk);
      if (!chunk.isEmpty) continue;
      this.input.close();
      return concatenate(this.chunks);
    }
    return null;
  }
}
