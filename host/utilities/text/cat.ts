// cat, tac, rev and tee: copying files, forward or backward.
import { type ByteString, toByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { quoteName } from '../support/arguments.ts';
import { charactersOf } from '../support/characters.ts';
import { chunksOf, NEWLINE, readAll } from '../support/input.ts';
import { caretNotation } from '../support/locale.ts';
import { parseOptions } from '../support/options.ts';
import type { Input, Output, Process } from '../support/process.ts';
import { identityOf } from '../support/status.ts';
import { describeUnreadable, orError, readEach, send, transformLines } from '../support/streams.ts';

const CAT_OPTIONS = {
  all: '-A --show-all', nonblank: '-b --number-nonblank', e: '-e', ends: '-E --show-ends', number: '-n --number',
  squeeze: '-s --squeeze-blank', t: '-t', tabs: '-T --show-tabs', unbuffered: '-u', nonprinting: '-v --show-nonprinting',
} as const;

function wouldReadItsOwnOutput(process: Process, input: Input): boolean {
  const [source, target] = [input.status(), process.stdout.status()];
  return source.type === 'file' && source.size > 0 && identityOf(source) === identityOf(target);
}

export async function cat(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, CAT_OPTIONS);
  const ends = options.ends || options.all || options.e;
  const tabs = options.tabs || options.all || options.t;
  const nonprinting = options.nonprinting || options.all || options.e || options.t;
  const plain = Object.keys(options).every((name) => name === 'unbuffered');
  let lineNumber = 0;
  let blankLines = 0;
  let inLine = false;
  let refused = false;

  /** `piece` is a line, or as much of one as has come. */
  function decorate(piece: ByteString): ByteString {
    blankLines = !inLine && piece === '\n' ? blankLines + 1 : 0;
    if (options.squeeze && blankLines > 1) return '';
    const numbered = !inLine && (options.nonblank ? blankLines === 0 : options.number);
    inLine = !piece.endsWith('\n');
    if (nonprinting) piece = piece.replace(/[^\t\n -~]/g, (character) => caretNotation(character.charCodeAt(0)));
    if (tabs) piece = piece.replaceAll('\t', '^I');
    if (ends) piece = piece.replace('\r\n', '^M\n').replace('\n', '$\n');
    return numbered ? `${String(++lineNumber).padStart(6)}\t${piece}` : piece;
  }

  const status = await readEach(process, operands, async (input, name) => {
    if (wouldReadItsOwnOutput(process, input)) {
      refused = true;
      return process.warn(`${quoteName(name)}: input file is output file`);
    }
    for await (const chunk of chunksOf(input)) {
      await send(process.stdout, plain ? chunk : toByteString(chunk).replace(/[^\n]+\n?|\n/g, decorate));
    }
  });
  return refused ? 1 : status;
}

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
