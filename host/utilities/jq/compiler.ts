// Turns a syntax tree into filters for the machine.
import { isWork, type Outcome, resultOf, type Work } from '../support/resumable.ts';
import { compileAssignment, compileReduction } from './assignments.ts';
import {
  type Emit, type Filter, type Machine, OUTERMOST, type Routine, type Scope, type Step, type Trail,
} from './machine.ts';
import { putAll } from './objects.ts';
import { OPERATORS } from './operators.ts';
import { checkTrail, follow, index, tryIndex } from './paths.ts';
import { compilePatterns } from './patterns.ts';
import {
  bind, climb, functionCall, lookUp, type Names, NO_NAMES, parameterCall, withLink,
} from './scopes.ts';
import type { Node, NodeOf } from './syntax.ts';
import type { Problem, Span } from './tokens.ts';
import { asKey, elementsOf, excerpt, isContainer, isObject, isTruthy, type Value } from './values.ts';

/** Makes the filter for a call of a built-in function from those of its arguments. */
export type Control = (machine: Machine, ...args: Filter[]) => Filter;

/** What the program may use without defining it. */
export interface Library {
  /** Written in TypeScript, or in jq. */
  findFunction(name: string): Outcome<Control | NodeOf<'define'> | undefined>;
  findVariable(name: string): Outcome<Value | undefined>;
}

const NODE_SIZE = 192;
/** A routine under way holds about one continuation for each level of its tree. */
const LEVEL_SIZE = 112;
/** A filter starts by calling its first part. Every so many levels, that waits for the next step. */
const LEVELS_IN_A_STEP = 64;
const MOST_PROBLEMS = 20;

const identity: Filter = (input, trail, _scope, emit) => emit(input, trail);
const constant = (value: Value): Filter => (_input, trail, _scope, emit) => emit(value, trail);

export class Compiler {
  /** The names that are not defined. If there are any, the filter must not be run. */
  readonly problems: Problem[] = [];
  private readonly fromLibrary = new Map<string, Routine>();
  private depth = 0;
  private deepest = 0;

  constructor(readonly machine: Machine, private readonly library: Library) {}

  * compile(node: Node, names: Names): Work<Filter> {
    this.machine.charge(NODE_SIZE);
    this.deepest = Math.max(this.deepest, ++this.depth);
    const filter = (yield this.translate(node, names)) as Filter;
    if (this.depth-- % LEVELS_IN_A_STEP > 0) return filter;
    return (input, trail, scope, emit) => () => filter(input, trail, scope, emit);
  }

  private* compileAll(nodes: Node[], names: Names): Work<Filter[]> {
    const filters: Filter[] = [];
    for (const node of nodes) filters.push(yield* this.compile(node, names));
    return filters;
  }

