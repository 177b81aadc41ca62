// The environment: what a shell makes of its own, and what it hands to programs.
import { Dialect, Outcome, Parser } from "../syntax/parser";
import { printExportedFunction } from "../syntax/printer";
import { CommandKind, FunctionDefinition } from "../syntax/tree";
import { Char, isName } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes } from "../text/bytes";
import { Option, positionOf, Shopt } from "./options";
import { bind, noteChange } from "./scopes";
import { changeSetting, settingNames } from "./settings";
import { Body, sh, ShellFunction } from "./shell";
import { computeVariable } from "./special";
import { intern, Role, Symbol, symbolWithId } from "./symbols";
import { Attribute } from "./variable";

const FUNCTION_PREFIX = "BASH_FUNC_";
const FUNCTION_SUFFIX = "%%";

export function importEnvironment(entries: Bytes[]): void {
  for (let i = 0; i < entries.length; i++) {
    const equals = entries[i].indexOf(Char.Equals);
    if (equals <= 0) continue;
    const name = entries[i].slice(0, equals);
    const value = entries[i].slice(equals + 1);
    const isFunction = name.startsWith(FUNCTION_PREFIX) && name.endsWith(FUNCTION_SUFFIX) && value.startsWith("() {");
    if (isName(name)) importVariable(intern(name), value);
    else if (!isFunction) sh.foreignEnvironment.push(entries[i]);
    else if (trustsEnvironment()) importFunction(name.slice(FUNCTION_PREFIX.length, name.length - FUNCTION_SUFFIX.length), value);
  }
}

function trustsEnvironment(): bool {
  return !sh.has(Option.Privileged) && !sh.hasShopt(Shopt.RestrictedShell);
}

function importVariable(symbol: Symbol, value: Bytes): void {
  let variable = sh.binding(symbol);
  if (symbol.role == Role.LastArgument || (variable && variable.has(Attribute.Array))) return;
  if (!variable) variable = bind(symbol, 0);
  variable.attributes |= Attribute.Exported;
  if (symbol.role == Role.SetOptions || symbol.role == Role.ShoptOptions) importSettings(symbol.role == Role.ShoptOptions, value);
  else if (!variable.has(Attribute.Computed)) variable.setText(value);
  noteChange(symbol, variable);
}

function importSettings(isShopt: bool, list: Bytes): void {
  if (!trustsEnvironment()) return;
  const names = list.split(Char.Colon);
  for (let i = 0; i < names.length; i++) {
    const position = positionOf(names[i], settingNames(isShopt));
    if (position >= 0) changeSetting(position, isShopt, true);
  }
}

/** Takes a lone definition of that very name and nothing else, so that no code ever runs. */
export function parseFunction(name: Bytes, definition: Bytes, line: i32): Body | null {
  const dialect = new Dialect();
  dialect.extglob = true;
  const parser = new Parser(new ByteBuffer().add(name).addByte(Char.Space).add(definition).take(), line, dialect);
  const command = parser.next() == Outcome.Command ? parser.command : null;
  const parsed = command && command.kind == CommandKind.Function ? <FunctionDefinition>command : null;
  return parsed && parsed.name.text.equals(name) && parser.next() == Outcome.End ? Body.of(parsed) : null;
}

function importFunction(name: Bytes, definition: Bytes): void {
  const body: Body | null = name.includes(Char.Slash) ? null : parseFunction(name, definition, 0);
  if (body) sh.functions = sh.functions.set(intern(name).id, new ShellFunction(body, Bytes.from("environment"), 0, Attribute.Exported));
  else sh.report(`error importing function definition for \`${name}'`);
}

/** `name=value` for each exported variable and function. The same list comes back until one of them changes. */
export function exportedEnvironment(): Bytes[] {
  if (sh.environment) return sh.environment!;
  const entries = sh.foreignEnvironment.slice();
  const entry = new ByteBuffer();
  for (let id = sh.variables.nextUsed(0); id >= 0; id = sh.variables.nextUsed(id + 1)) {
    const value = exportedValue(symbolWithId(id));
    if (value) entries.push(entry.add(symbolWithId(id).name).addByte(Char.Equals).add(value).take());
  }
  for (let id = sh.functions.nextUsed(0); id >= 0; id = sh.functions.nextUsed(id + 1)) {
    const defined = sh.functionNamed(symbolWithId(id))!;
    if (!(defined.attributes & Attribute.Exported)) continue;
    entry.addText(FUNCTION_PREFIX).add(symbolWithId(id).name).addText(FUNCTION_SUFFIX).addByte(Char.Equals);
    entries.push(entry.add(printExportedFunction(defined.body.command)).take());
  }
  sh.environment = entries;
  return entries;
}

/** A local that is not exported, or has no value, lets an outer variable through. */
export function exportedValue(symbol: Symbol): Bytes | null {
  for (let variable = sh.binding(symbol); variable; variable = variable!.shadowed) {
    if (!variable.has(Attribute.Exported) || symbol.role == Role.LastArgument) continue;
    const current = variable.has(Attribute.Computed) ? computeVariable(symbol, variable) : variable;
    if (current.isSet) return current.has(Attribute.Array) ? null : current.scalar;
  }
  return null;
}
