import { setImmediate as nextTurn } from 'node:timers/promises';
import { Shell } from 'wabash';

const decoder = new TextDecoder();
/** A busy shell gives way to the event loop far less often than this between two requests. */
const QUIET_TURNS = 200;

/**
 * A store like a bucket: a folder exists while it holds something. `requests` lists what was asked of it, as in
 * `read a/b`, and `before` is awaited with each of those, so that a test can delay or fail it.
 */
export class MapStore {
  objects = new Map();
  requests = [];
  before = () => {};
  #clock = 1_700_000_000_000;

  constructor(files = {}, { tellsSizes = true, tellsTimes = true, chunkSize } = {}) {
    Object.assign(this, { tellsSizes, tellsTimes, chunkSize });
    for (const [path, content] of Object.entries(files)) this.put(path, content);
  }

  put(path, content) {
    this.objects.set(path, { bytes: Buffer.from(content), modifiedMs: (this.#clock += 1000) });
  }

  get texts() {
    return Object.fromEntries([...this.objects.keys()].sort().map((path) => [path, decoder.decode(this.objects.get(path).bytes)]));
  }

  /** The requests since the last call. */
  take() {
    return this.requests.splice(0);
  }

  async list(folder) {
    await this.#request(`list ${folder}`);
    const prefix = folder && `${folder}/`;
    const entries = new Map();
    for (const [path, { bytes, modifiedMs }] of this.objects) {
      if (!path.startsWith(prefix)) continue;
      const [name, ...below] = path.slice(prefix.length).split('/');
      const facts = { ...(this.tellsSizes && { size: bytes.length }), ...(this.tellsTimes && { modifiedMs }) };
      entries.set(name, below.length > 0 ? { name, directory: true } : { name, ...facts });
    }
    return [...entries.values()];
  }

  async read(path) {
    await this.#request(`read ${path}`);
    const { bytes } = this.objects.get(path);
    if (!this.chunkSize) return bytes;
    let at = 0;
    const pull = (stream) => (at < bytes.length ? stream.enqueue(bytes.subarray(at, (at += this.chunkSize))) : stream.close());
    return new ReadableStream({ pull });
  }

  async write(path, content) {
    await this.#request(`write ${path}`);
    this.put(path, content);
  }

  async remove(path) {
    await this.#request(`remove ${path}`);
    this.objects.delete(path);
  }

  async #request(request) {
    this.requests.push(request);
    await this.before(request);
  }
}

/** Answers the store's requests all together, whenever no more come, until `work` is done. Returns how often that was. */
export async function countRounds(store, work) {
  const held = [];
  let [rounds, quietTurns, isDone] = [0, 0, false];
  store.before = () => new Promise((answer) => {
    held.push(answer);
    quietTurns = 0;
  });
  const finished = work().finally(() => (isDone = true));
  finished.catch(() => {});
  while (!isDone) {
    await nextTurn();
    if (held.length === 0 || ++quietTurns < QUIET_TURNS) continue;
    rounds++;
    for (const answer of held.splice(0)) answer();
  }
  await finished;
  return rounds;
}

export const never = () => new Promise(() => {});

/** A shell that stands in `store`, which is mounted at /m. */
export async function shellOver(store, mode = 'rw', options = {}) {
  return Shell.create({ mounts: [{ path: '/m', source: store, mode }], cwd: '/m', ...options });
}