  private* translate(node: Node, names: Names): Work<Filter> {
    const { machine } = this;
    switch (node.kind) {
      case 'identity': return identity;
      case 'literal': return constant(node.value);
      case 'variable': return yield* this.variable(node, names);
      case 'index': return yield* this.index(node, names);
      case 'iterate': return iterate(machine, yield* this.compile(node.target, names), node.optional);
      case 'array': return gather(machine, yield* this.compile(node.body, names));
      case 'object': return yield* this.object(node, names);
      case 'sequence': {
        const items = yield* this.compileAll(node.items, names);
        return (input, trail, scope, emit) => {
          return machine.each(items.length, (at) => items[at](input, trail, scope, emit));
        };
      }
      case 'binary': {
        const [left, right] = yield* this.compileAll([node.left, node.right], names);
        return binary(machine, node.operator, left, right);
      }
      case 'assign': {
        const assign = yield* compileAssignment(this, node, names);
        return (input, trail, scope, emit) => assign(input, scope, (value) => () => emit(value, trail));
      }
      case 'if': {
        const condition = yield* this.compile(node.condition, names);
        const [then, otherwise] = yield* this.compileAll([node.then, node.otherwise], names);
        return (input, trail, scope, emit) => condition(input, undefined, scope, (value) => () => {
          return (isTruthy(value) ? then : otherwise)(input, trail, scope, emit);
        });
      }
      case 'try': {
        const [body, handler] = yield* this.compileAll([node.body, node.handler], names);
        return (input, trail, scope, emit) => {
          const handle = (error: Value): Step => handler(error, trail, scope, emit);
          return machine.guard((pass) => body(input, trail, scope, pass), handle, emit);
        };
      }
      case 'bind': {
        const source = yield* this.compile(node.source, names);
        const [binder, inner] = yield* compilePatterns(this, node.patterns, names);
        const body = yield* this.compile(node.body, inner);
        return (input, trail, scope, emit) => source(input, undefined, scope, (value) => {
          return binder(value, scope, (bound) => body(input, trail, bound, emit));
        });
      }
      case 'reduce': return yield* compileReduction(this, node, names);
      case 'define': {
        const routine: Routine = { body: identity, size: 0 };
        const name = `${node.name}/${node.parameters.length}`;
        const inner = { name, outer: names, level: names.level, routine };
        yield* this.define(routine, node, inner);
        return yield* this.compile(node.body, inner);
      }
      case 'call': return yield* this.call(node, names);
      case 'label': {
        const body = yield* this.compile(node.body, withLink(names, `*${node.name}`));
        return (input, trail, scope, emit) => {
          return body(input, trail, bind(machine, scope, machine.forks.length), emit);
        };
      }
      case 'break': {
        const label = lookUp(machine, names, `*${node.name}`);
        if (!label) return this.undefinedName(`$*label-${node.name.slice(1)}`, node.span);
        return (_input, _trail, scope) => {
          return machine.cut(climb(machine, scope, names.level - label.level).value as number);
        };
      }
    }
  }

  private undefinedName(name: string, span?: Span): Filter {
    if (this.problems.length < MOST_PROBLEMS) {
      this.problems.push({ message: `${name} is not defined`, span });
    }
    return identity;
  }

  private* variable({ name, span }: NodeOf<'variable'>, names: Names): Work<Filter> {
    const { machine } = this;
    const found = lookUp(machine, names, name);
    if (found) {
      return (_input, trail, scope, emit) => {
        return emit(climb(machine, scope, names.level - found.level).value, trail);
      };
    }
    const value = yield* resultOf(this.library.findVariable(name.slice(1)));
    return value === undefined ? this.undefinedName(name, span) : constant(value);
  }

  private* index(node: NodeOf<'index'>, names: Names): Work<Filter> {
    const { machine } = this;
    const [target, keys] = yield* this.compileAll([node.target, node.key], names);
    const look = node.optional ? tryIndex : index;
    const from = (key: Value, input: Value, trail: Trail, scope: Scope, emit: Emit): Step => {
      return target(input, trail, scope, (value, before) => () => {
        if (before) {
          checkTrail(value, before, () => `near attempt to access element ${excerpt(key)} of`);
        }
        const outcome = look(machine, value, key);
        if (outcome === undefined) return undefined;
        if (!isWork(outcome)) return emit(outcome, follow(machine, before, key, outcome));
        return machine.perform(outcome, (element) => emit(element, follow(machine, before, key, element)));
      });
    };
    const { key: only } = node;
    if (only.kind === 'literal') {
      return (input, trail, scope, emit) => from(only.value, input, trail, scope, emit);
    }
    return (input, trail, scope, emit) => {
      return keys(input, undefined, scope, (key) => () => from(key, input, trail, scope, emit));
    };
  }

  private* object({ entries }: NodeOf<'object'>, names: Names): Work<Filter> {
    const { machine } = this;
    const parts: Filter[][] = [];
    for (const entry of entries) parts.push(yield* this.compileAll(entry, names));
    return (input, trail, scope, emit) => {
      const keys: string[] = [];
      const values: Value[] = [];
      machine.addFrame(16 * parts.length);
      const fill = (at: number): Step => {
        if (at === parts.length) {
          return machine.perform(putAll(machine, keys, values), (object) => emit(object, trail));
        }
        const [keysOf, valuesOf] = parts[at];
        return keysOf(input, undefined, scope, (key) => () => valuesOf(input, undefined, scope, (value) => {
          keys[at] = asKey(key);
          values[at] = value;
          return () => fill(at + 1);
        }));
      };
      return fill(0);
    };
  }

