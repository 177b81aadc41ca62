// Guesses what a script will fetch next, from what it has fetched. So every walk is served alike:
// `grep -r`, a glob, `tar`, or a loop over the output of `find`. A script that names its files
// never reads the entries of a folder, and so has nothing fetched but those.
import { StoreFile } from './file.ts';
import type { StoreFolder } from './folder.ts';
import type { StoreNode, StoreVolume } from './volume.ts';

/** How many requests of one kind are under way at most. */
export const AT_ONCE = 64;
/** Each guess that comes true earns this many more. */
const REWARD = 8;
/** How many entries are looked at in search of the next files. */
const HORIZON = 8 * AT_ONCE;

function extensionOf({ name }: StoreFile): string {
  return name.slice(name.lastIndexOf('.') + 1 || name.length);
}

export class ReadAhead {
  /** The folders whose entries a script has read, or is expected to. */
  private readonly walked = new Set<StoreFolder>();
  private readonly entered = new Set<StoreFolder>();
  /** The folders below those, in the order in which they turned up. */
  private readonly frontier = new Set<StoreFolder>();
  private readonly listing = new Set<StoreFolder>();
  /** How many more may be listed on a guess. The first two steps down earn nothing. */
  private credit = -2 * REWARD;
  /** The order of a walk: what comes after each entry in its folder, and first in each folder. */
  private readonly next = new Map<StoreNode, StoreNode>();
  private readonly first = new Map<StoreNode, StoreNode | undefined>();
  private last: StoreFile | undefined;
  /** How many files have been read in that order, and the extension that they all have. */
  private streak = 0;
  private extension: string | undefined;

  constructor(private readonly volume: StoreVolume) {}

  noteEntries(folder: StoreFolder): void {
    if (this.walked.has(folder)) return;
    this.walked.add(folder);
    this.addToFrontier(folder);
  }

  /** A script is looking for something in `folder`. */
  noteEntered(folder: StoreFolder): void {
    if (this.entered.has(folder) || !this.walked.has(folder.above!)) return;
    this.entered.add(folder);
    this.credit += REWARD;
    this.listAhead();
  }

  noteListed(folder: StoreFolder): void {
    if (!this.listing.delete(folder)) return;
    this.noteEntries(folder);
    this.fetchAhead();
  }

  noteRead(file: StoreFile): void {
    if (file === this.last) return;
    const isInOrder = this.upcoming(REWARD).includes(file);
    this.streak = isInOrder ? this.streak + 1 : 0;
    if (!isInOrder) this.extension = extensionOf(file);
    else if (this.extension !== extensionOf(file)) this.extension = undefined;
    this.last = file;
    this.fetchAhead();
  }

  private addToFrontier(folder: StoreFolder): void {
    for (const child of folder.children.values()) {
      if (child.type === 'directory') this.frontier.add(child as StoreFolder);
    }
    this.listAhead();
  }

  private listAhead(): void {
    for (const folder of this.frontier) {
      if (this.credit <= 0 || this.listing.size >= AT_ONCE) return;
      this.frontier.delete(folder);
      if (folder.isListed || folder.key === undefined) continue;
      this.credit--;
      this.listing.add(folder);
      folder.startListing();
    }
  }

  private fetchAhead(): void {
    let room = this.volume.cache.share;
    for (const file of this.upcoming(Math.min(REWARD ** this.streak - 1, AT_ONCE))) {
      room -= file.stored?.size ?? this.last!.size;
      if (room < 0) return;
      file.fetchAhead();
    }
  }

  /** The next files of a walk that has come to the last one read, as far as folders are listed. */
  private upcoming(count: number): StoreFile[] {
    const files: StoreFile[] = [];
    let node: StoreNode | undefined = this.last;
    for (let seen = 0; node && files.length < count && seen < HORIZON; seen++) {
      node = this.after(node);
      if (!(node instanceof StoreFile)) continue;
      const isLikely = this.streak === 0 || (this.extension ?? extensionOf(node)) === extensionOf(node);
      if (isLikely) files.push(node);
    }
    return files;
  }

  private after(from: StoreNode): StoreNode | undefined {
    let found = from instanceof StoreFile ? undefined : this.order(from);
    for (let node = from; !found && this.order(node.parent as StoreFolder); node = node.parent as StoreFolder) {
      found = this.next.get(node);
    }
    return found;
  }

  /** Sorts the entries of a folder that is being walked, and returns the first. */
  private order(folder: StoreFolder): StoreNode | undefined {
    if (!this.walked.has(folder) || this.first.has(folder)) return this.first.get(folder);
    const { children } = folder;
    const nodes = [...children.keys()].sort().map((name) => children.get(name) as StoreNode)
      .filter(({ key }) => key !== undefined);
    nodes.forEach((node, index) => this.next.set(node, nodes[index + 1]));
    this.first.set(folder, nodes[0]);
    return nodes[0];
  }
}
