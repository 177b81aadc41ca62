// timeout leads a process group, so that its signals reach every stage and job of the command.
import { foundGroup } from "../../processes/pids";
import { running } from "../../processes/process";
import { ProcessRecord } from "../../processes/record";
import { sendSignal, signalRecord } from "../../processes/signals";
import { platform } from "../../system/platform";
import { Signal, signalName, signalNumber, signalNumbered } from "../../system/signals";
import { isAllDigits } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { CaseChange, changeCase } from "../../text/characters";
import { parseDescriptor } from "../../text/numbers";
import { checkOperands } from "../support/arguments";
import { Child, OWN_FAULT } from "../support/children";
import { Operands, parseOptions } from "../support/options";
import { quoteValue } from "../support/quoting";
import { setAction } from "../support/signals";
import { Utility } from "../support/utility";
import { parseDuration } from "./durations";

const OPTIONS = [
  "[OPTION]... DURATION COMMAND [ARGUMENT]...",
  "-k --kill-after= | then KILL after this long",
  "-s --signal= | signal to send",
  "--preserve-status | keep the command's status",
  "--foreground | signal only the command",
  "-v --verbose | show each signal",
];
/** ALRM is not passed on as it is: it says that the time is up. */
const CAUGHT: Signal[] = [Signal.HUP, Signal.INT, Signal.QUIT, Signal.ALRM, Signal.TERM];
const TIMED_OUT = 124;
const NO_DEADLINE: i64 = 0;

@final
export class Timeout extends Utility {
  private child: Child | null = null;
  private signal: Signal = Signal.TERM;
  /** These two are in microseconds, and 0 is no limit. */
  private duration: i64 = 0;
  private grace: i64 = 0;
  private preservesStatus: bool = false;
  private isVerbose: bool = false;
  private leadsGroup: bool = false;
  private deadline: i64 = NO_DEADLINE;
  private hasExpired: bool = false;

  protected start(): void {
    this.failureStatus = OWN_FAULT;
    const options = parseOptions(this, OPTIONS, Operands.EndOptions);
    const name = options.valueOr("-s", "TERM");
    const upperCase = changeCase(name, CaseChange.Upper).toString();
    this.signal = isAllDigits(name) ? signalNumbered(parseDescriptor(name)) : signalNumber(upperCase);
    if (!signalName(this.signal).length) this.failUsage(`${quoteValue(name)}: invalid signal`);
    if (!checkOperands(this, options.operands, 2)) return;
    this.duration = parseDuration(this, options.operands[0]);
    this.grace = parseDuration(this, options.valueOr("-k", "0"));
    this.preservesStatus = options.has("--preserve-status");
    this.leadsGroup = !options.has("--foreground");
    this.isVerbose = options.has("-v");
    this.child = new Child(this, options.operands.slice(1));
  }

  protected proceed(): void {
    const child = this.child!;
    const record = child.record;
    if (!record) return this.launch(child);
    if (record.hasEnded) return this.conclude(record);
    const due = running.pendingSignals;
    if (due) {
      running.pendingSignals &= due - 1;
      this.passOn(<i32>ctz(due) + 1);
    } else if (this.deadline == NO_DEADLINE) {
      child.wait();
    } else if (this.waitUntil(this.deadline)) {
      this.deadline = NO_DEADLINE;
      this.passOn(Signal.ALRM);
    }
  }

  private launch(child: Child): void {
    this.leadsGroup = this.leadsGroup && foundGroup(running.record);
    for (let i = 0; i < CAUGHT.length; i++) setAction(CAUGHT[i], Bytes.from(":"));
    setAction(this.signal, Bytes.from(":"));
    if (!child.start()) return;
    if (child.errno) return child.failToStart(`failed to run command ${quoteValue(child.args[0])}`);
    if (this.duration) this.deadline = platform.now() + this.duration;
  }

  private passOn(signal: Signal): void {
    if (signal == Signal.ALRM) {
      this.hasExpired = true;
      signal = this.signal;
    }
    if (this.grace) {
      this.deadline = platform.now() + this.grace;
      this.signal = Signal.KILL;
      this.grace = 0;
    }
    if (this.isVerbose) this.warn(`sending signal ${signalName(signal)} to command ${quoteValue(this.child!.args[0])}`);
    this.send(signal);
    // A stopped process would not act on it.
    if (this.leadsGroup && signal != Signal.KILL && signal != Signal.CONT) this.send(Signal.CONT);
  }

  private send(signal: Signal): void {
    const command = this.child!.record!;
    const group = running.record.group;
    // The command may have left the group, as another timeout does.
    const isInGroup = this.leadsGroup && command.process != null && command.group == group;
    if (!isInGroup) signalRecord(command, signal);
    if (!this.leadsGroup) return;
    setAction(signal, EMPTY);
    sendSignal(-group, signal);
  }

  private conclude(command: ProcessRecord): void {
    const signal = command.signal;
    running.pendingSignals = 0;
    this.end(this.hasExpired && !this.preservesStatus && signal != Signal.KILL ? TIMED_OUT : command.status);
    if (!signal || this.hasExpired) return;
    // The parent is to see how the command ended: a shell leaves its loop after Ctrl-C only if its child died of it.
    setAction(signal, null);
    running.raise(signal);
  }
}
