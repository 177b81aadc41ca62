import { Char, isDigit } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes, EMPTY, Memo } from "../text/bytes";
import { characterLength, codePointAt } from "../text/locale";
import { CInteger } from "./integers";
import { LongDouble } from "./long-double";
import { PrintfHost } from "./printf-host";

/** `'a` and `"a` stand for the code of the character. Anything else gives -1. */
function quotedCharacter(text: Bytes): i32 {
  if (text.peek(0) != Char.Quote && text.peek(0) != Char.DoubleQuote) return -1;
  return text.length > 1 ? codePointAt(text, 1, characterLength(text, 1)) : 0;
}

/** The arguments that follow printf's format. When they run out, each is empty or zero. */
@final
export class Operands {
  /** Whether any was not the number that its conversion wanted. */
  hadInvalidNumber: bool = false;
  private next: i32 = 0;
  private integer: CInteger = new CInteger();
  private float: LongDouble = new LongDouble();

  constructor(private args: Bytes[], public host: PrintfHost) {}

  open(args: Bytes[], first: i32, host: PrintfHost): void {
    this.args = args;
    this.next = first;
    this.host = host;
    this.hadInvalidNumber = false;
  }

  @inline get remaining(): i32 {
    return this.args.length - this.next;
  }

  @inline get hasPlainInteger(): bool {
    return this.remaining > 0 && unchecked(this.args[this.next]).has(Memo.Integer);
  }

  takeText(): Bytes {
    return this.remaining ? unchecked(this.args[this.next++]) : EMPTY;
  }

  takeInteger(isSigned: bool): i64 {
    const text = this.takeText();
    if (text.has(Memo.Integer)) return text.memo;
    const character = quotedCharacter(text);
    if (character >= 0) return character;
    if (this.integer.parse(text, isSigned) < text.length) this.reportInvalid(text);
    else if (this.integer.isOutOfRange) this.warnOutOfRange(text);
    return this.integer.value;
  }

  /** A width or a precision for `*`. */
  takeSize(): i32 {
    const size = this.takeInteger(true);
    if (size == <i64><i32>size || !this.remaining) return <i32>size;
    // Bash blames the argument after the culprit: printf '%.*s' 9999999999 text
    this.warnOutOfRange(this.args[this.next]);
    return size < 0 ? i32.MIN_VALUE : i32.MAX_VALUE;
  }

  /** The result holds until the next call. */
  takeFloat(): LongDouble {
    const text = this.takeText();
    const character = quotedCharacter(text);
    if (character >= 0) this.float.setInteger(character);
    else if (this.float.parse(text) < text.length) this.reportInvalid(text);
    else if (this.float.isOutOfRange) this.warnOutOfRange(text);
    return this.float;
  }

  /** Reports a message that names `subject`. */
  report(before: string, subject: Bytes, after: string): void {
    this.host.report(new ByteBuffer().addText(before).add(subject).addText(after).take());
  }

  private reportInvalid(text: Bytes): void {
    const looksOctal = text.peek(0) == Char.Zero && isDigit(text.peek(1));
    this.report("", text, looksOctal ? ": invalid octal number" : text.startsWith("0x") ? ": invalid hex number" : ": invalid number");
    this.hadInvalidNumber = true;
  }

  private warnOutOfRange(text: Bytes): void {
    this.report("warning: ", text, ": Numerical result out of range");
  }
}
