// Tables of command and result for the utilities. WABASH_REFERENCE=1 runs them on the machine's own programs instead,
// and WABASH_SUBSTITUTES=1 on the machine's files under `wabash --utilities`.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { concatBytes, decodeText, encodeText } from '../../host/core/bytes.ts';
import { SystemError } from '../../host/core/errors.ts';
import { addFiles, bytesOf, type FileData, type FileDescription } from '../../host/sandbox/files/entries.ts';
import { FileSystem } from '../../host/sandbox/files/file-system.ts';
import { FileView } from '../../host/sandbox/files/view.ts';
import type { Limits } from '../../host/sandbox/kernel/budget.ts';
import { SHELL_NAMES } from '../../host/sandbox/kernel/executables.ts';
import type { KernelOptions } from '../../host/sandbox/kernel/kernel.ts';
import { InstancePool } from '../../host/sandbox/session/instances.ts';
import { JOB_LIMITS } from '../../host/sandbox/session/limits.ts';
import { Session } from '../../host/sandbox/session/session.ts';
import { utilities } from '../../host/utilities/table.ts';
import { withFolder } from './folders.ts';
import { executable } from './scripts.mjs';

export interface Row {
  /** The arguments of one command, or of each in a pipeline. The status is the last one's. */
  run: string[] | string[][];
  stdin?: FileData;
  files?: Record<string, FileData | (FileDescription & { content?: FileData })>;
  env?: Record<string, string>;
  stdout?: FileData | RegExp;
  stderr?: FileData | RegExp;
  status?: number;
  /** What files hold afterwards; null if there is none. */
  after?: Record<string, FileData | null>;
  /** Why the machine's program does otherwise. */
  differs?: string;
  /** Why the machine's program has no result worth comparing with. */
  incomparable?: string;
}

export interface Result {
  stdout: string;
  stderr: string;
  stdoutBytes: Uint8Array;
  stderrBytes: Uint8Array;
  status: number;
  /** The files that the row's `after` names. */
  after: Record<string, Uint8Array | null>;
  limit?: string;
}

export const onReference = process.env.WABASH_REFERENCE === '1';
const asSubstitutes = process.env.WABASH_SUBSTITUTES === '1';
const WORKING_FOLDER = '/tmp/work';
const ENVIRONMENT = { PATH: '/usr/bin:/bin', LC_ALL: 'C.UTF-8', TZ: 'UTC' };
const NOBODY = 65534;

