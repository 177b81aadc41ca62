// Compiles commands.
import { Nesting } from "../runtime/limits";
import { Option } from "../state/options";
import { Body, sh } from "../state/shell";
import {
  AndOr, ArithmeticCommand, ArithmeticFor, Case, Command, CommandKind, Condition, ConditionalCommand, Coprocess, Enclosure, For,
  FunctionDefinition, If, List, Pipeline, RedirectKind, SimpleCommand, Timing, While, Word, WordTrait,
} from "../syntax/tree";
import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { compileArithmetic } from "./arithmetic";
import { ArithmeticSite, Code, CommandSite, FunctionSite, JobSite } from "./code";
import { compileCase, compileCondition } from "./conditions";
import { Emitter } from "./emitter";
import { Ending, Op } from "./instructions";
import { compileArithmeticFor, compileFor, compileWhile } from "./loops";
import { compileRedirects, compileSimple, landFailures } from "./simple";

/** What travels down to the commands inside a compound one. */
export const enum Position {
  Ordinary = 0,
  /** Its status is being tested. */
  Tested = 1,
  /** Nothing follows it, so a program may take the place of the process. */
  Last = 2,
  /** It is all that a new process runs, whose parent has run the DEBUG trap and will check the status. */
  Forked = 4,
  /** It stands directly after `!`. */
  Negated = 8,
}

export function compile(command: Command, position: Position = Position.Last): Code {
  const out = new Emitter();
  compileCommand(out, command, position);
  return out.finish();
}

/** Stands for the options that decide how a tree compiles. */
@inline export function compilationKey(): i32 {
  return sh.options & (1 << Option.Keyword | 1 << Option.Posix) | sh.compatibility;
}

export function codeOf(body: Body, position: Position): Code {
  if (body.compiledUnder != compilationKey()) {
    body.compiled = compile(body.command, position);
    body.compiledUnder = compilationKey();
  }
  return changetype<Code>(body.compiled);
}

/** The whole of `$(<file)`, or null if `command` is anything else. */
export function compileFileContents(command: Command): Code | null {
  const redirects = command.redirects;
  if (command.kind != CommandKind.Simple || (<SimpleCommand>command).words.length || !redirects || redirects.length > 1) return null;
  if (redirects[0].kind != RedirectKind.Read || redirects[0].descriptor != 0 || redirects[0].variable) return null;
  const out = new Emitter();
  const sites = compileRedirects(out, redirects, out.line = command.line);
  out.emit(Op.TakeInput);
  landFailures(out, sites);
  out.emit(Op.LeaveBlock);
  return out.finish();
}

export function begin(out: Emitter, command: Command, position: Position): CommandSite {
  const site = new CommandSite(command, out.line = command.line);
  site.isTested = (position & Position.Tested) != 0;
  site.isNegated = (position & Position.Negated) != 0;
  site.isLast = (position & Position.Last) != 0;
  site.isDebugged = !(position & Position.Forked) || command.kind != CommandKind.Simple;
  out.emitWith(Op.Begin, site);
  return site;
}

export function finish(out: Emitter, site: CommandSite, ending: Ending = Ending.SetsPipeStatus): void {
  const isChecked = !site.isTested && !site.isNegated && (site.isDebugged || site.command!.kind != CommandKind.Simple);
  out.emit(Op.Finish, isChecked ? ending | Ending.ChecksStatus : ending);
  site.end = out.label();
}

export function compileCommand(out: Emitter, command: Command, position: Position): void {
  const substitutes = needsSubstitutionBlock(command);
  if (substitutes) out.emit(Op.EnterSubstitutions);
  const levels = i32(holdsCommands(command));
  Nesting.depth += levels;
  if (command.kind == CommandKind.Simple) compileSimple(out, <SimpleCommand>command, position);
  else if (command.redirects) compileRedirected(out, command, position);
  else compileCompound(out, command, position);
  Nesting.depth -= levels;
  if (substitutes) out.emit(Op.LeaveBlock);
}

function compileRedirected(out: Emitter, command: Command, position: Position): void {
  const site = begin(out, command, position);
  site.isDebugged = false;
  const sites = compileRedirects(out, command.redirects!, command.lastLine, command.kind == CommandKind.Subshell
    && !(position & Position.Forked));
  compileCompound(out, command, position);
  out.emit(Op.LeaveBlock);
  const done = out.emit(Op.Jump);
  landFailures(out, sites);
  out.emit(Op.LeaveBlock);
  finish(out, site);
  out.land(done);
}

