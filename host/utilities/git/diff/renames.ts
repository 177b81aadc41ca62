// Pairing files that were removed with those that were added in their place.
import { type ByteString, toByteString } from '../../../core/bytes.ts';
import { baseName } from '../../support/paths.ts';
import type { Process } from '../../support/process.ts';
import { work } from '../../support/streams.ts';
import { isRegular, type Version } from '../store/formats.ts';
import type { Change } from '../trees.ts';

/** Beyond this many pairs, only files that did not change are found. */
const MOST_PAIRS = 1_000_000;
const PIECE_OVERHEAD = 128;

export type ContentReader = (version: Version) => Promise<Uint8Array>;

/** How many bytes of a file are in each of its lines, with long lines cut up. */
interface Fingerprint {
  size: number;
  pieces: Map<ByteString, number>;
}

async function fingerprintOf(process: Process, content: Uint8Array): Promise<Fingerprint> {
  const pieces = new Map<ByteString, number>();
  for (const [piece] of toByteString(content).replaceAll('\r\n', '\n').matchAll(/[^\n]{64}|[^\n]{0,63}\n|[^\n]+/g)) {
    if (!pieces.has(piece)) process.retain(PIECE_OVERHEAD);
    pieces.set(piece, (pieces.get(piece) ?? 0) + piece.length);
    if (process.step()) await process.pause();
  }
  return { size: content.length, pieces };
}

function similarityOf(old: Fingerprint, fresh: Fingerprint): number {
  let shared = 0;
  for (const [piece, count] of fresh.pieces) shared += Math.min(count, old.pieces.get(piece) ?? 0);
  return 100 * shared / Math.max(old.size, fresh.size, 1);
}

/** `least` is the similarity that counts, in percent. */
export async function findRenames(process: Process, read: ContentReader, changes: Change[], least = 50): Promise<Change[]> {
  const removed = new Set(changes.filter(({ old, fresh, isUnmerged }) => old && !fresh && !isUnmerged));
  const added = new Set(changes.filter(({ old, fresh, isUnmerged }) => fresh && !old && !isUnmerged));
  const renames = new Map<Change, Change | undefined>();
  const keepsName = (from: Change, to: Change): number => Number(baseName(from.path) === baseName(to.path));
  function pair(from: Change, to: Change, similarity: number): void {
    if (!removed.has(from) || !added.has(to)) return;
    removed.delete(from);
    added.delete(to);
    renames.set(from, undefined).set(to, { ...to, old: from.old, oldPath: from.path, similarity: Math.floor(similarity) });
  }

  const byContent = new Map<string, Change[]>();
  const keyOf = ({ id, mode }: Version): string => `${id} ${mode >> 12}`;
  for (const change of removed) (byContent.get(keyOf(change.old!)) ?? byContent.set(keyOf(change.old!), []).get(keyOf(change.old!))!).push(change);
  for (const to of added) {
    const same = byContent.get(keyOf(to.fresh!))?.filter((from) => removed.has(from)) ?? [];
    if (same.length > 0) pair(same.find((from) => keepsName(from, to)) ?? same[0], to, 100);
    await work(process, 1 + same.length);
  }

  if (least < 100 && removed.size * added.size > 0 && removed.size * added.size <= MOST_PAIRS) {
    const release = (fingerprint: Fingerprint): void => process.retain(-PIECE_OVERHEAD * fingerprint.pieces.size);
    const olds = new Map<Change, Fingerprint>();
    for (const from of removed) if (isRegular(from.old!.mode)) olds.set(from, await fingerprintOf(process, await read(from.old!)));
    const candidates: [Change, Change, number][] = [];
    for (const to of [...added].filter(({ fresh }) => isRegular(fresh!.mode))) {
      const fresh = await fingerprintOf(process, await read(to.fresh!));
      for (const [from, old] of olds) {
        if (100 * Math.min(old.size, fresh.size) < least * Math.max(old.size, fresh.size)) continue;
        const similarity = similarityOf(old, fresh);
        if (similarity >= least) candidates.push([from, to, similarity]);
        await work(process, 1 + fresh.pieces.size / 4);
      }
      release(fresh);
    }
    olds.forEach(release);
    candidates.sort((left, right) => right[2] - left[2] || keepsName(right[0], right[1]) - keepsName(left[0], left[1]));
    for (const candidate of candidates) pair(...candidate);
  }
  return changes.flatMap((change) => (renames.has(change) ? renames.get(change) ?? [] : change));
}
