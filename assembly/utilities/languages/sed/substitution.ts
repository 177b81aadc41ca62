// The `s` command.
import { Slice } from "../../../runtime/budget";
import { Char, isDigit, isOneOf } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes, EMPTY } from "../../../text/bytes";
import { addChangedCharacter, CaseChange, changeCase } from "../../../text/characters";
import { characterLength } from "../../../text/locale";
import { spendOnBytes, Utility } from "../../support/utility";
import { Found, PosixMatcher } from "../matcher";
import { addEscaped } from "./escapes";

const NO_GROUP = -1;

/** A piece of a replacement: fixed text, followed by a group or by one of `\L \U \l \u \E`. */
@final
class Part {
  text: Bytes = EMPTY;
  group: i32 = NO_GROUP;
  conversion: i32 = 0;
  next: Part | null = null;
}

@final
export class Substitution {
  /** Null for the one last used. */
  pattern: PosixMatcher | null = null;
  /** Which match is the first to be replaced. */
  occurrence: i64 = 1;
  isGlobal: bool = false;
  highestGroup: i32 = 0;
  private readonly replacement: Part = new Part();
  /** How far it has come in the present text. */
  private isUnderWay: bool = false;
  private matchCount: i64 = 0;
  private copied: i32 = 0;
  /** The conversions in force, by their letters. */
  private lasting: i32 = Char.E;
  private once: i32 = 0;

  constructor(source: Bytes) {
    const text = new ByteBuffer();
    let part = this.replacement;
    for (let at = 0; at < source.length; ) {
      const byte = source.at(at);
      const escaped = byte == Char.Backslash ? source.peek(at + 1) : -1;
      if (byte == Char.Ampersand || isDigit(escaped) || isOneOf(escaped, "LUluE")) {
        if (isOneOf(escaped, "LUluE")) part.conversion = escaped;
        else part.group = max(escaped - Char.Zero, 0);
        this.highestGroup = max(this.highestGroup, part.group);
        part.text = text.take();
        part = part.next = new Part();
        at += escaped < 0 ? 1 : 2;
      } else if (escaped >= 0) {
        at = addEscaped(text, source, at, false);
      } else {
        text.addByte(source.at(at++));
      }
    }
    part.text = text.take();
  }

  /** The first group that the replacement names and that a pattern with so many lacks, or 0. */
  firstGroupBeyond(groupCount: i32): i32 {
    for (let part: Part | null = this.replacement; part; part = part.next) if (part.group > groupCount) return part.group;
    return 0;
  }

  /** If anything is replaced, the new text is added to `result`. */
  apply(owner: Utility, pattern: PosixMatcher, text: Bytes, result: ByteBuffer): Found {
    if (!this.isUnderWay) {
      pattern.rewind();
      this.matchCount = this.copied = 0;
    }
    this.isUnderWay = true;
    pattern.wantsGroups = this.highestGroup > 0;
    while (true) {
      const found = pattern.findNext(text);
      if (found == Found.NotYet) return found;
      if (found == Found.No) break;
      if (++this.matchCount >= this.occurrence) {
        this.replace(pattern, text, result);
        if (!this.isGlobal) break;
      }
      if (--Slice.steps > 0) continue;
      owner.again();
      return Found.NotYet;
    }
    this.isUnderWay = false;
    if (this.matchCount < this.occurrence) return Found.No;
    result.addSlice(text, this.copied, text.length);
    return Found.Yes;
  }

  private replace(pattern: PosixMatcher, text: Bytes, result: ByteBuffer): void {
    const regex = pattern.regex;
    const lengthBefore = result.length;
    let partCount = 0;
    result.addSlice(text, this.copied, pattern.start);
    this.copied = pattern.end;
    this.lasting = Char.E;
    this.once = 0;
    for (let part: Part | null = this.replacement; part; part = part.next, partCount++) {
      const group = part.group;
      this.addConverted(result, part.text, 0, part.text.length);
      if (group != NO_GROUP && group <= regex.groupCount) this.addConverted(result, text, regex.groupStart(group), regex.groupEnd(group));
      else if (part.conversion >= Char.a) this.once = part.conversion;
      else if (part.conversion) this.lasting = part.conversion;
    }
    spendOnBytes(result.length - lengthBefore + 16 * partCount);
  }

  private addConverted(result: ByteBuffer, text: Bytes, at: i32, end: i32): void {
    if (at < end && this.once) {
      const length = min(characterLength(text, at), end - at);
      addChangedCharacter(result, text, at, length, this.once == Char.u ? CaseChange.Upper : CaseChange.Lower);
      this.once = 0;
      at += length;
    }
    if (at >= end) return;
    const change = this.lasting == Char.U ? CaseChange.Upper : CaseChange.Lower;
    if (this.lasting == Char.E) result.addSlice(text, at, end);
    else result.add(changeCase(Bytes.copyOf(text.data + at, end - at), change));
  }
}
