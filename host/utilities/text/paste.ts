import type { ByteString } from '../../core/bytes.ts';
import { lineEnding, ZERO_TERMINATED } from '../support/arguments.ts';
import { linesOf } from '../support/input.ts';
import { parseOptions } from '../support/options.ts';
import { Failure, type Process } from '../support/process.ts';
import { type LineReader, openLines, readEach, send } from '../support/streams.ts';

const PASTE_ESCAPES: Record<string, string> = { 0: '', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

export async function paste(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, { list: '-d --delimiters=', serial: '-s --serial', zero: ZERO_TERMINATED });
  const { delimiter, ending } = lineEnding(options.zero);
  const joiners = (options.list ?? '\t').match(/\\?[^]/g)?.map((item) => {
    if (item === '\\') throw new Failure(`delimiter list ends with an unescaped backslash: ${options.list}`);
    return item.length > 1 ? PASTE_ESCAPES[item[1]] ?? item[1] : item;
  }) ?? [''];
  const joined = (text: ByteString, column: number): ByteString => (column > 0 ? joiners[(column - 1) % joiners.length] + text : text);

  if (options.serial) {
    return readEach(process, operands, async (input) => {
      let column = 0;
      for await (const { lines } of linesOf(process, input, delimiter)) {
        await send(process.stdout, lines.map((line) => joined(line, column++)).join(''));
      }
      process.stdout.write(ending);
    });
  }
  const standardInput = await openLines(process, '-', delimiter);
  const readers: LineReader[] = [];
  for (const name of operands.length > 0 ? operands : ['-']) {
    readers.push(name === '-' ? standardInput : await openLines(process, name, delimiter));
  }
  for (;;) {
    const row = [];
    for (const read of readers) row.push(await read());
    if (row.every((cell) => cell === undefined)) return 0;
    await send(process.stdout, row.map((cell, column) => joined(cell ?? '', column)).join('') + ending);
  }
}
