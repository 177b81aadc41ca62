// Combining two sets of changes to one base, as `stash pop` must.
import { type ByteString, toByteString } from '../../core/bytes.ts';
import { ancestorsOf } from '../support/paths.ts';
import type { Process } from '../support/process.ts';
import { looksBinary } from './attributes.ts';
import { sourceOf } from './diff/differ.ts';
import { compareLines, splitLines } from './diff/lines.ts';
import { findRenames } from './diff/renames.ts';
import { unsupported } from './errors.ts';
import type { Repository } from './repository.ts';
import { isRegular, isSame, type Version } from './store/formats.ts';
import type { Conflict } from './store/staging.ts';
import { checkSafe } from './switching.ts';
import { type Change, compareSnapshots, type Snapshot, withChanges } from './trees.ts';
import type { WorkTree } from './work-tree.ts';

/** The names of our side and of theirs. */
export type Labels = [ByteString, ByteString];

export interface Merge {
  /** From our side to the result. A file in conflict has markers in it. */
  changes: Change[];
  conflicts: Map<ByteString, Conflict>;
  messages: ByteString[];
}

/** Lines that both sides start or end with stay outside the markers. */
function markConflict(ours: ByteString[], theirs: ByteString[], labels: Labels): ByteString {
  const shorter = Math.min(ours.length, theirs.length);
  let [head, tail] = [0, 0];
  while (head < shorter && ours[head] === theirs[head]) head++;
  while (head + tail < shorter && ours.at(-1 - tail) === theirs.at(-1 - tail)) tail++;
  const middle = (lines: ByteString[]): ByteString => lines.slice(head, lines.length - tail).join('').replace(/[^\n]$/, '$&\n');
  const marked = `<<<<<<< ${labels[0]}\n${middle(ours)}=======\n${middle(theirs)}>>>>>>> ${labels[1]}\n`;
  return ours.slice(0, head).join('') + marked + ours.slice(ours.length - tail).join('');
}

/** Edits that overlap or touch are a conflict, unless they come to the same. */
export async function mergeText(process: Process, contents: Uint8Array[], labels: Labels): Promise<{ text: ByteString; isClean: boolean }> {
  const [base, ...sides] = await Promise.all(contents.map((content) => splitLines(process, toByteString(content))));
  const edits = [];
  for (const [side, lines] of sides.entries()) {
    for (const [old, fresh] of await compareLines(process, [base, lines])) edits.push({ side, ...old, lineShift: fresh.end - old.end });
  }
  edits.sort((left, right) => left.start - right.start);
  const shifts = [0, 0];
  let [text, isClean, done] = ['', true, 0];
  for (let at = 0; at < edits.length;) {
    const { start } = edits[at];
    const starts = shifts.map((shift) => start + shift);
    const involved = new Set<number>();
    let end = start;
    for (; at < edits.length && edits[at].start <= end; at++) {
      end = Math.max(end, edits[at].end);
      shifts[edits[at].side] = edits[at].lineShift;
      involved.add(edits[at].side);
    }
    const [ours, theirs] = sides.map((lines, side) => lines.slice(starts[side], end + shifts[side]));
    const conflicts = involved.size > 1 && ours.join('') !== theirs.join('');
    text += base.slice(done, start).join('') + (conflicts ? markConflict(ours, theirs, labels) : (involved.has(0) ? ours : theirs).join(''));
    isClean &&= !conflicts;
    done = end;
  }
  return { text: text + base.slice(done).join(''), isClean };
}

async function mergeFile(repository: Repository, path: ByteString, sides: Conflict, labels: Labels, merge: Merge): Promise<Version> {
  const { objects, process } = repository;
  const [base, ours, theirs] = sides;
  const conflict = (message: ByteString, result: Version): Version => {
    merge.conflicts.set(path, sides);
    merge.messages.push(`CONFLICT ${message}`);
    return result;
  };
  if (!ours || !theirs) {
    const [deleter, keeper] = ours ? [labels[1], labels[0]] : labels;
    return conflict(`(modify/delete): ${path} deleted in ${deleter} and modified in ${keeper}.  Version ${keeper} of ${path} left in tree.`, (ours ?? theirs)!);
  }
  const inContent = `(${base ? 'content' : 'add/add'}): Merge conflict in ${path}`;
  if (!sides.every((side) => !side || isRegular(side.mode))) return conflict(inContent, ours);
  const mode = ours.mode === base?.mode ? theirs.mode : ours.mode;
  if (ours.id === base?.id || theirs.id === base?.id) return { mode, id: ours.id === base.id ? theirs.id : ours.id };
  const contents = [];
  for (const side of sides) contents.push(side ? (await objects.read(side.id, 'blob')).data : new Uint8Array());
  merge.messages.push(`Auto-merging ${path}`);
  if (contents.some(looksBinary)) return conflict(inContent, ours);
  const { text, isClean } = await mergeText(process, contents, labels);
  const result = { mode, id: await objects.write('blob', text) };
  return isClean ? result : conflict(inContent, result);
}

/** Where one side has renamed a file that the other kept, moves it in the base and in the other too. */
async function followRenames(repository: Repository, base: Snapshot, renamer: Snapshot, other: Snapshot): Promise<void> {
  for (const { path, oldPath } of await findRenames(repository.process, sourceOf(repository).read, compareSnapshots(base, renamer))) {
    if (oldPath === undefined || !other.has(oldPath) || other.has(path)) continue;
    for (const snapshot of [base, other]) snapshot.set(path, snapshot.get(oldPath)!).delete(oldPath);
  }
}

export async function mergeSnapshots(repository: Repository, snapshots: [base: Snapshot, ours: Snapshot, theirs: Snapshot], labels: Labels): Promise<Merge> {
  const [base, ours, theirs] = snapshots.map((snapshot) => new Map(snapshot));
  await followRenames(repository, base, ours, theirs);
  await followRenames(repository, base, theirs, ours);
  const merge: Merge = { changes: [], conflicts: new Map(), messages: [] };
  const taken: Change[] = [];
  for (const { path, old, fresh } of compareSnapshots(base, theirs)) {
    const own = ours.get(path);
    if (isSame(own, old)) taken.push({ path, fresh });
    else if (!isSame(own, fresh)) taken.push({ path, fresh: await mergeFile(repository, path, [old, own, fresh], labels, merge) });
  }
  const result = withChanges(ours, taken);
  const clash = [...result.keys()].flatMap(ancestorsOf).find((folder) => result.has(folder));
  if (clash) unsupported(`merging a file and a folder that are both named '${clash}'`);
  merge.changes = compareSnapshots(snapshots[1], result).filter(({ path }) => !merge.conflicts.has(path));
  for (const path of merge.conflicts.keys()) merge.changes.push({ path, old: snapshots[1].get(path), fresh: result.get(path), isUnmerged: true });
  return merge;
}

/** Our side must have been the index. It fails before any change if uncommitted work is in the way. */
export async function applyMerge(workTree: WorkTree, { changes, conflicts }: Merge): Promise<void> {
  await workTree.update(await checkSafe(workTree, changes, 'merge'));
  for (const [path, conflict] of conflicts) workTree.index.setConflict(path, conflict);
}
