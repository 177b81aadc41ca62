// How tac finds the last separator in a text.
import { RegexOption } from "../../pattern/options";
import { Bytes } from "../../text/bytes";
import { characterLength } from "../../text/locale";
import { fromEmacs } from "../languages/emacs-syntax";
import { Found, PosixMatcher } from "../languages/matcher";
import { Window } from "../languages/window";
import { startOfCharacter } from "../support/characters";
import { LARGEST_CHUNK } from "../support/input";
import { spendOnBytes, Utility } from "../support/utility";

/** In bytes compared. */
const COST_OF_CANDIDATE = 32;
const FIRST_REACH = 4;

export class Search {
  /** Of the separator that was found. */
  start: i32 = 0;
  end: i32 = 0;
  /** In a search that has paused, how many of the last places have been tried. */
  protected tried: i32 = 0;
}

@final
export class LastSeparator extends Search {
  constructor(private readonly separator: Bytes) {
    super();
  }

  /** Among the bytes before `limit`. */
  @inline find(text: Bytes, limit: i32): Found {
    const separator = this.separator;
    const last = limit - separator.length;
    let at = last - this.tried;
    for (let work = 0; at >= 0; at--) {
      at = text.lastIndexOf(separator.at(0), at);
      if (at < 0 || text.hasAt(separator, at)) break;
      work += separator.length + COST_OF_CANDIDATE;
      if (work < LARGEST_CHUNK) continue;
      spendOnBytes(work);
      this.tried = last - at + 1;
      return Found.NotYet;
    }
    this.tried = 0;
    this.start = at;
    this.end = at + separator.length;
    return at < 0 ? Found.No : Found.Yes;
  }
}

/**
 * The match that starts last counts, even within a longer one.
 * The engine only goes forwards, so it starts further and further back.
 */
@final
export class LastMatch extends Search {
  private readonly matcher: PosixMatcher;
  private readonly window: Window = new Window();
  /** Where the next search starts, or -1 before the first. */
  private from: i32 = -1;

  constructor(owner: Utility, pattern: Bytes) {
    super();
    // In this mode `[^x]` would not match a newline, so only a pattern with an anchor gets it.
    const lines = pattern.startsWith("^") || pattern.endsWith("$") ? RegexOption.Multiline : 0;
    this.matcher = new PosixMatcher(owner, 1, [fromEmacs(pattern)], RegexOption.Basic | lines);
    if (this.matcher.regex.error) owner.fail(this.matcher.regex.error!);
  }

  find(text: Bytes, limit: i32): Found {
    const matcher = this.matcher;
    if (this.from < 0) {
      this.tried = <i32>min<i64>(max<i64>(2 * <i64>this.tried, FIRST_REACH), limit);
      this.from = startOfCharacter(text, limit - this.tried);
      this.start = -1;
    }
    const found = this.from < limit ? matcher.find(this.window.onPart(text, 0, limit), this.from) : Found.No;
    if (found == Found.NotYet) return found;
    if (found == Found.Yes && matcher.start < limit) {
      this.start = matcher.start;
      this.end = matcher.end;
      this.from = matcher.start + characterLength(text, matcher.start);
      return Found.NotYet;
    }
    this.from = -1;
    if (this.start < 0 && this.tried < limit) return Found.NotYet;
    this.tried = 0;
    return this.start < 0 ? Found.No : Found.Yes;
  }
}
