// What bc's parser makes, and its machine runs.
import { IntegerList } from "../../../pattern/lists";
import { Char } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { BytesMap } from "../../../text/map";
import { Decimal } from "./decimal";

/** Each has one operand, and works on a stack of numbers. */
export const enum Op {
  /** Pushes the number that is written at that position of the routine's `texts`. */
  Constant,
  /** These name a variable. That of an array also pops an index, which lies below the value to store. */
  Load, Store,
  /** Pushes the whole of that array, as an argument. */
  PassArray,
  /** Its operand is the sign: `+ - * / %`. */
  Calculate,
  /** Its operand has a bit for each outcome that makes it true: less, equal, greater. */
  Compare,
  /** These name a label. */
  Jump, JumpIfZero,
  /** Comes before the arguments of a `Call`, which names a function. */
  BeginCall, Call, Return,
  /** Pops a value and prints it, followed by a newline if its operand is 1. */
  Print,
  /** Prints the string at that position of `texts`. */
  PrintText,
  /** For the library: prints a digit of the output base. */
  PrintDigit,
  Duplicate, Drop, Length, Scale, Read, Halt,
}

/** The ids of the variables that mean something to bc, and of the library's functions. In the order of `KNOWN_NAMES`. */
export const enum Known { Scale, InputBase, OutputBase, Last, Power, Root, Show, Value }

const KNOWN_NAMES = "scale ibase obase last _power( sqrt( _show( _value(";

/** A variable, an array or a function. Their names are told apart by a final `[` or `(`. */
@final
export class Named {
  /** A variable has one. Null stands for 0. */
  cells: Array<Decimal | null> = [];
  routine: Routine | null = null;

  constructor(readonly name: Bytes, readonly id: i32) {}

  /** Of an array or a function. */
  get bareName(): Bytes {
    return this.name.slice(0, this.name.length - 1);
  }

  get isArray(): bool {
    return this.name.endsWith("[");
  }
}

@final
export class Names {
  readonly all: Named[] = [];
  private readonly byName: BytesMap<Named> = new BytesMap<Named>();

  constructor() {
    const known = Bytes.from(KNOWN_NAMES).split(Char.Space);
    for (let i = 0; i < known.length; i++) this.find(known[i]);
  }

  find(name: Bytes): Named {
    let named = this.byName.get(name);
    if (named) return named;
    this.all.push(named = new Named(name, this.all.length));
    this.byName.set(name, named);
    return named;
  }
}

/** A function, or the statements of a line. */
@final
export class Routine {
  /** Pairs of an `Op` and its operand. */
  readonly code: IntegerList = new IntegerList();
  /** The address of each label. */
  readonly labels: IntegerList = new IntegerList();
  /** Its numbers and strings as they are written, each followed by a NUL. */
  readonly texts: ByteBuffer = new ByteBuffer();
  /** The ids of its parameters and then of its `auto` variables. That of an array which is not copied is inverted. */
  readonly locals: IntegerList = new IntegerList();
  parameterCount: i32 = 0;
  isVoid: bool = false;

  /** The library's numbers are decimal, whatever `ibase` says. */
  constructor(readonly name: Bytes, readonly isLibrary: bool) {}

  emit(op: Op, operand: i32 = 0): void {
    this.code.push(op);
    this.code.push(operand);
  }

  emitText(op: Op, text: Bytes): void {
    this.emit(op, this.texts.length);
    this.texts.add(text).addByte(Char.Nul);
  }

  textAt(position: i32): Bytes {
    return this.texts.slice(position, this.texts.indexOf(Char.Nul, position));
  }

  /** Returns the first of `count` new ones. */
  addLabels(count: i32): i32 {
    this.labels.pushRepeated(0, count);
    return this.labels.length - count;
  }
}