function compileCompound(out: Emitter, command: Command, position: Position): void {
  const inner = position & ~Position.Forked;
  switch (command.kind) {
    case CommandKind.List: return compileList(out, (<List>command).commands, inner);
    case CommandKind.AndOr: return compileAndOr(out, <AndOr>command, inner);
    case CommandKind.Pipeline: return compilePipeline(out, <Pipeline>command, inner);
    case CommandKind.Group: return compileCommand(out, (<Enclosure>command).body, inner);
    case CommandKind.If: return compileIf(out, <If>command, inner & Position.Tested);
    case CommandKind.While: return compileWhile(out, <While>command, inner);
    case CommandKind.For: case CommandKind.Select: return compileFor(out, <For>command, inner);
    case CommandKind.ArithmeticFor: return compileArithmeticFor(out, <ArithmeticFor>command, inner);
    case CommandKind.Case: return compileCase(out, <Case>command, inner);
    case CommandKind.Subshell: if (position & Position.Forked) return compileCommand(out, (<Enclosure>command).body, inner);
  }
  compileLeaf(out, command, inner);
}

/** A command that has none inside it for this process to run. */
function compileLeaf(out: Emitter, command: Command, position: Position): void {
  const site = begin(out, command, position);
  site.isDebugged = command.kind == CommandKind.Arithmetic || command.kind == CommandKind.Conditional;
  switch (command.kind) {
    case CommandKind.Arithmetic:
      compileArithmeticCommand(out, (<ArithmeticCommand>command).expression);
      out.emit(Op.StatusOfNumber);
      site.recovery = out.label();
      return finish(out, site);
    case CommandKind.Conditional:
      compileCondition(out, (<ConditionalCommand>command).condition);
      out.emit(Op.PopStatus);
      return finish(out, site);
    case CommandKind.Subshell:
      compileJob(out, Op.Foreground, command, [new Enclosure(CommandKind.Subshell, command.line, (<Enclosure>command).body)], position);
      return finish(out, site, 0);
    case CommandKind.Function:
      out.emitWith(Op.Define, new FunctionSite(<FunctionDefinition>command, Body.of(<FunctionDefinition>command)));
      return finish(out, site, 0);
    case CommandKind.Coprocess:
      return out.emitWith(Op.Coprocess, new JobSite(command, [new Body((<Coprocess>command).body)], (<Coprocess>command).name.text));
    default: {
      const body = (<Enclosure>command).body;
      const pipeline = body.kind == CommandKind.Pipeline ? <Pipeline>body : null;
      const isPlain = pipeline != null && pipeline.stages.length > 0 && pipeline.timing == Timing.None; // In `! a &` nothing is negated.
      compileJob(out, Op.Background, body, isPlain ? pipeline!.stages : [body], position);
    }
  }
}

/** The DEBUG trap for a simple command runs before its process starts. */
function compileJob(out: Emitter, op: Op, command: Command, stages: Command[], position: Position): void {
  const bodies = new Array<Body>();
  for (let i = 0; i < stages.length; i++) {
    bodies.push(new Body(stages[i]));
    if (stages[i].kind != CommandKind.Simple) continue;
    const site = begin(out, stages[i], position);
    site.isStage = true;
    site.end = out.label();
  }
  out.emitWith(op, new JobSite(command, bodies));
}

/** Leaves the value on the stack of numbers. */
export function compileArithmeticCommand(out: Emitter, expression: Bytes): void {
  const site = new ArithmeticSite(expression);
  out.emitWith(Op.BeginArithmetic, site);
  compileArithmetic(out, expression);
  site.target = out.label();
}

function compileList(out: Emitter, commands: Command[], position: Position): void {
  for (let i = 0; i < commands.length; i++) {
    compileCommand(out, commands[i], i + 1 < commands.length ? position & Position.Tested : position);
  }
}

