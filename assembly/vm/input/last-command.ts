import { Script } from "../../compiler/code";
import { running } from "../../processes/process";
import { Bytes } from "../../text/bytes";
import { EvalFrame } from "./text-frames";

/** `$?`, `$_` and PIPESTATUS as they are now. */
@final
export class LastCommand {
  readonly status: i32 = running.status;
  private pipeStatus: i32 = running.pipeStatus;
  private pipeStatuses: i32[] | null = running.pipeStatuses;
  private lastArgument: Bytes = running.lastArgument;

  restore(): void {
    running.status = this.status;
    running.pipeStatus = this.pipeStatus;
    running.pipeStatuses = this.pipeStatuses;
    running.lastArgument = this.lastArgument;
  }
}

/** Runs commands that the user did not type, and that leave no trace in `$?`. */
@final
export class AsideFrame extends EvalFrame {
  private last: LastCommand = new LastCommand();

  constructor(script: Script, private name: string) {
    super(script);
  }

  protected get origin(): string | null {
    return this.name;
  }

  protected finish(status: i32): void {
    super.finish(status);
    this.last.restore();
  }
}
