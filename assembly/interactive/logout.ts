import { Control } from "../state/shell";
import { Bytes } from "../text/bytes";
import { Frame } from "../vm/frame";
import { running } from "../vm/process";
import { readStartupFile } from "../vm/startup";

/** Reads a login shell's last files, and then goes on exiting. */
@final
export class LogoutFrame extends Frame {
  private status: i32 = running.status;
  private files: string[] = ["~/.bash_logout", "/etc/bash.bash_logout"];

  resume(): void {
    if (this.files.length) readStartupFile([Bytes.from(this.files.shift())]);
    else running.stop(Control.Exit, this.status);
  }

  unwind(): void {
    running.control = Control.None;
  }
}
