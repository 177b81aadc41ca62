// jq's regular expressions.
import { compileRegex, type Program, type RegexHost } from '../perl-regex/compiler.ts';
import { after, search } from '../perl-regex/matcher.ts';
import { type Outcome, resultOf, type Work } from '../support/resumable.ts';
import type { Control } from './compiler.ts';
import { withValues } from './controls.ts';
import type { Filter, Machine, Scope, Step } from './machine.ts';
import { fitted, newObject, record } from './objects.ts';
import { add } from './operators.ts';
import { append, characterCount, substring } from './text.ts';
import { asString, fail, isArray, isString, typeOf, type Value } from './values.ts';

/** The start and end of the whole match, and then of each group (-1 if it is unset). */
type Bounds = number[];

/** The expressions that were used last are kept, up to about this many bytes. */
const CACHE_BYTES = 1 << 17;

/** What one run of jq keeps between its searches. */
class Expressions implements RegexHost {
  private readonly cache = new Map<string, Program>();

  constructor(private readonly machine: Machine) {}

  spend(steps: number): boolean {
    return this.machine.spend(steps);
  }

  charge(bytes: number): void {
    this.machine.charge(bytes);
  }

  refuse(problem: string): never {
    return fail(`Regex failure: ${problem}`);
  }

  find(pattern: string, flags: string): Outcome<Program> {
    this.machine.meter.scan(pattern.length + flags.length);
    return this.cache.get(`${flags}/${pattern}`) ?? this.compile(pattern, flags);
  }

  private* compile(pattern: string, flags: string): Work<Program> {
    if (/[^gixnslp]/.test(flags)) fail(`${flags} is not a valid modifier string`);
    const { machine, cache } = this;
    const { held } = machine;
    // jq's `s` is how `^` and `$` behave anyway, and its `p` is what Perl calls `s`.
    const perlFlags = [...'ixlnp'].filter((flag) => flags.includes(flag)).join('').replace('p', 's');
    const program = yield* compileRegex(this, pattern, perlFlags);
    const size = machine.held - held + 2 * flags.length;
    if (machine.regexBytes + size > CACHE_BYTES) {
      cache.clear();
      machine.regexBytes = 0;
    }
    cache.set(`${flags}/${pattern}`, program);
    machine.regexBytes += size;
    return program;
  }
}

const expressionsOf = new WeakMap<Machine, Expressions>();

/** The matches of one expression in one text. */
class Search {
  private from = 0;
  /** How many characters there are before the unit `passed`. */
  private counted = { passed: 0, count: 0 };

  constructor(
    private readonly machine: Machine, private readonly host: RegexHost, private readonly program: Program,
    readonly text: string, private readonly isGlobal: boolean,
  ) {}

  * next(): Work<Bounds | null> {
    const { held } = this.machine;
    const bounds = yield* search(this.host, this.program, this.text, this.from);
    this.machine.held = held; // The search's own memory is free again.
    if (!bounds) return null;
    const [start, end] = bounds;
    this.from = end > Math.max(start, this.from) ? end : after(this.text, Math.max(end, this.from));
    return bounds;
  }

  /** Visits the first match, or with `g` another each time that the machine comes back. */
  each(visit: (bounds: Bounds) => Step): Step {
    return this.machine.perform(this.next(), (bounds) => {
      if (bounds && this.isGlobal) this.machine.fork(() => this.each(visit));
      return bounds ? visit(bounds) : undefined;
    });
  }

  group(bounds: Bounds, group: number): string | null {
    const start = bounds[2 * group];
    return start < 0
      ? null
      : substring(this.machine, this.text, start, Math.max(start, bounds[2 * group + 1]));
  }

  /** An object of the groups that have names. */
  * named(bounds: Bounds): Work<Value> {
    const object = newObject(this.machine);
    for (const [group, name] of this.program.names.entries()) {
      if (name) object.put(this.machine, name, this.group(bounds, group));
      if (this.machine.spend(1)) yield;
    }
    return object.finish();
  }

  /** The text of each group, or of the match if there are none. */
  * strings(bounds: Bounds): Work<Value> {
    if (bounds.length === 2) return this.group(bounds, 0);
    const strings = this.machine.made<Value[]>([]);
    for (let group = 1; 2 * group < bounds.length; group++) {
      this.machine.push(strings, this.group(bounds, group));
      if (this.machine.spend(1)) yield;
    }
    return fitted(strings);
  }

