// The sets of tr, spelled out as bytes.
import { Char, digitValue, isNamePart, positionAmong } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";
import { CharacterClass, classNamed, isInClass } from "../../text/unicode";
import { quoteValue } from "../support/quoting";
import { spendOnBytes, Utility } from "../support/utility";

/** No set needs to be longer, whatever a repeat asks for. */
const LONGEST_REPEAT = 65536;
export const NO_TARGET = -1;

@final
export class SetParser {
  private at: i32 = 0;
  private readonly members: ByteBuffer = new ByteBuffer();
  /** Where `[x*]` stands among the members, or -1. */
  private stretchAt: i32 = -1;
  private stretchByte: i32 = 0;

  /** `[x*]` stretches the set to `targetLength`, which only the second set of a translation has. */
  constructor(private readonly owner: Utility, private readonly text: Bytes, private readonly targetLength: i32 = NO_TARGET) {}

  parse(): Bytes {
    while (this.at < this.text.length && !this.owner.hasEnded) {
      if (!this.takeClass() && !this.takeEquivalents() && !this.takeRepeat()) this.takeRange();
    }
    const members = this.members.take();
    if (this.stretchAt < 0) return members;
    this.members.addSlice(members, 0, this.stretchAt).addRepeated(this.stretchByte, this.targetLength - members.length);
    return this.members.addSlice(members, this.stretchAt, members.length).take();
  }

  /** Where the character at `at` ends. It may be an escape. */
  private endOfCharacter(at: i32): i32 {
    const text = this.text;
    if (text.peek(at) != Char.Backslash || at + 1 == text.length) return at + 1;
    const mostDigits = text.at(at + 1) <= Char.Three ? 3 : 2;
    let digits = 0;
    while (digits < mostDigits && digitValue(text.peek(at + 1 + digits)) < 8) digits++;
    return at + 1 + max(digits, 1);
  }

  private characterAt(at: i32): i32 {
    const end = this.endOfCharacter(at);
    const last = this.text.at(end - 1);
    if (end == at + 1) return last;
    if (digitValue(last) < 8) return this.numberBetween(at + 1, end, 8);
    const control = positionAmong(last, "abtnvfr");
    return control < 0 ? last : Char.Bell + control;
  }

  /** -1 if anything but digits stands there. */
  private numberBetween(start: i32, end: i32, radix: i32): i32 {
    let number = 0;
    for (let at = start; at < end; at++) {
      const digit = digitValue(this.text.at(at));
      if (digit >= radix) return -1;
      number = min(number * radix + digit, LONGEST_REPEAT);
    }
    return number;
  }

  private endOfName(at: i32): i32 {
    while (isNamePart(this.text.peek(at))) at++;
    return at;
  }

  /** `[:alpha:]` */
  private takeClass(): bool {
    if (!this.text.startsWith("[:", this.at)) return false;
    const end = this.endOfName(this.at + 2);
    if (!this.text.startsWith(":]", end)) return false;
    const name = this.text.slice(this.at + 2, end);
    const kind = classNamed(name);
    if (kind < 0 || kind == CharacterClass.Ascii || kind == CharacterClass.Word) {
      this.owner.fail(`invalid character class ${quoteValue(name)}`);
    } else if (this.targetLength != NO_TARGET && kind != CharacterClass.Upper && kind != CharacterClass.Lower) {
      this.owner.fail("when translating, the only character classes that may appear in\nstring2 are 'upper' and 'lower'");
    }
    for (let byte = 0; byte <= Char.Delete; byte++) if (isInClass(byte, kind)) this.members.addByte(byte);
    this.at = end + 2;
    return true;
  }

  /** `[=x=]` */
  private takeEquivalents(): bool {
    const end = this.endOfCharacter(this.at + 2);
    if (!this.text.startsWith("[=", this.at) || !this.text.startsWith("=]", end)) return false;
    this.members.addByte(this.characterAt(this.at + 2));
    this.at = end + 2;
    return true;
  }

  /** `[x*3]` or `[x*]` */
  private takeRepeat(): bool {
    const text = this.text;
    const star = this.endOfCharacter(this.at + 1);
    if (text.at(this.at) != Char.OpenBracket || text.peek(star) != Char.Star) return false;
    const end = this.endOfName(star + 1);
    if (text.peek(end) != Char.CloseBracket) return false;
    const byte = this.characterAt(this.at + 1);
    const count = this.numberBetween(star + 1, end, text.at(star + 1) == Char.Zero ? 8 : 10);
    if (count < 0) {
      this.owner.fail(`invalid repeat count ${quoteValue(text.slice(star + 1, end))} in [c*n] construct`);
    } else if (count) {
      this.members.addRepeated(byte, count);
      spendOnBytes(count);
    } else {
      if (this.targetLength == NO_TARGET) this.owner.fail("the [c*] repeat construct may not appear in string1");
      this.stretchAt = this.members.length;
      this.stretchByte = byte;
    }
    this.at = end + 1;
    return true;
  }

  /** `a-z`, or a single character. */
  private takeRange(): void {
    const text = this.text;
    const start = this.at;
    const dash = this.endOfCharacter(start);
    const last = text.peek(dash) == Char.Minus && dash + 1 < text.length ? dash + 1 : start;
    const low = this.characterAt(start);
    const high = this.characterAt(last);
    this.at = this.endOfCharacter(last);
    const written = text.slice(start, this.at);
    if (low > high) this.owner.fail(`range-endpoints of '${written}' are in reverse collating sequence order`);
    if (written.is("\\")) this.owner.warn("warning: an unescaped backslash at end of string is not portable");
    for (let byte = low; byte <= high; byte++) this.members.addByte(byte);
  }
}
