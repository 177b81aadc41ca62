// Variables and calls: the names that the compiler sees, and the scopes that stand for them in a run.
import type { Emit, Filter, Frame, Machine, Routine, Scope, Step, Trail } from './machine.ts';
import { fail, isContainer, ownSize, type Value } from './values.ts';

/** The names in scope, innermost first. Functions are named like `map/1`, and labels like `*$done`. */
export interface Names {
  name: string;
  outer?: Names;
  /** How many links the scope has at this point. */
  level: number;
  /** For a function. */
  routine?: Routine;
  /** For a parameter: which of the call's arguments it is. */
  place?: number;
}

export const NO_NAMES: Names = { name: '', level: 0 };

const LINK_SIZE = 48;
const DEEPEST_RECURSION_BYTES = 192 << 20;

/** A name with a link of its own in the scope. */
export function withLink(outer: Names, name: string): Names {
  return { name, outer, level: outer.level + 1 };
}

export function lookUp(machine: Machine, names: Names | undefined, name: string): Names | undefined {
  for (; names && names.name !== name; names = names.outer) machine.spend(1 / 16);
  return names;
}

export function bind(machine: Machine, outer: Scope, value: Value): Scope {
  machine.addFrame(LINK_SIZE);
  return { outer, frame: outer.frame, value };
}

export function climb(machine: Machine, scope: Scope, distance: number): Scope {
  machine.meter.scan(distance);
  for (; distance > 0; distance--) scope = scope.outer!;
  return scope;
}

/** Counts a call, and gives the continuation that takes that back unless a fork still refers to it. */
function enter(machine: Machine, { size }: Routine, emit: Emit): Emit {
  const { frames, held, forks: { length } } = machine;
  if (frames > DEEPEST_RECURSION_BYTES) fail('Recursion is too deep');
  machine.addFrame(size);
  return (value, trail) => () => {
    if (machine.forks.length === length && !trail) {
      machine.frames = frames;
      if (!isContainer(value)) machine.held = Math.min(machine.held, held + ownSize(value));
    }
    return emit(value, trail);
  };
}

/** `findHome` gives the scope in which the function was defined. */
export function functionCall(
  machine: Machine, routine: Routine, args: Routine[], findHome: (caller: Scope) => Scope,
): Filter {
  return (input, trail, caller, emit) => () => {
    // In `def f: ..., f`, nothing is left to do in the caller, and the call takes its place.
    const isTailCall = args.length === 0 && !trail && emit === caller.frame.exit
      && machine.forks.length === caller.frame.forkCount;
    if (isTailCall) machine.frames = caller.frame.frames!;
    const exit = isTailCall ? emit : enter(machine, routine, emit);
    const frame: Frame = {
      args,
      caller: args.length > 0 ? caller : undefined,
      exit,
      forkCount: machine.forks.length,
      frames: machine.frames,
    };
    return routine.body(input, trail, { outer: findHome(caller), frame, value: null }, exit);
  };
}

export function parameterCall(machine: Machine, distance: number, place: number): Filter {
  return (input: Value, trail: Trail, scope: Scope, emit: Emit): Step => () => {
    const { args, caller } = climb(machine, scope, distance).frame;
    return args[place].body(input, trail, caller!, enter(machine, args[place], emit));
  };
}
