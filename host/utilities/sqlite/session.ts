// What one run of sqlite3 has open, and how it prints.
import type { ByteString } from '../../core/bytes.ts';
import type { Engine } from '../engines/engine.ts';
import type { Output, Process } from '../support/process.ts';
import { Database, quoteIdentifier, SqlError } from './database.ts';

export const MODES = ['ascii', 'box', 'column', 'csv', 'html', 'insert', 'json', 'line', 'list', 'markdown', 'quote', 'table', 'tabs'];

/** The separators of columns and of rows that come with a mode. */
export const SEPARATORS: Record<string, [ByteString, ByteString]> = {
  ascii: ['\x1f', '\x1e'], csv: [',', '\r\n'], list: ['|', '\n'], quote: [',', '\n'], tabs: ['\t', '\n'],
};

export class Exit extends Error {
  constructor(readonly status: number) {
    super();
  }
}

export class Session {
  readonly settings = {
    mode: 'list',
    /** Undefined until it is chosen: `.mode column` then turns it on. */
    header: undefined as boolean | undefined,
    separator: '|',
    rowEnd: '\n',
    nullText: '',
    insertTable: 'table',
    widths: [] as number[],
    bail: false,
    echo: false,
  };
  readonly process: Process;
  output: Output;
  /** Whether the output goes back to standard output after the next command. */
  isRedirectedOnce = false;
  filesBeingRead = 0;
  private connection: Database | undefined;

  constructor(readonly engine: Engine, private path: ByteString, private readOnly: boolean) {
    this.process = engine.process;
    this.output = engine.process.stdout;
  }

  /** Opens it at the first use, so that `.help` makes no file. */
  async database(): Promise<Database> {
    try {
      return (this.connection ??= await Database.open(this.engine, this.path, this.readOnly));
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      this.process.stderr.write(`Error: unable to open database "${this.path}": ${error.message}\n`);
      throw new Exit(1);
    }
  }

  async query(sql: ByteString): Promise<ByteString[][]> {
    return (await this.database()).query(sql);
  }

  async reopen(path: ByteString, readOnly: boolean): Promise<void> {
    await this.closeDatabase();
    this.path = path;
    this.readOnly = readOnly;
    await this.database();
  }

  async closeDatabase(): Promise<void> {
    await this.connection?.close();
    this.connection = undefined;
  }

  async redirect(output: Output): Promise<void> {
    if (this.output !== this.process.stdout && this.output !== this.process.stderr) await this.output.close();
    this.output = output;
    this.isRedirectedOnce = false;
  }

  /** In quotes only if it needs them. */
  identifier(name: ByteString): ByteString {
    if (!/^[A-Za-z_]\w*$/.test(name)) return quoteIdentifier(name);
    const text = this.engine.store(name);
    const isKeyword = this.engine.exports.sqlite3_keyword_check(text, name.length);
    this.engine.exports.free(text);
    return isKeyword ? quoteIdentifier(name) : name;
  }

  /** Whether `sql` ends where a statement does. */
  async isComplete(sql: ByteString): Promise<boolean> {
    const text = this.engine.store(sql);
    const result = await this.engine.call('sqlite3_complete', text);
    this.engine.exports.free(text);
    return result !== 0;
  }
}
