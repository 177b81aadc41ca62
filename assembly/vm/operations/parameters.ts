// The instructions of parameter expansion.
import { objectOf, ParameterSite } from "../../compiler/code";
import { Op } from "../../compiler/instructions";
import { Edit } from "../../expand/edit";
import { ChangeCase, Replace, slice, TO_THE_END, Trim } from "../../expand/operators";
import { allElements, allKeys, dereference, namesWithPrefix, specialParameter, unsetValue } from "../../expand/parameters";
import { Separators } from "../../expand/separators";
import { transform, TRANSFORM_LETTERS } from "../../expand/transforms";
import { asItems, asText, isSet, isText, toText, Value } from "../../expand/values";
import { running } from "../../processes/process";
import { assignPlace } from "../../state/assignment";
import { Option } from "../../state/options";
import { absoluteIndex, elementOf, itemsReferredToBy, Place, valueOf, variableOf } from "../../state/places";
import { Control } from "../../state/shell";
import { findSymbol, intern, Symbol } from "../../state/symbols";
import { Attribute } from "../../state/variable";
import { Operation, Parameter } from "../../syntax/parts";
import { Char, isName, isOneOf } from "../../text/ascii";
import { join } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { CaseChange, characterCount } from "../../text/characters";
import { CodeFrame } from "../code-frame";

@inline function give(value: Value): void {
  if (!running.control) running.values.push(value);
}

export function performParameter(frame: CodeFrame, op: Op, operand: i32): void {
  const values = running.values;
  const symbol = objectOf<Symbol>(operand);
  const site = objectOf<ParameterSite>(operand);
  switch (op) {
    case Op.Variable: case Op.VariableWord: {
      const items = op == Op.VariableWord ? itemsReferredToBy(symbol) : null;
      if (items) return values.pushAll(items);
      const text = valueOf(symbol);
      return give(text ? text : running.has(Option.NoUnset) ? unsetValue(symbol.toString()) : EMPTY);
    }
    case Op.Load: return give(valueOf(symbol));
    case Op.Special: return give(specialParameter(operand));
    case Op.Element: return give(elementOf(symbol, variableOf(symbol), running.numbers.pop(), values.pop<Bytes | null>()));
    case Op.MeasuredElement: return give(measuredElement(site, running.numbers.pop(), values.pop<Bytes | null>()));
    case Op.List: return give(listOf(site));
    case Op.Dereference: return give(dereference(site.parameter, values.pop<Value>()));
    case Op.Require:
      if (!describesVariable(site)) requireSet(site.parameter);
      if (site.parameter.operation != Operation.Transform) frame.address = site.target;
      return;
    case Op.JumpIfSet: if (passesTest(site, values.peek<Value>())) frame.address = site.target; return;
    case Op.JumpIfEmpty:
      if (!isSet(values.peek<Value>(), site.parameter.operation <= Operation.TrimSuffix, false)) frame.address = site.target;
      return;
    case Op.AssignDefault: return give(assignDefault(site));
    case Op.ReportUnset: return reportUnset(site.parameter, values.pop<Bytes>());
    case Op.Length: return pushLength(site, values.pop<Value>());
    case Op.Operate: return give(withJoiner(site, operate(site.parameter)));
  }
}

function listOf(site: ParameterSite): Value {
  const parameter = site.parameter;
  if (parameter.operation != Operation.Names && parameter.operation != Operation.Keys) return allElements(site.symbol!, parameter.isStar);
  const items = parameter.operation == Operation.Names
    ? namesWithPrefix(parameter.text, parameter.isStar)
    : allKeys(site.symbol!, parameter.isStar);
  if (!site.isSplit || !parameter.isStar || !items.joiner.isEmpty) return withJoiner(site, items);
  // With an empty IFS, ${!x*} and ${!x[*]} are one field even outside quotes.
  return join(items.list, parameter.operation == Operation.Names ? EMPTY : Bytes.ofByte(Char.Space));
}

/** Where a list has to become one string, what most operators make of `$@` is joined by IFS: IFS=:; x="${@:2}" */
function withJoiner(site: ParameterSite, value: Value): Value {
  if (!value || isText(value) || site.parameter.isInDocument) return value;
  const operation = site.parameter.operation;
  // With an empty IFS, ${array[@]#pattern} is one field even outside quotes.
  const isTrimmed = operation == Operation.TrimPrefix || operation == Operation.TrimSuffix;
  const isArray = site.parameter.subscript != null || site.parameter.isIndirect;
  if (isTrimmed && isArray && site.isSplit && Separators.current().joiner.isEmpty) {
    return join(asItems(value).list, Bytes.ofByte(Char.Space));
  }
  asItems(value).prefersSeparator = site.isQuoted || (operation != Operation.Slice
    && operation != Operation.Replace && operation != Operation.Keys);
  return value;
}

