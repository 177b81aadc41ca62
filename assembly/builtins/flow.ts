// break, continue, return and exit
import { mayExit } from "../processes/jobs/control";
import { running } from "../processes/process";
import { Option, Shopt } from "../state/options";
import { Control } from "../state/shell";
import { Bytes } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";
import { Status } from "../vm/builtin";
import { CodeFrame } from "../vm/code-frame";
import { fail, showHelp } from "./support";

export const enum Argument { Absent, Number, NotNumber, Refused }

/** Reads the lone numeric argument into `ParsedInteger.value`, reporting what is wrong with it. */
export function numericArgument(args: Bytes[]): Argument {
  if (args.length == 1) return Argument.Absent;
  const first = args[1].is("--") ? 2 : 1;
  if (first == args.length) return Argument.Absent;
  if (args[1].is("--help")) {
    running.status = showHelp() & 0xff;
    return Argument.Refused;
  }
  if (!parseInteger(args[first])) {
    fail(`${args[first]}: numeric argument required`);
    return Argument.NotNumber;
  }
  if (first + 1 == args.length) return Argument.Number;
  fail("too many arguments");
  running.stop(Control.Interrupt, Status.Failure);
  return Argument.Refused;
}

function leaveLoops(args: Bytes[], control: Control): i32 {
  if (!running.loopDepth && !(args.length > 1 && args[1].is("--help"))) {
    return running.has(Option.Posix) ? Status.Success : fail("only meaningful in a `for', `while', or `until' loop", Status.Success);
  }
  const argument = numericArgument(args);
  if (argument == Argument.NotNumber) running.stop(running.isInteractive ? Control.Interrupt : Control.Exit, running.status | 128);
  if (argument >= Argument.NotNumber) return running.status;
  const count = argument == Argument.Number ? ParsedInteger.value : 1;
  if (count <= 0) fail(`${args[args.length - 1]}: loop count out of range`);
  running.loopsToLeave = count <= 0 ? running.loopDepth : <i32>min<i64>(count, running.loopDepth);
  running.stop(count <= 0 ? Control.Break : control, i32((count <= 0) != (<CodeFrame>running.frame!).site.isNegated));
  return running.status;
}

export function breakBuiltin(args: Bytes[]): i32 {
  return leaveLoops(args, Control.Break);
}

export function continueBuiltin(args: Bytes[]): i32 {
  return leaveLoops(args, Control.Continue);
}

/** -1 if the builtin is not to go on. */
function statusArgument(args: Bytes[], fallback: i32): i32 {
  const argument = numericArgument(args);
  if (argument == Argument.Absent) return fallback;
  return argument == Argument.Number ? <i32>ParsedInteger.value & 0xff : argument == Argument.NotNumber ? 2 : -1;
}

export function returnBuiltin(args: Bytes[]): i32 {
  const status = statusArgument(args, running.lazyStatus);
  if (status < 0) return running.status;
  if (!running.functionLevel && !running.sourceDepth) return fail("can only `return' from a function or sourced script", Status.Usage);
  running.statusBeforeReturn = running.lazyStatus;
  running.stop(Control.Return, status);
  return status;
}

export function exit(args: Bytes[]): i32 {
  if (running.isInteractive && !running.sourceDepth && !running.isExiting) {
    running.printError(running.hasShopt(Shopt.LoginShell) ? "logout" : "exit");
  }
  if (!mayExit()) return Status.Failure;
  const status = statusArgument(args, running.isExiting && running.statusBeforeTrap >= 0 ? running.statusBeforeTrap : running.status);
  if (status < 0) return running.status;
  running.owesLogout = true;
  running.stop(Control.Exit, status);
  return status;
}
