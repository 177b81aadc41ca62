// Rows for `commands`, written as command lines. There is no shell: words may be in single quotes, ` | ` makes a pipeline,
// and ` THEN ` runs commands in turn, printing `failed` after each that fails.
import { commands, type Row } from './utilities.ts';

export type Line = [command: string, stdout: Row['stdout'], rest?: Omit<Row, 'run' | 'stdout'>];

function split(words: string[], separator: string): string[][] {
  const parts: string[][] = [[]];
  for (const word of words) {
    if (word === separator) parts.push([]);
    else parts.at(-1)!.push(word);
  }
  return parts;
}

export function stagesOf(command: string): string[][] {
  return split(command.match(/(?:'[^']*'|[^ '])+/g)!, '|').map((stage) => {
    const turns = split(stage, 'THEN').map((words) => words.map((word) => word.replaceAll("'", '')));
    if (turns.length === 1) return turns[0];
    return ['find', '/', '-maxdepth', '0', ...turns.flatMap((args) => ['-exec', ...args, ';', '-o', '-printf', 'failed\\n', ',']), '-true'];
  });
}

export function commandLines(title: string, shared: Omit<Row, 'run'>, lines: Line[]): void {
  commands(title, lines.map(([command, stdout, rest]) => ({ ...shared, run: stagesOf(command), stdout, ...rest })));
}
