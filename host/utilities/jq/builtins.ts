// Where a call finds a built-in function, and the ones that need the machine: those with several outputs or with paths.
import type { Process } from '../support/process.ts';
import { type Builtin, calling, Compiler } from './compiler.ts';
import { dateFunctions } from './dates.ts';
import { asNumber, collectionFunctions, type Functions, numberFunctions, textFunctions } from './functions.ts';
import type { Emit, Filter, Machine, Scope, Step } from './machine.ts';
import { asPath, getPath, pathOf } from './paths.ts';
import { PRELUDE } from './prelude.ts';
import { regexFunctions } from './regex.ts';
import { type Node, parse } from './syntax.ts';
import { isTruthy, type Value } from './values.ts';

/** Calls `use` with each combination of the arguments' outputs. */
function withValues(args: Filter[], input: Value, scope: Scope, use: (values: Value[]) => Step, values: Value[] = []): Step {
  if (values.length === args.length) return () => use(values);
  return args[args.length - 1 - values.length](input, undefined, scope, (value) => withValues(args, input, scope, use, [value, ...values]));
}

function controls(machine: Machine): Record<string, Builtin> {
  /** A loop that feeds `turn` its own results. When no fork refers to the earlier ones, they are garbage. */
  function loop(turn: (...state: [...Parameters<Emit>, again: Emit]) => Step): Emit {
    const { held, forks: { length } } = machine;
    const gauge = machine.gauge();
    const again: Emit = (value, trail) => () => {
      if (machine.forks.length === length) machine.held = held + gauge(value, machine.held - held);
      return turn(value, trail, again);
    };
    return again;
  }

  return {
    'empty/0': () => () => undefined,
    'path/1': (filter) => {
      return (input, _trail, scope, emit) => filter(input, 'root', scope, (value, trail) => () => emit(machine.made(pathOf(value, trail))));
    },
    'getpath/1': (paths) => (input, trail, scope, emit) => paths(input, undefined, scope, (path) => () => {
      const keys = asPath(path);
      return emit(getPath(machine.meter, input, keys), trail && keys.reduce((before: typeof trail, key) => ({ key, before }), trail));
    }),
    'range/3': (...bounds) => (input, _trail, scope, emit) => withValues(bounds, input, scope, (values) => {
      const [start, end, stride] = values.map(asNumber);
      const from = (value: number): Step => {
        if (!(stride > 0 ? value < end : stride < 0 && value > end)) return undefined;
        machine.fork(() => from(value + stride));
        return emit(value);
      };
      return from(start);
    }),
    'limit/2': (counts, filter) => (input, trail, scope, emit) => counts(input, undefined, scope, (count) => {
      const { length } = machine.forks;
      let left = asNumber(count) < 0 ? Infinity : asNumber(count);
      return left === 0 ? undefined : filter(input, trail, scope, (value, onward) => {
        if (--left <= 0) machine.cut(length);
        return () => emit(value, onward);
      });
    }),
    'recurse/1': (next) => (input, start, scope, emit) => loop((value, trail, again) => {
      machine.fork(() => next(value, trail, scope, again));
      return emit(value, trail);
    })(input, start),
    'until/2': (done, next) => (input, start, scope, emit) => loop((value, trail, again) => {
      return done(value, undefined, scope, (isDone) => (isTruthy(isDone) ? emit(value, trail) : next(value, trail, scope, again)));
    })(input, start),
  };
}

const isDefinitionOf = (name: string) => (line: string): boolean => {
  const head = line.slice(0, line.indexOf(':'));
  return name === `${head.split('(')[0]}/${head.includes('(') ? head.split(';').length : 0}`;
};

/** The extras are the functions that reach outside the program. */
export function createCompiler(
  process: Process,
  machine: Machine,
  extraFunctions: Functions,
  extraControls: Record<string, Builtin>,
): Compiler {
  const builtins = new Map(Object.entries({ ...controls(machine), ...extraControls }));
  const functions = new Map(Object.entries({
    ...numberFunctions(), ...collectionFunctions(machine), ...textFunctions(machine),
    ...regexFunctions(machine), ...dateFunctions(process), ...extraFunctions,
  }));
  const prelude = PRELUDE.split(/\n(?! )/);
  const outermost: Scope = { name: '', depth: 0 };

  const compiler: Compiler = new Compiler(machine, (name) => {
    const apply = functions.get(name);
    if (apply) {
      return (...args) => (input, _trail, scope, emit) => withValues(args, input, scope, (values) => {
        if (typeof input === 'string') machine.meter.scan(input.length);
        const result = apply(input, ...values);
        return emit(result === input ? result : machine.made(result));
      });
    }
    const line = builtins.has(name) ? undefined : prelude.find(isDefinitionOf(name));
    if (line) {
      // It is known before it is compiled, since it may call itself.
      builtins.set(name, (...args) => calling((caller) => enter(outermost, args, caller)));
      const enter = compiler.callable(parse(`def ${line.replace(/^@/, '')};`) as Extract<Node, { kind: 'define' }>, undefined);
    }
    return builtins.get(name);
  });
  return compiler;
}
