// `time`
import { Block } from "../processes/frame";
import { running } from "../processes/process";
import { valueNamed } from "../state/places";
import { Control } from "../state/shell";
import { platform } from "../system/platform";
import { Char, isDigit } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes } from "../text/bytes";
import { addDecimal } from "../text/numbers";
import { CodeFrame } from "./code-frame";

const SECOND: i64 = 1_000_000;

@final
export class TimingBlock extends Block {
  private started: i64 = platform.now();
  private used: i64[] = platform.times();
  private hasReported: bool = false;

  constructor(private isPosix: bool) {
    super();
  }

  leave(): void {
    if (running.control != Control.Return) this.report();
  }

  report(): void {
    if (this.hasReported) return;
    this.hasReported = true;
    const real = platform.now() - this.started;
    const used = platform.times();
    const times = [real, used[0] - this.used[0], used[1] - this.used[1]];
    let format: Bytes | null = this.isPosix ? null : valueNamed("TIMEFORMAT");
    if (!format) format = Bytes.from(this.isPosix ? "real %2R\nuser %2U\nsys %2S" : "\nreal\t%3lR\nuser\t%3lU\nsys\t%3lS");
    const text: Bytes | null = format.isEmpty ? null : formatTimes(format, times);
    if (text) running.printError(text.toString());
  }
}

/** For a shell that exits in the middle of timed commands: set -e; time false */
export function reportUnfinishedTimings(): void {
  for (let frame = running.frame; frame; frame = frame!.caller) {
    for (let block = frame instanceof CodeFrame ? (<CodeFrame>frame).block : null; block; block = block!.outer) {
      if (block instanceof TimingBlock) (<TimingBlock>block).report();
    }
  }
}

/** `times` are real, user and system. Null, after a message, for a bad format. */
function formatTimes(format: Bytes, times: i64[]): Bytes | null {
  const output = new ByteBuffer();
  for (let at = 0; at < format.length; at++) {
    if (format.at(at) != Char.Percent || at + 1 == format.length || format.at(++at) == Char.Percent) {
      output.addByte(format.at(at));
    } else if (format.at(at) == Char.P) {
      addSeconds(output, times[0] ? (times[1] + times[2]) * 100 * SECOND / times[0] : 0, 2, false);
    } else {
      const precision = isDigit(format.at(at)) ? min(format.at(at++) - Char.Zero, 3) : 3;
      const isLong = format.peek(at) == Char.l;
      const letter = String.fromCharCode(max(format.peek(at += i32(isLong)), 0));
      const which = "RUSE".indexOf(letter);
      if (which < 0) {
        running.report(`TIMEFORMAT: \`${letter}': invalid format character`);
        return null;
      }
      addSeconds(output, times[which % 3], precision, isLong);
    }
  }
  return output.take();
}

function addSeconds(output: ByteBuffer, microseconds: i64, precision: i32, isLong: bool): void {
  const seconds = microseconds / SECOND;
  if (isLong) output.addInteger(seconds / 60).addByte(Char.m);
  output.addInteger(isLong ? seconds % 60 : seconds);
  if (precision) {
    addDecimal(output.addByte(Char.Dot), microseconds % SECOND, 6);
    output.length -= 6 - precision;
  }
  if (isLong) output.addByte(Char.s);
}
