// The built-in functions that need the machine: those that take filters, or have several outputs.
import type { Work } from '../support/resumable.ts';
import { binary, type Control, gather, iterate } from './compiler.ts';
import type { Emit, Filter, Machine, Scope, Step, Trail } from './machine.ts';
import { doubleOf, type JqNumber } from './numbers.ts';
import { asPath, checkTrail, follow, pathOf, valuesAlong } from './paths.ts';
import {
  asNumber, fail, isNumber, isString, isTruthy, type Value, type ValueFunction,
} from './values.ts';

/** Calls `use` with each combination of the arguments' outputs. The first argument varies fastest. */
export function withValues(
  args: Filter[], input: Value, scope: Scope, use: (values: Value[]) => Step, values: Value[] = [],
): Step {
  if (values.length === args.length) return use(values);
  return args[args.length - 1 - values.length](input, undefined, scope, (value) => () => {
    return withValues(args, input, scope, use, [value, ...values]);
  });
}

export function asControl(apply: ValueFunction): Control {
  return (machine, ...args) => (input, trail, scope, emit) => withValues(args, input, scope, (values) => {
    if (isString(input)) machine.meter.scan(input.length >> 2);
    return machine.perform(apply(machine, input, ...values), (result) => emit(result, trail));
  });
}

/**
 * A loop that feeds `turn` its own results. When no fork refers to the earlier ones, they are
 * garbage.
 */
function loop(machine: Machine, turn: (value: Value, trail: Trail, again: Emit) => Step): Emit {
  const { held, frames, forks: { length } } = machine;
  const gauge = machine.gauge();
  const again: Emit = (value, trail) => () => {
    if (trail || machine.forks.length !== length) return turn(value, trail, again);
    machine.frames = frames;
    return gauge(value, machine.held - held, (size) => {
      machine.held = held + size;
      return turn(value, trail, again);
    });
  };
  return again;
}

function* getPath(machine: Machine, input: Value, path: Value[], trail: Trail): Work<[Value, Trail]> {
  checkTrail(input, trail, () => 'with result');
  const values = yield* valuesAlong(machine, input, path);
  for (const [at, key] of path.entries()) trail = follow(machine, trail, key, values[at + 1]);
  return [values[path.length], trail];
}

export const CONTROLS: Record<string, Control> = {
  'empty/0': () => () => undefined,
  'map/1': (machine, filter) => gather(machine, binary(machine, '|', iterate(machine), filter)),
  'select/1': (_machine, condition) => (input, trail, scope, emit) => {
    return condition(input, undefined, scope, (value) => {
      return isTruthy(value) ? () => emit(input, trail) : undefined;
    });
  },
  'path/1': (machine, filter) => (input, outer, scope, emit) => {
    return filter(input, { value: input }, scope, (value, trail) => () => {
      return emit(pathOf(machine, value, trail), outer);
    });
  },
  'getpath/1': (machine, paths) => (input, trail, scope, emit) => {
    return paths(input, undefined, scope, (path) => () => {
      return machine.perform(getPath(machine, input, asPath(path), trail), (found) => emit(...found));
    });
  },
  'range/3': (machine, ...bounds) => (input, trail, scope, emit) => {
    return withValues(bounds.toReversed(), input, scope, (values) => {
      if (!values.every(isNumber)) fail('Range bounds must be numeric');
      const [stride, end] = values.map(asNumber);
      const from = (number: JqNumber): Step => {
        const value = doubleOf(number);
        if (!(stride > 0 ? value < end : stride < 0 && value > end)) return undefined;
        machine.fork(() => from(value + stride));
        return emit(number, trail);
      };
      return from(values[2]);
    });
  },
  'limit/2': (machine, counts, filter) => (input, trail, scope, emit) => {
    return counts(input, undefined, scope, (count) => () => {
      const { length } = machine.forks;
      let left = asNumber(count);
      if (left < 0) fail("limit doesn't support negative count");
      return left === 0 ? undefined : filter(input, trail, scope, (value, onward) => {
        if (--left <= 0) machine.cut(length);
        return () => emit(value, onward);
      });
    });
  },
  'recurse/1': (machine, next) => (input, start, scope, emit) => loop(machine, (value, trail, again) => {
    machine.fork(() => next(value, trail, scope, again));
    return emit(value, trail);
  })(input, start),
  'until/2': (machine, done, next) => (input, start, scope, emit) => loop(machine, (value, trail, again) => {
    return done(value, undefined, scope, (isDone) => () => {
      return isTruthy(isDone) ? emit(value, trail) : next(value, trail, scope, again);
    });
  })(input, start),
};
