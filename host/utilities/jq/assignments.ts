// The filters that change a value step by step: assignments, `reduce` and `foreach`.
import type { Work } from '../support/resumable.ts';
import type { Compiler } from './compiler.ts';
import type { Emit, Filter, Machine, Scope, Step } from './machine.ts';
import { Editor, pathOf, valuesAlong } from './paths.ts';
import { compilePatterns } from './patterns.ts';
import type { Names } from './scopes.ts';
import type { Node, NodeOf } from './syntax.ts';
import { isContainer, type Value } from './values.ts';

/** A reduction lends its own editor, so that `.[$key] = 1` does not copy the state at every turn. */
type Assignment = (input: Value, scope: Scope, emit: Emit, lent?: Editor) => Step;

/** Errs on the side of false. */
function ignoresInput(node: Node, depth = 8): boolean {
  const ignores = (part: Node): boolean => depth > 0 && ignoresInput(part, depth - 1);
  switch (node.kind) {
    case 'literal': case 'variable': return true;
    case 'index': return ignores(node.target) && ignores(node.key);
    case 'array': return ignores(node.body);
    case 'sequence': return node.items.every(ignores);
    case 'object': return node.entries.every((entry) => entry.every(ignores));
    case 'binary': return ignores(node.left) && (node.operator === '|' || ignores(node.right));
    default: return false;
  }
}

function withPaths(
  machine: Machine, filter: Filter, input: Value, scope: Scope, then: (paths: Value[][]) => Step,
): Step {
  return machine.collect((gather) => {
    return filter(input, { value: input }, scope, (value, trail) => gather(pathOf(machine, value, trail)));
  }, (paths) => then(paths as Value[][]));
}

/** `left |= right`. The first output of `right` counts, and a path for which it has none is deleted. */
function update(machine: Machine, left: Filter, right: Filter): Assignment {
  const change = (input: Value, scope: Scope, emit: Emit, editor: Editor, paths: Value[][]): Step => {
    const emptied: Value[][] = [];
    const from = (at: number, root: Value): Step => {
      if (at === paths.length) {
        return emptied.length > 0 ? machine.perform(editor.remove(root, emptied), emit) : emit(root);
      }
      const path = paths[at];
      return machine.perform(valuesAlong(machine, root, path), (values) => {
        const count = machine.forks.length;
        const { held, frames } = machine.fork(() => {
          machine.push(emptied, path);
          return from(at + 1, root);
        });
        return right(editor.share(values[path.length]), undefined, scope, (value) => {
          machine.cut(count);
          return machine.perform(machine.measure(value, machine.held - held), (size) => {
            machine.held = held + size;
            machine.frames = frames;
            const replacing = editor.replace(values, path, value);
            return machine.perform(replacing, (changed) => () => from(at + 1, changed));
          });
        });
      });
    };
    return () => from(0, input);
  };
  return (input, scope, emit, editor = new Editor(machine)) => {
    return withPaths(machine, left, input, scope, (paths) => change(input, scope, emit, editor, paths));
  };
}

export function* compileAssignment(
  compiler: Compiler, node: NodeOf<'assign'>, names: Names,
): Work<Assignment> {
  const { machine } = compiler;
  const left = yield* compiler.compile(node.left, names);
  const right = yield* compiler.compile(node.right, names);
  if (node.operator === '|') return update(machine, left, right);
  const isDetached = ignoresInput(node.right);
  return (input, scope, emit, lent) => {
    const assign = (operand: Value, editor = new Editor(machine)): Step => {
      return () => withPaths(machine, left, input, scope, (paths) => {
        return machine.perform(editor.assign(input, paths, node.operator, operand), emit);
      });
    };
    if (!lent) return right(input, undefined, scope, (operand) => assign(operand));
    return machine.collect((gather) => right(input, undefined, scope, gather), (operands) => {
      if (operands.length === 1 && (isDetached || !isContainer(operands[0]))) {
        return assign(operands[0], lent);
      }
      lent.disown();
      return machine.each(operands.length, (at) => assign(operands[at]));
    });
  };
}

/** The update as an assignment that may change the state in place, if it is one. `. + [$x]` counts. */
function asAssignment(
  { update: node, extract, patterns }: NodeOf<'reduce'>,
): NodeOf<'assign'> | undefined {
  if (extract || patterns.length > 1) return undefined;
  const isSum = node.kind === 'binary' && node.operator === '+' && node.left.kind === 'identity'
    && (node.right.kind === 'array' || node.right.kind === 'object');
  return isSum ? { ...node, kind: 'assign' } : node.kind === 'assign' ? node : undefined;
}

export function* compileReduction(
  compiler: Compiler, node: NodeOf<'reduce'>, names: Names,
): Work<Filter> {
  const { machine } = compiler;
  const source = yield* compiler.compile(node.source, names);
  const [binder, inner] = yield* compilePatterns(compiler, node.patterns, names);
  const start = yield* compiler.compile(node.start, names);
  const assignment = asAssignment(node);
  const assign = assignment && (yield* compileAssignment(compiler, assignment, inner));
  const change = assign ? undefined : yield* compiler.compile(node.update, inner);
  const extract = node.extract && (yield* compiler.compile(node.extract, inner));
  return (input, trail, scope, emit) => start(input, trail, scope, (state, stateTrail) => () => {
    const editor = assign && new Editor(machine);
    const gauge = machine.gauge();
    const fork = machine.fork(() => (extract ? undefined : emit(state, stateTrail)));
    // What the source holds lasts for many turns, and is added to the estimate only once.
    let counted = machine.allocated;
    return source(input, undefined, scope, (item) => binder(item, scope, (bound) => {
      const accept: Emit = (value, onward) => {
        const fresh = Math.min(machine.held - fork.held, machine.allocated - counted);
        counted = machine.allocated;
        state = value;
        stateTrail = onward;
        const keep = (size: number): Step => {
          machine.keep(fork, size);
          return extract && (() => extract(value, onward, bound, emit));
        };
        // A trail keeps every state that it has passed through.
        if (onward) return keep(fork.kept + fresh + machine.frames - fork.frames);
        return gauge(value, fork.kept + fresh, keep);
      };
      const previous = state;
      state = null;
      return assign
        ? assign(previous, bound, accept, editor)
        : change!(previous, stateTrail, bound, accept);
    }));
  });
}
