// `env -S STRING`, with which a `#!` line gives a program several arguments.
import { Char, endOfName, isOneOf, isSpace, positionAmong } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";
import { Utility } from "../support/utility";

const MOST_SPLITS = 1000;
const ESCAPE_LETTERS = "fnrtv_\"#$'\\";
const ESCAPED = "\f\n\r\t\v \"#$'\\";
const NO_QUOTE = 0;

/** It knows quotes, backslash escapes, `${NAME}` and comments. */
@final
class Splitter {
  private readonly words: Bytes[] = [];
  private readonly word: ByteBuffer = new ByteBuffer();
  private isInWord: bool = false;
  private quote: i32 = NO_QUOTE;
  private at: i32 = 0;

  constructor(private readonly owner: Utility, private readonly text: Bytes) {}

  split(): Bytes[] {
    while (this.at < this.text.length && !this.owner.hasEnded) {
      const byte = this.text.at(this.at++);
      if (this.quote == Char.Quote) this.takeSingleQuoted(byte);
      else if (byte == Char.Backslash) this.takeEscape();
      else if (byte == Char.Dollar) this.takeVariable();
      else if (this.quote && byte == this.quote) this.quote = NO_QUOTE;
      else if (this.quote) this.add(byte);
      else this.takeUnquoted(byte);
    }
    if (this.quote) this.owner.fail("no terminating quote in -S string");
    this.endWord();
    return this.words;
  }

  private takeUnquoted(byte: i32): void {
    if (byte == Char.Hash && !this.isInWord) {
      this.at = this.text.length;
    } else if (isSpace(byte)) {
      this.endWord();
    } else if (byte == Char.Quote || byte == Char.DoubleQuote) {
      this.quote = byte;
      this.isInWord = true;
    } else {
      this.add(byte);
    }
  }

  private takeSingleQuoted(byte: i32): void {
    if (byte == Char.Quote) this.quote = NO_QUOTE;
    else if (byte == Char.Backslash && isOneOf(this.text.peek(this.at), "'\\")) this.add(this.text.at(this.at++));
    else this.add(byte);
  }

  private takeEscape(): void {
    const letter = this.text.peek(this.at++);
    const position = positionAmong(letter, ESCAPE_LETTERS);
    if (!this.quote && letter == Char.c) this.at = this.text.length;
    else if (!this.quote && letter == Char.Underscore) this.endWord();
    else if (position >= 0) this.add(ESCAPED.charCodeAt(position));
    else this.owner.fail(`invalid sequence '${this.text.slice(this.at - 2, this.at)}' in -S`);
  }

  private takeVariable(): void {
    const text = this.text;
    const start = this.at + 1;
    const end = endOfName(text, start);
    if (text.peek(this.at) != Char.OpenBrace || end == start || text.peek(end) != Char.CloseBrace) {
      return this.owner.fail(`only \${VARNAME} expansion is supported, error at: ${text.slice(this.at - 1)}`);
    }
    this.at = end + 1;
    const value = this.owner.environment.get(text.slice(start, end).toString());
    if (!value) return;
    this.word.add(value);
    this.isInWord = true;
  }

  private add(byte: i32): void {
    this.word.addByte(byte);
    this.isInWord = true;
  }

  private endWord(): void {
    if (this.isInWord) this.words.push(this.word.take());
    this.isInWord = false;
  }
}

/** Replaces each `-S STRING` among the options of env by its words, which may be options themselves. */
export function splitArguments(env: Utility): void {
  for (let at = 0, splits = 0; at < env.args.length && !env.hasEnded; ) {
    const args = env.args;
    const arg = args[at];
    if (!arg.startsWith("-") || arg.is("-") || arg.is("--")) return;
    const isLong = arg.startsWith("--");
    let letterAt = isLong ? 2 : 1;
    while (!isLong && isOneOf(arg.peek(letterAt), "i0")) letterAt++;
    const letter = arg.peek(letterAt);
    const valueAt = isLong ? arg.indexOf(Char.Equals) + 1 : letterAt + 1;
    const isAttached = valueAt > 0 && (isLong || valueAt < arg.length);
    const next = at + (isAttached ? 1 : 2);
    if (letter != (isLong ? Char.s : Char.S) || next > args.length) {
      at = isOneOf(letter, isLong ? "uc" : "uC") ? next : at + 1;
      continue;
    }
    if (++splits > MOST_SPLITS) return env.fail(`more than ${MOST_SPLITS} levels of -S`);
    const before = args.slice(0, at);
    if (!isLong && letterAt > 1) before.push(arg.slice(0, letterAt));
    const words = new Splitter(env, isAttached ? arg.slice(valueAt) : args[at + 1]).split();
    env.args = before.concat(words).concat(args.slice(next));
  }
}
