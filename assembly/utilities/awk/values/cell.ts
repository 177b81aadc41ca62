// What holds a value: a variable, an element of an array, a constant, or a place on the machine's stack.
import { Bytes, EMPTY } from "../../../text/bytes";
import { AssociativeArray } from "./array";
import { looksNumeric, parseNumber } from "./numbers";

export const enum Kind {
  /** Both 0 and the empty string. It may still become an array. */
  Unset,
  Number,
  Text,
  /** Text from outside the program. It becomes `Text` or `NumericText` when the difference first matters. */
  Input,
  /** It compares as a number, but keeps its spelling. */
  NumericText,
  /** A parameter that was given an unset variable. If it becomes an array, so does that variable. */
  Alias,
  Array,
  /** Something that a program never sees as a value, such as a compiled pattern. */
  Held,
}

export class Cell {
  /** For `Number` and `NumericText`. */
  number: f64 = 0;
  kind: Kind = Kind.Unset;
  private reference: Object | null = null;

  @inline get hasText(): bool {
    return <u32>(this.kind - Kind.Text) <= <u32>(Kind.NumericText - Kind.Text);
  }

  /** Empty unless it `hasText`: to write a number takes the `Runtime`. */
  @inline get text(): Bytes {
    return this.hasText ? changetype<Bytes>(this.reference) : EMPTY;
  }

  /** Null if it is none, or none yet. */
  get array(): AssociativeArray | null {
    const cell = this.original;
    return cell.kind == Kind.Array ? changetype<AssociativeArray>(cell.reference) : null;
  }

  /** The caller must know what it was given to hold. */
  @inline held<Thing>(): Thing {
    assert(this.kind == Kind.Held);
    return changetype<Thing>(this.reference);
  }

  /** Its kind, but never `Input`. */
  @inline get settledKind(): Kind {
    if (this.kind == Kind.Input) this.examine();
    return this.kind;
  }

  @inline get isTrue(): bool {
    return this.kind == Kind.Number ? this.number != 0 : this.isTrueText();
  }

  @inline toNumber(): f64 {
    return this.kind == Kind.Number ? this.number : this.parse();
  }

  /** Null if it is a scalar. */
  @inline toArray(): AssociativeArray | null {
    return this.kind == Kind.Array ? changetype<AssociativeArray>(this.reference) : this.becomeArray();
  }

  @inline unset(): void {
    this.set(Kind.Unset, null);
  }

  @inline setNumber(number: f64): void {
    this.set(Kind.Number, null);
    this.number = number;
  }

  @inline setTruth(truth: bool): void {
    this.setNumber(f64(truth));
  }

  @inline setText(text: Bytes): void {
    this.set(Kind.Text, text);
  }

  @inline setInput(text: Bytes): void {
    this.set(Kind.Input, text);
  }

  @inline hold(thing: Object): void {
    this.set(Kind.Held, thing);
  }

  @inline copy(other: Cell): void {
    this.set(other.kind, other.reference);
    this.number = other.number;
  }

  /** Makes it a parameter for `argument`: scalars are copied, and arrays shared. */
  bind(argument: Cell): void {
    if (argument.kind == Kind.Unset) this.set(Kind.Alias, argument);
    else this.copy(argument);
  }

  @inline private set(kind: Kind, reference: Object | null): void {
    this.kind = kind;
    this.reference = reference;
  }

  private get original(): Cell {
    return this.kind == Kind.Alias ? changetype<Cell>(this.reference) : this;
  }

  private examine(): void {
    const isNumeric = looksNumeric(this.text);
    if (isNumeric) this.number = parseNumber(this.text);
    this.kind = isNumeric ? Kind.NumericText : Kind.Text;
  }

  private isTrueText(): bool {
    return this.settledKind == Kind.NumericText ? this.number != 0 : !this.text.isEmpty;
  }

  private parse(): f64 {
    return this.kind == Kind.NumericText ? this.number : this.hasText ? parseNumber(this.text) : 0;
  }

  private becomeArray(): AssociativeArray | null {
    const original = this.original;
    if (original.kind == Kind.Unset) original.set(Kind.Array, new AssociativeArray());
    if (original.kind == Kind.Array) this.copy(original);
    return original.array;
  }
}
