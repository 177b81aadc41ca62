// Runs a sed script over its input. It awaits only where it must, since an await costs more than most commands.
import { type ByteString, toByteString } from '../../../core/bytes.ts';
import { SystemError } from '../../../core/errors.ts';
import type { Regex } from '../../../core/regex.ts';
import { chunksOf, openOperand, readAll } from '../../support/input.ts';
import { Meter } from '../../support/limits.ts';
import { Failure, type Output, type Process } from '../../support/process.ts';
import { explaining } from '../../support/streams.ts';
import { standardOutput } from '../files.ts';
import { listing } from './escapes.ts';
import { type Address, type Command, startsAtZero } from './script.ts';
import { cannotOpen, type LineFormat, LineReader, LineWriter } from './streams.ts';
import { substitute } from './substitute.ts';

export interface Settings extends LineFormat {
  quiet: boolean;
  lineLength: number;
}

/** How a command ends the cycle: with the usual printing, without it, or without reading a new line either. */
const enum Ending { Print = -1, Delete = -2, Restart = -3 }

const QUEUE_ENTRY_BYTES = 16;

export class Editor {
  /** Set by `q` and `Q`. */
  exitStatus: number | undefined;
  private space: ByteString = '';
  private terminated = true;
  private hold: ByteString = '';
  private holdTerminated = true;
  private replaced = false;
  private lastPattern: Regex | undefined;
  /** What `a`, `r` and `R` will add at the end of the cycle. */
  private queue: (ByteString | { file: ByteString })[] = [];
  private queuedBytes = 0;
  private input!: LineReader;
  private writer!: LineWriter;
  private readonly standardOutput: LineWriter;
  private readonly writers = new Map<ByteString, LineWriter>();
  private readonly readers = new Map<ByteString, LineReader>();
  private readonly meter: Meter;

  constructor(private readonly process: Process, private readonly commands: Command[], private readonly settings: Settings) {
    this.meter = new Meter(process);
    this.standardOutput = new LineWriter(process.stdout, settings.delimiter);
  }

  /** The files of `w` are emptied even if nothing is written to them. */
  async openFiles(): Promise<void> {
    const { process, writers } = this;
    for (const { name, text: file } of this.commands) {
      if (!'wWs'.includes(name) || file === '' || writers.has(file)) continue;
      const output = standardOutput(process, file) ?? await explaining(() => process.files.openOutput(file), cannotOpen(file));
      writers.set(file, new LineWriter(output, this.settings.delimiter));
    }
  }

  async edit(input: LineReader, output?: Output): Promise<void> {
    const { commands, meter, settings } = this;
    const writer = output ? new LineWriter(output, settings.delimiter) : this.standardOutput;
    this.begin(input, writer);
    for (let next = 0; this.exitStatus === undefined;) {
      if (next !== Ending.Restart) {
        if (!input.ready) await input.fill();
        if (input.atEnd) break;
        this.readLine('');
        this.replaced = false;
        if (input.number === 1) await this.prependFiles();
      }
      for (next = 0; next >= 0 && next < commands.length;) {
        const command = commands[next++];
        if (!input.ready && looksAhead(command)) await input.fill();
        if (this.selects(command) !== command.negated) {
          const outcome = this.execute(command);
          if (outcome !== undefined) next = (typeof outcome === 'number' ? outcome : await outcome) ?? next;
        } else if (command.name === '{') {
          next = command.number;
        }
        if (meter.spend(1)) await meter.pause();
        if (writer.output.full) await writer.output.flush();
      }
      if (next >= Ending.Print && !settings.quiet) this.print();
      if (this.queue.length > 0 && next !== Ending.Restart) await this.writeQueue();
      if (writer.output.full) await writer.output.flush();
    }
    input.close();
  }

  private begin(input: LineReader, writer: LineWriter): void {
    this.input = input;
    this.writer = writer;
    this.setHold('');
    this.holdTerminated = true;
    for (const reader of this.readers.values()) reader.close();
    this.readers.clear();
    for (const command of this.commands) {
      command.range = command.last && startsAtZero(command) ? 'active' : 'waiting';
      command.rangeEnd = -1;
    }
  }

