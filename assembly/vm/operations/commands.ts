// The instructions for commands, blocks and processes, and the way to all the others.
//
// An operation pops all its operands before it does anything that may set `control`, and pushes nothing once that
// is set: it may be run again.
import { CommandSite, FunctionSite, JobSite, LoopSite, objectOf, RedirectSite, Script } from "../../compiler/code";
import { Op } from "../../compiler/instructions";
import { NO_SUBSTITUTION, running } from "../../processes/process";
import { Slice } from "../../runtime/budget";
import { Option } from "../../state/options";
import { Control } from "../../state/shell";
import { Event } from "../../state/traps";
import { CommandKind, For } from "../../syntax/tree";
import { Bytes } from "../../text/bytes";
import { CaseBlock, CodeFrame, LoopBlock, NegationBlock } from "../code-frame";
import { runCoprocess } from "../coprocess";
import { exitOnError } from "../errexit";
import { execute } from "../execute";
import { defineFunction } from "../functions";
import { SelectFrame } from "../input/select";
import { runBackground, runForeground } from "../pipelines";
import { prepareChild } from "../preparation";
import { redirect, RedirectionBlock } from "../redirection";
import { substituteInShell } from "../shell-substitution";
import { capture, FileContentsFrame, substituteProcess, SubstitutionBlock } from "../substitution";
import { temporariesOf, TemporaryBlock } from "../temporaries";
import { TimingBlock } from "../timing";
import { traceHead, traceWords } from "../trace";
import { startPendingTrap, startTrap } from "../trap-frame";
import { performArithmetic } from "./arithmetic";
import { assignLoopVariable, performAssignment } from "./assignments";
import { performCondition } from "./conditions";
import { performParameter } from "./parameters";
import { performWord } from "./words";

export function perform(frame: CodeFrame, op: Op, operand: i32): void {
  if (op == Op.Execute) execute(frame, objectOf<CommandSite>(operand));
  else if (op < Op.Assign) performCommand(frame, op, operand);
  else if (op < Op.Push) performAssignment(frame, op, operand);
  else if (op < Op.Variable) performWord(op, operand);
  else if (op < Op.Number) performParameter(frame, op, operand);
  else if (op < Op.MatchCase) performArithmetic(frame, op, operand);
  else performCondition(op, operand);
}

@inline function loopOf(frame: CodeFrame): LoopBlock {
  return changetype<LoopBlock>(frame.block);
}

