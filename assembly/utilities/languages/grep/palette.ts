// The colours of --color, which GREP_COLORS may change.
import { Char } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes, EMPTY } from "../../../text/bytes";

/** In the order of `ROLE_NAMES`. */
export const enum Role { SelectedLine, ContextLine, SelectedMatch, ContextMatch, Name, LineNumber, Offset, Separator, Count }

const ROLE_NAMES = ["sl", "cx", "ms", "mc", "fn", "ln", "bn", "se"];
const DEFAULT_COLORS = "mt=01;31:fn=35:ln=32:bn=32:se=36";

@final
export class Palette {
  private readonly colors: Bytes[] = [];
  /** Whether each change of colour also clears the rest of the terminal's line. */
  private erases: bool = true;

  constructor(changes: Bytes | null) {
    for (let role = 0; role < Role.Count; role++) this.colors.push(EMPTY);
    this.apply(Bytes.from(DEFAULT_COLORS));
    if (changes) this.apply(changes);
  }

  /** Returns whether the role has a colour. */
  begin(out: ByteBuffer, role: Role): bool {
    const color = this.colors[role];
    if (!color.isEmpty) this.select(out, color);
    return !color.isEmpty;
  }

  end(out: ByteBuffer): void {
    this.select(out, EMPTY);
  }

  private select(out: ByteBuffer, color: Bytes): void {
    out.addText("\x1b[").add(color).addText(this.erases ? "m\x1b[K" : "m");
  }

  private apply(list: Bytes): void {
    const entries = list.split(Char.Colon);
    for (let i = 0; i < entries.length; i++) {
      const parts = entries[i].split(Char.Equals);
      const name = parts[0].toString();
      const color = parts.length > 1 ? parts[1] : EMPTY;
      if (name == "ne") this.erases = false;
      else if (name == "mt") this.colors[Role.SelectedMatch] = this.colors[Role.ContextMatch] = color;
      else if (ROLE_NAMES.includes(name)) this.colors[ROLE_NAMES.indexOf(name)] = color;
    }
  }
}
