// The functions of C's mathematics library.
import type { Work } from '../support/resumable.ts';
import type { Machine } from './machine.ts';
import { doubleOf, negate } from './numbers.ts';
import {
  asNumber, type Functions, isNumber, refuse, type Value, type ValueFunction,
} from './values.ts';

const { abs, cos, cosh, exp, floor, log, max, min, PI, sign, sin, sinh, sqrt, trunc } = Math;
const BUILT_IN = ('floor ceil trunc sqrt cbrt exp expm1 log log1p log2 log10 sin cos tan asin acos atan '
  + 'sinh cosh tanh asinh acosh atanh').split(' ') as 'floor'[];
const SMALLEST_NORMAL = 2 ** -1022;
/** Of Stirling's series for the logarithm of gamma. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];

const isOrdinary = (x: number): boolean => x !== 0 && Number.isFinite(x);
const withSign = (x: number, model: number): number => {
  return (model < 0 || Object.is(model, -0) ? -abs(x) : abs(x));
};
const round = (x: number): number => sign(x) * Math.round(abs(x));
const roundToEven = (x: number): number => (abs(x % 1) === 0.5 ? 2 * round(x / 2) : round(x));

/** In three parts, since the power alone may be too large or too small for a double. */
function scale(x: number, power: number): number {
  const whole = trunc(max(-2200, min(power, 2200)));
  const third = trunc(whole / 3);
  return x * 2 ** third * 2 ** third * 2 ** (whole - 2 * third);
}

function exponentOf(x: number): number {
  const guess = floor(Math.log2(abs(x)));
  return isOrdinary(x) && scale(abs(x), -guess) < 1 ? guess - 1 : guess;
}

const significand = (x: number): number => (isOrdinary(x) ? scale(x, -exponentOf(x)) : x);

function nextAfter(x: number, toward: number): number {
  if (!(x < toward || x > toward)) return x === toward ? toward : NaN;
  if (x === 0) return sign(toward) * Number.MIN_VALUE;
  const doubles = Float64Array.of(x);
  new BigInt64Array(doubles.buffer)[0] += x < toward === x > 0 ? 1n : -1n;
  return doubles[0];
}

function remainder(x: number, y: number): number {
  const rest = x % (2 * y);
  return abs(y) === Infinity
    ? rest
    : withSign(1, x) * (abs(rest) - abs(y) * roundToEven(abs(rest / y)));
}

/**
 * The product is split into its double and what that leaves out, so that the sum is not rounded
 * early.
 */
function fusedMultiplyAdd(x: number, y: number, z: number): number {
  const upperHalf = (number: number): number => number * 134217729 - (number * 134217729 - number);
  const [a, b] = [upperHalf(x), upperHalf(y)];
  const lost = a * b - x * y + a * (y - b) + (x - a) * b + (x - a) * (y - b);
  return x * y + z + (Number.isFinite(lost) ? lost : 0);
}

function gamma(x: number): number {
  if (!Number.isInteger(x) || x > 171) return gammaSign(x) * exp(logGamma(x));
  return x > 1 ? (x - 1) * gamma(x - 1) : x < 0 ? NaN : 1 / x;
}

const gammaSign = (x: number): number => (x < 0 && x % 1 !== 0 && floor(x) % 2 !== 0 ? -1 : 1);

function logGamma(x: number): number {
  if (abs(x) === Infinity || (x <= 0 && x % 1 === 0)) return Infinity;
  if (x < 0) return log(PI / abs(sin(PI * (x % 1)))) - logGamma(1 - x);
  if (Number.isInteger(x) && x < 100) return log(gamma(x));
  let product = 1;
  for (; x < 10; x++) product *= x;
  const series = STIRLING.reduceRight((sum, coefficient) => sum / (x * x) + coefficient) / x;
  return (x - 0.5) * log(x) - x + log(sqrt(2 * PI) / product) + series;
}

/** By its series near zero, and elsewhere from `erfc`, which is a continued fraction there. */
function erf(x: number): number {
  if (abs(x) >= 1) return sign(x) * (1 - erfc(abs(x)));
  let sum = 0;
  for (let n = 30; n >= 0; n--) sum = 1 + (sum * 2 * x * x) / (2 * n + 3);
  return (2 / sqrt(PI)) * x * exp(-x * x) * sum;
}

function erfc(x: number): number {
  if (!(x >= 1)) return 1 - erf(x);
  let fraction = x;
  for (let n = 250; n > 0; n--) fraction = x + n / 2 / fraction;
  return exp(-x * x) / sqrt(PI) / fraction;
}

