// What an awk program reads and writes: its operands, and the files and commands that it names.
import type { ByteString } from '../../../core/bytes.ts';
import { SystemError } from '../../../core/errors.ts';
import { openOperand } from '../../support/input.ts';
import { type Child, Failure, type Output, type SpawnOptions } from '../../support/process.ts';
import { RecordReader } from './reader.ts';
import type { Runtime } from './runtime.ts';
import { Fatal, fromInput, toNumber } from './values.ts';

/** Awaiting is slow, so what seldom waits returns a promise only when it does. */
export type Eventually<Result> = Result | Promise<Result>;

/** What `getline` returns, and what a reader gives in place of a record. */
export const enum Outcome { Failed = -1, Ended = 0, Read = 1 }

/** An open stream is counted as this much memory, so that a program cannot open them without end. */
const STREAM_BYTES = 1024;

export class Streams {
  private readonly outputs = new Map<ByteString, { output: Output; child?: Child }>();
  private readonly inputs = new Map<ByteString, { reader: RecordReader; child?: Child }>();
  private standardInput: RecordReader | undefined;
  private operand: RecordReader | undefined;
  private operandIndex = 0;
  private sawFile = false;

  constructor(private readonly runtime: Runtime) {}

  /** The next record of the operands. */
  readMain(): Eventually<ByteString | Outcome> {
    const record = this.operand?.next();
    if (record === undefined) return this.refillMain();
    const { NR, FNR } = this.runtime.special;
    NR.value = toNumber(NR.get('NR')) + 1;
    FNR.value = toNumber(FNR.get('FNR')) + 1;
    return record;
  }

  skipOperand(): void {
    if (this.operand !== this.standardInput) this.operand?.close();
    this.operand = undefined;
  }

  /** `operator` is `<` or `|`. */
  read(operator: string, name: ByteString): Eventually<ByteString | Outcome> {
    return this.inputs.get(name)?.reader.next() ?? this.refill(operator, name);
  }

  /** `operator` is `>`, `>>` or `|`. */
  write(operator: string, name: ByteString, text: ByteString): Eventually<void> {
    const output = this.findOutput(name);
    if (!output) return this.openOutput(operator, name).then(() => this.write(operator, name, text));
    output.write(text);
    if (output.full) return output.flush();
  }

  /** Without a name, all of them. */
  async flush(name: ByteString): Promise<number> {
    const outputs = name ? [this.findOutput(name)] : [this.runtime.process.stdout, ...[...this.outputs.values()].map(({ output }) => output)];
    for (const output of outputs) await output?.flush();
    return outputs[0] ? 0 : -1;
  }

  async close(name: ByteString): Promise<number> {
    const [writing, reading] = [this.outputs.get(name), this.inputs.get(name)];
    let status = this.findOutput(name) || reading ? 0 : -1;
    this.outputs.delete(name);
    this.inputs.delete(name);
    await writing?.output.close();
    if (reading?.reader !== this.standardInput) reading?.reader.close();
    for (const stream of [writing, reading]) {
      if (stream) this.runtime.meter.hold(-STREAM_BYTES);
      if (stream?.child) status = await statusOf(stream.child);
    }
    return status;
  }

  async closeAll(): Promise<void> {
    for (const name of [...this.inputs.keys(), ...this.outputs.keys()].reverse()) await this.close(name);
  }

  async system(command: ByteString): Promise<number> {
    return statusOf(await this.spawn(command));
  }

  private async spawn(command: ByteString, options?: SpawnOptions): Promise<Child> {
    const { runtime } = this;
    await this.flush('');
    const variables = [...runtime.table('ENVIRON').cells].map(([key, cell]) => [String(key), runtime.toText(cell.get('ENVIRON'))] as const);
    return runtime.process.spawn(['sh', '-c', command], { ...options, environment: new Map(variables) });
  }

  private findOutput(name: ByteString): Output | undefined {
    const { process } = this.runtime;
    return this.outputs.get(name)?.output ?? (name === '/dev/stdout' || name === '-' ? process.stdout : name === '/dev/stderr' ? process.stderr : undefined);
  }

  private async openOutput(operator: string, name: ByteString): Promise<void> {
    checkName(operator, name);
    try {
      const child = operator === '|' ? await this.spawn(name, { stdin: 'pipe' }) : undefined;
      this.outputs.set(name, { child, output: child?.stdin ?? await this.runtime.process.files.openOutput(name, { append: operator === '>>' }) });
      this.runtime.meter.hold(STREAM_BYTES);
    } catch (error) {
      throw error instanceof SystemError ? new Fatal(`cannot redirect to \`${name}': ${error.message}`) : error;
    }
  }

  private async openFile(name: ByteString): Promise<RecordReader> {
    const { runtime } = this;
    if (name === '-' || name === '/dev/stdin') return (this.standardInput ??= new RecordReader(runtime, await openOperand(runtime.process, '-')));
    return new RecordReader(runtime, await runtime.process.files.openInput(name));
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

  private async refillMain(): Promise<ByteString | Outcome> {
    if (this.operand?.ended) this.skipOperand();
    if (this.operand) await this.operand.fill();
    else if (!await this.openNextOperand()) return Outcome.Ended;
    return this.readMain();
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
      if (name !== '-' && name !== '/dev/stdin' && runtime.process.files.status(name).type === 'directory') {
        runtime.process.warn(`warning: command line argument \`${name}' is a directory: skipped`);
        return false;
      }
      this.operand = await this.openFile(name);
    } catch (error) {
      throw error instanceof SystemError ? new Failure(`fatal: cannot open file \`${name}' for reading: ${error.message}`, 2) : error;
    }
    runtime.assign('FILENAME', fromInput(name));
    runtime.assign('FNR', 0);
    runtime.assign('ARGIND', this.operandIndex);
    return true;
  }
}

function checkName(operator: string, name: ByteString): void {
  if (name === '') throw new Fatal(`expression for \`${operator}' redirection has null string value`);
}

async function statusOf(child: Child): Promise<number> {
  const { status, signal } = await child.wait();
  return signal ? 256 + signal : status;
}
