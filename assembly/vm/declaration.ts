// What `declare` and its kin do with each of their operands.
import { running } from "../processes/process";
import { ArrayLiteral, assign, assignLiteral, assignPlace, conform, dropReference } from "../state/assignment";
import { Option, Shopt } from "../state/options";
import { INNERMOST, isAssociative, Place, referent, referentBinding } from "../state/places";
import { bind, bindingAt, bindLocal, isLocal, isPlainNewLocal, noteChange, own, unbind } from "../state/scopes";
import { Control } from "../state/shell";
import { intern, Role, Symbol } from "../state/symbols";
import { Attribute, attributesSpelt, Variable } from "../state/variable";
import { endOfSubscript } from "../syntax/scan";
import { Char, endOfName } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { Status } from "./builtin";
import { expandElements } from "./nested";

/** Which variable a name means. */
export const enum Reach { Local, Global, Visible }

export const REFUSED = Status.Severe | Status.Failure;

/** `name`, `name=value`, `name[subscript]+=value` or `name=(...)` */
@final
export class Operand {
  /** Null if the name is not valid. */
  place: Place | null;
  value: Bytes | null = null;
  appends: bool = false;

  constructor(readonly text: Bytes, readonly literal: ArrayLiteral | null = null) {
    const nameEnd = endOfName(text);
    const end = nameEnd && text.peek(nameEnd) == Char.OpenBracket ? endOfKey(text, nameEnd) : nameEnd;
    const appends = text.peek(end) == Char.Plus;
    const assigns = text.peek(end + i32(appends)) == Char.Equals;
    this.place = end && (assigns || end == text.length) ? Place.parseArgument(text.slice(0, end)) : null;
    this.appends = appends;
    if (assigns) this.value = text.slice(end + i32(appends) + 1);
  }
}

/** Under `assoc_expand_once` a key may hold an opening bracket or a quote. 0 if it is not closed. */
function endOfKey(text: Bytes, open: i32): i32 {
  const end = endOfSubscript(text, open);
  return end > 0 ? end : running.hasShopt(Shopt.AssocExpandOnce) ? text.indexOf(Char.CloseBracket, open) + 1 : 0;
}

/** A builtin that deals with its operands in turn. If one has to wait, it goes on from there. */
export abstract class OperandWalk {
  protected abstract take(word: Bytes): i32;

  applyTo(args: Bytes[], first: i32): i32 {
    const frame = running.frame!;
    let status = Status.Success;
    for (let i = max(first, frame.progress); i < args.length; i++) {
      status |= this.take(unchecked(args[i]));
      if (running.control) return status;
      if (frame.journal || i + 1 < args.length) frame.advance(i + 1);
    }
    return status;
  }
}

@final
export class Declaration extends OperandWalk {
  constructor(private on: i32, private off: i32, private reach: Reach, private inherits: bool) {
    super();
    if (popcnt(on & Attribute.Cased) > 1) this.off |= Attribute.Cased;
    else if (on & Attribute.Cased) this.off |= Attribute.Cased & ~on;
    this.on &= ~this.off;
  }

  protected take(word: Bytes): i32 {
    const isPlain = !this.on && !this.off && !this.inherits && this.reach == Reach.Local;
    return isPlain && declarePlainLocal(word) ? Status.Success : this.apply(new Operand(word));
  }

  /** `head` is `name=` or `name+=`. */
  applyLiteral(head: Bytes, literal: ArrayLiteral): void {
    this.apply(new Operand(head, literal));
  }

  meansAssociative(symbol: Symbol): bool {
    if (this.on & Attribute.Array) return (this.on & Attribute.Associative) != 0;
    const variable = bindingAt(symbol, this.reach == Reach.Global ? 0 : INNERMOST);
    if (!variable || (this.reach == Reach.Local && !isLocal(variable) && !this.inherits)) return false;
    if (!variable.has(Attribute.Nameref)) return variable.has(Attribute.Associative);
    return isAssociative(symbol) && (this.reach != Reach.Local || this.inherits || isLocal(referentBinding(symbol)!));
  }

