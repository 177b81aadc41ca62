import type { ByteString } from '../core/bytes.ts';
import type { Characters } from './characters.ts';
import { Abort } from './commands/command.ts';
import type { Configuration } from './config/configuration.ts';
import { ESCAPE } from './config/key-notation.ts';
import type { Binding, Keymap } from './config/keymap.ts';
import type { Terminal } from './terminal.ts';

/** Unwinds whatever command is waiting for a key. */
export class InputStopped extends Error {
  constructor(readonly reason: 'end' | 'interrupted' | 'timeout') {
    super(reason);
  }
}

export interface Keystroke {
  /** Undefined if the keys mean nothing. */
  binding: Binding | undefined;
  keys: ByteString;
}

/** What ends the reading of the current line from outside. */
interface InputLimits {
  signal?: AbortSignal;
  /** On the clock of `performance.now`. */
  deadline: number;
  interruptKey?: ByteString;
}

interface Key {
  byte: ByteString;
  /** How many macros deep it came from. */
  depth: number;
}

const DEEPEST_MACRO = 16;
const MOST_MACRO_KEYS = 1 << 20;
/** The bytes of one character come together. */
const CHARACTER_TIMEOUT_MS = 500;

/** The stream of keys: from the terminal, from macros, and those that were read too early. */
export class Keyboard {
  limits: InputLimits = { deadline: Infinity };
  /** The keyboard macro that is being defined. */
  recording: ByteString | undefined;
  /** The next key comes last. */
  private pending: Key[] = [];
  private depth = 0;
  private transcript: ByteString | undefined;
  /** Played since the last key was typed: macros that call each other can stand for any number. */
  private macroKeys = 0;

  constructor(private readonly terminal: Terminal, private readonly configuration: Configuration) {}

  get hasInput(): boolean {
    return this.pending.length > 0 || this.terminal.hasInput();
  }

  async read(): Promise<ByteString> {
    return this.note((await this.take(Infinity))!.byte);
  }

  /** Returns the keys that `work` reads, with macros as their text. */
  async transcribe(work: () => void | Promise<void>): Promise<ByteString> {
    this.transcript = '';
    try {
      await work();
      return this.transcript;
    } finally {
      this.transcript = undefined;
    }
  }

  /** The next key, which stays in the stream; undefined if none comes in time. */
  async peek(timeoutMs: number): Promise<ByteString | undefined> {
    const key = await this.take(timeoutMs);
    if (key) this.pending.push(key);
    return key?.byte;
  }

  /** Reads the rest of the character that starts with `first`. */
  async completeCharacter(first: ByteString, characters: Characters): Promise<ByteString> {
    const length = !characters.utf8 || first < '\xc2' || first > '\xf4' ? 1 : first < '\xe0' ? 2 : first < '\xf0' ? 3 : 4;
    let character = first;
    while (character.length < length && /[\x80-\xbf]/.test(await this.peek(CHARACTER_TIMEOUT_MS) ?? '')) character += await this.read();
    return character;
  }

  /** Reads the longest sequence that `keymap` binds. One that could go on ends after keyseq-timeout. */
  async readKeystroke(keymap: Keymap): Promise<Keystroke> {
    const taken: Key[] = [];
    let best: { binding: Binding; length: number } | undefined;
    for (let node: Keymap | undefined = keymap; node && (node.isPrefix || taken.length === 0);) {
      const key = await this.take((node.binding && taken.length > 0 && this.configuration.numbers['keyseq-timeout']) || Infinity);
      if (!key) break;
      if (key.byte > '\x7f' && this.configuration.flags['convert-meta']) {
        this.pending.push({ ...key, byte: String.fromCharCode(key.byte.charCodeAt(0) & 0x7f) }, { ...key, byte: ESCAPE });
        continue;
      }
      taken.push(key);
      node = node.after(key.byte);
      if (node?.binding) best = { binding: node.binding, length: taken.length };
    }
    // A spare Escape in vi's command mode must not swallow the command after it.
    const isSpareEscape = keymap === this.configuration.roots['vi-command'] && taken.length === 2 && taken[0].byte === ESCAPE;
    this.pending.push(...taken.splice(best?.length ?? (isSpareEscape ? 1 : taken.length)).reverse());
    this.depth = taken.at(-1)!.depth;
    const keys = taken.map((key) => key.byte).join('');
    return { binding: best?.binding, keys: best?.binding.kind === 'macro' ? keys : this.note(keys) };
  }

  /** Puts back keys that were just read. */
  unread(keys: ByteString): void {
    this.push(keys, this.depth);
  }

  play(macro: ByteString, times = 1): void {
    this.macroKeys += macro.length * times;
    if (this.depth >= DEEPEST_MACRO) throw new Abort('readline: maximum macro execution nesting level exceeded');
    if (this.macroKeys > MOST_MACRO_KEYS) throw new Abort('readline: macro too long');
    this.push(macro.repeat(times), this.depth + 1);
  }

  stopMacros(): void {
    this.pending = this.pending.filter((key) => key.depth === 0);
  }

  private note(keys: ByteString): ByteString {
    if (this.transcript !== undefined) this.transcript += keys;
    return keys;
  }

  private push(keys: ByteString, depth: number): void {
    for (let at = keys.length - 1; at >= 0; at--) this.pending.push({ byte: keys[at], depth });
  }

  private async take(timeoutMs: number): Promise<Key | undefined> {
    const { signal, deadline, interruptKey } = this.limits;
    if (signal?.aborted) throw new InputStopped('interrupted');
    if (this.pending.length > 0) return this.pending.pop();
    const remaining = deadline - performance.now();
    const code = remaining > 0 ? await this.terminal.read(Math.min(timeoutMs, remaining), signal) : 'timeout';
    if (typeof code === 'number') {
      const byte = String.fromCharCode(code);
      if (byte === interruptKey) throw new InputStopped('interrupted');
      if (this.recording !== undefined) this.recording += byte;
      this.macroKeys = 0;
      return { byte, depth: 0 };
    }
    if (signal?.aborted) throw new InputStopped('interrupted');
    if (code === 'end' ? timeoutMs === Infinity : remaining <= timeoutMs) throw new InputStopped(code);
    return undefined;
  }
}
