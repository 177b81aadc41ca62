// Frames live on the heap, so a process can stop between any two steps and go on later.
import { OpenFile } from "../io/open-file";
import { Control } from "../state/shell";
import { running } from "./process";
import { ProcessRecord } from "./record";

/** What a piece of run-time text came to. */
@final
export class Result {
  next: Result | null = null;

  constructor(readonly value: Object | null, readonly number: i64, readonly failed: bool) {}
}

export abstract class Frame {
  caller: Frame | null = null;
  /** The heights of the stacks when it was pushed. */
  valueBase: i32 = 0;
  numberBase: i32 = 0;
  /** Their heights before its present operation, which may have to be run again. */
  valueMark: i32 = 0;
  numberMark: i32 = 0;
  /** Whoever started it is testing its status, so `set -e` rests. */
  isTested: bool = false;
  /** The process has nothing to do after it. */
  isLast: bool = false;
  /** It is a `CodeFrame`, as most are. Asking this costs less than a virtual call. */
  runsCode: bool = false;
  /** The results that the present operation has had so far, and the last of them that it has been given on this try. */
  journal: Result | null = null;
  private replayed: Result | null = null;
  /** What the present operation left when it stopped halfway to give others a turn. */
  pausedWork: Object | null = null;
  /** How far the present operation had got, if it does several things that must not be done twice. */
  progress: i32 = 0;

  /** Runs until it has finished, or has set `control`. */
  abstract resume(): void;

  /** Deals with a `control` that is on its way out, or lets it pass by leaving. */
  unwind(): void {
    running.pop();
  }

  /** Undoes whatever it has set up, however it ends. */
  leave(): void {}

  /** Whether what it starts now is being tested. */
  get isTesting(): bool {
    return this.isTested;
  }

  /** It is waiting for a child in the foreground, which has the first say about an interrupt. */
  get awaitsChild(): bool {
    return false;
  }

  /** It has the line editor on the screen. */
  get editsLine(): bool {
    return false;
  }

  /** The process that gets the signals of this one. */
  get signalTarget(): ProcessRecord | null {
    return null;
  }

  /** All its state is in the core, so it can go on in a copy of the instance. */
  get isMovable(): bool {
    return true;
  }

  /** Whether an error that would end the shell is for its `unwind` to deal with. */
  get containsErrors(): bool {
    return false;
  }

  /** Adds the files that it holds apart from the process's descriptors. */
  listFiles(_files: OpenFile[]): void {}

  step(): void {
    this.resume();
    this.closeOperation();
  }

  @inline closeOperation(): void {
    if (running.control == Control.Retry) this.replayed = null;
    else if (this.journal || this.progress) this.advance(0);
  }

  /** Notes that a part of the present operation is done for good. */
  advance(progress: i32): void {
    this.progress = progress;
    this.journal = null;
    this.replayed = null;
  }

  /** Whether the journal has the result that the operation asks for next. */
  get isReplaying(): bool {
    return (this.replayed ? this.replayed!.next : this.journal) != null;
  }

  replay(): Result {
    this.replayed = this.replayed ? this.replayed!.next : this.journal;
    return this.replayed!;
  }

  record(result: Result): void {
    let last = this.replayed ? this.replayed : this.journal;
    while (last && last.next) last = last.next;
    if (last) last.next = result;
    else this.journal = result;
  }

  /** For an effect that must not be repeated when the operation is: false if an earlier try has come this far. */
  isFirstTry(): bool {
    const isFirst = !this.isReplaying;
    if (isFirst) this.record(new Result(null, 0, false));
    this.replay();
    return isFirst;
  }

  protected finish(status: i32): void {
    running.status = status;
    running.pop();
  }
}

/** Something that compiled code has set up, and that is undone however the code is left. */
export abstract class Block {
  outer: Block | null = null;

  leave(): void {}
  listFiles(_files: OpenFile[]): void {}
}
