// jq: its command line, inputs and outputs.
import { type ByteString, decodeText, encodeText } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { linesOf, openOperand } from '../support/input.ts';
import { Meter } from '../support/limits.ts';
import { type ParsedOptions, parseOptions, usageFailure } from '../support/options.ts';
import { Failure, type Process } from '../support/process.ts';
import { attempt, orError, readOperand } from '../support/streams.ts';
import { createCompiler } from './builtins.ts';
import type { Names } from './compiler.ts';
import { asNumber } from './functions.ts';
import { JsonReader, JsonSyntaxError, parseJson } from './json.ts';
import { type Emit, type Filter, Machine, type Scope, type Step } from './machine.ts';
import { stringify, type Style, toText } from './printer.ts';
import { CompileError, parse } from './syntax.ts';
import { isTruthy, JqError, type JqObject, type Value } from './values.ts';

const OPTIONS = {
  nothing: '-n --null-input', lines: '-R --raw-input', slurp: '-s --slurp',
  raw: '-r --raw-output', joined: '-j --join-output', zero: '--raw-output0',
  compact: '-c --compact-output', tab: '--tab', indent: '--indent=',
  sorted: '-S --sort-keys', ascii: '-a --ascii-output', colors: '-C --color-output',
  plain: '-M --monochrome-output', unbuffered: '--unbuffered', status: '-e --exit-status',
  file: '-f --from-file', strings: '--args', values: '--jsonargs',
  version: '--version',
} as const;
const NAMING_OPTIONS = ['--arg', '--argjson', '--slurpfile', '--rawfile'];

const enum Exit { FALSE = 1, USAGE = 2, COMPILING = 3, NO_OUTPUT = 4, BAD_INPUT = NO_OUTPUT, FAILED = 5 }

type Options = ParsedOptions<typeof OPTIONS>['options'];

/** Thrown by `halt` and `halt_error`. */
class Halt {
  constructor(readonly status: number) {}
}

/** The values in the input files, one after another. */
class Inputs {
  name: ByteString | undefined;
  line = 0;
  hasUnreadable = false;
  readonly values: AsyncGenerator<Value>;

  constructor(private readonly process: Process, private readonly machine: Machine, files: ByteString[], options: Options) {
    this.values = this.read(files.length > 0 ? files : ['-'], options);
  }

  /** Emits the next value, and the one after it each time that the machine comes back. */
  emitEach(emit: Emit): Step {
    return this.values.next().then(({ done, value }) => () => {
      if (done) return undefined;
      this.machine.fork(() => this.emitEach(emit));
      return emit(this.machine.madeWhole(value));
    });
  }

  private async* read(files: ByteString[], { lines: isRaw, slurp }: Options): AsyncGenerator<Value> {
    const { process, machine: { meter } } = this;
    const reader = new JsonReader(meter);
    const slurped: Value[] = [];
    for (const file of files) {
      const input = await orError(() => openOperand(process, file));
      if (input instanceof SystemError) {
        process.warn(`error: Could not open file ${file}: ${input.message}`);
        this.hasUnreadable = true;
        continue;
      }
      [this.name, this.line] = [file === '-' ? '<stdin>' : file, 0];
      for await (const { lines, terminated } of linesOf(process, input)) {
        for (const line of lines) {
          const text = decodeText(line) + (terminated && (slurp || !isRaw) ? '\n' : '');
          this.line += Number(terminated);
          for (const value of isRaw ? [text] : reader.read(text, false)) {
            if (slurp) slurped.push(this.machine.madeWhole(value));
            else yield value;
          }
        }
      }
      input.close();
    }
    yield* reader.read('', true);
    this.machine.held = 0; // Whoever takes the slurped value counts it.
    if (slurp) yield isRaw ? slurped.join('') : slurped;
  }
}

function readFile(process: Process, name: ByteString): Promise<string> {
  return attempt(`error: Could not open ${name}`, () => readOperand(process, name), Exit.USAGE).then(decodeText);
}

function jsonArgument(meter: Meter, text: ByteString, option: string): Value {
  try {
    return parseJson(meter, decodeText(text));
  } catch (error) {
    throw error instanceof JqError ? new Failure(`invalid JSON text passed to ${option}`, Exit.USAGE) : error;
  }
}

/** Takes out the options that have two values, which the shared parser knows nothing of. */
async function takeNamed(process: Process, meter: Meter): Promise<[named: JqObject, rest: ByteString[]]> {
  const named: JqObject = new Map();
  const rest: ByteString[] = [];
  for (let at = 0; at < process.args.length; at++) {
    const [option, name, text] = process.args.slice(at, at + 3);
    if (!NAMING_OPTIONS.includes(option) || rest.includes('--')) {
      rest.push(option);
      continue;
    }
    if (text === undefined) throw usageFailure(process, `${option} takes two parameters (e.g. ${option} varname value)`, Exit.USAGE);
    const content = option.endsWith('file') ? await readFile(process, text) : decodeText(text);
    const value = option === '--argjson'
      ? jsonArgument(meter, text, option)
      : option === '--slurpfile' ? [...new JsonReader(meter).read(content, true)] : content;
    named.set(decodeText(name), value);
    at += 2;
  }
  return [named, rest];
}