  apply(operand: Operand): i32 {
    const place = operand.place;
    if (operand.text.is("-") && this.reach == Reach.Local && running.builtinName!.is("local")) return keepOptionsLocal();
    if (!place) return this.refuseOperand(operand.text);
    const problem = this.on & Attribute.Nameref ? this.checkReference(place, operand) : Status.Success;
    if (problem) return problem;
    if (this.goesThroughReference(place, operand)) return this.applyAndDetach(operand);
    if (this.declaresMissingReferent(place)) return this.withoutDetaching.apply(operand);

    const isNew = !bindingAt(place.symbol, this.reach == Reach.Global ? 0 : INNERMOST);
    const mayLast = !isNew && place.binding!.has(this.reach == Reach.Local ? Attribute.ForCall : Attribute.ForCall | Attribute.Transparent);
    const name = place.symbol;
    const wasElement = place.isElement;
    const variable = this.find(place, operand);
    if (variable && operand.literal && place.isElement && !wasElement) running.abort(`\`${place}': not a valid identifier`);
    if (running.control) return Status.Failure;
    if (!variable) return this.refuseReadonly(place, operand, place.symbol);
    const status = this.check(place, variable, operand, name);
    if (status) return status;

    this.shape(place, variable, operand);
    this.markBeforeAssigning(variable, isNew, mayLast);
    if (isNew || variable.level) noteChange(place.symbol, variable);
    return this.assignAndSeal(place, variable, operand, isNew);
  }

  /** All but `-r` and `-n`, which would get in the way of the assignment. */
  private markBeforeAssigning(variable: Variable, isNew: bool, mayLast: bool): void {
    if (this.on & Attribute.Nameref) variable.attributes &= ~(Attribute.Integer | Attribute.Cased);
    variable.attributes |= this.on & ~(Attribute.Array | Attribute.Readonly | Attribute.Nameref);
    variable.attributes &= ~(this.off & ~(Attribute.Array | Attribute.Nameref));
    const isNewGlobalScalar = isNew && !variable.level && !variable.has(Attribute.Array);
    if (isNewGlobalScalar && running.has(Option.AllExport)) variable.attributes |= Attribute.Exported;
    if (mayLast && this.on & (Attribute.Exported | Attribute.Readonly)) variable.attributes |= Attribute.Lasting;
    if ((this.on | this.off) & Attribute.Exported) running.environment = null;
  }

  private assignAndSeal(place: Place, variable: Variable, operand: Operand, isNew: bool): i32 {
    if (variable.has(Attribute.Transparent)) place.level = variable.level; // x=1 declare x=2 changes only the temporary.

    const isReference = !variable.has(Attribute.Array) && ((this.on | variable.attributes) & Attribute.Nameref) != 0;
    const isAssigned = !operand.value
      || (isReference && !operand.literal ? this.pointAt(place, variable, operand) : this.assignValue(place, variable, operand));
    if (running.control == Control.Retry) return REFUSED;
    variable.attributes |= this.on & Attribute.Readonly;
    if (isAssigned && isReference) variable.attributes = (variable.attributes | this.on & Attribute.Nameref) & ~this.off;
    const hasNothingToKeep = isNew || (!variable.isSet && !(this.on & Attribute.Nameref));
    if (!isAssigned && isReference && hasNothingToKeep && this.reach != Reach.Local) unbind(place.symbol, variable);
    return isAssigned ? Status.Success : REFUSED;
  }

  /** `local a[]=x` still declares the array. */
  private refuseOperand(text: Bytes): i32 {
    const end = endOfName(text);
    if (!end || !text.startsWith("[]=", end)) return refuseName(text);
    this.apply(new Operand(text.slice(0, end).concat(Bytes.from("[0]"))));
    running.report(`${text.slice(0, end + 2)}: bad array subscript`);
    return REFUSED;
  }

  /** Makes it an array if an option, a subscript or a list asks for one. */
  private shape(place: Place, variable: Variable, operand: Operand): void {
    const isImplied = operand.literal != null || place.subscript != null;
    if (variable.has(Attribute.Array) || !(this.on & Attribute.Array || isImplied)) return;
    if (operand.literal && variable.has(Attribute.Nameref) && !(this.on & Attribute.Array)) return;
    const isQuotedList = place.subscript != null && operand.value != null && isParenthesized(operand.value!);
    if (isQuotedList && !(this.on & Attribute.Array) && this.reach != Reach.Local) {
      running.report(`warning: ${operand.text}: quoted compound array assignment deprecated`);
    }
    this.makeArray(variable, this.on & Attribute.Associative ? Attribute.Associative : Attribute.Indexed);
    variable.attributes &= ~Attribute.Nameref;
  }

  /** The attributes apply to the name, so with `-i` it is never valid. */
  private pointAt(place: Place, reference: Variable, operand: Operand): bool {
    const name = conform(reference, operand.value!, operand.appends ? reference.scalar : null);
    const target: Place | null = running.control ? null : Place.parse(name);
    if (!target) {
      if (!running.control && !Place.parse(operand.value!)) refuseName(operand.value!);
      return false;
    }
    if (target.symbol == place.symbol && !running.functionLevel) {
      running.report(`${place}: nameref variable self references not allowed`);
      return false;
    }
    if (target.symbol == place.symbol) running.report(`warning: ${place}: circular name reference`);
    reference.setText(name);
    return true;
  }

