import { commands, type Row } from '../support/utilities.ts';

const at = (day: number) => Date.UTC(2020, 0, day, 12, 30);

export const files: Row['files'] = {
  'a.txt': { content: 'alpha\n', modifiedMs: at(3) },
  'b.sh': { content: '#!/bin/sh\n', mode: 0o755, modifiedMs: at(1) },
  '.hidden': { content: '', modifiedMs: at(2) },
  'd/big.log': { content: 'x'.repeat(5000), modifiedMs: at(5) },
  'd/e/two words.TXT': { content: 'two\n', mode: 0o600, modifiedMs: at(4) },
  'd/e': { directory: true, modifiedMs: at(6) },
  d: { directory: true, modifiedMs: at(7) },
  empty: { directory: true, modifiedMs: at(8) },
  link: { symlink: 'a.txt', modifiedMs: at(9) },
  way: { symlink: 'd/e', modifiedMs: at(10) },
  broken: { symlink: 'nowhere', modifiedMs: at(11) },
};

/** Rows of a script that runs among these files, its output, and whatever else is expected. */
export function scripts(title: string, rows: [script: string, stdout: Row['stdout'], rest?: Partial<Row>][]): void {
  commands(title, rows.map(([script, stdout, rest]) => ({ run: ['eval', script], files, stdout, ...rest })));
}
