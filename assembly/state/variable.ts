import { Bytes } from "../text/bytes";
import { AssociativeArray, BUCKETS, FEWER_BUCKETS } from "./associative-array";
import { IndexedArray } from "./indexed-array";
import { Epoch, PagedTable } from "./sharing";

export const enum Attribute {
  // In the order of ATTRIBUTE_LETTERS.
  Indexed = 1 << 0,
  Associative = 1 << 1,
  Integer = 1 << 2,
  Nameref = 1 << 3,
  Readonly = 1 << 4,
  Trace = 1 << 5,
  Exported = 1 << 6,
  Capitalized = 1 << 7,
  Lowercase = 1 << 8,
  Uppercase = 1 << 9,

  /** Made by an assignment before a command: `x=1 command`. */
  Temporary = 1 << 10,
  /** A temporary whose value outlives its command: `x=1 export x`. */
  Lasting = 1 << 11,
  /** Its value comes from its symbol's role. */
  Computed = 1 << 12,
  /** Its symbol has a role, so the shell must hear of changes. */
  Watched = 1 << 13,
  /** Cannot be unset. */
  Permanent = 1 << 14,
  /** Assignments to it have no effect. */
  Fixed = 1 << 15,
  /** `number` holds the value, which `text` may not spell yet. */
  Numeric = 1 << 16,
  /** A temporary before a function, which a `local` of that function takes over. */
  ForCall = 1 << 17,
  /** A temporary before a builtin whose own assignments reach the variable beneath as well: `x=1 let x=2`. */
  Transparent = 1 << 18,
  /** A local that has taken over a temporary. It stays exported when it is unset. */
  WasTemporary = 1 << 19,
  /** It was a scalar before it became an associative array, which in bash changes the order of its keys. */
  Converted = 1 << 20,

  Array = Indexed | Associative,
  Cased = Capitalized | Lowercase | Uppercase,
  /** Reading takes more than a look at the value. */
  Indirect = Indexed | Associative | Nameref | Computed,
  /** Assigning takes more than storing the value. */
  Guarded = Indirect | Cased | Readonly | Exported | Watched | Fixed,
}

export const ATTRIBUTE_LETTERS = "aAinrtxclu";
export const ZERO = Bytes.ofByte(0x30);

/** One binding of a name. It may be declared and yet have no value. */
@final
export class Variable {
  owner: u32 = Epoch.current;
  /** The binding of the same name in an outer scope. */
  shadowed: Variable | null = null;
  private text: Bytes | null = null;
  private elements: Object | null = null;
  number: i64 = 0;

  constructor(public attributes: i32, /** The depth of its scope; 0 is global. */ public level: i32) {}

  copy(): Variable {
    const copy = new Variable(this.attributes, this.level);
    copy.shadowed = this.shadowed;
    copy.text = this.text;
    copy.elements = this.elements;
    copy.number = this.number;
    return copy;
  }

  @inline has(attributes: i32): bool {
    return (this.attributes & attributes) != 0;
  }

  /** Whether the running process can assign to it just by storing, given that it has none of `obstacles` either. */
  @inline isPlain(obstacles: i32 = 0): bool {
    return this.owner == Epoch.current && !this.has(Attribute.Guarded | obstacles);
  }

  /** The same for storing an element of an array of this `kind`. */
  @inline isPlainArray(kind: Attribute): bool {
    return this.owner == Epoch.current && (this.attributes & (Attribute.Guarded | Attribute.Integer)) == kind;
  }

  /** Whether its value is this very object. */
  @inline holdsText(text: Bytes): bool {
    return this.text == text && !this.has(Attribute.Nameref);
  }

  get isSet(): bool {
    return this.text != null || this.elements != null || this.has(Attribute.Numeric);
  }

  /** The value of a variable that is no array. */
  @inline get scalar(): Bytes | null {
    if (!this.text && this.has(Attribute.Numeric)) this.text = Bytes.ofInteger(this.number);
    return this.text;
  }

  @inline setText(text: Bytes | null): void {
    this.text = text;
    this.attributes &= ~Attribute.Numeric;
  }

  @inline setNumber(number: i64): void {
    this.text = null;
    this.number = number;
    this.attributes |= Attribute.Numeric;
  }

