// What follows `as`: taking a value apart into variables.
import type { Work } from '../support/resumable.ts';
import type { Compiler } from './compiler.ts';
import type { Filter, Scope, Step } from './machine.ts';
import { index } from './paths.ts';
import { bind, climb, lookUp, type Names, withLink } from './scopes.ts';
import type { Pattern } from './syntax.ts';
import type { Value } from './values.ts';

export type Binder = (value: Value, scope: Scope, then: (scope: Scope) => Step) => Step;
/** With the names that are in scope after it. */
type Binding = [Binder, Names];

function* compilePattern(compiler: Compiler, pattern: Pattern, names: Names): Work<Binding> {
  const { machine } = compiler;
  if (typeof pattern === 'string') {
    return [(value, scope, then) => () => then(bind(machine, scope, value)), withLink(names, pattern)];
  }
  const parts: [keys: Filter, Binder][] = [];
  for (const [key, part] of pattern) {
    const keys = yield* compiler.compile(key, names);
    const [binder, inner] = (yield compilePattern(compiler, part, names)) as Binding;
    parts.push([keys, binder]);
    names = inner;
  }
  return [(value, outermost, then) => {
    const from = (at: number, scope: Scope): Step => () => {
      if (at === parts.length) return then(scope);
      const [keys, binder] = parts[at];
      return keys(value, undefined, scope, (key) => machine.perform(index(machine, value, key), (element) => {
        return binder(element, scope, (bound) => from(at + 1, bound));
      }));
    };
    return from(0, outermost);
  }, names];
}

/** With `?//`, an error moves on to the next pattern. A variable that only the others have is null. */
export function* compilePatterns(compiler: Compiler, patterns: Pattern[], outer: Names): Work<Binding> {
  if (patterns.length === 1) return yield* compilePattern(compiler, patterns[0], outer);
  const { machine } = compiler;
  const bindings: Binding[] = [];
  const variables = new Set<string>();
  for (const pattern of patterns) {
    const binding = (yield compilePattern(compiler, pattern, outer)) as Binding;
    for (let names = binding[1]; names !== outer; names = names.outer!) variables.add(names.name);
    bindings.push(binding);
  }

  function* bindAll(scope: Scope, bound: Scope, names: Names): Work<Scope> {
    for (const name of variables) {
      const level = lookUp(machine, names, name)?.level ?? 0;
      const value = level > outer.level ? climb(machine, bound, names.level - level).value : null;
      scope = bind(machine, scope, value);
      if (machine.spend(1)) yield;
    }
    return scope;
  }

  return [(value, scope, then) => {
    const attempt = (at: number): Step => {
      const [binder, names] = bindings[at];
      if (at + 1 < bindings.length) machine.fork(undefined, () => () => attempt(at + 1));
      return binder(value, scope, (bound) => machine.perform(bindAll(scope, bound, names), then));
    };
    return attempt(0);
  }, [...variables].reduce(withLink, outer)];
}
