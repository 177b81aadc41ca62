// What the host can read and change in one shell process. `Access` in ../system/protocol.ts describes the messages.
import { expandPathnames } from "../expand/pathnames";
import { compileMatcher } from "../expand/patterns";
import { expandLeadingTilde } from "../expand/tilde";
import { flushOutput, SystemFile } from "../io/system-file";
import { running } from "../processes/process";
import { Scheduler } from "../processes/scheduler";
import { Option, positionOf, Shopt } from "../state/options";
import { functionSymbols, variableSymbols } from "../state/scopes";
import { changeSetting, isSettingOn, settingNames } from "../state/settings";
import { Control } from "../state/shell";
import { intern, Symbol } from "../state/symbols";
import { MessageReader, MessageWriter } from "../system/message";
import { Access } from "../system/protocol";
import { Bytes } from "../text/bytes";
import { builtinOf, listBuiltins } from "../vm/builtin";
import { searchPath } from "../vm/search";
import { accessEditing } from "./editing";
import { assignArray, assignValue, describeVariable, readValue, setEntry, setExported, unsetValue } from "./variables";

export function accessState(question: MessageReader, reply: MessageWriter): void {
  const process = Scheduler.withId(question.number());
  if (!process) return;
  const active = running;
  process.activate();
  access(question.number(), question, reply);
  active.activate();
}

function access(kind: Access, question: MessageReader, reply: MessageWriter): void {
  const process = running;
  const record = process.record;
  switch (kind) {
    case Access.Variable: return describeVariable(question.text(), reply);
    case Access.Value: return addIfAny(reply, readValue(question));
    case Access.Assign: return addFlag(reply, assignValue(question));
    case Access.AssignArray: return addFlag(reply, assignArray(question));
    case Access.SetEntry: return setEntry(question);
    case Access.Unset: return addFlag(reply, unsetValue(question));
    case Access.Export: return addFlag(reply, setExported(question.text(), question.number() != 0));
    case Access.VariableNames: return addNames(reply, variableSymbols());
    case Access.FunctionNames: return addNames(reply, functionSymbols());
    case Access.Options: return listOptions(question.number() != 0, reply);
    case Access.Option: return accessOption(question, reply);
    case Access.Directory: reply.addNumber(process.directory.handle).add(process.directory.path); return;
    case Access.Delegate: reply.addNumber(delegate(question.texts())); return;
    case Access.Handle: return addHandle(reply, question.number());
    case Access.Limits: reply.add(question.hasMore ? (record.limits = question.text()) : record.limits); return;
    case Access.Builtins: return describeBuiltins(reply);
    case Access.EnableBuiltin: return enableBuiltin(intern(question.text()), question.number() != 0);
    case Access.SearchPath: return addIfAny(reply, searchPath(question.text()));
    case Access.Write: reply.addNumber(process.write(question.number(), question.text())); return;
    case Access.Report: return process.report(question.text().toString());
    case Access.Match: return matchEach(question, reply);
    case Access.Glob: reply.addAll(expandPathnames(question.text())); return;
    case Access.Tilde: reply.add(expandLeadingTilde(question.text())); return;
    case Access.Facts: return listFacts(reply);
    case Access.Exit: return process.stop(Control.Exit, question.number());
    case Access.Abandon: return process.stop(question.number() ? Control.Interrupt : Control.Abort, 1);
    default: return accessEditing(kind, question, reply);
  }
}

function addFlag(reply: MessageWriter, flag: bool): void {
  reply.addNumber(i32(flag));
}

function addIfAny(reply: MessageWriter, text: Bytes | null): void {
  if (text) reply.add(text);
}

function addNames(reply: MessageWriter, symbols: Symbol[]): void {
  for (let i = 0; i < symbols.length; i++) reply.add(symbols[i].name);
}

/** The host is about to use the file itself, so nothing may be held back. */
function addHandle(reply: MessageWriter, descriptor: i32): void {
  const file = running.descriptors.get(descriptor);
  flushOutput();
  if (file && file instanceof SystemFile && (<SystemFile>file).handle >= 0) reply.addNumber((<SystemFile>file).handle);
}

function delegate(words: Bytes[]): i32 {
  const status = listBuiltins()[intern(words[0]).builtin].run(words);
  return running.control ? running.status : status & 0xff;
}

function listOptions(isShopt: bool, reply: MessageWriter): void {
  const names = settingNames(isShopt);
  for (let i = 0; i < names.length; i++) addFlag(reply.add(names[i]), isSettingOn(i, isShopt));
}

function accessOption(question: MessageReader, reply: MessageWriter): void {
  const isShopt = question.number() != 0;
  const position = positionOf(question.text(), settingNames(isShopt));
  if (position < 0) return;
  if (question.hasMore) {
    changeSetting(position, isShopt, question.number() != 0);
    running.needsAttention = true;
  }
  addFlag(reply, isSettingOn(position, isShopt));
}

function describeBuiltins(reply: MessageWriter): void {
  const builtins = listBuiltins();
  for (let i = 0; i < builtins.length; i++) {
    const builtin = builtins[i];
    addFlag(reply.add(builtin.symbol.name), builtinOf(builtin.symbol) != null);
    reply.addNumber(i32(builtin.isSpecial)).add(Bytes.from(builtin.synopsis));
  }
}

/** Subshells share the list, so it is replaced rather than changed. */
function enableBuiltin(symbol: Symbol, on: bool): void {
  const disabled = running.disabledBuiltins ? running.disabledBuiltins!.slice() : new Array<Symbol>();
  if (disabled.includes(symbol)) disabled.splice(disabled.indexOf(symbol), 1);
  if (!on) disabled.push(symbol);
  running.disabledBuiltins = disabled.length ? disabled : null;
}

function matchEach(question: MessageReader, reply: MessageWriter): void {
  const glob = compileMatcher(question.text());
  while (question.hasMore) addFlag(reply, glob.matches(question.text()));
}

function listFacts(reply: MessageWriter): void {
  const process = running;
  addFlag(reply, process.isInteractive);
  addFlag(reply, process.hasShopt(Shopt.LoginShell));
  addFlag(reply, process.isSubshell);
  addFlag(reply, process.has(Option.Restricted));
  addFlag(reply, process.utf8);
  reply.addNumber(process.status).addNumber(process.line).add(process.name);
}
