// A connection to a database, over SQLite's C interface.
import type { ByteString } from '../../core/bytes.ts';
import type { Engine } from '../engines/engine.ts';
import { checkRoom } from '../support/streams.ts';

export const enum Type { INTEGER = 1, REAL, TEXT, BLOB, NULL }
const enum Code { OK = 0, BUSY = 5, ROW = 100, DONE = 101 }
const enum OpenFlag { READ_ONLY = 1, READ_WRITE = 2, CREATE = 4, URI = 0x40 }
/** Has SQLite copy a bound value. */
const TRANSIENT = -1;
const RETRY_MS = 5;
/** The settings that take "text" for a string where it names no column, as Debian's sqlite3 does. */
const DOUBLE_QUOTED_STRINGS = [1013, 1014];

export interface Cell {
  type: Type;
  /** A number as SQLite writes it, and otherwise the bytes. */
  text: ByteString;
  real?: number;
}

export class SqlError extends Error {
  /** `offset` is where in `sql` the fault lies, or -1. */
  constructor(message: ByteString, readonly code: number, readonly stage: 'prepare' | 'step', readonly sql = '', readonly offset = -1) {
    super(message);
  }
}

/** A dot command has failed, or the rows cannot be printed. The next line of input still runs. */
export class CommandError extends Error {}

export const quoteText = (text: ByteString): ByteString => `'${text.replaceAll("'", "''")}'`;
export const quoteIdentifier = (name: ByteString): ByteString => `"${name.replaceAll('"', '""')}"`;

export class Statement {
  constructor(private readonly engine: Engine, private readonly handle: number, private readonly database: Database) {}

  get columns(): ByteString[] {
    const { engine, handle } = this;
    const length = engine.exports.sqlite3_column_count(handle);
    return Array.from({ length }, (_, column) => engine.string(engine.exports.sqlite3_column_name(handle, column)));
  }

  get isQueryPlan(): boolean {
    return this.engine.exports.sqlite3_stmt_isexplain(this.handle) === 2;
  }

  /** Starts the statement anew, with these values. */
  bind(values: (ByteString | null)[]): void {
    const { engine, handle } = this;
    engine.exports.sqlite3_reset(handle);
    values.forEach((value, at) => {
      if (value === null) return void engine.exports.sqlite3_bind_null(handle, at + 1);
      const text = engine.store(value);
      engine.exports.sqlite3_bind_text(handle, at + 1, text, value.length, TRANSIENT);
      engine.exports.free(text);
    });
  }

  /** The next row, or undefined after the last. */
  async step(): Promise<Cell[] | undefined> {
    const code = await this.database.patiently(() => this.engine.call('sqlite3_step', this.handle));
    if (code === Code.DONE) return undefined;
    if (code !== Code.ROW) throw new SqlError(this.database.message, code, 'step');
    const length = this.engine.exports.sqlite3_column_count(this.handle);
    return Array.from({ length }, (_, column) => this.cell(column));
  }

  private cell(column: number): Cell {
    const { engine, handle } = this;
    const { exports } = engine;
    const type: Type = exports.sqlite3_column_type(handle, column);
    const real = type === Type.REAL ? exports.sqlite3_column_double(handle, column) : undefined;
    const address = type === Type.BLOB ? exports.sqlite3_column_blob(handle, column) : exports.sqlite3_column_text(handle, column);
    const length = exports.sqlite3_column_bytes(handle, column);
    if (length > 0xffff) checkRoom(engine.process, 2 * length);
    return { type, real, text: engine.string(address, length) };
  }
}

export class Database {
  /** How long to wait for another process's lock. SQLite's own waiting would spin. */
  timeoutMs = 0;

  private constructor(private readonly engine: Engine, private readonly handle: number) {}

  static async open(engine: Engine, path: ByteString, readOnly: boolean): Promise<Database> {
    const flags = OpenFlag.URI | (readOnly ? OpenFlag.READ_ONLY : OpenFlag.READ_WRITE | OpenFlag.CREATE);
    const [name, vfs, result] = [engine.store(path), engine.store('unix'), engine.allocate(4)];
    const code = await engine.call('sqlite3_open_v2', name, result, flags, vfs);
    const database = new Database(engine, engine.word(result));
    for (const address of [name, vfs, result]) engine.exports.free(address);
    if (code !== Code.OK) throw new SqlError(database.message, code, 'prepare');
    for (const setting of DOUBLE_QUOTED_STRINGS) engine.exports.sqlite3__wasm_db_config_ip(database.handle, setting, 1, 0);
    return database;
  }

  get message(): ByteString {
    return this.engine.string(this.engine.exports.sqlite3_errmsg(this.handle));
  }

  get isInTransaction(): boolean {
    return this.engine.exports.sqlite3_get_autocommit(this.handle) === 0;
  }

  isReadOnly(schema: ByteString): boolean {
    const name = this.engine.store(schema);
    const result = this.engine.exports.sqlite3_db_readonly(this.handle, name);
    this.engine.exports.free(name);
    return result === 1;
  }

  /** Repeats a call for as long as the database is locked, up to the timeout. */
  async patiently(call: () => Promise<number>): Promise<number> {
    for (let waitedMs = 0; ; waitedMs += RETRY_MS) {
      const code = await call();
      if (code !== Code.BUSY || waitedMs >= this.timeoutMs) return code;
      await this.engine.process.sleep(RETRY_MS);
    }
  }

  /** Calls `use` with each statement of `sql` in turn. */
  async forEach(sql: ByteString, use: (statement: Statement) => Promise<void>): Promise<void> {
    const { engine } = this;
    const [text, results] = [engine.store(sql), engine.allocate(8)];
    try {
      for (let at = 0; at < sql.length && sql[at] !== '\0';) {
        const code = await this.patiently(() => engine.call('sqlite3_prepare_v2', this.handle, text + at, -1, results, results + 4));
        if (code !== Code.OK) {
          throw new SqlError(this.message, code, 'prepare', sql.slice(at), engine.exports.sqlite3_error_offset(this.handle));
        }
        const handle = engine.word(results);
        at = engine.word(results + 4) - text;
        while (/\s/.test(sql[at] ?? '')) at++;
        if (handle !== 0) await this.useOnce(handle, use);
      }
    } finally {
      for (const address of [text, results]) engine.exports.free(address);
    }
  }

  /** All the rows as text, for queries about the schema. */
  async query(sql: ByteString): Promise<ByteString[][]> {
    const rows: ByteString[][] = [];
    await this.forEach(sql, async (statement) => {
      for (let row = await statement.step(); row; row = await statement.step()) rows.push(row.map(({ text }) => text));
    });
    return rows;
  }

  async close(): Promise<void> {
    await this.engine.call('sqlite3_close_v2', this.handle);
  }

  private async useOnce(handle: number, use: (statement: Statement) => Promise<void>): Promise<void> {
    try {
      await use(new Statement(this.engine, handle, this));
    } catch (error) {
      // After any other error, the engine may be halfway through a call.
      if (error instanceof SqlError || error instanceof CommandError) await this.engine.call('sqlite3_finalize', handle);
      throw error;
    }
    await this.engine.call('sqlite3_finalize', handle);
  }
}
