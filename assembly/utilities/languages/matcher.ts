// What grep, sed and expr search with.
import { Clues } from "../../pattern/analysis";
import { Regex, RegexOption } from "../../pattern/regex";
import { Bytes } from "../../text/bytes";
import { characterLength, Locale } from "../../text/locale";
import { Utility } from "../support/utility";

export const enum Found {
  No,
  Yes,
  /** The step must return. Unless the utility has failed it is taken again, and must then make the same call. */
  NotYet,
}

export abstract class Matcher {
  /** Of the last match that was located. */
  start: i32 = 0;
  end: i32 = 0;
  private from: i32 = 0;
  private previousEnd: i32 = -1;

  /** A search that is too costly ends `owner` with `failureStatus`. */
  constructor(protected readonly owner: Utility, private readonly failureStatus: i32) {}

  abstract get clues(): Clues;
  /** Locates the first match at or after `from`. */
  abstract find(text: Bytes, from: i32): Found;
  abstract test(text: Bytes): Found;

  /** Makes `findNext` start afresh. */
  @inline rewind(from: i32 = 0): void {
    this.from = from;
    this.previousEnd = -1;
  }

  /** An empty match right after another does not count: `b*` matches `abc` three times. */
  findNext(text: Bytes): Found {
    while (this.previousEnd < text.length) {
      const found = this.find(text, this.from);
      if (found != Found.Yes) return found;
      const end = this.end;
      const isNew = end != this.previousEnd;
      this.from = end > this.start || end == text.length ? end : end + characterLength(text, end);
      this.previousEnd = end;
      if (isNew) return Found.Yes;
    }
    return Found.No;
  }

  protected pause(): Found {
    this.owner.again();
    return Found.NotYet;
  }

  protected giveUp(message: string): Found {
    this.owner.fail(message, this.failureStatus);
    return Found.NotYet;
  }
}

@final
export class PosixMatcher extends Matcher {
  readonly regex: Regex;
  /** Locating the groups too takes much longer. */
  wantsGroups: bool = false;

  /** The caller reports `regex.error`. */
  constructor(owner: Utility, failureStatus: i32, patterns: Bytes[], options: i32) {
    super(owner, failureStatus);
    this.regex = new Regex(patterns, options | RegexOption.RejectBareClass | RegexOption.MayPause, Locale.utf8);
  }

  get clues(): Clues {
    return this.regex.clues;
  }

  find(text: Bytes, from: i32): Found {
    const regex = this.regex;
    if (!regex.search(text, from, this.wantsGroups)) return this.explainMiss();
    this.start = regex.groupStart(0);
    this.end = regex.groupEnd(0);
    return Found.Yes;
  }

  test(text: Bytes): Found {
    return this.regex.test(text) ? Found.Yes : this.explainMiss();
  }

  private explainMiss(): Found {
    if (this.regex.gaveUp) return this.giveUp("regular expression is too costly to match");
    return this.regex.isPaused ? this.pause() : Found.No;
  }
}
