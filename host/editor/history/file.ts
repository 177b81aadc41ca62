import type { ByteString } from '../../core/bytes.ts';
import type { FileStatus } from '../../core/system.ts';
import type { HistoryEntry, HistoryList } from './list.ts';

export type StoredStatus = Pick<FileStatus, 'type' | 'mode' | 'uid' | 'gid' | 'size'>;

/** The file operations that history needs. Each throws a `SystemError` when it fails. */
export interface HistoryStorage {
  /** Follows links. Undefined if there is no such file. */
  status(path: ByteString): StoredStatus | undefined;
  /** The path of an existing file, free of links. */
  resolve(path: ByteString): ByteString;
  read(path: ByteString): ByteString;
  /** One write to a descriptor opened with O_APPEND. Creates a missing file with mode 600. */
  append(path: ByteString, content: ByteString): void;
  /** Makes a file that must not exist yet, with the mode and, where allowed, the owner of `like`, and flushes it to the disk. */
  create(path: ByteString, content: ByteString, like: StoredStatus): void;
  rename(from: ByteString, to: ByteString): void;
  remove(path: ByteString): void;
  /**
   * Keeps other shells from changing the file until the returned function is called or this one dies: flock on its
   * directory, since the file itself gets replaced. Where no lock can be had soon, it goes ahead without one.
   */
  lock(path: ByteString): () => void;
}

export interface FileFormat {
  /** Whether HISTTIMEFORMAT is set. */
  timestamps: boolean;
  /** The third character of `histchars`. */
  comment?: ByteString;
}

/** How often a truncation starts over because a shell that takes no locks, such as bash, has appended meanwhile. */
const TRUNCATION_ATTEMPTS = 5;

const isTimestamp = (line: ByteString, { comment = '#' }: FileFormat): boolean => line[0] === comment && /^.\d/.test(line);

function formatEntries(entries: readonly HistoryEntry[], { timestamps, comment = '#' }: FileFormat): ByteString {
  return entries.map(({ line, time }) => (timestamps ? `${comment}${time}\n${line}\n` : `${line}\n`)).join('');
}

function splitLines(content: ByteString): ByteString[] {
  const lines = content.split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

/** Where timestamps are in use from the first line on, they alone separate entries, which may then have several lines. */
function hasMultilineEntries(lines: ByteString[], format: FileFormat): boolean {
  return format.timestamps && isTimestamp(lines[0] ?? '', format);
}

function parseEntries(content: ByteString, format: FileFormat, now: number): HistoryEntry[] {
  const lines = content.split(/\r?\n/).filter((line) => line !== '');
  const multiline = hasMultilineEntries(lines, format);
  const entries: HistoryEntry[] = [];
  let time: number | undefined;
  for (const line of lines) {
    if (isTimestamp(line, format)) {
      time = parseInt(line.slice(1), 10);
    } else if (multiline && time === undefined) {
      entries[entries.length - 1].line += '\n' + line;
    } else {
      entries.push({ line, time: time ?? now });
      time = undefined;
    }
  }
  return entries;
}

/** The last `limit` lines, not counting timestamps. An entry of several lines is not cut in two. */
function lastLines(content: ByteString, limit: number, format: FileFormat): ByteString {
  const lines = splitLines(content);
  let first = lines.length;
  for (let kept = 0; first > 0 && kept < limit; first--) if (!isTimestamp(lines[first - 1], format)) kept++;
  if (first > 0 && limit > 0 && isTimestamp(lines[first - 1], format)) first--;
  if (hasMultilineEntries(lines, format)) while (first < lines.length && !isTimestamp(lines[first], format)) first--;
  return first === 0 ? content : lines.slice(first).map((line) => line + '\n').join('');
}

/** Moves entries between the list and history files. No step overwrites a file in place, so a shell may die at any moment. */
export class HistoryFile {
  /** How many entries of the file this shell has read or written. */
  private known: number;

  /** A subshell goes on from its parent's `original`. */
  constructor(private readonly history: HistoryList, private readonly storage: HistoryStorage, original?: HistoryFile) {
    this.known = original?.known ?? 0;
  }

  /** At start-up, and `history -r`. */
  read(path: ByteString, format: FileFormat): void {
    this.known = 0;
    this.readNew(path, format);
  }

  /** `history -n` */
  readNew(path: ByteString, format: FileFormat): void {
    const entries = parseEntries(this.storage.read(path), format, this.history.now());
    this.history.extend(entries.slice(this.known));
    this.known = entries.length;
  }

  /** `history -a` */
  append(path: ByteString, format: FileFormat): void {
    if (this.history.unsaved === 0) return;
    const entries = this.history.entries.slice(-this.history.unsaved);
    this.whileLocked(path, (target) => this.storage.append(target, formatEntries(entries, format)));
    this.known += entries.length;
    this.history.unsaved = 0;
  }

  /** `history -w` */
  write(path: ByteString, format: FileFormat): void {
    const content = formatEntries(this.history.entries, format);
    this.whileLocked(path, (target, status) => {
      if (status?.type === 'file') this.replace(target, content, status, () => true);
      else this.storage.append(target, content); // A new file, or one like /dev/null that must stay what it is.
    });
  }

  /** Applies HISTFILESIZE. */
  truncate(path: ByteString, limit: number, format: FileFormat): void {
    if (limit === Infinity) return;
    this.whileLocked(path, (target, status) => {
      if (status?.type !== 'file') return;
      for (let attempt = 0; attempt < TRUNCATION_ATTEMPTS; attempt++) {
        const content = this.storage.read(target);
        const kept = lastLines(content, limit, format);
        if (kept === content) return;
        if (this.replace(target, kept, status, () => this.storage.status(target)?.size === content.length)) {
          this.known = Math.min(this.known, parseEntries(kept, format, 0).length);
          return;
        }
      }
    });
  }

  /** At exit. Even without `histappend`, bash appends as long as the list still holds every line of the session. */
  save(path: ByteString, format: FileFormat, options: { histappend: boolean; fileLimit: number }): void {
    const { unsaved, entries } = this.history;
    if (unsaved === 0) return;
    if (options.histappend || unsaved <= entries.length) this.append(path, format);
    else this.write(path, format);
    this.history.unsaved = 0;
    this.truncate(path, options.fileLimit, format);
  }

  private whileLocked(path: ByteString, change: (target: ByteString, status: StoredStatus | undefined) => void): void {
    const target = this.storage.status(path)?.type === 'file' ? this.storage.resolve(path) : path;
    const unlock = this.storage.lock(target);
    try {
      change(target, this.storage.status(target));
    } finally {
      unlock();
    }
  }

  private replace(target: ByteString, content: ByteString, like: StoredStatus, isStillWanted: () => boolean): boolean {
    const temporary = `${target}-${Math.random().toString(36).slice(2, 10)}.tmp`;
    try {
      this.storage.create(temporary, content, like);
      if (!isStillWanted()) return false;
      this.storage.rename(temporary, target);
      return true;
    } finally {
      if (this.storage.status(temporary)) this.storage.remove(temporary);
    }
  }
}
