import { type ByteString, decodeText, encodeText } from '../../../core/bytes.ts';
import { type SystemError, systemError } from '../../../core/errors.ts';
import type { DirectoryEntry, FileStatus } from '../../../core/system.ts';
import { type Copier, type Inode, type NewInode, pathOf } from '../inode.ts';
import { MemoryDirectory } from '../memory-directory.ts';
import type { MemoryInode } from '../memory-inode.ts';
import { isProperName } from '../resolve.ts';
import { orUnfetched, type Unfetched } from '../unfetched.ts';
import { StoreFile } from './file.ts';
import { AT_ONCE } from './read-ahead.ts';
import type { StoreEntry } from './store.ts';
import { inputError, type Key, reasonOf, type StoreNode, storePath, type StoreVolume } from './volume.ts';

interface Listing {
  epoch: number;
  fetch?: Unfetched;
  isDone?: boolean;
  failure?: SystemError;
}

function isStoreNode(inode: Inode | undefined): inode is StoreNode {
  return inode instanceof StoreFile || inode instanceof StoreFolder;
}

/** A name that no file can have is left out, and a folder hides a file of the same name. */
function byName(entries: StoreEntry[]): Map<ByteString, StoreEntry> {
  const named = new Map<ByteString, StoreEntry>();
  for (const entry of entries) {
    const { name, size = 0, modifiedMs = 0 } = entry;
    if (typeof name !== 'string' || !Number.isSafeInteger(size) || size < 0 || !Number.isFinite(modifiedMs)) {
      throw new TypeError(`not an entry of a folder: ${JSON.stringify(entry)}`);
    }
    const bytes = encodeText(name);
    if (isProperName(name) && !/[/\0]/.test(name) && !named.get(bytes)?.directory) named.set(bytes, entry);
  }
  return named;
}

/** A directory in a mounted store. Its `children` are those known so far; a look-up first lists it. */
export class StoreFolder extends MemoryDirectory {
  declare readonly volume: StoreVolume;
  key: Key | undefined;
  private listing: Listing | undefined;

  /** Where it belongs in the store. */
  get place(): Key {
    let key = '';
    for (const folder of this.ancestry().slice(0, -1)) key = `${folder.name}/${key}`;
    return key;
  }

  /** The folder above, unless this is the root of the mount. */
  get above(): StoreFolder | undefined {
    return this.parent?.volume === this.volume ? (this.parent as StoreFolder) : undefined;
  }

  get isListed(): boolean {
    return this.listing?.epoch === this.volume.stores.epoch && this.listing.isDone === true;
  }

  override get hasEntries(): boolean {
    this.list();
    return super.hasEntries;
  }

  /** What has only been looked at is no part of a snapshot. */
  override get mayDiffer(): boolean {
    if (!this.above && this.volume.removed.size > 0) return true;
    return this.tree().some((node) => !node.pristine || (node as StoreFolder).mounts);
  }

  /** One link says that the folders in it have not been counted, as on Btrfs. */
  override status(): FileStatus {
    return { ...super.status(), links: Math.min(this.links, 1) };
  }

  override provides(): boolean {
    return true;
  }

  override get(name: ByteString): Inode | undefined {
    this.list();
    return super.get(name);
  }

  override entries(): DirectoryEntry[] {
    this.list();
    this.volume.readAhead.noteEntries(this);
    return super.entries();
  }

  /** A store has no links and no pipes: they would be lost. */
  override create(name: ByteString, wanted: NewInode): MemoryInode {
    const isKept = wanted.type === 'file' || wanted.type === 'directory';
    if (this.volume.mode === 'rw' && !isKept) throw systemError('EPERM');
    this.checkName(name);
    return super.create(name, wanted);
  }

  override link(name: ByteString, inode: MemoryInode): void {
    const isSecondName = inode.links > 0 && inode.type !== 'directory';
    if (this.volume.mode === 'rw' && isSecondName) throw systemError('EPERM');
    if (inode instanceof StoreFile) inode.hold();
    super.link(name, inode);
  }

