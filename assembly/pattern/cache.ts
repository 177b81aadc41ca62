// Remembers compiled patterns, so that a loop compiles each once.
import { Bytes, EMPTY } from "../text/bytes";
import { Locale } from "../text/locale";

const SLOTS = 256;
/** Longer texts all share one pair of slots, or the cache could keep much memory alive. */
const LONGEST_HASHED = 2048;

/** What a pattern was compiled from. */
export class CompiledPattern {
  source: Bytes = EMPTY;
  sourceOptions: i32 = 0;
  sourceUtf8: bool = false;
  sourceCollation: Bytes | null = null;

  /** For one that has paused, and so is of use to nobody else. */
  leaveCache(): void {
    this.sourceOptions = -1;
  }

  @inline suits(options: i32): bool {
    return this.sourceOptions == options && this.sourceUtf8 == Locale.utf8 && this.sourceCollation === Locale.collation;
  }
}

@final
export class PatternCache {
  /** By the address of the text: a constant in a script is found without being read. */
  private byAddress: StaticArray<CompiledPattern | null> = new StaticArray<CompiledPattern | null>(SLOTS);
  /** By the hash of the text, in pairs with the newer first. */
  private byContent: StaticArray<CompiledPattern | null> = new StaticArray<CompiledPattern | null>(SLOTS);

  constructor(private compile: (text: Bytes, options: i32) => CompiledPattern) {}

  @inline get(text: Bytes, options: i32): CompiledPattern {
    const pattern = unchecked(this.byAddress[slotOfAddress(text)]);
    return pattern && pattern.source === text && pattern.suits(options) ? pattern : this.getByContent(text, options);
  }

  private getByContent(text: Bytes, options: i32): CompiledPattern {
    const isShort = text.length <= LONGEST_HASHED;
    const slot = isShort ? <i32>(text.hash() + options) << 1 & SLOTS - 1 : 0;
    const pattern = this.takeFrom(slot, text, options) || this.takeFrom(slot + 1, text, options) || this.add(slot, text, options);
    pattern!.source = text;
    if (isShort) this.byAddress[slotOfAddress(text)] = pattern;
    return pattern!;
  }

  private takeFrom(slot: i32, text: Bytes, options: i32): CompiledPattern | null {
    const pattern = this.byContent[slot];
    return pattern && pattern.suits(options) && pattern.source.equals(text) ? pattern : null;
  }

  private add(slot: i32, text: Bytes, options: i32): CompiledPattern | null {
    const pattern = this.compile(text, options);
    pattern.sourceOptions = options;
    pattern.sourceUtf8 = Locale.utf8;
    pattern.sourceCollation = Locale.collation;
    this.byContent[slot + 1] = this.byContent[slot];
    this.byContent[slot] = pattern;
    return pattern;
  }
}

@inline function slotOfAddress(text: Bytes): i32 {
  return <i32>(changetype<usize>(text) >> 4) * 0x61c88647 >>> 24;
}
