// How rg shows lines. It first locates all the matches of a line, and then shows the line, or each match.
import { IntegerList } from "../../../pattern/lists";
import { Slice } from "../../../runtime/budget";
import { Char, isSpace } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes, EMPTY } from "../../../text/bytes";
import { byteOffsetOf } from "../../../text/characters";
import { unescape } from "../../files/template";
import { Utility } from "../../support/utility";
import { BlockReader } from "../grep/blocks";
import { LinePrinter } from "../grep/selection";
import { Found, Matcher } from "../matcher";
import { addReplacement } from "./patterns";
import { addJsonText, beginRecord } from "./records";
import { Report, RgSettings } from "./settings";

const NAME_COLOR = "\x1b[35m";
const NUMBER_COLOR = "\x1b[32m";
const MATCH_COLOR = "\x1b[1m\x1b[31m";
const NO_COLOR = "\x1b[0m";
/** A line is shown in one step, so only so many of its matches are coloured. */
const MOST_COLORED = 1 << 16;

@final
export class RgPrinter extends LinePrinter {
  /** The next four are of the present file. */
  name: Bytes = EMPTY;
  matchCount: i64 = 0;
  hasShown: bool = false;
  /** With -U, its lines, among which a match is located again. */
  blocks: BlockReader | null = null;
  private hasShownAny: bool = false;
  private readonly matchSeparator: Bytes;
  private readonly contextSeparator: Bytes;
  private readonly endsNamesWithNul: bool;

  /** With -U, this may be several lines. */
  private text: Bytes = EMPTY;
  private number: i64 = 0;
  private offset: i64 = 0;
  private isSelected: bool = false;
  /** The start and the end of each match in `text`. */
  private readonly spans: IntegerList = new IntegerList();
  private isLocating: bool = false;
  /** With -r: what `text` is becoming, and how much of it has been dealt with. */
  private readonly replaced: ByteBuffer = new ByteBuffer();
  private replacedUpTo: i32 = 0;
  /** What is to be shown next. */
  private span: i32 = 0;
  private lineStart: i32 = 0;
  private lineEnd: i32 = 0;

  constructor(private readonly owner: Utility, private readonly settings: RgSettings, private readonly matcher: Matcher) {
    super();
    const options = settings.options;
    this.matchSeparator = unescape(options.valueOr("--field-match-separator", ":"));
    this.contextSeparator = unescape(options.valueOr("--field-context-separator", "-"));
    this.endsNamesWithNul = options.has("-0");
  }

  private get showsLines(): bool {
    return this.settings.report <= Report.Lines && !this.settings.isQuiet;
  }

  beginFile(name: Bytes): void {
    const separator = this.settings.options.value("--path-separator");
    this.name = separator && !separator.isEmpty ? name.withByteReplaced(Char.Slash, separator.at(0)) : name;
    this.matchCount = 0;
    this.hasShown = false;
  }

  beginGroup(): void {
    if (!this.showsLines) return;
    const settings = this.settings;
    const separator = settings.groupSeparator;
    const out = this.owner.out;
    if (settings.report == Report.Json) {
      if (!this.hasShown) beginRecord(out, "begin", this.name).addText("}}\n");
    } else if (settings.hasHeadings && !this.hasShown) {
      if (this.hasShownAny) out.addByte(Char.Newline);
      if (settings.showsNames) this.printName();
    } else if (separator && this.hasShownAny) {
      out.add(separator).addByte(Char.Newline);
    }
    this.hasShown = this.hasShownAny = true;
  }

  printName(ending: Bytes = Bytes.ofByte(Char.Newline)): void {
    this.paint(NAME_COLOR, this.name).add(this.endsNamesWithNul ? Bytes.ofByte(Char.Nul) : ending);
  }

  printLine(line: Bytes, number: i64, offset: i64, isSelected: bool): void {
    this.text = Bytes.copyOf(line.data, line.length);
    this.number = this.blocks ? number - line.count(Char.Newline) : number;
    this.offset = offset;
    this.isSelected = isSelected;
    this.spans.length = this.span = this.replacedUpTo = 0;
    this.isLocating = this.settings.locates && isSelected != this.settings.inverts;
    this.isBusy = true;
    if (this.isLocating) this.matcher.rewind(this.blocks ? <i32>offset : 0);
    else this.beginShowing();
  }

  proceed(): void {
    for (; this.isBusy && this.owner.mayGoOn && !this.owner.repeats; Slice.steps--) {
      if (this.isLocating) this.locateNext();
      else this.showNext();
    }
  }

  private locateNext(): void {
    const matcher = this.matcher;
    const text = this.text;
    const replacement = this.settings.replacement;
    const subject = this.blocks ? this.blocks!.text : text;
    const base = this.blocks ? <i32>this.offset : 0;
    const found = matcher.findNext(subject);
    if (found == Found.NotYet) return;
    let start = matcher.start - base;
    let end = min(matcher.end - base, text.length);
    if (found == Found.No || start > text.length) {
      if (replacement) this.text = this.replaced.addSlice(text, this.replacedUpTo, text.length).take();
      return this.beginShowing();
    }
    if (replacement) {
      start = this.replaced.addSlice(text, this.replacedUpTo, start).length;
      this.replacedUpTo = end;
      addReplacement(this.replaced, replacement, matcher, subject);
      end = this.replaced.length;
    }
    this.spans.push(start);
    this.spans.push(end);
    if (this.isSelected) this.matchCount++;
  }

