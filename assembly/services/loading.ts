// Reads the records that ./saving.ts writes, and those of earlier versions. It runs no code.
import { Constant, parseCanonical } from "../arithmetic/constants";
import { running } from "../processes/process";
import { AssociativeArray } from "../state/associative-array";
import { parseFunction } from "../state/environment";
import { IndexedArray } from "../state/indexed-array";
import { bit, Option, optionNames, positionOf, shoptNames } from "../state/options";
import { bind, noteChange, own } from "../state/scopes";
import { PAGE_SIZE, PagedTable } from "../state/sharing";
import { Body, Parameters, ShellFunction } from "../state/shell";
import { intern, Symbol, symbolWithId } from "../state/symbols";
import { parseEvent } from "../state/traps";
import { Attribute, attributesSpelt, Variable } from "../state/variable";
import { isDefinition } from "../syntax/parser";
import { DefinitionSource } from "../syntax/tree";
import { Bytes, EMPTY } from "../text/bytes";
import { setFunction } from "../vm/functions";
import { numberIn, RecordReader } from "./records";

const LETTERED = (1 << 10) - 1;
const MOST_BUCKETS = 1 << 26;

/** While loading goes on. */
let reader: RecordReader | null = null;
/** The variable that a `more` record adds to. */
let latest: Variable | null = null;

function bitsOf(enabled: Bytes[], names: Bytes[]): u64 {
  let bits: u64 = 0;
  for (let i = 0; i < names.length; i++) if (positionOf(names[i], enabled) >= 0) bits |= bit(i);
  return bits;
}

/** For a shell that has just started, or has been given the records before these. False if one makes no sense. */
export function loadState(records: Bytes, areLast: bool): bool {
  if (!reader) clearVariables();
  const source = reader ? reader! : new RecordReader();
  reader = areLast ? null : source;
  source.goOnWith(records);
  while (source.hasMore) {
    const fields = source.next();
    if (fields && !loadRecord(fields.shift(), fields)) return false;
  }
  source.goOnWith(EMPTY);
  if (areLast) latest = null;
  return true;
}

function clearVariables(): void {
  const shell = running;
  for (let id = shell.variables.nextUsed(0); id >= 0; id = shell.variables.nextUsed(id + 1)) {
    if (!shell.binding(symbolWithId(id))!.has(Attribute.Computed)) shell.variables = shell.variables.set(id, null);
  }
  shell.environment = null;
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
  else if (kind.is("more")) return latest != null && addElements(latest!, fields);
  else if (kind.is("function")) return fields.length == 5 && loadFunction(fields, printedBody(fields));
  else if (kind.is("definition")) return fields.length == 8 && loadFunction(fields, typedBody(fields));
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

function printedBody(fields: Bytes[]): Body | null {
  return parseFunction(Bytes.from("f"), fields[4], <i32>numberIn(fields[3]));
}

function typedBody(fields: Bytes[]): Body | null {
  const source = new DefinitionSource(fields[4], <i32>numberIn(fields[5]), fields[6].is("1"), fields[7].is("1"));
  return isDefinition(source) ? new Body(null, source) : null;
}

function loadFunction(fields: Bytes[], body: Body | null): bool {
  if (body) setFunction(intern(fields[0]), new ShellFunction(body, fields[2], <i32>numberIn(fields[3]), attributesSpelt(fields[1])));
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
  latest = variable;
  if (kind.is("scalar") && rest.length == 1) setScalar(variable, rest[0]);
  else if (kind.is("indexed")) variable.setElements(Attribute.Indexed, new IndexedArray());
  else if (kind.is("associative")) variable.setElements(Attribute.Associative, tableWith(numberIn(rest.length ? rest.shift() : EMPTY)));
  if (variable.has(Attribute.Nameref) && variable.has(Attribute.Array)) return false;
  if (variable.isSet && variable.has(Attribute.Array) && !addElements(variable, rest)) return false;
  const isSound = variable.isSet || (kind.is("declared") && (attributes & Attribute.Array) != Attribute.Array);
  if (isSound) noteChange(symbol, variable);
  return isSound;
}

/** A number takes no room beside its variable, and may have taken none when it was saved. */
function setScalar(variable: Variable, text: Bytes): void {
  if (!variable.has(Attribute.Nameref) && parseCanonical(text)) variable.setNumber(Constant.value);
  else variable.setText(text);
}

function tableWith(buckets: i64): AssociativeArray | null {
  const isSound = buckets >= PAGE_SIZE && buckets <= MOST_BUCKETS && popcnt(buckets) == 1;
  return isSound ? new AssociativeArray(new PagedTable(<i32>buckets)) : null;
}

function addElements(variable: Variable, pairs: Bytes[]): bool {
  const table = variable.associative;
  const array = variable.indexed;
  if (pairs.length % 2) return false;
  // With as many buckets as before, and filled backwards, a table lists its keys in the same order.
  if (table) for (let i = pairs.length - 2; i >= 0; i -= 2) table.set(pairs[i], pairs[i + 1]);
  if (!array) return table != null;
  for (let i = 0; i < pairs.length; i += 2) {
    const index = pairs[i].isEmpty ? array.lastIndex + 1 : numberIn(pairs[i]);
    if (index < 0) return false;
    array.set(index, pairs[i + 1]);
  }
  return true;
}
