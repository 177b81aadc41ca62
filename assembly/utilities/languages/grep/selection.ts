// What a `Search` needs of grep or rg: which lines are wanted, and someone to show them.
import { Char } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";

export const UNLIMITED = i64.MAX_VALUE;

/** What has to be found out about a file. */
export const enum Wanted { Lines, Count, Any }
export const enum BinaryFiles { Binary, Text, WithoutMatch }

export class Selection {
  delimiter: i32 = Char.Newline;
  inverts: bool = false;
  maxCount: i64 = UNLIMITED;
  wanted: Wanted = Wanted.Lines;
  before: i64 = 0;
  after: i64 = 0;
  showsLineNumbers: bool = false;
  binaryFiles: BinaryFiles = BinaryFiles.Binary;
}

export abstract class LinePrinter {
  /** Whether the selected lines of the present file are all that is shown, and as they are. */
  isVerbatim: bool = false;
  /** The matches of a line are being shown, and `proceed` must be called before anything else. */
  isBusy: bool = false;
  checksEncoding: bool = false;

  /** The next line does not follow the last one shown. */
  abstract beginGroup(): void;
  /** `line` must stay as it is while the printer `isBusy`. */
  abstract printLine(line: Bytes, number: i64, offset: i64, isSelected: bool): void;
  abstract proceed(): void;
}
