import { checkOperands, parseCount } from '../support/arguments.ts';
import { chunksOf, NEWLINE } from '../support/input.ts';
import { parseOptions } from '../support/options.ts';
import { Failure, type Input, type Output, type Process } from '../support/process.ts';
import { alignedChunks, readEach, send } from '../support/streams.ts';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const PADDING = 61;

async function encode(input: Input, output: Output, wrap: number): Promise<void> {
  let written = 0;
  function encodeChunk(chunk: Uint8Array): Uint8Array {
    const digits = 4 * Math.ceil(chunk.length / 3);
    const result = new Uint8Array(digits + Math.ceil(digits / wrap));
    let size = 0;
    let column = written % wrap;
    for (let at = 0; at < chunk.length; at += 3) {
      const bits = (chunk[at] << 16) | (chunk[at + 1] << 8) | chunk[at + 2];
      for (let digit = 0; digit < 4; digit++) {
        result[size++] = at + digit > chunk.length ? PADDING : ALPHABET.charCodeAt((bits >> (18 - 6 * digit)) & 63);
        if (++column < wrap) continue;
        result[size++] = NEWLINE;
        column = 0;
      }
    }
    written += digits;
    return result.subarray(0, size);
  }
  for await (const chunk of alignedChunks(chunksOf(input), 3)) await send(output, encodeChunk(chunk));
  if (wrap < Infinity && written % wrap > 0) output.write('\n');
}

/** What comes before a fault is still written. Padding may be followed by more data. */
async function decode(input: Input, output: Output, ignoreGarbage: boolean): Promise<void> {
  const values = Int8Array.from({ length: 256 }, (_, byte) => ALPHABET.indexOf(String.fromCharCode(byte)));
  let bits = 0;
  /** The place within a group of four. */
  let place = 0;
  let padded = false;
  let faulty = false;
  function decodeChunk(chunk: Uint8Array): Uint8Array {
    const result = new Uint8Array(chunk.length);
    let size = 0;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (values[byte] >= 0 && !padded) {
        bits = (bits << 6) | values[byte];
        if (place > 0) result[size++] = bits >> (6 - 2 * place);
      } else if (byte === PADDING && place >= 2) {
        padded = place === 2;
      } else if (byte === NEWLINE || (ignoreGarbage && values[byte] < 0 && byte !== PADDING)) {
        continue;
      } else {
        faulty = true;
        break;
      }
      place = (place + 1) & 3;
    }
    return result.subarray(0, size);
  }
  for await (const chunk of chunksOf(input)) {
    await send(output, decodeChunk(chunk));
    if (faulty) break;
  }
  if (faulty || place > 0) throw new Failure('invalid input');
}

export async function base64(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, { decode: '-d --decode', ignore: '-i --ignore-garbage', wrap: '-w --wrap=' });
  checkOperands(process, operands, 0, 1);
  const wrap = parseCount(process, options.wrap ?? '76', 'invalid wrap size') || Infinity;
  if (options.decode) return readEach(process, operands, (input) => decode(input, process.stdout, options.ignore ?? false));
  return readEach(process, operands, (input) => encode(input, process.stdout, wrap));
}