  private beginShowing(): void {
    this.isLocating = false;
    this.lineEnd = -1;
    this.number--;
    this.nextLine();
    if (!this.showsLines) this.isBusy = false;
  }

  private nextLine(): void {
    const text = this.text;
    this.lineStart = this.lineEnd + 1;
    this.isBusy = this.lineStart <= text.length;
    const end = this.blocks && this.isBusy ? text.indexOf(Char.Newline, this.lineStart) : -1;
    this.lineEnd = end < 0 ? text.length : end;
    this.number++;
  }

  private showNext(): void {
    const settings = this.settings;
    const spans = this.spans;
    if (settings.report == Report.Json) return this.showAsJson();
    if (!settings.showsEachMatch || !spans.length) {
      this.showHead(spans.length ? spans.at(0) : -1, this.lineStart);
      this.showPart(this.lineStart, this.lineEnd, min(spans.length, this.span + 2 * MOST_COLORED));
      return this.nextLine();
    }
    const start = max(spans.at(this.span), this.lineStart);
    const end = spans.at(this.span + 1);
    const next = this.span + 2;
    if (start > this.lineEnd) return this.nextLine();
    this.showHead(start - this.lineStart, start);
    if (settings.showsOnlyMatches) this.showPart(start, min(end, this.lineEnd), next);
    else this.showPart(this.lineStart, this.lineEnd, next);
    if (settings.showsOnlyMatches && end > this.lineEnd + 1) return this.nextLine();
    this.span = next;
    this.isBusy = next < spans.length;
  }

  /** `column` counts from 0, and is negative if there is no match. */
  private showHead(column: i32, position: i32): void {
    const settings = this.settings;
    const separator = this.isSelected ? this.matchSeparator : this.contextSeparator;
    if (settings.showsNames && !settings.hasHeadings) this.printName(separator);
    if (settings.showsLineNumbers) this.paint(NUMBER_COLOR, Bytes.ofInteger(this.number)).add(separator);
    if (settings.showsColumns && column >= 0) this.paint("", Bytes.ofInteger(column + 1)).add(separator);
    if (settings.showsOffsets) this.paint("", Bytes.ofInteger(this.offset + position)).add(separator);
  }

  /** Shows part of `text` as a line, and colours the matches from the present one up to `endOfSpans`. */
  private showPart(start: i32, end: i32, endOfSpans: i32): void {
    const settings = this.settings;
    const spans = this.spans;
    const text = this.text;
    const out = this.owner.out;
    while (settings.trims && start < end && isSpace(text.at(start))) start++;
    // The line's ending counts too.
    const isLong = settings.longestLine > 0 && end - start + i32(!settings.showsOnlyMatches) > settings.longestLine;
    if (isLong && !settings.options.has("--max-columns-preview")) return this.showOmission();
    if (isLong) end = start + byteOffsetOf(text.slice(start, end), <i32>settings.longestLine);
    for (let span = this.span; settings.isColored && span < endOfSpans && spans.at(span) < end; span += 2) {
      const from = max(spans.at(span), start);
      const to = min(spans.at(span + 1), end);
      this.span = span;
      if (to <= from) continue;
      out.addSlice(text, start, from);
      this.paint(MATCH_COLOR, text.slice(from, start = to));
    }
    out.addSlice(text, start, end).addText(isLong ? " [... omitted end of long line]" : "").addByte(settings.delimiter);
  }

  private showOmission(): void {
    const count = this.settings.showsOnlyMatches ? 0 : this.spans.length >> 1;
    const kind = this.isSelected ? "matching" : "context";
    this.owner.print(count ? `[Omitted long line with ${count} matches]\n` : `[Omitted long ${kind} line]\n`);
  }

  /** One match at a time, since a line may have millions. */
  private showAsJson(): void {
    const out = this.owner.out;
    const spans = this.spans;
    if (!this.span) {
      beginRecord(out, this.isSelected ? "match" : "context", this.name).addText(',"lines":');
      const number = this.settings.showsLineNumbers ? this.number.toString() : "null";
      addJsonText(out, this.text.concat(Bytes.ofByte(this.settings.delimiter)));
      out.addText(`,"line_number":${number},"absolute_offset":${this.offset},"submatches":[`);
    }
    if (spans.length) {
      const start = spans.at(this.span);
      const end = spans.at(this.span + 1);
      addJsonText(out.addText(this.span ? ',{"match":' : '{"match":'), this.text.slice(start, end));
      out.addText(`,"start":${start},"end":${end}}`);
    }
    this.isBusy = (this.span += 2) < spans.length;
    if (!this.isBusy) out.addText("]}}\n");
  }

  private paint(color: string, text: Bytes): ByteBuffer {
    const out = this.owner.out;
    return this.settings.isColored ? out.addText(NO_COLOR).addText(color).add(text).addText(NO_COLOR) : out.add(text);
  }
}
