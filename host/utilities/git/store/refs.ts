// Branches, tags and HEAD, with their logs.
import { type ByteString, compareBytes } from '../../../core/bytes.ts';
import { ancestorsOf } from '../../support/paths.ts';
import type { Process } from '../../support/process.ts';
import { isDirectory, statusIfAny } from '../../support/status.ts';
import { work } from '../../support/streams.ts';
import { fatal } from '../errors.ts';
import { checkUnlocked, readIfAny, removeIfAny, replaceFile, stampOf, writeFile } from '../files.ts';
import { formatSignature, isObjectId, NO_ID, type ObjectId, parseSignature, type Signature } from './formats.ts';

export const BRANCHES = 'refs/heads/';
export const TAGS = 'refs/tags/';
export const REMOTES = 'refs/remotes/';
const DEEPEST_LINK = 5;

export interface LogEntry {
  from: ObjectId;
  to: ObjectId;
  who: Signature;
  message: ByteString;
}

export function isValidRefName(name: ByteString): boolean {
  return !/[\0- \x7f~^:?*[\\]|\.\.|@\{|(^|\/)(\.|\/|$)|\.lock(\/|$)|\.$|^@$/.test(name);
}

export function shortName(name: ByteString): ByteString {
  return name.replace(/^refs\/(heads\/|tags\/|remotes\/)?/, '');
}

function formatEntry({ from, to, who, message }: LogEntry): ByteString {
  return `${from} ${to} ${formatSignature(who)}\t${message.replace(/[\t\n\r ]+/g, ' ')}\n`;
}

export class Refs {
  private packed: Map<ByteString, ObjectId> | undefined;

  /** A linked working tree has a HEAD of its own in `ownFolder`, and shares the rest. `signer` gives who is changing a ref. */
  constructor(
    private readonly process: Process,
    private readonly ownFolder: ByteString,
    private readonly sharedFolder: ByteString,
    private readonly signer: () => Signature,
  ) {}

  /** Follows symbolic refs. `id` is undefined for a branch that has no commit yet. */
  async follow(name: ByteString): Promise<{ name: ByteString; id: ObjectId | undefined }> {
    for (let depth = 0; depth < DEEPEST_LINK; depth++) {
      if (!isValidRefName(name) || !/^(refs\/|[A-Z_]+$)/.test(name)) return { name, id: undefined };
      const text = await readIfAny(this.process, this.pathOf(name));
      if (text === undefined) return { name, id: (await this.packedRefs()).get(name) };
      if (isObjectId(text.slice(0, 40))) return { name, id: text.slice(0, 40) };
      name = /^ref: *([^\r\n]+)/.exec(text)?.[1] ?? fatal(`the ref ${name} is broken`);
    }
    fatal(`the ref ${name} refers to itself`);
  }

  async read(name: ByteString): Promise<ObjectId | undefined> {
    return (await this.follow(name)).id;
  }

  /** The full name that a short one stands for. */
  async expand(short: ByteString): Promise<ByteString | undefined> {
    for (const name of [short, `refs/${short}`, TAGS + short, BRANCHES + short, REMOTES + short, `${REMOTES}${short}/HEAD`]) {
      if (await this.read(name)) return name;
    }
    return undefined;
  }

  /** In the order of their names. `prefix` ends with a slash. */
  async list(prefix = 'refs/'): Promise<[ByteString, ObjectId][]> {
    const found = new Map([...await this.packedRefs()].filter(([name]) => name.startsWith(prefix)));
    const folders = isDirectory(this.process, this.pathOf(prefix)) ? [prefix] : [];
    for (const folder of folders) {
      for (const { name, type } of this.process.files.entries(this.pathOf(folder))) {
        if (type === 'directory') folders.push(`${folder}${name}/`);
        const id = type === 'directory' ? undefined : await this.read(folder + name);
        if (id) found.set(folder + name, id);
      }
    }
    return [...found].sort(([left], [right]) => compareBytes(left, right));
  }

  /** A ref cannot be both a file and a folder. `except` is about to go. */
  async checkAvailable(name: ByteString, except?: ByteString): Promise<void> {
    const others = (await this.list(`${name}/`)).map(([other]) => other);
    for (const ancestor of ancestorsOf(name)) if (await this.read(ancestor)) others.push(ancestor);
    const other = others.find((each) => each !== except);
    if (other) fatal(`cannot lock ref '${name}': '${other}' exists; cannot create '${name}'`);
  }

  /** Moves the branch that `given` names or leads to. It fails unless that is still at `expected`, where null is nowhere. */
  async update(given: ByteString, to: ObjectId, message?: ByteString, expected?: ObjectId | null): Promise<void> {
    const { name } = await this.follow(given);
    if (!isValidRefName(name) || !/^(refs\/|[A-Z_]+$)/.test(name)) fatal(`refusing to update ref with bad name '${name}'`);
    const path = this.pathOf(name);
    this.removeEmptyFolder(path);
    const stamp = stampOf(this.process, path);
    const from = await this.read(name);
    if (expected !== undefined && expected !== (from ?? null)) fatal(`cannot lock ref '${given}': another process has moved it`);
    if (!from) await this.checkAvailable(name);
    await replaceFile(this.process, path, `${to}\n`, stamp);
    if (message === undefined) return;
    if (from !== to) await this.appendToLog(name, from, to, message);
    if (name !== 'HEAD' && name === (await this.follow('HEAD')).name) await this.appendToLog('HEAD', from, to, message);
  }

  /** `target` is a branch's full name, or a commit to detach at. */
  async setHead(target: ByteString, message?: ByteString): Promise<void> {
    const from = await this.read('HEAD');
    await replaceFile(this.process, this.pathOf('HEAD'), isObjectId(target) ? `${target}\n` : `ref: ${target}\n`);
    const to = await this.read('HEAD');
    if (to && message) await this.appendToLog('HEAD', from, to, message);
  }

  async remove(name: ByteString): Promise<void> {
    const { process } = this;
    checkUnlocked(process, this.pathOf(name));
    if ((await this.packedRefs()).delete(name)) {
      const path = `${this.sharedFolder}/packed-refs`;
      const records = (await readIfAny(process, path))!.split(/^(?!\^)/m);
      await replaceFile(process, path, records.filter((record) => !record.startsWith(`${name}\n`, 41)).join(''));
    }
    for (const path of [this.pathOf(name), this.logPathOf(name)]) removeIfAny(process, path);
  }

  /** The latest first. */
  async readLog(name: ByteString): Promise<LogEntry[]> {
    const entries = [];
    for (const [, from, to, who, message = ''] of (await readIfAny(this.process, this.logPathOf(name)) ?? '').matchAll(/^(\w{40}) (\w{40}) ([^\t\n]*)\t?(.*)/gm)) {
      entries.push({ from, to, who: parseSignature(who), message });
      await work(this.process);
    }
    return entries.reverse();
  }

  async writeLog(name: ByteString, entries: LogEntry[]): Promise<void> {
    this.removeEmptyFolder(this.logPathOf(name));
    await replaceFile(this.process, this.logPathOf(name), entries.map(formatEntry).reverse().join(''));
  }

  private pathOf(name: ByteString): ByteString {
    return `${name.startsWith('refs/') ? this.sharedFolder : this.ownFolder}/${name}`;
  }

  private logPathOf(name: ByteString): ByteString {
    return `${name.startsWith('refs/') ? this.sharedFolder : this.ownFolder}/logs/${name}`;
  }

  /** Refs that are gone leave their folders behind. */
  private removeEmptyFolder(path: ByteString): void {
    const { files } = this.process;
    if (statusIfAny(this.process, path)?.type !== 'directory') return;
    for (const { name } of files.entries(path)) this.removeEmptyFolder(`${path}/${name}`);
    if (files.entries(path).length === 0) files.removeDirectory(path);
  }

  private async appendToLog(name: ByteString, from = NO_ID, to: ObjectId, message: ByteString): Promise<void> {
    this.removeEmptyFolder(this.logPathOf(name));
    await writeFile(this.process, this.logPathOf(name), formatEntry({ from, to, who: this.signer(), message }), { append: true });
  }

  private async packedRefs(): Promise<Map<ByteString, ObjectId>> {
    if (this.packed) return this.packed;
    const text = await readIfAny(this.process, `${this.sharedFolder}/packed-refs`) ?? '';
    this.process.retain(3 * text.length);
    const packed = new Map<ByteString, ObjectId>();
    for (const [, id, name] of text.matchAll(/^([0-9a-f]{40}) (.+)/gm)) {
      packed.set(name, id);
      await work(this.process);
    }
    return (this.packed = packed);
  }
}