  override remove(name: ByteString): void {
    this.checkRemovable(this.children.get(name)!);
    super.remove(name);
  }

  /** A store cannot rename, so all that moves is fetched first. */
  override move(name: ByteString, to: MemoryDirectory, newName: ByteString): void {
    this.checkName(newName);
    const moved = this.children.get(name)!;
    const nodes = moved instanceof StoreFolder ? moved.listedTree() : [moved];
    for (const node of nodes) this.checkRemovable(node);
    const files = nodes.filter((node) => node instanceof StoreFile);
    this.volume.quota.checkRoom(files.reduce((sum, file) => sum + (file.isAtHand ? 0 : file.size), 0));
    this.atOnce(files, (file) => file.load());
    for (const file of files) file.hold();
    for (const node of nodes) this.withdraw(node);
    super.move(name, to, newName);
    for (const node of nodes) node.markChanged();
  }

  override attach(name: ByteString, inode: MemoryInode): void {
    super.attach(name, inode);
    if (inode instanceof StoreFile) Object.assign(inode, { parent: this, name });
  }

  override markChanged(): void {
    super.markChanged();
    this.volume.noteChanged(this);
  }

  override unlinked(): void {
    super.unlinked();
    this.volume.noteChanged(this);
  }

  override save(): () => void {
    const [restore, restoreKey] = [super.save(), this.volume.saveKey(this)];
    return () => {
      restore();
      restoreKey();
    };
  }

  /** Starts to list it, unless that has been done in this epoch. The folder above must be listed. */
  startListing(): Listing {
    const { epoch } = this.volume.stores;
    if (this.listing?.epoch === epoch) return this.listing;
    const listing: Listing = (this.listing = { epoch });
    if (this.key === undefined) this.merge(listing, []);
    else listing.fetch = this.volume.stores.track(this.fetchListing(listing));
    return listing;
  }

  protected override make(wanted: NewInode): MemoryInode {
    if (wanted.type === 'file') return new StoreFile(this.volume, wanted.mode);
    return wanted.type === 'directory' ? new StoreFolder(this.volume, wanted.mode) : super.make(wanted);
  }

  protected override take(name: ByteString): MemoryInode {
    this.withdraw(this.children.get(name)!);
    return super.take(name);
  }

  protected override duplicate(volume: StoreVolume, copier: Copier): MemoryInode {
    const copy = Object.assign(new StoreFolder(volume, this.mode), { key: this.key });
    if (this.volume.unsaved.has(this)) volume.unsaved.add(copy);
    if (!this.above) volume.root = copy;
    return this.copyEntriesTo(copy, copier);
  }

  /** This folder and those above it, up to the root of the mount. */
  private ancestry(): StoreFolder[] {
    const folders: StoreFolder[] = [this];
    for (const { above } of folders) if (above) folders.push(above);
    return folders;
  }

  /** This folder, and all that is known below it. */
  private tree(): MemoryInode[] {
    const nodes: MemoryInode[] = [this];
    for (const node of nodes) {
      if (node instanceof StoreFolder) for (const child of node.children.values()) nodes.push(child);
    }
    return nodes;
  }

  private listedTree(): MemoryInode[] {
    this.list();
    const nodes = this.tree();
    this.atOnce(nodes.filter((node) => node instanceof StoreFolder), (folder) => folder.list());
    return this.tree();
  }

  /** Does `action` for each, with many of them fetching side by side. */
  private atOnce<Node>(nodes: Node[], action: (node: Node) => void): void {
    const fetches: Unfetched[] = [];
    for (const node of nodes) {
      const fetch = orUnfetched(() => action(node));
      if (fetch && fetches.push(fetch) === AT_ONCE) break;
    }
    if (fetches.length > 0) throw fetches[0];
  }

