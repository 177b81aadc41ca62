// Implements regex.ts over the core's exports; assembly/pattern/exports.ts is the other side.
import { RegexOption, SearchResult } from '../../assembly/pattern/options.ts';
import { writeByteString, type ByteString } from './bytes.ts';
import { RegexLimitError, RegexSyntaxError, type CompileRegex, type Regex, type RegexOptions } from './regex.ts';

export interface RegexExports {
  memory: WebAssembly.Memory;
  regexReserve(capacity: number): number;
  regexOutput(): number;
  regexCompile(slot: number, count: number, options: number, utf8: number): number;
  regexTest(slot: number, length: number): SearchResult;
  regexSearch(slot: number, length: number, from: number): SearchResult;
  regexMatchLines(slot: number, length: number): number;
}

/** The core holds this many expressions. One that has lost its slot is compiled again when it is next used. */
const SLOT_COUNT = 1024;
const USUAL_CAPACITY = 4096;
/** Room for input beyond this is given back as soon as a smaller input comes. */
const LARGEST_KEPT_CAPACITY = 4 << 20;

const OPERATOR = /[\\.[*^$+?{(|]/;

const SYNTAX_OPTIONS = {
  basic: RegexOption.Basic | RegexOption.RejectBareClass,
  extended: RegexOption.RejectBareClass,
  awk: RegexOption.Awk | RegexOption.Lenient,
  fixed: RegexOption.Fixed,
};

/** The memory that the two sides share. Its views are renewed whenever growth has emptied them. */
class Channel {
  readonly owners: CoreRegex[] = [];
  private nextSlot = 0;
  private address = 0;
  private capacity = 0;
  private input = new Uint8Array(0);
  private words = new Int32Array(0);
  /** The text that the input holds: sed and awk try many expressions on one line. */
  private subject: ByteString | null = null;

  constructor(readonly core: RegexExports) {}

  claimSlot(owner: CoreRegex): number {
    const slot = this.nextSlot;
    this.nextSlot = (slot + 1) % SLOT_COUNT;
    this.owners[slot] = owner;
    return slot;
  }

  reserve(length: number): Uint8Array {
    this.subject = null;
    if (length >= this.capacity || this.capacity > Math.max(LARGEST_KEPT_CAPACITY, 4 * length)) {
      const capacity = USUAL_CAPACITY + length + (length >> 2);
      this.address = this.core.regexReserve(capacity) >>> 0;
      this.capacity = capacity;
    } else if (this.input.length > 0) {
      return this.input;
    }
    return (this.input = new Uint8Array(this.core.memory.buffer, this.address, this.capacity));
  }

  sendSubject(text: ByteString): void {
    if (text !== this.subject) writeByteString(text, this.reserve(text.length));
    // Also when they are equal: the next comparison is then one of addresses.
    this.subject = text;
  }

  sendPatterns(patterns: readonly ByteString[]): void {
    const input = this.reserve(patterns.reduce((size, pattern) => size + 4 + pattern.length, 0));
    let at = 0;
    for (const pattern of patterns) {
      for (let shift = 0; shift < 32; shift += 8) input[at++] = pattern.length >> shift;
      writeByteString(pattern, input.subarray(at));
      at += pattern.length;
    }
  }

  receive(count: number): number[] {
    if (this.words.length === 0) this.words = new Int32Array(this.core.memory.buffer);
    const start = this.core.regexOutput() >>> 2;
    const numbers = new Array<number>(count);
    for (let i = 0; i < count; i++) numbers[i] = this.words[start + i];
    return numbers;
  }

  receiveMany(count: number): Int32Array {
    return new Int32Array(this.core.memory.buffer, this.core.regexOutput() >>> 0, count).slice();
  }
}

function checked(result: number): number {
  if (result === SearchResult.GaveUp) throw new RegexLimitError('regular expression is too costly to match');
  return result;
}

class CoreRegex implements Regex {
  groupCount = 0;
  private slot = -1;
  /** The pattern, if it is plain text: JavaScript finds that sooner than the subject could be sent. */
  private readonly plainText: ByteString | null;

  constructor(private readonly channel: Channel, private readonly patterns: ByteString[], private readonly options: RegexOptions) {
    const isPlain = patterns.length === 1 && !options.ignoreCase && (options.syntax === 'fixed' || !OPERATOR.test(patterns[0]));
    this.plainText = isPlain ? patterns[0] : null;
    if (!isPlain) this.compile();
  }

  test(text: ByteString): boolean {
    if (this.plainText !== null) return text.includes(this.plainText);
    const slot = this.currentSlot();
    this.channel.sendSubject(text);
    return checked(this.channel.core.regexTest(slot, text.length)) === SearchResult.Match;
  }

  search(text: ByteString, from = 0): number[] | null {
    if (this.plainText !== null) {
      const start = text.indexOf(this.plainText, from);
      return start < from ? null : [start, start + this.plainText.length];
    }
    const slot = this.currentSlot();
    this.channel.sendSubject(text);
    if (checked(this.channel.core.regexSearch(slot, text.length, from)) === SearchResult.NoMatch) return null;
    return this.channel.receive(2 * this.groupCount + 2);
  }

  matchingLines(block: Uint8Array): Int32Array {
    const slot = this.currentSlot();
    this.channel.reserve(block.length).set(block);
    return this.channel.receiveMany(checked(this.channel.core.regexMatchLines(slot, block.length)));
  }

  private currentSlot(): number {
    if (this.channel.owners[this.slot] !== this) this.compile();
    return this.slot;
  }

  private compile(): void {
    const { syntax, utf8, ignoreCase, multiline, lenient } = this.options;
    const flags = SYNTAX_OPTIONS[syntax]
      | (ignoreCase ? RegexOption.IgnoreCase : 0) | (multiline ? RegexOption.Multiline : 0) | (lenient ? RegexOption.Lenient : 0);
    this.slot = this.channel.claimSlot(this);
    this.channel.sendPatterns(this.patterns);
    const result = this.channel.core.regexCompile(this.slot, this.patterns.length, flags, Number(utf8));
    if (result < 0) throw new RegexSyntaxError(String.fromCharCode(...this.channel.receive(~result)));
    this.groupCount = result;
  }
}

/** Make only one for an instance of the core, and use it only while the machine is not running. */
export function createRegexCompiler(exports: RegexExports): CompileRegex {
  const channel = new Channel(exports);
  return (patterns, options) => new CoreRegex(channel, [patterns].flat(), { ...options });
}
