import { Slice } from "../../../runtime/budget";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { Window } from "../window";

/** The latest lines that were not shown, which -B may yet ask for. */
@final
export class Backlog {
  count: i64 = 0;
  private readonly lines: ByteBuffer = new ByteBuffer();
  /** What comes before this has been taken. */
  private start: i32 = 0;
  private readonly window: Window = new Window();

  constructor(private readonly most: i64, private readonly delimiter: i32) {}

  /** In bytes, with the delimiters. */
  get length(): i32 {
    return this.lines.length - this.start;
  }

  /** Adds whole lines, which follow those that it has. */
  add(block: Bytes, start: i32, end: i32): void {
    let kept = end;
    let added = 0;
    for (; added < this.most && kept > start; added++) kept = max(block.lastIndexOf(this.delimiter, kept - 2) + 1, start);
    Slice.steps -= added >> 3;
    while (this.count + added > this.most) this.take();
    if (this.start >= this.length) {
      this.lines.dropFirst(this.start);
      this.start = 0;
    }
    this.lines.addSlice(block, kept, end);
    this.count += added;
  }

  /** The oldest line, without its delimiter. It lasts until the next call. */
  take(): Bytes {
    const start = this.start;
    const end = this.lines.indexOf(this.delimiter, start);
    this.start = end + 1;
    this.count--;
    return this.window.onBuffer(this.lines, start, end);
  }
}
