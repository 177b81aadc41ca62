// What an awk program reads and writes: its operands, and the files and commands that it names.
import type { ByteString } from '../../../core/bytes.ts';
import { SystemError } from '../../../core/errors.ts';
import { openOperand } from '../../support/input.ts';
import { type Child, Failure, type Output, type SpawnOptions } from '../../support/process.ts';
import { standardOutput } from '../files.ts';
import { RecordReader } from './reader.ts';
import type { Runtime } from './runtime.ts';
import { Fatal, fromInput, toNumber } from './values.ts';

/** Awaiting is slow, so what seldom waits returns a promise only when it does. */
export type Eventually<Result> = Result | Promise<Result>;

/** What reading gives in place of a record. The first three are what `getline` returns. */
export const enum Outcome { Failed = -1, Ended = 0, Read = 1, Opened, Closed }

/** An open stream is counted as this much memory, so that a program cannot open them without end. */
const STREAM_BYTES = 1024;
const STDIO_BUFFER = 4096;

export class Streams {
  private readonly outputs = new Map<ByteString, { output: Output; child?: Child }>();
  private readonly inputs = new Map<ByteString, { reader: RecordReader; child?: Child }>();
  private standardInput: RecordReader | undefined;
  private operand: RecordReader | undefined;
  private operandIndex = 0;
  private skipping = false;
  /** Why the operand could not be opened. That is fatal, unless BEGINFILE passes over it with `nextfile`. */
  private unopened: Failure | undefined;
  private sawFile = false;
  private commandCount = 0;
  private withheld = '';

  constructor(private readonly runtime: Runtime) {}

  /** The next record of the operands. With `boundaries`, it also tells of the start and the end of each file. */
  readMain(boundaries: boolean): Eventually<ByteString | Outcome> {
    const record = this.skipping ? undefined : this.operand?.next();
    if (record === undefined) return this.refillMain(boundaries);
    const { NR, FNR } = this.runtime.special;
    NR.value = toNumber(NR.get('NR')) + 1;
    FNR.value = toNumber(FNR.get('FNR')) + 1;
    return record;
  }

  skipOperand(): void {
    this.skipping = true;
  }

  /** `operator` is `<` or `|`. */
  read(operator: string, name: ByteString): Eventually<ByteString | Outcome> {
    return this.inputs.get(name)?.reader.next() ?? this.refill(operator, name);
  }

  /** `operator` is `>`, `>>` or `|`. */
  write(operator: string, name: ByteString, text: ByteString): Eventually<void> {
    const output = this.findOutput(name);
    if (!output) return this.openOutput(operator, name).then(() => this.write(operator, name, text));
    if (output === this.runtime.process.stdout) return this.print(text);
    return send(output, text)?.catch((error: unknown) => {
      throw error instanceof SystemError ? new Fatal(`print to "${name}" failed: ${error.message}`) : error;
    });
  }

  /** Scripts rely on C's buffering here: in `{ print | "sort" } END { print "total" }` the total comes last. */
  print(text: ByteString): Eventually<void> {
    if (this.commandCount === 0) return send(this.runtime.process.stdout, text);
    if ((this.withheld += text).length >= STDIO_BUFFER) return this.flush('-').then(() => {});
  }

  release(): void {
    this.runtime.process.stdout.write(this.withheld);
    this.withheld = '';
  }

  /** Without a name, all of them. */
  async flush(name: ByteString): Promise<number> {
    const outputs = name ? [this.findOutput(name)] : [this.runtime.process.stdout, ...[...this.outputs.values()].map(({ output }) => output)];
    if (outputs[0] === this.runtime.process.stdout) this.release();
    for (const output of outputs) await output?.flush().catch(ignoreBrokenPipe);
    return outputs[0] ? 0 : -1;
  }

  close(name: ByteString): Promise<number> {
    this.release();
    return this.closeStream(name);
  }

  async closeAll(): Promise<void> {
    for (const name of [...this.inputs.keys(), ...this.outputs.keys()].reverse()) await this.closeStream(name);
  }

  async system(command: ByteString): Promise<number> {
    return statusOf(await this.spawn(command));
  }

  private async closeStream(name: ByteString): Promise<number> {
    const [writing, reading] = [this.outputs.get(name), this.inputs.get(name)];
    let status = this.findOutput(name) || reading ? 0 : -1;
    this.outputs.delete(name);
    this.inputs.delete(name);
    if (writing?.child) this.commandCount--;
    await writing?.output.close().catch(ignoreBrokenPipe);
    if (reading?.reader !== this.standardInput) reading?.reader.close();
    for (const stream of [writing, reading]) {
      if (stream) this.runtime.meter.hold(-STREAM_BYTES);
      if (stream?.child) status = await statusOf(stream.child);
    }
    return status;
  }

