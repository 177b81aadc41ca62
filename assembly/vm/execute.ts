// Runs a simple command whose words are known: a function, a builtin or a program.
import { CommandSite } from "../compiler/code";
import { isBatch } from "../io/batches";
import { assignWork, fork, mayFork } from "../processes/fork";
import { Frame } from "../processes/frame";
import { JobFrame } from "../processes/jobs/job-frame";
import { Job } from "../processes/jobs/table";
import { NO_SUBSTITUTION, running } from "../processes/process";
import { Mode, NOT_FOUND, ProgramFrame } from "../processes/programs";
import { Option, Shopt } from "../state/options";
import { Control } from "../state/shell";
import { findSymbol, symbolNamed } from "../state/symbols";
import { FileType } from "../system/protocol";
import { Char } from "../text/ascii";
import { join } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { hintAbout } from "../text/hints";
import { ansiCQuote, needsAnsiC } from "../text/quoting";
import { Builtin, builtinOf, runInHost, Status } from "./builtin";
import { CodeFrame } from "./code-frame";
import { makeDeferredAssignments } from "./deferred";
import { extrasHint } from "./extras-hint";
import { callFunction } from "./functions";
import { findProgram } from "./search";
import { makeTemporariesLast } from "./temporaries";

/** Ends a command that had nothing to run. */
@inline export function concludeAssignments(): void {
  running.status = running.substitutionStatus == NO_SUBSTITUTION ? 0 : running.substitutionStatus;
  running.lastArgument = EMPTY;
}

export function execute(frame: CodeFrame, site: CommandSite): void {
  const process = running;
  const words = process.values.popFrom<Bytes>(frame.valueBase);
  if (!words.length) return concludeAssignments();
  const last = unchecked(words[words.length - 1]);
  const symbol = site.name ? site.name : findSymbol(unchecked(words[0]));
  const callee = symbol ? process.functionNamed(symbol) : null;
  const builtin = symbol ? builtinOf(symbol) : null;
  const isSpecial = builtin != null && builtin.isSpecial && process.has(Option.Posix);
  process.isShielded = false;
  if (isSpecial) makeTemporariesLast(frame);
  if (callee && !isSpecial) callFunction(callee, words);
  else if (builtin) runBuiltin(builtin, words);
  else runProgram(words, findProgram(words[0]));
  if (process.control == Control.Switch) frame.lastArgument = last;
  else if (process.control != Control.Retry) process.lastArgument = last;
}

/** Returns the lazy status, for a builtin that runs another. */
export function runBuiltin(builtin: Builtin, words: Bytes[]): i32 {
  const process = running;
  process.builtinName = unchecked(words[0]);
  const status = builtin.run(words);
  if (process.deferred) return finishAssigning(status);
  if (process.control) return process.lazyStatus;
  process.builtinName = null;
  if (isBatch(status)) return process.lazyStatus = status;
  process.status = status & 0xff;
  if (status & Status.Severe && builtin.isSpecial && process.has(Option.Posix) && endsShell()) process.control = Control.Exit;
  return process.status;
}

function finishAssigning(status: i32): i32 {
  if (!running.control) running.status = isBatch(status) ? status : status & 0xff;
  makeDeferredAssignments();
  return running.lazyStatus;
}

/** Whether the error of a special builtin does so: not if its status is being tested. */
function endsShell(): bool {
  const frame = <CodeFrame>running.frame!;
  return !running.isShielded && !running.isInteractive && !frame.isTesting && !frame.site.isNegated;
}

/** `path` is null if there is no such program. */
export function runProgram(words: Bytes[], path: Bytes | null): i32 {
  const name = words[0];
  if (running.has(Option.Restricted) && name.includes(Char.Slash)) {
    running.report(`${name}: restricted: cannot specify \`/' in command names`);
    return running.status = 1;
  }
  if (running.isInteractive && running.hasShopt(Shopt.AutoCd) && running.directory.holds(path ? path : name, FileType.Directory)) {
    return enterNamed(words);
  }
  if (!path && name.startsWith("%")) return runInHost([running.builtinName = Bytes.from("fg"), name]);
  if (!path) return reportNotFound(words);
  const frame = <CodeFrame>running.frame!;
  const isLast = frame.isLast && frame.site.isLast && !running.traps.catchesAny;
  return running.start(new ProgramFrame(path, words, isLast ? Mode.Last : Mode.Child, frame.site.command));
}

/** Under `autocd`, a directory stands for the command that enters it. */
function enterNamed(words: Bytes[]): i32 {
  const cd = symbolNamed("cd");
  const command = [cd.name, Bytes.from("--")].concat(words);
  running.printError(join(command, Bytes.ofByte(Char.Space)).toString());
  if (running.functionNamed(cd)) callFunction(running.functionNamed(cd)!, command);
  else if (builtinOf(cd)) runBuiltin(builtinOf(cd)!, command);
  else reportNotFound(command);
  return running.status;
}

function reportNotFound(words: Bytes[]): i32 {
  const handler = symbolNamed("command_not_found_handle");
  if (!running.functionNamed(handler)) {
    const name = words[0];
    const hint = hintAbout(name.toString()) + extrasHint(name.toString());
    running.report(`${needsAnsiC(name) ? ansiCQuote(name) : name}: command not found${hint}`);
    running.status = NOT_FOUND;
  } else if (mayFork()) {
    const child = fork(null);
    child.subshellDepth--;
    assignWork(child, new CallFrame([handler.name].concat(words)));
    running.push(new JobFrame(new Job(null).add(child.record)));
  }
  return running.status;
}

/** Calls the function that its first word names. */
@final
class CallFrame extends Frame {
  constructor(private words: Bytes[]) {
    super();
  }

  resume(): void {
    running.pop();
    callFunction(running.functionNamed(findSymbol(this.words[0])!)!, this.words);
  }
}
