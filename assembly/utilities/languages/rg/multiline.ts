import { Slice } from "../../../runtime/budget";
import { Char } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { Search, UNKNOWN } from "../grep/search";
import { Found } from "../matcher";

/** For `rg -U`. Matches that share a line are taken together, and all their lines count as one. */
@final
export class MultilineSearch extends Search {
  protected findMatchingLine(): bool {
    const text = this.blocks.text;
    const matcher = this.matcher;
    if (this.matchEnd == UNKNOWN) matcher.rewind(this.matchEnd = this.matchStart);
    for (; Slice.steps > 0; Slice.steps--) {
      const found = matcher.findNext(text);
      if (found == Found.NotYet) return false;
      const start = found == Found.Yes ? matcher.start : text.length;
      const isFirst = this.matchEnd == this.matchStart;
      if (isFirst) this.matchStart = text.lastIndexOf(Char.Newline, start - 1) + 1;
      if (start >= (isFirst ? text.length : this.matchEnd)) return this.isMatchSettled = true;
      const last = max(matcher.end - 1, start);
      if (last >= this.matchEnd) this.matchEnd = text.indexOf(Char.Newline, last) + 1;
    }
    return false;
  }

  /** The printer is given the number of the last line. */
  protected takeLine(): Bytes {
    const lines = super.takeLine();
    this.number += lines.count(Char.Newline);
    return lines;
  }
}
