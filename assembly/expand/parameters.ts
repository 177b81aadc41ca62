// The values of parameters.
import { Option, optionLetters } from "../state/options";
import { Place, referent, valueOf, variableOf } from "../state/places";
import { variableSymbols } from "../state/scopes";
import { sh } from "../state/shell";
import { intern, Symbol } from "../state/symbols";
import { Attribute } from "../state/variable";
import { parseReference } from "../syntax/parameters";
import { Parameter } from "../syntax/parts";
import { Char, isDigit, isNameStart } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";
import { Items, toText, Value } from "./values";

/** The number of a positional parameter. */
export function positionOf(digits: Bytes): i32 {
  return parseInteger(digits) ? <i32>min<i64>(ParsedInteger.value, i32.MAX_VALUE) : i32.MAX_VALUE;
}

@inline export function positionalParameter(position: i32): Bytes | null {
  return position ? sh.parameters.at(position) : sh.name;
}

export function specialParameter(character: i32): Value {
  switch (character) {
    case Char.Hash: return Bytes.ofInteger(sh.parameters.count);
    case Char.Question: return Bytes.ofInteger(sh.status);
    case Char.Minus: return optionLetters(sh.options);
    case Char.Dollar: return Bytes.ofInteger(sh.shellPid());
    case Char.Bang: {
      const pid = sh.lastBackgroundPid();
      return pid ? Bytes.ofInteger(pid) : null;
    }
    default: return Items.ofParameters(sh.parameters, character == Char.Star);
  }
}

export function allElements(symbol: Symbol, isStar: bool): Items {
  return new Items(null, isStar, variableOf(symbol));
}

export function allKeys(symbol: Symbol, isStar: bool): Items {
  const variable = variableOf(symbol);
  return new Items(variable ? variable.keys() : [], isStar);
}

/** `${!prefix@}` */
export function namesWithPrefix(prefix: Bytes, isStar: bool): Items {
  const symbols = variableSymbols();
  const names = new Array<Bytes>();
  for (let i = 0; i < symbols.length; i++) {
    const variable = symbols[i].name.hasAt(prefix, 0) ? new Place(symbols[i]).listedVariable : null;
    if (variable && (variable.isSet || variable.has(Attribute.Computed))) names.push(symbols[i].name);
  }
  return new Items(names, isStar);
}

/** What a chain of name references ends in. */
function finalName(reference: Symbol): Bytes {
  const last = referent(reference);
  const variable = sh.binding(last);
  return variable && variable.has(Attribute.Nameref) && variable.isSet ? variable.scalar! : last.name;
}

/** `${!x}`, given the value of `x`. */
export function dereference(parameter: Parameter, value: Value): Value {
  const isVariable = isNameStart(parameter.text.at(0));
  const holder = isVariable ? sh.binding(intern(parameter.text)) : null;
  if (holder && holder.has(Attribute.Nameref) && holder.isSet && !parameter.subscript) return finalName(intern(parameter.text));
  const isMissing = !holder || (holder.has(Attribute.Nameref) && !variableOf(intern(parameter.text)));
  if (isVariable && isMissing) sh.abort(`${parameter.label.substring(1)}: invalid indirect expansion`);
  if (!value || (value instanceof Items && !(<Items>value).count)) return null;
  const name = toText(value);
  const target = parseReference(name);
  if (!target) {
    sh.abort(`${name}: invalid variable name`);
    return null;
  }
  const first = name.at(0);
  if (!isNameStart(first)) return isDigit(first) ? positionalParameter(positionOf(name)) : specialParameter(first);
  const symbol = intern(target.text);
  if (!target.subscript) return valueOf(symbol);
  if (target.isList) return allElements(symbol, target.isStar);
  const place = new Place(symbol, target.subscript);
  return place.follow() ? place.read() : null;
}

/** What an unset parameter expands to, unless `set -u` makes it an error. */
export function unsetValue(label: string): Bytes {
  if (sh.has(Option.NoUnset)) sh.fail(`${label}: unbound variable`);
  return EMPTY;
}