  /** From the top down, since only the listing above tells whether the store still has a folder. */
  private list(): void {
    const { stores, readAhead } = this.volume;
    if (stores.isOffline) return;
    readAhead.noteEntered(this);
    for (const folder of this.isListed ? [] : this.ancestry().reverse()) {
      const { isDone, failure, fetch } = folder.startListing();
      if (failure) throw failure;
      if (!isDone) stores.waitFor(fetch!);
    }
  }

  private async fetchListing(listing: Listing): Promise<void> {
    const { volume } = this;
    const { stores } = volume;
    const path = storePath(this.key!);
    try {
      const entries = await stores.betweenWriteBacks(() => volume.store.list(path));
      if (listing.epoch === stores.epoch) this.merge(listing, entries);
    } catch (cause) {
      listing.failure = inputError(cause);
      const fault = `cannot list ${decodeText(pathOf(this))}: ${reasonOf(cause)}`;
      if (listing.epoch === stores.epoch) stores.listingFaults.push(fault);
    }
  }

  /** What the sandbox has changed stays as it is. All else becomes what the listing says. */
  private merge(listing: Listing, entries: StoreEntry[]): void {
    const { volume, place } = this;
    const named = byName(entries);
    const keyOf = (name: ByteString): Key | undefined => {
      const key = place + name + (named.get(name)?.directory ? '/' : '');
      return named.has(name) && !volume.removed.has(key) ? key : undefined;
    };
    for (const [name, node] of this.children) {
      if (!isStoreNode(node)) continue;
      const key = keyOf(name) === node.place ? node.place : undefined;
      volume.setKey(node, key);
      const isOwn = node instanceof StoreFolder ? node.mayDiffer : !node.stored;
      if (key === undefined && !isOwn) this.forget(name);
      else if (node instanceof StoreFile && !isOwn) node.update(named.get(name)!);
    }
    for (const [name, entry] of named) {
      const key = keyOf(name);
      if (key !== undefined && !this.children.has(name)) this.adopt(name, key, entry);
    }
    listing.isDone = true;
    volume.readAhead.noteListed(this);
  }

  private adopt(name: ByteString, key: Key, { directory, size, modifiedMs, mode }: StoreEntry): void {
    const { volume } = this;
    const permissions = (mode ?? (directory ? 0o755 : 0o644)) & 0o7777;
    const node = directory ? new StoreFolder(volume, permissions) : new StoreFile(volume, permissions);
    if (node instanceof StoreFile) Object.assign(node, { links: 1, stored: { size, modifiedMs } });
    if (modifiedMs !== undefined) node.takeTimes({ accessedMs: modifiedMs, modifiedMs });
    node.pristine = true;
    volume.setKey(node, key);
    this.attach(name, node);
  }

  /** Someone else has removed it from the store. */
  private forget(name: ByteString): void {
    const node = this.detach(name) as StoreNode;
    if (node instanceof StoreFolder) for (const inner of node.children.keys()) node.forget(inner);
    else if (!node.isInUse) node.dropContent();
    this.volume.setKey(node, undefined);
    node.links = 0;
  }

  /** A store's paths are text, so other bytes would come back as another name. */
  private checkName(name: ByteString): void {
    if (this.volume.mode === 'rw' && encodeText(decodeText(name)) !== name) throw systemError('EILSEQ');
  }

  private checkRemovable(node: MemoryInode): void {
    const { mode, store, removed } = this.volume;
    if (mode !== 'rw' || store.remove || !(node instanceof StoreFile)) return;
    if (node.key !== undefined || removed.has(node.place)) throw systemError('EPERM');
  }

  /** It is leaving its place, where the store may have a version of it. */
  private withdraw(node: MemoryInode): void {
    if (!isStoreNode(node)) return;
    node.keep();
    if (node.key !== undefined) this.volume.removed.add(node.key);
    this.volume.setKey(node, undefined);
  }
}

export function storeRoot(volume: StoreVolume): StoreFolder {
  return (volume.root = Object.assign(new StoreFolder(volume, 0o755), { key: '', pristine: true }));
}
