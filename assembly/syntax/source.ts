// The bytes that the parser reads: the script, with the values of aliases spliced in front of what is unread.
//
// A splice overwrites bytes that were already read, in a private copy of the script. So the input is always contiguous,
// and a position past the spliced bytes is an offset in the script. Positions among them may be negative.
import { findByte } from "../runtime/memory";
import { Char } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { Diagnostic, ErrorKind } from "./diagnostics";

/** Marks the bytes that may end a word or start something inside one. */
const SPECIAL = memory.data(256);
const SPECIAL_BYTES = "\t\n \"$&'();<=>[\\]`|}";
for (let i = 0; i < SPECIAL_BYTES.length; i++) store<u8>(SPECIAL + SPECIAL_BYTES.charCodeAt(i), 1);

/** More than anyone types at a prompt, where an error must show on the line that has it. */
const MANY_PARTS = 64;

/** An alias whose value is being read. */
@final
export class ActiveAlias {
  constructor(public name: Bytes, public value: Bytes, public end: i32, public outer: ActiveAlias | null) {}
}

/** All that it takes to read on from some point. */
@final
export class Place {
  offset: i32 = 0;
  spliced: Bytes = EMPTY;
  alias: ActiveAlias | null = null;
  line: i32 = 0;
  lineStart: i32 = 0;
}

@final
export class Source {
  position: i32 = 0;
  /** The innermost one. */
  alias: ActiveAlias | null = null;
  /** An alias ended in a blank, so the next unquoted word may be one too. */
  aliasMayFollow: bool = false;
  /** The parser looked past the end of the text. */
  ranOut: bool = false;
  /** It did so among the lines of a here-document. */
  ranOutInDocument: bool = false;
  /** After running out: text without which more input cannot complete the command. */
  awaited: Bytes | null = null;

  diagnostics: Diagnostic[] = [];
  /** After a failure the input seems to have ended, which unwinds the parser. */
  failed: bool = false;
  /** What an error here would be; once `failed`, what it was. */
  errorKind: ErrorKind = ErrorKind.Ordinary;

  /** The address of position 0, in `text` or in `copy`. */
  private base: usize;
  private limit: i32;
  private copy: Bytes | null = null;
  private splicedUntil: i32 = 0;
  /** Lines are counted on demand: `countedLine` is the one from `lineStart` to `lineEnd`, which is -1 until it is needed. */
  private lineStart: i32 = 0;
  private lineEnd: i32 = -1;

  constructor(public text: Bytes, private countedLine: i32) {
    this.base = text.data;
    this.limit = text.length;
  }

  /** Starts at `offset`, and spends no time on counting lines. */
  static unnumbered(text: Bytes, offset: i32): Source {
    const source = new Source(text, 0);
    source.position = offset;
    source.lineEnd = text.length;
    return source;
  }

  /** How much of `text` has been read. */
  @inline get offset(): i32 {
    return max(this.position, this.splicedUntil);
  }

  @inline get isInSplice(): bool {
    return this.position < this.splicedUntil;
  }

  /** The line of the last byte that was read. The newlines of aliases do not count. */
  @inline get line(): i32 {
    return this.offset <= this.lineEnd ? this.countedLine : this.lineAt(this.offset - 1);
  }

  /** The line of `offset`, which must not be on an earlier line than the last one asked for. */
  lineAt(offset: i32): i32 {
    while (true) {
      if (this.lineEnd < 0) this.lineEnd = this.endOfLine(this.lineStart);
      if (offset <= this.lineEnd) return this.countedLine;
      this.lineStart = this.lineEnd + 1;
      this.lineEnd = -1;
      this.countedLine++;
    }
  }

  /** The next byte, or -1. */
  @inline peekRaw(): i32 {
    return this.position < this.limit ? <i32>load<u8>(this.base + this.position) : this.runOut();
  }

  /** The next byte after any line continuations, or -1. */
  @inline peek(): i32 {
    const byte = this.peekRaw();
    return byte == Char.Backslash ? this.skipContinuations() : byte;
  }

  /** The byte `distance` after the next one, or -1. */
  peekAhead(distance: i32): i32 {
    return this.position + distance < this.limit ? <i32>load<u8>(this.base + this.position + distance) : -1;
  }

  accept(byte: i32): bool {
    if (this.peek() != byte) return false;
    this.position++;
    return true;
  }

  @inline private endOfOrdinary(): i32 {
    const base = this.base, limit = this.limit;
    let end = this.position;
    while (end < limit && !load<u8>(SPECIAL + load<u8>(base + end))) end++;
    return end;
  }

