// The embedder's own commands. Each is a program in /usr/bin, so that `xargs`, `env` and `find -exec` run it too.
import { type ByteString, decodeText, encodeText } from '../core/bytes.ts';
import { readAll } from '../utilities/support/input.ts';
import type { Implementation, Input, Output, Process } from '../utilities/support/process.ts';
import { bytesOf } from './files/entries.ts';
import type { FileView } from './files/view.ts';
import { ShellFiles } from './fs/promises.ts';

/** Iterating gives the chunks as they come. */
export interface CommandInput extends AsyncIterable<Uint8Array> {
  /** The next chunk, or null at the end. */
  read(): Promise<Uint8Array | null>;
  /** All that is left. */
  bytes(): Promise<Uint8Array>;
  text(): Promise<string>;
}

export interface CommandOutput {
  /** Resolves once the reader has room for it. Rejects if the command has been ended, by a broken pipe or a limit, say. */
  write(data: string | Uint8Array): Promise<void>;
}

export interface CommandContext {
  readonly stdin: CommandInput;
  readonly stdout: CommandOutput;
  readonly stderr: CommandOutput;
  /** The exported variables, in an object without a prototype. */
  readonly env: Readonly<Record<string, string>>;
  readonly cwd: string;
  /** Relative paths start at `cwd`. */
  readonly fs: ShellFiles;
  /** Aborted when the command has ended, for whatever reason. */
  readonly signal: AbortSignal;
  /**
   * Runs a program on this command's streams, and resolves to its exit code.
   * The command's own name stands for the utility that it replaces, if there is one.
   */
  run(args: readonly string[]): Promise<number>;
}

/** Gives the exit code; nothing means 0. An error that it throws is printed after its name, and the code is then 1. */
export type CommandHandler = (args: string[], context: CommandContext) => number | void | Promise<number | void>;

export interface Command {
  readonly name: string;
  /** @internal */
  readonly utility: Implementation;
}

function inputOf(process: Process, input: Input): CommandInput {
  const read = async (): Promise<Uint8Array | null> => (await input.read())?.slice() ?? null;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let chunk = await read(); chunk; chunk = await read()) yield chunk;
  }
  const bytes = (): Promise<Uint8Array> => readAll(process, input);
  return { read, bytes, text: async () => decodeText(await bytes()), [Symbol.asyncIterator]: chunks };
}

function outputOf(output: Output): CommandOutput {
  async function send(bytes: Uint8Array): Promise<void> {
    output.write(bytes);
    await output.flush();
  }
  return {
    write(data) {
      const sent = send(bytesOf(data));
      sent.catch(() => {}); // A script that closes a pipe must not bring down a host whose command does not await its writes.
      return sent;
    },
  };
}

/** A process's files are a whole view, of which the utilities know only a part. */
export function viewOf(process: Process): FileView {
  return process.files as unknown as FileView;
}

export function environmentOf(process: Process): Record<string, string> {
  const env: Record<string, string> = Object.create(null);
  for (const [name, value] of process.environment) env[decodeText(name)] = decodeText(value);
  return env;
}

function contextOf(process: Process): CommandContext {
  return {
    stdin: inputOf(process, process.stdin),
    stdout: outputOf(process.stdout),
    stderr: outputOf(process.stderr),
    env: environmentOf(process),
    cwd: decodeText(process.directory),
    fs: new ShellFiles(() => viewOf(process)),
    signal: process.abortSignal,
    run: async (args) => (await (await process.spawn(args.map(encodeText))).wait()).status,
  };
}

export function checkCommandName(name: string): void {
  if (typeof name !== 'string' || !/^(?!\.\.?$)[^/\0]{1,255}$/.test(name)) throw new TypeError(`not a name for a command: ${name}`);
}

export function defineCommand(name: string, handler: CommandHandler): Command {
  checkCommandName(name);
  if (typeof handler !== 'function') throw new TypeError(`the command ${name} needs a function`);
  async function utility(process: Process): Promise<number> {
    const status = await handler(process.args.map(decodeText), contextOf(process)) ?? 0;
    if (!Number.isInteger(status)) throw new TypeError('the exit code must be an integer');
    return status;
  }
  return { name, utility };
}

export function commandsOf(utilities: Record<ByteString, Implementation>): Command[] {
  return Object.entries(utilities).map(([name, utility]) => ({ name, utility }));
}
