// One shell for each Durable Object. POST a script to /NAME to run it in the session of that name.
import { DurableObject } from 'cloudflare:workers';
import { Shell } from 'wabash';

const OPTIONS = { limits: { timeMs: 10_000, memoryBytes: 32 << 20, fileBytes: 16 << 20, outputBytes: 1 << 20 } };
/** A row of the storage holds at most 2 MB. */
const PIECE_SIZE = 1 << 20;

export class Session extends DurableObject {
  #shell;

  constructor(context, env) {
    super(context, env);
    context.storage.sql.exec('CREATE TABLE IF NOT EXISTS snapshot (bytes BLOB)');
    context.blockConcurrencyWhile(async () => (this.#shell = await this.#load()));
  }

  async run(script) {
    const { stdout, stderr, exitCode, limit } = await this.#shell.exec(script);
    this.#save(await this.#shell.snapshot());
    return { stdout, stderr, exitCode, limit };
  }

  async #load() {
    const pieces = this.ctx.storage.sql.exec('SELECT bytes FROM snapshot ORDER BY rowid').toArray().map((row) => row.bytes);
    return pieces.length > 0 ? Shell.restore(await new Blob(pieces).arrayBuffer(), OPTIONS) : Shell.create(OPTIONS);
  }

  /** Writes with no `await` between them are stored as one. */
  #save(snapshot) {
    const { sql } = this.ctx.storage;
    sql.exec('DELETE FROM snapshot');
    for (let at = 0; at < snapshot.length; at += PIECE_SIZE) sql.exec('INSERT INTO snapshot VALUES (?)', snapshot.slice(at, at + PIECE_SIZE));
  }
}

export default {
  async fetch(request, env) {
    const name = new URL(request.url).pathname.slice(1);
    if (request.method !== 'POST' || name === '') return new Response('POST a script to /NAME\n', { status: 400 });
    const session = env.SESSIONS.get(env.SESSIONS.idFromName(name));
    return Response.json(await session.run(await request.text()));
  },
};
