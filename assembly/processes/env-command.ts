// What the system's `env` would run, for the plain ways of calling it.
import { FileType, Permission } from "../system/protocol";
import { Char } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";
import { joinPath } from "../text/paths";
import { running } from "./process";

const DEFAULT_PATH = Bytes.from("/bin:/usr/bin");
/** With any of these, -S does more than split at spaces. */
const SPECIAL_IN_SPLIT = "\\'\"$#\t";

@final
export class EnvCommand {
  private constructor(public args: Bytes[], public environment: Bytes[]) {}

  /** Null if there is no command, or an option other than -i, -u and -S. */
  static parse(args: Bytes[], environment: Bytes[]): EnvCommand | null {
    const command = new EnvCommand(args.slice(1), environment);
    if (!command.takeOptions()) return null;
    while (command.args.length && command.args[0].includes(Char.Equals)) command.assign(command.args.shift());
    return command.args.length ? command : null;
  }

  /** As execvp searches. */
  findProgram(): Bytes | null {
    const name = this.args[0];
    if (name.includes(Char.Slash)) return name;
    const at = this.indexOf(Bytes.from("PATH"));
    const folders = (at < 0 ? DEFAULT_PATH : this.environment[at].slice("PATH=".length)).split(Char.Colon);
    for (let i = 0; i < folders.length; i++) {
      const path = folders[i].isEmpty ? name : joinPath(folders[i], name);
      if (running.directory.holds(path, FileType.Regular) && running.directory.permits(path, Permission.Execute)) return path;
    }
    return null;
  }

  private takeOptions(): bool {
    while (this.args.length && this.args[0].startsWith("-")) {
      const option = this.args.shift();
      if (option.is("-i") || option.is("-")) this.environment = [];
      if (option.is("--") || option.is("-")) break;
      const isKnown = option.is("-i") || (option.is("-u") && this.unset()) || (option.startsWith("-S ") && this.split(option.slice(3)));
      if (!isKnown) return false;
    }
    return true;
  }

  private unset(): bool {
    const name = this.args.length ? this.args.shift() : EMPTY;
    if (name.isEmpty || name.includes(Char.Equals)) return false;
    this.environment = this.environment.slice();
    for (let at = this.indexOf(name); at >= 0; at = this.indexOf(name)) this.environment.splice(at, 1);
    return true;
  }

  private split(text: Bytes): bool {
    for (let i = 0; i < SPECIAL_IN_SPLIT.length; i++) if (text.includes(SPECIAL_IN_SPLIT.charCodeAt(i))) return false;
    this.args = text.split(Char.Space).filter((word: Bytes): bool => !word.isEmpty).concat(this.args);
    return true;
  }

  private assign(entry: Bytes): void {
    const at = this.indexOf(entry.slice(0, entry.indexOf(Char.Equals)));
    this.environment = this.environment.slice();
    if (at < 0) this.environment.push(entry);
    else this.environment[at] = entry;
  }

  private indexOf(name: Bytes): i32 {
    const entries = this.environment;
    for (let i = 0; i < entries.length; i++) if (entries[i].hasAt(name, 0) && entries[i].peek(name.length) == Char.Equals) return i;
    return -1;
  }
}
