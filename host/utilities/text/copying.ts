// tac, rev and tee: copying files, forward or backward.
import { type ByteString, toByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { quoteName } from '../support/arguments.ts';
import { charactersOf } from '../support/characters.ts';
import { chunksOf, NEWLINE, readAll } from '../support/input.ts';
import { parseOptions } from '../support/options.ts';
import type { Output, Process } from '../support/process.ts';
import { describeUnreadable, orError, readEach, transformLines } from '../support/streams.ts';

export async function tac(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, { before: '-b --before', separator: '-s --separator=' });
  const separator = (options.separator ?? '\n') || '\0';
  return readEach(process, operands, async (input) => {
    const text = toByteString(await readAll(process, input));
    let end = text.length;
    for (let at = end; end > 0;) {
      at = at < separator.length ? -1 : text.lastIndexOf(separator, at - separator.length);
      const start = at < 0 ? 0 : options.before ? at : at + separator.length;
      process.stdout.write(text.slice(start, end));
      if (process.stdout.full) await process.stdout.flush();
      end = start;
    }
    process.retain(-text.length);
  }, (name, error) => describeUnreadable(name, error).replace('cannot', 'failed to'));
}

export async function rev(process: Process): Promise<number> {
  const reverse = (line: ByteString, ending: ByteString): ByteString => charactersOf(line, process.utf8).reverse().join('') + ending;
  const { operands } = parseOptions(process, {});
  return transformLines(process, operands, reverse, NEWLINE, (name, error) => `cannot open ${name}: ${error.message}`);
}

export async function tee(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, { append: '-a --append' });
  const outputs = new Map<Output, ByteString>([[process.stdout, 'standard output']]);
  let status = 0;

  /** One file that fails does not stop the others. */
  async function succeeds(name: ByteString, action: () => Promise<unknown>): Promise<boolean> {
    const result = await orError(action);
    if (!(result instanceof SystemError)) return true;
    process.warn(`${quoteName(name)}: ${result.message}`);
    status = 1;
    return false;
  }

  for (const name of operands) await succeeds(name, async () => outputs.set(await process.files.openOutput(name, options), name));
  for await (const chunk of chunksOf(process.stdin)) {
    for (const [output, name] of outputs) {
      if (!(await succeeds(name, () => (output.write(chunk), output.flush())))) outputs.delete(output);
    }
    if (outputs.size === 0) break;
  }
  return status;
}
