// `--stat` and its relatives.
import { type ByteString, decodeText, encodeText } from '../../../core/bytes.ts';
import { counted } from '../dates.ts';

export interface Counts {
  /** As it is shown. */
  name: ByteString;
  /** Lines; or for a binary file, its new and its old size. */
  added: number;
  removed: number;
  isBinary?: boolean;
  isUnmerged?: boolean;
}

/** The spaces, the bar and the margin of a line. */
const DECORATION = 6;
const NARROWEST_GRAPH = 6;

/** Such as `src/{old => new}/main.c`. */
export function renameText(from: ByteString, to: ByteString): ByteString {
  if (from.startsWith('"') || to.startsWith('"')) return `${from} => ${to}`;
  let [start, end] = [0, 0];
  for (let at = 0; at < from.length && from[at] === to[at]; at++) if (from[at] === '/') start = at + 1;
  const longest = Math.min(from.length, to.length) - Math.max(start - 1, 0);
  for (let length = 1; length <= longest && from.at(-length) === to.at(-length); length++) if (from.at(-length) === '/') end = length;
  const middle = (path: ByteString): ByteString => path.slice(start, path.length - end);
  return start + end === 0 ? `${from} => ${to}` : `${from.slice(0, start)}{${middle(from)} => ${middle(to)}}${from.slice(from.length - end)}`;
}

export function formatTotals(files: Counts[]): ByteString {
  const sum = (side: 'added' | 'removed'): number => files.reduce((total, file) => total + (file.isBinary ? 0 : file[side]), 0);
  const [added, removed] = [sum('added'), sum('removed')];
  const count = files.filter(({ isUnmerged }) => !isUnmerged).length;
  const insertions = count > 0 && (added > 0 || removed === 0) ? `, ${counted(added, 'insertion')}(+)` : '';
  const deletions = count > 0 && (removed > 0 || added === 0) ? `, ${counted(removed, 'deletion')}(-)` : '';
  return ` ${counted(count, 'file')} changed${insertions}${deletions}\n`;
}

export function formatNumbers({ name, added, removed, isBinary }: Counts): ByteString {
  return isBinary ? `-\t-\t${name}` : `${added}\t${removed}\t${name}`;
}

/** Cut at the start, after a slash if there is one. */
function fitName(name: string, width: number): string {
  if (name.length <= width) return name.padEnd(width);
  const tail = name.slice(name.length - Math.max(width - 3, 0));
  return `...${tail.slice(Math.max(tail.indexOf('/'), 0))}`.padEnd(width);
}

function drawGraph({ added, removed }: Counts, width: number, most: number): string {
  if (width <= most) {
    const scale = (count: number): number => (count === 0 ? 0 : 1 + Math.floor(count * (width - 1) / most));
    const total = Math.max(scale(added + removed), added > 0 && removed > 0 ? 2 : 0);
    [added, removed] = added < removed ? [scale(added), total - scale(added)] : [total - scale(removed), scale(removed)];
  }
  return `${added + removed > 0 ? ' ' : ''}${'+'.repeat(added)}${'-'.repeat(removed)}`;
}

export function* formatHistogram(files: Counts[], columns: number): Generator<ByteString> {
  const largest = (measure: (file: Counts) => number): number => files.reduce((most, file) => Math.max(most, measure(file)), 0);
  const sizes = ({ added, removed }: Counts): string => (added + removed > 0 ? ` ${removed} -> ${added} bytes` : '');
  const most = largest((file) => (file.isBinary ? 0 : file.added + file.removed));
  const numberWidth = Math.max(`${most}`.length, largest((file) => (file.isBinary ? 3 : 0)));
  const room = Math.max(columns, 22 + numberWidth) - numberWidth - DECORATION;
  let nameWidth = largest(({ name }) => decodeText(name).length);
  let graphWidth = Math.max(most, largest((file) => (file.isBinary ? sizes(file).length - 1 : 0)));
  if (nameWidth + graphWidth > room) {
    graphWidth = Math.min(graphWidth, Math.max(Math.floor(columns * 3 / 8) - numberWidth - DECORATION, NARROWEST_GRAPH));
    if (nameWidth > room - graphWidth) nameWidth = room - graphWidth;
    else graphWidth = room - nameWidth;
  }
  for (const file of files) {
    const amount = file.isBinary ? 'Bin' : file.isUnmerged ? 'Unmerged' : `${file.added + file.removed}`;
    const rest = file.isBinary ? sizes(file) : drawGraph(file, graphWidth, most);
    yield ` ${encodeText(fitName(decodeText(file.name), nameWidth))} | ${amount.padStart(numberWidth)}${rest}\n`;
  }
  yield formatTotals(files);
}
