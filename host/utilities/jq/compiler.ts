// Turns a syntax tree into filters for the machine.
import type { Emit, Filter, Machine, Scope, Step } from './machine.ts';
import { Editor, getPath, index, pathOf } from './paths.ts';
import { CompileError, type Node, type Pattern } from './syntax.ts';
import { describe, elementsOf, fail, isContainer, isObject, isTruthy, JqError, OPERATORS, type Value } from './values.ts';

/** Makes the filter for a call of a built-in function from those of its arguments. */
export type Builtin = (...args: Filter[]) => Filter;
/** The names in scope, innermost first. Functions are named like `map/1`. */
export type Names = { name: string; outer: Names } | undefined;

type Binder = (value: Value, scope: Scope, then: (scope: Scope) => Step) => Step;
type NodeOf<Kind> = Extract<Node, { kind: Kind }>;

const DEEPEST_RECURSION = 100_000;
const CALL_SIZE = 256;

function lookUp<Link extends { name: string; outer?: Link }>(link: Link | undefined, name: string): Link | undefined {
  while (link && link.name !== name) link = link.outer;
  return link;
}

/** Errs on the side of false. */
function ignoresInput(node: Node): boolean {
  switch (node.kind) {
    case 'literal': case 'variable': return true;
    case 'index': return ignoresInput(node.target) && ignoresInput(node.key);
    case 'array': return ignoresInput(node.body);
    case 'object': return node.entries.flat().every(ignoresInput);
    case 'binary': return ignoresInput(node.left) && (node.operator === '|' || ignoresInput(node.right));
    default: return false;
  }
}

export class Compiler {
  constructor(private readonly machine: Machine, private readonly findBuiltin: (name: string) => Builtin | undefined) {}

  compile(node: Node, names: Names): Filter {
    const { machine } = this;
    switch (node.kind) {
      case 'identity': return (input, trail, _scope, emit) => emit(input, trail);
      case 'literal': return (_input, _trail, _scope, emit) => emit(node.value);
      case 'variable':
        if (!lookUp(names, node.name)) throw new CompileError(`${node.name} is not defined`);
        return (_input, _trail, scope, emit) => emit(lookUp(scope, node.name)!.value!);
      case 'index': return this.index(node, names);
      case 'iterate': return this.iterate(node, names);
      case 'array': {
        const body = this.compile(node.body, names);
        return (input, _trail, scope, emit) => {
          return machine.collect((gather) => body(input, undefined, scope, gather), (values) => emit(machine.made(values)));
        };
      }
      case 'object': return this.object(node, names);
      case 'sequence': {
        const items = node.items.map((item) => this.compile(item, names));
        return (input, trail, scope, emit) => machine.each(items.length, (at) => items[at](input, trail, scope, emit));
      }
      case 'binary': return this.binary(node.operator, this.compile(node.left, names), this.compile(node.right, names));
      case 'assign': {
        const assign = this.assignment(node, names);
        return (input, _trail, scope, emit) => assign(input, scope, emit);
      }
      case 'if': {
        const [condition, then, otherwise] = [node.condition, node.then, node.otherwise].map((part) => this.compile(part, names));
        return (input, trail, scope, emit) => {
          return condition(input, undefined, scope, (value) => () => (isTruthy(value) ? then : otherwise)(input, trail, scope, emit));
        };
      }
      case 'try': {
        const [body, handler] = [this.compile(node.body, names), this.compile(node.handler, names)];
        return (input, trail, scope, emit) => {
          return machine.guard((pass) => body(input, trail, scope, pass), (error) => handler(error, undefined, scope, emit), emit);
        };
      }
      case 'bind': {
        const source = this.compile(node.source, names);
        const [bind, inner] = this.pattern(node.pattern, names);
        const body = this.compile(node.body, inner);
        return (input, trail, scope, emit) => {
          return source(input, undefined, scope, (value) => bind(value, scope, (bound) => () => body(input, trail, bound, emit)));
        };
      }
      case 'reduce': return this.reduce(node, names);
      case 'define': return this.define(node, names);
      case 'call': return this.call(node, names);
      case 'label': {
        const name = `*${node.name}`;
        const body = this.compile(node.body, { name, outer: names });
        return (input, trail, outer, emit) => body(input, trail, { name, outer, depth: outer.depth, value: machine.forks.length }, emit);
      }
      case 'break':
        if (!lookUp(names, `*${node.name}`)) throw new CompileError(`$*label-${node.name.slice(1)} is not defined`);
        return (_input, _trail, scope) => machine.cut(lookUp(scope, `*${node.name}`)!.value as number);
    }
  }

