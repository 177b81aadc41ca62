// The documents of the files that yq is given.
import { type ByteString, decodeText } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { orError, readOperand } from '../support/streams.ts';
import { type Factory, fail, type Node, YqError } from './nodes.ts';
import { readJson, readYaml } from './reading.ts';

const PREAMBLE_LINE = /(?:[ \t]*(?:#.*)?|---[ \t]*)\r?\n/y;

/** Text that is not UTF-8 is refused, since it could not be written back as it was. */
export async function readFileText({ process }: Factory, name: ByteString): Promise<string> {
  const bytes = await orError(() => readOperand(process, name));
  if (bytes instanceof SystemError) fail(`open ${decodeText(name)}: ${bytes.message.toLowerCase()}`);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return fail(`bad file '${decodeText(name)}': invalid UTF-8`);
  }
}

/** The comments, blank lines and first `---` at the top of a file. */
function preambleOf(text: string): string {
  let [end, hasMarker] = [0, false];
  for (;;) {
    PREAMBLE_LINE.lastIndex = end;
    const line = PREAMBLE_LINE.exec(text)?.[0];
    if (line === undefined || (hasMarker && line.startsWith('---'))) return text.slice(0, end);
    hasMarker ||= line.startsWith('---');
    end += line.length;
  }
}

export async function* documentsOf(factory: Factory, name: ByteString, fileIndex: number, format: 'yaml' | 'json'): AsyncGenerator<Node> {
  const file = decodeText(name);
  const text = await readFileText(factory, name);
  const preamble = format === 'yaml' ? preambleOf(text) : '';
  // Its line breaks stay, so that a fault is reported at the right line.
  const rest = preamble.replace(/#.*/g, '') + text.slice(preamble.length);
  let index = 0;
  const placed = (root: Node): Node => Object.assign(root, { origin: { file, fileIndex, index, preamble: index++ === 0 ? preamble : '' } });
  try {
    for await (const root of (format === 'json' ? readJson : readYaml)(factory, rest)) yield placed(root);
  } catch (error) {
    throw error instanceof YqError ? new YqError(`bad file '${file}': ${error.message}`) : error;
  }
  if (index === 0) yield placed(factory.plain(''));
}
