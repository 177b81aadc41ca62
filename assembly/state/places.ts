// Finding and reading variables: name references, subscripts and computed values.
import { endOfSubscript } from "../syntax/scan";
import { Char, endOfName } from "../text/ascii";
import { join } from "../text/buffer";
import { Bytes } from "../text/bytes";
import { characterLength } from "../text/locale";
import { ParsedInteger, parseInteger } from "../text/numbers";
import { Shopt } from "./options";
import { bindingAt } from "./scopes";
import { sh, TextKind } from "./shell";
import { computeVariable, isFilledLate } from "./special";
import { findSymbol, intern, Names, Role, Symbol, variableNamed } from "./symbols";
import { Attribute, Variable } from "./variable";

const LONGEST_REFERENCE_CHAIN = 8;
export const INNERMOST = i32.MAX_VALUE;

/** A variable or an element of one, which need not exist. */
@final
export class Place {
  /** Bindings of deeper scopes are passed over. */
  level: i32 = INNERMOST;
  /** The subscript has been evaluated: to `key` for an associative array, and otherwise to `index`. */
  isLocated: bool = false;
  /** The subscript's expansions have been done already. */
  isExpanded: bool = false;
  key: Bytes | null = null;
  index: i64 = 0;

  constructor(public symbol: Symbol, public subscript: Bytes | null = null) {}

  /** `name` or `name[subscript]`; null for anything else. */
  static parse(text: Bytes, isExpanded: bool = false): Place | null {
    const symbol = variableNamed(text);
    if (symbol) return new Place(symbol);
    const end = endOfName(text);
    if (!end || text.peek(end) != Char.OpenBracket || text.length == end + 2 || !text.endsWith("]")) return null;
    const place = new Place(intern(text.slice(0, end)), text.slice(end + 1, text.length - 1));
    place.isExpanded = isExpanded && isAssociative(place.symbol);
    return place.isExpanded || endOfSubscript(text, end) == text.length ? place : null;
  }

  /** As builtins take it in an argument. */
  static parseArgument(text: Bytes): Place | null {
    return Place.parse(text, sh.hasShopt(Shopt.AssocExpandOnce));
  }

  static element(symbol: Symbol, index: i64, key: Bytes | null): Place {
    const place = new Place(symbol);
    place.isLocated = true;
    place.index = index;
    place.key = key;
    return place;
  }

  /** Of one that has not been located yet. */
  copy(): Place {
    const copy = new Place(this.symbol, this.subscript);
    copy.isExpanded = this.isExpanded;
    return copy;
  }

  get isElement(): bool {
    return this.isLocated || this.subscript != null;
  }

  /** `name[@]` or `name[*]` */
  get isWholeArray(): bool {
    const subscript = this.subscript;
    return subscript != null && isWholeSubscript(subscript);
  }

  get binding(): Variable | null {
    return this.level == INNERMOST ? sh.binding(this.symbol) : bindingAt(this.symbol, this.level);
  }

  /** The binding, with its value up to date. Only for reading. */
  get variable(): Variable | null {
    const variable = this.binding;
    return variable && variable.has(Attribute.Computed) ? computeVariable(this.symbol, variable) : variable;
  }

  /** For listings of all variables, which show no value for those that change by being read. */
  get listedVariable(): Variable | null {
    const role = this.symbol.role;
    const variable = this.binding;
    if (role < Role.LastArgument || !variable || !variable.has(Attribute.Computed)) return variable;
    if (!isFilledLate(role) || sh.computedArrays & 1 << role) return this.variable;
    const empty = variable.copy();
    empty.ownedIndexed();
    return empty;
  }

  /** Moves on to what name references name. False, after a warning, if they go round in a circle. */
  follow(): bool {
    const start = this.symbol;
    for (let steps = 0; steps <= LONGEST_REFERENCE_CHAIN; steps++) {
      const variable = this.binding;
      if (!variable || !variable.has(Attribute.Nameref) || !variable.isSet) return true;
      const target = Place.parse(variable.scalar!);
      if (!target) return true;
      if (target.subscript) {
        if (this.isElement) return false;
        this.subscript = target.subscript;
      }
      if (target.symbol == start || target.symbol == this.symbol) {
        sh.report(`warning: ${start}: circular name reference`);
        if (!variable.level) return false;
        this.level = 0; // f() { local -n x=x; } reaches the global x.
      }
      this.symbol = target.symbol;
    }
    return false;
  }

  /** Evaluates the subscript. False if that has stopped the command. */
  locate(): bool {
    const subscript = this.subscript;
    if (!subscript || this.isLocated) return true;
    const variable = this.binding;
    if (variable && variable.has(Attribute.Associative)) {
      this.key = this.isExpanded ? subscript : sh.expand(subscript, TextKind.Subscript);
    } else {
      const expression = sh.expand(subscript, TextKind.Arithmetic);
      if (!sh.control) this.index = evaluateIndex(expression);
    }
    this.isLocated = !sh.control;
    return this.isLocated;
  }

