// tail -f: watching files grow.
import { sendSignal } from "../../processes/signals";
import { describeErrno, Errno } from "../../system/errno";
import { platform } from "../../system/platform";
import { Bytes } from "../../text/bytes";
import { statusOf } from "../support/files";
import { Input } from "../support/input";
import { quoted, quoteName } from "../support/quoting";
import { Task } from "../support/task";
import { Utility } from "../support/utility";
import { Headings } from "./excerpts";

@final
export class FollowedFile {
  /** `input` is null while there is no such file. */
  constructor(readonly name: Bytes, public input: Input | null, public position: i64 = 0) {}
}

/** It ends only with its `writer`. */
@final
export class Follower extends Task {
  readonly files: FollowedFile[] = [];
  /** The one whose heading was printed last. */
  shown: Input | null = null;
  /** It then reports by itself what cannot be opened. */
  isOpening: bool = false;
  /** The pid of a process, or 0. */
  writer: i32 = 0;
  private isLastRound: bool = false;
  private nextFile: i32 = 0;
  private nextRound: i64 = 0;

  /** `interval` is in microseconds. */
  constructor(
    private readonly owner: Utility, private readonly headings: Headings, private readonly interval: i64,
    private readonly followsNames: bool,
  ) {
    super();
  }

  proceed(): void {
    if (!this.owner.waitUntil(this.nextRound)) return;
    const file = this.files[this.nextFile];
    const input = file.input;
    if (input && !this.printGrowth(file, input)) return;
    if (!input || (this.followsNames && !input.isStandard)) this.reopen(file);
    this.nextFile = (this.nextFile + 1) % this.files.length;
    if (this.nextFile) return;
    if (this.isLastRound) return this.owner.end();
    this.isLastRound = this.writer > 0 && sendSignal(this.writer, 0) == Errno.ESRCH;
    if (!this.isLastRound) this.nextRound = platform.now() + this.interval;
  }

  /** True once all that there is has been printed. */
  private printGrowth(file: FollowedFile, input: Input): bool {
    const status = input.status;
    if (status && status.isRegular && status.size < file.position) {
      this.owner.warn(`${quoteName(file.name)}: file truncated`);
      input.seekBy(-file.position);
      file.position = 0;
    }
    const chunk = input.read();
    if (!chunk) return false;
    if (chunk.isEmpty) return true;
    if (this.shown != input) this.headings.print(this.owner, input);
    this.shown = input;
    file.position += chunk.length;
    this.owner.stdout.write(chunk);
    return false;
  }

  /** Opens the file again if its name has come to mean another one. */
  private reopen(file: FollowedFile): void {
    const old = file.input;
    const status = statusOf(file.name);
    const oldStatus = old ? old.status : null;
    if (status ? !status.isRegular || (oldStatus != null && status.isSameFile(oldStatus)) : !old) return;
    const input = new Input(this.owner, file.name);
    this.isOpening = true;
    const hasAnswer = input.open();
    this.isOpening = false;
    if (!hasAnswer || (input.errno && !old)) return;
    const news = input.errno
      ? `become inaccessible: ${describeErrno(input.errno)}`
      : `${old ? "been replaced" : "appeared"};  following new file`;
    this.owner.warn(`${quoted(file.name)} has ${news}`);
    if (old) old.close();
    file.input = input.errno ? null : input;
    file.position = 0;
    const shown = this.shown;
    if (shown && shown.name == file.name) this.shown = input;
  }
}
