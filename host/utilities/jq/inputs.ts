// The values in jq's input files, one after another. The files count as one text.
import type { ByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { openOperand } from '../support/input.ts';
import type { Input, Process } from '../support/process.ts';
import type { Work } from '../support/resumable.ts';
import { orError } from '../support/streams.ts';
import { JsonSyntaxError } from './json-tokens.ts';
import { JsonReader, type JsonSettings } from './json.ts';
import type { Machine } from './machine.ts';
import { append, substring } from './text.ts';
import type { Value } from './values.ts';

export interface InputSettings extends JsonSettings {
  /** Lines of text rather than JSON. */
  raw?: boolean;
  /** All of the input is one value. */
  slurp?: boolean;
  /** Bad JSON gives `[message, path]` rather than an error. */
  streamErrors?: boolean;
  /** Told of a file that cannot be opened or read. The next file is read, unless it throws. */
  onUnreadable(name: ByteString, error: SystemError, isOpen: boolean): void;
}

/** Gives each line as a string, or all the text as one. */
class TextReader {
  linesRead = 0;
  private chunk = '';
  private at = 0;
  private isLast = false;
  private unfinished = '';

  constructor(private readonly machine: Machine, private readonly isWhole?: boolean) {}

  feed(chunk: string, isLast: boolean): void {
    this.chunk = chunk;
    this.at = 0;
    this.isLast = isLast;
  }

  next(): string | undefined {
    const { machine, chunk, at } = this;
    const newline = this.isWhole ? -1 : chunk.indexOf('\n', at);
    const end = newline < 0 ? chunk.length : newline;
    const text = this.unfinished || newline < 0
      ? append(machine, this.unfinished, chunk.slice(at, end))
      : substring(machine, chunk, at, end);
    const isComplete = newline >= 0 || (this.isLast && text !== '');
    this.at = newline + 1 || chunk.length;
    this.unfinished = isComplete ? '' : text;
    this.linesRead += Number(newline >= 0);
    return isComplete ? text : undefined;
  }
}

export class Inputs {
  /** Of the file being read. */
  name: ByteString | undefined;
  private readonly reader: JsonReader | TextReader;
  private readonly decoder: TextDecoder;
  private input: Input | undefined;
  private opened = 0;
  private earlierLines = 0;
  private isAtEnd = false;
  private isSlurped = false;

  constructor(
    private readonly process: Process, private readonly machine: Machine,
    private readonly files: ByteString[], private readonly settings: InputSettings,
  ) {
    this.reader = settings.raw ? new TextReader(machine, settings.slurp) : new JsonReader(machine, settings);
    this.decoder = new TextDecoder('utf-8', { ignoreBOM: settings.raw });
  }

  get line(): number {
    return Math.max(this.reader.linesRead - this.earlierLines, 0);
  }

  /** Gives nothing at the end. Throws `JsonSyntaxError`. */
  next(): Work<Value | undefined> {
    return this.settings.slurp ? this.slurp() : this.nextValue();
  }

  private* slurp(): Work<Value | undefined> {
    if (this.isSlurped) return undefined;
    this.isSlurped = true;
    if (this.settings.raw) return (yield* this.nextValue()) ?? '';
    const values = this.machine.made<Value[]>([]);
    for (let value; (value = yield* this.nextValue()) !== undefined;) this.machine.push(values, value);
    return values;
  }

  private* nextValue(): Work<Value | undefined> {
    const { reader, settings } = this;
    for (;;) {
      if (this.machine.spend(1)) yield;
      try {
        const value = reader.next();
        if (value !== undefined || this.isAtEnd) return value;
        yield this.feed();
      } catch (error) {
        if (!(error instanceof JsonSyntaxError && reader instanceof JsonReader)) throw error;
        const path = reader.path();
        reader.recover();
        if (settings.streamErrors) return this.machine.made([this.machine.made(error.message), path]);
        if (!settings.sequence) throw error;
        this.process.warn(`ignoring parse error: ${error.message}`);
        yield this.process.stderr.flush();
      }
    }
  }

  private async feed(): Promise<void> {
    const bytes = await this.read();
    this.isAtEnd = !bytes;
    this.reader.feed(this.decoder.decode(bytes, { stream: !this.isAtEnd }), this.isAtEnd);
  }

  private async read(): Promise<Uint8Array | undefined> {
    while (this.input || this.opened < this.files.length) {
      const name = this.files[this.input ? this.opened - 1 : this.opened++];
      const bytes = await orError(async () => (this.input ?? await this.open(name)).read());
      if (bytes instanceof SystemError) this.settings.onUnreadable(name, bytes, this.input !== undefined);
      else if (bytes) return bytes;
      this.input?.close();
      this.input = undefined;
    }
  }

  private async open(name: ByteString): Promise<Input> {
    this.input = await openOperand(this.process, name);
    this.name = name === '-' ? '<stdin>' : name;
    this.earlierLines = this.reader.linesRead;
    return this.input;
  }
}
