// A shell in the shape of just-bash's `Bash`, for packages that are written against that, such as bash-tool.
import { toBytes } from '../core/bytes.ts';
import type { Encoding } from '../sandbox/fs/encodings.ts';
import type { ShellFiles } from '../sandbox/fs/promises.ts';
import type { Stats } from '../sandbox/fs/stats.ts';
import type { ExecOptions } from '../sandbox/options.ts';
import type { Shell } from '../sandbox/shell.ts';

/** bash-tool starts each command there, but makes it only if it has files to put in it. */
const WORKSPACE = '/workspace';

export interface JustBashExecOptions extends Pick<ExecOptions, 'env' | 'cwd' | 'signal'> {
  stdin?: string;
  /** With `bytes`, each character of `stdin` is one byte. */
  stdinKind?: 'text' | 'bytes';
  /** Always so: a script is never rewritten. */
  rawScript?: boolean;
}

type EncodingOption = Encoding | { encoding?: Encoding | null };
type Write = (path: string, content: string | Uint8Array, options?: EncodingOption) => Promise<void>;

interface Status {
  isFile: boolean;
  isDirectory: boolean;
  isSymbolicLink: boolean;
  mode: number;
  size: number;
  mtime: Date;
}

type Unchanged = 'chmod' | 'cp' | 'link' | 'mkdir' | 'readdir' | 'readlink' | 'realpath' | 'rm' | 'symlink' | 'utimes';

interface JustBashFiles extends Pick<ShellFiles, Unchanged> {
  readFile(path: string, options?: EncodingOption): Promise<string>;
  readFileBuffer(path: string): Promise<Uint8Array>;
  /** These two make the folders on the way. */
  writeFile: Write;
  appendFile: Write;
  exists(path: string): Promise<boolean>;
  stat(path: string): Promise<Status>;
  lstat(path: string): Promise<Status>;
  mv(from: string, to: string): Promise<void>;
}

export interface JustBash extends Pick<JustBashFiles, 'readFile' | 'writeFile'> {
  /** Each call is isolated, as in just-bash: only files last. */
  exec(script: string, options?: JustBashExecOptions): Promise<{ stdout: string; stderr: string; exitCode: number }>;
  readonly fs: JustBashFiles;
  getCwd(): string;
}

function encodingOf(options: EncodingOption | undefined): Encoding {
  return (typeof options === 'string' ? options : options?.encoding) ?? 'utf8';
}

function statusOf(stats: Stats): Status {
  const { mode, size, mtime } = stats;
  const kind = { isFile: stats.isFile(), isDirectory: stats.isDirectory(), isSymbolicLink: stats.isSymbolicLink() };
  return { ...kind, mode: mode & 0o7777, size, mtime };
}

function filesOf(fs: ShellFiles): JustBashFiles {
  const { chmod, cp, link, mkdir, readdir, readlink, realpath, rm, symlink, utimes } = fs;
  const makingFolders = (write: ShellFiles['writeFile']): Write => async (path, content, options) => {
    if (path.includes('/')) await mkdir(path.replace(/[^/]*$/, ''), { recursive: true });
    await write(path, content, encodingOf(options));
  };
  return {
    chmod, cp, link, mkdir, readdir, readlink, realpath, rm, symlink, utimes,
    readFile: (path, options) => fs.readFile(path, encodingOf(options)),
    readFileBuffer: (path) => fs.readFile(path),
    writeFile: makingFolders(fs.writeFile),
    appendFile: makingFolders(fs.appendFile),
    exists: (path) => fs.access(path).then(() => true, () => false),
    stat: (path) => fs.stat(path).then(statusOf),
    lstat: (path) => fs.lstat(path).then(statusOf),
    mv: fs.rename,
  };
}

export function asJustBash(shell: Shell): JustBash {
  if (!shell?.outline) throw new TypeError('asJustBash needs a shell from `await Shell.create()`');
  const fs = filesOf(shell.fs);
  // If this fails, the `cd` of whoever wanted the folder says so.
  const prepared = fs.mkdir(WORKSPACE).catch(() => {});
  return {
    fs,
    readFile: fs.readFile,
    writeFile: fs.writeFile,
    getCwd: () => shell.outline.cwd,
    async exec(script, options = {}) {
      for (const name of ['args', 'replaceEnv']) {
        if (Reflect.get(options, name)) throw new TypeError(`asJustBash does not have the option ${name}`);
      }
      const { env, cwd, signal, stdinKind } = options;
      const stdin = stdinKind === 'bytes' ? toBytes(options.stdin ?? '') : options.stdin;
      await prepared;
      const { stdout, stderr, exitCode } = await shell.exec(script, { env, cwd, signal, stdin, isolated: true });
      return { stdout, stderr, exitCode };
    },
  };
}
