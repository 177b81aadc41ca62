// Keeps a folder of the shell in IndexedDB, with its modes, times and links.
//
// Each tab saves only what it has changed, and takes over what other tabs have saved. Each entry has
// a version, so a tab notices if another has changed the same file, and keeps that one beside its own.
const DELAY_MS = 50;

const newVersion = () => Math.random().toString(36).slice(2, 10);
/** Changes whenever the file does. What a folder holds has entries of its own. */
const stampOf = (stats) => (stats.isDirectory() ? `${stats.mode}` : `${stats.ino} ${stats.size} ${stats.ctimeMs}`);

function resultOf(request, event = 'onsuccess') {
  return new Promise((resolve, reject) => {
    request[event] = () => resolve(request.result);
    request.onerror = request.onabort = ({ target }) => reject(target.error);
  });
}

export class SavedFolder {
  /** By path: the `version` in the database and the `stamp` here, when the two last agreed. */
  #known = new Map();
  #database;
  #queue = Promise.resolve();
  #isDue = false;

  /** `report` hears after each attempt what has gone wrong, if anything. */
  constructor(fs, root, report) {
    Object.assign(this, { fs, root, report });
  }

  /** Brings back what was saved. On a first visit that is `firstFiles`, by name. */
  async open(firstFiles) {
    const entries = Object.entries(firstFiles).map(([name, text]) => ({
      path: `${this.root}/${name}`, content: new Blob([text]), version: newVersion(),
      mode: text.startsWith('#!') ? 0o755 : 0o644, modified: new Date(),
    }));
    try {
      const request = indexedDB.open('wabash');
      request.onupgradeneeded = () => request.result.createObjectStore('files', { keyPath: 'path' });
      this.#database = await resultOf(request);
      await this.#update((saved) => saved.size || entries.forEach((entry) => saved.set(entry.path, entry)));
      await this.#sync();
    } catch (error) {
      this.#database = undefined;
      for (const entry of entries) await this.#write(entry);
      this.report(`${error.message} Files last only while this page is open.`);
    }
  }

  syncSoon() {
    if (this.#isDue) return;
    this.#isDue = true;
    this.#queue = this.#queue.then(async () => {
      await new Promise((resolve) => setTimeout(resolve, DELAY_MS));
      this.#isDue = false;
      if (this.#database) await this.#sync().catch((error) => this.report(error.message || error.name));
    });
  }

  /** Nothing is saved afterwards. */
  erase() {
    return (this.#queue = this.#queue.then(async () => {
      if (this.#database) await this.#update((saved) => saved.clear());
      this.#database = undefined;
    }));
  }

  /** Lets `change` alter a map of all entries, in one transaction, and returns the map. */
  async #update(change) {
    const transaction = this.#database.transaction('files', 'readwrite');
    const files = transaction.objectStore('files');
    const before = new Map((await resultOf(files.getAll())).map((entry) => [entry.path, entry]));
    const after = new Map(before);
    change(after);
    for (const path of before.keys()) if (!after.has(path)) files.delete(path);
    for (const [path, entry] of after) if (entry !== before.get(path)) files.put(entry);
    await resultOf(transaction, 'oncomplete');
    return after;
  }

  async #sync() {
    const known = this.#known;
    const scan = { present: new Set(), changed: [], problems: [] };
    await this.#scan(this.root, scan);
    const removed = [...known.keys()].filter((path) => !scan.present.has(path));
    const saved = await this.#update((saved) => {
      const isAsKnown = (path) => saved.get(path)?.version === known.get(path)?.version;
      for (const path of removed) if (isAsKnown(path)) saved.delete(path);
      for (const entry of scan.changed) {
        const theirs = saved.get(entry.path);
        const path = `${entry.path}.other-tab-${theirs?.version}`;
        if (theirs && !theirs.isFolder && !isAsKnown(entry.path)) saved.set(path, { ...theirs, path });
        saved.set(entry.path, entry);
      }
    });
    for (const path of removed) known.delete(path);
    for (const { path, version, stamp } of scan.changed) known.set(path, { version, stamp });
    await this.#takeOver(saved, scan.problems);
    this.report(scan.problems[0]);
  }

  async #scan(folder, scan) {
    for (const name of await this.fs.readdir(folder)) {
      const path = `${folder}/${name}`;
      try {
        const stats = await this.fs.lstat(path);
        if (stats.isFIFO()) continue;
        scan.present.add(path);
        if (stampOf(stats) !== this.#known.get(path)?.stamp) scan.changed.push(await this.#read(path, stats));
        if (stats.isDirectory()) await this.#scan(path, scan);
      } catch (error) {
        // What cannot be read has not been removed.
        for (const other of this.#known.keys()) if (other.startsWith(`${path}/`)) scan.present.add(other);
        scan.problems.push(error.message);
      }
    }
  }

  /** A file that has changed here in the meantime is left for the next round. */
  async #takeOver(saved, problems) {
    const known = this.#known;
    const stampAt = (path) => this.fs.lstat(path).then(stampOf, () => undefined);
    const isUntouched = async (path) => await stampAt(path) === known.get(path)?.stamp;
    const gone = [...known.keys()].filter((path) => !saved.has(path));
    for (const path of gone.sort().reverse()) {
      // A folder that still holds something stays, and is saved anew.
      if (await isUntouched(path)) await this.fs.unlink(path).catch(() => this.fs.rmdir(path)).catch(() => {});
      known.delete(path);
    }
    // Last to first, so that a folder is filled before it may become read-only.
    for (const path of [...saved.keys()].sort().reverse()) {
      const { version, isFolder } = saved.get(path);
      if (version === known.get(path)?.version) continue;
      try {
        const mayWrite = async () => isFolder || isUntouched(path);
        if (await this.#write(saved.get(path), mayWrite)) known.set(path, { version, stamp: await stampAt(path) });
      } catch (error) {
        problems.push(error.message);
      }
    }
  }

  async #read(path, stats) {
    return {
      path, version: newVersion(), stamp: stampOf(stats), isFolder: stats.isDirectory(),
      mode: stats.mode & 0o7777, modified: new Date(stats.mtimeMs),
      content: stats.isFile() && new Blob([await this.fs.readFile(path)]),
      target: stats.isSymbolicLink() && await this.fs.readlink(path),
    };
  }

  async #write({ path, isFolder, mode, modified, content, target }, mayWrite = () => true) {
    const { fs } = this;
    const bytes = content && new Uint8Array(await content.arrayBuffer());
    if (!await mayWrite()) return false;
    await fs.mkdir(isFolder ? path : path.replace(/[^/]+$/, ''), { recursive: true });
    if (!isFolder) await fs.rm(path, { force: true });
    if (bytes) await fs.writeFile(path, bytes);
    if (target) await fs.symlink(target, path);
    else await fs.utimes(path, modified, modified).then(() => fs.chmod(path, mode));
    return true;
  }
}
