// kill
import { SystemWaits } from "../io/system-waits";
import { Frame } from "../processes/frame";
import { signalJob } from "../processes/jobs/control";
import { findListedJob } from "../processes/jobs/specs";
import { pidOf } from "../processes/pids";
import { running } from "../processes/process";
import { sendSignal } from "../processes/signals";
import { Slice } from "../runtime/budget";
import { Option } from "../state/options";
import { Event, parseEvent } from "../state/traps";
import { describeErrno, Errno } from "../system/errno";
import { IS_HOSTED } from "../system/hosted";
import { NoSuchJob } from "../system/protocol";
import { listSignals, numberOfSignal, Signal, signalName } from "../system/signals";
import { isDigit, isLetter } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { CaseChange, changeCase } from "../text/characters";
import { ParsedInteger, parseInteger } from "../text/numbers";
import { Status } from "../vm/builtin";
import { asksForHelp, fail, flush, printLine, showHelp, usage } from "./support";

const NO_SIGNAL = -1;
/** An exit status is this much more than the signal that caused it. */
const STATUS_BASE = 128;

export function kill(args: Bytes[]): i32 {
  if (asksForHelp(args)) return showHelp();
  let lists = false;
  let name: Bytes | null = null;
  let next = 1;
  for (; next < args.length && args[next].startsWith("-"); next++) {
    const word = args[next];
    if (word.is("-l") || word.is("-L")) {
      lists = true;
    } else if (word.is("-s") || word.is("-n")) {
      if (++next == args.length) return fail(`${word}: option requires an argument`);
      name = args[next];
    } else if ((word.startsWith("-s") && isLetter(word.peek(2))) || (word.startsWith("-n") && isDigit(word.peek(2)))) {
      name = word.slice(2);
    } else if (word.is("-?")) {
      return usage();
    } else if (word.is("--") || name) {
      // Once a signal has been named, `-1` is a process group.
      next += i32(word.is("--"));
      break;
    } else {
      name = word.slice(1);
    }
  }
  if (lists) return list(args.slice(next));
  const signal = name ? parseSignal(name) : Signal.TERM;
  if (signal == NO_SIGNAL) return refuse(name!);
  return next == args.length ? usage() : sendToAll(args.slice(next), signal);
}

/** POSIX mode allows no `SIG` before a name. */
function parseSignal(text: Bytes): i32 {
  if (running.has(Option.Posix) && changeCase(text, CaseChange.Upper).startsWith("SIG")) return NO_SIGNAL;
  const event = parseEvent(text);
  return event < Event.Debug ? event : NO_SIGNAL;
}

function refuse(text: Bytes): i32 {
  return fail(`${text}: invalid signal specification`);
}

/** Turns names into numbers, and numbers and exit statuses into names. */
function list(words: Bytes[]): i32 {
  if (!words.length) printLine(listSignals(running.has(Option.Posix)));
  let status = Status.Success;
  for (let i = 0; i < words.length; i++) {
    const isNumber = parseInteger(words[i]);
    const isStatus = isNumber && ParsedInteger.value > STATUS_BASE;
    const signal = parseSignal(isStatus ? Bytes.ofInteger(ParsedInteger.value - STATUS_BASE) : words[i]);
    if (signal == NO_SIGNAL) status = refuse(words[i]);
    else if (!isNumber) printLine(numberOfSignal(signal).toString());
    else if (!signal) printLine("EXIT");
    else if (signalName(signal).length) printLine(signalName(signal));
  }
  return flush(status);
}

/** It succeeds if any of them does. */
function sendToAll(operands: Bytes[], signal: Signal): i32 {
  let status = Status.Failure;
  let namesPid = false;
  for (let i = 0; i < operands.length; i++) {
    status &= send(operands[i], signal);
    if (!operands[i].startsWith("%")) namesPid = true;
  }
  return namesPid ? running.start(new PauseFrame(status)) : status;
}

function send(operand: Bytes, signal: Signal): i32 {
  if (operand.isEmpty) return fail("`': not a pid or valid job spec");
  if (parseInteger(operand) && <u64>abs(ParsedInteger.value) <= <u64>i32.MAX_VALUE) {
    const pid = <i32>ParsedInteger.value;
    const errno = sendSignal(pid, signal);
    return errno ? failToSend(pid, errno) : Status.Success;
  }
  if (!operand.startsWith("%")) return fail(`${operand}: arguments must be process or job IDs`);
  const job = findListedJob(operand, NoSuchJob.ForNone);
  if (!job) return Status.Failure;
  const errno = signalJob(job, signal);
  return errno ? failToSend(pidOf(job.members[0]), errno) : Status.Success;
}

function failToSend(pid: i32, errno: Errno): i32 {
  return fail(`(${pid}) - ${describeErrno(errno)}`);
}

/**
 * Lets the other processes have a turn, and the host look for signals. The shell may have been among those that were hit,
 * and then its trap runs before the next command.
 */
@final
class PauseFrame extends Frame {
  private hasPaused: bool = false;

  constructor(private readonly status: i32) {
    super();
  }

  resume(): void {
    if (this.hasPaused) return this.finish(this.status);
    this.hasPaused = true;
    if (!IS_HOSTED) return Slice.end();
    running.wait();
    SystemWaits.add(running, 0);
  }
}
