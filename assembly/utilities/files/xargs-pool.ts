import { NOT_EXECUTABLE, NOT_FOUND } from "../../processes/programs";
import { Slice } from "../../runtime/budget";
import { describeErrno, Errno } from "../../system/errno";
import { Bytes } from "../../text/bytes";
import { Child } from "../support/children";
import { Utility } from "../support/utility";

const BAD_INPUT = 1;
const SOME_FAILED = 123;
const ASKED_TO_STOP = 124;
const KILLED = 125;

/** Runs the commands of xargs, several at a time, and turns their statuses into its own. */
@final
export class Pool {
  size: i64 = 1;
  /** Why no more commands are to be run. It is told when those that are running have ended. */
  fault: string | null = null;
  /** The name of a variable that gives each command a number which no other that is running has. */
  slotVariable: Bytes | null = null;
  private faultStatus: i32 = 0;
  private readonly children: Child[] = [];
  /** For each slot, the command that had it last. */
  private readonly slots: Child[] = [];

  constructor(private readonly owner: Utility) {}

  /** False if the step has to wait. */
  start(child: Child): bool {
    if (this.slotVariable) this.giveSlot(child);
    if (!child.start()) return false;
    const status = child.errno == Errno.ENOENT ? NOT_FOUND : NOT_EXECUTABLE;
    if (child.errno) this.stop(`${child.args[0]}: ${describeErrno(child.errno)}`, status);
    else this.children.push(child);
    return true;
  }

  /** Whether another command may start. If not, the step waits. */
  awaitRoom(): bool {
    return this.awaitFewerThan(this.size);
  }

  /** Waits for all the commands, and ends the utility. */
  finish(): void {
    if (!this.awaitFewerThan(1)) return;
    const fault = this.fault;
    if (fault) this.owner.fail(fault, this.faultStatus);
    else this.owner.end();
  }

  /** The first fault of a command is the one to tell, even if there is one in the input after it. */
  stop(fault: string, status: i32 = BAD_INPUT): void {
    if (this.faultStatus > BAD_INPUT) return;
    this.fault = fault;
    this.faultStatus = status;
  }

  private giveSlot(child: Child): void {
    const slots = this.slots;
    let slot = 0;
    while (slot < slots.length && slots[slot].record && !slots[slot].record!.hasEnded) slot++;
    slots[slot] = child;
    child.environment = this.owner.environment.with(Bytes.from(`${this.slotVariable!}=${slot}`));
  }

  private awaitFewerThan(count: i64): bool {
    const children = this.children;
    let kept = 0;
    for (let i = 0; i < children.length; i++) {
      if (children[i].record!.hasEnded) this.takeStatus(children[i]);
      else children[kept++] = children[i];
    }
    children.length = kept;
    Slice.steps -= kept >> 4;
    return kept < count || children[0].wait();
  }

  private takeStatus(child: Child): void {
    const record = child.record!;
    const name = child.args[0];
    if (record.signal) this.stop(`${name}: terminated by signal ${Bytes.ofInteger(record.signal)}`, KILLED);
    else if (record.status == 255) this.stop(`${name}: exited with status 255; aborting`, ASKED_TO_STOP);
    else if (record.status) this.owner.status = SOME_FAILED;
  }
}
