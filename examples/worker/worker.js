// One shell for each Durable Object, working in a folder of an R2 bucket.
//   POST /NAME       runs the body as a script in the session of that name
//   GET /NAME/log    lists the programs that the session has started
import { DurableObject } from 'cloudflare:workers';
import { Shell } from 'wabash';
import { r2Store } from 'wabash/stores';

const WORKSPACE = '/workspace';
/**
 * A Worker's clock stands still while it computes, so it is `steps` that ends a busy loop.
 * The sizes keep any script within the 128 MB that a Worker has.
 */
const LIMITS = {
  steps: 10_000_000, timeMs: 30_000,
  memoryBytes: 12 << 20, fileBytes: 16 << 20, outputBytes: 1 << 20, processes: 256,
};
/** A row of the storage holds at most 2 MB. */
const PIECE_SIZE = 1 << 20;
const LOG_LENGTH = 1000;
const LONGEST_LOGGED = 2000;

export class Session extends DurableObject {
  #sql = this.ctx.storage.sql;
  #shell;

  constructor(context, env) {
    super(context, env);
    this.#sql.exec(`
      CREATE TABLE IF NOT EXISTS snapshot (bytes BLOB);
      CREATE TABLE IF NOT EXISTS log (id INTEGER PRIMARY KEY, timeMs INTEGER, cwd TEXT, command TEXT)`);
  }

  async run(name, script) {
    this.#shell ??= this.#load(name).catch((error) => {
      this.#shell = undefined; // The next request tries again.
      throw error;
    });
    const shell = await this.#shell;
    const { stdout, stderr, exitCode, limit, changes } = await shell.exec(script, { changes: true });
    this.#save(await shell.snapshot());
    return { stdout, stderr, exitCode, limit, changes };
  }

  log() {
    return this.#sql.exec('SELECT timeMs, cwd, command FROM log ORDER BY id').toArray();
  }

  async #load(name) {
    const options = {
      limits: LIMITS,
      mounts: [{ path: WORKSPACE, source: r2Store(this.env.FILES, name), mode: 'rw' }],
      onCommand: (command) => this.#note(command),
    };
    const pieces = this.#sql.exec('SELECT bytes FROM snapshot ORDER BY rowid').toArray();
    if (pieces.length === 0) return Shell.create({ ...options, cwd: WORKSPACE });
    return Shell.restore(await new Blob(pieces.map(({ bytes }) => bytes)).arrayBuffer(), options);
  }

  /** Writes with no `await` between them are stored as one. */
  #save(snapshot) {
    this.#sql.exec('DELETE FROM snapshot');
    for (let at = 0; at < snapshot.length; at += PIECE_SIZE) {
      this.#sql.exec('INSERT INTO snapshot VALUES (?)', snapshot.slice(at, at + PIECE_SIZE));
    }
  }

  /** To refuse a program, return `{ deny: reason }` here. */
  #note({ args, cwd }) {
    const command = args.join(' ').slice(0, LONGEST_LOGGED);
    this.#sql.exec('INSERT INTO log VALUES (NULL, ?, ?, ?)', Date.now(), cwd, command);
    this.#sql.exec('DELETE FROM log WHERE id <= last_insert_rowid() - ?', LOG_LENGTH);
  }
}

/** Digests have one length, and comparing them tells nothing of the token. */
async function isAuthorized(request, token) {
  const digest = (text) => crypto.subtle.digest('SHA-256', new TextEncoder().encode(text));
  const given = await digest(request.headers.get('authorization') ?? '');
  return Boolean(token) && crypto.subtle.timingSafeEqual(given, await digest(`Bearer ${token}`));
}

export default {
  async fetch(request, env) {
    if (!await isAuthorized(request, env.TOKEN)) {
      return new Response('Send the secret TOKEN as `Authorization: Bearer TOKEN`\n', { status: 401 });
    }
    // A name holds no slash, so no session's folder lies in another's.
    const [, name, isLog] = /^\/([\w-]{1,100})(\/log)?$/.exec(new URL(request.url).pathname) ?? [];
    if (!name || request.method !== (isLog ? 'GET' : 'POST')) {
      return new Response('POST a script to /NAME, or GET /NAME/log\n', { status: 400 });
    }
    const session = env.SESSIONS.get(env.SESSIONS.idFromName(name));
    return Response.json(await (isLog ? session.log() : session.run(name, await request.text())));
  },
};
