// An element of an array. There are two kinds so that each fits a cell of 32 bytes.
import { Char } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { Cell } from "./cell";
import { parseDigits } from "./numbers";

export class Element extends Cell {
  get key(): Bytes {
    if (this instanceof NamedElement) return changetype<NamedElement>(this).name;
    return Bytes.ofInteger(changetype<NumberedElement>(this).index);
  }

  /** The natural number that its subscript spells, or -1. */
  get natural(): i64 {
    if (this instanceof NamedElement) return parseNatural(changetype<NamedElement>(this).name);
    return changetype<NumberedElement>(this).index;
  }
}

@final
export class NamedElement extends Element {
  constructor(readonly name: Bytes) {
    super();
  }
}

/** Its subscript spells a small natural number. */
@final
export class NumberedElement extends Element {
  constructor(readonly index: i32) {
    super();
  }
}

/** The natural number that `text` spells without a zero in front, or -1. */
export function parseNatural(text: Bytes): i64 {
  return text.length > 1 && text.at(0) == Char.Zero ? -1 : parseDigits(text);
}