  /** Notes that the text spells `number`. It changes nothing that a script can see, so a shared variable may too. */
  @inline rememberNumber(number: i64): void {
    this.number = number;
    this.attributes |= Attribute.Numeric;
  }

  /** `$name`: element 0 of an array. */
  get value(): Bytes | null {
    return this.has(Attribute.Array) ? this.element(0, ZERO) : this.scalar;
  }

  @inline get indexed(): IndexedArray | null {
    return this.has(Attribute.Indexed) ? changetype<IndexedArray | null>(this.elements) : null;
  }

  @inline get associative(): AssociativeArray | null {
    return this.has(Attribute.Associative) ? changetype<AssociativeArray | null>(this.elements) : null;
  }

  /** By `key` in an associative array, and otherwise by `index`, which is not negative. */
  element(index: i64, key: Bytes | null): Bytes | null {
    if (!this.elements) return index == 0 ? this.scalar : null;
    return this.has(Attribute.Indexed) ? this.indexed!.get(index) : this.associative!.get(key ? key : Bytes.ofInteger(index));
  }

  get count(): i32 {
    if (!this.elements) return this.isSet ? 1 : 0;
    return this.has(Attribute.Indexed) ? this.indexed!.count : this.associative!.count;
  }

  get lastIndex(): i64 {
    const indexed = this.indexed;
    return indexed ? indexed.lastIndex : this.isSet ? 0 : -1;
  }

  values(): Bytes[] {
    if (!this.elements) return this.isSet ? [this.scalar!] : [];
    return this.has(Attribute.Indexed) ? this.indexed!.values() : this.associative!.values();
  }

  keys(): Bytes[] {
    if (!this.elements) return this.isSet ? [ZERO] : [];
    return this.has(Attribute.Indexed) ? this.indexed!.keys() : this.associative!.keys();
  }

  /** The elements, ready to be changed. A scalar becomes element 0. */
  ownedIndexed(): IndexedArray {
    const shared = this.indexed;
    if (shared && shared.isOwned) return shared;
    const array = shared ? shared.copy() : new IndexedArray();
    if (!shared && this.scalar) array.set(0, this.scalar!);
    this.setElements(Attribute.Indexed, array);
    return array;
  }

  ownedAssociative(): AssociativeArray {
    const shared = this.associative;
    if (shared && shared.isOwned) return shared;
    const array = shared ? shared.copy() : new AssociativeArray(new PagedTable(this.has(Attribute.Converted) ? FEWER_BUCKETS : BUCKETS));
    if (!shared && this.scalar) array.set(ZERO, this.scalar!);
    this.setElements(Attribute.Associative, array);
    return array;
  }

  /** `kind` is the attribute that goes with `elements`. */
  @inline setElements(kind: Attribute, elements: Object | null): void {
    this.setText(null);
    this.attributes = (this.attributes & ~Attribute.Array) | kind;
    this.elements = elements;
  }

  /** Takes a value of its own that equals `other`'s. */
  copyValue(other: Variable): void {
    this.setElements(other.attributes & Attribute.Array, null);
    if (!other.elements) return this.setText(other.scalar);
    const keys = other.keys();
    const values = other.values();
    if (other.has(Attribute.Indexed)) this.elements = other.indexed!.clone();
    else for (let i = keys.length - 1, array = this.ownedAssociative(); i >= 0; i--) array.set(keys[i], values[i]);
  }

  get letters(): string {
    return lettersOf(this.attributes);
  }
}

/** In the order of `declare -p`. */
export function lettersOf(attributes: i32): string {
  let letters = "";
  for (let i = 0; i < ATTRIBUTE_LETTERS.length; i++) if (attributes & (1 << i)) letters += ATTRIBUTE_LETTERS.charAt(i);
  return letters;
}

/** Those whose letters are in `text`. */
export function attributesSpelt(text: Bytes): i32 {
  let attributes = 0;
  for (let i = 0; i < ATTRIBUTE_LETTERS.length; i++) if (text.includes(ATTRIBUTE_LETTERS.charCodeAt(i))) attributes |= 1 << i;
  return attributes;
}
