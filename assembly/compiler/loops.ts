// Compiles `while`, `until`, `for` and `select`.
import { intern } from "../state/symbols";
import { ArithmeticFor, Command, CommandKind, For, While } from "../syntax/tree";
import { isName } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { CommandSite, LoopSite } from "./code";
import { begin, compileArithmeticCommand, compileCommand, Position } from "./commands";
import { Emitter } from "./emitter";
import { Op } from "./instructions";
import { compileWord } from "./words";

function closeLoop(out: Emitter, loop: LoopSite, exit: i32): void {
  out.land(exit);
  out.emit(Op.LeaveLoop);
  loop.breakAt = out.label();
}

function compileBody(out: Emitter, loop: LoopSite, body: Command, position: Position): void {
  compileCommand(out, body, position & Position.Tested);
  loop.continueAt = out.label();
}

export function compileWhile(out: Emitter, command: While, position: Position): void {
  const loop = new LoopSite(null, null);
  out.emitWith(Op.EnterLoop, loop);
  const top = out.label();
  compileCommand(out, command.condition, Position.Tested);
  if (command.isUntil) loop.untilEnd = out.label();
  const exit = out.emit(command.isUntil ? Op.JumpIfSucceeded : Op.JumpIfFailed);
  compileBody(out, loop, command.body, position);
  out.emit(Op.Repeat, top);
  closeLoop(out, loop, exit);
}

export function compileFor(out: Emitter, command: For, position: Position): void {
  const isSelect = command.kind == CommandKind.Select;
  const head = begin(out, command, position);
  head.isDebugged = isSelect;
  if (!isName(command.name.text)) return out.emitWith(Op.RefuseLoop, command);
  if (isSelect) out.emitWith(Op.TraceHead, head);
  for (let i = 0; i < command.items.length; i++) compileWord(out, command.items[i]);
  const loop = new LoopSite(command, intern(command.name.text));
  out.emitWith(Op.EnterLoop, loop);
  const top = out.label();
  const exit = out.emit(Op.JumpIfExhausted);
  const turn = begin(out, command, position);
  turn.isDebugged = !isSelect;
  if (!isSelect) out.emitWith(Op.TraceHead, turn);
  out.emitWith(isSelect ? Op.Select : Op.NextItem, loop);
  compileBody(out, loop, command.body, position);
  out.emit(Op.Repeat, top);
  closeLoop(out, loop, exit);
  head.end = loop.breakAt;
  turn.end = loop.continueAt;
}

function compileClause(out: Emitter, command: Command, expression: Bytes, position: Position): CommandSite {
  const site = begin(out, command, position);
  site.text = expression;
  compileArithmeticCommand(out, expression);
  return site;
}

export function compileArithmeticFor(out: Emitter, command: ArithmeticFor, position: Position): void {
  const loop = new LoopSite(null, null);
  out.emitWith(Op.EnterLoop, loop);
  const start = compileClause(out, command, command.start, position);
  out.emit(Op.DropNumber);
  const top = start.end = out.label();
  const test = compileClause(out, command, command.test, position);
  const exit = out.emit(Op.JumpIfZero);
  compileBody(out, loop, command.body, position);
  const step = compileClause(out, command, command.step, position);
  out.emit(Op.DropNumber);
  step.end = out.label();
  out.emit(Op.Repeat, top);
  start.recovery = test.recovery = test.end = step.recovery = out.label();
  out.emit(Op.KeepStatus);
  closeLoop(out, loop, exit);
}