function compileAndOr(out: Emitter, list: AndOr, position: Position): void {
  const last = list.operands.length - 1;
  compileCommand(out, list.operands[0], Position.Tested);
  for (let i = 1; i <= last; i++) {
    const skip = out.emit(list.isAnd[i - 1] ? Op.JumpIfFailed : Op.JumpIfSucceeded);
    compileCommand(out, list.operands[i], i < last ? Position.Tested : position);
    out.land(skip);
  }
}

function compilePipeline(out: Emitter, pipeline: Pipeline, position: Position): void {
  const stages = pipeline.stages;
  const isTimed = pipeline.timing != Timing.None;
  const sole: Command | null = stages.length == 1 ? stages[0] : null;
  if (isTimed && !pipeline.negated && sole && sole.kind == CommandKind.Subshell) {
    return compileCommand(out, timedWithin(<Enclosure>sole, pipeline.timing), position);
  }
  const negatesCompound = pipeline.negated && sole != null && holdsCommands(stages[0]);
  position = position & Position.Tested | (pipeline.negated && !negatesCompound ? Position.Negated : 0);
  if (isTimed) out.emit(Op.EnterTiming, i32(pipeline.timing == Timing.Posix));
  if (negatesCompound) out.emit(Op.EnterNegation);
  if (stages.length > 1) {
    const site = begin(out, pipeline, position);
    site.isDebugged = false;
    compileJob(out, Op.Foreground, pipeline, stages, position);
    finish(out, site, 0);
  } else if (stages.length) {
    compileCommand(out, stages[0], position);
  } else {
    out.emit(Op.SetStatus, 0);
  }
  if (negatesCompound) out.emit(Op.LeaveBlock);
  if (pipeline.negated) out.emit(Op.Negate, i32(sole != null && sole.kind >= CommandKind.Arithmetic));
  if (isTimed) out.emit(Op.LeaveBlock);
}

function holdsCommands(command: Command): bool {
  return command.kind >= CommandKind.Group && command.kind <= CommandKind.Case && command.kind != CommandKind.Subshell;
}

/** A subshell times itself, so its redirections catch the report: time (a) 2>file */
function timedWithin(subshell: Enclosure, timing: Timing): Command {
  const timed = new Pipeline(subshell.line, [new Enclosure(CommandKind.Group, subshell.line, subshell.body)]);
  const outer = new Enclosure(CommandKind.Subshell, subshell.line, timed);
  timed.timing = timing;
  outer.redirects = subshell.redirects;
  outer.lastLine = subshell.lastLine;
  return outer;
}

function compileIf(out: Emitter, command: If, position: Position): void {
  const finished = new Array<i32>();
  for (let i = 0; i < command.conditions.length; i++) {
    compileCommand(out, command.conditions[i], Position.Tested);
    const skip = out.emit(Op.JumpIfFailed);
    compileCommand(out, command.branches[i], position);
    finished.push(out.emit(Op.Jump));
    out.land(skip);
  }
  if (command.otherwise) compileCommand(out, command.otherwise!, position);
  else out.emit(Op.SetStatus, 0);
  out.landAll(finished);
}

/** Errs towards yes, which costs only an idle block. */
function needsSubstitutionBlock(command: Command): bool {
  const redirects = command.redirects;
  for (let i = 0; redirects && i < redirects.length; i++) if (maySubstitute(redirects[i].target)) return true;
  switch (command.kind) {
    case CommandKind.Simple: return (<SimpleCommand>command).words.some((word: Word): bool => maySubstitute(word));
    case CommandKind.For: case CommandKind.Select: return (<For>command).items.some((word: Word): bool => maySubstitute(word));
    case CommandKind.Case: return maySubstitute((<Case>command).subject);
    case CommandKind.Conditional: return conditionMaySubstitute((<ConditionalCommand>command).condition);
    default: return false;
  }
}

function conditionMaySubstitute(condition: Condition): bool {
  return condition.operands.some((word: Word): bool => maySubstitute(word))
    || condition.children.some((child: Condition): bool => conditionMaySubstitute(child));
}

function maySubstitute(word: Word): bool {
  if (word.traits & WordTrait.RunsInShell) return true;
  const text = word.text;
  for (let at = word.traits & WordTrait.Expands ? text.indexOf(Char.OpenParen, 1) : -1; at > 0; at = text.indexOf(Char.OpenParen, at + 1)) {
    if (text.at(at - 1) == Char.Less || text.at(at - 1) == Char.Greater) return true;
  }
  return false;
}
