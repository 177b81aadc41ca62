// Dynamic scope by shallow binding: a name leads straight to its innermost variable, which links to those it shadows.
import { isName } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { sortBytewise } from "../text/sort";
import { Option, Shopt } from "./options";
import { Epoch, PagedTable } from "./sharing";
import { sh } from "./shell";
import { reactToChange } from "./special";
import { intern, Role, Symbol, symbolWithId } from "./symbols";
import { Attribute, Variable } from "./variable";

@inline function setBinding(symbol: Symbol, variable: Variable | null): void {
  sh.variables = sh.variables.set(symbol.id, variable);
}

/** The binding that code at `level` sees. */
export function bindingAt(symbol: Symbol, level: i32): Variable | null {
  let variable = sh.binding(symbol);
  while (variable && variable.level > level) variable = variable.shadowed;
  return variable;
}

/** Makes `rest` what code at `level` sees. The bindings above it may be shared, so they are copied. */
function relink(symbol: Symbol, level: i32, rest: Variable | null): void {
  let above: Variable | null = null;
  for (let variable = sh.binding(symbol); variable && variable.level > level; variable = variable!.shadowed) {
    const owned = variable.owner == Epoch.current ? variable : variable.copy();
    if (above) above.shadowed = owned;
    else setBinding(symbol, owned);
    above = owned;
  }
  if (above) above.shadowed = rest;
  else setBinding(symbol, rest);
}

/** `variable`, or a copy in its place, that the running process may change. */
export function own(symbol: Symbol, variable: Variable): Variable {
  if (variable.owner == Epoch.current) return variable;
  const copy = variable.copy();
  relink(symbol, variable.level, copy);
  return copy;
}

/** Adds a variable without a value to the scope at `level`, which must have none of this name. */
export function bind(symbol: Symbol, level: i32, attributes: i32 = 0): Variable {
  const variable = new Variable(symbol.role == Role.None ? attributes : attributes | Attribute.Watched, level);
  const outer = sh.binding(symbol);
  if (outer && outer.level > level) {
    variable.shadowed = bindingAt(symbol, level);
    relink(symbol, level, variable);
  } else {
    variable.shadowed = outer;
    setBinding(symbol, variable);
  }
  if (level) {
    sh.bindings.reserve(1);
    sh.bindings.push(<i64>level << 32 | symbol.id);
  }
  return variable;
}

export function unbind(symbol: Symbol, variable: Variable): void {
  relink(symbol, variable.level, variable.shadowed);
  noteChange(symbol, variable);
}

/** Follows every change to a variable that is not plain. */
export function noteChange(symbol: Symbol, variable: Variable): void {
  if (variable.has(Attribute.Exported)) sh.environment = null;
  if (variable.has(Attribute.Watched)) reactToChange(symbol);
}

/** Whether the running function has declared it. */
export function isLocal(variable: Variable): bool {
  return variable.level > 0 && variable.level >= sh.functionLevel && !variable.has(Attribute.Temporary);
}

/** Whether `local` has only to add a binding and note the change, with nothing special in the way. */
export function isPlainNewLocal(symbol: Symbol): bool {
  const shell = sh;
  const outer = shell.binding(symbol);
  if (symbol.role != Role.None && symbol.role != Role.OptionIndex) return false;
  if (shell.has(Option.AllExport) || shell.hasShopt(Shopt.LocalVarInherit)) return false;
  return !outer || (outer.level < shell.functionLevel
    && !outer.has(Attribute.Readonly | Attribute.Exported | Attribute.Fixed | Attribute.Temporary));
}

/** The variable of this name in the running function, made if there is none. Null if a global one is read-only. */
export function bindLocal(symbol: Symbol, inherits: bool = false): Variable | null {
  const outer = sh.binding(symbol);
  if (!outer) return bind(symbol, sh.functionLevel);
  if (outer.has(Attribute.Temporary)) return takeOverTemporary(symbol, outer);
  if (outer.level >= sh.functionLevel) return own(symbol, outer);
  if (outer.has(Attribute.Fixed | Attribute.Readonly) && outer.level == 0) return null;
  const local = bind(symbol, sh.functionLevel, outer.attributes & Attribute.Exported);
  if (inherits || sh.hasShopt(Shopt.LocalVarInherit)) {
    local.copyValue(outer);
    local.attributes |= outer.attributes & (Attribute.Integer | Attribute.Cased | Attribute.Trace | Attribute.Readonly);
  }
  return local;
}

