// The program `time`, as against the shell's keyword.
import { STDERR } from "../../io/descriptors";
import { platform } from "../../system/platform";
import { Char, isOneOf } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";
import { unescape } from "../files/template";
import { checkOperands } from "../support/arguments";
import { Child, OWN_FAULT } from "../support/children";
import { Operands, Options, parseOptions } from "../support/options";
import { Output, Writing } from "../support/output";
import { DISK_BLOCK } from "../support/sizes";
import { Utility } from "../support/utility";
import { addInRadix } from "../text/figures";

const OPTIONS = [
  "[OPTION]... COMMAND [ARGUMENT]...",
  "-f --format= | such as %e; memory and faults are not measured, and show as 0",
  "-p --portability | POSIX's format",
  "-v --verbose | a line for each figure",
  "-o --output= | report to this file",
  "-a --append | with -o, append",
  "-q --quiet | do not report a failure",
  "--help -h | show this help",
  "--version -V | show the version",
];
const USUAL_FORMAT = "%Uuser %Ssystem %Eelapsed %PCPU (%Xavgtext+%Davgdata %Mmaxresident)k\n\
%Iinputs+%Ooutputs (%Fmajor+%Rminor)pagefaults %Wswaps";
const PORTABLE_FORMAT = "real %e\nuser %U\nsys %S";
const VERBOSE_FORMAT = "\tCommand being timed: \"%C\"\n\tUser time (seconds): %U\n\tSystem time (seconds): %S\n\
\tPercent of CPU this job got: %P\n\tElapsed (wall clock) time (h:mm:ss or m:ss): %E\n\tExit status: %x";
const NOT_MEASURED = "DFIKMORWXckprstw";
const SECOND: i64 = 1_000_000;

function addSeconds(out: ByteBuffer, microseconds: i64, leastDigits: i32 = 1): void {
  addInRadix(addInRadix(out, microseconds / SECOND, 10, leastDigits).addByte(Char.Dot), microseconds % SECOND / 10_000, 10, 2);
}

function addMinutes(out: ByteBuffer, microseconds: i64): void {
  addSeconds(out.addInteger(microseconds / SECOND / 60).addByte(Char.Colon), microseconds % (60 * SECOND), 2);
}

@final
export class Time extends Utility {
  private options: Options | null = null;
  private child: Child | null = null;
  private report: Output | null = null;
  private readonly started: i64 = platform.now();
  private readonly usedBefore: i64[] = platform.times();

  get original(): string {
    return "GNU time 1.9";
  }

  protected start(): void {
    this.failureStatus = OWN_FAULT;
    const options = this.options = parseOptions(this, OPTIONS, Operands.EndOptions);
    const path = options.value("-o");
    this.report = path ? new Output(this, path) : Output.ofDescriptor(this, STDERR);
    if (checkOperands(this, options.operands, 1)) this.child = new Child(this, options.operands);
  }

  protected proceed(): void {
    const options = this.options!;
    const child = this.child!;
    if (!this.report!.open(options.has("-a") ? Writing.Append : Writing.Replace) || this.hasEnded) return;
    if (!child.start() || !child.wait()) return;
    if (child.errno) return child.failToStart(`cannot run ${child.args[0]}`);
    const record = child.record!;
    const out = this.report!.buffer;
    const style = options.lastOf(["-f", "-p", "-v"]);
    if (record.status && style != "-p" && !options.has("-q")) {
      out.addText(record.signal ? "Command terminated by signal " : "Command exited with non-zero status ");
      out.addInteger(record.signal ? record.signal : record.status).addByte(Char.Newline);
    }
    const given = style.length ? options.value("-f") : this.environment.get("TIME");
    const preset = style == "-p" ? PORTABLE_FORMAT : style == "-v" ? VERBOSE_FORMAT : USUAL_FORMAT;
    this.addReport(out, given && preset == USUAL_FORMAT ? unescape(given) : Bytes.from(preset), child);
    this.end(record.status);
  }

  private addReport(out: ByteBuffer, format: Bytes, child: Child): void {
    const elapsed = max(platform.now() - this.started, 1);
    const used = platform.times();
    const user = used[0] - this.usedBefore[0];
    const system = used[1] - this.usedBefore[1];
    for (let at = 0; at < format.length; at++) {
      const isField = format.at(at) == Char.Percent && at + 1 < format.length;
      const letter = format.at(at += i32(isField));
      if (!isField || letter == Char.Percent) out.addByte(letter);
      else if (isOneOf(letter, "eUS")) addSeconds(out, letter == Char.e ? elapsed : letter == Char.U ? user : system);
      else if (letter == Char.E) addMinutes(out, elapsed);
      else if (letter == Char.P) out.addInteger(min<i64>(100 * (user + system) / elapsed, 100)).addByte(Char.Percent);
      else if (letter == Char.C) out.addJoined(child.args, Bytes.ofByte(Char.Space));
      else if (letter == Char.x) out.addInteger(child.record!.signal ? 0 : child.record!.status);
      else if (letter == Char.Z) out.addInteger(DISK_BLOCK);
      else if (isOneOf(letter, NOT_MEASURED)) out.addByte(Char.Zero);
      else out.addByte(Char.Question).addByte(letter);
    }
    out.addByte(Char.Newline);
  }
}
