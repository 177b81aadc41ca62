// uname, hostname and nproc: where a script is.
import { platform } from "../../system/platform";
import { Char } from "../../text/ascii";
import { skipSpaces } from "../../text/numbers";
import { checkOperands, endOfDigits, parseCount, valueOfDigits } from "../support/arguments";
import { parseOptions } from "../support/options";
import { Utility } from "../support/utility";

/** After the first, in the order in which their facts are printed. */
const UNAME_OPTIONS = [
  "-a --all | all",
  "-s --kernel-name | kernel",
  "-n --nodename | host",
  "-r --kernel-release | release",
  "-v --kernel-version | build",
  "-m --machine | machine",
  "-p --processor | processor",
  "-i --hardware-platform | platform",
  "-o --operating-system | system",
  "[OPTION]...",
];
const HOSTNAME_OPTIONS = [
  "[OPTION]...",
  "-s --short | up to the first dot",
  "-f --fqdn --long | the whole name",
  "-d --domain | after the first dot",
  "-i --ip-address | the loopback address",
  "-I --all-ip-addresses | the others: there are none",
  "--help -h | show this help",
  "--version -V | show the version",
];
const NPROC_OPTIONS = [
  "[OPTION]...",
  "--all | ignore OMP_NUM_THREADS",
  "--ignore= | so many fewer",
];
const UNKNOWN = "unknown";

/** The system behaves as Linux does, and says so, since scripts choose their flags by this. */
@final
export class Uname extends Utility {
  protected start(): void {
    const options = parseOptions(this, UNAME_OPTIONS);
    checkOperands(this, options.operands, 0, 0);
    const identity = platform.identity();
    const facts = [
      "Linux", identity.hostName.toString(), "6.1.0-wabash", "#1 wabash", identity.machine.toString(), UNKNOWN, UNKNOWN, "GNU/Linux",
    ];
    let line = "";
    for (let i = 0; i < facts.length; i++) {
      const isWanted = options.has("-a") ? facts[i] != UNKNOWN : options.has(UNAME_OPTIONS[i + 1].slice(0, 2));
      if (isWanted) line += line.length ? ` ${facts[i]}` : facts[i];
    }
    this.print(`${line.length ? line : facts[0]}\n`);
  }
}

@final
export class Hostname extends Utility {
  get original(): string {
    return "hostname 3.23";
  }

  protected start(): void {
    const options = parseOptions(this, HOSTNAME_OPTIONS);
    if (options.operands.length) return this.fail("you must be root to change the host name");
    if (options.has("-i") || options.has("-I")) return this.print(options.has("-i") ? "127.0.0.1\n" : "\n");
    const name = platform.identity().hostName;
    const dot = name.indexOf(Char.Dot);
    const isShort = options.has("-s") && !options.has("-f") && dot >= 0;
    if (!options.has("-d")) this.print(`${isShort ? name.slice(0, dot) : name}\n`);
    else if (dot >= 0) this.print(`${name.slice(dot + 1)}\n`);
  }
}

/** There is one thread. OpenMP's variables can claim more. */
@final
export class Nproc extends Utility {
  protected start(): void {
    const options = parseOptions(this, NPROC_OPTIONS);
    checkOperands(this, options.operands, 0, 0);
    const count = options.has("--all") ? <i64>1 : min(this.claimed("OMP_NUM_THREADS", 1), this.claimed("OMP_THREAD_LIMIT", i64.MAX_VALUE));
    const ignored = parseCount(this, options.valueOr("--ignore", "0"), "invalid number");
    this.out.addInteger(max(count - ignored, 1)).addByte(Char.Newline);
  }

  /** The number that the variable starts with, unless that is 0. */
  private claimed(name: string, fallback: i64): i64 {
    const text = this.environment.get(name);
    if (!text) return fallback;
    const start = skipSpaces(text, 0);
    const count = valueOfDigits(text, start, endOfDigits(text, start));
    return count ? count : fallback;
  }
}