  /** `0r file` comes before the first line. */
  private async prependFiles(): Promise<void> {
    for (const command of this.commands) if (!command.last && startsAtZero(command)) await this.copyFile(command.text);
  }

  private setSpace(text: ByteString): void {
    this.meter.resize(this.space.length, text);
    this.space = text;
  }

  private setHold(text: ByteString): void {
    this.meter.resize(this.hold.length, text);
    this.hold = text;
  }

  private readLine(before: ByteString): void {
    this.setSpace(before + this.input.take());
    this.terminated = this.input.terminated;
  }

  private print(writer = this.writer): void {
    this.meter.scan(this.space.length);
    writer.writeLine(this.space, this.terminated);
  }

  private printFirstLine(writer: LineWriter): void {
    const end = this.space.indexOf(this.settings.delimiter);
    if (end < 0) this.print(writer);
    else writer.writeLine(this.space.slice(0, end));
  }

  private use(pattern: Regex | undefined): Regex {
    this.meter.scan(this.space.length);
    if ((this.lastPattern = pattern ?? this.lastPattern)) return this.lastPattern;
    throw new Failure('-e expression #1, char 0: no previous regular expression');
  }

  private matches({ kind, number, step, pattern }: Address): boolean {
    const line = this.input.number;
    if (kind === 'match') return this.use(pattern).test(this.space);
    if (kind === 'last') return this.input.atEnd;
    return kind === 'step' ? line >= number && (line - number) % step === 0 : line === number;
  }

  private selects(command: Command): boolean {
    const { first, last } = command;
    if (!first || !last) return !first || this.matches(first);
    const line = this.input.number;
    const starting = command.range !== 'active';
    if (starting) {
      // A range still starts if its first line was passed over: `2d; 2,4p` prints 3 and 4.
      if (first.kind === 'line' ? command.range === 'closed' || line < first.number : !this.matches(first)) return false;
      command.range = 'active';
      command.rangeEnd = endOfRange(last, line);
      if (last.kind === 'match') return true;
    }
    const { rangeEnd } = command;
    if (rangeEnd < 0 ? this.matches(last) : line >= rangeEnd) command.range = 'closed';
    return last.kind !== 'line' || line <= rangeEnd || (starting && this.matches(first));
  }

  /** Returns the index of the command to go on with, or an `Ending`; nothing for the next command. */
  private execute(command: Command): number | void | Promise<number | void> {
    const { space, hold, writer, settings: { delimiter } } = this;
    switch (command.name) {
      case 's': return this.substitute(command);
      case 'p': return this.print();
      case 'd': return Ending.Delete;
      case 'b': return command.number;
      case 't':
      case 'T': {
        const taken = this.replaced === (command.name === 't');
        this.replaced = false;
        return taken ? command.number : undefined;
      }
      case 'n':
      case 'N': return this.advance(command.name === 'N');
      case 'P': return this.printFirstLine(writer);
      case 'D': {
        const end = space.indexOf(delimiter);
        this.setSpace(space.slice(end + 1));
        return end < 0 ? Ending.Delete : Ending.Restart;
      }
      case 'g':
      case 'G':
        this.terminated = this.holdTerminated;
        return this.setSpace(command.name === 'g' ? hold : space + delimiter + hold);
      case 'h':
      case 'H':
        this.holdTerminated = this.terminated;
        return this.setHold(command.name === 'h' ? space : hold + delimiter + space);
      case 'x':
        [this.space, this.hold, this.terminated, this.holdTerminated] = [hold, space, this.holdTerminated, this.terminated];
        return;
      case 'z': return this.setSpace('');
      case 'y':
        this.meter.spend(space.length >> 2);
        return this.setSpace(command.translate!(space));
      case 'a': return this.enqueue(command.text);
      case 'i': return this.insert(command.text);
      case 'c':
        if (command.range !== 'active') this.insert(command.text);
        return Ending.Delete;
      case '=': return writer.writeLine(String(this.input.number));
      case 'F': return writer.writeLine(this.input.name);
      case 'l':
        this.meter.spend(space.length);
        return writer.writeLine(`${listing(space, command.number < 0 ? this.settings.lineLength : command.number, delimiter)}$`);
      case 'q':
        this.exitStatus = command.number & 255;
        return this.finishCycle();
      case 'Q':
        this.exitStatus = command.number & 255;
        this.queue = [];
        return Ending.Delete;
      case 'r': return this.enqueue({ file: command.text });
      case 'R': return this.enqueueLineOf(command.text);
      case 'w':
      case 'W': return this.writeTo(command.text, command.name === 'W');
      case 'e': return command.text ? this.run(command.text).then((output) => writer.write(output)) : this.evaluate();
    }
  }

