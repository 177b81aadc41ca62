// The shell's own command line.
import { listSettings } from "../builtins/options";
import { STDOUT } from "../io/descriptors";
import { running } from "../processes/process";
import { Option, optionWithLetter, positionOf, Shopt } from "../state/options";
import { setOption, setShopt, settingNames } from "../state/settings";
import { Control } from "../state/shell";
import { platform } from "../system/platform";
import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { Listing } from "./listing-frame";

export const BASH_VERSION = "5.2.15(1)-release";

const ABOUT = "This is wabash, a rewrite of bash for WebAssembly, under the MIT licence.";

const USAGE = `Usage: wabash [OPTION]... [SCRIPT [ARGUMENT]...]
       wabash [OPTION]... -c COMMANDS [NAME [ARGUMENT]...]
Runs bash scripts. With neither a script nor -c, commands come from standard input.

  -c               take the commands from the first operand
  -s               read standard input, even if there are operands
  -i               be interactive
  -l, --login      read the profile files
  -r, --restricted restrict what commands may do
  -n               check the syntax, and run nothing
  -D, --dump-strings, --dump-po-strings
                   list the $"..." strings, and run nothing
  -abefhkmptuvxBCEHPT, -o NAME
                   as for the set builtin; + in place of - turns one off
  -O NAME          as for the shopt builtin
  --posix  --verbose  --noprofile  --norc  --noediting  --debugger
  --rcfile FILE, --init-file FILE
  --pretty-print   print the script as it was parsed
  --utilities      run common programs within the shell
  --sandbox        run with virtual files and bundled utilities
  --mount HOST:GUEST[:ro|rw|overlay]
                   give the sandbox a folder
  --mcp            serve the sandbox to a model, on standard input and output
  --version  --help`;

const LONG_OPTIONS = "debug debugger dump-po-strings dump-strings help init-file login noediting noprofile norc posix \
pretty-print rcfile restricted verbose version";

/** Follows the diagnostic for an invalid option. */
function synopsis(): string {
  const call = `\t${running.name} [GNU long option] [option]`;
  return `Usage:${call} ...\n${call} script-file ...\nGNU long options:\n\t--${LONG_OPTIONS.replaceAll(" ", "\n\t--")}\nShell options:
\t-ilrsD or -c command or -O shopt_option\t\t(invocation only)\n\t-abefhkmnptuvxBCEHPT or -o option`;
}

@final
export class Invocation {
  /** What follows the options. */
  operands: Bytes[] = [];
  isLogin: bool = false;
  isRestricted: bool = false;
  isPosix: bool = false;
  readsProfile: bool = true;
  readsRc: bool = true;
  edits: bool = true;
  /** A bit for each option that was turned on or off. */
  chosenOptions: u32 = 0;
  rcFile: Bytes | null = null;
  /** What to print in place of running the script. */
  listing: Listing = Listing.None;
  private next: i32 = 1;

  /** Sets the running process's options. `control` is set if it is to end at once. */
  constructor(private args: Bytes[]) {
    while (this.next < args.length && !running.control && this.takeLongOption(args[this.next])) this.next++;
    while (this.next < args.length && !running.control && (args[this.next].startsWith("-") || args[this.next].startsWith("+"))) {
      const word = args[this.next++];
      if (word.is("-") || word.is("--")) break;
      for (let at = 1; at < word.length && !running.control; at++) this.takeLetter(word, word.at(at));
    }
    this.operands = args.slice(this.next);
  }

  private end(output: string): void {
    running.write(STDOUT, Bytes.from(`${output}\n`));
    running.stop(Control.Exit, 0);
  }

  private refuse(message: string, showsUsage: bool = false): void {
    running.report(message);
    if (showsUsage) running.printError(synopsis());
    running.stop(Control.Exit, 2);
  }

  /** Bash takes these with one dash as well. */
  private takeLongOption(word: Bytes): bool {
    if (!word.startsWith("-") || word.is("--")) return false;
    const name = word.slice(word.startsWith("--") ? 2 : 1);
    if (name.is("help")) this.end(USAGE);
    else if (name.is("version")) this.end(`GNU bash, version ${BASH_VERSION} (${machineType()})\n${ABOUT}`);
    else if (name.is("login")) this.isLogin = true;
    else if (name.is("restricted")) this.isRestricted = true;
    else if (name.is("posix")) this.isPosix = true;
    else if (name.is("verbose")) setOption(Option.Verbose, true);
    else if (name.is("noprofile")) this.readsProfile = false;
    else if (name.is("norc")) this.readsRc = false;
    else if (name.is("noediting")) this.edits = false;
    else if (name.is("debugger")) setShopt(Shopt.ExtDebug, true);
    else if (name.is("dump-strings")) this.listing = Listing.Strings;
    else if (name.is("dump-po-strings")) this.listing = Listing.PoStrings;
    else if (name.is("pretty-print")) this.listing = Listing.Commands;
    else if (name.is("rcfile") || name.is("init-file")) {
      if (++this.next < this.args.length) this.rcFile = this.args[this.next];
      else this.refuse(`${name}: option requires an argument`);
    } else if (name.is("debug")) return true; // Bash does nothing with it either.
    else if (word.startsWith("--")) this.refuse(`${word}: invalid option`, true);
    else return false;
    return true;
  }

  private takeLetter(word: Bytes, letter: i32): void {
    const on = word.startsWith("-");
    const option = optionWithLetter(letter);
    if (letter == Char.o || letter == Char.O) this.takeNamedOption(letter == Char.O, on);
    else if (letter == Char.l) this.isLogin = true;
    else if (letter == Char.r) this.isRestricted = on;
    else if (letter == Char.D) this.listing = Listing.Strings;
    else if (option >= 0) this.choose(option, on || option >= Option.CommandString);
    else this.refuse(`${on ? "-" : "+"}${String.fromCharCode(letter)}: invalid option`, true);
  }

  private takeNamedOption(isShopt: bool, on: bool): void {
    if (this.next == this.args.length) {
      listSettings(isShopt, !on);
      return;
    }
    const name = this.args[this.next++];
    const position = positionOf(name, settingNames(isShopt));
    if (position < 0 && isShopt) this.refuse(`line 0: ${name}: invalid shell option name`);
    else if (position < 0) this.refuse(`line 0: ${running.name}: ${name}: invalid option name`);
    else if (isShopt) setShopt(position, on);
    else this.choose(position, on);
  }

  private choose(option: Option, on: bool): void {
    this.chosenOptions |= 1 << option;
    setOption(option, on);
  }
}

/** The host may know better. */
export class SystemType {
  static name: string = "linux-gnu";
  static vendor: string = "";
}

export function machineType(): string {
  const machine = platform.identity().machine;
  const vendor = SystemType.vendor.length ? SystemType.vendor : machine.is("x86_64") ? "pc" : "unknown";
  return `${machine}-${vendor}-${SystemType.name}`;
}
