// jq as a utility: runs a program on each input, and prints what comes of it.
import { decodeText, encodeText } from '../../core/bytes.ts';
import { Meter } from '../support/limits.ts';
import { Failure, type Output, type Process } from '../support/process.ts';
import type { Work } from '../support/resumable.ts';
import {
  type Arguments, BUILD_CONFIGURATION, parseArguments, readFile, USAGE_STATUS,
} from './arguments.ts';
import { dateFunctions } from './dates.ts';
import { Inputs } from './inputs.ts';
import { JsonSyntaxError, RECORD_SEPARATOR } from './json-tokens.ts';
import { type Emit, type Filter, Machine, OUTERMOST, type Step } from './machine.ts';
import { newObject, record } from './objects.ts';
import { DEFAULT_COLORS, Printer, type Style } from './printer.ts';
import { compileProgram, type Surroundings } from './program.ts';
import { lineOf } from './syntax.ts';
import { CompileError, type Problem } from './tokens.ts';
import { asNumber, fail, isNumber, isString, isTruthy, JqError, refuse, type Value } from './values.ts';

const enum Exit { FALSE = 1, COMPILING = 3, NO_OUTPUT = 4, FAILED = 5 }

/** Thrown by `halt` and `halt_error`. */
class Halt {
  constructor(readonly status: number) {}
}

function printerTo(output: Output, machine: Machine, style: Style, isUnbuffered = false): Printer {
  return new Printer(machine, style, (text) => {
    output.write(encodeText(text));
    return output.full || isUnbuffered ? output.flush() : undefined;
  });
}

function colorsFor(
  { environment, stdout, stderr }: Process, { options }: Arguments,
): string[] | undefined {
  const setting = environment.get('JQ_COLORS') ?? '';
  const given = setting.slice(0, 1024).split(':', DEFAULT_COLORS.length);
  if (given.at(-1) === '') given.pop();
  const isValid = given.every((color) => /^[\d;]*$/.test(color));
  if (!isValid) stderr.write('Failed to set $JQ_COLORS\n');
  const isWanted = options.has('colors') || (stdout.isTerminal && !environment.get('NO_COLOR'));
  if (!isWanted || options.has('plain')) return undefined;
  return DEFAULT_COLORS.map((color, at) => (isValid ? given[at] ?? color : color));
}

/** The message, the line of the program, and marks under the place. */
function explain(source: string, { message, span }: Problem): string {
  if (!span) return `jq: error: ${message}\n`;
  const lineStart = source.slice(0, span.start).lastIndexOf('\n') + 1;
  const [line] = source.slice(lineStart).split('\n', 1);
  const width = (start: number, end: number): number => {
    return encodeText(line.slice(start - lineStart, end - lineStart)).length;
  };
  const column = width(lineStart, span.start);
  const marks = ' '.repeat(column) + '^'.repeat(Math.max(width(span.start, span.end), 1));
  const place = `line ${lineOf(source, span.start)}, column ${column + 1}`;
  return `jq: error: ${message} at <top-level>, ${place}:\n    ${line}\n    ${marks}\n`;
}

class Run {
  private readonly inputs: Inputs;
  private readonly printer: Printer;
  /** For standard error. It prints strings bare. */
  private readonly reporter: Printer;
  private hasUnreadable = false;
  private hasLastInputFailed = false;
  private lastOutput: Value | undefined;
  private environment: Value | undefined;

  constructor(
    private readonly process: Process, private readonly machine: Machine, private readonly args: Arguments,
  ) {
    const { options, operands, indent } = args;
    const has = options.has.bind(options);
    this.inputs = new Inputs(process, machine, operands.length > 1 ? operands.slice(1) : ['-'], {
      raw: has('lines'),
      slurp: has('slurp'),
      stream: has('stream') || has('streamErrors'),
      streamErrors: has('streamErrors'),
      sequence: has('sequence'),
      onUnreadable: (name, { message }, isOpen) => {
        process.warn(isOpen ? `error: ${message}` : `error: Could not open file ${name}: ${message}`);
        this.hasUnreadable = true;
      },
    });
    const raw = this.isRaw && !has('ascii');
    const colors = colorsFor(process, args);
    const style = { indent, raw, colors, sorted: has('sorted'), ascii: has('ascii') };
    this.printer = printerTo(process.stdout, machine, style, has('unbuffered'));
    this.reporter = printerTo(process.stderr, machine, { raw: true });
  }

  async run(): Promise<number> {
    const { machine, args: { options } } = this;
    const filter = await this.compile();
    const print: Emit = (output) => machine.perform(this.print(output), () => undefined);
    const start: Emit = (input) => {
      this.hasLastInputFailed = false;
      machine.fork(undefined, (error) => () => machine.perform(this.report(error), () => undefined));
      return filter(input, undefined, OUTERMOST, print);
    };
    const read = (): Work<Value | undefined> => this.inputs.next();
    await machine.run(() => (options.has('nothing') ? start(null) : this.eachInput(read, start)));
    if (this.hasUnreadable) return USAGE_STATUS;
    if (this.hasLastInputFailed) return Exit.FAILED;
    if (!options.has('status')) return 0;
    return this.lastOutput === undefined ? Exit.NO_OUTPUT : this.lastOutput ? 0 : Exit.FALSE;
  }

