// Between the machine's floating-point numbers and those that the core parses and prints.
import { FloatKind, LongDouble } from "../../format/long-double";

const FRACTION_BITS = 52;
/** Makes the stored exponent that of the fraction's last bit. */
const EXPONENT_BIAS = 1075;

export function toDouble(value: LongDouble): f64 {
  if (value.kind == FloatKind.NotANumber) return NaN;
  const magnitude = value.kind == FloatKind.Infinite ? Infinity : NativeMath.scalbn(<f64>value.mantissa, value.exponent);
  return value.isNegative ? -magnitude : magnitude;
}

export function toLongDouble(value: f64): LongDouble {
  const result = new LongDouble();
  const bits = reinterpret<u64>(abs(value));
  const exponent = <i32>(bits >> FRACTION_BITS);
  const leadingOne = <u64>(exponent != 0) << FRACTION_BITS;
  const mantissa = bits & ((<u64>1 << FRACTION_BITS) - 1) | leadingOne;
  result.kind = isFinite(value) ? FloatKind.Finite : isNaN(value) ? FloatKind.NotANumber : FloatKind.Infinite;
  result.isNegative = reinterpret<i64>(value) < 0;
  result.mantissa = mantissa << clz(mantissa);
  result.exponent = mantissa ? max(exponent, 1) - EXPONENT_BIAS - <i32>clz(mantissa) : 0;
  return result;
}
