// Brings a read-write store up to date with what the sandbox has changed.
import { decodeText } from '../../../core/bytes.ts';
import { joinPath, pathOf } from '../inode.ts';
import { StoreFile } from './file.ts';
import type { StoreFolder } from './folder.ts';
import { AT_ONCE } from './read-ahead.ts';
import { type Key, reasonOf, type StoreNode, storePath, type StoreVolume } from './volume.ts';

/** A file that the store has not taken. */
export interface Fault {
  path: string;
  message: string;
  cause?: unknown;
}

/** The requests that were given up and have not ended. One may yet overtake a later one for its key. */
const overdue = new WeakMap<StoreVolume, Set<{ key: Key }>>();

function depthOf(key: Key): number {
  return key.endsWith('/') ? key.split('/').length : Infinity;
}

export class WriteBack {
  readonly faults: Fault[] = [];
  private readonly underWay = new Set<{ key: Key }>();
  private isGivenUp = false;

  constructor(private readonly volume: StoreVolume) {}

  /**
   * Removals come last, and only if all was written: after `mv a b`, the store must not lose `a`
   * before it has `b`. Only what stands in the way, such as a file where a folder now is, goes first.
   */
  async run(): Promise<void> {
    const { removed, unsaved } = this.volume;
    const nodes = [...unsaved];
    const places = new Set(nodes.map(({ place }) => place));
    const isInTheWay = (key: Key): boolean => places.has(`${key}/`)
      || Array.from(key.matchAll(/\//g)).some(({ index }) => places.has(key.slice(0, index)));
    await this.remove([...removed].filter(isInTheWay));
    await this.forEach(nodes, (node) => this.save(node));
    if (this.faults.length === 0) await this.remove([...removed]);
  }

  /** What is under way counts as failed, and stays unsaved whatever comes of it. */
  giveUp(): void {
    this.isGivenUp = true;
    for (const request of this.underWay) {
      this.fail(request.key, new Error('the store has not answered in time'));
      overdue.set(this.volume, (overdue.get(this.volume) ?? new Set()).add(request));
    }
  }

  /** The files first, and then the folders from the deepest up. */
  private async remove(keys: Key[]): Promise<void> {
    const { store, removed } = this.volume;
    for (const depth of [...new Set(keys.map(depthOf))].sort((left, right) => right - left)) {
      if (this.faults.length > 0) return;
      await this.forEach(keys.filter((key) => depthOf(key) === depth), async (key) => {
        const method = depth === Infinity ? 'remove' : 'removeFolder';
        if (await this.request(key, (path) => store[method]?.(path))) removed.delete(key);
      });
    }
  }

  private async save(node: StoreNode): Promise<void> {
    const { unsaved, store } = this.volume;
    if (!unsaved.has(node)) return;
    const { changedMs } = node.status();
    const isSaved = await (node instanceof StoreFile ? this.saveFile(node) : this.saveFolder(node));
    if (!isSaved || node.status().changedMs !== changedMs) return;
    unsaved.delete(node);
    if (!(node instanceof StoreFile)) node.pristine = node.children.size > 0 || store.makeFolder !== undefined;
    else if (!node.stored) node.markSaved();
  }

  private saveFile(file: StoreFile): Promise<boolean> | boolean {
    const content = (): Uint8Array => file.read(0, file.size, false).slice();
    return file.stored !== undefined || this.put(file, (path) => this.volume.store.write!(path, content()));
  }

  /** One that holds anything comes with its files. An empty one stays in memory if the store has no such thing. */
  private saveFolder(folder: StoreFolder): Promise<boolean> | boolean {
    const { store, removed } = this.volume;
    removed.delete(folder.place);
    if (folder.key !== undefined) return true;
    if (folder.children.size === 0 && store.makeFolder) return this.put(folder, (path) => store.makeFolder!(path));
    this.volume.setKey(folder, folder.place);
    return true;
  }

  /** The key is the node's from the start, so that whoever removes it meanwhile has it removed from the store. */
  private async put(node: StoreNode, send: (path: string) => Promise<void>): Promise<boolean> {
    const { volume } = this;
    const { place } = node;
    const wasThere = volume.removed.delete(place) || node.key !== undefined;
    volume.setKey(node, place);
    const isSent = await this.request(place, send);
    if (!isSent && !wasThere && !this.isGivenUp) volume.setKey(node, undefined);
    return isSent;
  }

  /** Whether the store is now known to be up to date at `key`. */
  private async request(key: Key, send: (path: string) => Promise<void> | undefined): Promise<boolean> {
    const request = { key };
    this.underWay.add(request);
    try {
      await send(storePath(key));
      return !this.isGivenUp && ![...overdue.get(this.volume) ?? []].some((late) => late.key === key);
    } catch (cause) {
      if (!this.isGivenUp) this.fail(key, cause);
      return false;
    } finally {
      this.underWay.delete(request);
      overdue.get(this.volume)?.delete(request);
    }
  }

  private async forEach<Item>(items: Item[], action: (item: Item) => Promise<void>): Promise<void> {
    const rest = items.values();
    const work = async (): Promise<void> => {
      for (const item of rest) if (!this.isGivenUp) await action(item);
    };
    await Promise.all(items.slice(0, AT_ONCE).map(work));
  }

  private fail(key: Key, cause: unknown): void {
    const path = decodeText(joinPath(pathOf(this.volume.root), '')) + storePath(key);
    this.faults.push({ path, message: `cannot write back ${path}: ${reasonOf(cause)}`, cause });
  }
}
