// A shell's state as records that do not depend on the build: lists of strings, each led by its length.
// docs/snapshots.md describes them.
import { running } from "../processes/process";
import { AssociativeArray } from "../state/associative-array";
import { parseFunction } from "../state/environment";
import { IndexedArray } from "../state/indexed-array";
import { bit, namesIn, Option, optionNames, positionOf, shoptNames } from "../state/options";
import { bind, noteChange, own } from "../state/scopes";
import { PAGE_SIZE, PagedTable } from "../state/sharing";
import { Parameters, ShellFunction } from "../state/shell";
import { intern, Role, Symbol, symbolCount, symbolWithId } from "../state/symbols";
import { Event, eventName, parseEvent } from "../state/traps";
import { Attribute, attributesSpelt, lettersOf, Variable } from "../state/variable";
import { printExportedFunction } from "../syntax/printer";
import { MessageReader, MessageWriter } from "../system/message";
import { Bytes, EMPTY } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";
import { setFunction } from "../vm/functions";

const LETTERED = (1 << 10) - 1;
const MOST_BUCKETS = 1 << 26;

function addRecord(reply: MessageWriter, kind: string, fields: Bytes[]): void {
  reply.addNumber(fields.length + 1).add(Bytes.from(kind)).addAll(fields);
}

function bitsOf(enabled: Bytes[], names: Bytes[]): u64 {
  let bits: u64 = 0;
  for (let i = 0; i < names.length; i++) if (positionOf(names[i], enabled) >= 0) bits |= bit(i);
  return bits;
}

/** -1 for anything but a number that is not negative. */
function numberIn(text: Bytes): i64 {
  return parseInteger(text) ? max<i64>(ParsedInteger.value, -1) : -1;
}

function saveVariable(reply: MessageWriter, symbol: Symbol, variable: Variable): void {
  const fields: Bytes[] = [symbol.name, Bytes.from(lettersOf(variable.attributes))];
  if (variable.has(Attribute.Computed)) return addRecord(reply, "computed", fields);
  if (!variable.isSet) return addRecord(reply, "declared", fields);
  if (!variable.has(Attribute.Array)) return addRecord(reply, "scalar", fields.concat([variable.scalar!]));
  const table = variable.associative;
  if (table) fields.push(Bytes.ofInteger(table.bucketCount));
  const keys = variable.keys();
  const values = variable.values();
  for (let i = 0; i < keys.length; i++) {
    fields.push(keys[i]);
    fields.push(values[i]);
  }
  addRecord(reply, table ? "associative" : "indexed", fields);
}

function saveFunction(reply: MessageWriter, name: Bytes, defined: ShellFunction): void {
  const text = printExportedFunction(defined.body.command);
  addRecord(reply, "function", [name, Bytes.from(lettersOf(defined.attributes)), defined.source, Bytes.ofInteger(defined.line), text]);
}

/** Setting a variable may change an option or empty BASH_CMDS, so those with a role come first, and the options last. */
export function saveState(reply: MessageWriter): void {
  const shell = running;
  for (let pass = 0; pass < 2; pass++) {
    for (let id = 0; id < symbolCount(); id++) {
      const symbol = symbolWithId(id);
      if ((symbol.role == Role.None) != (pass == 1)) continue;
      const variable = shell.binding(symbol);
      if (variable) saveVariable(reply, symbol, variable);
      else if (symbol.role != Role.None && symbol.role < Role.Path) addRecord(reply, "unset", [symbol.name]);
      if (shell.functionNamed(symbol)) saveFunction(reply, symbol.name, shell.functionNamed(symbol)!);
    }
  }
  for (let event = 0; event < Event.Count; event++) {
    if (shell.traps.action(event)) addRecord(reply, "trap", [Bytes.from(eventName(event)), shell.traps.action(event)!]);
  }
  const disabled = shell.disabledBuiltins;
  if (disabled) addRecord(reply, "disabled", disabled.map<Bytes>((symbol: Symbol): Bytes => symbol.name));
  addRecord(reply, "options", namesIn(shell.options, optionNames()));
  addRecord(reply, "shopts", namesIn(shell.shopts, shoptNames()));
  addRecord(reply, "parameters", [shell.name].concat(shell.parameters.toArray()));
  addRecord(reply, "environment", shell.foreignEnvironment);
  addRecord(reply, "pwd", [shell.directory.path]);
  addRecord(reply, "umask", [Bytes.ofInteger(shell.record.umask)]);
  addRecord(reply, "status", [Bytes.ofInteger(shell.status)]);
  addRecord(reply, "ulimit", [shell.record.limits]);
}

