// awk's built-in functions, by name.
import { Bytes } from "../../../text/bytes";
import { CaseChange } from "../../../text/characters";
import { Dialect } from "../dialect";
import { Routine } from "../machine/call";
import { Bits, calculate, combineBits, Formula, rand, srand } from "./arithmetic";
import { isarray, Sorted, storeSorted } from "./arrays";
import { close, fflush, system } from "./input-output";
import { EVERY_MATCH, gensub, match, substitute } from "./matching";
import { patsplit, split } from "./splitting";
import { convertCase, index, length, sprintf, strtonum, substr, typeOf } from "./strings";
import { mktime, strftime, systime } from "./time";

/** In the order of `LETTERS`. A target is a scalar that the function may change. */
export const enum Parameter { Scalar, Pattern, Array, Anything, Target }
const LETTERS = "spa?t";

@final
export class Builtin {
  /**
   * `parameters` has a letter for each. After the last, `+` means that it may be repeated, and `$` that the record
   * stands in for it. At least `least` must be given.
   */
  constructor(
    readonly routine: Routine, private readonly parameters: string, private readonly least: i32,
    readonly variant: i32 = 0,
  ) {}

  accepts(count: i32): bool {
    const most = this.parameters.length - i32(this.parameters.endsWith("$"));
    return count >= this.least && (count <= most || this.parameters.endsWith("+"));
  }

  lacksRecord(count: i32): bool {
    return this.parameters.endsWith("$") && count == this.least;
  }

  parameterAt(position: i32): Parameter {
    return this.parameters.endsWith("+") ? Parameter.Scalar : LETTERS.indexOf(this.parameters.charAt(position));
  }
}

/** `--posix` leaves these names to the program. */
const EXTENSIONS = " and asort asorti compl gensub isarray lshift mktime or patsplit rshift strftime strtonum systime typeof xor \
BEGINFILE ENDFILE case default func switch ";

export function isExtension(name: Bytes): bool {
  return EXTENSIONS.includes(` ${name} `);
}

export function findBuiltin(name: Bytes): Builtin | null {
  if (Dialect.isPosix && isExtension(name)) return null;
  if (name.is("and")) return new Builtin(combineBits, "ss+", 2, Bits.And);
  if (name.is("asort")) return new Builtin(storeSorted, "aas", 1, Sorted.Values);
  if (name.is("asorti")) return new Builtin(storeSorted, "aas", 1, Sorted.Subscripts);
  if (name.is("atan2")) return new Builtin(calculate, "ss", 2, Formula.Angle);
  if (name.is("close")) return new Builtin(close, "s", 1);
  if (name.is("compl")) return new Builtin(calculate, "s", 1, Formula.Complement);
  if (name.is("cos")) return new Builtin(calculate, "s", 1, Formula.Cosine);
  if (name.is("exp")) return new Builtin(calculate, "s", 1, Formula.Exponential);
  if (name.is("fflush")) return new Builtin(fflush, "s", 0);
  if (name.is("gensub")) return new Builtin(gensub, "psss$", 3);
  if (name.is("gsub")) return new Builtin(substitute, "pst$", 2, EVERY_MATCH);
  if (name.is("index")) return new Builtin(index, "ss", 2);
  if (name.is("int")) return new Builtin(calculate, "s", 1, Formula.Whole);
  if (name.is("isarray")) return new Builtin(isarray, "?", 1);
  if (name.is("length")) return new Builtin(length, "?$", 0);
  if (name.is("log")) return new Builtin(calculate, "s", 1, Formula.Logarithm);
  if (name.is("lshift")) return new Builtin(combineBits, "ss", 2, Bits.ShiftLeft);
  if (name.is("match")) return new Builtin(match, "spa", 2);
  if (name.is("mktime")) return new Builtin(mktime, "ss", 1);
  if (name.is("or")) return new Builtin(combineBits, "ss+", 2, Bits.Or);
  if (name.is("patsplit")) return new Builtin(patsplit, "sap", 2);
  if (name.is("rand")) return new Builtin(rand, "", 0);
  if (name.is("rshift")) return new Builtin(combineBits, "ss", 2, Bits.ShiftRight);
  if (name.is("sin")) return new Builtin(calculate, "s", 1, Formula.Sine);
  if (name.is("split")) return new Builtin(split, "sapa", 2);
  if (name.is("sprintf")) return new Builtin(sprintf, "s+", 1);
  if (name.is("sqrt")) return new Builtin(calculate, "s", 1, Formula.Root);
  if (name.is("srand")) return new Builtin(srand, "s", 0);
  if (name.is("strftime")) return new Builtin(strftime, "sss", 0);
  if (name.is("strtonum")) return new Builtin(strtonum, "s", 1);
  if (name.is("sub")) return new Builtin(substitute, "pst$", 2, 1);
  if (name.is("substr")) return new Builtin(substr, "sss", 2);
  if (name.is("system")) return new Builtin(system, "s", 1);
  if (name.is("systime")) return new Builtin(systime, "", 0);
  if (name.is("tolower")) return new Builtin(convertCase, "s", 1, CaseChange.Lower);
  if (name.is("toupper")) return new Builtin(convertCase, "s", 1, CaseChange.Upper);
  if (name.is("typeof")) return new Builtin(typeOf, "?", 1);
  if (name.is("xor")) return new Builtin(combineBits, "ss+", 2, Bits.Xor);
  return null;
}
