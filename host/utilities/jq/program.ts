// From the text of a program to a filter. Nothing here or below knows of jq's command line.
import type { Outcome, Work } from '../support/resumable.ts';
import { COLLECTION_FUNCTIONS } from './collections.ts';
import { Compiler, type Control } from './compiler.ts';
import { asControl, CONTROLS } from './controls.ts';
import type { Filter, Machine } from './machine.ts';
import { NUMBER_FUNCTIONS } from './mathematics.ts';
import { PRELUDE } from './prelude.ts';
import { REGEX_CONTROLS } from './regex.ts';
import { NO_NAMES } from './scopes.ts';
import { STRING_FUNCTIONS } from './strings.ts';
import { type NodeOf, parse } from './syntax.ts';
import { CompileError } from './tokens.ts';
import { type Functions, JqError, type Value } from './values.ts';

/** What reaches outside the program: its inputs, the clock, the environment. */
export interface Surroundings {
  functions: Functions;
  controls: Record<string, Control>;
  /** By its name without the `$`. */
  findVariable(name: string): Outcome<Value | undefined>;
}

type Definition = NodeOf<'define'>;

const FUNCTIONS = [COLLECTION_FUNCTIONS, STRING_FUNCTIONS, NUMBER_FUNCTIONS];
/** The text of each function of the prelude, or its tree once a program has used it. */
let prelude: Map<string, string | Definition> | undefined;

function nameOf(line: string): string {
  const [name, parameters] = line.slice(0, line.indexOf(':')).split('(');
  return `${name}/${parameters?.split(';').length ?? 0}`;
}

/** Rejects with a `CompileError`. The filter starts in the scope `OUTERMOST`. */
export async function compileProgram(
  machine: Machine, source: string, surroundings: Surroundings,
): Promise<Filter> {
  prelude ??= new Map(PRELUDE.trim().split(/\n(?! )/).map((line) => [nameOf(line), line]));
  const definitions = prelude;
  const controls = [CONTROLS, REGEX_CONTROLS, surroundings.controls];
  const functions: Functions[] = [...FUNCTIONS, surroundings.functions, {
    'builtins/0'() {
      const names = [...controls, ...functions].flatMap(Object.keys).concat([...definitions.keys()]);
      return machine.made(names.filter((name) => /^[A-Za-z]/.test(name)));
    },
  }];

  function* findFunction(name: string): Work<Control | Definition | undefined> {
    const apply = functions.find((table) => name in table)?.[name];
    const found = apply
      ? asControl(apply)
      : controls.find((table) => name in table)?.[name] ?? definitions.get(name);
    if (typeof found !== 'string') return found;
    const definition = (yield* parse(machine, `def ${found}; .`)) as Definition;
    definitions.set(name, definition);
    return definition;
  }

  const compiler = new Compiler(machine, { findFunction, findVariable: surroundings.findVariable });
  try {
    const tree = await machine.complete(parse(machine, source));
    const filter = await machine.complete(compiler.compile(tree, NO_NAMES));
    if (compiler.problems.length > 0) throw new CompileError(compiler.problems);
    return filter;
  } catch (error) {
    if (!(error instanceof JqError)) throw error;
    throw new CompileError([{ message: 'the program is nested too deeply' }]);
  }
}
