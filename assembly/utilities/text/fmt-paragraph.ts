// Where fmt breaks the lines of a paragraph: wherever the sum of all the costs is least. The weights give GNU's breaks.
import { Slice } from "../../runtime/budget";
import { Char, isOneOf } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { CharacterClass, isInClass } from "../../text/unicode";

const LINE_COST = 4900;
const WIDOW_COST = 40000;
const ORPHAN_COST = 22500;
/** For a break after the dot of `Mr. X`. */
const ABBREVIATION_COST = 360000;
const SENTENCE_BONUS = 2500;
const PUNCTUATION_BONUS = 1600;
/** What it is worth to print one more line of a paragraph that is too long to hold. */
const LINE_CREDIT = 9;

@final
export class Word {
  /** The columns of blanks after it. */
  space: i32 = 0;
  endsSentence: bool = false;
  readonly hasStop: bool;
  /** If a line starts with it: the least cost from here on, the length of that line, and the word that starts the next. */
  cost: i64 = 0;
  lineLength: i32 = 0;
  next: i32 = 0;

  constructor(readonly text: Bytes) {
    let last = text.length - 1;
    while (last > 0 && isOneOf(text.at(last), ")]'\"")) last--;
    this.hasStop = isOneOf(text.at(last), ".?!");
  }
}

function costOfShortfall(columns: i64): i64 {
  return 100 * columns * columns;
}

@final
export class Paragraph {
  words: Word[] = [];
  firstIndent: i32 = 0;
  otherIndent: i32 = 0;
  /** That of the line before, if a part of the paragraph has been printed. */
  lastLineLength: i32 = 0;

  constructor(private readonly width: i32, private readonly goal: i32) {}

  chooseBreaks(): void {
    const words = this.words;
    for (let first = words.length - 1; first >= 0; first--) {
      const word = words[first];
      let length = (first ? this.otherIndent : this.firstIndent) + word.text.length;
      word.cost = i64.MAX_VALUE;
      for (let next = first + 1; ; next++) {
        let cost = this.costOfLine(length, next);
        if (!first && this.lastLineLength) cost += costOfShortfall(length - this.lastLineLength) / 2;
        if (cost < word.cost) {
          word.cost = cost;
          word.next = next;
          word.lineLength = length;
        }
        if (next == words.length || (length += words[next - 1].space + words[next].text.length) >= this.width) break;
      }
      word.cost += this.costOfBreakBefore(first);
      Slice.steps -= 1 + ((word.next - first) >> 3);
    }
  }

  /** The first word that is better kept for the rest of the paragraph. */
  findCut(): i32 {
    const words = this.words;
    let cut = words.length;
    let least = i64.MAX_VALUE >> 1;
    for (let first = words[0].next; first < words.length; first = words[first].next) {
      const next = words[first].next;
      const cost = words[first].cost - (next < words.length ? words[next].cost : 0);
      if (cost < least) cut = first;
      least = min(least, cost) + LINE_CREDIT;
    }
    return cut;
  }

  /** With that of all the lines after it. The last may be as short as it likes. */
  private costOfLine(length: i32, next: i32): i64 {
    if (next == this.words.length) return 0;
    const word = this.words[next];
    const raggedness = word.next == this.words.length ? 0 : costOfShortfall(length - word.lineLength) / 2;
    return word.cost + costOfShortfall(this.goal - length) + raggedness;
  }

  private costOfBreakBefore(index: i32): i32 {
    const word = this.words[index];
    let cost = LINE_COST;
    if (index) {
      const before = this.words[index - 1];
      const last = before.text.at(before.text.length - 1);
      if (before.hasStop) cost += before.endsSentence ? -SENTENCE_BONUS : ABBREVIATION_COST;
      else if (last < Char.Delete && isInClass(last, CharacterClass.Punct)) cost -= PUNCTUATION_BONUS;
      else if (index > 1 && this.words[index - 2].endsSentence) cost += WIDOW_COST / (before.text.length + 2);
    }
    if (isOneOf(word.text.at(0), "(['`\"")) return cost - PUNCTUATION_BONUS;
    return word.endsSentence ? cost + ORPHAN_COST / (word.text.length + 2) : cost;
  }
}
