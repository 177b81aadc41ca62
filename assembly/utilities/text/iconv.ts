import { Slice } from "../../runtime/budget";
import { Char } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { CaseChange, changeCase } from "../../text/characters";
import { Locale } from "../../text/locale";
import { redirectOutput, REPLACE_FILE } from "../support/descriptors";
import { ChunkFilter } from "../support/filter";
import { Input } from "../support/input";
import { parseOptions } from "../support/options";
import { BYTE_ORDER_MARK, Charset, CHARSET_NAMES, Form, ILLEGAL, INCOMPLETE, transliterate } from "./iconv-charsets";

const OPTIONS = [
  "-f --from-code= | the character set of the input",
  "-t --to-code= | that of the output; it may end in //TRANSLIT or //IGNORE",
  "-c | leave out what cannot be converted",
  "-o --output= | write to this file, once all has been converted",
  "-l --list | list the character sets",
  "-s --silent | no effect: there are no warnings",
  "--help -? --usage | show this help",
  "--version -V | show the version",
];

@final
export class Iconv extends ChunkFilter {
  private from: Charset | null = null;
  private to: Charset | null = null;
  private transliterates: bool = false;
  private omits: bool = false;
  /** //IGNORE goes on like `-c`, but fails in the end. */
  private reportsOmissions: bool = false;
  private hasOmitted: bool = false;
  private outputPath: Bytes | null = null;
  /** What goes to that file. It is held back, since the file is often the input too. */
  private readonly held: ByteBuffer = new ByteBuffer();
  /** The start of a character whose end has not come, and where that is in the input. */
  private rest: Bytes = EMPTY;
  private position: i64 = 0;

  get original(): string {
    return "GNU libc 2.36";
  }

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    if (options.has("-l")) return this.list();
    const from = options.valueOr("-f", "");
    const to = options.valueOr("-t", "");
    const suffixes = changeCase(to, CaseChange.Upper).toString();
    this.from = charsetFor(from);
    this.to = charsetFor(to);
    if (!this.from || !this.to) {
      this.failUsage(`conversion ${this.from ? "to" : "from"} \`${this.from ? to : from}' is not supported`);
    }
    this.transliterates = suffixes.includes("TRANSLIT");
    this.omits = options.has("-c") || suffixes.includes("IGNORE");
    this.reportsOmissions = !options.has("-c");
    const path = options.value("-o");
    if (path && !path.is("-")) this.outputPath = path;
    this.operands = options.operands;
  }

  private list(): void {
    for (let form = 0; form < CHARSET_NAMES.length; form++) {
      const name = CHARSET_NAMES[form];
      const names = form < Form.Utf16 ? name + " " : `${name} ${name}BE ${name}LE `;
      this.print(names.replaceAll(" ", "//\n"));
    }
    this.end();
  }

  inputFailed(input: Input): void {
    this.check(input.errno, input.wasOpened ? "error while reading the input" : `cannot open input file \`${input.name}'`);
  }

  protected takeChunk(chunk: Bytes, _input: Input): void {
    const text = this.rest.concat(chunk);
    const from = this.from!;
    let at = 0;
    Slice.steps -= text.length >> 3;
    for (; at < text.length; at += from.length) {
      const codePoint = from.read(text, at);
      if (codePoint == INCOMPLETE) break;
      if (from.hasMark && !at && !this.position && this.takeMark(from, text)) continue;
      if (codePoint != ILLEGAL && this.write(codePoint)) continue;
      if (!this.omits) return this.failAt(this.position + at);
      this.hasOmitted = true;
    }
    this.rest = text.slice(at);
    this.position += at;
  }

  protected endInput(_input: Input): void {
    if (!this.rest.isEmpty) this.fail("incomplete character or shift sequence at end of buffer");
    if (this.hasOmitted && this.reportsOmissions) this.failAt(this.position);
    this.position = 0;
  }

  protected conclude(): void {
    const path = this.outputPath;
    if (path && !this.status && redirectOutput(this, path, "cannot open output file", REPLACE_FILE)) {
      this.stdout.write(this.held.take());
    }
  }

  private failAt(position: i64): void {
    this.fail(`illegal input sequence at position ${position}`);
  }

  /** Whether the text starts with one. */
  private takeMark(from: Charset, text: Bytes): bool {
    from.isBigEndian = true;
    if (from.read(text, 0) != BYTE_ORDER_MARK) from.isBigEndian = false;
    return from.read(text, 0) == BYTE_ORDER_MARK;
  }

  private write(codePoint: i32): bool {
    const to = this.to!;
    const out = this.outputPath ? this.held : this.out;
    if (to.hasMark) to.write(out, BYTE_ORDER_MARK);
    to.hasMark = false;
    if (to.write(out, codePoint)) return true;
    if (!this.transliterates) return false;
    const spelling = isCombining(codePoint) ? "" : transliterate(codePoint);
    for (let i = 0; i < spelling.length; i++) to.write(out, spelling.charCodeAt(i));
    return true;
  }
}

function isCombining(codePoint: i32): bool {
  return 0x300 <= codePoint && codePoint < 0x370;
}

/** Without a name, it is the locale's. */
function charsetFor(name: Bytes): Charset | null {
  const bare = name.split(Char.Slash)[0];
  return bare.isEmpty ? new Charset(Locale.utf8 ? Form.Utf8 : Form.Ascii) : Charset.named(bare);
}
