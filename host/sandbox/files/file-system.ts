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
import { FileView } from './view.ts';
import { Quota, Volume } from './volume.ts';

const UNNAMED_DEVICE = 1;
const ROOT_DEVICE = 2;

/** All the files of one sandbox. */
export class FileSystem {
  readonly quota: Quota;
  /** Where pipes and other files without a name live. */
  readonly unnamed: Volume;
  /** From the root, with the usual umask. */
  readonly view: FileView;

  private constructor(readonly root: MemoryDirectory, private lastDevice: number) {
    this.quota = root.volume.quota;
    this.unnamed = new Volume(UNNAMED_DEVICE, this.quota);
    this.view = new FileView(root, root, 0o022);
  }

  /** `programNames` is asked for what /usr/bin shows, once someone looks there. */
  static create(programNames: () => Iterable<ByteString> = () => []): FileSystem {
    const root = new MemoryDirectory(new Volume(ROOT_DEVICE, new Quota()), 0o755, provideRoot(programNames));
    root.pristine = true;
    return new FileSystem(root, ROOT_DEVICE);
  }

  /** Hides whatever `path` holds, and makes the directories above it if they are missing. The root cannot be mounted over. */
  mount(path: ByteString, backing: Backing, mode: MountMode): void {
    if (backing.status('/').type !== 'directory') throw systemError('ENOTDIR');
    makeDirectories(this.view, parentOf(path));
    const { directory, name } = locate(this.view, path, 'always');
    if (!isProperName(name)) throw systemError('EBUSY');
    const volume = new Volume(++this.lastDevice, this.quota, mode === 'ro');
    attachMount(directory, name, (mode === 'overlay' ? overlayRoot : mountedRoot)(backing, volume));
  }

  /** An independent copy. The bytes of files are shared until one side changes them; what backs a mount stays shared. */
  copy(): FileSystem {
    const quota = new Quota();
    const volumes = new Map<Volume, Volume>();
    const inodes = new Map<Inode, Inode>();
    const pending: (() => void)[] = [];
    const copier: Copier = {
      volume: (original) => volumes.get(original) ?? volumes.set(original, original.copy(quota)).get(original)!,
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
    return new FileSystem(root, this.lastDevice);
  }
}

function attachMount(parent: Directory, name: ByteString, root: Directory): void {
  (parent.mounts ??= new Map()).set(name, root);
  root.parent = parent;
  root.name = name;
}
