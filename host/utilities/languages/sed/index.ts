// sed, as GNU has it.
import type { ByteString } from '../../../core/bytes.ts';
import { SystemError } from '../../../core/errors.ts';
import { parseOptions, usageFailure } from '../../support/options.ts';
import { Failure, type Output, type Process } from '../../support/process.ts';
import { explaining } from '../../support/streams.ts';
import { readFile } from '../files.ts';
import { Editor } from './editor.ts';
import { Parser, type Piece } from './parser.ts';
import { cannotOpen, LineReader } from './streams.ts';

const OPTIONS = {
  quiet: '-n --quiet --silent', expression: '-e --expression=', file: '-f --file=', extended: '-E -r --regexp-extended',
  inPlace: '-i --in-place=?', followLinks: '--follow-symlinks', separate: '-s --separate', zero: '-z --null-data --zero-terminated',
  lineLength: '-l --line-length=', unbuffered: '-u --unbuffered', sandbox: '--sandbox',
  untranslated: '-b --binary', // Always so: nothing converts line endings.
} as const;

/** The new content is written beside the file and then takes its name, so that a failure leaves the file as it was. */
async function replaceFile(process: Process, path: ByteString, suffix: ByteString, write: (output: Output) => Promise<void>): Promise<void> {
  const { files } = process;
  const { type, mode } = files.status(path);
  if (type !== 'file') throw new Failure(`couldn't edit ${path}: not a regular file`, 4);
  const temporary = `${path.slice(0, path.lastIndexOf('/') + 1)}sed${Math.random().toString(36).slice(2, 8)}`;
  const output = await explaining(
    () => files.openOutput(temporary, { exclusive: true, mode: 0o600 }),
    (reason) => new Failure(`couldn't open temporary file ${temporary}: ${reason}`, 4),
  );
  try {
    await write(output);
    await output.close();
    await explaining(() => {
      files.setMode(temporary, mode);
      if (suffix) files.rename(path, suffix.includes('*') ? suffix.split('*').join(path) : path + suffix);
      files.rename(temporary, path);
    }, (reason) => new Failure(`cannot rename ${path}: ${reason}`, 4));
  } catch (error) {
    files.unlink(temporary);
    throw error;
  }
}

export async function sed(process: Process): Promise<number> {
  const { options, sequence, operands } = parseOptions(process, OPTIONS);
  const pieces: Piece[] = [];
  for (const { name, value = '' } of sequence) {
    if (name === 'expression') pieces.push({ text: value });
    if (name === 'file') pieces.push({ file: value, text: await readFile(process, value, cannotOpen(value)) });
  }
  if (pieces.length === 0 && operands.length === 0) throw usageFailure(process, 'no script was given');
  if (pieces.length === 0) pieces.push({ text: operands.shift()! });
  const settings = {
    quiet: options.quiet ?? pieces[0].text.startsWith('#n'),
    delimiter: options.zero ? '\0' : '\n',
    lineLength: parseInt(options.lineLength ?? '70', 10) || 0,
    unbuffered: options.unbuffered ?? false,
  };
  const editor = new Editor(process, new Parser(process, options).parse(pieces), settings);
  await editor.openFiles();

  let status = 0;
  const skip = (name: ByteString, reason: string): void => {
    process.warn(`can't read ${name}: ${reason}`);
    status = 2;
  };
  const edit = (names: ByteString[], output?: Output): Promise<void> => editor.edit(new LineReader(process, names, settings, skip), output);
  const { inPlace } = options;
  if (inPlace && operands.length === 0) throw new Failure('no input files', 4);
  if (operands.length === 0) operands.push('-');
  for (const names of inPlace || options.separate ? operands.map((name) => [name]) : [operands]) {
    if (editor.exitStatus !== undefined) break;
    if (!inPlace) {
      await edit(names);
      continue;
    }
    try {
      (await process.files.openInput(names[0])).close();
      const path = options.followLinks ? process.files.realPath(names[0]) : names[0];
      await replaceFile(process, path, inPlace === true ? '' : inPlace, (output) => edit(names, output));
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      if (error.code === 'EISDIR') throw new Failure(`couldn't edit ${names[0]}: not a regular file`, 4);
      skip(names[0], error.message);
    }
  }
  return status || (editor.exitStatus ?? 0);
}
