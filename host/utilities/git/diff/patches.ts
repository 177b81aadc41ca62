// Reading a patch, in git's form or as `diff -u` writes it, and applying its hunks to the lines of a file.
import type { ByteString } from '../../../core/bytes.ts';
import type { Process } from '../../support/process.ts';
import { work } from '../../support/streams.ts';
import { refuse, unsupported } from '../errors.ts';

const HUNK_HEADER = /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/;
const EXTENDED_HEADER = /^(old mode|new mode|deleted file mode|new file mode|(?:rename|copy) (?:from|to)|index|(?:dis)?similarity index) ([^\r\n]*)/;

/** In each pair, the old side comes first. */
export interface Hunk {
  starts: number[];
  lines: ByteString[][];
  /** How many lines are removed and added. */
  counts: number[];
  hasContextBelow: boolean;
}

export interface FilePatch {
  /** Undefined where the file does not exist. */
  paths: (ByteString | undefined)[];
  modes: (number | undefined)[];
  hunks: Hunk[];
  isCopy?: boolean;
  /** The paths of git's own form start at the top of the working tree. */
  isFromTop?: boolean;
}

function unquote(name: ByteString): ByteString {
  if (!name.startsWith('"')) return name;
  const unescape = (_: string, code: string): string => (
    code.length === 3 ? String.fromCharCode(parseInt(code, 8)) : '\x07\b\t\n\v\f\r'['abtnvfr'.indexOf(code)] ?? code);
  return name.slice(1, name.lastIndexOf('"')).replace(/\\([0-3][0-7]{2}|.)/g, unescape);
}

export class PatchReader {
  private at = 0;

  /** `strip` is how many folders to take off each path. With `recounts`, the lengths in a hunk's header are not trusted. */
  constructor(private readonly process: Process, private readonly lines: ByteString[], private readonly strip: number, private readonly recounts = false) {}

  async read(): Promise<FilePatch[]> {
    const patches = [];
    while (this.at < this.lines.length) {
      await work(this.process);
      if (this.lines[this.at].startsWith('diff --git ') || this.isAtLabels()) patches.push(await this.readFile());
      else if (HUNK_HEADER.test(this.lines[this.at++])) refuse(`patch fragment without header at line ${this.at}: ${this.lines[this.at - 1].trim()}`, 128);
    }
    return patches;
  }

  private isAtLabels(): boolean {
    return ['--- ', '+++ ', '@@ -'].every((start, offset) => this.lines[this.at + offset]?.startsWith(start));
  }

  private pathIn(label: ByteString): ByteString | undefined {
    const name = unquote(label.split(/[\t\r\n]/)[0]);
    const parts = name.split(/\/+/);
    return name === '/dev/null' ? undefined : parts.slice(parts.length > 1 ? this.strip : 0).join('/');
  }

  private async readFile(): Promise<FilePatch> {
    const patch: FilePatch = { paths: [], modes: [], hunks: [] };
    if (!this.isAtLabels()) this.readGitHeader(patch);
    if (/^(GIT binary patch|Binary files )/.test(this.lines[this.at] ?? '')) unsupported('a binary patch');
    if (this.isAtLabels()) {
      const paths = [0, 1].map(() => this.pathIn(this.lines[this.at++].slice(4)));
      // `diff -u file.orig file` changes one file.
      patch.paths = !patch.isFromTop && paths[0] && paths[1] ? Array(2).fill(paths[1].startsWith(paths[0]) ? paths[0] : paths[1]) : paths;
    }
    while (HUNK_HEADER.test(this.lines[this.at] ?? '')) patch.hunks.push(await this.readHunk());
    if (patch.paths.every((path) => !path)) refuse(`the patch lacks a file name at line ${this.at}`, 128);
    return patch;
  }