  /** `q` supplies a newline that the last line lacked. */
  private finishCycle(): Ending {
    if (!this.settings.quiet) this.print();
    this.writer.write('');
    return Ending.Delete;
  }

  private insert(text: ByteString): void {
    if (text) this.writer.writeLine(text.slice(0, -1));
  }

  private advance(append: boolean): Ending | void | Promise<void> {
    if (this.input.atEnd) return Ending.Print;
    if (!append && !this.settings.quiet) this.print();
    this.readLine(append ? this.space + this.settings.delimiter : '');
    this.replaced = false;
    if (this.queue.length > 0) return this.writeQueue();
  }

  private substitute({ substitution, text: file }: Command): void | Promise<void> {
    const result = substitute(substitution!, this.use(substitution!.pattern), this.space, this.process.utf8, this.meter);
    if (result === undefined) return;
    this.setSpace(result);
    this.replaced = true;
    const { evaluate, print } = substitution!;
    return evaluate ? this.evaluate().then(() => this.report(print, file)) : this.report(print, file);
  }

  private report(print: boolean, file: ByteString): void | Promise<void> {
    if (print) this.print();
    if (file) return this.writeTo(file, false);
  }

  private writeTo(file: ByteString, firstLineOnly: boolean): void | Promise<void> {
    const writer = this.writers.get(file)!;
    if (firstLineOnly) this.printFirstLine(writer);
    else this.print(writer);
    if (writer.output.full) return writer.output.flush();
  }

  private async run(command: ByteString): Promise<ByteString> {
    const child = await this.process.spawn(['sh', '-c', command], { stdout: 'pipe' });
    const output = await readAll(this.process, child.stdout!);
    child.stdout!.close();
    this.process.retain(-output.length);
    await child.wait();
    return toByteString(output);
  }

  private async evaluate(): Promise<void> {
    const output = await this.run(this.space);
    this.setSpace(output.endsWith(this.settings.delimiter) ? output.slice(0, -1) : output);
  }

  private enqueue(entry: ByteString | { file: ByteString }): void {
    const size = QUEUE_ENTRY_BYTES + (typeof entry === 'string' ? entry.length : 0);
    this.queue.push(entry);
    this.queuedBytes += size;
    this.meter.hold(size);
  }

  private async enqueueLineOf(file: ByteString): Promise<void> {
    const reader = this.readers.get(file) ?? new LineReader(this.process, [file], this.settings, () => {});
    this.readers.set(file, reader);
    if (!reader.ready) await reader.fill();
    if (!reader.atEnd) this.enqueue(reader.take() + (reader.terminated ? this.settings.delimiter : ''));
  }

  private async writeQueue(): Promise<void> {
    for (const entry of this.queue.splice(0)) {
      if (typeof entry === 'string') this.writer.write(entry);
      else await this.copyFile(entry.file);
    }
    this.meter.hold(-this.queuedBytes);
    this.queuedBytes = 0;
  }

  /** A file that cannot be read counts as empty. */
  private async copyFile(file: ByteString): Promise<void> {
    const { process, writer } = this;
    writer.write('');
    try {
      const input = await (file === '/dev/stdin' ? openOperand(process, '-') : process.files.openInput(file));
      for await (const chunk of chunksOf(input)) {
        writer.write(chunk);
        if (writer.output.full) await writer.output.flush();
      }
      input.close();
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
    }
  }
}

function looksAhead({ name, first, last }: Command): boolean {
  return name === 'n' || name === 'N' || first?.kind === 'last' || last?.kind === 'last';
}

function endOfRange({ kind, number }: Address, line: number): number {
  if (kind === 'count') return line + number;
  if (kind === 'multiple') return number > 0 ? line + number - (line % number) : line;
  return kind === 'line' ? number : -1;
}
