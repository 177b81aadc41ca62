import { Glob } from "../../pattern/glob";
import { Slice } from "../../runtime/budget";
import { Bytes } from "../../text/bytes";

/** Patterns for names, in which a slash and a leading dot are ordinary characters. */
@final
export class Wildcards {
  private readonly globs: Glob[] = [];

  constructor(private readonly options: i32 = 0) {}

  get isEmpty(): bool {
    return !this.globs.length;
  }

  addAll(patterns: Bytes[]): void {
    for (let i = 0; i < patterns.length; i++) this.globs.push(Glob.compile(patterns[i], this.options));
  }

  /** Whether any of them does. */
  match(name: Bytes): bool {
    Slice.steps -= this.globs.length;
    for (let i = 0; i < this.globs.length; i++) if (this.globs[i].matches(name)) return true;
    return false;
  }
}
