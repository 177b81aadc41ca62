// awk: POSIX, with the extensions of gawk that are in everyday use.
import type { ByteString } from '../../../core/bytes.ts';
import { parseOptions, usageFailure } from '../../support/options.ts';
import { Failure, type Process } from '../../support/process.ts';
import { readFile } from '../files.ts';
import { compileProgram } from './compiler.ts';
import type { Source } from './lexer.ts';
import { parseProgram } from './parser.ts';
import { Runtime } from './runtime.ts';
import { toKey } from './storage.ts';
import { Fatal, fromInput } from './values.ts';

const OPTIONS = { separator: '-F --field-separator=', assign: '-v --assign=', file: '-f --file=', source: '-e --source=' } as const;
const COMMAND_LINE = 'cmd. line';

export async function awk(process: Process): Promise<number> {
  const { sequence, operands } = parseOptions(process, OPTIONS, { stopAtOperand: true });
  const runtime = new Runtime(process);
  const sources: Source[] = [];
  const assignments: ByteString[] = [];
  for (const { name, value = '' } of sequence) {
    const explain = (reason: string): Failure => new Failure(`fatal: cannot open source file \`${value}' for reading: ${reason}`, 2);
    if (name === 'source') sources.push({ name: COMMAND_LINE, text: value });
    else if (name !== 'file') assignments.push(name === 'separator' ? `FS=${value}` : value);
    else sources.push({ name: value, text: await readFile(process, value, explain) });
  }
  if (sources.length === 0) {
    if (operands.length === 0) throw usageFailure(process, 'no program was given');
    sources.push({ name: COMMAND_LINE, text: operands.shift()! });
  }
  for (const [name, text] of process.environment) runtime.table('ENVIRON').set(toKey(name), fromInput(text));
  [process.name, ...operands].forEach((text, index) => runtime.table('ARGV').set(index, fromInput(text)));
  runtime.assign('ARGC', operands.length + 1);
  try {
    const bad = assignments.find((assignment) => !runtime.assignArgument(assignment));
    if (bad !== undefined) throw usageFailure(process, `\`${bad}' argument to \`-v' not in \`var=value' form`);
    const status = await compileProgram(runtime, parseProgram(process, sources)).run();
    await runtime.streams.closeAll();
    return status;
  } catch (error) {
    throw error instanceof Fatal ? new Failure(`fatal: ${error.message}`, 2) : error;
  } finally {
    runtime.streams.release();
  }
}