function printerFor(process: Process, meter: Meter, options: Options): (value: Value) => Step {
  const width = Number(options.indent ?? 2);
  if (!(width >= 0 && width <= 7)) throw usageFailure(process, '--indent takes a number between 0 and 7', Exit.USAGE);
  const indent = options.compact ? '' : options.tab ? '\t' : ' '.repeat(width);
  const style: Style = { indent, sorted: options.sorted, ascii: options.ascii, colors: options.colors && !options.plain, meter };
  const isRaw = (options.raw || options.joined || options.zero) && !options.ascii;
  const { stdout } = process;
  return (value) => {
    stdout.write(encodeText(isRaw && typeof value === 'string' ? value : stringify(value, style))
      + (options.zero ? '\0' : options.joined ? '' : '\n'));
    return stdout.full || options.unbuffered ? stdout.flush().then(() => () => undefined) : undefined;
  };
}

function compileProgram(process: Process, machine: Machine, inputs: Inputs, source: string, variables: JqObject): [Filter, Scope] {
  const { meter } = machine;
  const tell = <Result>(text: string, result: Result): Result => {
    process.stderr.write(encodeText(text));
    return result;
  };
  const halt = (status: number): never => {
    throw new Halt(status);
  };
  const compiler = createCompiler(process, machine, {
    'env/0': () => variables.get('ENV')!,
    'input_filename/0': () => (inputs.name === undefined ? null : decodeText(inputs.name)),
    'input_line_number/0': () => inputs.line,
    'debug/0': (input) => tell(`${stringify(['DEBUG:', input], { meter })}\n`, input),
    'stderr/0': (input) => tell(stringify(input, { meter }), input),
    'halt/0': () => halt(0),
    'halt_error/1': (input, status) => halt(tell(toText(meter, input) + (typeof input === 'string' ? '' : '\n'), asNumber(status) & 255)),
  }, { 'inputs/0': () => (_input, _trail, _scope, emit) => inputs.emitEach(emit) });
  let scope: Scope = { name: '', depth: 0 };
  for (const [name, value] of variables) scope = { name: `$${name}`, value, outer: scope, depth: 0 };
  try {
    return [compiler.compile(parse(source), scope as Names), scope];
  } catch (error) {
    if (!(error instanceof CompileError || error instanceof RangeError)) throw error;
    const problem = error instanceof CompileError ? error.message : 'the program is nested too deeply';
    throw new Failure(encodeText(`error: ${problem} at <top-level>, line 1:\n${source}\njq: 1 compile error`), Exit.COMPILING);
  }
}

async function run(process: Process): Promise<number> {
  const meter = new Meter(process);
  const machine = new Machine(meter);
  const [named, args] = await takeNamed(process, meter);
  const { options, operands: [program = '.', ...operands] } = parseOptions(process, OPTIONS, { args, status: Exit.USAGE });
  if (options.version) {
    process.stdout.write('jq-1.6\n');
    return 0;
  }
  const positional = options.strings || options.values
    ? operands.splice(0).map((text) => (options.values ? jsonArgument(meter, text, '--jsonargs') : decodeText(text)))
    : [];
  const environment = new Map(Array.from(process.environment, ([name, value]) => [decodeText(name), decodeText(value)]));
  const variables = new Map(named).set('ENV', environment).set('ARGS', new Map(Object.entries<Value>({ positional, named })));
  const inputs = new Inputs(process, machine, operands, options);
  const source = options.file ? await readFile(process, program) : decodeText(program);
  const [filter, scope] = compileProgram(process, machine, inputs, source, variables);
  const print = printerFor(process, meter, options);

  let status: number = options.status ? Exit.NO_OUTPUT : 0;
  for await (const value of options.nothing ? [null] : inputs.values) {
    if (status === Exit.FAILED) status = 0; // Only the last input counts.
    try {
      await machine.run(() => filter(machine.madeWhole(value), undefined, scope, (output) => {
        status = options.status && !isTruthy(output) ? Exit.FALSE : 0;
        return print(output);
      }));
    } catch (error) {
      if (!(error instanceof JqError)) throw error;
      const place = inputs.name === undefined ? '<unknown>' : `${inputs.name}:${inputs.line}`;
      process.warn(
        `error (at ${place})${typeof error.value === 'string' ? '' : ' (not a string)'}: ${encodeText(toText(meter, error.value))}`,
      );
      status = Exit.FAILED;
    }
  }
  return inputs.hasUnreadable ? Exit.USAGE : status;
}

export async function jq(process: Process): Promise<number> {
  try {
    return await run(process);
  } catch (error) {
    if (error instanceof Halt) return error.status;
    if (error instanceof JqError) throw new Failure(`error: ${encodeText(String(error.value))}`, Exit.FAILED);
    if (!(error instanceof JsonSyntaxError)) throw error;
    process.stderr.write(`parse error: ${error.message}\n`);
    return Exit.BAD_INPUT;
  }
}
