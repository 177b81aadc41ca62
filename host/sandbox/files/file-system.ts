import type { ByteString } from '../../core/bytes.ts';
import { systemError } from '../../core/errors.ts';
import type { Backing, MountMode } from './backing.ts';
import { makeDirectories, parentOf } from './entries.ts';
import { type Copier, type Directory, type Inode, isDirectory } from './inode.ts';
import { provideRoot } from './layout.ts';
import { MemoryDirectory } from './memory-directory.ts';
import { mountedRoot } from './mount.ts';
import { overlayRoot } from './overlay.ts';
import { isProperName, locate } from './resolve.ts';
import { storeRoot } from './stores/folder.ts';
import { isStore, type Store } from './stores/store.ts';
import { Stores } from './stores/stores.ts';
import { StoreVolume } from './stores/volume.ts';
import { FileView } from './view.ts';
import { type Commons, Quota, Volume } from './volume.ts';

const UNNAMED_DEVICE = 1;
const ROOT_DEVICE = 2;

function createCommons(): Commons {
  return { quota: new Quota(), stores: new Stores() };
}

/** All the files of one sandbox. */
export class FileSystem {
  readonly commons: Commons;
  readonly quota: Quota;
  /** Where pipes and other files without a name live. */
  readonly unnamed: Volume;
  /** From the root, with the usual umask. */
  readonly view: FileView;
  /** False with a real folder that can be written. */
  canUndo = true;

  private constructor(readonly root: MemoryDirectory, private lastDevice: number) {
    this.commons = root.volume.commons;
    this.quota = root.volume.quota;
    // With commons of its own, no transaction hears of it.
    this.unnamed = new Volume(UNNAMED_DEVICE, { ...this.commons });
    this.view = new FileView(root, root, 0o022);
  }

  /** `programNames` is asked for what /usr/bin shows, once someone looks there. */
  static create(programNames: () => Iterable<ByteString> = () => []): FileSystem {
    const root = new MemoryDirectory(new Volume(ROOT_DEVICE, createCommons()), 0o755, provideRoot(programNames));
    root.pristine = true;
    return new FileSystem(root, ROOT_DEVICE);
  }

  /** Hides whatever `path` holds, and makes the directories above it if they are missing. The root cannot be mounted over. */
  mount(path: ByteString, source: Backing | Store, mode: MountMode): void {
    if (!isStore(source) && source.status('/').type !== 'directory') throw systemError('ENOTDIR');
    const { directory, name } = this.offline(() => {
      makeDirectories(this.view, parentOf(path));
      return locate(this.view, path, 'always');
    });
    if (!isProperName(name)) throw systemError('EBUSY');
    attachMount(directory, name, this.rootOf(source, mode));
  }

  /** Does `action` with what is known of the stores, and asks nothing of them. */
  offline<Result>(action: () => Result): Result {
    return this.commons.stores.withoutWaiting('known', action);
  }

  /** An independent copy. The bytes of files are shared until one side changes them; what backs a mount stays shared. */
  copy(): FileSystem {
    const commons = createCommons();
    const { quota } = commons;
    const volumes = new Map<Volume, Volume>();
    const inodes = new Map<Inode, Inode>();
    const pending: (() => void)[] = [];
    const copier: Copier = {
      volume: (original) => volumes.get(original) ?? volumes.set(original, original.copy(commons)).get(original)!,
      inode: <Kind extends Inode>(original: Kind) => (inodes.get(original) ?? copyInode(original)) as Kind,
      later: (work) => void pending.push(work),
    };

    function copyInode(original: Inode): Inode {
      const copy = original.copy(copier);
      inodes.set(original, copy);
      if (!isDirectory(original)) return copy;
      for (const [name, root] of original.mounts ?? []) attachMount(copy as Directory, name, copier.inode(root));
      return copy;
    }

    const root = copier.inode(this.root);
    while (pending.length > 0) pending.pop()!();
    quota.limit = this.quota.limit;
    quota.entries = this.quota.entries;
    return Object.assign(new FileSystem(root, this.lastDevice), { canUndo: this.canUndo });
  }

  private rootOf(source: Backing | Store, mode: MountMode): Directory {
    const device = ++this.lastDevice;
    if (isStore(source)) return storeRoot(new StoreVolume(device, this.commons, source, mode));
    const volume = new Volume(device, this.commons, mode === 'ro');
    this.canUndo &&= mode !== 'rw';
    return (mode === 'overlay' ? overlayRoot : mountedRoot)(source, volume);
  }
}

function attachMount(parent: Directory, name: ByteString, root: Directory): void {
  (parent.mounts ??= new Map()).set(name, root);
  root.parent = parent;
  root.name = name;
}
