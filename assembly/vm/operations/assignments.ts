// The instructions that assign.
import { AssignmentSite, objectOf } from "../../compiler/code";
import { Op } from "../../compiler/instructions";
import { running } from "../../processes/process";
import { ArrayLiteral, assign, assignElement, assignLiteral, assignPlace, KeyedValue } from "../../state/assignment";
import { Option } from "../../state/options";
import { isAssociative, isWholeSubscript, Place, referent } from "../../state/places";
import { bind, own } from "../../state/scopes";
import { Control } from "../../state/shell";
import { Symbol } from "../../state/symbols";
import { Attribute } from "../../state/variable";
import { Bytes } from "../../text/bytes";
import { CodeFrame } from "../code-frame";
import { declarationOfArrays } from "../declaration";
import { temporariesOf } from "../temporaries";
import { trace, traceAssignment, traceLiteral } from "../trace";
import { expandsBraces } from "./words";

export function performAssignment(frame: CodeFrame, op: Op, operand: i32): void {
  const values = running.values;
  const site = objectOf<AssignmentSite>(operand);
  switch (op) {
    case Op.Assign: case Op.Append: return assignScalar(objectOf<Symbol>(operand), values.pop<Bytes>(), op == Op.Append);
    case Op.AssignNumber: return assignScalar(objectOf<Symbol>(operand), Bytes.ofInteger(running.numbers.pop()), false);
    case Op.AssignElement: return assignToElement(site);
    case Op.AssignTemporary: {
      const value = values.pop<Bytes>();
      return require(traceFor(site, value) && temporariesOf(frame)!.assign(site.symbol, value, site.appends));
    }
    case Op.BeginArray:
      if (running.has(Option.XTrace) && !site.declaration && !site.word.text.isEmpty && !trace(site.word.text)) return;
      running.fields.keepsWhole = listsAssociative(site);
      if (!site.declaration && !site.word.text.isEmpty) becomeArray(referent(site.symbol));
      return running.numbers.push(values.top);
    case Op.JumpIfBracesExpand: if (expandsBraces()) frame.address = operand; return;
    case Op.KeyedItem: {
      const value = values.pop<Bytes>();
      return values.push(new KeyedValue(values.pop<Bytes>(), value, operand != 0));
    }
    case Op.EndArray:
      running.fields.keepsWhole = false;
      return values.push(new ArrayLiteral(values.popFrom<Object>(<i32>running.numbers.pop())));
    case Op.DeclareArray: {
      const literal = values.pop<ArrayLiteral>();
      if (running.has(Option.XTrace) && !traceLiteral(site.head, literal)) return;
      declarationOfArrays(site.declaration!).applyLiteral(site.head, literal);
      if (!running.control) values.push(site.symbol.name);
      return;
    }
    case Op.AssignArray: {
      const literal = values.pop<ArrayLiteral>();
      return require(assignLiteral(new Place(site.symbol), literal, site.appends));
    }
  }
}

function listsAssociative(site: AssignmentSite): bool {
  if (site.declaration) return declarationOfArrays(site.declaration!).meansAssociative(site.symbol);
  return site.isAssociative || isAssociative(site.symbol);
}

/** A failed assignment abandons the command, and in POSIX mode ends the shell. */
function require(succeeded: bool): void {
  if (succeeded || running.control) return;
  if (running.has(Option.Posix)) running.stopFatally();
  else running.stop(Control.Abort, 1);
}

function traceFor(site: AssignmentSite, value: Bytes): bool {
  return !running.has(Option.XTrace) || traceAssignment(site.head.toString(), value);
}

function assignScalar(symbol: Symbol, value: Bytes, appends: bool): void {
  require((!running.has(Option.XTrace) || traceAssignment(`${symbol}${appends ? "+" : ""}=`, value)) && assign(symbol, value, appends));
}

function assignToElement(site: AssignmentSite): void {
  const isWhole = isWholeSubscript(site.subscript!);
  const index = isWhole ? 0 : running.numbers.pop();
  const key: Bytes | null = isWhole ? null : running.values.pop<Bytes | null>();
  const value = running.values.pop<Bytes>();
  if (!traceFor(site, value)) return;
  if (isWhole) return require(assignPlace(new Place(site.symbol, site.subscript), value, site.appends));
  const isBad = key ? key.isEmpty : index < 0;
  if (!isBad) return require(assignElement(site.symbol, index, key, value, site.appends));
  const place = Place.element(site.symbol, index, key);
  place.subscript = site.subscript;
  require(assignPlace(place, value, site.appends));
}

/** A name reference is itself pointed at each word in turn. */
export function assignLoopVariable(symbol: Symbol, value: Bytes): bool {
  const variable = running.binding(symbol);
  if (!variable || (variable.attributes & (Attribute.Nameref | Attribute.Readonly)) != Attribute.Nameref) {
    const isAssigned = assign(symbol, value);
    if (!isAssigned && running.has(Option.Posix)) require(false);
    return isAssigned;
  }
  if (Place.parse(value)) own(symbol, variable).setText(value);
  else running.report(`\`${value}': not a valid identifier`);
  return Place.parse(value) != null;
}

/** It is an array before its items are expanded: set -u; new+=(${#new[@]}) */
function becomeArray(symbol: Symbol): void {
  const variable = running.binding(symbol);
  if (!variable) bind(symbol, 0).ownedIndexed();
  else if (!variable.has(Attribute.Guarded) && variable.isSet) own(symbol, variable).ownedIndexed();
}
