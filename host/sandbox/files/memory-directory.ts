import type { ByteString } from '../../core/bytes.ts';
import type { DirectoryEntry, OpenOptions } from '../../core/system.ts';
import { type Copier, type Directory, type Inode, isDirectory, type NewInode } from './inode.ts';
import { MemoryFile } from './memory-file.ts';
import { MemoryInode, SymbolicLink } from './memory-inode.ts';
import { OpenFile } from './open-file.ts';
import { Pipe } from './pipe.ts';
import type { Volume } from './volume.ts';

/** Makes what a directory holds from the start. It is called when someone first looks inside. */
export type Provider = (volume: Volume) => Iterable<[ByteString, MemoryInode]>;

export class MemoryDirectory extends MemoryInode implements Directory {
  readonly type = 'directory';
  override links = 2;
  parent: Directory | undefined;
  name: ByteString = '';
  mounts: Map<ByteString, Directory> | undefined;
  /** The names that came from the provider and have since been removed, moved away or replaced. */
  withdrawn: Set<ByteString> | undefined;
  private provided: ReadonlySet<ByteString> | undefined;
  private known: Map<ByteString, MemoryInode> | undefined;

  constructor(volume: Volume, mode: number, private readonly provider?: Provider) {
    super(volume, mode);
  }

  get size(): number {
    return 4096;
  }

  get removed(): boolean {
    return this.links === 0;
  }

  get hasEntries(): boolean {
    return this.children.size > 0;
  }

  /** Whether what it holds may be other than in a fresh sandbox: not as long as nobody has looked inside. */
  get mayDiffer(): boolean {
    return this.known !== undefined;
  }

  get children(): Map<ByteString, MemoryInode> {
    return this.known ?? this.populate();
  }

  /** Whether the entry is the provider's own, though its content may have changed. */
  provides(name: ByteString): boolean {
    return Boolean(this.provided?.has(name) && !this.withdrawn?.has(name));
  }

  open(options: OpenOptions): OpenFile {
    return new OpenFile(this, options);
  }

  get(name: ByteString): Inode | undefined {
    return this.children.get(name);
  }

  entries(): DirectoryEntry[] {
    return Array.from(this.children, ([name, { type }]) => ({ name, type }));
  }

  create(name: ByteString, wanted: NewInode): MemoryInode {
    const { quota, commons } = this.volume;
    quota.checkRoomForEntry();
    const inode = this.make(wanted);
    commons.transaction?.made.add(inode);
    this.link(name, inode);
    return inode;
  }

  link(name: ByteString, inode: MemoryInode): void {
    this.volume.quota.checkRoomForEntry();
    this.put(name, inode);
    if (!isDirectory(inode)) inode.links++;
    inode.markChanged();
  }

  remove(name: ByteString): void {
    this.take(name).unlinked();
  }

  move(name: ByteString, to: MemoryDirectory, newName: ByteString): void {
    if (to.children.has(newName)) to.take(newName).unlinked();
    const inode = this.take(name);
    to.put(newName, inode);
    inode.markChanged();
  }

  override unlinked(): void {
    this.keep();
    this.links = 0;
  }

  override save(): () => void {
    const restore = super.save();
    const withdrawn = this.withdrawn && new Set(this.withdrawn);
    return () => {
      restore();
      this.withdrawn = withdrawn;
    };
  }

  /** Adds an entry without counting that as a change. */
  attach(name: ByteString, inode: MemoryInode): void {
    this.children.set(name, inode);
    this.volume.quota.entries++;
    if (!isDirectory(inode)) return;
    inode.parent = this;
    inode.name = name;
    this.links++;
  }

  /** The opposite of `attach`. */
  detach(name: ByteString): MemoryInode {
    const inode = this.children.get(name)!;
    this.children.delete(name);
    this.volume.quota.entries--;
    if (isDirectory(inode)) this.links--;
    return inode;
  }

  protected make(wanted: NewInode): MemoryInode {
    if (wanted.type === 'symlink') return new SymbolicLink(this.volume, wanted.target, true);
    return new KINDS[wanted.type](this.volume, wanted.mode);
  }

  protected take(name: ByteString): MemoryInode {
    this.volume.commons.transaction?.keepEntry(this, name);
    const inode = this.detach(name);
    inode.keep();
    if (this.provided?.has(name)) (this.withdrawn ??= new Set()).add(name);
    this.markModified();
    return inode;
  }

  /** The directories in it are counted as they are attached. */
  protected override restoreLinks(): void {
    this.links ||= 2;
  }

  protected duplicate(volume: Volume, copier: Copier): MemoryInode {
    return this.copyEntriesTo(new MemoryDirectory(volume, this.mode, this.provider), copier);
  }

  protected copyEntriesTo(copy: MemoryDirectory, copier: Copier): MemoryDirectory {
    const { known } = this;
    if (!known) return copy;
    copy.known = new Map();
    copy.provided = this.provided;
    copy.withdrawn = this.withdrawn && new Set(this.withdrawn);
    copier.later(() => {
      for (const [name, inode] of known) copy.attach(name, copier.inode(inode));
      copy.links = this.links;
    });
    return copy;
  }

  private populate(): Map<ByteString, MemoryInode> {
    const inodes = this.provider ? [...this.provider(this.volume)] : [];
    this.known = new Map();
    if (!this.removed) this.links = 2;
    for (const [name, inode] of inodes) {
      this.attach(name, inode);
      inode.links ||= 1;
      inode.pristine = true;
    }
    this.volume.quota.entries -= inodes.length; // They are not the script's doing.
    if (inodes.length > 0) this.provided = new Set(this.known.keys());
    return this.known;
  }

  private put(name: ByteString, inode: MemoryInode): void {
    this.volume.commons.transaction?.keepEntry(this, name, inode);
    inode.keep();
    this.attach(name, inode);
    this.markModified();
  }
}

const KINDS = { file: MemoryFile, directory: MemoryDirectory, fifo: Pipe };
