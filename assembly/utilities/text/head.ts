import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { ChunkFilter, describeUnreadable } from "../support/filter";
import { Input } from "../support/input";
import { parseOptions, ZERO_TERMINATED } from "../support/options";
import { Backlog, Extent, Headings, modernizeCount } from "./excerpts";

const OPTIONS = [
  "-c --bytes= | first N bytes, or all but -N",
  "-n --lines= | first N lines, or all but -N",
  "-q --quiet --silent | no file names",
  "-v --verbose | show file names",
  ZERO_TERMINATED,
];

@final
export class Head extends ChunkFilter {
  private extent: Extent = new Extent();
  private headings: Headings = new Headings();
  private remaining: Extent = new Extent();
  /** For `head -n -3`, which prints all but the end. */
  private backlog: Backlog | null = null;

  protected start(): void {
    modernizeCount(this, "-", "qvz");
    const options = parseOptions(this, OPTIONS);
    this.extent = Extent.of(this, options);
    this.headings = Headings.of(options);
    this.operands = options.operands;
  }

  inputFailed(input: Input): void {
    this.check(input.errno, describeUnreadable(input));
  }

  protected beginInput(input: Input): void {
    this.headings.print(this, input);
    this.remaining = this.extent.withCount(this.extent.count);
    if (this.extent.sign == Char.Minus) this.backlog = new Backlog(this.extent);
    else this.limitReading();
  }

  protected takeChunk(chunk: Bytes, input: Input): void {
    const backlog = this.backlog;
    if (backlog) {
      backlog.add(chunk);
      for (let piece = backlog.takeSurplus(); piece; piece = backlog.takeSurplus()) this.stdout.write(piece);
      return;
    }
    const end = this.remaining.take(chunk);
    this.stdout.write(chunk.slice(0, end));
    if (end < chunk.length) input.seekBy(end - chunk.length);
    this.limitReading();
  }

  /** The next reader of a file gets the end that was held back: `{ head -n -2; cat; } < file`. */
  protected endInput(input: Input): void {
    const backlog = this.backlog;
    if (!backlog) return;
    let held: i64 = 0;
    for (let piece = backlog.takeFirst(); piece; piece = backlog.takeFirst()) held += piece.length;
    if (held) input.seekBy(-held);
  }

  private limitReading(): void {
    if (!this.remaining.count) this.skipRest();
    else if (this.remaining.isInBytes) this.mostBytes = this.remaining.count;
  }
}
