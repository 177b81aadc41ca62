import EventEmitter from 'node:events';
import type { Readable, Writable } from 'node:stream';

class Interface extends EventEmitter {
  readonly #input: Readable;
  readonly #output: Writable | undefined;
  #answer: ((line: string) => void) | undefined;
  #isClosed = false;

  constructor(input: Readable, output?: Writable) {
    super();
    this.#input = input;
    this.#output = output;
    let rest = '';
    input.setEncoding('utf8').on('data', (text: string) => {
      const lines = (rest + text).split(/\r?\n/);
      rest = lines.pop()!;
      for (const line of lines) this.#deliver(line);
    });
    input.on('error', (error) => this.emit('error', error)).on('end', () => {
      if (rest) this.#deliver(rest);
      this.close();
    });
  }

  question(prompt: string, answer: (line: string) => void): void {
    this.#output?.write(prompt);
    this.#answer = answer;
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#input.pause();
    this.emit('close');
  }

  async* [Symbol.asyncIterator](): AsyncGenerator<string> {
    const lines: string[] = [];
    let wake: () => void;
    let fail: (error: unknown) => void;
    this.on('line', (line) => lines.push(line) && wake()).on('close', () => wake()).on('error', (error) => fail(error));
    try {
      while (!this.#isClosed || lines.length > 0) {
        if (lines.length === 0) await new Promise<void>((resolve, reject) => ([wake, fail] = [resolve, reject]));
        for (const line of lines.splice(0)) yield line;
      }
    } finally {
      this.close();
    }
  }

  #deliver(line: string): void {
    const answer = this.#answer;
    this.#answer = undefined;
    if (answer) answer(line);
    else this.emit('line', line);
  }
}

export default {
  createInterface: (given: Readable | { input: Readable; output?: Writable }, output?: Writable) => (
    'input' in given ? new Interface(given.input, given.output) : new Interface(given, output)),
};
