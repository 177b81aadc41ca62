// History files and init files, reached from a shell's own directory.
import { toBytes, type ByteString } from '../../core/bytes.ts';
import { systemError, unless } from '../../core/errors.ts';
import type { Files, Handle } from '../../core/system.ts';
import { directoryOf } from '../../editor/completion/file-names.ts';
import type { HistoryStorage, StoredStatus } from '../../editor/history/file.ts';
import { ifPossible, readFile, withFile } from '../files.ts';
import type { ShellAccess } from '../shell.ts';

const MOST_LINKS = 40;

export class Storage implements HistoryStorage {
  constructor(private readonly shell: ShellAccess) {}

  private get files(): Files {
    return this.shell.system.files;
  }

  private get directory(): Handle {
    return this.shell.directory.handle;
  }

  status(path: ByteString, followLink = true): StoredStatus | undefined {
    return unless('ENOENT', () => this.files.status(this.directory, path, followLink));
  }

  resolve(path: ByteString): ByteString {
    for (let links = 0; this.status(path, false)?.type === 'symlink'; links++) {
      if (links === MOST_LINKS) throw systemError('ELOOP');
      const target = this.files.readLink(this.directory, path);
      path = target.startsWith('/') ? target : directoryOf(path) + target;
    }
    return path;
  }

  read(path: ByteString): ByteString {
    return readFile(this.shell, path);
  }

  append(path: ByteString, content: ByteString): void {
    withFile(this.shell, path, { write: true, append: true, create: true, mode: 0o600 }, (handle) => this.fill(handle, content));
  }

  create(path: ByteString, content: ByteString, like?: StoredStatus): void {
    withFile(this.shell, path, { write: true, create: true, exclusive: true, mode: like?.mode ?? 0o600 }, (handle) => {
      this.fill(handle, content);
      if (like) this.files.commit(handle, like);
    });
  }

  rename(from: ByteString, to: ByteString): void {
    this.files.rename(this.directory, from, to);
  }

  remove(path: ByteString): void {
    this.files.remove(this.directory, path);
  }

  lock(path: ByteString): () => void {
    const handle = ifPossible(() => this.files.open(this.directory, directoryOf(path) || '.', { read: true, directory: true }));
    if (handle === undefined) return () => {};
    this.files.lock(handle);
    return () => this.files.close(handle);
  }

  private fill(handle: Handle, content: ByteString): void {
    for (let rest = toBytes(content); rest.length > 0;) rest = rest.subarray(this.files.write(handle, rest));
  }
}
