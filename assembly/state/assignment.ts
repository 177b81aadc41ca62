// Assigning and unsetting. Each function reports its own errors and returns false; what follows is up to the caller.
import { Bytes, EMPTY } from "../text/bytes";
import { CaseChange, changeCase } from "../text/characters";
import { characterLength } from "../text/locale";
import { AssociativeArray } from "./associative-array";
import { IndexedArray } from "./indexed-array";
import { Option, Shopt } from "./options";
import { absoluteIndex, evaluateIndex, INNERMOST, isWholeSubscript, Place, referent, referentBinding } from "./places";
import { bind, isLocal, noteChange, own, unbind } from "./scopes";
import { sh, TextKind } from "./shell";
import { assignComputed } from "./special";
import { Role, Symbol, symbolNamed } from "./symbols";
import { assignEntry } from "./tables";
import { Attribute, Variable, ZERO } from "./variable";

/** One item between the parentheses of `name=(...)` that has a subscript. */
@final
export class KeyedValue {
  constructor(readonly key: Bytes, readonly value: Bytes, readonly appends: bool) {}
}

/** The expanded items of `name=(...)`: each is `Bytes` or a `KeyedValue`. */
@final
export class ArrayLiteral {
  // Assigning it is tried again if a subscript has to wait, and must then store nothing twice.
  /** How many items have been stored, and the index after the last. */
  stored: i32 = 0;
  nextIndex: i64 = 0;
  /** What the variable held before, if that is being replaced. */
  replaced: AssociativeArray | null = null;

  constructor(readonly items: Object[]) {}
}

export function assign(symbol: Symbol, value: Bytes, appends: bool = false): bool {
  const variable = referentBinding(symbol);
  if (!variable || !variable.isPlain(Attribute.Integer) || sh.has(Option.AllExport)) return assignPlace(new Place(symbol), value, appends);
  const old = appends ? variable.scalar : null;
  variable.setText(old ? old.concat(value) : value);
  return true;
}

export function assignNumber(symbol: Symbol, number: i64): bool {
  const variable = referentBinding(symbol);
  if (!variable || !variable.isPlain() || sh.has(Option.AllExport)) return assign(symbol, Bytes.ofInteger(number));
  variable.setNumber(number);
  return true;
}

export function assignNamed(name: string, value: Bytes): bool {
  return assign(symbolNamed(name), value);
}

export function assignElement(symbol: Symbol, index: i64, key: Bytes | null, value: Bytes, appends: bool = false): bool {
  const variable = sh.binding(referent(symbol));
  const kind = key ? Attribute.Associative : Attribute.Indexed;
  const isSimple = variable != null && (variable.attributes & (Attribute.Guarded | Attribute.Integer)) == kind && index >= 0 && !appends;
  if (!isSimple || (key && key.isEmpty)) return assignPlace(Place.element(symbol, index, key), value, appends);
  const owned = own(referent(symbol), variable!);
  if (key) owned.ownedAssociative().set(key, value);
  else owned.ownedIndexed().set(index, value);
  return true;
}

/** The variable at `place`, made if need be, ready to be changed; null, after a message about `name`, if it may not be. */
export function writable(place: Place, name: Symbol = place.symbol): Variable | null {
  const variable = place.binding;
  if (!variable) return bind(place.symbol, 0);
  if (!variable.has(Attribute.Readonly)) return own(place.symbol, variable);
  sh.reportSerious(`${name}: readonly variable`);
  return null;
}

function follow(place: Place): bool {
  const reference = place.binding;
  if (place.follow()) return true;
  if (place.isElement && reference) sh.complain(`\`${reference.scalar!}': not a valid identifier`);
  return false;
}

/** The references of `declare -n a=b b='a[2]'` come round to an element of the first. */
function leadsToOwnElement(place: Place): bool {
  const first = place.binding;
  if (!first || !first.has(Attribute.Nameref) || place.isElement) return false;
  const name = sh.binding(referent(place.symbol));
  const target: Place | null = name && name.has(Attribute.Nameref) && name.isSet ? Place.parse(name.scalar!) : null;
  if (!target || !target.subscript || target.symbol != place.symbol) return false;
  place.subscript = target.subscript;
  return true;
}