  /** Where in memory the bytes that are left begin and end, for reading them without the methods above. */
  @inline get unread(): usize {
    return this.base + this.position;
  }

  @inline get end(): usize {
    return this.failed ? 0 : this.base + this.limit;
  }

  @inline moveTo(address: usize): void {
    this.position = <i32>(address - this.base);
  }

  /** Moves the bytes before the next special one to `out`, and tells whether there were any. */
  copyOrdinary(out: ByteBuffer): bool {
    const start = this.position, end = this.endOfOrdinary();
    if (end == start) return false;
    out.addRaw(this.base + start, end - start);
    this.position = end;
    return true;
  }

  /** Moves the bytes before the next `byte`, or all that are left, to `out`. */
  copyUntil(byte: i32, out: ByteBuffer): void {
    const start = this.position;
    this.skipUntil(byte);
    out.addRaw(this.base + start, this.position - start);
  }

  skipUntil(byte: i32): void {
    if (this.position >= this.limit) return;
    const distance = findByte(this.base + this.position, byte, 0, this.limit - this.position);
    this.position = distance < 0 ? this.limit : this.position + distance;
  }

  /** Makes `bytes` the next to be read. */
  splice(bytes: Bytes): void {
    if (this.failed || bytes.isEmpty) return;
    const copy = this.copy;
    if (!copy || <i32>(this.base + this.position - copy.data) < bytes.length) this.makeRoom(bytes.length);
    this.splicedUntil = this.offset;
    this.position -= bytes.length;
    memory.copy(this.base + this.position, bytes.data, bytes.length);
  }

  mark(place: Place): Place {
    place.offset = this.offset;
    place.spliced = Bytes.copyOf(this.base + this.position, place.offset - this.position);
    place.alias = this.alias;
    place.line = this.line;
    place.lineStart = this.lineStart;
    return place;
  }

  /** Reads on from `place`, in a `text` that may have grown since. */
  returnTo(place: Place): void {
    this.restartAt(place.offset);
    this.splice(place.spliced);
    this.alias = place.alias;
    this.countedLine = place.line;
    this.lineStart = place.lineStart;
    this.lineEnd = -1;
  }

  /** Forgets any failure and any splices. */
  restartAt(offset: i32): void {
    this.base = this.text.data;
    this.limit = this.text.length;
    this.position = this.splicedUntil = offset;
    this.copy = null;
    this.alias = null;
    this.failed = false;
    this.errorKind = ErrorKind.Ordinary;
  }

  /** The offset of the first newline from `offset` on, or of the end of the text. */
  endOfLine(offset: i32): i32 {
    const end = this.text.indexOf(Char.Newline, offset);
    return end < 0 ? this.text.length : end;
  }

  /** Adds a diagnostic, unless it is only a consequence of an earlier failure. */
  report(line: i32, message: string): void {
    if (!this.failed) this.diagnostics.push(new Diagnostic(line, Bytes.from(message)));
  }

  /** Shows the line being read, or the value of the alias. */
  reportLine(): void {
    if (this.failed) return;
    const line = this.line, alias = this.alias;
    const text = alias ? alias.value : this.text.slice(this.lineStart, this.lineEnd);
    this.report(line, `\`${text.toString()}'`);
    this.diagnostics[this.diagnostics.length - 1].isEcho = true;
  }

  fail(line: i32, message: string): void {
    this.report(line, message);
    this.stop();
  }

  stop(): void {
    this.failed = true;
    this.limit = i32.MIN_VALUE;
  }

  /** If the text ran out in a construct of many `parts`, spares parsing them again until its `closer` has come. */
  awaitCloser(closer: string, parts: i32): void {
    if (this.failed && this.ranOut && parts > MANY_PARTS) this.awaited = Bytes.from(closer);
  }

  /** Says how errors count from here on, and returns how they did. */
  classifyErrors(kind: ErrorKind): ErrorKind {
    const previous = this.errorKind;
    if (!this.failed) this.errorKind = kind;
    return previous;
  }

  private runOut(): i32 {
    if (!this.failed) this.ranOut = true;
    return -1;
  }

  private skipContinuations(): i32 {
    while (this.peekRaw() == Char.Backslash && this.peekAhead(1) == Char.Newline) this.position += 2;
    return this.peekRaw();
  }

  private makeRoom(needed: i32): void {
    const unread = this.limit - this.position;
    const room = needed + (unread >> 1) + 64;
    const copy = Bytes.allocate(room + unread);
    memory.copy(copy.data + room, this.base + this.position, unread);
    this.copy = copy;
    this.base = copy.data + room - this.position;
  }
}