  private readGitHeader(patch: FilePatch): void {
    // Unless the file is renamed, the two names are the same, and so as long as each other.
    const names = this.lines[this.at++].slice('diff --git '.length).replace(/\r?\n$/, '');
    patch.paths = Array(2).fill(this.pathIn(names.slice(0, names.length >> 1)));
    patch.isFromTop = true;
    for (let match; (match = EXTENDED_HEADER.exec(this.lines[this.at] ?? '')); this.at++) {
      const [, kind, value] = match;
      if (kind.endsWith('mode')) patch.modes[kind.startsWith('new') ? 1 : 0] = parseInt(value, 8);
      if (kind.endsWith('file mode')) patch.paths[kind.startsWith('new') ? 0 : 1] = undefined;
      if (/(from|to)$/.test(kind)) patch.paths[kind.endsWith('to') ? 1 : 0] = unquote(value);
      patch.isCopy ||= kind.startsWith('copy');
    }
  }

  private async readHunk(): Promise<Hunk> {
    const [, oldStart, oldCount = 1, newStart, newCount = 1] = HUNK_HEADER.exec(this.lines[this.at++])!;
    const hunk: Hunk = { starts: [Number(oldStart), Number(newStart)], lines: [[], []], counts: [0, 0], hasContextBelow: false };
    const lacks = (): number[] => [Number(oldCount) - hunk.lines[0].length, Number(newCount) - hunk.lines[1].length];
    const goesOn = (): boolean => (this.recounts ? /^[-+ \n]/.test(this.lines[this.at] ?? '') && !this.isAtLabels() : lacks().some(Boolean));
    while (goesOn()) {
      // An editor may have taken the space off a blank line of context.
      const line = this.lines[this.at++]?.replace(/^\n/, ' \n') ?? '';
      const sides = { ' ': [0, 1], '-': [0], '+': [1] }[line[0]];
      if (!sides || !line.endsWith('\n')) refuse(`corrupt patch at line ${this.at}`, 128);
      const lacksNewline = this.lines[this.at]?.startsWith('\\');
      if (lacksNewline) this.at++;
      for (const side of sides) hunk.lines[side].push(line.slice(1, lacksNewline ? -1 : undefined));
      hunk.hasContextBelow = sides.length === 2;
      if (sides.length === 1) hunk.counts[sides[0]]++;
      if (!this.recounts && lacks().some((count) => count < 0)) refuse(`corrupt patch at line ${this.at}`, 128);
      await work(this.process);
    }
    return hunk;
  }
}

export function reversed(patch: FilePatch): FilePatch {
  const swapped = <Item>([old, fresh]: Item[]): Item[] => [fresh, old];
  const hunks = patch.hunks.map((hunk) => ({ ...hunk, starts: swapped(hunk.starts), lines: swapped(hunk.lines), counts: swapped(hunk.counts) }));
  return { ...patch, paths: swapped(patch.paths), modes: swapped(patch.modes), hunks };
}

/**
 * Where the hunk's old lines stand, as near as can be to where it says; or -1. One that starts at the first line, or has no context
 * below, must be at that end of the file, unless the patch is known to have no context.
 */
export async function locateHunk(process: Process, lines: ByteString[], hunk: Hunk, lacksContext: boolean): Promise<number> {
  const [old, fresh] = hunk.lines;
  const last = lines.length - old.length;
  const isAtStart = hunk.starts[0] <= (lacksContext ? 0 : 1);
  const isAtEnd = !lacksContext && !hunk.hasContextBelow;
  const expected = Math.max(Math.min(hunk.starts[1] - (fresh.length > 0 ? 1 : 0), last), 0);
  for (let distance = 0; distance <= last; distance++) {
    for (const at of [expected + distance, expected - distance]) {
      if (at < 0 || at > last || (isAtStart && at > 0) || (isAtEnd && at < last)) continue;
      const differing = old.findIndex((line, offset) => line !== lines[at + offset]);
      if (differing < 0) return at;
      if (process.step(1 + (differing >> 3))) await process.pause();
    }
  }
  return -1;
}