export function assignPlace(place: Place, value: Bytes, appends: bool = false): bool {
  if (leadsToOwnElement(place)) {
    const reference = writable(place);
    if (reference && reference.level) sh.complain(`\`${place}': not a valid identifier`);
    if (!reference || reference.level) return false;
    dropReference(place.symbol, reference);
  }
  const arrayName: Symbol | null = place.isElement ? place.symbol : null;
  if (!follow(place)) return false;
  const existing = place.binding;
  if (place.isWholeArray && !(existing && existing.has(Attribute.Associative))) return reportBadSubscript(place);
  if (!place.locate()) return false;
  if (place.index < 0 && (!existing || (existing.lastIndex + 1 + place.index < 0 && !place.key))) return reportBadSubscript(place);
  const variable = writable(place, arrayName ? arrayName : place.symbol);
  if (!variable) return false;
  if (variable.has(Attribute.Fixed)) return true;
  if (variable.has(Attribute.Nameref) && (place.isElement || !Place.parse(value))) {
    sh.complain(`\`${place.isElement ? EMPTY : value}': not a valid identifier`);
    return false;
  }
  const key = variable.has(Attribute.Associative) ? (place.key ? place.key : ZERO) : null;
  const index = place.index < 0 ? variable.lastIndex + 1 + place.index : place.index;
  if (index < 0 || (key && key.isEmpty)) return reportBadSubscript(place);

  value = conform(variable, value, appends ? place.variable!.element(index, key) : null);
  if (sh.control) return false;
  if (key && variable.has(Attribute.Computed)) assignEntry(place.symbol.role, key, value);
  else if (variable.has(Attribute.Computed)) assignComputed(place.symbol, index, value);
  else if (key) variable.ownedAssociative().set(key, value);
  else if (place.isElement || variable.has(Attribute.Indexed)) variable.ownedIndexed().set(index, value);
  else variable.setText(value);
  if (sh.has(Option.AllExport) && !variable.has(Attribute.Array)) variable.attributes |= Attribute.Exported;
  noteChange(place.symbol, variable);
  if (!variable.has(Attribute.Transparent) || place.level != INNERMOST) return true;
  place.level = variable.level - 1;
  return assignPlace(place, value);
}

function reportBadSubscript(place: Place): bool {
  sh.reportSerious(`${place}: bad array subscript`);
  return false;
}

/** What the attributes of `variable` make of `value`, added to `old` if there is one. */
export function conform(variable: Variable, value: Bytes, old: Bytes | null): Bytes {
  if (variable.has(Attribute.Integer)) {
    const base = old ? sh.evaluate(old) : 0;
    const number = sh.control ? 0 : sh.evaluate(value);
    sh.escalateBadArithmetic();
    return Bytes.ofInteger(base + number);
  }
  if (old) value = old.concat(value);
  if (!variable.has(Attribute.Cased) || value.isEmpty) return value;
  if (!variable.has(Attribute.Capitalized)) {
    return changeCase(value, variable.has(Attribute.Uppercase) ? CaseChange.Upper : CaseChange.Lower);
  }
  const first = characterLength(value, 0);
  return changeCase(value.slice(0, first), CaseChange.Upper).concat(changeCase(value.slice(first), CaseChange.Lower));
}

/** The variable that is to be assigned as a whole array. */
export function writableArray(place: Place): Variable | null {
  const name = place.symbol;
  if (!follow(place)) return null;
  if (place.isElement) {
    sh.complain(`\`${place}': not a valid identifier`);
    return null;
  }
  const variable = writable(place, name);
  if (variable && variable.has(Attribute.Nameref)) dropReference(place.symbol, variable);
  return variable;
}

/** For a name reference that is to become an array itself. */
export function dropReference(symbol: Symbol, reference: Variable): void {
  sh.report(`warning: ${symbol}: removing nameref attribute`);
  reference.attributes &= ~Attribute.Nameref;
  reference.setText(null);
}

/** Makes the variable an indexed array of `values`, as the shell does with BASH_REMATCH. */
export function assignValues(place: Place, values: Bytes[]): bool {
  const variable = writableArray(place);
  if (!variable) return false;
  for (let i = 0; i < values.length && variable.has(Attribute.Integer | Attribute.Cased); i++) {
    values[i] = conform(variable, values[i], null);
    if (sh.control) return false;
  }
  variable.setElements(Attribute.Indexed, IndexedArray.of(values));
  noteChange(place.symbol, variable);
  return true;
}

export function assignLiteral(place: Place, literal: ArrayLiteral, appends: bool): bool {
  const variable = writableArray(place);
  if (!variable) return false;
  if (variable.has(Attribute.Fixed)) return true;
  const isAssociative = variable.has(Attribute.Associative);
  if (!appends && !literal.stored) {
    if (!literal.replaced) literal.replaced = variable.associative;
    const emptied: Object | null = literal.replaced ? literal.replaced!.emptyCopy() : null;
    variable.setElements(isAssociative ? Attribute.Associative : Attribute.Indexed, emptied);
  }
  if (isAssociative) fillAssociative(place.symbol, variable, literal, appends);
  else fillIndexed(place.symbol, variable, literal);
  noteChange(place.symbol, variable);
  return !sh.control;
}

/** Negative if there is none. The key is expanded a second time. */
function indexOfKey(variable: Variable, key: Bytes): i64 {
  return key.isEmpty || isWholeSubscript(key) ? -1 : absoluteIndex(variable, evaluateIndex(sh.expand(key, TextKind.Arithmetic)));
}