  private index(node: NodeOf<'index'>, names: Names): Filter {
    const { machine } = this;
    const [target, keys] = [this.compile(node.target, names), this.compile(node.key, names)];
    return (input, trail, scope, emit) => keys(input, undefined, scope, (key) => target(input, trail, scope, (value, before) => {
      let element: Value;
      try {
        element = index(machine.meter, value, key);
      } catch (error) {
        if (node.optional && error instanceof JqError) return undefined;
        throw error;
      }
      return () => emit(isContainer(key) ? machine.made(element) : element, before && { key, before });
    }));
  }

  private iterate(node: NodeOf<'iterate'>, names: Names): Filter {
    const target = this.compile(node.target, names);
    return (input, trail, scope, emit) => target(input, trail, scope, (value, before) => {
      if (node.optional && !isContainer(value)) return undefined;
      const elements = elementsOf(value);
      const keys = before && isObject(value) ? [...value.keys()] : undefined;
      if (isObject(value)) this.machine.made(elements);
      return this.machine.each(elements.length, (at) => emit(elements[at], before && { key: keys?.[at] ?? at, before }));
    });
  }

  private object(node: NodeOf<'object'>, names: Names): Filter {
    const entries = node.entries.map((entry) => entry.map((part) => this.compile(part, names)));
    return (input, _trail, scope, emit) => {
      const chosen: [string, Value][] = [];
      const fill = (at: number): Step => {
        if (at === entries.length) return emit(this.machine.made(new Map(chosen)));
        return entries[at][0](input, undefined, scope, (key) => entries[at][1](input, undefined, scope, (value) => {
          chosen[at] = [typeof key === 'string' ? key : fail(`Cannot use ${describe(key)} as object key`), value];
          return () => fill(at + 1);
        }));
      };
      return fill(0);
    };
  }

