// ls: how a list of files is shown.
import type { ByteString } from '../../core/bytes.ts';
import type { FileStatus, FileType } from '../../core/system.ts';
import { parseChoice, parseCount, quoteValue } from '../support/arguments.ts';
import { escapeControls, terminalWidth, textWidth } from '../support/locale.ts';
import { type ParsedOptions, usageFailure } from '../support/options.ts';
import type { Process } from '../support/process.ts';
import { diskUsage, FULL_TIME, humanSize, inBlocks, listedTime, modeText, ownerName, typeMark } from '../support/status.ts';

export const OPTIONS = {
  all: '-a --all', almostAll: '-A --almost-all', directory: '-d --directory',
  recursive: '-R --recursive', ignore: '-I --ignore=', hide: '--hide=',
  noBackups: '-B --ignore-backups', follow: '-L --dereference', followOperands: '-H --dereference-command-line',
  sort: '--sort=', time: '-t', size: '-S', extension: '-X', version: '-v', none: '-U', reverse: '-r --reverse',
  directoriesFirst: '--group-directories-first', accessed: '-u', changed: '-c',
  long: '-l', noOwner: '-g', longNoGroup: '-o', numeric: '-n --numeric-uid-gid',
  fullTime: '--full-time', single: '-1', columns: '-C', across: '-x',
  commas: '-m', width: '-w --width=', noGroup: '-G --no-group', human: '-h --human-readable', decimal: '--si', block: '--block-size=',
  inode: '-i --inode', blocks: '-s --size', timeStyle: '--time-style=', classify: '-F --classify', slash: '-p', color: '--color=?',
  literal: '-N --literal', quote: '-Q --quote-name', escape: '-b --escape', hideControls: '-q --hide-control-chars',
} as const;

export interface Entry {
  path: ByteString;
  name: ByteString;
  status: FileStatus;
  /** Where a link points, and what is there. */
  target?: { name: ByteString; status?: FileStatus };
}

const LONG_FORMATS = ['long', 'noOwner', 'longNoGroup', 'numeric', 'fullTime'];
const TIME_STYLES = new Map([['full-iso', [FULL_TIME]], ['long-iso', ['%F %H:%M']], ['iso', ['%F ', '%m-%d %H:%M']], ['locale', undefined]]);
const COLORS: Record<FileType, string> = {
  file: '01;32', directory: '01;34', symlink: '01;36', fifo: '33', socket: '01;35', character: '01;33', block: '01;33',
};

export class Layout {
  readonly isLong: boolean;
  private readonly options: ParsedOptions<typeof OPTIONS>['options'];
  private readonly format: string;
  private readonly width: number;
  private readonly timeFormats: string[] | undefined;
  private readonly colors: boolean;
  private readonly scale: ((bytes: number) => string) | undefined;
  private hasColored = false;

  constructor(private readonly process: Process, { options, sequence }: ParsedOptions<typeof OPTIONS>) {
    this.options = options;
    const format = sequence.findLast(({ name }) => [...LONG_FORMATS, 'columns', 'across', 'commas'].includes(name))?.name ?? 'single';
    this.isLong = LONG_FORMATS.includes(format);
    this.format = options.single ? 'single' : format;
    const width = options.width === undefined ? terminalWidth(process) : parseCount(process, options.width, 'invalid line width');
    this.width = width || Infinity;
    const style = options.timeStyle ?? (options.fullTime ? 'full-iso' : 'locale');
    if (style[0] !== '+' && !TIME_STYLES.has(style)) {
      throw usageFailure(process, `invalid argument ${quoteValue(process, style)} for ${quoteValue(process, 'time style')}`, 2);
    }
    this.timeFormats = style[0] === '+' ? style.slice(1).split('\n') : TIME_STYLES.get(style);
    const when = typeof options.color === 'string'
      && parseChoice(process, options.color, '--color', ['always', 'yes', 'never', 'no', 'auto', 'tty']);
    const hasColors = ['TERM', 'COLORTERM', 'LS_COLORS'].some((name) => (process.environment.get(name) || 'dumb') !== 'dumb');
    this.colors = hasColors && (options.color === true || when === 'always' || when === 'yes');
    if (options.human || options.decimal) this.scale = (bytes) => humanSize(bytes, options.human ? 1024 : 1000);
    else if (options.block !== undefined) this.scale = inBlocks(options.block);
  }

  timeOf(status: FileStatus): number {
    return this.options.accessed ? status.accessedMs : this.options.changed ? status.changedMs : status.modifiedMs;
  }

  quote(name: ByteString): ByteString {
    if (this.options.literal) return name;
    if (this.options.quote) return `"${escapeControls(name).replaceAll('"', '\\"')}"`;
    if (this.options.escape) return escapeControls(name).replaceAll(' ', '\\ ');
    return this.options.hideControls ? name.replace(/[\0-\x1f\x7f]/g, '?') : name;
  }

