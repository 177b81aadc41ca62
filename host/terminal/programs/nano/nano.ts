// nano: a small editor with the everyday keys of its namesake.
import { parseOptions, usageFailure } from '../../../utilities/support/options.ts';
import { Failure, type Process } from '../../../utilities/support/process.ts';
import type { PseudoTerminal } from '../../pseudo-terminal.ts';
import { FullScreen } from '../full-screen.ts';
import { TextBuffer } from './buffer.ts';
import { Editor } from './editor.ts';
import { describeLines, readText } from './files.ts';

const USAGE = `[+LINE] [FILE]
Edits a file. Its last two rows list the keys: ^ is Ctrl, and M- is Alt.`;

export async function nano(process: Process, terminal: PseudoTerminal): Promise<number> {
  const { operands } = parseOptions(process, {}, { about: { usage: USAGE } });
  const line = /^\+\d+$/.test(operands[0] ?? '') ? Number(operands.shift()) : 1;
  const [name = '', extra] = operands;
  if (extra !== undefined) throw usageFailure(process, `extra operand '${extra}'`);
  if (process.environment.get('TERM') === 'dumb') throw new Failure('this terminal cannot move its cursor');
  const content = name ? await readText(process, name) : undefined;
  const buffer = new TextBuffer(process, content?.text ?? '');
  buffer.cursor = buffer.lineBelow(0, line - 1);
  const screen = await FullScreen.open(process, terminal);
  const editor = new Editor(process, screen, buffer, name, content?.usesCrLf ?? false);
  if (name) editor.message = content ? `[ Read ${describeLines(content.text)} ]` : '[ New File ]';
  return await editor.run().finally(() => screen.leave()) ? 0 : 1;
}
