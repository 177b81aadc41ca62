import type { ByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { chunksOf, NEWLINE } from '../support/input.ts';
import { characterWidth } from '../support/locale.ts';
import { parseOptions } from '../support/options.ts';
import type { Process } from '../support/process.ts';
import { countByte, orError, readEach } from '../support/streams.ts';

/** In the order of the columns. */
const OPTIONS = {
  lines: '-l --lines', words: '-w --words', characters: '-m --chars', bytes: '-c --bytes', longest: '-L --max-line-length',
} as const;
type Column = keyof typeof OPTIONS;

/** One bit of each of four bytes. */
const enum Bits { Low = 0x01010101, High = Low << 7 }
/** Added to four ASCII bytes, each sets the high bit of those that are not below that character. */
const enum From {
  Tab = (128 - 9) * Bits.Low,
  AfterReturn = (128 - 14) * Bits.Low,
  Space = (128 - 32) * Bits.Low,
  AfterSpace = (128 - 33) * Bits.Low,
  Delete = (128 - 127) * Bits.Low,
}
/** How many bytes are read one by one before plain text is tried again. */
const SLOW_STRETCH = 32;

function isWideSpace(code: number): boolean {
  return code === 0xa0 || (code >= 0x1680 && code <= 0x3000 && /[\s\u2060]/.test(String.fromCharCode(code)));
}

class Counts {
  lines = 0;
  words = 0;
  characters = 0;
  bytes = 0;
  longest = 0;
  private column = 0;
  private inWord = 0;
  /** A UTF-8 character that is partly read, and how many bytes it lacks. */
  private code = 0;
  private missing = 0;

  add(chunk: Uint8Array, utf8: boolean, measure: boolean): void {
    const view = new DataView(chunk.buffer, chunk.byteOffset, chunk.length);
    for (let at = 0; at < chunk.length;) {
      if (!measure && this.missing === 0) at = this.scanPlainText(view, at);
      this.scan(chunk, at, (at = measure ? chunk.length : Math.min(at + SLOW_STRETCH, chunk.length)), utf8, measure);
    }
  }

  /** Takes four bytes at a time while all are printable ASCII or white space, and returns where it stopped. */
  private scanPlainText(view: DataView, start: number): number {
    let { words, inWord } = this;
    let at = start;
    for (const last = view.byteLength - 4; at <= last; at += 4) {
      const four = view.getInt32(at, true);
      const plain = ((four + From.Space) & ~(four + From.Delete)) | ((four + From.Tab) & ~(four + From.AfterReturn));
      if (((four | ~plain) & Bits.High) !== 0) break;
      const letters = ((four + From.AfterSpace) & Bits.High) >>> 7;
      words += Math.imul(letters & ~((letters << 8) | inWord), Bits.Low) >>> 24;
      inWord = letters >>> 24;
    }
    this.characters += at - start;
    this.words = words;
    this.inWord = inWord;
    return at;
  }

  /** A character that does not print neither starts nor ends a word, and an invalid byte is no character. */
  private scan(chunk: Uint8Array, start: number, end: number, utf8: boolean, measure: boolean): void {
    let { words, characters, column, longest, inWord, code, missing } = this;
    for (let at = start; at < end; at++) {
      const byte = chunk[at];
      if (byte < 128 || !utf8) {
        missing = 0;
        characters++;
        if (byte >= 32 && byte < 127) {
          const isLetter = (32 - byte) >>> 31;
          words += isLetter & ~inWord;
          inWord = isLetter;
          column++;
        } else if (byte >= 9 && byte <= 13) {
          inWord = 0;
          longest = Math.max(longest, column);
          if (byte !== 11) column = byte === 9 ? column + 8 - (column % 8) : 0;
        }
      } else if (byte >= 0xc0) {
        missing = byte < 0xc2 || byte > 0xf4 ? 0 : Math.clz32(~byte << 24) - 1;
        code = byte & (0x3f >> missing);
      } else if (missing > 0) {
        code = (code << 6) | (byte & 0x3f);
        if (--missing > 0 || code > 0x10ffff) continue;
        characters++;
        if (code < 0xa0) continue;
        if (measure) column += characterWidth(code);
        const isLetter = isWideSpace(code) ? 0 : 1;
        words += isLetter & ~inWord;
        inWord = isLetter;
      }
    }
    this.words = words;
    this.characters = characters;
    this.column = column;
    this.longest = Math.max(longest, column);
    this.inWord = inWord;
    this.code = code;
    this.missing = missing;
  }
}

/** Wide enough for the files' total size; at least 7 if a size cannot be known. */
async function columnWidth(process: Process, names: ByteString[]): Promise<number> {
  let total = 0;
  let minimum = 1;
  for (const name of names.length > 0 ? names : ['-']) {
    const status = await orError(() => (name === '-' ? process.stdin.status() : process.files.status(name)));
    if (status instanceof SystemError) continue;
    if (status.type === 'file') total += status.size;
    else minimum = 7;
  }
  return Math.max(String(total).length, minimum);
}

export async function wc(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, OPTIONS);
  const columns = (Object.keys(OPTIONS) as Column[]).filter((column) => options[column]);
  if (columns.length === 0) columns.push('lines', 'words', 'bytes');
  const countLines = columns.includes('lines');
  const scan = columns.some((column) => column !== 'lines' && column !== 'bytes');
  const width = columns.length === 1 && operands.length < 2 ? 1 : await columnWidth(process, operands);
  const total = new Counts();

  function report(counts: Counts, name: ByteString): void {
    const figures = columns.map((column) => String(counts[column]).padStart(width)).join(' ');
    process.stdout.write(operands.length > 0 ? `${figures} ${name}\n` : `${figures}\n`);
  }

  const status = await readEach(process, operands, async (input, name) => {
    const counts = new Counts();
    try {
      for await (const chunk of chunksOf(input)) {
        counts.bytes += chunk.length;
        if (countLines) counts.lines += countByte(chunk, NEWLINE);
        if (scan) counts.add(chunk, process.utf8, options.longest ?? false);
      }
    } finally {
      report(counts, name);
    }
    for (const column of columns) {
      total[column] = column === 'longest' ? Math.max(total[column], counts[column]) : total[column] + counts[column];
    }
  });
  if (operands.length > 1) report(total, 'total');
  return status;
}
