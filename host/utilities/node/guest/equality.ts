const isObject = (value: unknown): value is Record<PropertyKey, unknown> => typeof value === 'object' && value !== null;
const tagOf = (value: unknown): string => Object.prototype.toString.call(value);

/** As `assert.deepStrictEqual` compares, or without `strict` as `assert.deepEqual`. */
export function isDeepEqual(left: unknown, right: unknown, strict: boolean, comparing = new Map<unknown, unknown>()): boolean {
  if (!isObject(left) || !isObject(right)) return Object.is(left, right) || (!strict && !isObject(left) && !isObject(right) && left == right);
  if (left === right || comparing.get(left) === right) return true;
  if (tagOf(left) !== tagOf(right) || (strict && Object.getPrototypeOf(left) !== Object.getPrototypeOf(right))) return false;
  const equal = (one: unknown, other: unknown): boolean => isDeepEqual(one, other, strict, comparing);
  const keys = Object.keys(left);
  comparing.set(left, right);
  const result = keys.length === Object.keys(right).length
    && keys.every((key) => Object.hasOwn(right, key) && equal(left[key], right[key]))
    && haveEqualInsides(left, right, equal);
  comparing.delete(left);
  return result;
}

/** What an object holds apart from its properties. */
function haveEqualInsides(left: object, right: object, equal: (one: unknown, other: unknown) => boolean): boolean {
  if (Array.isArray(left)) return left.length === (right as unknown[]).length;
  if (left instanceof RegExp || left instanceof Error) return String(left) === String(right);
  if (left instanceof ArrayBuffer) return equal(new Uint8Array(left), new Uint8Array(right as ArrayBuffer));
  if ([Date, Number, String, Boolean].some((kind) => left instanceof kind)) return Object.is(left.valueOf(), right.valueOf());
  if (!(left instanceof Map || left instanceof Set)) return true;
  const unmatched = [...right as Iterable<unknown>];
  return left.size === unmatched.length && [...left].every((item) => {
    const at = unmatched.findIndex((other) => equal(item, other));
    return at >= 0 && unmatched.splice(at, 1);
  });
}