  private get withoutDetaching(): Declaration {
    return new Declaration(this.on, this.off & ~Attribute.Nameref, this.reach, this.inherits);
  }

  /** Outside functions, `declare +n -x reference=value` gives all but `+n` to the variable that is referred to. */
  private goesThroughReference(place: Place, operand: Operand): bool {
    const variable = place.binding;
    if (!(this.off & Attribute.Nameref) || this.reach == Reach.Local || !variable || !variable.has(Attribute.Nameref)) return false;
    return variable.isSet && (this.on != 0 || this.off != Attribute.Nameref || operand.value != null || place.isElement);
  }

  /** If it refers to nothing, `local +n reference` leaves the reference as it is, and declares that variable. */
  private declaresMissingReferent(place: Place): bool {
    const variable = place.binding;
    if (!(this.off & Attribute.Nameref) || this.reach != Reach.Local || !variable) return false;
    return isLocal(variable) && variable.has(Attribute.Nameref) && variable.isSet && !referentBinding(place.symbol);
  }

  private applyAndDetach(operand: Operand): i32 {
    const place = operand.place!;
    const name = place.symbol;
    if (place.binding!.has(Attribute.Readonly)) return refuse(`${name}: readonly variable`);
    if (place.isElement) place.symbol = referent(name);
    const status = place.isElement && !operand.value ? Status.Success : this.withoutDetaching.apply(operand);
    return status || running.control ? status : new Declaration(0, Attribute.Nameref, this.reach, false).apply(new Operand(name.name));
  }

  private checkReference(place: Place, operand: Operand): i32 {
    if (place.subscript) return refuse(`${place}: reference variable cannot be an array`);
    const value = operand.value;
    if (!value || value.isEmpty) return Status.Success;
    const target = Place.parse(value);
    if (!target) return operand.appends ? Status.Success : refuseTarget(value);
    if (target.symbol != place.symbol) return Status.Success;
    if (!running.functionLevel) return refuse(`${place}: nameref variable self references not allowed`);
    refuse(`warning: ${place}: circular name reference`);
    return Status.Success;
  }

  /** The variable to change, made if need be; `place` is moved to it. Null if a read-only one is in the way. */
  private find(place: Place, operand: Operand): Variable | null {
    const followsReferences = !((this.on | this.off) & Attribute.Nameref);
    place.level = this.reach == Reach.Global ? 0 : INNERMOST;
    let variable = place.binding;
    const assignsElement = place.subscript != null && operand.value != null && this.reach != Reach.Local;
    if (variable && followsReferences && assignsElement && variable.has(Attribute.Nameref)) {
      dropReference(place.symbol, variable = own(place.symbol, variable));
    }
    if (variable && followsReferences && variable.has(Attribute.Nameref) && (this.reach != Reach.Local || isLocal(variable))) {
      const target = variable.scalar;
      if (place.subscript && target && target.endsWith("]")) refuseName(Bytes.from(`${target}[${place.subscript!}]`));
      if (!place.follow()) return null;
      variable = place.binding;
    }
    // What a reference leads to is made local too: f() { local -n x=outer; local x=1; }
    if (this.reach == Reach.Local && place.level && !(variable && isLocal(variable))) return bindLocal(place.symbol, this.inherits);
    if (variable) return own(place.symbol, variable);
    variable = bind(place.symbol, 0);
    if (this.on & Attribute.Associative) variable.setElements(Attribute.Associative, null);
    return variable;
  }

  private refuseReadonly(place: Place, operand: Operand, name: Symbol): i32 {
    const variable = place.binding;
    if (!variable || !variable.has(Attribute.Readonly | Attribute.Fixed)) return REFUSED;
    const problem = variable.has(Attribute.Fixed) ? "variable may not be assigned value" : "readonly variable";
    if (!operand.literal) refuse(`${name}: ${problem}`);
    else if (this.reach != Reach.Local || variable.level) running.abort(`${name}: ${problem}`);
    else running.reportSerious(`${name}: ${problem}`);
    return REFUSED;
  }

