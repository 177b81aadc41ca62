// What `declare` and its kin do with each of their operands.
import { running } from "../processes/process";
import { ArrayLiteral, assign, assignLiteral, assignPlace } from "../state/assignment";
import { Option, Shopt } from "../state/options";
import { INNERMOST, isAssociative, Place, referentBinding } from "../state/places";
import { bind, bindingAt, bindLocal, isLocal, isPlainNewLocal, noteChange, own } from "../state/scopes";
import { Control } from "../state/shell";
import { intern, Role, Symbol } from "../state/symbols";
import { Attribute, attributesSpelt, Variable } from "../state/variable";
import { endOfSubscript } from "../syntax/scan";
import { Char, endOfName } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { Status } from "./builtin";
import { expandElements } from "./nested";
import { traceAssignment } from "./trace";

/** Which variable a name means. */
export const enum Reach { Local, Global, Visible }

const REFUSED = Status.Severe | Status.Failure;

/** `name`, `name=value`, `name[subscript]+=value` or `name=(...)` */
@final
class Operand {
  /** Null if the name is not valid. */
  place: Place | null;
  value: Bytes | null = null;
  appends: bool = false;

  constructor(readonly text: Bytes, readonly literal: ArrayLiteral | null = null) {
    const nameEnd = endOfName(text);
    const end = nameEnd && text.peek(nameEnd) == Char.OpenBracket ? max(endOfSubscript(text, nameEnd), 0) : nameEnd;
    const appends = text.peek(end) == Char.Plus;
    const assigns = text.peek(end + i32(appends)) == Char.Equals;
    this.place = end && (assigns || end == text.length) ? Place.parseArgument(text.slice(0, end)) : null;
    this.appends = appends;
    if (assigns) this.value = text.slice(end + i32(appends) + 1);
  }
}

@final
export class Declaration {
  constructor(
    private on: i32, private off: i32, private reach: Reach, private inherits: bool,
    /** `export` and `readonly` assign as a plain assignment does. */
    private onlyMarks: bool,
  ) {
    if (popcnt(on & Attribute.Cased) > 1) this.off |= Attribute.Cased;
    else if (on & Attribute.Cased) this.off |= Attribute.Cased & ~on;
    this.on &= ~this.off;
  }

