// `${x@letter}`
import { copyFrom } from "../runtime/arrays";
import { addAssignment } from "../state/listing";
import { Place } from "../state/places";
import { sh } from "../state/shell";
import { Attribute, Variable } from "../state/variable";
import { Char, isOneOf } from "../text/ascii";
import { ByteBuffer, join } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { CaseChange } from "../text/characters";
import { decodeAnsiC } from "../text/escapes";
import { quoteForDeclare, quoteForReuse, quoteKey } from "../text/quoting";
import { ChangeCase } from "./operators";
import { expandPrompt } from "./prompt";
import { asItems, asText, isText, Items, Value } from "./values";

export const TRANSFORM_LETTERS = "QEPUuLKkAa";

@final
class Transform {
  constructor(private letter: i32, private attributes: Bytes = EMPTY) {}

  applyTo(value: Value): Value {
    if (!value || isText(value)) return value ? this.change(asText(value)) : null;
    const changed = copyFrom(asItems(value).list, 0);
    for (let i = 0; i < changed.length; i++) unchecked(changed[i] = this.change(changed[i]));
    return new Items(changed, asItems(value).isStar);
  }

  private change(text: Bytes): Bytes {
    if (sh.control) return text;
    if (this.letter == Char.a) return this.attributes;
    return this.letter == Char.E ? decodeAnsiC(text) : this.letter == Char.P ? expandPrompt(text) : quoteForReuse(text);
  }
}

/** `name` is that of the parameter that has `value`, perhaps with a subscript. */
export function transform(letter: i32, value: Value, name: Bytes): Value {
  if (isOneOf(letter, "UuL")) {
    return new ChangeCase(letter == Char.L ? CaseChange.Lower : CaseChange.Upper, letter != Char.u, null).applyTo(value);
  }
  const items = value && !isText(value) ? asItems(value) : null;
  const place = isOneOf(letter, "AaKk") ? Place.parse(name) : null;
  const wasElement = place != null && place.isElement;
  let variable = place && place.follow() ? place.variable : null;
  // A reference to nothing has nothing to describe, and one to an element has no elements.
  const listsElement = variable != null && items != null && !items!.variable && !wasElement && place!.isElement;
  if (listsElement || (variable && variable.has(Attribute.Nameref))) variable = null;
  if (letter == Char.a) {
    const letters = variable ? Bytes.from(variable.letters) : EMPTY;
    if (!items || (variable && !variable.isSet)) return variable || value ? letters : null;
    return variable && letters.isEmpty ? new Items([], items.isStar) : new Transform(letter, letters).applyTo(value);
  }
  if (letter == Char.A && items && items.parameters) return items.count ? assignmentOfParameters(items) : value;
  if (letter == Char.A) return variable ? assignmentOf(place!, variable, value) : items;
  if (items && variable && variable.has(Attribute.Array)) return keysAndValues(variable, items, letter == Char.K);
  return new Transform(letter).applyTo(value);
}

function assignmentOfParameters(items: Items): Value {
  return new Items([Bytes.from("set"), Bytes.from("--")].concat(asItems(new Transform(Char.Q).applyTo(items)).list), items.isStar);
}

function assignmentOf(place: Place, variable: Variable, value: Value): Value {
  const letters = variable.letters;
  if (value && !isText(value) && variable.has(Attribute.Array)) {
    const assignment = addAssignment(new ByteBuffer(), place.symbol, variable).take();
    return new Items([Bytes.from("declare"), Bytes.from(`-${letters}`), assignment], asItems(value).isStar);
  }
  const text = !value || isText(value) ? <Bytes | null>value : variable.scalar;
  if (!text && !letters.length) return null;
  return Bytes.from(`${letters.length ? `declare -${letters} ` : ""}${place.symbol}${text ? `=${quoteForReuse(text)}` : ""}`);
}

function keysAndValues(variable: Variable, items: Items, isQuoted: bool): Value {
  const keys = variable.keys();
  const words = new Array<Bytes>();
  for (let i = 0; i < keys.length; i++) {
    words.push(isQuoted ? quoteKey(keys[i]) : keys[i]);
    words.push(isQuoted ? quoteForDeclare(items.list[i]) : items.list[i]);
  }
  if (!isQuoted || !words.length) return new Items(words, items.isStar);
  if (variable.has(Attribute.Associative)) words.push(EMPTY);
  return join(words, Bytes.ofByte(Char.Space));
}
