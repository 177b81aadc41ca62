// How grep shows lines, names and counts.
import { Slice } from "../../../runtime/budget";
import { Char } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes, EMPTY } from "../../../text/bytes";
import { Locale } from "../../../text/locale";
import { Utility } from "../../support/utility";
import { Found, Matcher } from "../matcher";
import { isValidUtf8 } from "./encoding";
import { Palette, Role } from "./palette";
import { BinaryFiles, LinePrinter } from "./selection";
import { Settings } from "./settings";

@final
export class Printer extends LinePrinter {
  /** Whether a line of the present file was held back, as not valid in the locale. */
  sawBinary: bool = false;
  private palette: Palette | null = null;
  private name: Bytes | null = null;
  private numberWidth: i32 = 0;
  private hasGroups: bool = false;
  private line: Bytes = EMPTY;
  private number: i64 = 0;
  private offset: i64 = 0;
  private isSelected: bool = false;
  /** How much of the line has been shown. */
  private shown: i32 = 0;

  constructor(
    private readonly owner: Utility, private readonly out: ByteBuffer, private readonly settings: Settings,
    private readonly matcher: Matcher,
  ) {
    super();
    this.checksEncoding = Locale.utf8 && settings.binaryFiles != BinaryFiles.Text;
    if (settings.isColored) this.palette = new Palette(owner.environment.get("GREP_COLORS"));
  }

  /** `name` is null if lines are shown without it. `size` bounds the numbers that -T aligns. */
  beginFile(name: Bytes | null, size: i64): void {
    const settings = this.settings;
    this.name = name;
    this.sawBinary = false;
    if (settings.alignsWithTab) this.numberWidth = Bytes.ofInteger(size + i64(settings.showsLineNumbers)).length;
    const hasHead = name != null || settings.showsLineNumbers || settings.showsOffsets;
    this.isVerbatim = !(hasHead || settings.showsOnlyMatches || settings.isColored || settings.hasContext);
  }

  beginGroup(): void {
    const separator = this.settings.groupSeparator;
    if (this.hasGroups && separator) this.paintAll(Role.Separator, separator).addByte(Char.Newline);
    this.hasGroups = true;
  }

  printName(name: Bytes): void {
    this.paintAll(Role.Name, name).addByte(this.settings.endsNamesWithNul ? Char.Nul : Char.Newline);
  }

  printCount(count: i64): void {
    this.isSelected = true;
    this.addName();
    this.out.addInteger(count).addByte(Char.Newline);
  }

  printLine(line: Bytes, number: i64, offset: i64, isSelected: bool): void {
    const settings = this.settings;
    const hasMatches = isSelected != settings.inverts;
    this.line = line;
    this.number = number;
    this.offset = offset;
    this.isSelected = isSelected;
    this.shown = 0;
    if (settings.showsOnlyMatches ? !hasMatches : !this.beginOutput(0, line.length)) return;
    this.isBusy = hasMatches && (settings.showsOnlyMatches || settings.isColored);
    if (this.isBusy) this.matcher.rewind();
    else this.endLine();
  }

  proceed(): void {
    const matcher = this.matcher;
    while (this.isBusy && this.owner.mayGoOn) {
      const found = matcher.findNext(this.line);
      Slice.steps--;
      if (found == Found.NotYet) return;
      this.isBusy = found == Found.Yes;
      if (this.isBusy) this.addMatch(matcher.start, matcher.end);
      else if (!this.settings.showsOnlyMatches) this.endLine();
    }
  }

  @inline private get lineRole(): Role {
    return this.isSelected ? Role.SelectedLine : Role.ContextLine;
  }

  private addMatch(start: i32, end: i32): void {
    if (start == end) return;
    const role = this.isSelected ? Role.SelectedMatch : Role.ContextMatch;
    if (this.settings.showsOnlyMatches) {
      if (this.beginOutput(start, end)) this.paint(role, this.line, start, end).addByte(this.settings.delimiter);
      return;
    }
    this.palette!.begin(this.out, this.lineRole);
    this.out.addSlice(this.line, this.shown, start);
    this.paint(role, this.line, start, end);
    this.shown = end;
  }

  private endLine(): void {
    this.paint(this.lineRole, this.line, this.shown, this.line.length).addByte(this.settings.delimiter);
  }

  /** Adds what comes before this part of the line, unless the part is to be held back. */
  private beginOutput(start: i32, end: i32): bool {
    const settings = this.settings;
    const lengthBefore = this.out.length;
    if (this.checksEncoding && !isValidUtf8(this.line, start, end)) {
      this.sawBinary = true;
      return false;
    }
    this.addName();
    if (settings.showsLineNumbers) this.addNumber(Role.LineNumber, this.number);
    if (settings.showsOffsets) this.addNumber(Role.Offset, this.offset + start);
    if (settings.alignsWithTab && this.out.length > lengthBefore && end > start) this.out.addByte(Char.Tab);
    return true;
  }

  private addName(): void {
    const name = this.name;
    if (!name) return;
    this.paintAll(Role.Name, name);
    if (this.settings.endsNamesWithNul) this.out.addByte(Char.Nul);
    else this.addSeparator();
  }

  private addNumber(role: Role, number: i64): void {
    const digits = Bytes.ofInteger(number);
    const isPainted = this.beginColor(role);
    this.out.addRepeated(Char.Space, this.numberWidth - digits.length).add(digits);
    if (isPainted) this.palette!.end(this.out);
    this.addSeparator();
  }

  private addSeparator(): void {
    this.paintAll(Role.Separator, Bytes.ofByte(this.isSelected ? Char.Colon : Char.Minus));
  }

  @inline private beginColor(role: Role): bool {
    const palette = this.palette;
    return palette != null && palette.begin(this.out, role);
  }

  private paintAll(role: Role, text: Bytes): ByteBuffer {
    return this.paint(role, text, 0, text.length);
  }

  private paint(role: Role, text: Bytes, start: i32, end: i32): ByteBuffer {
    const isPainted = end > start && this.beginColor(role);
    this.out.addSlice(text, start, end);
    if (isPainted) this.palette!.end(this.out);
    return this.out;
  }
}