  * describe(bounds: Bounds): Work<Value> {
    const { machine } = this;
    const captures = machine.made<Value[]>([]);
    let whole = {};
    for (const [group, name] of this.program.names.entries()) {
      const string = this.group(bounds, group);
      const offset = string === null ? -1 : yield* this.offsetOf(bounds[2 * group]);
      const length = yield* resultOf(characterCount(machine, string ?? ''));
      // The real jq has the keys of an empty group in another order.
      const fields = string ? { offset, length, string, name } : { offset, string, length, name };
      if (group === 0) whole = { offset, length, string };
      else machine.push(captures, record(machine, fields));
      if (machine.spend(4)) yield;
    }
    return record(machine, { ...whole, captures: fitted(captures) });
  }

  private* offsetOf(unit: number): Work<number> {
    const { passed, count } = this.counted;
    const between = this.text.slice(Math.min(passed, unit), Math.max(passed, unit));
    const distance = yield* resultOf(characterCount(this.machine, between));
    this.counted = { passed: unit, count: unit < passed ? count - distance : count + distance };
    return this.counted.count;
  }
}

/** With one argument, that may be an array of the expression and its flags. */
function withSearch(
  machine: Machine, args: Filter[], input: Value, scope: Scope, use: (found: Search) => Step,
): Step {
  if (!expressionsOf.has(machine)) expressionsOf.set(machine, new Expressions(machine));
  const expressions = expressionsOf.get(machine)!;
  return withValues(args, input, scope, (values) => {
    const [first] = values;
    if (args.length === 1 && !isString(first)) {
      values = isArray(first) && first.length > 0 ? first : fail(`${typeOf(first)} not a string or array`);
    }
    const text = asString(input, 'cannot be matched, as it is not a string');
    const [pattern, flags] = [asString(values[0]), asString(values[1] ?? '')];
    return machine.perform(expressions.find(pattern, flags), (program) => {
      return use(new Search(machine, expressions, program, text, flags.includes('g')));
    });
  });
}

/** Makes a function from what it does with its search. */
function searching(use: (machine: Machine, found: Search, emit: (value: Value) => Step) => Step): Control {
  return (machine, ...args) => (input, trail, scope, emit) => {
    return withSearch(machine, args, input, scope, (found) => use(machine, found, (value) => emit(value, trail)));
  };
}

/** Gives one value for each match. */
function reporting(method: 'named' | 'strings' | 'describe'): Control {
  return searching((machine, found, emit) => {
    return found.each((bounds) => machine.perform(found[method](bounds), emit));
  });
}

const test = searching((machine, found, emit) => {
  return machine.perform(found.next(), (bounds) => emit(bounds !== null));
});

const splits = searching((machine, found, emit) => {
  let passed = 0;
  machine.fork(() => emit(substring(machine, found.text, passed)));
  return found.each(([start, end]) => {
    const piece = substring(machine, found.text, passed, Math.max(start, passed));
    passed = end;
    return emit(piece);
  });
});

/** If the replacement has several outputs, the first result has the first for each match, and so on. */
const substitute: Control = (machine, regex, flags, replacement) => (input, trail, scope, emit) => {
  return withSearch(machine, [regex, flags], input, scope, (found) => {
    const results: string[] = [];
    let passed = 0;
    const fork = machine.fork(() => {
      const rest = substring(machine, found.text, passed);
      if (results.length === 0) return emit(input, trail);
      return machine.each(results.length, (at) => emit(append(machine, results[at], rest), trail));
    });
    return found.each((bounds) => machine.perform(found.named(bounds), (captures) => {
      const gap = substring(machine, found.text, passed, Math.max(bounds[0], passed));
      passed = bounds[1];
      let at = 0;
      return replacement(captures, undefined, scope, (value) => {
        const piece = add(machine, gap, value) as string;
        machine.keep(fork, fork.kept + 2 * piece.length + (at < results.length ? 0 : 64));
        results[at] = append(machine, results[at++] ?? '', piece);
        return undefined;
      });
    }));
  });
};

export const REGEX_CONTROLS: Record<string, Control> = {
  'test/1': test,
  'test/2': test,
  'match/1': reporting('describe'),
  'match/2': reporting('describe'),
  'capture/1': reporting('named'),
  'capture/2': reporting('named'),
  '_scan/2': reporting('strings'),
  '_splits/2': splits,
  '_sub/3': substitute,
};
