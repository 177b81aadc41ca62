// When awk's messages, and what it holds back of its standard output, come out.
import { Slice } from "../../runtime/budget";
import { ByteBuffer } from "../../text/buffer";
import { Utility } from "../support/utility";

/** For a program that cannot be compiled. */
export const REJECTED = 1;
/** For a file that fails after it has been opened. */
export const BROKEN = 1;
export const FATAL = 2;

@final
export class Console {
  /** Standard output that is not to be seen yet. */
  readonly withheld: ByteBuffer = new ByteBuffer();
  /** They wait for the program to run or to fail, since `start` must show nothing otherwise. */
  private warnings: string[] = [];

  constructor(readonly owner: Utility) {}

  warn(message: string): void {
    this.warnings.push(message);
  }

  showWarnings(): void {
    for (let i = 0; i < this.warnings.length; i++) this.owner.warn(this.warnings[i]);
    this.warnings.length = 0;
  }

  release(): void {
    this.owner.out.addRaw(this.withheld.data, this.withheld.length);
    this.withheld.length = 0;
  }

  /** It also ends the turn, so that the machine runs no further instruction. */
  fail(message: string, status: i32): void {
    this.release();
    this.showWarnings();
    this.owner.fail(message, status);
    Slice.end();
  }
}
