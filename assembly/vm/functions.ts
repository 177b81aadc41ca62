// Defining and calling functions.
import { FunctionSite } from "../compiler/code";
import { codeOf, Position } from "../compiler/commands";
import { running } from "../processes/process";
import { Option, Shopt } from "../state/options";
import { valueOf } from "../state/places";
import { enterScope, leaveScope } from "../state/scopes";
import { restoreOptions } from "../state/settings";
import { Body, Call, Control, Parameters, ShellFunction } from "../state/shell";
import { intern, Names, Symbol } from "../state/symbols";
import { Event, NO_TRAPS, Traps } from "../state/traps";
import { Attribute } from "../state/variable";
import { WordTrait } from "../syntax/tree";
import { isName } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";
import { isSpecialBuiltin } from "./builtin";
import { CodeFrame } from "./code-frame";
import { isInDebugTrap, noteNewErrorTrap, startReturnTrap, startTrap } from "./trap-frame";

/** What BASH_SOURCE says of a function that came from no file. */
const COMMAND_STRING_SOURCE = Bytes.from("environment");
const INPUT_SOURCE = Bytes.from("main");

export function setFunction(symbol: Symbol, defined: ShellFunction | null): void {
  const old = running.functionNamed(symbol);
  if ((old && old.attributes & Attribute.Exported) || (defined && defined.attributes & Attribute.Exported)) running.environment = null;
  running.functions = running.functions.set(symbol.id, defined);
}

export function defineFunction(site: FunctionSite): void {
  const name = site.definition.name;
  const symbol = intern(name.text);
  const old = running.functionNamed(symbol);
  const isPosix = running.has(Option.Posix);
  running.status = 1;
  if (name.traits & (WordTrait.Quoted | WordTrait.Expands) || (isPosix && !isName(name.text))) {
    running.report(`\`${name.text}': not a valid identifier`);
  } else if (isPosix && isSpecialBuiltin(symbol)) {
    running.report(`\`${name.text}': is a special builtin`);
  } else if (old && old.attributes & Attribute.Readonly) {
    return running.report(`${name.text}: readonly function`);
  } else {
    const attributes = (old ? old.attributes : 0) | (running.has(Option.AllExport) ? Attribute.Exported : 0);
    const call = running.call;
    const source = call ? call.source : running.has(Option.CommandString) ? COMMAND_STRING_SOURCE : INPUT_SOURCE;
    setFunction(symbol, new ShellFunction(site.body, source, site.definition.firstLine, attributes));
    running.status = 0;
  }
  if (running.status && isPosix && !running.isInteractive) running.stop(Control.Exit, 2);
}

export function callFunction(callee: ShellFunction, words: Bytes[]): void {
  const limit = running.binding(Names.FUNCNEST) ? valueOf(Names.FUNCNEST) : null;
  if (limit && parseInteger(limit) && ParsedInteger.value > 0 && running.functionDepth >= ParsedInteger.value) {
    running.report(`${words[0]}: maximum function nesting level exceeded (${running.functionDepth})`);
    return running.stop(Control.Abort, 1);
  }
  if (!running.mayCall(unchecked(words[0]))) return;
  running.push(new FunctionFrame(callee, words));
  if (!running.traps.catches(Event.Debug)) return;
  running.line = callee.body.command.line;
  startTrap(Event.Debug);
}

/** Puts back a trap that a function or a sourced file did not inherit, unless it has set one of its own. */
export function restoreTrap(event: Event, before: Traps): void {
  if (!running.traps.action(event)) running.setTraps(running.traps.withAction(event, before.action(event)));
}

@final
export class FunctionFrame extends CodeFrame {
  private parameters: Parameters = running.parameters;
  private functionLevel: i32 = running.functionLevel;
  private loopDepth: i32 = running.loopDepth;
  private savedOptions: i32 = running.savedOptions;
  private optionOffset: i32 = running.optionOffset;
  private traps: Traps = running.traps;
  private scope: i32 = enterScope();
  private inheritsDebug: bool = false;
  private inheritsReturn: bool = false;
  private inheritsError: bool = false;
  private hasReturned: bool = false;
  private hasRunReturnTrap: bool = false;
  private body: Body;

  constructor(callee: ShellFunction, words: Bytes[]) {
    super(codeOf(callee.body, Position.Ordinary));
    this.body = callee.body;
    const process = running;
    process.parameters = new Parameters(words, 1);
    process.functionLevel = process.level;
    const listed: Bytes[] | null = process.hasShopt(Shopt.ExtDebug) ? words : null;
    process.call = new Call(process.call, unchecked(words[0]), callee.source, process.line, listed);
    process.savedOptions = -1;
    process.callDepth++;
    process.functionDepth++;
    if (process.compatibility > 43) process.loopDepth = 0;
    this.inheritsDebug = process.has(Option.FuncTrace) || (callee.attributes & Attribute.Trace) != 0;
    this.inheritsError = process.has(Option.ErrTrace);
    if (process.traps == NO_TRAPS) return this;
    this.inheritsReturn = this.inheritsDebug && !isInDebugTrap();
    process.traps = process.traps.inherited(this.inheritsDebug, this.inheritsError);
    if (!this.inheritsReturn) process.traps = process.traps.withAction(Event.Return, null);
  }

  end(): void {
    if (this.hasRunReturnTrap || !running.traps.catches(Event.Return)) return running.pop();
    this.hasRunReturnTrap = true;
    this.address = this.code.end;
    if (!this.hasReturned) running.line = this.body.command.line;
    startReturnTrap(this.hasReturned);
  }

  unwind(): void {
    if (running.control != Control.Return) return super.unwind();
    while (this.block) this.leaveBlock();
    this.hasReturned = true;
    this.recoverAt(this.code.end);
    this.end();
  }

  leave(): void {
    super.leave();
    const process = running;
    const index = this.optionOffset | process.optionOffset ? process.binding(Names.OPTIND) : null;
    leaveScope(this.scope);
    if (index && index.level > process.level) process.optionOffset = this.optionOffset; // local OPTIND
    const call = changetype<Call>(process.call);
    process.line = call.line;
    process.call = call.caller;
    process.parameters = this.parameters;
    process.functionLevel = this.functionLevel;
    process.loopDepth = this.loopDepth;
    if (process.savedOptions >= 0) restoreOptions(process.savedOptions);
    process.savedOptions = this.savedOptions;
    process.callDepth--;
    process.functionDepth--;
    if (process.traps != NO_TRAPS) noteNewErrorTrap(this.traps);
    if (this.traps == NO_TRAPS) return;
    if (!this.inheritsError) restoreTrap(Event.Error, this.traps);
    if (!this.inheritsDebug) restoreTrap(Event.Debug, this.traps);
    if (!this.inheritsReturn) restoreTrap(Event.Return, this.traps);
  }
}
