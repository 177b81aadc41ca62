// How ls shows a name: quoted, coloured and marked.
import { FileStatus } from "../../../system/platform";
import { Char } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { CONTROL_LETTERS } from "../../../text/escapes";
import { addBitDigits } from "../../../text/numbers";
import { parseChoice } from "../../support/arguments";
import { EXECUTE_BITS } from "../../support/modes";
import { Options } from "../../support/options";
import { Utility } from "../../support/utility";
import { textWidth } from "../../support/width";
import { typeMark } from "../details";
import { Entry } from "../entries";

const enum Quoting { Literal, InQuotes, Escaped, Hidden }

const WHEN_TO_COLOR = ["always", "yes", "force", "never", "no", "none", "auto", "tty", "if-tty"];
const NAMES_FOR_ALWAYS = 3;
const COLOR_VARIABLES = ["TERM", "COLORTERM", "LS_COLORS"];
/** For each `FileType`. A regular file has its colour only if it is executable. */
const COLORS = ["33", "01;33", "01;33", "01;34", "01;32", "01;35", "01;35", "01;36"];
const PLAIN = "\x1b[0m";

function wantsColors(owner: Utility, options: Options): bool {
  if (!options.has("--color")) return false;
  const when = parseChoice(owner, options.valueOr("--color", "always"), "--color", WHEN_TO_COLOR);
  for (let i = 0; i < COLOR_VARIABLES.length; i++) {
    const value = owner.environment.nonEmpty(COLOR_VARIABLES[i]);
    if (value && !value.is("dumb")) return WHEN_TO_COLOR.indexOf(when) < NAMES_FOR_ALWAYS;
  }
  return false;
}

@final
export class Labels {
  private readonly quoting: Quoting;
  private readonly usesColors: bool;
  private readonly marksAll: bool;
  private readonly marksPrograms: bool;
  private readonly marksDirectories: bool;
  private hasColored: bool = false;

  constructor(owner: Utility, options: Options, private readonly showsTargets: bool) {
    const hides = options.lastOf(["-q", "--show-control-chars"]) == "-q";
    const marks = options.lastOf(["-F", "-p", "--file-type", "--indicator-style"]);
    const escapes = options.has("-Q") ? Quoting.InQuotes : options.has("-b") ? Quoting.Escaped : Quoting.Literal;
    this.quoting = options.has("-N") ? Quoting.Literal : !escapes && hides ? Quoting.Hidden : escapes;
    this.usesColors = wantsColors(owner, options);
    this.marksAll = marks == "-F" || marks == "--file-type";
    this.marksPrograms = marks == "-F";
    this.marksDirectories = marks == "-p";
  }

  add(out: ByteBuffer, entry: Entry): void {
    const status = entry.status;
    const isColored = this.usesColors && (!status.isRegular || (status.mode & EXECUTE_BITS) != 0);
    if (isColored) out.addText(`${this.hasColored ? "" : PLAIN}\x1b[${COLORS[status.type]}m`);
    out.add(this.quote(entry.name));
    if (isColored) {
      out.addText(PLAIN);
      this.hasColored = true;
    }
    if (entry.target && this.showsTargets) {
      out.addText(" -> ").add(this.quote(entry.target!));
      if (this.marksAll && entry.targetStatus) out.addText(this.markOf(entry.targetStatus!));
    } else {
      out.addText(this.markOf(status));
    }
  }

  /** On a terminal, where no target is shown. */
  widthOf(entry: Entry): i32 {
    return textWidth(this.quote(entry.name)) + this.markOf(entry.status).length;
  }

  quote(name: Bytes): Bytes {
    if (this.quoting == Quoting.Literal) return name;
    const text = new ByteBuffer();
    const mark = this.quoting == Quoting.InQuotes ? '"' : "";
    text.addText(mark);
    for (let at = 0; at < name.length; at++) this.addQuoted(text, name.at(at));
    return text.addText(mark).take();
  }

  private addQuoted(text: ByteBuffer, byte: i32): void {
    const isControl = byte < Char.Space || byte == Char.Delete;
    if (this.quoting == Quoting.Hidden) {
      text.addByte(isControl ? Char.Question : byte);
      return;
    }
    const special = this.quoting == Quoting.InQuotes ? Char.DoubleQuote : Char.Space;
    if (isControl || byte == special || byte == Char.Backslash) text.addByte(Char.Backslash);
    if (!isControl) text.addByte(byte);
    else if (byte >= Char.Bell && byte <= Char.Return) text.addByte(CONTROL_LETTERS.charCodeAt(byte - Char.Bell));
    else addBitDigits(text, byte, 3, 3, false);
  }

  private markOf(status: FileStatus): string {
    if (status.isRegular && !this.marksPrograms) return "";
    return this.marksAll || (this.marksDirectories && status.isDirectory) ? typeMark(status) : "";
  }
}