/** A local starts with the value of a temporary: x=1 f, where f says `local x`. */
function takeOverTemporary(symbol: Symbol, temporary: Variable): Variable | null {
  if (temporary.level > sh.functionLevel && !temporary.has(Attribute.Transparent)) { // x=1 eval 'local x' ends with the eval.
    const owned = own(symbol, temporary);
    owned.attributes &= ~Attribute.Temporary;
    return owned;
  }
  const isReplaced = temporary.level > sh.functionLevel || (temporary.has(Attribute.ForCall) && temporary.level == sh.functionLevel - 1);
  if (isReplaced) relink(symbol, temporary.level, temporary.shadowed);
  const local = temporary.level > sh.functionLevel ? bindLocal(symbol) : bind(symbol, sh.functionLevel);
  if (!local) return null;
  local.copyValue(temporary);
  local.attributes |= Attribute.Exported | Attribute.WasTemporary;
  return local;
}

/** Opens a scope, and returns what `leaveScope` needs. */
@inline export function enterScope(): i32 {
  sh.level++;
  return sh.bindings.top;
}

export function leaveScope(mark: i32): void {
  const bindings = sh.bindings;
  const level = sh.level--;
  let kept = mark;
  for (let i = mark; i < bindings.top; i++) {
    const entry = bindings.at(i);
    if (<i32>(entry >> 32) == level) dropBinding(symbolWithId(<i32>entry), level);
    else bindings.set(kept++, entry); // x=1 eval 'local y'
  }
  bindings.top = kept;
}

@inline function dropBinding(symbol: Symbol, level: i32): void {
  const variable = sh.binding(symbol);
  if (!variable || variable.level != level) return;
  setBinding(symbol, variable.shadowed);
  if (variable.has(Attribute.Lasting)) handOutward(symbol, variable);
  if (variable.has(Attribute.Exported | Attribute.Watched)) noteChange(symbol, variable);
}

/** The scopes stay open, but empty. */
export function dropAllLocals(): void {
  for (let i = sh.bindings.top - 1; i >= 0; i--) {
    const symbol = symbolWithId(<i32>sh.bindings.at(i));
    const variable = sh.binding(symbol);
    if (variable && variable.level) unbind(symbol, variable);
  }
}

function handOutward(symbol: Symbol, lasting: Variable): void {
  const outer = lasting.shadowed ? own(symbol, lasting.shadowed!) : bind(symbol, 0);
  outer.copyValue(lasting);
  outer.attributes |= lasting.attributes & (Attribute.Exported | Attribute.Readonly);
  if (outer.has(Attribute.Temporary) && sh.has(Option.Posix)) outer.attributes |= Attribute.Lasting;
}

/** The names that the innermost scope binds, given the mark that opened it. */
export function symbolsInScope(mark: i32): Symbol[] {
  const symbols = new Array<Symbol>();
  for (let i = mark; i < sh.bindings.top; i++) {
    const symbol = symbolWithId(<i32>sh.bindings.at(i));
    const variable = sh.binding(symbol);
    if (variable && variable.level == sh.level && !symbols.includes(symbol)) symbols.push(symbol);
  }
  return symbols;
}

/** Takes the innermost binding away until `reinstate` brings it back. */
export function withdraw(symbol: Symbol): Variable {
  const variable = sh.binding(symbol)!;
  setBinding(symbol, variable.shadowed);
  return variable;
}

export function reinstate(symbol: Symbol, withdrawn: Variable): void {
  const variable = withdrawn.copy();
  variable.shadowed = sh.binding(symbol);
  setBinding(symbol, variable);
  sh.environment = null;
}

function sortedSymbols(table: PagedTable, onlyNames: bool): Symbol[] {
  const names = new Array<Bytes>();
  for (let id = table.nextUsed(0); id >= 0; id = table.nextUsed(id + 1)) {
    const name = symbolWithId(id).name;
    if (!onlyNames || isName(name)) names.push(name);
  }
  return sortBytewise(names).map<Symbol>((name: Bytes): Symbol => intern(name));
}

export function variableSymbols(): Symbol[] {
  return sortedSymbols(sh.variables, true);
}

export function functionSymbols(): Symbol[] {
  return sortedSymbols(sh.functions, false);
}
