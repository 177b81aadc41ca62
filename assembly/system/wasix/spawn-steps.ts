// What Wasmer is to do in a new program before it runs, in the layout that `proc_spawn2` reads.
import { Bytes } from "../../text/bytes";
import { alignedRoom } from "./imports";

const enum Kind { Close, Duplicate, Open, ChangeDirectory }
const STEP_SIZE = 56;

@final
export class SpawnSteps {
  readonly data: usize;
  count: i32 = 0;

  constructor(most: i32) {
    this.data = alignedRoom(most * STEP_SIZE);
  }

  close(descriptor: i32): void {
    store<i32>(this.add(Kind.Close), descriptor, 4);
  }

  duplicate(from: i32, to: i32): void {
    const step = this.add(Kind.Duplicate);
    store<i32>(step, to, 4);
    store<i32>(step, from, 8);
  }

  changeDirectory(path: Bytes): void {
    const step = this.add(Kind.ChangeDirectory);
    store<usize>(step, path.data, 12);
    store<i32>(step, path.length, 16);
  }

  private add(kind: Kind): usize {
    const step = this.data + this.count++ * STEP_SIZE;
    store<u8>(step, kind);
    return step;
  }
}
