import type { ByteString } from '../../core/bytes.ts';
import { CommandJoiner } from './joining.ts';

export interface HistoryEntry {
  line: ByteString;
  /** Seconds since the epoch. */
  time: number;
  /** What the line editor has changed it to, if it was left changed. `history` lists this, marked with an asterisk. */
  edited?: ByteString;
}

/** The variables and options that decide how a typed line is recorded. */
export interface RecordingRules {
  /** HISTCONTROL */
  control?: ByteString;
  /** HISTIGNORE */
  ignore?: ByteString;
  cmdhist: boolean;
  lithist: boolean;
  /** The shell's pattern matching, anchored at both ends. */
  matches(pattern: ByteString, line: ByteString): boolean;
}

/** The limit that a value of HISTSIZE or HISTFILESIZE sets. */
export function parseHistoryLimit(value: ByteString | undefined): number {
  return value !== undefined && /^\s*(\+?\d+|-0+)[ \t]*$/.test(value) ? Math.abs(Number(value)) : Infinity;
}

/** Colons inside brackets or an extended pattern, or after a backslash, do not separate. */
function splitPatterns(list: ByteString): ByteString[] {
  const patterns = [''];
  let depth = 0;
  for (const [piece] of list.matchAll(/\\.|\[(?:\[:\w+:\]|[^\][])+\]|[?*+@!]\(|./gs)) {
    if (piece.length === 2 && piece[0] !== '\\') depth++;
    else if (piece === ')' && depth > 0) depth--;
    if (piece === ':' && depth === 0) patterns.push('');
    else patterns[patterns.length - 1] += piece;
  }
  return patterns.filter((pattern) => pattern !== '');
}

export class HistoryList {
  /** Oldest first. Change it only through the methods. */
  readonly entries: HistoryEntry[] = [];
  /** The number of the oldest entry. */
  base = 1;
  /** How many lines were recorded since the file was last appended to. */
  unsaved = 0;
  private maximum = Infinity;
  /** The command whose further lines may still come. */
  private open: { entry: HistoryEntry; joiner: CommandJoiner } | undefined;

  constructor(readonly now: () => number = () => Math.floor(Date.now() / 1000)) {}

  get limit(): number {
    return this.maximum;
  }

  /** The number that the next entry will get. */
  get nextNumber(): number {
    return this.base + this.entries.length;
  }

  /** For a subshell's new list. */
  copyFrom(original: HistoryList): void {
    this.extend(original.entries.map((entry) => ({ ...entry })));
    ({ base: this.base, unsaved: this.unsaved, maximum: this.maximum } = original);
  }

  setLimit(limit: number): void {
    this.maximum = limit;
    const excess = this.entries.length - limit;
    if (excess <= 0) return;
    this.entries.splice(0, excess);
    this.base = excess; // Bash renumbers: after HISTSIZE=5, ten entries become those numbered 5 to 9.
    this.unsaved = Math.min(this.unsaved, limit);
  }

  /** Adds entries that came from a file, dropping the oldest beyond the limit. */
  extend(entries: readonly HistoryEntry[]): void {
    if (this.maximum === 0) return;
    for (const entry of entries) this.entries.push(entry);
    const excess = Math.max(0, this.entries.length - this.maximum);
    this.entries.splice(0, excess);
    this.base += excess;
  }

  /** Records the first line of a command, or the argument of `history -s`. Returns whether the rules let it in. */
  record(line: ByteString, rules: RecordingRules): boolean {
    this.open = undefined;
    if (line === '' || this.isIgnored(line, rules)) return false;
    if (rules.control?.split(':').includes('erasedups')) this.eraseCopies(line);
    const entry = this.add(line);
    if (rules.cmdhist) this.open = { entry, joiner: new CommandJoiner(line) };
    return true;
  }

  /** Records a later line of the same command. Under `cmdhist` it shares the fate of the first. */
  recordContinuation(line: ByteString, rules: RecordingRules): void {
    if (this.open) this.open.entry.line = this.open.joiner.add(line, rules.lithist);
    else if (!rules.cmdhist && line !== '') this.add(line);
  }

  /** Takes indexes into `entries`, both included. */
  remove(first: number, last = first): void {
    this.unsaved = Math.max(0, this.unsaved - this.entries.splice(first, last - first + 1).length);
  }

  clear(): void {
    this.entries.length = 0;
    this.base = 1;
    this.unsaved = 0;
  }

  private add(line: ByteString): HistoryEntry {
    const entry = { line, time: this.now() };
    this.extend([entry]);
    this.unsaved++;
    return entry;
  }

  private eraseCopies(line: ByteString): void {
    const firstUnsaved = this.entries.length - this.unsaved;
    let kept = 0;
    this.entries.forEach((entry, index) => {
      if (entry.line !== line) this.entries[kept++] = entry;
      else if (index >= firstUnsaved) this.unsaved--;
    });
    this.entries.length = kept;
  }

  private isIgnored(line: ByteString, rules: RecordingRules): boolean {
    const control = rules.control?.split(':') ?? [];
    const asks = (word: string): boolean => control.includes(word) || control.includes('ignoreboth');
    const previous = this.entries.at(-1)?.line;
    if ((asks('ignorespace') && line[0] === ' ') || (asks('ignoredups') && line === previous)) return true;
    const withPrevious = (piece: ByteString): ByteString => (piece === '&' ? previous?.replace(/[\\*?[\]()]/g, '\\$&') ?? piece : piece);
    return splitPatterns(rules.ignore ?? '').some((pattern) => rules.matches(pattern.replace(/\\.|&/gs, withPrevious), line));
  }
}