/** For a shell that has just started. Runs no code. False if a record makes no sense. */
export function loadState(message: MessageReader): bool {
  const shell = running;
  for (let id = shell.variables.nextUsed(0); id >= 0; id = shell.variables.nextUsed(id + 1)) {
    if (!shell.binding(symbolWithId(id))!.has(Attribute.Computed)) shell.variables = shell.variables.set(id, null);
  }
  shell.environment = null;
  while (message.hasMore) {
    const count = message.number();
    if (!loadRecord(message.text(), message.texts(count - 1))) return false;
  }
  return true;
}

function loadRecord(kind: Bytes, fields: Bytes[]): bool {
  const shell = running;
  const named = <u32>bit(Option.Interactive) - 1;
  if (kind.is("options")) shell.options = (shell.options & ~named) | <u32>bitsOf(fields, optionNames());
  else if (kind.is("shopts")) shell.shopts = bitsOf(fields, shoptNames());
  else if (kind.is("environment")) shell.foreignEnvironment = fields;
  else if (kind.is("disabled")) shell.disabledBuiltins = fields.map<Symbol>((name: Bytes): Symbol => intern(name));
  else if (!fields.length) return false;
  else if (kind.is("pwd")) shell.directory.path = fields[0];
  else if (kind.is("umask")) shell.record.umask = <i32>numberIn(fields[0]) & 0o777;
  else if (kind.is("status")) shell.status = <i32>numberIn(fields[0]) & 0xff;
  else if (kind.is("ulimit")) shell.record.limits = fields[0];
  else if (kind.is("unset")) shell.variables = shell.variables.set(intern(fields[0]).id, null);
  else if (kind.is("parameters")) loadParameters(fields);
  else if (fields.length < 2) return false;
  else if (kind.is("trap")) return loadTrap(parseEvent(fields[0]), fields[1]);
  else if (kind.is("function")) return loadFunction(fields);
  else return loadVariable(kind, intern(fields[0]), attributesSpelt(fields[1]), fields.slice(2));
  return true;
}

function loadParameters(fields: Bytes[]): void {
  running.name = fields[0];
  running.parameters = new Parameters(fields, 1);
}

function loadTrap(event: i32, action: Bytes): bool {
  if (event < 0) return false;
  running.setTraps(running.traps.withAction(event, action));
  return true;
}

function loadFunction(fields: Bytes[]): bool {
  const line = fields.length == 5 ? <i32>numberIn(fields[3]) : 0;
  const body = fields.length == 5 ? parseFunction(Bytes.from("f"), fields[4], line) : null;
  if (body) setFunction(intern(fields[0]), new ShellFunction(body, fields[2], line, attributesSpelt(fields[1])));
  return body != null;
}

function loadVariable(kind: Bytes, symbol: Symbol, attributes: i32, rest: Bytes[]): bool {
  const present = running.binding(symbol);
  if (kind.is("computed")) {
    if (present) own(symbol, present).attributes |= attributes & LETTERED & ~Attribute.Array;
    return true;
  }
  running.variables = running.variables.set(symbol.id, null);
  const variable = bind(symbol, 0, kind.is("declared") ? attributes : attributes & ~Attribute.Array);
  if (kind.is("scalar") && rest.length == 1) variable.setText(rest[0]);
  else if (kind.is("indexed")) variable.setElements(Attribute.Indexed, indexedOf(rest));
  else if (kind.is("associative")) variable.setElements(Attribute.Associative, associativeOf(rest));
  if (variable.has(Attribute.Nameref) && variable.has(Attribute.Array)) return false;
  const isSound = variable.isSet || (kind.is("declared") && (attributes & Attribute.Array) != Attribute.Array);
  if (isSound) noteChange(symbol, variable);
  return isSound;
}

function indexedOf(pairs: Bytes[]): IndexedArray | null {
  const array = new IndexedArray();
  for (let i = 0; i < pairs.length; i += 2) {
    if (i + 1 == pairs.length || numberIn(pairs[i]) < 0) return null;
    array.set(numberIn(pairs[i]), pairs[i + 1]);
  }
  return array;
}

/** With as many buckets as before, and filled backwards, it lists its keys in the same order. */
function associativeOf(fields: Bytes[]): AssociativeArray | null {
  const buckets = numberIn(fields.length % 2 ? fields[0] : EMPTY);
  if (buckets < PAGE_SIZE || buckets > MOST_BUCKETS || popcnt(buckets) != 1) return null;
  const array = new AssociativeArray(new PagedTable(<i32>buckets));
  for (let i = fields.length - 2; i > 0; i -= 2) array.set(fields[i], fields[i + 1]);
  return array;
}
