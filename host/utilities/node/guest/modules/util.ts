import { format, formatWithOptions, inspect, stripVTControlCharacters } from 'node-inspect-extracted';
import { isDeepEqual } from '../equality.ts';

type Callable = (...args: unknown[]) => unknown;

function promisify(original: Callable): Callable {
  if (original === setTimeout as Callable) return (delay, value) => new Promise((resolve) => setTimeout(resolve, Number(delay), value));
  return function (this: unknown, ...args) {
    return new Promise((resolve, reject) => original.call(this, ...args, (error: unknown, value: unknown) => (error ? reject(error) : resolve(value))));
  };
}

export default {
  format, formatWithOptions, inspect, stripVTControlCharacters, promisify,
  isDeepStrictEqual: (left: unknown, right: unknown) => isDeepEqual(left, right, true),
  inherits: (child: Callable, parent: Callable) => void Object.setPrototypeOf(child.prototype, parent.prototype),
  get TextEncoder(): unknown { return TextEncoder; },
  get TextDecoder(): unknown { return TextDecoder; },
};