  private get isRaw(): boolean {
    const { options } = this.args;
    return options.has('raw') || options.has('joined') || options.has('zero');
  }

  private async compile(): Promise<Filter> {
    const { process, machine, args: { options, operands: [program = '.'] } } = this;
    const source = options.has('file')
      ? await machine.complete(readFile(process, machine, program, true)) as string
      : machine.made(decodeText(program));
    try {
      return await compileProgram(machine, source, this.surroundings());
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      const { length } = error.problems;
      for (const problem of error.problems) {
        await machine.complete(this.reporter.print(explain(source, problem)));
      }
      throw new Failure(`${length} compile error${length > 1 ? 's' : ''}`, Exit.COMPILING);
    }
  }

  /** Emits the next value, and the one after it each time that the machine comes back. */
  private eachInput(read: () => Work<Value | undefined>, emit: Emit): Step {
    const { machine } = this;
    const { length } = machine.forks;
    // The fork comes first, so that coming back to it frees the value.
    machine.fork(() => this.eachInput(read, emit));
    return machine.perform(read(), (value) => (value === undefined ? machine.cut(length) : emit(value)));
  }

  /** When the program reads for itself, bad JSON is an error that it can catch. */
  private* readForProgram(): Work<Value | undefined> {
    try {
      return yield* this.inputs.next();
    } catch (error) {
      throw error instanceof JsonSyntaxError ? new JqError(error.message) : error;
    }
  }

  private print(value: Value): Work<void> {
    const { options } = this.args;
    const isBare = isString(value) && this.isRaw;
    if (isBare && options.has('zero') && value.includes('\0')) {
      fail('Cannot dump a string containing NUL with --raw-output0 option');
    }
    this.lastOutput = isTruthy(value);
    const before = options.has('sequence') && !isBare ? RECORD_SEPARATOR : '';
    return this.printer.print(value, before, options.has('zero') ? '\0' : options.has('joined') ? '' : '\n');
  }

  private report(error: Value): Work<void> {
    const { name, line } = this.inputs;
    const place = name === undefined ? '<unknown>' : `${decodeText(name)}:${line}`;
    this.hasLastInputFailed = true;
    const remark = isString(error) ? '' : ' (not a string)';
    return this.reporter.print(error, `jq: error (at ${place})${remark}: `, '\n');
  }

  private* readEnvironment(): Work<Value> {
    const { machine } = this;
    const environment = newObject(machine);
    for (const [name, value] of this.process.environment) {
      environment.put(machine, decodeText(name), machine.made(decodeText(value)));
      if (machine.spend(1 + (value.length >> 6))) yield;
    }
    return (this.environment = environment);
  }

  private surroundings(): Surroundings {
    const { process, machine, inputs, reporter, args: { named, positional } } = this;
    return {
      findVariable: (name) => {
        if (name === 'ARGS') return record(machine, { positional, named });
        if (named.get(name) !== undefined) return named.get(name);
        if (name === 'ENV') return this.environment ?? this.readEnvironment();
        return name === 'JQ_BUILD_CONFIGURATION' ? BUILD_CONFIGURATION : undefined;
      },
      controls: {
        'inputs/0': () => (_input, trail, _scope, emit) => {
          return this.eachInput(() => this.readForProgram(), (value) => emit(value, trail));
        },
      },
      functions: {
        ...dateFunctions(process),
        'input_filename/0': () => {
          return (inputs.name === undefined ? null : machine.made(decodeText(inputs.name)));
        },
        'input_line_number/0': () => inputs.line,
        * 'debug/0'(_machine, input) {
          yield* reporter.print(['DEBUG:', input], '', '\n');
          return input;
        },
        * 'stderr/0'(_machine, input) {
          yield* reporter.print(input);
          return input;
        },
        'halt/0'() {
          throw new Halt(0);
        },
        * 'halt_error/1'(_machine, input, status) {
          if (!isNumber(status)) refuse(input, 'halt_error/1: number required');
          if (input !== null) yield* reporter.print(input, '', isString(input) ? '' : '\n');
          throw new Halt(asNumber(status) & 255);
        },
      },
    };
  }
}

export async function jq(process: Process): Promise<number> {
  const machine = new Machine(new Meter(process));
  try {
    return await new Run(process, machine, await machine.complete(parseArguments(process, machine))).run();
  } catch (error) {
    if (error instanceof Halt) return error.status;
    if (error instanceof JsonSyntaxError) throw new Failure(`parse error: ${error.message}`, Exit.FAILED);
    throw error;
  }
}