  applyTo(args: Bytes[], first: i32): i32 {
    const frame = running.frame!;
    let status = Status.Success;
    for (let i = max(first, frame.progress); i < args.length; i++) {
      const word = unchecked(args[i]);
      if (this.on || this.off || this.inherits || this.reach != Reach.Local || !declarePlainLocal(word)) {
        status |= this.apply(new Operand(word));
      }
      if (running.control) return status;
      if (frame.journal || i + 1 < args.length) frame.advance(i + 1);
    }
    return status;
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

  private apply(operand: Operand): i32 {
    const place = operand.place;
    if (operand.text.is("-") && this.reach == Reach.Local && running.builtinName!.is("local")) return keepOptionsLocal();
    if (!place || (place.subscript && this.onlyMarks)) return refuseName(place ? Bytes.from(place.toString()) : operand.text);
    const problem = this.on & Attribute.Nameref ? this.checkReference(place, operand.value) : Status.Success;
    if (problem) return problem;
    if (this.onlyMarks && operand.value && !operand.literal && running.has(Option.XTrace)) {
      if (!traceAssignment(`${place}${operand.appends ? "+" : ""}=`, operand.value!)) return Status.Failure;
    }
    if (this.goesThroughReference(place, operand)) return this.applyAndDetach(operand);
    if (this.detachesLocalReference(place)) {
      if (!referentBinding(place.symbol)) return this.applyToReferent(operand);
      const value: Bytes | null = operand.literal || operand.appends ? null : operand.value;
      if (value && !Place.parse(value)) return this.refuseDetachedValue(place, value);
    }
    const isNew = !place.binding;
    const mayLast = !isNew && place.binding!.has(this.reach == Reach.Local ? Attribute.ForCall : Attribute.ForCall | Attribute.Transparent);
    if (isNew && this.onlyMarks && !this.on && !operand.value) return Status.Success;
    const variable = this.find(place, operand);
    if (!variable) return running.control ? Status.Failure : this.refuseReadonly(place, operand);
    let kind = this.onlyMarks && !operand.value ? 0 : this.on & Attribute.Array;
    if (!kind && !variable.has(Attribute.Array) && (operand.literal != null || place.subscript != null)) kind = Attribute.Indexed;
    const status = this.check(place, variable, operand, kind);
    if (status) return status;

    const makesArrayUnasked = kind != 0 && !(this.on & Attribute.Array) && this.reach != Reach.Local;
    if (makesArrayUnasked && place.subscript && operand.value && isParenthesized(operand.value!)) {
      running.report(`warning: ${operand.text}: quoted compound array assignment deprecated`);
    }
    if (kind && !variable.has(kind)) this.makeArray(variable, kind & Attribute.Associative ? Attribute.Associative : Attribute.Indexed);
    variable.attributes = (variable.attributes | (this.on & ~(Attribute.Array | Attribute.Readonly))) & ~this.off;
    if (kind) variable.attributes &= ~Attribute.Nameref;
    if (isNew && !variable.level && !this.onlyMarks && running.has(Option.AllExport) && !kind) variable.attributes |= Attribute.Exported;
    if (this.on & Attribute.Nameref) variable.attributes &= ~(Attribute.Integer | Attribute.Cased) | (variable.isSet ? 0 : this.on);
    if (mayLast && this.on & (Attribute.Exported | Attribute.Readonly)) variable.attributes |= Attribute.Lasting;
    if ((this.on | this.off) & Attribute.Exported) running.environment = null;
    if (isNew || variable.level) noteChange(place.symbol, variable);
    if (variable.has(Attribute.Transparent)) place.level = variable.level; // x=1 declare x=2 changes only the temporary.
    const isAssigned = !operand.value || this.assignValue(place, variable, operand);
    if (running.control != Control.Retry) variable.attributes |= this.on & Attribute.Readonly;
    return isAssigned ? Status.Success : REFUSED;
  }

  /** Outside functions, `declare +n -x reference=value` gives all but `+n` to the variable that is referred to. */
  private goesThroughReference(place: Place, operand: Operand): bool {
    const variable = place.binding;
    if (!(this.off & Attribute.Nameref) || this.reach == Reach.Local || !variable || !variable.has(Attribute.Nameref)) return false;
    return variable.isSet && (this.on != 0 || this.off != Attribute.Nameref || operand.value != null);
  }

  private detachesLocalReference(place: Place): bool {
    const variable = place.binding;
    if (!(this.off & Attribute.Nameref) || this.reach != Reach.Local || !variable) return false;
    return isLocal(variable) && variable.has(Attribute.Nameref) && variable.isSet;
  }

  /** If it refers to nothing, `local +n reference` leaves the reference as it is, and declares that variable. */
  private applyToReferent(operand: Operand): i32 {
    return new Declaration(this.on, this.off & ~Attribute.Nameref, this.reach, this.inherits, false).apply(operand);
  }

  /** The value in `local +n reference=value` must still be a name. The reference takes the other attributes even so. */
  private refuseDetachedValue(place: Place, value: Bytes): i32 {
    own(place.symbol, place.binding!).attributes |= this.on & (Attribute.Integer | Attribute.Cased);
    return refuseName(value);
  }

  private applyAndDetach(operand: Operand): i32 {
    const name = operand.place!.symbol.name;
    const status = new Declaration(this.on, this.off & ~Attribute.Nameref, this.reach, false, false).apply(operand);
    return status || running.control ? status : new Declaration(0, Attribute.Nameref, this.reach, false, false).apply(new Operand(name));
  }

  private checkReference(place: Place, value: Bytes | null): i32 {
    if (place.subscript) return refuse(`${place}: reference variable cannot be an array`);
    if (!value) return Status.Success;
    const target = Place.parse(value);
    if (!target) return value.isEmpty ? refuseName(value) : refuse(`\`${value}': invalid variable name for name reference`);
    if (target.symbol != place.symbol) return Status.Success;
    if (this.reach != Reach.Local) return refuse(`${place}: nameref variable self references not allowed`);
    refuse(`warning: ${place}: circular name reference`);
    running.report(`warning: ${place}: circular name reference`);
    return Status.Success;
  }

  /** The variable to change, made if need be; `place` is moved to it. Null if a read-only one is in the way. */
  private find(place: Place, operand: Operand): Variable | null {
    const followsReferences = !((this.on | this.off) & Attribute.Nameref);
    place.level = this.reach == Reach.Global ? 0 : INNERMOST;
    let variable = place.binding;
    if (variable && followsReferences && variable.has(Attribute.Nameref) && (this.reach != Reach.Local || isLocal(variable))) {
      if (!place.follow()) return null;
      variable = place.binding;
    }
    // What a reference leads to is made local too: f() { local -n x=outer; local x=1; }
    if (this.reach == Reach.Local && place.level && !(variable && isLocal(variable))) return bindLocal(place.symbol, this.inherits);
    if (variable && variable.has(Attribute.Readonly) && operand.value) return null;
    return variable ? own(place.symbol, variable) : bind(place.symbol, 0);
  }

  private refuseReadonly(place: Place, operand: Operand): i32 {
    const variable = place.binding;
    if (!variable || !variable.has(Attribute.Readonly | Attribute.Fixed)) return REFUSED;
    const message = variable.has(Attribute.Fixed)
      ? `${place.symbol}: variable may not be assigned value`
      : `${place.symbol}: readonly variable`;
    if (operand.literal && (this.reach != Reach.Local || variable.level)) running.abort(message);
    else if (this.onlyMarks || operand.literal) running.reportSerious(message);
    else refuse(message);
    if (this.onlyMarks) { // export x=1 still exports it.
      own(place.symbol, variable).attributes |= this.on & Attribute.Exported;
      running.environment = null;
    }
    return REFUSED;
  }

  private check(place: Place, variable: Variable, operand: Operand, kind: i32): i32 {
    const name = place.symbol;
    if (variable.has(Attribute.Readonly) && this.off & (Attribute.Readonly | Attribute.Nameref) & variable.attributes) {
      return refuse(`${name}: readonly variable`);
    }
    if (variable.has(this.off & Attribute.Array)) return refuse(`${name}: cannot destroy array variables in this way`);
    if (kind && variable.has(Attribute.Array & ~kind)) {
      const message = `${name}: cannot convert ${kind & Attribute.Indexed ? "associative to indexed" : "indexed to associative"} array`;
      if (!operand.literal) return refuse(message);
      if (this.reach == Reach.Local) running.report(message);
      else running.abort(message);
      return Status.Failure;
    }
    if (!(this.on & Attribute.Nameref)) return Status.Success;
    if (variable.has(Attribute.Array)) return refuse(`${name}: reference variable cannot be an array`);
    const old: Bytes | null = operand.value ? null : variable.scalar;
    return old && !Place.parse(old) ? refuse(`\`${old}': invalid variable name for name reference`) : Status.Success;
  }

  /** A value that it had becomes element 0, except in a local: f() { local x=1; local -a x; } */
  private makeArray(variable: Variable, kind: Attribute): void {
    const hadValue = variable.isSet;
    const inherits = running.hasShopt(Shopt.LocalVarInherit);
    if (!hadValue || (this.reach == Reach.Local && isLocal(variable) && !inherits)) variable.setElements(kind, null);
    if (hadValue && kind == Attribute.Indexed) variable.ownedIndexed();
    else if (hadValue) variable.ownedAssociative();
  }

  private assignValue(place: Place, variable: Variable, operand: Operand): bool {
    const value = operand.value!;
    if (variable.has(Attribute.Nameref) && this.on & Attribute.Nameref) {
      variable.setText(operand.appends && variable.isSet ? variable.scalar!.concat(value) : value);
      return true;
    }
    let literal = operand.literal;
    const readsList = variable.has(Attribute.Array) && ((this.on & Attribute.Array) != 0 || (!place.subscript && !this.onlyMarks));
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

function refuseName(name: Bytes): i32 {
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
  let isGlobal = false;
  let inherits = false;
  for (let i = 1; i < words.length; i++) {
    on |= attributesSpelt(words[i]);
    if (words[i].includes(Char.g)) isGlobal = true;
    if (words[i].includes(Char.I)) inherits = true;
  }
  const onlyMarks = words[0].is("export") || words[0].is("readonly");
  const reach = isGlobal ? Reach.Global : running.functionLevel && !onlyMarks ? Reach.Local : Reach.Visible;
  return new Declaration(on & (Attribute.Array | Attribute.Integer | Attribute.Cased), 0, reach, inherits, false);
}
