// dd passes each block on in pieces, as they come, so that a block may be of any size.
import { Conversion } from "../../format/conversion";
import { addFloat } from "../../format/floats";
import { STDIN, STDOUT } from "../../io/descriptors";
import { running } from "../../processes/process";
import { describeErrno, Errno } from "../../system/errno";
import { platform } from "../../system/platform";
import { Creation, FileType } from "../../system/protocol";
import { Char } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { isTerminal, redirectOutput, resizeFile } from "../support/descriptors";
import { Input, LARGEST_CHUNK } from "../support/input";
import { parseOptions } from "../support/options";
import { Output } from "../support/output";
import { quoted, quoteName } from "../support/quoting";
import { Utility } from "../support/utility";
import { toLongDouble } from "../text/doubles";
import { DdSettings, OPTIONS } from "./dd-settings";

const USUAL_BLOCK = 512;

@final
export class Dd extends Utility {
  private settings: DdSettings | null = null;
  private input: Input | null = null;
  private hasOpened: bool = false;
  private inputBlock: i64 = 0;
  private outputBlock: i64 = 0;
  /** These four count down. */
  private toSkip: i64 = 0;
  private blocksLeft: i64 = i64.MAX_VALUE;
  private bytesLeft: i64 = i64.MAX_VALUE;
  private toPad: i64 = 0;
  /** A read from a pipe makes a block, however short it is. */
  private takesShortBlocks: bool = false;
  private pads: bool = false;
  private swaps: bool = false;
  /** The letter that starts the case to change: `a`, `A` or 0. */
  private changedCase: i32 = 0;
  /** With `swab`, a byte that waits for its partner. */
  private odd: Bytes = EMPTY;
  private filled: i64 = 0;
  private wholeBlocks: i64 = 0;
  private partialBlocks: i64 = 0;
  private written: i64 = 0;
  private readonly started: i64 = platform.now();

  protected start(): void {
    const settings = this.settings = new DdSettings(this, parseOptions(this, OPTIONS).operands);
    const path = settings.value("if");
    this.input = path ? new Input(this, path) : this.stdin;
    this.inputBlock = settings.number("bs", settings.number("ibs", USUAL_BLOCK, 1), 1);
    this.outputBlock = settings.number("bs", settings.number("obs", USUAL_BLOCK, 1), 1);
    this.toSkip = settings.offset("skip", this.inputBlock);
    if (settings.isInBytes("count")) this.bytesLeft = settings.number("count", 0);
    else this.blocksLeft = settings.number("count", i64.MAX_VALUE);
    this.pads = settings.has("conv=sync");
    this.swaps = settings.has("conv=swab");
    this.changedCase = settings.has("conv=ucase") ? Char.a : settings.has("conv=lcase") ? Char.A : 0;
  }

  inputFailed(input: Input): void {
    const name = input.isStandard ? "'standard input'" : quoted(input.name);
    this.check(input.errno, `${input.wasOpened ? "error reading" : "failed to open"} ${name}`);
    if (!input.wasOpened) this.abandon(1);
  }

  outputFailed(output: Output): void {
    const path = this.settings!.value("of");
    this.fail(`error writing ${path ? quoted(path) : "'standard output'"}: ${describeErrno(output.errno)}`);
  }

  protected proceed(): void {
    const input = this.input!;
    if (!this.hasOpened) return this.open(input, this.settings!);
    if (this.toPad) {
      const length = <i32>min<i64>(this.toPad, LARGEST_CHUNK);
      this.toPad -= length;
      return this.write(new ByteBuffer().addRepeated(Char.Nul, length).take());
    }
    const wanted = this.toSkip ? this.toSkip : this.blocksLeft ? min(this.inputBlock - this.filled, this.bytesLeft) : 0;
    const chunk: Bytes | null = wanted ? input.read(wanted) : EMPTY;
    if (!chunk) return;
    if (chunk.isEmpty && !this.filled) return this.conclude();
    if (this.toSkip) {
      this.toSkip -= chunk.length;
      return;
    }
    this.write(chunk);
    this.filled += chunk.length;
    this.bytesLeft -= chunk.length;
    if (this.filled == this.inputBlock || chunk.isEmpty || this.takesShortBlocks) this.endBlock();
  }

