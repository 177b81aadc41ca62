// Rows for `commands`, each a script of a line or two.
import type { Line } from './command-lines.ts';
import { commands, type Row } from './utilities.ts';

export function scriptRows(title: string, shared: Omit<Row, 'run'>, lines: Line[]): void {
  commands(title, lines.map(([script, stdout, rest]) => ({ ...shared, run: ['bash', '-c', script], stdout, ...rest })));
}
