// grep: its options, and the walk over its operands.
import type { ByteString } from '../../../core/bytes.ts';
import { SystemError } from '../../../core/errors.ts';
import { openOperand } from '../../support/input.ts';
import type { Input, Process, Utility } from '../../support/process.ts';
import { identityOf } from '../../support/status.ts';
import { type CompileMatcher, compilePosix, type Matcher } from './matcher.ts';
import { Printer } from './printer.ts';
import { Search } from './search.ts';
import { readSettings, type Settings } from './settings.ts';

class Grep {
  private selected = false;
  private failed = false;
  private readonly printer: Printer;
  private readonly ancestors = new Set<string>();

  constructor(private readonly process: Process, private readonly settings: Settings, private readonly matcher: Matcher) {
    this.printer = new Printer(process, matcher, settings);
  }

  async run(): Promise<number> {
    const { operands, directories, quiet } = this.settings;
    for (const name of operands.length > 0 ? operands : [directories === 'recurse' ? undefined : '-']) await this.visit(name, true);
    return quiet && this.selected ? 0 : this.failed ? 2 : Number(!this.selected);
  }

  private complain(message: ByteString): void {
    if (!this.settings.silent) this.process.warn(message);
  }

  private report(name: ByteString, error: unknown): void {
    if (!(error instanceof SystemError)) throw error;
    this.complain(`${name}: ${error.message}`);
    this.failed = true;
  }

  /** Without a name it is the working directory, whose files are shown without `./`. */
  private async visit(name: ByteString | undefined, isOperand: boolean): Promise<void> {
    const { process, settings } = this;
    const path = name ?? '.';
    if (settings.quiet && this.selected) return;
    try {
      if (name === '-' && isOperand) return await this.search(await openOperand(process, name), settings.label, isOperand);
      const status = isOperand || settings.followLinks ? process.files.status(path) : process.files.linkStatus(path);
      const isDirectory = status.type === 'directory';
      if (name !== undefined && settings.excludes(name, isDirectory, isOperand)) return;
      if (isDirectory && settings.directories === 'recurse') return await this.descend(name, identityOf(status));
      const wanted = isDirectory ? settings.directories !== 'skip' : status.type === 'file'
        || (status.type !== 'symlink' && (settings.devices ? settings.devices === 'read' : isOperand || settings.followLinks));
      if (wanted) await this.search(await process.files.openInput(path), path, isOperand);
    } catch (error) {
      this.report(path, error);
    }
  }

  private async descend(name: ByteString | undefined, identity: string): Promise<void> {
    const { process, ancestors } = this;
    if (ancestors.has(identity)) return this.complain(`${name}: warning: recursive directory loop`);
    const entries = process.files.entries(name ?? '.');
    const prefix = name === undefined ? '' : name.replace(/\/*$/, '/');
    await (process.step(entries.length) && process.pause());
    ancestors.add(identity);
    for (const entry of entries) await this.visit(prefix + entry.name, false);
    ancestors.delete(identity);
  }

  private async search(input: Input, name: ByteString, isOperand: boolean): Promise<void> {
    const { process, settings, printer } = this;
    const search = new Search(process, this.matcher, printer, settings);
    try {
      const status = input.status();
      const isFile = status.type === 'file';
      if (isFile && settings.wanted === 'lines' && settings.maxCount > 1 && identityOf(status) === identityOf(process.stdout.status())) {
        this.failed = true;
        return this.complain(`${name}: input file is also the output`);
      }
      const named = settings.withName ?? (settings.operands.length > 1 || !isOperand);
      printer.startFile(named ? name : undefined, isFile ? status.size : 2 ** 63);
      await search.run(input);
    } catch (error) {
      this.report(name, error);
    } finally {
      input.close();
    }
    const found = search.count > 0;
    this.selected ||= found;
    if (settings.wanted === 'count') printer.printCount(search.count);
    if (settings.list === (found ? 'matching' : 'others') && !settings.quiet) printer.printName(name);
    if ((search.matchedBinary || printer.sawBinary) && settings.binaryFiles === 'binary') process.warn(`${name}: binary file matches`);
    if (process.stdout.full) await process.stdout.flush();
  }
}

/** Without `compilePerl`, which is large, -P is refused. `presets` come before the arguments. */
export function grepWith(compilePerl: CompileMatcher | undefined, ...presets: string[]): Utility {
  return async (process) => {
    const settings = await readSettings(process, [...presets, ...process.args]);
    const compile = settings.syntax === 'perl' && settings.patterns.length > 0 ? compilePerl ?? compilePosix : compilePosix;
    const matcher = compile(process, settings.patterns, settings);
    const hopeless = settings.maxCount === 0 || (settings.patterns.length === 0 && !settings.invert);
    return hopeless && settings.list !== 'others' ? 1 : new Grep(process, settings, matcher).run();
  };
}
