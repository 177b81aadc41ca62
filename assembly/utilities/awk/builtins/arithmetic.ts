// The built-in functions on numbers and their bits.
import { Call } from "../machine/call";
import { wrapToInteger } from "../values/numbers";
import { secondsNow } from "./time";

/** The variants of `calculate`. */
export const enum Formula { Whole, Root, Exponential, Logarithm, Sine, Cosine, Angle, Complement }
/** The variants of `combineBits`. */
export const enum Bits { And, Or, Xor, ShiftLeft, ShiftRight }

const TWO_TO_THE_32: f64 = 4294967296;

export function calculate(call: Call): void {
  call.result.setNumber(valueOf(call, call.number(0)));
}

function valueOf(call: Call, number: f64): f64 {
  switch (call.variant) {
    case Formula.Whole: return trunc(number);
    case Formula.Root: return sqrt(number);
    case Formula.Exponential: return NativeMath.exp(number);
    case Formula.Logarithm: return NativeMath.log(number);
    case Formula.Sine: return NativeMath.sin(number);
    case Formula.Cosine: return NativeMath.cos(number);
    case Formula.Angle: return NativeMath.atan2(number, call.number(1));
    default: return f64.MAX_SAFE_INTEGER - trunc(number);
  }
}

export function combineBits(call: Call): void {
  let bits = bitsOf(call, 0);
  for (let i = 1; i < call.count; i++) bits = combined(call.variant, bits, bitsOf(call, i));
  call.result.setNumber(<f64>bits);
}

function combined(operation: Bits, left: u64, right: u64): u64 {
  switch (operation) {
    case Bits.And: return left & right;
    case Bits.Or: return left | right;
    case Bits.Xor: return left ^ right;
    case Bits.ShiftLeft: return left << right;
    default: return left >> right;
  }
}

function bitsOf(call: Call, index: i32): u64 {
  const number = call.number(index);
  if (number >= 0 && number < Infinity) return <u64>(number % (TWO_TO_THE_32 * TWO_TO_THE_32));
  call.runtime.fatal(`value ${call.runtime.spell(number)} is not allowed in a bitwise operation`);
  return 0;
}

/** A counter passed through a 32-bit mixing function. */
export function rand(call: Call): void {
  let bits = call.randomState += 0x9e3779b9;
  bits = (bits ^ (bits >> 16)) * 0x85ebca6b;
  bits = (bits ^ (bits >> 13)) * 0xc2b2ae35;
  call.result.setNumber(<f64>(bits ^ (bits >> 16)) / TWO_TO_THE_32);
}

export function srand(call: Call): void {
  const previous = call.seed;
  call.seed = call.count ? trunc(call.number(0)) : secondsNow();
  call.randomState = wrapToInteger(call.seed);
  call.result.setNumber(previous);
}