  private open(input: Input, settings: DdSettings): void {
    if (!input.open() || this.hasEnded) return;
    const path = settings.value("of");
    const offset = settings.offset("seek", this.outputBlock);
    const truncates = path != null && !settings.has("conv=notrunc");
    let creation = settings.has("conv=nocreat") ? 0 : <i32>Creation.Create;
    if (settings.has("conv=excl")) creation |= Creation.Exclusive;
    if (truncates && !offset) creation |= Creation.Truncate;
    if (path && !redirectOutput(this, path, `failed to open ${quoted(path)}`, creation, settings.has("oflag=append"))) {
      return;
    }
    const file = running.descriptors.get(STDOUT);
    const output = this.stdout.status;
    if (offset && file && output && output.type != FileType.Character) {
      const errno = !output.isRegular ? Errno.ESPIPE : truncates ? resizeFile(file, offset) : Errno.SUCCESS;
      const name = path ? quoteName(path) : "'standard output'";
      if (errno || !file.seekBy(offset)) {
        this.fail(`${name}: cannot seek: ${describeErrno(errno ? errno : Errno.EINVAL)}`);
      }
    }
    const status = input.status;
    const isTyped = input.isStandard && isTerminal(STDIN);
    const isStream = !status || status.type == FileType.Pipe || status.type == FileType.Socket || isTyped;
    this.takesShortBlocks = isStream && !settings.has("iflag=fullblock");
    if (status && status.isRegular && this.toSkip <= status.size && input.seekBy(this.toSkip)) this.toSkip = 0;
    this.hasOpened = true;
  }

  private endBlock(): void {
    if (this.filled == this.inputBlock) this.wholeBlocks++;
    else this.partialBlocks++;
    if (this.pads) this.toPad = this.inputBlock - this.filled;
    this.filled = 0;
    this.blocksLeft--;
  }

  private write(chunk: Bytes): void {
    this.written += chunk.length;
    if (!this.swaps && !this.changedCase) return this.stdout.write(chunk);
    const text = this.odd.concat(chunk);
    const end = text.length & ~i32(this.swaps);
    for (let at = 0; at < end; at++) {
      const byte = text.at(at ^ i32(this.swaps));
      this.out.addByte(this.changedCase && <u32>(byte - this.changedCase) < 26 ? byte ^ 0x20 : byte);
    }
    this.odd = text.slice(end);
  }

  private conclude(): void {
    const settings = this.settings!;
    const written = this.written;
    const odd = this.odd;
    this.swaps = false;
    this.odd = EMPTY;
    this.write(odd);
    this.end();
    if (settings.has("status=none")) return;
    const name = this.input!.isStandard ? "'standard input'" : quoteName(this.input!.name);
    if (this.toSkip) this.warn(`${name}: cannot skip to specified offset`);
    const taken = `${this.wholeBlocks}+${this.partialBlocks}`;
    const gathered = `${written / this.outputBlock}+${i64(written % this.outputBlock != 0)}`;
    const given = settings.value("bs") && !this.pads ? taken : gathered;
    this.printError(`${taken} records in\n${given} records out\n`);
    if (settings.has("status=noxfer")) return;
    const microseconds = max(platform.now() - this.started, 1);
    const binarySize = written < 1024 ? "" : ", " + forPeople(<f64>written, 1024);
    const sizes = written < 1000 ? "" : ` (${forPeople(<f64>written, 1000)}${binarySize})`;
    const seconds = spellFloat(<f64>microseconds / 1e6, Char.g, 6);
    const speed = forPeople(<f64>written * 1e6 / <f64>microseconds, 1000);
    this.printError(`${written} byte${written == 1 ? "" : "s"}${sizes} copied, ${seconds} s, ${speed}/s\n`);
  }
}

function spellFloat(value: f64, letter: i32, precision: i32): Bytes {
  const conversion = new Conversion();
  const text = new ByteBuffer();
  conversion.letter = letter;
  conversion.precision = precision;
  addFloat(text, conversion, toLongDouble(value));
  return text.take();
}

/** Such as `1.0 MB` and `977 KiB`. */
function forPeople(bytes: f64, base: f64): string {
  let power = 0;
  for (bytes /= base; bytes >= base - 0.5; bytes /= base) power++;
  const letter = (base == 1000 ? "kMGTPE" : "KMGTPE").slice(power, power + 1);
  return `${spellFloat(bytes, Char.f, i32(bytes < 9.95))} ${letter}${base == 1000 ? "B" : "iB"}`;
}