  /** `name` is as it was written, before any reference was followed. */
  private check(place: Place, variable: Variable, operand: Operand, name: Symbol): i32 {
    const isReference = variable.has(Attribute.Nameref);
    const value: Bytes | null = operand.literal ? null : operand.value;
    if (this.on & Attribute.Nameref) {
      const isArray = variable.has(Attribute.Array) || (this.reach == Reach.Local && (this.on & Attribute.Array) != 0);
      if (isArray) return refuse(`${name}: reference variable cannot be an array`);
      if (!value && !isReference && variable.isSet && !Place.parse(variable.scalar!)) return refuseTarget(variable.scalar!);
    } else if (isReference && this.reach == Reach.Local && !(this.off & Attribute.Nameref) && !(this.on & Attribute.Array)) {
      if (value && !place.subscript && !Place.parse(value)) return refuseTarget(value);
    }
    if (variable.has(Attribute.Readonly)) {
      if (this.off & Attribute.Readonly) return refuse(`${place.symbol}: readonly variable`);
      const detaches = isReference && variable.isSet && (this.off & Attribute.Nameref) != 0;
      if (operand.value || detaches || this.on & Attribute.Nameref) return this.refuseReadonly(place, operand, name);
    }
    if (variable.has(this.off & Attribute.Array)) return refuse(`${name}: cannot destroy array variables in this way`);

    const kind = this.on & Attribute.Array;
    if (!kind || !variable.has(Attribute.Array & ~kind)) return Status.Success;
    const message = `${name}: cannot convert ${kind & Attribute.Indexed ? "associative to indexed" : "indexed to associative"} array`;
    if (!operand.literal) return refuse(message);
    if (this.reach == Reach.Local) running.report(message);
    else running.abort(message);
    return Status.Failure;
  }

  /** A value that it had becomes element 0, except in a local: f() { local x=1; local -a x; } */
  private makeArray(variable: Variable, kind: Attribute): void {
    if (this.reach != Reach.Local) variable.attributes |= Attribute.Converted;
    const hadValue = variable.isSet;
    const inherits = running.hasShopt(Shopt.LocalVarInherit);
    if (!hadValue || (this.reach == Reach.Local && isLocal(variable) && !inherits)) variable.setElements(kind, null);
    if (hadValue && kind == Attribute.Indexed) variable.ownedIndexed();
    else if (hadValue) variable.ownedAssociative();
  }

  private assignValue(place: Place, variable: Variable, operand: Operand): bool {
    const value = operand.value!;
    let literal = operand.literal;
    const readsList = variable.has(Attribute.Array) && ((this.on & Attribute.Array) != 0 || !place.subscript);
    if (!literal && readsList && isParenthesized(value)) { // declare -a x='(1 2)'
      literal = expandElements(value.slice(1, value.length - 1), variable.has(Attribute.Associative));
      place.subscript = null;
    }
    if (running.control) return false;
    if (literal && place.subscript) running.abort(`${place}: cannot assign list to array member`);
    return !running.control && (literal ? assignLiteral(place, literal, operand.appends) : assignPlace(place, value, operand.appends));
  }
}

function refuse(message: string): i32 {
  running.complain(message);
  return Status.Failure;
}

function refuseTarget(name: Bytes): i32 {
  return refuse(`\`${name}': invalid variable name for name reference`);
}

export function refuseName(name: Bytes): i32 {
  return refuse(`\`${name}': not a valid identifier`);
}

function isParenthesized(value: Bytes): bool {
  return value.startsWith("(") && value.endsWith(")");
}

/** The commonest declaration by far: `local name` or `local name=value`, with nothing special in the way. */
function declarePlainLocal(word: Bytes): bool {
  const end = endOfName(word);
  if (!end || (end < word.length && word.at(end) != Char.Equals)) return false;
  const symbol = intern(word.slice(0, end));
  if (symbol.role != Role.None || !isPlainNewLocal(symbol)) return false;
  bindLocal(symbol);
  if (end < word.length) assign(symbol, word.slice(end + 1));
  return true;
}

/** `local -` */
function keepOptionsLocal(): i32 {
  if (running.savedOptions < 0) running.savedOptions = running.options;
  return Status.Success;
}

/** An array among the arguments is assigned before the builtin runs, with those options that shape its value. */
export function declarationOfArrays(words: Bytes[]): Declaration {
  let on = 0;
  let off = 0;
  let isGlobal = false;
  let inherits = false;
  for (let i = 1; i < words.length; i++) {
    if (words[i].startsWith("+")) off |= attributesSpelt(words[i]);
    else on |= attributesSpelt(words[i]);
    if (words[i].includes(Char.g)) isGlobal = true;
    if (words[i].includes(Char.I)) inherits = true;
  }
  const onlyMarks = words[0].is("export") || words[0].is("readonly");
  const reach = isGlobal ? Reach.Global : running.functionLevel && !onlyMarks ? Reach.Local : Reach.Visible;
  const shaping = Attribute.Integer | Attribute.Cased;
  return new Declaration(on & (Attribute.Array | shaping), off & shaping, reach, inherits);
}
