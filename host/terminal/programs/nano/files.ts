// Reading and writing the editor's file.
import { type ByteString, toByteString } from '../../../core/bytes.ts';
import { SystemError } from '../../../core/errors.ts';
import { readAll } from '../../../utilities/support/input.ts';
import { Failure, type Process } from '../../../utilities/support/process.ts';
import { countLines } from './buffer.ts';

/** The text is one string, which each change copies, and a line is laid out in one go. */
const LARGEST_FILE = 4 << 20;
const LONGEST_LINE = 1 << 16;

export interface Content {
  text: ByteString;
  /** Every line of the file ends in CR LF, and will again. */
  usesCrLf: boolean;
}

function withFinalNewline(text: ByteString): ByteString {
  return text === '' || text.endsWith('\n') ? text : `${text}\n`;
}

export function describeLines(text: ByteString): ByteString {
  const count = countLines(withFinalNewline(text));
  return `${count} line${count === 1 ? '' : 's'}`;
}

/** Undefined if there is no such file yet. */
export async function readText(process: Process, path: ByteString): Promise<Content | undefined> {
  try {
    await process.files.reach(path);
    const { type, size } = process.files.status(path);
    if (type !== 'file') throw new Failure(`${path}: ${type === 'directory' ? 'Is a directory' : 'not a regular file'}`);
    if (size > LARGEST_FILE) throw new Failure(`${path}: larger than ${LARGEST_FILE >> 20} MiB`);
    const input = await process.files.openInput(path);
    const text = toByteString(await readAll(process, input));
    input.close();
    if (text.split('\n').some((line) => line.length > LONGEST_LINE)) {
      throw new Failure(`${path}: has a line longer than ${LONGEST_LINE >> 10} KiB`);
    }
    const usesCrLf = text.includes('\r\n') && !/(^|[^\r])\n/.test(text);
    return { text: withFinalNewline(usesCrLf ? text.replaceAll('\r\n', '\n') : text), usesCrLf };
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    if (error.code === 'ENOENT') return undefined;
    throw new Failure(`${path}: ${error.message}`);
  }
}

/** In place, so that the file keeps its mode and its links. */
export async function writeText(process: Process, path: ByteString, content: Content): Promise<void> {
  const text = withFinalNewline(content.text);
  const output = await process.files.openOutput(path);
  output.write(content.usesCrLf ? text.replaceAll('\n', '\r\n') : text);
  await output.close();
}
