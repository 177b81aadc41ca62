// pgrep and pkill.
import { RegexOption } from "../../pattern/options";
import { running } from "../../processes/process";
import { signalRecord } from "../../processes/signals";
import { platform } from "../../system/platform";
import { Signal, signalName, signalNumber } from "../../system/signals";
import { Char, isAllDigits } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { CaseChange, changeCase } from "../../text/characters";
import { parseDescriptor } from "../../text/numbers";
import { Found, PosixMatcher } from "../languages/matcher";
import { parseCount } from "../support/arguments";
import { Options, parseOptions } from "../support/options";
import { Utility } from "../support/utility";
import { ListedProcess, listProcesses, listsNumber } from "./process-list";

const OPTIONS = [
  "[OPTION]... PATTERN",
  "-f --full | match the whole command line",
  "-x --exact | match all of the name",
  "-i --ignore-case | ignore case",
  "-n --newest | only the newest",
  "-o --oldest | only the oldest",
  "-O --older= | only those that have run for so many seconds",
  "-P --parent= | only the children of these",
  "-g --pgroup= | only these process groups",
  "-u -U -G --euid --uid --group= | only those of these users",
  "-r --runstates= | only those in these states",
  "-A --ignore-ancestors | not those above this one",
  "-c --count | print how many",
  "--help -h | show this help",
  "--version -V | show the version",
];
const PGREP_OPTIONS = [
  "-l --list-name | show names",
  "-a --list-full | show command lines",
  "-d --delimiter= | what to put between them",
  "-v --inverse | all the others",
  "-w --lightweight | no effect: there are no threads",
];
const PKILL_OPTIONS = ["--signal= | the signal, also as -9 or -KILL", "-e --echo | show each"];
const CRITERIA = ["-n", "-o", "-O", "-P", "-g", "-u", "-r"];
const BAD_USAGE = 2;

function signalFor(name: Bytes): Signal {
  const signal = isAllDigits(name) ? parseDescriptor(name) : signalNumber(changeCase(name, CaseChange.Upper).toString());
  return signal == 0 || signalName(signal).length ? signal : -1;
}

@final
export class Pgrep extends Utility {
  private options: Options | null = null;
  private matcher: PosixMatcher | null = null;
  private signal: Signal = Signal.TERM;
  /** Those yet to be tested, with the next one last. */
  private candidates: ListedProcess[] = [];
  private found: ListedProcess[] = [];

  constructor(private readonly kills: bool) {
    super();
  }

  get original(): string {
    return "procps-ng 4.0.2";
  }

  protected start(): void {
    this.failureStatus = BAD_USAGE;
    const args = this.args;
    for (let i = 0; this.kills && i < args.length && !args[i].is("--"); i++) {
      if (args[i].startsWith("-") && signalFor(args[i].slice(1)) >= 0) {
        args[i] = Bytes.from("--signal=").concat(args[i].slice(1));
      }
    }
    const options = this.options = parseOptions(this, OPTIONS.concat(this.kills ? PKILL_OPTIONS : PGREP_OPTIONS));
    const patterns = options.operands;
    if (patterns.length > 1) this.failUsage("only one pattern can be provided");
    if (!patterns.length && options.lastOf(CRITERIA) == "") this.failUsage("no matching criteria specified");
    if (this.kills) this.signal = signalFor(options.valueOr("--signal", "TERM"));
    if (this.signal < 0) this.failUsage(`unknown signal "${options.value("--signal")!}"`);
    let flags = options.has("-i") ? <i32>RegexOption.IgnoreCase : 0;
    if (options.has("-x") && patterns.length) flags |= RegexOption.WholeText;
    const matcher = this.matcher = new PosixMatcher(this, BAD_USAGE, patterns.length ? patterns : [EMPTY], flags);
    if (matcher.regex.error) this.fail(`regex error: ${matcher.regex.error!}`);
    this.candidates = listProcesses().reverse();
  }

  protected proceed(): void {
    const options = this.options!;
    if (!this.candidates.length) return this.conclude(options);
    const process = this.candidates[this.candidates.length - 1];
    const found = this.matcher!.test(options.has("-f") ? process.commandLine : process.name);
    if (found == Found.NotYet) return;
    this.candidates.pop();
    const isSpared = process.record == running.record || (options.has("-A") && running.record.isBelow(process.record));
    const isMatch = this.meetsCriteria(options, process) && found == Found.Yes;
    const inverts = !this.kills && options.has("-v");
    if (!isSpared && isMatch != inverts) this.found.push(process);
  }

  private meetsCriteria(options: Options, process: ListedProcess): bool {
    const seconds = (platform.now() - process.started) / 1_000_000;
    return this.allows("-P", process.parentPid) && this.allows("-u", platform.identity().effectiveUid)
      && (this.allows("-g", process.group) || (process.record.group == running.record.group && this.allows("-g", 0)))
      && options.valueOr("-r", "RST").includes(process.state)
      && seconds >= parseCount(this, options.valueOr("-O", "0"), "invalid number");
  }

  private allows(option: string, number: i32): bool {
    const values = this.options!.values(option);
    return !values.length || listsNumber(this, values, number);
  }

  private conclude(options: Options): void {
    const found = options.has("-n") ? this.found.slice(-1) : options.has("-o") ? this.found.slice(0, 1) : this.found;
    for (let i = 0; i < found.length; i++) {
      const process = found[i];
      if (this.kills) {
        if (!process.record.hasEnded) signalRecord(process.record, this.signal);
        if (options.has("-e")) this.print(`${process.name} killed (pid ${<i64>process.pid})\n`);
      } else if (!options.has("-c")) {
        this.out.addInteger(process.pid);
        if (options.has("-a")) this.out.addByte(Char.Space).add(process.commandLine);
        else if (options.has("-l")) this.out.addByte(Char.Space).add(process.name);
        this.out.add(i + 1 < found.length ? options.valueOr("-d", "\n") : Bytes.ofByte(Char.Newline));
      }
    }
    if (options.has("-c")) this.out.addInteger(found.length).addByte(Char.Newline);
    this.end(i32(!found.length));
  }
}