  total(entries: Entry[]): string {
    return this.isLong || this.options.blocks ? `total ${this.usage(entries.reduce((sum, { status }) => sum + diskUsage(status), 0))}\n` : '';
  }

  /** The details line up with those of `company`. */
  render(entries: Entry[], company = entries): ByteString {
    if (entries.length === 0) return '';
    const details = new Map(company.map((entry) => [entry, this.details(entry.status)]));
    const widths: number[] = [];
    for (const row of details.values()) row.forEach(([text], at) => (widths[at] = Math.max(widths[at] ?? 0, text.length)));
    const cells = entries.map((entry) => {
      const padded = details.get(entry)!.map(([text, isLeft], at) => `${isLeft ? text.padEnd(widths[at]) : text.padStart(widths[at])} `);
      return padded.join('') + this.label(entry);
    });
    if (this.isLong || this.format === 'single') return `${cells.join('\n')}\n`;
    const sizes = cells.map((cell) => textWidth(this.process, cell.replace(/\x1b\[[\d;]*m/g, '')));
    return this.format === 'commas' ? this.withCommas(cells, sizes) : this.inColumns(cells, sizes);
  }

  private usage(bytes: number): string {
    return this.scale?.(bytes) ?? `${bytes / 1024}`;
  }

  private details(status: FileStatus): [text: string, isLeft?: boolean][] {
    const { options, process } = this;
    const owner = (id: number): [string, boolean] => (options.numeric ? [`${id}`, false] : [ownerName(process, id), true]);
    const details: [string, boolean?][] = [];
    if (options.inode) details.push([`${status.inode}`]);
    if (options.blocks) details.push([this.usage(diskUsage(status))]);
    if (!this.isLong) return details;
    details.push([modeText(status)], [`${status.links}`]);
    if (!options.noOwner) details.push(owner(status.uid));
    if (!options.noGroup && !options.longNoGroup) details.push(owner(status.gid));
    return [...details, [this.scale?.(status.size) ?? `${status.size}`], [listedTime(process, this.timeOf(status), this.timeFormats), true]];
  }

  private label({ name, status, target }: Entry): ByteString {
    const { classify, slash } = this.options;
    let label = this.quote(name);
    if (this.colors && (status.type !== 'file' || status.mode & 0o111)) {
      label = `${this.hasColored ? '' : '\x1b[0m'}\x1b[${COLORS[status.type]}m${label}\x1b[0m`;
      this.hasColored = true;
    }
    if (target && this.isLong) return `${label} -> ${this.quote(target.name)}${classify && target.status ? typeMark(target.status) : ''}`;
    return label + (classify || (slash && status.type === 'directory') ? typeMark(status) : '');
  }

  private withCommas(cells: ByteString[], sizes: number[]): ByteString {
    let column = -2;
    return `${cells.map((cell, at) => {
      const fits = at === 0 || column + sizes[at] + 2 < this.width;
      column = (fits ? column + 2 : 0) + sizes[at];
      return (at === 0 ? '' : fits ? ' ' : '\n') + cell;
    }).join()}\n`;
  }

  /** As many columns as fit, each two wider than its longest name. Gaps are tabs where they can be. */
  private inColumns(cells: ByteString[], sizes: number[]): ByteString {
    if (this.width === Infinity) return `${cells.join('  ')}\n`;
    for (let count = Math.min(cells.length, Math.ceil(Math.min(this.width, 1000) / 3)); ; count--) {
      const height = Math.ceil(cells.length / count);
      const place = (at: number): number[] => {
        return this.format === 'across' ? [Math.floor(at / count), at % count] : [at % height, Math.floor(at / height)];
      };
      const widths = new Array<number>(count).fill(3);
      sizes.forEach((size, at) => (widths[place(at)[1]] = Math.max(widths[place(at)[1]], size + (place(at)[1] === count - 1 ? 0 : 2))));
      if (count > 1 && widths.reduce((sum, width) => sum + width) >= this.width) continue;
      const rows = Array.from({ length: height }, () => ({ text: '', end: 0, start: 0 }));
      cells.forEach((cell, at) => {
        const [index, column] = place(at);
        const row = rows[index];
        while (row.end < row.start) {
          const isTab = row.start >> 3 > (row.end + 1) >> 3;
          row.text += isTab ? '\t' : ' ';
          row.end = isTab ? (row.end | 7) + 1 : row.end + 1;
        }
        row.text += cell;
        row.end += sizes[at];
        row.start += widths[column];
      });
      return rows.map(({ text }) => `${text}\n`).join('');
    }
  }
}
