// Guesses what a script will fetch next, from what it has fetched. So every walk is served alike:
// `grep -r`, a glob, `tar`, or a loop over the output of `find`. A script that names its files
// never reads the entries of a folder, and so has nothing fetched but those.
import type { StoreFile } from './file.ts';
import type { StoreFolder } from './folder.ts';
import type { StoreNode, StoreVolume } from './volume.ts';

/** How many requests of one kind are under way at most. */
export const AT_ONCE = 64;
/** Each guess that comes true earns this many more. */
const REWARD = 8;
/** How many entries are looked at in search of the next files. */
const HORIZON = 2048;

function extensionOf({ name }: StoreFile): string {
  return name.slice(name.lastIndexOf('.') + 1 || name.length);
}

export class ReadAhead {
  /** The folders whose entries a script has read, or is expected to, each with those in order. */
  private readonly walked = new Map<StoreNode | undefined, StoreNode[]>();
  /** What comes after each of those entries. */
  private readonly next = new Map<StoreNode, StoreNode | undefined>();
  /** The folders among them: those gone into, those yet to be listed, and those being listed. */
  private readonly entered = new Set<StoreFolder>();
  private readonly frontier = new Set<StoreFolder>();
  private readonly listing = new Set<StoreFolder>();
  /** How many more may be listed on a guess. The first two steps down earn nothing. */
  private credit = -2 * REWARD;
  private last: StoreFile | undefined;
  /** How many files have been read in order, and the extension that they all have. */
  private streak = 0;
  private extension: string | undefined;

  constructor(private readonly volume: StoreVolume) {}

  noteEntries(folder: StoreFolder): void {
    if (this.walked.has(folder)) return;
    const { children } = folder;
    const nodes = [...children.keys()].sort()
      .map((name) => children.get(name) as StoreNode)
      .filter(({ key }) => key !== undefined);
    this.walked.set(folder, nodes);
    for (const [index, node] of nodes.entries()) {
      this.next.set(node, nodes[index + 1]);
      if (node.type === 'directory') this.frontier.add(node);
    }
    this.listAhead(this.frontier);
  }

  /** A script is looking for something in `folder`. */
  noteEntered(folder: StoreFolder): void {
    const siblings = this.walked.get(folder.above);
    if (!siblings || this.entered.has(folder)) return;
    this.entered.add(folder);
    this.credit += REWARD;
    const isSurprise = !folder.isListed && !this.listing.has(folder);
    // Guesses have been made and have missed it, as when `**` goes through folders from the last.
    if (isSurprise && this.entered.size > REWARD / 2) this.credit += AT_ONCE;
    if (isSurprise) this.listAhead(siblings);
    this.listAhead(this.frontier);
  }

  noteListed(folder: StoreFolder): void {
    if (!this.listing.delete(folder)) return;
    this.noteEntries(folder);
    this.fetchAhead();
  }

  noteRead(file: StoreFile): void {
    if (file === this.last) return;
    if (this.extension !== extensionOf(file)) this.extension = undefined;
    this.streak = this.upcoming(REWARD).includes(file) ? this.streak + 1 : 0;
    if (this.streak === 0) this.extension = extensionOf(file);
    this.last = file;
    // Whoever has gone down into a folder and reads it file by file will go on to the next.
    if (this.streak === 1 && this.entered.has(file.parent)) {
      this.credit = Math.max(this.credit, AT_ONCE / 2);
      this.listAhead(this.frontier);
    }
    this.fetchAhead();
  }

  private listAhead(nodes: Iterable<StoreNode>): void {
    for (const node of nodes) {
      if (this.credit <= 0 || this.listing.size >= AT_ONCE) return;
      if (node.type !== 'directory' || !this.frontier.delete(node)) continue;
      if (node.isListed || node.key === undefined) continue;
      this.credit--;
      this.listing.add(node);
      node.startListing();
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
    const { extension } = this;
    const files: StoreFile[] = [];
    let node: StoreNode | undefined = this.last;
    for (let seen = 0; node && files.length < count && seen < HORIZON; seen++) {
      node = this.after(node);
      if (node?.type !== 'file') continue;
      if (extension === undefined || extension === extensionOf(node)) files.push(node);
    }
    return files;
  }

  private after(from: StoreNode): StoreNode | undefined {
    let found = this.walked.get(from)?.[0];
    for (let node = from; !found && this.next.has(node); node = node.parent as StoreFolder) {
      found = this.next.get(node);
    }
    return found;
  }
}
