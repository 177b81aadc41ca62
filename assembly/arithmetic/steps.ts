// An arithmetic expression in postfix order.
import { Bytes, EMPTY } from "../text/bytes";

export const enum Operator {
  Add, Subtract, Multiply, ShiftLeft, ShiftRight, Less, LessOrEqual, Greater, GreaterOrEqual, Equal, NotEqual, BitAnd, BitXor, BitOr,
  // These can fail:
  Divide, Remainder, Power,
  // These become jumps:
  And, Or,
}

export const enum StepKind {
  /** Pushes `value`. */
  Number,
  /** Pushes the number that stands in for the hole with index `value`. */
  Hole,
  /** Pushes the variable `name`. */
  Load,
  /** Assigns the top to the variable, and keeps it. */
  Store,
  /** Adds `value` to the variable, and pushes the sum. */
  Increment,
  /** Pushes `text` as a subscript of `name`. */
  Subscript,
  /** Replaces a subscript with its element. */
  LoadElement,
  /** Pushes the element, and keeps its subscript beneath. */
  PeekElement,
  /** subscript, number → number */
  StoreElement,
  /** number, subscript → number */
  StoreElementLate,
  /** Applies the operator `value` to the top two. */
  Binary,
  Drop,
  /** Each of these has the number of a label as its `value`. The conditional ones pop. */
  Label, Jump, JumpIfZero, JumpIfNotZero,
  /** The expression is malformed from here on: `text` is the whole message. What came before still runs, as in bash. */
  Error,
}

@final
export class Step {
  name: Bytes = EMPTY;
  text: Bytes = EMPTY;
  /** Where the token that an error would name starts. */
  tokenAt: i32 = 0;

  constructor(readonly kind: StepKind, readonly value: i64) {}
}

/** Marks, in the text of an expression, where an expansion will put a number. */
export const HOLE = 0;

export function describeError(expression: Bytes, problem: string, token: Bytes): string {
  let start = 0;
  while (expression.peek(start) == 0x20 || expression.peek(start) == 0x09) start++;
  return `${expression.slice(start)}: ${problem} (error token is "${token}")`;
}

export function power(base: i64, exponent: i64): i64 {
  let result: i64 = 1;
  for (; exponent; exponent >>= 1) {
    if (exponent & 1) result *= base;
    base *= base;
  }
  return result;
}
