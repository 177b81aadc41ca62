// `wabash --sandbox`: the library's shell, on this process's streams. It is a bundle of its own, loaded only when asked for.
import type { EventEmitter } from 'node:events';
import { readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
import type { Writable } from 'node:stream';
import { isatty } from 'node:tty';
import { extras } from './cli-extras.ts';
import { type Mount, type MountMode, Shell } from './index.ts';
import { attachTerminal } from './terminal.ts';

/** Where a script from outside is put, if the sandbox has no file of that name. */
const SCRIPT_FOLDER = '/.wabash';
const TAKES_VALUE = /^(--rcfile|--init-file|[-+](?!-).*[oO].*)$/;

function parseMount(text: string | undefined): Mount & { source: string } {
  const match = /^(.+):(\/.*?)(?::(ro|rw|overlay))?$/s.exec(text ?? '');
  if (!match || match[2].includes(':')) throw new Error(`--mount: expected HOST:GUEST[:ro|rw|overlay], with an absolute GUEST`);
  return { source: match[1], path: match[2], mode: match[3] as MountMode | undefined };
}

/** Takes the sandbox's own options from among the long ones, which come first. */
function readOptions(words: string[]): { mounts: ReturnType<typeof parseMount>[]; args: string[]; servesMcp: boolean } {
  const mounts = [];
  const args = [];
  let isSandboxed = false;
  let servesMcp = false;
  while (/^--./.test(words[0] ?? '')) {
    const word = words.shift()!;
    if (word === '--sandbox') isSandboxed = true;
    else if (word === '--mcp') servesMcp = true;
    else if (word === '--mount') mounts.push(parseMount(words.shift()));
    else if (word.startsWith('--mount=')) mounts.push(parseMount(word.slice('--mount='.length)));
    else args.push(word, ...words.splice(0, Number(TAKES_VALUE.test(word))));
  }
  if (!isSandboxed) throw new Error(`${servesMcp ? '--mcp' : '--mount'}: needs --sandbox`);
  if (servesMcp && args.length + words.length > 0) throw new Error('--mcp: takes no script, and no option but --mount');
  return { mounts, args: [...args, ...words], servesMcp };
}

/** The position of the script among bash's arguments, or -1. */
function findScript(args: string[]): number {
  let at = 0;
  for (; /^[-+]/.test(args[at] ?? '') && !/^--?$/.test(args[at]); at += TAKES_VALUE.test(args[at]) ? 2 : 1) {
    if (/^-(?!-).*[cs]/.test(args[at])) return -1;
  }
  if (/^--?$/.test(args[at] ?? '')) at++;
  return at < args.length ? at : -1;
}

/** The sandbox's name for the current directory, if that is mounted. */
function findDirectory(mounts: ReturnType<typeof parseMount>[]): string | undefined {
  for (const { source, path: guest } of mounts) {
    const below = path.relative(realpathSync(source), process.cwd());
    if (below.split('/')[0] !== '..') return path.join(guest, below);
  }
  return undefined;
}

async function bringScript(shell: Shell, name: string): Promise<string> {
  if (await shell.fs.access(name).then(() => true, () => false)) return name;
  let content;
  try {
    content = readFileSync(name);
  } catch {
    return name; // The shell says that it is missing.
  }
  const copy = `${SCRIPT_FOLDER}/${path.basename(name)}`;
  await shell.fs.mkdir(SCRIPT_FOLDER);
  await shell.fs.writeFile(copy, content, { mode: 0o755 });
  return copy;
}

/** Standard input is left alone unless the script reads it. */
function openInput(): ReadableStream<Uint8Array> {
  let chunks: AsyncIterator<Buffer> | undefined;
  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const { done, value } = await (chunks ??= process.stdin[Symbol.asyncIterator]()).next();
    if (done) controller.close();
    else controller.enqueue(new Uint8Array(value));
  }
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}

/** A failure to write cancels `from`, which the script sees as a broken pipe. */
function forward(from: ReadableStream<Uint8Array>, to: Writable): Promise<void> {
  to.on('error', () => {});
  const write = (chunk: Uint8Array): Promise<void> => new Promise((done, fail) => to.write(chunk, (error) => (error ? fail(error) : done())));
  return from.pipeTo(new WritableStream({ write })).catch(() => {});
}

/** The sandbox has a terminal driver of its own, so the real one only passes bytes on. */
async function runAtPrompt(shell: Shell, args: string[]): Promise<never> {
  const { stdin, stdout } = process;
  const listen = (stream: EventEmitter, event: string) => (listener: (keys: string) => void) => {
    stream.on(event, listener);
    return { dispose: () => void stream.off(event, listener) };
  };
  stdin.setRawMode(true).setEncoding('utf8');
  const session = attachTerminal(shell, {
    get cols() { return stdout.columns; },
    get rows() { return stdout.rows; },
    write: (bytes, done) => stdout.write(bytes, done),
    onData: listen(stdin, 'data'),
    onResize: listen(stdout, 'resize'),
  }, { args, env: { TERM: process.env.TERM ?? 'dumb' } });
  for (const stream of [stdin, stdout]) stream.on('error', session.hangUp).on('end', session.hangUp);
  process.on('SIGHUP', session.hangUp);
  process.exit((await session.exited).exitCode);
}

export async function runSandboxed(name: string, words: string[]): Promise<void> {
  const { mounts, args, servesMcp } = readOptions(words);
  const shell = await Shell.create({ mounts, commands: extras });
  // An MCP client starts its servers wherever it happens to be.
  await shell.exec`cd -- ${findDirectory(mounts) ?? (servesMcp ? mounts[0]?.path : undefined) ?? '.'}`;
  if (servesMcp) return (await import('./agents/mcp-server.ts')).serveMcp(shell);
  const script = findScript(args);
  const wantsPrompt = script < 0 && !args.some((word) => /^(--?$|-(?!-).*[cs])/.test(word));
  if (wantsPrompt && isatty(0) && isatty(1)) return runAtPrompt(shell, args);
  if (script >= 0) args[script] = await bringScript(shell, args[script]);
  const job = shell.spawn(`exec ${path.basename(name) === 'sh' ? 'sh' : 'bash'} "$@"`, { args, stdin: openInput() });
  for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM', 'SIGUSR1']) process.on(signal, () => job.kill(signal));
  const [{ exitCode }] = await Promise.all([job.exited, forward(job.stdout, process.stdout), forward(job.stderr, process.stderr)]);
  process.exit(exitCode);
}