  private* routine(node: Node, names: Names): Work<Routine> {
    const { deepest } = this;
    this.deepest = this.depth;
    const body = yield* this.compile(node, names);
    const size = LEVEL_SIZE * (this.deepest - this.depth + 1);
    this.deepest = Math.max(deepest, this.deepest);
    return { body, size };
  }

  /** Fills in a routine, which is known by then, since it may call itself. */
  private* define(
    routine: Routine, { parameters, definition }: NodeOf<'define'>, outer: Names,
  ): Work<void> {
    const { deepest } = this;
    const names = parameters.reduce((inner: Names, parameter, place) => {
      return { name: `${parameter}/0`, outer: inner, level: inner.level, place };
    }, withLink(outer, ''));
    Object.assign(routine, yield* this.routine(definition, names));
    this.deepest = deepest;
  }

  private* call(node: NodeOf<'call'>, names: Names): Work<Filter> {
    const { machine, fromLibrary } = this;
    const name = `${node.name}/${node.args.length}`;
    const args: Routine[] = [];
    for (const arg of node.args) args.push(yield* this.routine(arg, names));
    const own = lookUp(machine, names, name);
    if (own) {
      const distance = names.level - own.level;
      if (!own.routine) return parameterCall(machine, distance, own.place!);
      return functionCall(machine, own.routine, args, (caller) => climb(machine, caller, distance));
    }
    if (!fromLibrary.has(name)) {
      const found = yield* resultOf(this.library.findFunction(name));
      if (!found) return this.undefinedName(name, node.span);
      if (typeof found === 'function') return found(machine, ...args.map(({ body }) => body));
      fromLibrary.set(name, { body: identity, size: 0 });
      yield* this.define(fromLibrary.get(name)!, found, NO_NAMES);
    }
    return functionCall(machine, fromLibrary.get(name)!, args, () => OUTERMOST);
  }
}

/** `target[]` */
export function iterate(machine: Machine, target: Filter = identity, isOptional = false): Filter {
  return (input, trail, scope, emit) => target(input, trail, scope, (value, before) => {
    if (before) checkTrail(value, before, () => 'near attempt to iterate through');
    if (isOptional && !isContainer(value)) return undefined;
    const elements = elementsOf(value);
    return () => machine.each(elements.length, (at) => {
      const key = before && isObject(value) ? value.keys[at] : at;
      return emit(elements[at], follow(machine, before, key, elements[at]));
    });
  });
}

/** `[body]` */
export function gather(machine: Machine, body: Filter): Filter {
  return (input, trail, scope, emit) => {
    return machine.collect((take) => body(input, undefined, scope, take), (values) => emit(values, trail));
  };
}

export function binary(machine: Machine, operator: string, left: Filter, right: Filter): Filter {
  if (operator === '|') {
    return (input, trail, scope, emit) => {
      return left(input, trail, scope, (value, onward) => () => right(value, onward, scope, emit));
    };
  }
  if (operator === 'and' || operator === 'or') {
    return (input, trail, scope, emit) => left(input, undefined, scope, (first) => () => {
      if (isTruthy(first) === (operator === 'or')) return emit(isTruthy(first), trail);
      return right(input, undefined, scope, (second) => () => emit(isTruthy(second), trail));
    });
  }
  if (operator === '//') {
    return (input, trail, scope, emit) => {
      let isFound = false;
      machine.fork(() => (isFound ? undefined : right(input, trail, scope, emit)));
      return left(input, trail, scope, (value, onward) => {
        isFound ||= isTruthy(value);
        return isTruthy(value) ? () => emit(value, onward) : undefined;
      });
    };
  }
  const apply = OPERATORS[operator];
  return (input, trail, scope, emit) => right(input, undefined, scope, (second) => () => {
    return left(input, undefined, scope, (first) => () => {
      const outcome = apply(machine, first, second);
      return isWork(outcome)
        ? machine.perform(outcome, (result) => emit(result, trail))
        : emit(outcome, trail);
    });
  });
}
