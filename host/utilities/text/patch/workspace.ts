// The files that patch reads, replaces, backs up and removes.
import type { ByteString } from '../../../core/bytes.ts';
import type { FileStatus } from '../../../core/system.ts';
import { quoteName } from '../../support/arguments.ts';
import { chunksOf } from '../../support/input.ts';
import { sendAll } from '../../support/lines.ts';
import { ancestorsOf, baseName, childOf, makeAncestors, parentOf } from '../../support/paths.ts';
import type { Process } from '../../support/process.ts';
import { replaceFile } from '../../support/replacement.ts';
import { statusIfAny } from '../../support/status.ts';
import { explaining, orError, sendChunks, withInput } from '../../support/streams.ts';
import { fatal } from './hunks.ts';
import type { Options } from './options.ts';

export const LINK_MODE = 0o120000;

export class Workspace {
  /** A file's backup is from before its first patch, and the rejects of its later ones are added to those of the first. */
  private readonly written = new Set<ByteString>();

  constructor(private readonly process: Process, private readonly options: Options) {}

  pathOf(name: ByteString): ByteString {
    const { directory } = this.options;
    return directory === undefined || name[0] === '/' ? name : childOf(directory, name);
  }

  statusOf(name: ByteString): FileStatus | undefined {
    return statusIfAny(this.process, this.pathOf(name));
  }

  async attempt<Result>(action: string, name: ByteString, act: (path: ByteString) => Result | Promise<Result>): Promise<Result> {
    await this.process.files.reach(this.pathOf(name));
    return explaining(() => act(this.pathOf(name)), (reason) => fatal(`Can't ${action} ${quoteName(name)} : ${reason}`));
  }

  /** For output and rejects. `-` is standard output. */
  async append(name: ByteString, pieces: Iterable<ByteString>): Promise<void> {
    const { process, written } = this;
    if (name === '-') return sendAll(process, process.stdout, pieces);
    await this.attempt('create file', name, async (path) => {
      makeAncestors(process, path);
      const output = await process.files.openOutput(path, { append: written.has(name) });
      written.add(name);
      await sendAll(process, output, pieces);
      await output.close();
    });
  }

  /** Without lines, the file is removed, and so are the directories that this leaves empty. */
  async replace(name: ByteString, lines: ByteString[] | undefined, mode: number | undefined, backsUp: boolean): Promise<void> {
    const { process, process: { files } } = this;
    await this.attempt(lines ? 'create file' : 'remove file', name, async (path) => {
      if (backsUp && !this.written.has(name)) await this.backUp(name);
      this.written.add(name);
      if (lines && mode !== LINK_MODE) {
        makeAncestors(process, path);
        return replaceFile(process, path, mode, (output) => sendAll(process, output, lines));
      }
      if (this.statusOf(name)) files.unlink(path);
      if (lines) makeAncestors(process, path);
      if (lines) return files.symlink(lines.join(''), path);
      for (const parent of ancestorsOf(name).reverse()) await orError(() => files.removeDirectory(this.pathOf(parent)));
    });
  }

  private backupName(name: ByteString): ByteString {
    const { process, options: { prefix, namePrefix, suffix, control } } = this;
    const base = baseName(name);
    if ((prefix ?? namePrefix ?? suffix) !== undefined) {
      return (prefix ?? '') + name.slice(0, -base.length) + (namePrefix ?? '') + base + (suffix ?? '');
    }
    const siblings = this.statusOf(name) ? process.files.entries(parentOf(this.pathOf(name))) : [];
    const numberOf = (other: ByteString): number => {
      return Number(other.startsWith(base) && /^\.~(\d+)~$/.exec(other.slice(base.length))?.[1]) || 0;
    };
    const latest = siblings.reduce((highest, sibling) => Math.max(highest, numberOf(sibling.name)), 0);
    const isNumbered = /^(numbered|t)$/.test(control ?? '') || (latest > 0 && control !== 'simple' && control !== 'never');
    return name + (isNumbered ? `.~${latest + 1}~` : '.orig');
  }

  /** A file that is new gets an empty backup. */
  private async backUp(name: ByteString): Promise<void> {
    const { process, process: { files } } = this;
    const backup = this.pathOf(this.backupName(name));
    const status = this.statusOf(name);
    if (status && status.type !== 'file') return;
    await files.reach(backup);
    makeAncestors(process, backup);
    await replaceFile(process, backup, status?.mode, async (output) => {
      if (status) await withInput(process, this.pathOf(name), (input) => sendChunks(output, chunksOf(input)));
    });
    if (status) files.setTimes(backup, status);
  }
}
