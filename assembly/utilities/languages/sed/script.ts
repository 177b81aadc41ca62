// A parsed sed script: a flat list of commands, in which blocks and labels have become jumps.
import { Bytes, EMPTY } from "../../../text/bytes";
import { PosixMatcher } from "../matcher";
import { LineWriter } from "./streams";
import { Substitution } from "./substitution";
import { Translation } from "./translation";

export const enum AddressKind {
  Line,
  /** `first~step` */
  Step,
  Last,
  Match,
  /** `+N` and `~N`, which end a range. */
  Count,
  Multiple,
}

@final
export class Address {
  step: i64 = 0;
  /** Null for `//`, which is the one last used. */
  pattern: PosixMatcher | null = null;

  constructor(readonly kind: AddressKind, readonly number: i64 = 0) {}
}

export const enum RangeState { Waiting, Active, Closed }

@final
export class Command {
  /** Its letter. */
  name: i32 = 0;
  first: Address | null = null;
  last: Address | null = null;
  isNegated: bool = false;
  /** It cannot run until it is known whether another line follows. */
  looksAhead: bool = false;
  /** Where to go on if it is not selected: past its block, or past the commands that the flags of `s` have become. */
  after: i32 = 0;
  /** Text to add, a label, a command, or the name of a file. */
  text: Bytes = EMPTY;
  /** Where to jump to, an exit status, or a line length. */
  number: i64 = -1;
  substitution: Substitution | null = null;
  translation: Translation | null = null;
  writer: LineWriter | null = null;
  range: RangeState = RangeState.Waiting;
  /** The last line of an active range, if that is known by number; otherwise -1. */
  rangeEnd: i64 = -1;

  get startsAtZero(): bool {
    const first = this.first;
    return first != null && first.kind == AddressKind.Line && first.number == 0;
  }
}
