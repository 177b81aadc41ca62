// The lines that `log --graph` draws. Each lane waits for one commit, and takes two columns.
import type { ObjectId } from './store/formats.ts';

export class Graph {
  /** What stands on the blank line above the latest commit. */
  between = '';
  private lanes: ObjectId[] = [];
  private rows: string[] = [];
  private width = 0;

  /** Returns what stands before the commit's first line. */
  start(id: ObjectId, parents: ObjectId[]): string {
    const above = '| '.repeat(this.lanes.length);
    if (!this.lanes.includes(id)) this.lanes.push(id);
    const own = this.lanes.indexOf(id);
    const first = this.lanes.map((_, lane) => (lane === own ? '*' : '|')).join(' ');
    const edges = this.lanes.flatMap((wanted, from) => (from === own ? parents : [wanted]).map((to) => ({ from, to })));
    this.width = 2 * Math.max(edges.length, this.lanes.length);
    this.between = above.padEnd(this.width);
    this.lanes = [...new Set(edges.map(({ to }) => to))];
    // A merge first spreads its parents out, and then lanes that wait for one commit join.
    if (parents.length > 1) this.move(edges, (_, at) => at);
    this.move(edges, ({ to }) => this.lanes.indexOf(to));
    return first.padEnd(this.width);
  }

  /** What stands before any further line. */
  next(): string {
    return (this.rows.shift() ?? '| '.repeat(this.lanes.length)).padEnd(this.width);
  }

  /** The rows that must still be drawn before the next commit. */
  finish(isLineOpen: boolean): string {
    return this.rows.splice(0).map((row) => (isLineOpen ? `\n${row.padEnd(this.width)}` : `${row.padEnd(this.width)}\n`)).join('');
  }

  /** Each row takes an edge one lane nearer to its target. */
  private move<Edge extends { from: number }>(edges: Edge[], targetOf: (edge: Edge, at: number) => number): void {
    while (edges.some((edge, at) => edge.from !== targetOf(edge, at))) {
      const row = Array(this.width).fill(' ');
      edges.forEach((edge, at) => {
        const direction = Math.sign(targetOf(edge, at) - edge.from);
        row[2 * edge.from + direction] = '/|\\'[direction + 1];
        edge.from += direction;
      });
      this.rows.push(row.join(''));
    }
  }
}
