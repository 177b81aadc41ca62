import { running } from "../../processes/process";
import { Slice } from "../../runtime/budget";
import { InstalledLocale, platform } from "../../system/platform";
import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";

const ENTRIES_IN_STEP = 64;

@final
export class Environment {
  /** Each is `NAME=value`. The array is shared with the shell, and never changed. */
  constructor(readonly entries: Bytes[]) {}

  get(name: string): Bytes | null {
    for (let i = this.entries.length - 1; i >= 0; i--) {
      const entry = this.entries[i];
      if (entry.peek(name.length) == Char.Equals && entry.startsWith(name)) return entry.slice(name.length + 1);
    }
    return null;
  }

  nonEmpty(name: string): Bytes | null {
    const value = this.get(name);
    return value && !value.isEmpty ? value : null;
  }

  /** A copy that has `entry`, in the place of the one of its name if there is any. */
  with(entry: Bytes): Environment {
    const entries = this.entries.slice();
    const prefix = entry.slice(0, entry.indexOf(Char.Equals) + 1);
    let at = 0;
    while (at < entries.length && !entries[at].hasAt(prefix, 0)) at++;
    entries[at] = entry;
    Slice.steps -= entries.length / ENTRIES_IN_STEP;
    return new Environment(entries);
  }

  without(name: Bytes): Environment {
    const entries = new Array<Bytes>();
    for (let i = 0; i < this.entries.length; i++) {
      const entry = this.entries[i];
      if (entry.peek(name.length) != Char.Equals || !entry.hasAt(name, 0)) entries.push(entry);
    }
    Slice.steps -= entries.length / ENTRIES_IN_STEP;
    return new Environment(entries);
  }

  /** Makes `Locale`, and with it the core's characters, patterns and sorting, follow these variables. */
  applyLocale(): void {
    const characters = this.localeFor("LC_CTYPE");
    const order = this.localeFor("LC_COLLATE");
    running.utf8 = characters != null && characters.utf8;
    running.collation = order ? order.collation : null;
    running.activate();
  }

  private localeFor(category: string): InstalledLocale | null {
    let name = this.nonEmpty("LC_ALL");
    if (!name) name = this.nonEmpty(category);
    if (!name) name = this.nonEmpty("LANG");
    return name ? platform.findLocale(name) : null;
  }
}