function passesTest(site: ParameterSite, value: Value): bool {
  // A list that "${!x:-word}" names is null only if it has no items.
  const needsText = site.parameter.isStrong && !(site.parameter.isIndirect && site.isQuoted && !isText(value));
  return isSet(value, needsText, site.isQuoted || (!site.isSplit && !site.parameter.subscript));
}

/** `${x@a}` and `${x@A}` need no element 0. */
function describesVariable(site: ParameterSite): bool {
  const isDescription = site.parameter.operation == Operation.Transform && isOneOf(site.parameter.operand.peek(0), "aA");
  let symbol: Symbol | null = isDescription ? site.symbol : null;
  if (symbol && site.parameter.isIndirect) symbol = findSymbol(toText(valueOf(symbol)));
  const variable = symbol ? variableOf(symbol) : null;
  return variable != null && variable.count > 0;
}

function measuredElement(site: ParameterSite, index: i64, key: Bytes | null): Value {
  const variable = variableOf(site.symbol!);
  if (!variable || !variable.isSet) return null;
  index = absoluteIndex(variable, index);
  if (key ? !key.isEmpty : index >= 0) return variable.element(index, key);
  running.abort(`${site.parameter.subscript!}]: bad array subscript`);
  return null;
}

function requireSet(parameter: Parameter): void {
  if (running.has(Option.NoUnset)) unsetValue(parameter.isBraced ? parameter.label : `$${parameter.label}`);
}

function pushLength(site: ParameterSite, value: Value): void {
  const parameter = site.parameter;
  if (running.has(Option.NoUnset) && !parameter.text.is("!")) {
    const array = parameter.subscript ? variableOf(site.symbol!) : null;
    const isArray = array != null && array.isSet && array.has(Attribute.Array);
    if (!parameter.subscript && !value) requireSet(parameter);
    else if (parameter.subscript && !isArray) running.abort(`${parameter.text}: unbound variable`);
  }
  running.numbers.push(!value ? 0 : isText(value) ? characterCount(asText(value)) : asItems(value).count);
}

function reportUnset(parameter: Parameter, message: Bytes): void {
  const problem = !parameter.operand.isEmpty ? message.toString() : parameter.isStrong ? "parameter null or not set" : "parameter not set";
  running.fail(`${parameter.label}: ${problem}`);
}

/** Gives what the variable has made of the word. */
function assignDefault(site: ParameterSite): Value {
  const parameter = site.parameter;
  const values = running.values;
  let place: Place | null = null;
  const name = parameter.isIndirect ? toText(values.pop<Value>()) : null;
  if (name) place = isName(name) ? new Place(intern(name)) : null;
  else if (parameter.subscript && !parameter.isList) place = Place.element(site.symbol!, running.numbers.pop(), values.pop<Bytes | null>());
  else if (site.symbol) place = new Place(site.symbol!, parameter.subscript);
  const value = values.pop<Bytes>();
  if (!place) running.abort(name ? `${name}: invalid variable name` : `$${parameter.label}: cannot assign in this way`);
  else if (assignPlace(place, value)) return place.binding!.has(Attribute.Nameref) ? value : place.read();
  else if (!running.control) running.stop(Control.Abort, 2);
  return null;
}

function operate(parameter: Parameter): Value {
  const values = running.values;
  const operation = parameter.operation;
  if (operation == Operation.Slice) {
    const length = parameter.second ? running.numbers.pop() : TO_THE_END;
    return slice(parameter, values.pop<Value>(), running.numbers.pop(), length);
  }
  const last = values.pop<Value>();
  const pattern = operation == Operation.Replace ? values.pop<Bytes>() : asText(last);
  const value = values.pop<Value>();
  const paused = changetype<Edit | null>(running.takePausedWork());
  if (paused) return paused.applyTo(value);
  if (operation == Operation.Replace) return new Replace(parameter.isStrong, pattern, asText(last)).applyTo(value);
  if (operation <= Operation.TrimSuffix) return new Trim(parameter, pattern).applyTo(value);
  if (operation != Operation.Transform) {
    // An empty pattern stands for any character, unless it is quoted: ${x^^""} changes nothing.
    const isAbsent = pattern.isEmpty && !parameter.operand.includes(Char.Quote) && !parameter.operand.includes(Char.DoubleQuote);
    return new ChangeCase(CaseChange.Upper + (operation - Operation.Upper), parameter.isStrong, isAbsent ? null : pattern).applyTo(value);
  }
  const letter = parameter.operand.length == 1 ? parameter.operand.at(0) : 0;
  if (isOneOf(letter, TRANSFORM_LETTERS)) return transform(letter, value, isReference(parameter) ? parameter.text : toText(last));
  if (isSet(value, false, false)) running.fail(`\${${parameter.label}@${parameter.operand}}: bad substitution`);
  return null;
}

function isReference(parameter: Parameter): bool {
  const variable = parameter.isIndirect ? running.binding(intern(parameter.text)) : null;
  return variable != null && variable.has(Attribute.Nameref);
}