function performCommand(frame: CodeFrame, op: Op, operand: i32): void {
  const process = running;
  const values = process.values;
  switch (op) {
    case Op.Begin: return beginWithCare(frame, objectOf<CommandSite>(operand));
    case Op.Finish: return actOnFailure(frame);
    case Op.End: return frame.end();
    case Op.TraceWords: return traceWords(frame.valueBase);
    case Op.TraceHead: return traceHead(objectOf<CommandSite>(operand));
    case Op.Define: return defineFunction(objectOf<FunctionSite>(operand));
    case Op.Abort:
      if (objectOf<Bytes>(operand).isEmpty) process.stop(Control.Abort, 1);
      else process.abort(objectOf<Bytes>(operand).toString());
      return process.escalateBadExpansion();
    case Op.Complain: process.status = 1; return process.report(objectOf<Bytes>(operand).toString());
    case Op.RefuseLoop: return refuseLoop(objectOf<For>(operand));

    case Op.EnterLoop: return enterLoop(frame, objectOf<LoopSite>(operand));
    case Op.KeepStatus: loopOf(frame).status = process.lazyStatus; return;
    case Op.LeaveLoop: process.status = loopOf(frame).status; return frame.leaveBlock();
    case Op.NextItem: return takeNextItem(frame, loopOf(frame));
    case Op.Select: return process.push(new SelectFrame(loopOf(frame)));
    case Op.EnterCase: return frame.enter(new CaseBlock(values.peek<Bytes>()));
    case Op.CaseSubject:
      changetype<CaseBlock>(frame.block).hasMatched = true; return values.push(changetype<CaseBlock>(frame.block).subject);
    case Op.CaseMissed: if (!changetype<CaseBlock>(frame.block).hasMatched) process.status = 0; return;
    case Op.EnterRedirections: return frame.enter(new RedirectionBlock(!frame.caller && frame.site.command == process.record.command));
    case Op.PrepareChild: return prepareChild(frame, objectOf<RedirectSite>(operand));
    case Op.EndPreparation: return changetype<RedirectionBlock>(frame.block).endPreparation();
    case Op.Redirect: return redirect(frame, objectOf<RedirectSite>(operand), values.popFrom<Bytes>(<i32>process.numbers.pop()));
    case Op.EnterTemporaries:
      return frame.enter(new TemporaryBlock(values.top > frame.valueBase ? values.at<Bytes>(frame.valueBase) : null, frame));
    case Op.HideTemporaries: return temporariesOf(frame)!.hide();
    case Op.RevealTemporaries: return temporariesOf(frame)!.reveal();
    case Op.EnterSubstitutions: return frame.enter(new SubstitutionBlock());
    case Op.EnterTiming: return frame.enter(new TimingBlock(operand != 0));
    case Op.EnterNegation: return frame.enter(new NegationBlock(frame));
    case Op.LeaveBlock: return frame.leaveBlock();

    case Op.Foreground: return runForeground(objectOf<JobSite>(operand));
    case Op.Background: return runBackground(objectOf<JobSite>(operand));
    case Op.Coprocess: return runCoprocess(objectOf<JobSite>(operand));
    case Op.Capture: return capture(objectOf<Script>(operand));
    case Op.ReadFrom: case Op.WriteTo: return substituteProcess(objectOf<Script>(operand), op == Op.ReadFrom);
    case Op.CaptureInShell: case Op.TakeReply: return substituteInShell(objectOf<Script>(operand), op == Op.CaptureInShell);
    case Op.TakeInput: return (<FileContentsFrame>frame).takeInput();
  }
}

function beginWithCare(frame: CodeFrame, site: CommandSite): void {
  const process = running;
  const congested = process.congested;
  if (congested && congested.isCongested) {
    process.wait();
    return congested.watch(process, true);
  }
  process.congested = null;
  if (Slice.steps <= 0 || (process.fatalSignal && !process.isExiting) || startPendingTrap()) {
    process.control = Control.Retry;
    return;
  }
  if (process.has(Option.NoExec)) return process.stop(Control.Abort, 0);
  process.needsAttention = process.traps.catches(Event.Debug);
  frame.site = site;
  process.site = site;
  process.hasNewErrorTrap = false;
  process.line = site.line;
  process.substitutionStatus = NO_SUBSTITUTION;
  process.builtinName = null;
  if (site.isDebugged) startTrap(Event.Debug);
}

/** The ERR trap, after which `set -e` still has its say. */
function actOnFailure(frame: CodeFrame): void {
  if (frame.isTested) return;
  running.line = frame.site.command!.kind == CommandKind.Subshell ? frame.site.command!.lastLine : frame.site.line;
  if ((running.hasNewErrorTrap || !startTrap(Event.Error)) && running.has(Option.ErrExit)) exitOnError(frame);
}

function enterLoop(frame: CodeFrame, site: LoopSite): void {
  frame.enter(new LoopBlock(site, site.loop ? running.values.popFrom<Bytes>(frame.valueBase) : null));
}

function refuseLoop(loop: For): void {
  running.line = loop.lastLine;
  running.report(`\`${loop.name.text}': not a valid identifier`);
  running.status = 1;
  if (running.has(Option.Posix) && !running.isInteractive) running.stop(Control.Exit, 2);
}

function takeNextItem(frame: CodeFrame, loop: LoopBlock): void {
  if (assignLoopVariable(loop.site.variable!, loop.items![loop.next])) {
    loop.next++;
  } else if (!running.control && running.has(Option.Posix)) {
    running.stopFatally();
  } else if (!running.control) {
    running.status = 1;
    frame.leaveBlock();
    frame.address = loop.site.breakAt;
  }
}
