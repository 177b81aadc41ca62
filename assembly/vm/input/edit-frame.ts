// Reading a line with the host's editor, which takes its keys from the core's descriptors and waits where the core does.
import { NullFile } from "../../io/null-file";
import { SystemWaits } from "../../io/system-waits";
import { running, signalBit } from "../../processes/process";
import { Option } from "../../state/options";
import { Control } from "../../state/shell";
import { Errno } from "../../system/errno";
import { MessageReader } from "../../system/message";
import { NO_HANDLE, platform } from "../../system/platform";
import { EDIT_TASK, KeyEvent, LineEnding } from "../../system/protocol";
import { Signal } from "../../system/signals";
import { Bytes, EMPTY } from "../../text/bytes";
import { HostTaskFrame } from "../host-task";
import { LastCommand } from "./last-command";

/** What to ask the user for, and afterwards the answer. */
@final
export class EditRequest {
  /** For `read`: the initial text, the delimiter, the most characters to take, and whether they are hidden. */
  readOptions: Bytes[] = [];
  ending: LineEnding = LineEnding.End;
  line: Bytes = EMPTY;

  /** A `deadline` of 0 is none. */
  constructor(readonly descriptor: i32, readonly prompt: Bytes, readonly deadline: i64) {}

  get words(): Bytes[] {
    const file = running.descriptors.get(this.descriptor);
    const milliseconds = this.deadline ? max<i64>(this.deadline - platform.now() + 999, 0) / 1000 : -1;
    const terminal = file ? file.terminal : NO_HANDLE;
    const words = [Bytes.from(EDIT_TASK), Bytes.ofInteger(terminal), Bytes.ofInteger(milliseconds), this.prompt];
    return words.concat(this.readOptions);
  }
}

@final
export class EditFrame extends HostTaskFrame {
  private last: LastCommand = new LastCommand();
  private isInterrupted: bool = false;

  constructor(private request: EditRequest) {
    super(request.words);
  }

  get editsLine(): bool {
    return true;
  }

  /** The editor hears of an interrupt first, so that it can leave the screen in order. */
  unwind(): void {
    if (running.control == Control.Interrupt) {
      this.isInterrupted = true;
      running.control = Control.Abort;
    }
    if (running.control != Control.Abort || this.unexpanded) super.unwind();
    else running.control = Control.None;
  }

  /** A byte or a `KeyEvent`. After `KeyEvent.None`, the process is woken by a key or within `milliseconds`. */
  nextKey(milliseconds: i32): i32 {
    this.last.restore();
    // At the prompt, Ctrl-C drops the line even if it is trapped.
    const isTrappedInterrupt = (running.dueSignals & signalBit(Signal.INT)) != 0 && !this.request.readOptions.length;
    if (this.isInterrupted || isTrappedInterrupt) return KeyEvent.Interrupt;
    if (running.dueSignals) return KeyEvent.Trap;
    if (running.has(Option.Notify) && running.isInteractive && running.jobs.hasNews) return KeyEvent.JobNews;
    const file = running.descriptors.get(this.request.descriptor);
    if (!file) return KeyEvent.End;
    const count = file.hasUnread ? 1 : file.isReadable ? file.fetch(false) : -Errno.EAGAIN;
    if (count > 0) return file.input.at(file.position++);
    if (count != -Errno.EAGAIN) return KeyEvent.End;
    file.watch(running, false);
    SystemWaits.add(running, platform.now() + <i64>milliseconds * 1000);
    return KeyEvent.None;
  }

  get hasInput(): bool {
    const file = running.descriptors.get(this.request.descriptor);
    return file != null && file.isReadable;
  }

  protected conclude(ending: i32, values: MessageReader): void {
    this.request.ending = ending;
    this.request.line = values.text();
    running.pop();
    this.last.restore();
    if (ending == LineEnding.Interrupt || this.isInterrupted) running.stop(Control.Interrupt, 128 + Signal.INT);
  }
}

/** What `read -e` reads from: whenever it runs dry, the editor is asked for more. */
@final
export class EditedInput extends NullFile {
  private isEditing: bool = false;

  constructor(private request: EditRequest, private delimiter: Bytes) {
    super(running.directory);
  }

  fetch(_takesAll: bool): i32 {
    const request = this.request;
    if (!this.isEditing) return -Errno.EAGAIN;
    this.isEditing = false;
    if (request.ending == LineEnding.End) return 0;
    const count = this.supply(request.ending == LineEnding.Line ? request.line.concat(this.delimiter) : request.line);
    return count ? count : -Errno.EAGAIN;
  }

  edit(): void {
    this.isEditing = true;
    running.push(new EditFrame(this.request));
  }
}
