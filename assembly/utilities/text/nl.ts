import { Conversion, Flag } from "../../format/conversion";
import { addSigned } from "../../format/integers";
import { RegexOption } from "../../pattern/regex";
import { Char, isAllDigits } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { Found, PosixMatcher } from "../languages/matcher";
import { Window } from "../languages/window";
import { parseCount, valueOfDigits } from "../support/arguments";
import { LineFilter } from "../support/filter";
import { Line } from "../support/lines";
import { parseOptions } from "../support/options";
import { quoteValue } from "../support/quoting";
import { addSpaces, clampSize } from "./figures";

const OPTIONS = [
  "-b --body-numbering= | a (all), t (text), n (none), pREGEX",
  "-h --header-numbering= | like -b, for headers",
  "-f --footer-numbering= | like -b, for footers",
  "-d --section-delimiter= | section mark",
  "-i --line-increment= | step",
  "-l --join-blank-lines= | empty lines that count as one",
  "-n --number-format= | ln, rn or rz",
  "-p --no-renumber | count on across pages",
  "-s --number-separator= | text after the number",
  "-v --starting-line-number= | first number",
  "-w --number-width= | width of the number",
];

/** The header, body or footer of a page. */
@final
class Section {
  /** The empty lines since the last one that got a number. */
  blanks: i64 = 0;

  /** A line that is just `mark` starts it. `style` is the first letter of its option's value. */
  constructor(readonly mark: Bytes, readonly style: i32, readonly matcher: PosixMatcher | null) {}
}

@final
export class Nl extends LineFilter {
  private readonly sections: Section[] = [];
  private readonly conversion: Conversion = new Conversion();
  private readonly window: Window = new Window();
  private separator: Bytes = EMPTY;
  private firstNumber: i64 = 1;
  private increment: i64 = 1;
  private joinedBlanks: i64 = 1;
  private renumbers: bool = true;

  private section: i32 = 1;
  private number: i64 = 1;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    this.number = this.firstNumber = this.parseSigned(options.valueOr("-v", "1"), "invalid starting line number");
    this.increment = this.parseSigned(options.valueOr("-i", "1"), "invalid line number increment");
    this.conversion.width = clampSize(parseCount(this, options.valueOr("-w", "6"), "invalid line number field width", 1));
    this.joinedBlanks = parseCount(this, options.valueOr("-l", "1"), "invalid line number of blank lines", 1);
    const format = options.valueOr("-n", "rn");
    if (format.is("ln")) this.conversion.flags = Flag.LeftAlign;
    else if (format.is("rz")) this.conversion.flags = Flag.ZeroPad;
    else if (!format.is("rn")) this.failUsage(`invalid line numbering format: ${quoteValue(format)}`);
    let mark = options.valueOr("-d", "\\:");
    if (mark.length == 1) mark = mark.concat(Bytes.ofByte(Char.Colon));
    this.addSection("footer", mark, options.valueOr("-f", "n"));
    this.addSection("body", mark.concat(mark), options.valueOr("-b", "t"));
    this.addSection("header", mark.concat(mark).concat(mark), options.valueOr("-h", "n"));
    this.separator = options.valueOr("-s", "\t");
    this.renumbers = !options.has("-p");
    this.operands = options.operands;
  }

  protected takeLine(line: Line): void {
    const text = this.window.onPart(line.block, line.start, line.end);
    for (let i = 0; i < this.sections.length && !text.isEmpty; i++) {
      if (!text.equals(this.sections[i].mark)) continue;
      this.section = i;
      if (this.renumbers) this.number = this.firstNumber;
      return this.print("\n");
    }
    const getsNumber = this.getsNumber(text, this.sections[this.section]);
    if (this.repeats) return;
    if (getsNumber) {
      addSigned(this.out, this.conversion, this.number);
      this.out.add(this.separator);
      this.number += this.increment;
    } else {
      addSpaces(this.out, <i64>this.conversion.width + this.separator.length);
    }
    this.out.add(text).addByte(Char.Newline);
  }

  private parseSigned(text: Bytes, complaint: string): i64 {
    return text.startsWith("-") && isAllDigits(text.slice(1)) ? -valueOfDigits(text, 1) : parseCount(this, text, complaint);
  }

  private addSection(name: string, mark: Bytes, style: Bytes): void {
    let matcher: PosixMatcher | null = null;
    if (style.startsWith("p")) matcher = new PosixMatcher(this, 1, [style.slice(1)], RegexOption.Basic);
    if (matcher && matcher.regex.error) this.fail(matcher.regex.error!);
    if (!matcher && !style.is("a") && !style.is("t") && !style.is("n")) {
      this.failUsage(`invalid ${name} numbering style: ${quoteValue(style)}`);
    }
    this.sections.push(new Section(mark, style.peek(0), matcher));
  }

  private getsNumber(text: Bytes, section: Section): bool {
    const matcher = section.matcher;
    if (matcher) return matcher.test(text) == Found.Yes;
    if (section.style != Char.a) return section.style == Char.t && !text.isEmpty;
    section.blanks = text.isEmpty ? (section.blanks + 1) % this.joinedBlanks : 0;
    return !section.blanks;
  }
}
