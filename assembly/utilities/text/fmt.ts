// fmt: finding the paragraphs, and printing them.
import { Slice } from "../../runtime/budget";
import { Char, isDigit, isSpace } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { parseCount } from "../support/arguments";
import { describeUnreadable, LineFilter } from "../support/filter";
import { Input } from "../support/input";
import { Line } from "../support/lines";
import { parseOptions } from "../support/options";
import { quoteValue } from "../support/quoting";
import { addSpaces } from "./figures";
import { Paragraph, Word } from "./fmt-paragraph";
import { countRun, endOfRun, LONGEST_RUN } from "./words";

const OPTIONS = [
  "-w --width= | the longest line",
  "-g --goal= | the length to aim at",
  "-s --split-only | never join lines",
  "-u --uniform-spacing | one space after a word, two after a sentence",
  "-c --crown-margin | keep the indents of the first two lines",
  "-t --tagged-paragraph | like -c, if those indents differ",
  "-p --prefix= | only lines that start with this",
];
const WIDEST = 2500;
const TAB = 8;
const TAG_INDENT = 3;
/** When a paragraph has so many words or letters, its first lines are printed. */
const MOST_WORDS = 998;
const MOST_LETTERS = 5000;

@final
export class Fmt extends LineFilter {
  private paragraph: Paragraph = new Paragraph(0, 0);
  /** The letter of the option that says how lines are joined, or 0. */
  private style: i32 = 0;
  private isUniform: bool = false;
  /** Without its blanks, and how many came before it, and its length with those after it. */
  private prefix: Bytes = EMPTY;
  private prefixLead: i32 = 0;
  private prefixWidth: i32 = 0;
  private prefixIndent: i32 = 0;
  private linesJoined: i32 = 0;
  private letters: i32 = 0;
  /** The output has tabs if the input does. */
  private usesTabs: bool = false;
  /** The line that is being read, if its words are. */
  private text: Bytes | null = null;
  private at: i32 = 0;
  private column: i32 = 0;

  protected start(): void {
    if (this.args.length && this.args[0].startsWith("-") && isDigit(this.args[0].peek(1))) {
      this.args[0] = Bytes.from("-w").concat(this.args[0].slice(1));
    }
    const options = parseOptions(this, OPTIONS);
    let width = this.parseWidth(options.valueOr("-w", "75"), WIDEST);
    const goal = options.has("-g") ? this.parseWidth(options.value("-g")!, width) : width * 187 / 200;
    if (options.has("-g") && !options.has("-w")) width = goal + 10;
    this.paragraph = new Paragraph(width, goal);
    this.style = options.has("-s") ? Char.s : options.has("-c") ? Char.c : options.has("-t") ? Char.t : 0;
    this.isUniform = options.has("-u");
    const prefix = options.valueOr("-p", "");
    let end = prefix.length;
    while (prefix.peek(this.prefixLead) == Char.Space) this.prefixLead++;
    while (end > this.prefixLead && prefix.at(end - 1) == Char.Space) end--;
    this.prefix = prefix.slice(this.prefixLead, end);
    this.prefixWidth = prefix.length - this.prefixLead;
    this.operands = options.operands;
  }

  private parseWidth(text: Bytes, most: i32): i32 {
    const width = parseCount(this, text, "invalid width");
    if (width > most) this.fail(`invalid width: ${quoteValue(text)}: Numerical result out of range`);
    return <i32>width;
  }

  inputFailed(input: Input): void {
    this.check(input.errno, describeUnreadable(input));
  }

  protected takeLine(line: Line): void {
    if (!this.text) this.beginLine(line);
    for (; this.text; Slice.steps--) {
      if (!this.mayGoOn) return this.again();
      this.takeWord(this.text!, line.isTerminated);
    }
  }

  protected endInput(_input: Input): void {
    this.endParagraph();
    this.paragraph.otherIndent = 0;
    this.usesTabs = false;
  }