  private async spawn(command: ByteString, options?: SpawnOptions): Promise<Child> {
    const { runtime } = this;
    await this.flush('');
    const variables = [...runtime.table('ENVIRON').cells].map(([key, cell]) => [String(key), runtime.toText(cell.get('ENVIRON'))] as const);
    return runtime.process.spawn(['sh', '-c', command], { ...options, environment: new Map(variables) });
  }

  private findOutput(name: ByteString): Output | undefined {
    const { process } = this.runtime;
    return this.outputs.get(name)?.output ?? (name === '-' ? process.stdout : standardOutput(process, name));
  }

  private async openOutput(operator: string, name: ByteString): Promise<void> {
    checkName(operator, name);
    try {
      const child = operator === '|' ? await this.spawn(name, { stdin: 'pipe' }) : undefined;
      const output = child?.stdin ?? await this.runtime.process.files.openOutput(name, { append: operator === '>>' });
      this.outputs.set(name, { child, output });
      if (child) this.commandCount++;
      this.runtime.meter.hold(STREAM_BYTES);
    } catch (error) {
      throw error instanceof SystemError ? new Fatal(`cannot redirect to \`${name}': ${error.message}`) : error;
    }
  }

  private async openFile(name: ByteString): Promise<RecordReader> {
    const { runtime } = this;
    if (!isStandardInput(name)) return new RecordReader(runtime, await runtime.process.files.openInput(name));
    return (this.standardInput ??= new RecordReader(runtime, await openOperand(runtime.process, '-')));
  }

  private async refill(operator: string, name: ByteString): Promise<ByteString | Outcome> {
    checkName(operator, name);
    try {
      if (!this.inputs.has(name)) {
        const child = operator === '|' ? await this.spawn(name, { stdout: 'pipe' }) : undefined;
        this.inputs.set(name, { child, reader: child ? new RecordReader(this.runtime, child.stdout!) : await this.openFile(name) });
        this.runtime.meter.hold(STREAM_BYTES);
      }
      for (const { reader } = this.inputs.get(name)!; ; await reader.fill()) {
        const record = reader.next();
        if (record !== undefined || reader.ended) return record ?? Outcome.Ended;
      }
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      this.runtime.assign('ERRNO', error.message);
      return Outcome.Failed;
    }
  }

  private async refillMain(boundaries: boolean): Promise<ByteString | Outcome> {
    const { operand, skipping, unopened } = this;
    if (unopened && !skipping) throw unopened;
    this.skipping = false;
    this.unopened = undefined;
    if (!operand) {
      if (!await this.openNextOperand()) return Outcome.Ended;
      if (boundaries) return Outcome.Opened;
    } else if (operand.ended || skipping) {
      if (operand !== this.standardInput) operand.close();
      this.operand = undefined;
      if (boundaries) return Outcome.Closed;
    } else {
      await operand.fill();
    }
    return this.readMain(boundaries);
  }

  /** ARGV and ARGC are looked at only now, since the program may change them. */
  private async openNextOperand(): Promise<boolean> {
    const { runtime } = this;
    while (this.operandIndex + 1 < toNumber(runtime.global('ARGC').get('ARGC'))) {
      if (runtime.process.step()) await runtime.process.pause();
      const name = runtime.toText(runtime.table('ARGV').cells.get(++this.operandIndex)?.get('ARGV'));
      if (name !== '' && !runtime.assignArgument(name) && await this.openOperand(name)) return true;
    }
    return !this.sawFile && this.openOperand('-');
  }

  private async openOperand(name: ByteString): Promise<boolean> {
    const { runtime } = this;
    this.sawFile = true;
    try {
      if (!isStandardInput(name) && runtime.process.files.status(name).type === 'directory') {
        runtime.process.warn(`warning: command line argument \`${name}' is a directory: skipped`);
        return false;
      }
      this.operand = await this.openFile(name);
      runtime.assign('ERRNO', '');
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      runtime.assign('ERRNO', error.message);
      this.unopened = new Failure(`fatal: cannot open file \`${name}' for reading: ${error.message}`, 2);
    }
    runtime.assign('FILENAME', fromInput(name));
    runtime.assign('FNR', 0);
    runtime.assign('ARGIND', this.operandIndex);
    return true;
  }
}

function isStandardInput(name: ByteString): boolean {
  return name === '-' || name === '/dev/stdin';
}

function send(output: Output, text: ByteString): Promise<void> | undefined {
  output.write(text);
  return output.full ? output.flush() : undefined;
}

/** A command need not read the last of its input: `print | "head -1"`. */
function ignoreBrokenPipe(error: unknown): void {
  if (!(error instanceof SystemError && error.code === 'EPIPE')) throw error;
}

function checkName(operator: string, name: ByteString): void {
  if (name === '') throw new Fatal(`expression for \`${operator}' redirection has null string value`);
}

async function statusOf(child: Child): Promise<number> {
  const { status, signal } = await child.wait();
  return signal ? 256 + signal : status;
}