  private binary(operator: string, left: Filter, right: Filter): Filter {
    const { machine } = this;
    if (operator === '|') {
      return (input, trail, scope, emit) => left(input, trail, scope, (value, onward) => () => right(value, onward, scope, emit));
    }
    if (operator === 'and' || operator === 'or') {
      return (input, _trail, scope, emit) => left(input, undefined, scope, (first) => () => {
        return isTruthy(first) === (operator === 'or')
          ? emit(isTruthy(first))
          : right(input, undefined, scope, (second) => () => emit(isTruthy(second)));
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
    return (input, _trail, scope, emit) => right(input, undefined, scope, (second) => () => left(input, undefined, scope, (first) => () => {
      return emit(machine.made(apply(machine.meter, first, second)));
    }));
  }

  /** A reduction lends its own editor, so that `.[$key] = 1` does not copy the state at every turn. */
  private assignment(node: NodeOf<'assign'>, names: Names): (input: Value, scope: Scope, emit: Emit, lent?: Editor) => Step {
    const { machine } = this;
    const [left, right] = [this.compile(node.left, names), this.compile(node.right, names)];
    const withPaths = (input: Value, scope: Scope, then: (paths: Value[][]) => Step): Step => {
      return machine.collect((gather) => {
        return left(input, 'root', scope, (value, trail) => gather(machine.made(pathOf(value, trail))));
      }, (paths) => then(paths as Value[][]));
    };
    if (node.operator === '|') {
      return (input, scope, emit, editor = new Editor(machine)) => withPaths(input, scope, (paths) => {
        const emptied: Value[][] = [];
        const update = (root: Value, at: number): Step => {
          if (at === paths.length) return emit(emptied.length > 0 ? editor.remove(root, emptied) : root);
          const count = machine.forks.length;
          machine.fork(() => {
            emptied.push(paths[at]);
            return update(root, at + 1);
          });
          return right(editor.share(getPath(machine.meter, root, paths[at])), undefined, scope, (value) => {
            machine.cut(count);
            return () => update(editor.set(root, paths[at], value), at + 1);
          });
        };
        return update(input, 0);
      });
    }
    const isDetached = ignoresInput(node.right);
    return (input, scope, emit, lent) => {
      const assign = (operand: Value, editor = new Editor(machine)): Step => withPaths(input, scope, (paths) => {
        return emit(paths.reduce((root: Value, path) => editor.assign(root, path, node.operator, operand), input));
      });
      if (!lent) return right(input, undefined, scope, (operand) => assign(operand));
      return machine.collect((gather) => right(input, undefined, scope, gather), (operands) => {
        if (operands.length === 1 && (isDetached || !isContainer(operands[0]))) return assign(operands[0], lent);
        lent.share(input);
        return machine.each(operands.length, (at) => assign(operands[at]));
      });
    };
  }

  private pattern(pattern: Pattern, names: Names): [Binder, Names] {
    if (typeof pattern === 'string') {
      return [(value, outer, then) => then({ name: pattern, outer, depth: outer.depth, value }), { name: pattern, outer: names }];
    }
    let whole: Binder = (_value, scope, then) => then(scope);
    for (const [keyNode, part] of pattern) {
      const [earlier, keys] = [whole, this.compile(keyNode, names)];
      const [bind, inner] = this.pattern(part, names);
      whole = (value, scope, then) => earlier(value, scope, (bound) => {
        return keys(value, undefined, bound, (key) => bind(index(this.machine.meter, value, key), bound, then));
      });
      names = inner;
    }
    return [whole, names];
  }

  private reduce(node: NodeOf<'reduce'>, names: Names): Filter {
    const { machine } = this;
    const [source, start] = [this.compile(node.source, names), this.compile(node.start, names)];
    const [bind, inner] = this.pattern(node.pattern, names);
    const extract = node.extract && this.compile(node.extract, inner);
    const isSum = node.update.kind === 'binary' && node.update.operator === '+' && node.update.left.kind === 'identity'
      && /array|object/.test(node.update.right.kind);
    const change = isSum ? { ...node.update, kind: 'assign' } as Node : node.update;
    const assign = change.kind === 'assign' && !extract ? this.assignment(change, inner) : undefined;
    const update = assign ? undefined : this.compile(change, inner);
    return (input, trail, scope, emit) => start(input, trail, scope, (state, stateTrail) => {
      const [editor, gauge] = [assign && new Editor(machine), machine.gauge()];
      const fork = machine.fork(() => (extract ? undefined : emit(state, stateTrail)));
      return source(input, undefined, scope, (item) => bind(item, scope, (bound) => () => {
        const accept: Emit = (value, onward) => {
          [state, stateTrail] = [value, onward];
          machine.keep(fork, gauge(value, fork.kept + machine.held - fork.held));
          return extract && (() => extract(value, onward, bound, emit));
        };
        const previous = state;
        if (!extract) state = null;
        return assign ? assign(previous, bound, accept, editor) : update!(previous, stateTrail, bound, accept);
      }));
    });
  }

  /** Compiles a function. The result prepares one call of it, given the scope in which it was defined. */
  callable({ parameters, definition }: NodeOf<'define'>, names: Names): (home: Scope, args: Filter[], caller: Scope) => [Filter, Scope] {
    const keys = parameters.map((parameter) => `${parameter}/0`);
    const body = this.compile(definition, keys.reduce((outer: Names, name) => ({ name, outer }), names));
    return (home, args, caller) => {
      const depth = caller.depth + 1;
      if (depth > DEEPEST_RECURSION) fail(`Recursion is deeper than ${DEEPEST_RECURSION} calls`);
      this.machine.charge(CALL_SIZE);
      const frame: Scope = { name: '', outer: home, depth };
      return [body, keys.reduce((outer: Scope, name, at) => ({ name, outer, depth, invoke: () => [args[at], caller] }), frame)];
    };
  }

  private define(node: NodeOf<'define'>, outerNames: Names): Filter {
    const name = `${node.name}/${node.parameters.length}`;
    const names = { name, outer: outerNames };
    const [enter, body] = [this.callable(node, names), this.compile(node.body, names)];
    return (input, trail, outer, emit) => {
      const scope: Scope = { name, outer, depth: outer.depth, invoke: (args, caller) => enter(scope, args, caller) };
      return body(input, trail, scope, emit);
    };
  }

  private call(node: NodeOf<'call'>, names: Names): Filter {
    const name = `${node.name}/${node.args.length}`;
    const args = node.args.map((arg) => this.compile(arg, names));
    if (lookUp(names, name)) return calling((scope) => lookUp(scope, name)!.invoke!(args, scope));
    const builtin = this.findBuiltin(name);
    if (!builtin) throw new CompileError(name[0] === '@' ? `${node.name.slice(1)} is not a valid format` : `${name} is not defined`);
    return builtin(...args);
  }
}

/** A filter that runs whichever filter `enter` finds, in the scope that it gives. */
export function calling(enter: (caller: Scope) => [Filter, Scope]): Filter {
  return (input, trail, caller, emit) => () => {
    const [filter, scope] = enter(caller);
    return filter(input, trail, scope, emit);
  };
}