/** From 0 to `end`, by the tanh-sinh rule. */
function* integrate(
  machine: Machine, end: number, points: number, curve: (t: number) => number,
): Work<number> {
  let sum = 0;
  for (let at = -points; at <= points; at++) {
    const u = (3.5 * at) / points;
    const v = (PI / 2) * sinh(u);
    sum += (curve(end / (1 + exp(-2 * v))) * cosh(u)) / cosh(v) ** 2;
    if (machine.spend(1)) yield;
  }
  return (sum * end * PI * 3.5) / (4 * points);
}

/** Bessel's functions of the first and second kind, by his integrals. */
function* bessel(machine: Machine, isFirstKind: boolean, order: number, x: number): Work<number> {
  const n = abs(trunc(order));
  const parity = n % 2 === 1 ? -1 : 1;
  const factor = order < 0 ? parity : 1;
  if (!Number.isFinite(x + n)) return abs(x) === Infinity ? 0 : NaN;
  if (!isFirstKind && x <= 0) return x < 0 ? NaN : -factor * Infinity;
  if (isFirstKind && x * x < 4 * n + 4) {
    // The integral cannot give a tiny value closely, but there the series can.
    let series = 1;
    for (let k = 30; k > 0; k--) series = 1 - (series * x * x) / (4 * k * (k + n));
    return (factor * series * (x / 2) ** n) / gamma(n + 1) || 0;
  }
  const points = 200 + 4 * Math.ceil(abs(x) + n);
  const wave = yield* integrate(machine, PI, points, (t) => (isFirstKind ? cos : sin)(x * sin(t) - n * t));
  const decay = (t: number): number => exp(n * t - x * sinh(t)) + parity * exp(-n * t - x * sinh(t));
  const tail = isFirstKind
    ? 0
    : yield* integrate(machine, Math.asinh((750 + 50 * n) / x), 4 * points, decay);
  return (factor * (wave - tail)) / PI;
}

/** Those with one parameter take the input, and the others take arguments. */
const OF_DOUBLES: Record<string, (...numbers: number[]) => Value> = {
  ...Object.fromEntries(BUILT_IN.map((name) => [name, Math[name]])),
  round, significand, erf, erfc, remainder,
  fabs: abs, rint: roundToEven, nearbyint: roundToEven, logb: exponentOf,
  gamma: logGamma, lgamma: logGamma, tgamma: gamma,
  exp2: (x) => 2 ** x,
  exp10: (x) => (Number.isInteger(x) && abs(x) < 400 ? Number(`1e${x}`) : 10 ** x),
  frexp: (x) => (isOrdinary(x) ? [significand(x) / 2, exponentOf(x) + 1] : [x, 0]),
  modf: (x) => [abs(x) === Infinity ? 1 / x : x % 1, trunc(x)],
  lgamma_r: (x) => [logGamma(x), gammaSign(x)],
  atan2: Math.atan2, hypot: Math.hypot, copysign: withSign, drem: remainder, fma: fusedMultiplyAdd,
  ldexp: scale, scalb: scale, scalbln: scale, nextafter: nextAfter, nexttoward: nextAfter,
  pow: (x, y) => (x === 1 || (x === -1 && abs(y) === Infinity) ? 1 : x ** y),
  fmod: (x, y) => x % y,
  fdim: (x, y) => (x <= y ? 0 : x - y),
  fmax: (x, y) => (x < y || Number.isNaN(x) ? y : x),
  fmin: (x, y) => (x > y || Number.isNaN(x) ? y : x),
};

function ofDoubles([name, apply]: [string, (...numbers: number[]) => Value]): [string, ValueFunction] {
  if (apply.length > 1) {
    return [`${name}/${apply.length}`, (_machine, _input, ...args) => apply(...args.map(asNumber))];
  }
  return [`${name}/0`, (machine, input) => machine.made(apply(asNumber(input)))];
}

function testing(holds: (x: number) => boolean): ValueFunction {
  return (_machine, input) => isNumber(input) && holds(doubleOf(input));
}

function besselOfKind(isFirstKind: boolean): ValueFunction {
  return (machine, _input, order, x) => bessel(machine, isFirstKind, asNumber(order), asNumber(x));
}

export const NUMBER_FUNCTIONS: Functions = {
  ...Object.fromEntries(Object.entries(OF_DOUBLES).map(ofDoubles)),
  'jn/2': besselOfKind(true),
  'yn/2': besselOfKind(false),
  'infinite/0': () => Infinity,
  'nan/0': () => NaN,
  'isnan/0': testing(Number.isNaN),
  'isinfinite/0': testing((x) => abs(x) === Infinity),
  'isfinite/0': testing((x) => abs(x) !== Infinity),
  'isnormal/0': testing((x) => abs(x) >= SMALLEST_NORMAL && abs(x) < Infinity),
  '-/0': (machine, input) => {
    return (isNumber(input) ? machine.made(negate(input)) : refuse(input, 'cannot be negated'));
  },
};