  /** Null if unset. References must have been followed. */
  read(): Bytes | null {
    if (!this.locate()) return null;
    const variable = this.variable;
    if (this.isElement) return elementOf(this.symbol, variable, this.index, this.key);
    return variable && !variable.has(Attribute.Nameref) ? variable.value : null;
  }

  toString(): string {
    if (!this.isElement) return this.symbol.toString();
    const subscript = this.subscript ? this.subscript! : this.key ? this.key! : Bytes.ofInteger(this.index);
    return `${this.symbol}[${subscript}]`;
  }
}

export function isWholeSubscript(subscript: Bytes): bool {
  return subscript.length == 1 && (subscript.at(0) == Char.At || subscript.at(0) == Char.Star);
}

/** An error in a subscript is not the builtin's, and always abandons the command. */
export function evaluateIndex(expression: Bytes): i64 {
  const builtinName = sh.builtinName;
  sh.builtinName = null;
  const index = sh.evaluate(expression);
  sh.builtinName = builtinName;
  sh.escalateBadArithmetic();
  return index;
}

/** The name that `symbol` comes to through references to whole variables. It stops at any other reference. */
export function referent(symbol: Symbol): Symbol {
  let current = symbol;
  for (let steps = 0; steps <= LONGEST_REFERENCE_CHAIN; steps++) {
    const variable = sh.binding(current);
    if (!variable || !variable.has(Attribute.Nameref)) return current;
    const name = variable.scalar;
    const target = name ? variableNamed(name) : null;
    if (!target) return current;
    current = target;
  }
  return symbol;
}

/** The binding of the `referent`. */
@inline export function referentBinding(symbol: Symbol): Variable | null {
  const variable = sh.binding(symbol);
  return variable && variable.has(Attribute.Nameref) ? bindingBehind(symbol, variable) : variable;
}

function bindingBehind(symbol: Symbol, reference: Variable): Variable | null {
  const name = reference.scalar;
  const target = name ? variableNamed(name) : null;
  const variable = target ? sh.binding(target) : reference;
  return variable && variable.has(Attribute.Nameref) ? sh.binding(referent(symbol)) : variable;
}

/** The variable that `symbol` stands for, only for reading. A reference to an element stands for none. */
export function variableOf(symbol: Symbol): Variable | null {
  let variable = referentBinding(symbol);
  if (!variable || !variable.has(Attribute.Nameref | Attribute.Computed)) return variable;
  const place = new Place(symbol);
  variable = place.follow() && !place.isElement ? place.variable : null;
  return variable && !variable.has(Attribute.Nameref) ? variable : null;
}

export function isAssociative(symbol: Symbol): bool {
  const variable = referentBinding(symbol);
  return variable != null && variable.has(Attribute.Associative);
}

/** `$name`, or null if it is unset. */
export function valueOf(symbol: Symbol): Bytes | null {
  let variable = referentBinding(symbol);
  if (!variable) return null;
  if (!variable.has(Attribute.Indirect)) return variable.scalar;
  if (!variable.has(Attribute.Nameref | Attribute.Computed)) return variable.value;
  const place = new Place(symbol);
  if (!place.follow()) return null;
  if (!place.isWholeArray) return place.read();
  variable = place.variable;
  const separators = symbol != Names.IFS ? valueOf(Names.IFS) : null;
  const joiner = !separators ? Bytes.ofByte(Char.Space) : separators.slice(0, separators.isEmpty ? 0 : characterLength(separators, 0));
  return variable && variable.count ? join(variable.values(), joiner) : null;
}

/** The elements, if `symbol` is a name reference to `array[@]`. */
export function itemsReferredToBy(symbol: Symbol): Bytes[] | null {
  const reference = sh.binding(referent(symbol));
  if (!reference || !reference.has(Attribute.Nameref) || !reference.isSet || !reference.scalar!.endsWith("[@]")) return null;
  const target = Place.parse(reference.scalar!);
  const variable = target ? variableOf(target.symbol) : null;
  return variable ? variable.values() : [];
}

export function valueNamed(name: string): Bytes | null {
  const symbol = findSymbol(Bytes.from(name));
  return symbol ? valueOf(symbol) : null;
}

/** The value unless it is unset or empty. */
export function nonEmptyValue(name: string): Bytes | null {
  const value = valueNamed(name);
  return value && !value.isEmpty ? value : null;
}

/** The value of a variable that holds a number of things. */
export function countIn(name: string, fallback: i64): i64 {
  const value = valueNamed(name);
  return value && parseInteger(value) && <u64>ParsedInteger.value <= <u64>i32.MAX_VALUE ? ParsedInteger.value : fallback;
}

/** A negative index counts from the end. One that is still negative is an error. */
@inline export function absoluteIndex(variable: Variable | null, index: i64): i64 {
  return index < 0 && variable && variable.has(Attribute.Indexed) ? variable.lastIndex + 1 + index : index;
}

export function elementOf(symbol: Symbol, variable: Variable | null, index: i64, key: Bytes | null): Bytes | null {
  index = absoluteIndex(variable, index);
  if (index >= 0 && !(key && key.isEmpty)) return variable ? variable.element(index, key) : null;
  sh.reportSerious(`${variable ? referent(symbol) : symbol}: bad array subscript`);
  return null;
}