  private beginLine(line: Line): void {
    const text = line.text;
    const prefix = this.prefix;
    this.at = this.column = 0;
    let hasTabs = this.skipBlanks(text);
    const indent = prefix.isEmpty ? min(this.prefixLead, this.column) : this.column;
    const start = this.at;
    while (this.at - start < prefix.length && text.peek(this.at) == prefix.at(this.at - start)) this.at++;
    const matched = text.slice(start, this.at);
    this.column += matched.length;
    if (matched.length == prefix.length && this.skipBlanks(text)) hasTabs = true;
    if (hasTabs) this.usesTabs = true;
    const isProse = this.at < text.length && this.column >= indent + this.prefixWidth;
    if (!isProse || indent != this.prefixIndent || !this.joinsParagraph()) this.endParagraph();
    if (isProse && (this.linesJoined || indent >= this.prefixLead)) {
      if (!this.linesJoined++) this.paragraph.firstIndent = this.column;
      if (this.linesJoined == 1 && this.style != Char.t) this.paragraph.otherIndent = this.column;
      this.prefixIndent = indent;
      this.text = text;
      return;
    }
    const hasText = this.at < text.length;
    if (hasText || this.column > indent) this.addBlanks(0, indent).add(matched);
    if (hasText) this.addBlanks(indent + matched.length, this.column).addSlice(text, this.at, text.length);
    if (line.isTerminated || (!hasText && this.column > indent)) this.out.addByte(Char.Newline);
  }

  /** Whether a line with the present indent does. */
  private joinsParagraph(): bool {
    const paragraph = this.paragraph;
    if (!this.style || this.linesJoined != 1) return this.column == paragraph.otherIndent;
    const joins = this.style == Char.c || (this.style == Char.t && this.column != paragraph.firstIndent);
    if (joins) paragraph.otherIndent = this.column;
    return joins;
  }

  /** Returns whether there was a tab. */
  private skipBlanks(text: Bytes): bool {
    let hasTab = false;
    for (const end = endOfRun(this, text, this.at, true); this.at < end; this.at++) {
      if (text.at(this.at) == Char.Tab) hasTab = true;
      this.column += text.at(this.at) == Char.Tab ? TAB - this.column % TAB : 1;
    }
    return hasTab;
  }

  private takeWord(text: Bytes, isTerminated: bool): void {
    const paragraph = this.paragraph;
    const start = this.at++;
    while (this.at < min(text.length, start + LONGEST_RUN) && !isSpace(text.at(this.at))) this.at++;
    countRun(this, this.at - start);
    const word = new Word(text.slice(start, this.at));
    const end = this.column += word.text.length;
    if (this.skipBlanks(text)) this.usesTabs = true;
    const isLast = this.at == text.length;
    word.space = this.column - end;
    word.endsSentence = (isLast && !isTerminated) || (word.hasStop && (isLast || word.space > 1));
    if (isLast || this.isUniform) word.space = 1 + i32(word.endsSentence);
    if (isLast) this.text = null;
    if (paragraph.words.length == MOST_WORDS || (paragraph.words.length && this.letters + word.text.length > MOST_LETTERS)) {
      paragraph.chooseBreaks();
      this.printUpTo(paragraph.findCut());
    }
    paragraph.words.push(word);
    this.letters += word.text.length;
  }

  private endParagraph(): void {
    const paragraph = this.paragraph;
    const words = paragraph.words;
    const isBareTag = this.style == Char.t && this.linesJoined == 1 && paragraph.otherIndent == paragraph.firstIndent;
    if (isBareTag) paragraph.otherIndent = paragraph.firstIndent ? 0 : TAG_INDENT;
    if (words.length) words[words.length - 1].endsSentence = true;
    paragraph.chooseBreaks();
    this.printUpTo(words.length);
    this.linesJoined = paragraph.lastLineLength = 0;
  }

  private printUpTo(end: i32): void {
    const paragraph = this.paragraph;
    const words = paragraph.words;
    for (let first = 0; first < end; first = words[first].next) {
      let column = this.prefixIndent + this.prefix.length;
      let target = first ? paragraph.otherIndent : paragraph.firstIndent;
      this.addBlanks(0, this.prefixIndent).add(this.prefix);
      for (let i = first; i < words[first].next; i++) {
        this.addBlanks(column, target).add(words[i].text);
        column = max(column, target) + words[i].text.length;
        target = column + words[i].space;
        this.letters -= words[i].text.length;
      }
      paragraph.lastLineLength = column;
      this.out.addByte(Char.Newline);
    }
    paragraph.words = words.slice(end);
  }

  private addBlanks(column: i32, target: i32): ByteBuffer {
    const lastStop = target - target % TAB;
    if (!this.usesTabs || column + 1 >= lastStop) return addSpaces(this.out, target - column);
    return addSpaces(this.out.addRepeated(Char.Tab, lastStop / TAB - column / TAB), target - lastStop);
  }
}
