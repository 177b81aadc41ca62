// The files that a shell reads by itself, when it starts and when it logs out.
import { expandLeadingTilde } from "../../expand/tilde";
import { Frame } from "../../processes/frame";
import { running } from "../../processes/process";
import { Control } from "../../state/shell";
import { describeErrno, Errno } from "../../system/errno";
import { Bytes } from "../../text/bytes";
import { LoadFrame } from "./load-frame";
import { SourceFrame } from "./text-frames";

export function readStartupFile(names: Bytes[]): void {
  for (let i = 0; i < names.length; i++) {
    const path = expandLeadingTilde(names[i]);
    if (running.directory.status(path) || path.startsWith("/dev/")) return running.push(new StartupFileLoader(path));
  }
}

@final
class StartupFileLoader extends LoadFrame {
  protected loaded(text: Bytes): void {
    running.push(new SourceFrame(text, this.path, [this.path]));
  }

  protected failed(errno: Errno): void {
    running.report(`${this.path}: ${errno == Errno.EISDIR ? "is a directory" : describeErrno(errno)}`);
  }
}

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