const stagesOf = ({ run }: Row) => (typeof run[0] === 'string' ? [run] : run) as string[][];
const quote = (word: string) => (/^[\w%+,./:=@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
const commandLine = (row: Row) => stagesOf(row).map((args) => args.map(quote).join(' ')).join(' | ');

function resultOf(row: Row, stdoutBytes: Uint8Array, stderrBytes: Uint8Array, status: number, read: (name: string) => Uint8Array | null): Result {
  const after = Object.fromEntries(Object.keys(row.after ?? {}).map((name) => [name, read(name)]));
  return { stdout: decodeText(stdoutBytes), stderr: decodeText(stderrBytes), stdoutBytes, stderrBytes, status, after };
}

/** `exec` passes over the shell's builtins. `eval` is for a row that is a whole script. */
const stageOf = (args: string[]) => `${args[0] === 'eval' ? '' : 'exec '}${args.map(quote).join(' ')}`;
const pipelineOf = (row: Row) => stagesOf(row).map(stageOf).join(' | ');

let pool: InstancePool | undefined;

function readVirtual(files: FileView, name: string): Uint8Array | null {
  try {
    const inode = files.find(encodeText(name));
    return inode.type === 'file' ? inode.open({ read: true }).read(Infinity, true)! : new Uint8Array();
  } catch (error) {
    if (error instanceof SystemError) return null;
    throw error;
  }
}

type Settings = Partial<Pick<KernelOptions, 'programs' | 'network' | 'fileSystem'>> & { limits?: Partial<Limits> };

/** Runs a row through the shell of a fresh sandbox: dist/core.wasm, and the host from its sources. */
export async function runUtility(row: Row, settings: Settings = {}): Promise<Result> {
  const { programs = utilities, network, fileSystem = FileSystem.create(() => [...SHELL_NAMES, ...programs.keys()]) } = settings;
  fileSystem.view.makeDirectory(WORKING_FOLDER);
  const view = new FileView(fileSystem.root, fileSystem.view.findDirectory(WORKING_FOLDER), 0o022);
  addFiles(view, row.files ?? {});

  pool ??= new InstancePool(new WebAssembly.Module(fs.readFileSync(new URL('../../dist/core.wasm', import.meta.url))));
  const overridden = [...programs.keys()].filter((name) => programs.get(name) !== utilities.get(name));
  const session = new Session(pool, fileSystem, { programs, network, overridden });
  const environment = Object.entries({ ...ENVIRONMENT, HOME: WORKING_FOLDER, ...row.env }).map((entry) => encodeText(entry.join('=')));
  await session.start(view.directory, environment, JOB_LIMITS);

  const captured: Uint8Array[][] = [[], []];
  const [stdout, stderr] = captured.map((chunks) => ({ write: (bytes: Uint8Array) => void chunks.push(bytes) }));
  const { exitCode, limit, message } = await session.run({
    script: encodeText(`unset PWD OLDPWD; ${pipelineOf(row)}`),
    variables: [],
    streams: { stdin: bytesOf(row.stdin ?? ''), stdout, stderr },
    limits: { ...JOB_LIMITS, timeMs: 60_000, ...settings.limits },
  });
  if (message && !limit) throw new Error(`${commandLine(row)}: ${message}`);
  const result = resultOf(row, concatBytes(captured[0]), concatBytes(captured[1]), exitCode, (name) => readVirtual(view, name));
  return limit ? { ...result, limit } : result;
}

function writeRealFiles(folder: string, files: Row['files'] = {}): void {
  const described = Object.entries(files).map(([name, given]) => {
    assert.not(path.isAbsolute(name), 'the files of a row must be relative');
    return { file: path.join(folder, name), ...(typeof given === 'string' || given instanceof Uint8Array ? { content: given } : given) };
  }) as (FileDescription & { file: string; content?: FileData })[];
  for (const { file, content = '', symlink, directory } of described) {
    fs.mkdirSync(directory ? file : path.dirname(file), { recursive: true });
    if (symlink !== undefined) fs.symlinkSync(symlink, file);
    else if (!directory) fs.writeFileSync(file, content);
  }
  if (process.getuid!() === 0) spawnSync('chown', ['-hR', `${NOBODY}:${NOBODY}`, path.dirname(folder)]);
  for (const { file, mode, modifiedMs, symlink } of described.reverse()) {
    if (modifiedMs !== undefined) fs.lutimesSync(file, modifiedMs / 1000, modifiedMs / 1000);
    if (mode !== undefined && symlink === undefined) fs.chmodSync(file, mode);
  }
}

function readReal(file: string): Uint8Array | null {
  if (!fs.existsSync(file)) return null;
  return fs.statSync(file).isFile() ? new Uint8Array(fs.readFileSync(file)) : new Uint8Array();
}

/** Runs a row on the machine's programs in a temporary folder, as an ordinary user. */
export function runReference(row: Row, [shell, ...options] = ['/bin/bash']): Promise<Result> {
  return withFolder({}, async (temporary) => {
    const cwd = path.join(temporary, path.basename(WORKING_FOLDER));
    fs.mkdirSync(cwd);
    writeRealFiles(cwd, row.files);
    // `cat` makes standard input a pipe.
    const script = `umask 022; unset PWD OLDPWD; /bin/cat 2>/dev/null | { ${pipelineOf(row)}; } 2>&1 >&3 | /bin/cat >&2; exit \${PIPESTATUS[1]}`;
    const result = spawnSync(shell, [...options, '--norc', '-c', `{ ${script}; } 3>&1 | /bin/cat; exit \${PIPESTATUS[0]}`], {
      cwd,
      input: bytesOf(row.stdin ?? ''),
      env: { ...ENVIRONMENT, HOME: cwd, ...row.env },
      timeout: 60_000,
      maxBuffer: 1 << 28,
      ...(process.getuid!() === 0 && { uid: NOBODY, gid: NOBODY }),
    });
    if (result.status === null) throw result.error ?? new Error(`ended by ${result.signal}`);
    return resultOf(row, new Uint8Array(result.stdout), new Uint8Array(result.stderr), result.status, (name) => readReal(path.join(cwd, name)));
  });
}

/** The actual and the expected value, in forms that compare and show well. */
function comparable(actual: Uint8Array | null, wanted: FileData | RegExp | null): [unknown, unknown] {
  if (wanted instanceof Uint8Array) return [actual && [...actual].join(' '), [...wanted].join(' ')];
  const text = actual && decodeText(actual);
  return [text, wanted instanceof RegExp ? (wanted.test(text!) ? text : String(wanted)) : wanted];
}

export function assertRow(result: Result, row: Row): void {
  const pairs = Object.entries({
    stdout: comparable(result.stdoutBytes, row.stdout ?? ''),
    stderr: comparable(result.stderrBytes, row.stderr ?? ''),
    status: [result.status, row.status ?? 0],
    ...Object.fromEntries(Object.entries(row.after ?? {}).map(([name, wanted]) => [`file ${name}`, comparable(result.after[name], wanted)])),
  });
  const side = (index: number) => Object.fromEntries(pairs.map(([name, pair]) => [name, pair[index]]));
  assert.equal(side(0), side(1));
}

/** A row that differs on purpose in the sandbox must not on the machine. */
async function assertAsSubstitute(row: Row): Promise<void> {
  const result = await runReference(row, [process.execPath, '--', executable, '--utilities']);
  if (!row.differs) return assertRow(result, row);
  const { stdoutBytes: stdout, stderrBytes: stderr, status, after } = await runReference(row);
  assertRow(result, { ...row, stdout, stderr, status, after });
}

export function commands(title: string, rows: Row[]): void {
  const test = suite(title);
  for (const row of rows) {
    if (row.incomparable && (onReference || asSubstitutes)) continue;
    if (asSubstitutes) test(commandLine(row), () => assertAsSubstitute(row));
    else if (!(onReference && row.differs)) test(commandLine(row), async () => assertRow(await (onReference ? runReference : runUtility)(row), row));
  }
  test.run();
}
