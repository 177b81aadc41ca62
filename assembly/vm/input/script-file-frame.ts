// Runs a script file, which may be added to while it runs.

import { running } from "../../processes/process";
import { Option } from "../../state/options";
import { Errno } from "../../system/errno";
import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { absolutePath } from "../search";
import { LoadFrame } from "./load-frame";
import { MainTextFrame } from "./text-frames";

@final
export class ScriptFileFrame extends MainTextFrame {
  private path: Bytes;
  private size: i64;

  constructor(private text: Bytes, path: Bytes, firstUnread: i32 = 0) {
    super(text.slice(firstUnread), text.slice(0, firstUnread).split(Char.Newline).length);
    this.path = absolutePath(path);
    this.size = sizeOf(this.path);
    this.hasRunAny = firstUnread > 0;
  }

  protected endInput(): void {
    const hasGrown = sizeOf(this.path) > this.size && !running.has(Option.OneCommand);
    super.endInput();
    if (hasGrown) running.push(new AdditionLoader(this.path, this.text));
  }
}

function sizeOf(path: Bytes): i64 {
  const status = running.directory.status(path);
  return status && status.isRegular ? status.size : 0;
}

@final
class AdditionLoader extends LoadFrame {
  constructor(path: Bytes, private done: Bytes) {
    super(path);
  }

  /** A script that has been rewritten, and not just added to, has no place to go on from. */
  protected loaded(text: Bytes): void {
    if (text.hasAt(this.done, 0)) running.push(new ScriptFileFrame(text, this.path, this.done.length));
  }

  protected failed(_errno: Errno): void {}
}
