import { Char, isDigit, isOneOf } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { checkOperands, endOfDigits, parseChoice } from "../support/arguments";
import { lastReason, statusOf } from "../support/files";
import { LineFilter } from "../support/filter";
import { formatDate } from "../support/format-date";
import { Line } from "../support/lines";
import { Moment } from "../support/moment";
import { GivenOption, Options, parseOptions } from "../support/options";
import { parseDate } from "../support/parse-date";
import { quoteName, quoteValue } from "../support/quoting";

const OPTIONS = [
  "[OPTION]... [+FORMAT]",
  "-d --date= | this date",
  "-f --file= | each date in this file",
  "-I --iso-8601=? | ISO 8601, to this precision",
  "-R --rfc-email --rfc-2822 --rfc-822 | as in email",
  "--rfc-3339= | date, seconds or ns",
  "-r --reference= | the time of this file",
  "-u --utc --universal | in UTC",
  "-s --set= | never permitted",
];
const ISO_PRECISIONS = ["hours", "minutes", "date", "seconds", "ns"];
const ISO_FORMATS = ["%FT%H%:z", "%FT%R%:z", "%F", "%FT%T%:z", "%FT%T,%N%:z"];
const RFC_3339_PRECISIONS = ["date", "seconds", "ns"];
const RFC_3339_FORMATS = ["%F", "%F %T%:z", "%F %T.%N%:z"];
const EMAIL_FORMAT = "%a, %d %b %Y %T %z";
const USUAL_FORMAT = "%a %b %e %T %Z %Y";
const NOT_PERMITTED = "cannot set date: Operation not permitted";
/** As in MMDDhhmm. */
const DIGITS_TO_SET_CLOCK = 8;

/** Whether it has only conversions like `%F`, `%-d`, `%:z` and `%3N`. */
function isPlainFormat(format: Bytes): bool {
  for (let at = format.indexOf(Char.Percent); at >= 0; at = format.indexOf(Char.Percent, at + 2)) {
    const first = format.peek(at + 1);
    const second = format.peek(at + 2);
    if (isDigit(first) ? first == Char.Zero || second != Char.N : isOneOf(first, "EO+^#")) return false;
    if (isOneOf(first, "-_") && !isOneOf(second, "deHIjklmMSUVWy")) return false;
  }
  return true;
}

@final
export class DateUtility extends LineFilter {
  private format: Bytes = Bytes.from(USUAL_FORMAT);
  private now: Moment = Moment.now();
  private readsWrittenDates: bool = false;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    checkOperands(this, options.operands, 0, 1);
    this.chooseFormat(options);
    if (options.has("-s")) this.fail(NOT_PERMITTED);
    if (i32(options.has("-d")) + i32(options.has("-f")) + i32(options.has("-r")) > 1) {
      this.failUsage("the options to specify dates for printing are mutually exclusive");
    }
    if (options.has("-u")) this.environment = this.environment.with(Bytes.from("TZ=UTC0"));
    this.operands = options.values("-f").slice(-1);
    const text = options.value("-d");
    this.readsWrittenDates = options.has("-f") || (text != null && !text.startsWith("@"));
    if (this.operands.length) return;

    const reference = options.value("-r");
    if (text) this.printParsed(text);
    else if (reference) this.printModified(reference);
    else this.printMoment(this.now);
    this.end();
  }

  /** GNU's date reads some rare dates, and some rare formats, in another way. */
  protected get suitsMachine(): bool {
    return !this.readsWrittenDates && isPlainFormat(this.format);
  }

  protected takeLine(line: Line): void {
    this.printParsed(line.text);
  }

  private chooseFormat(options: Options): void {
    let count = 0;
    for (let i = 0; i < options.given.length; i++) {
      const format = this.formatOf(options.given[i]);
      if (format) this.format = Bytes.from(format);
      if (format) count++;
    }
    if (options.operands.length) {
      const operand = options.operands[0];
      if (operand.startsWith("+")) this.format = operand.slice(1);
      else if (endOfDigits(operand) >= DIGITS_TO_SET_CLOCK) this.fail(NOT_PERMITTED);
      else this.fail(`invalid date ${quoteValue(operand)}`);
    }
    if (count + options.operands.length > 1) this.fail("multiple output formats specified");
  }

  private formatOf(option: GivenOption): string | null {
    if (option.is("-I")) return ISO_FORMATS[this.precisionOf(option, "--iso-8601", ISO_PRECISIONS)];
    if (option.is("--rfc-3339")) return RFC_3339_FORMATS[this.precisionOf(option, "--rfc-3339", RFC_3339_PRECISIONS)];
    return option.is("-R") ? EMAIL_FORMAT : null;
  }

  private precisionOf(option: GivenOption, name: string, choices: string[]): i32 {
    return choices.indexOf(option.value ? parseChoice(this, option.value!, name, choices) : "date");
  }

  private printParsed(text: Bytes): void {
    const moment = parseDate(this, text, this.now);
    if (moment) this.printMoment(moment);
    else this.complain(`invalid date ${quoteValue(text)}`);
  }

  private printModified(path: Bytes): void {
    const status = statusOf(path);
    if (status) this.printMoment(Moment.ofFileTime(status.modified));
    else this.fail(`${quoteName(path)}: ${lastReason()}`);
  }

  private printMoment(moment: Moment): void {
    this.out.add(formatDate(this, this.format, moment)).addByte(Char.Newline);
  }
}
