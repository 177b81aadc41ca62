import { Cell } from "../values/cell";

/** The machine's values. Its cells are used again, so a value that is to stay must be copied. */
@final
export class Stack {
  readonly cells: Cell[] = [];
  size: i32 = 0;

  @inline at(index: i32): Cell {
    assert(<u32>index < <u32>this.cells.length);
    return unchecked(this.cells[index]);
  }

  @inline get top(): Cell {
    return this.at(this.size - 1);
  }

  /** The caller sets the new cell. */
  @inline push(): Cell {
    this.reserve();
    return this.at(this.size++);
  }

  /** Makes sure that there is a cell above the top. */
  @inline reserve(): void {
    if (this.size == this.cells.length) this.grow();
  }

  /** The value lasts until the next `push`. */
  @inline pop(): Cell {
    return this.at(--this.size);
  }

  /** Lets the collector have what has been popped. */
  trim(): void {
    this.cells.length = this.size;
  }

  private grow(): void {
    this.cells.push(new Cell());
  }
}
