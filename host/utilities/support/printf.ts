// The numeric conversions of C's printf. `flags` holds any of `-+ #0`; a missing or negative precision is the default one.

/** The most digits that JavaScript's own formatting gives. */
const NATIVE_DIGITS = 100;
/** A double has only zeros after this many decimals. */
const EXACT_DECIMALS = 1074;

function signOf(negative: boolean, flags: string): string {
  return negative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
}

function justify(prefix: string, digits: string, flags: string, width: number, allowZeros: boolean): string {
  if (width < 0 || flags.includes('-')) return (prefix + digits).padEnd(Math.abs(width));
  return allowZeros && flags.includes('0') ? prefix + digits.padStart(width - prefix.length, '0') : (prefix + digits).padStart(width);
}

/** `conversion` is one of `diouxX`. A fraction is dropped, and the unsigned conversions wrap a negative value to 64 bits. */
export function formatInteger(value: bigint | number, conversion: string, flags = '', width = 0, precision = -1): string {
  const signed = conversion === 'd' || conversion === 'i';
  let whole = typeof value === 'number' ? Math.trunc(value) : value;
  if (!signed && whole < 0) whole = BigInt.asUintN(64, BigInt(whole));
  else if (!Number.isSafeInteger(whole)) whole = BigInt(whole);
  const radix = conversion === 'o' ? 8 : conversion === 'x' || conversion === 'X' ? 16 : 10;
  const magnitude = (whole < 0 ? -whole : whole).toString(radix);
  let digits = magnitude === '0' && precision === 0 ? '' : magnitude.padStart(precision, '0');
  let prefix = signed ? signOf(whole < 0, flags) : '';
  if (flags.includes('#')) {
    if (radix === 8 && digits[0] !== '0') digits = `0${digits}`;
    if (radix === 16 && magnitude !== '0') prefix = '0x';
  }
  const text = justify(prefix, digits, flags, width, precision < 0);
  return conversion === 'X' ? text.toUpperCase() : text;
}

/** `value` is `mantissa` times two to the `exponent`. */
function decompose(value: number): { mantissa: bigint; exponent: number } {
  const [bits] = new BigUint64Array(Float64Array.of(value).buffer);
  const biased = Number(bits >> 52n);
  return { mantissa: BigInt.asUintN(52, bits) | (biased > 0 ? 1n << 52n : 0n), exponent: Math.max(biased, 1) - 1075 };
}

function divideToEven(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  return (dividend % divisor) * 2n + (quotient & 1n) > divisor ? quotient + 1n : quotient;
}

/** The digits of `value`, rounded to `decimals` places (which may be negative), without a point. */
function exactDigits(value: number, decimals: number): string {
  const { mantissa, exponent } = decompose(value);
  const places = Math.min(decimals, EXACT_DECIMALS);
  const scale = (twos: number, tens: number): bigint => 10n ** BigInt(Math.max(tens, 0)) << BigInt(Math.max(twos, 0));
  return divideToEven(mantissa * scale(exponent, places), scale(-exponent, -places)) + '0'.repeat(decimals - places);
}

/** JavaScript rounds an exact half upward, and C to even: `printf %.0f 2.5` is 2. */
function mayBeHalfway(value: number, decimals: number): boolean {
  return (value * 2 ** (decimals + 1)) % 2 === 1;
}

function withPoint(digits: string, decimals: number): string {
  const padded = digits.padStart(decimals + 1, '0');
  return decimals > 0 ? `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}` : padded;
}

function fixed(value: number, decimals: number): string {
  const native = value < 1e21 && decimals <= NATIVE_DIGITS && !mayBeHalfway(value, decimals);
  return native ? value.toFixed(decimals) : withPoint(exactDigits(value, decimals), decimals);
}

function scientific(value: number, decimals: number): [mantissa: string, exponent: number] {
  const [mantissa, power] = value.toExponential(Math.min(decimals, NATIVE_DIGITS)).split('e');
  const exponent = Number(power);
  const native = decimals <= NATIVE_DIGITS && !mayBeHalfway(value, decimals - exponent);
  return [native ? mantissa : withPoint(exactDigits(value, decimals - exponent), decimals), exponent];
}

function hexadecimal(value: number, decimals: number): [mantissa: string, exponent: number] {
  const { mantissa, exponent } = decompose(value);
  const kept = decimals < 0 ? 13 : Math.min(decimals, 13);
  const digits = divideToEven(mantissa, 1n << BigInt(52 - 4 * kept)).toString(16);
  return [withPoint(digits, kept).padEnd(decimals > 0 ? decimals + 2 : 0, '0'), value === 0 ? 0 : exponent + 52];
}

function trimZeros(digits: string): string {
  if (!digits.includes('.')) return digits;
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, digits[end - 1] === '.' ? end - 1 : end);
}

function formatMagnitude(value: number, style: string, alternate: boolean, precision: number): string {
  const finish = (digits: string, trim: boolean): string => {
    if (alternate && !digits.includes('.')) return `${digits}.`;
    return trim ? trimZeros(digits) : digits;
  };
  if (style === 'a') {
    const [mantissa, exponent] = hexadecimal(value, precision);
    return `${finish(precision < 0 ? trimZeros(mantissa) : mantissa, false)}p${formatInteger(exponent, 'd', '+')}`;
  }
  if (precision < 0) precision = 6;
  if (style === 'f') return finish(fixed(value, precision), false);
  const general = style === 'g';
  const decimals = general ? Math.max(precision - 1, 0) : precision;
  const [mantissa, exponent] = scientific(value, decimals);
  if (general && exponent >= -4 && exponent <= decimals) return finish(fixed(value, decimals - exponent), !alternate);
  return `${finish(mantissa, general && !alternate)}e${formatInteger(exponent, 'd', '+', 0, 2)}`;
}

/** `conversion` is one of `eEfFgGaA`. */
export function formatFloat(value: number, conversion: string, flags = '', width = 0, precision = -1): string {
  const style = conversion.toLowerCase();
  const finite = Number.isFinite(value);
  const prefix = signOf(value < 0 || Object.is(value, -0), flags) + (finite && style === 'a' ? '0x' : '');
  const digits = finite ? formatMagnitude(Math.abs(value), style, flags.includes('#'), precision) : Number.isNaN(value) ? 'nan' : 'inf';
  const text = justify(prefix, digits, flags, width, finite);
  return style === conversion ? text : text.toUpperCase();
}