function fillIndexed(symbol: Symbol, variable: Variable, literal: ArrayLiteral): void {
  const array = variable.ownedIndexed();
  if (!literal.stored) literal.nextIndex = array.lastIndex + 1;
  for (let i = 0; i < literal.items.length; i++) {
    const item = unchecked(literal.items[i]);
    const keyed = item instanceof KeyedValue ? <KeyedValue>item : null;
    const index = !keyed ? literal.nextIndex : indexOfKey(variable, keyed.key);
    const old = keyed && keyed.appends ? array.get(index) : null;
    const value = sh.control || index < 0 ? EMPTY : conform(variable, keyed ? keyed.value : <Bytes>item, old);
    if (sh.control) return;
    if (i < literal.stored) continue;
    literal.stored++;
    if (index < 0) {
      const problem = keyed && isWholeSubscript(keyed.key) ? "cannot assign to non-numeric index" : "bad array subscript";
      sh.reportSerious(`${spellItem(item)}: ${problem}`);
    } else {
      if (variable.has(Attribute.Computed)) assignComputed(symbol, index, value);
      else array.set(index, value);
      literal.nextIndex = index + 1;
    }
  }
}

export function spellItem(item: Object): Bytes {
  if (item instanceof Bytes) return <Bytes>item;
  const keyed = <KeyedValue>item;
  return Bytes.from(`[${keyed.key}]${keyed.appends ? "+" : ""}=${keyed.value}`);
}

/** If the first item has no subscript, keys and values alternate. */
function fillAssociative(symbol: Symbol, variable: Variable, literal: ArrayLiteral, appends: bool): void {
  const array = variable.ownedAssociative();
  const items = literal.items;
  const alternates = items.length > 0 && items[0] instanceof Bytes;
  // m=([k]=1 [k]+=2) adds to what m[k] was before the assignment.
  const before = appends ? array : literal.replaced;
  for (let i = 0; i < items.length; i++) {
    let item = items[i];
    if (alternates) item = new KeyedValue(spellItem(item), ++i < items.length ? spellItem(items[i]) : EMPTY, false);
    const keyed = item instanceof KeyedValue ? <KeyedValue>item : null;
    const value = keyed ? conform(variable, keyed.value, keyed.appends && before ? before.get(keyed.key) : null) : EMPTY;
    if (sh.control) return;
    if (i < literal.stored) continue;
    literal.stored = i + 1;
    if (!keyed) sh.reportSerious(`${symbol}: ${<Bytes>item}: must use subscript when assigning associative array`);
    else if (keyed.key.isEmpty) sh.reportSerious(`${alternates ? '""' : spellItem(keyed).toString()}: bad array subscript`);
    else if (variable.has(Attribute.Computed)) assignEntry(symbol.role, keyed.key, value);
    else array.set(keyed.key, value);
  }
}

/** Removes the variable or element at `place`, without following references. */
export function unset(place: Place): bool {
  const variable = place.binding;
  if (!variable) return true;
  if (variable.has(Attribute.Readonly | Attribute.Permanent)) {
    sh.complain(`${place.symbol}: cannot unset${variable.has(Attribute.Readonly) ? ": readonly variable" : ""}`);
    return false;
  }
  const isPart = place.isElement && (variable.has(Attribute.Array) || place.isWholeArray || !place.locate() || place.index != 0);
  if (isPart) return unsetElement(place, variable);
  // The next command would set these again.
  if (place.symbol.role == Role.PipeStatus || place.symbol.role == Role.LastArgument) return true;
  const staysLocal = isLocal(variable) || (variable.level > 0 && !variable.has(Attribute.Temporary) && sh.hasShopt(Shopt.LocalVarUnset));
  if (!staysLocal) {
    unbind(place.symbol, variable);
    return true;
  }
  const local = own(place.symbol, variable);
  local.setElements(0, null);
  noteChange(place.symbol, local);
  local.attributes &= local.has(Attribute.WasTemporary) ? Attribute.Watched | Attribute.Exported : Attribute.Watched;
  return true;
}

function unsetElement(place: Place, variable: Variable): bool {
  if (place.isWholeArray && variable.has(Attribute.Indexed)) {
    if (sh.compatibility <= 51) unbind(place.symbol, variable);
    else if (variable.isSet) own(place.symbol, variable).setElements(Attribute.Indexed, new IndexedArray());
    return true;
  }
  if (sh.control || (!(place.isWholeArray && !variable.has(Attribute.Array)) && !place.locate())) return false;
  const index = place.key && place.key!.isEmpty ? -1 : absoluteIndex(variable, place.index);
  if (!variable.has(Attribute.Array)) sh.complain(`${place.symbol}: not an array variable`);
  else if (index < 0) sh.complain(`[${place.subscript!}]: bad array subscript`);
  else if (!variable.isSet) return true;
  else if (place.key) own(place.symbol, variable).ownedAssociative().remove(place.key!);
  else own(place.symbol, variable).ownedIndexed().remove(index);
  return variable.has(Attribute.Array) && index >= 0;
}

/** For the shell's own variables, whatever their attributes. */
export function discard(symbol: Symbol): void {
  const variable = sh.binding(symbol);
  if (variable) unbind(symbol, variable);
}
