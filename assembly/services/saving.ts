// A shell's state as records that do not depend on the build. docs/snapshots.md describes them, and ./loading.ts reads them.
import { running } from "../processes/process";
import { AssociativeArray } from "../state/associative-array";
import { IndexedArray } from "../state/indexed-array";
import { namesIn, optionNames, shoptNames } from "../state/options";
import { ShellFunction } from "../state/shell";
import { allSymbols, Role, Symbol } from "../state/symbols";
import { Event, eventName } from "../state/traps";
import { Attribute, lettersOf, Variable } from "../state/variable";
import { printExportedFunction } from "../syntax/printer";
import { Bytes, EMPTY } from "../text/bytes";
import { RecordWriter } from "./records";

/** A large array is written in several records, so that it can be loaded a little at a time. */
const FIELDS_IN_RECORD = 256;

export function saveState(): void {
  const out = new RecordWriter();
  describeState(out);
  out.beginWriting();
  describeState(out);
  out.finish();
}

/** Setting a variable may change an option or empty BASH_CMDS, so those with a role come first, and the options last. */
function describeState(out: RecordWriter): void {
  const shell = running;
  describeNames(out, true);
  describeNames(out, false);
  for (let event = 0; event < Event.Count; event++) {
    const action = shell.traps.action(event);
    if (action) out.begin("trap").addNew(Bytes.from(eventName(event))).add(action).end();
  }
  const disabled = shell.disabledBuiltins;
  if (disabled) out.begin("disabled").addAll(disabled.map<Bytes>((symbol: Symbol): Bytes => symbol.name)).end();
  if (out.isWriting) out.begin("options").addAll(namesIn(shell.options, optionNames())).end();
  if (out.isWriting) out.begin("shopts").addAll(namesIn(shell.shopts, shoptNames())).end();
  out.begin("parameters").add(shell.name).addAll(shell.parameters.toArray()).end();
  out.begin("environment").addAll(shell.foreignEnvironment).end();
  out.begin("pwd").add(shell.directory.path).end();
  out.begin("umask").addNumber(shell.record.umask).end();
  out.begin("status").addNumber(shell.status).end();
  out.begin("ulimit").add(shell.record.limits).end();
}

function describeNames(out: RecordWriter, withRoles: bool): void {
  const symbols = allSymbols();
  for (let id = 0; id < symbols.length; id++) {
    const symbol = symbols[id];
    if (!symbol || (symbol.role != Role.None) != withRoles) continue;
    const variable = running.binding(symbol);
    const defined = running.functionNamed(symbol);
    if (variable) describeVariable(out, symbol, variable);
    else if (withRoles && symbol.role < Role.Path) out.begin("unset").add(symbol.name).end();
    if (defined) describeFunction(out, symbol, defined);
  }
}

function beginNamed(out: RecordWriter, kind: string, symbol: Symbol, attributes: i32): RecordWriter {
  const letters = lettersOf(attributes);
  return out.begin(kind).add(symbol.name).addNew(letters.length ? Bytes.from(letters) : EMPTY);
}

function kindOf(variable: Variable): string {
  if (variable.has(Attribute.Computed)) return "computed";
  if (!variable.isSet) return "declared";
  return variable.indexed ? "indexed" : variable.associative ? "associative" : "scalar";
}

function describeVariable(out: RecordWriter, symbol: Symbol, variable: Variable): void {
  const kind = kindOf(variable);
  beginNamed(out, kind, symbol, variable.attributes);
  if (kind == "indexed") describeElements(out, variable.indexed!);
  else if (kind == "associative") describeEntries(out, variable.associative!);
  else if (kind == "scalar" && variable.has(Attribute.Numeric)) out.addNumber(variable.number);
  else if (kind == "scalar") out.add(variable.scalar!);
  out.end();
}

function breakIfFull(out: RecordWriter): void {
  if (out.fieldCount < FIELDS_IN_RECORD) return;
  out.end();
  out.begin("more");
}

function describeElements(out: RecordWriter, array: IndexedArray): void {
  for (let last: i64 = -1, left = array.count; left > 0; left--) {
    const index = array.nextIndex(last + 1);
    breakIfFull(out);
    out.addNew(index == last + 1 ? EMPTY : Bytes.ofInteger(index)).add(array.get(index)!);
    last = index;
  }
}

/** The keys of one bucket stay in one record, which keeps their order. */
function describeEntries(out: RecordWriter, table: AssociativeArray): void {
  const pairs = new Array<Bytes>();
  out.addNumber(table.bucketCount);
  for (let bucket = table.listBucket(0, pairs); bucket >= 0; bucket = table.listBucket(bucket + 1, pairs)) {
    breakIfFull(out);
    out.addAll(pairs);
    pairs.length = 0;
  }
}

/** As it was typed, if that is known: its tree, and the text printed from that, may be many times as large. */
function describeFunction(out: RecordWriter, symbol: Symbol, defined: ShellFunction): void {
  const typed = defined.body.source;
  beginNamed(out, typed ? "definition" : "function", symbol, defined.attributes).add(defined.source).addNumber(defined.line);
  if (typed) out.add(typed.text).addNumber(typed.line).addNumber(i32(typed.extglob)).addNumber(i32(typed.posix));
  else if (out.isWriting) out.addNew(printExportedFunction(defined.body.command));
  out.end();
}
