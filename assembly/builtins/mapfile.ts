// mapfile and readarray
import { STDIN } from "../io/descriptors";
import { OpenFile } from "../io/open-file";
import { Frame } from "../processes/frame";
import { running } from "../processes/process";
import { Slice } from "../runtime/budget";
import { assignElement, assignValues, writableArray } from "../state/assignment";
import { isAssociative, Place } from "../state/places";
import { intern, Symbol } from "../state/symbols";
import { Errno } from "../system/errno";
import { Char, isName } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";
import { singleQuote } from "../text/quoting";
import { Status } from "../vm/builtin";
import { readThrough } from "../vm/input/stream-frame";
import { EvalFrame, scriptOf } from "../vm/input/text-frames";
import { fail, failInvalidName, fileOfArgument, Options } from "./support";

const DEFAULT_QUANTUM = 5000;

/** -1 after a complaint. */
function countOption(options: Options, letter: i32, least: i64, fallback: i64, what: string): i64 {
  if (!options.has(letter)) return fallback;
  const text = options.value(letter);
  return parseInteger(text) && ParsedInteger.value >= least && ParsedInteger.value <= <i64>u32.MAX_VALUE
    ? ParsedInteger.value
    : -fail(`${text}: invalid ${what}`);
}

export function mapfile(args: Bytes[]): i32 {
  const options = new Options(args, "d:u:n:O:tC:c:s:");
  if (options.problem) return options.problem;
  const file = options.has(Char.u) ? fileOfArgument(options.value(Char.u)) : running.descriptors.get(STDIN);
  if (!file && options.has(Char.u)) return Status.Failure;
  const count = countOption(options, Char.n, 0, 0, "line count");
  const skipped = countOption(options, Char.s, 0, 0, "line count");
  const origin = countOption(options, Char.O, 0, 0, "array origin");
  const quantum = countOption(options, Char.c, 1, DEFAULT_QUANTUM, "callback quantum");
  if ((count | skipped | origin | quantum) < 0) return Status.Failure;
  const name = options.first < args.length ? args[options.first] : Bytes.from("MAPFILE");
  if (name.isEmpty) return fail("empty array variable name", Status.Usage);
  if (!isName(name)) return failInvalidName(name);
  const symbol = intern(name);
  if (!writableArray(new Place(symbol))) return Status.Failure;
  if (isAssociative(symbol)) return fail(`${name}: not an indexed array`);
  if (!options.has(Char.O) && !assignValues(new Place(symbol), [])) return Status.Failure;
  return file ? running.start(new MapFrame(options, file.retain(), symbol, count, -skipped, origin, quantum)) : Status.Success;
}

@final
class MapFrame extends Frame {
  private buffer: ByteBuffer = new ByteBuffer();
  /** Has been read, and is to be assigned. */
  private line: Bytes | null = null;

  constructor(
    private options: Options, private file: OpenFile, private array: Symbol, /** 0 for all. */ private wanted: i64,
    /** Negative while lines are being skipped. */ private taken: i64, private origin: i64, private quantum: i64,
  ) {
    super();
  }

  resume(): void {
    const options = this.options;
    const delimiter = options.has(Char.d) ? max(options.value(Char.d).peek(0), Char.Nul) : Char.Newline;
    while (--Slice.steps >= 0) {
      const isAssigned = !this.line || assignElement(this.array, this.origin + this.taken - 1, null, this.line!);
      if (running.control) return;
      if (!isAssigned) return this.finish(Status.Failure);
      this.advance(0);
      this.line = null;
      if (this.wanted && this.taken == this.wanted) return this.finish(Status.Success);
      if (readThrough(this.file, delimiter, this.buffer, !this.wanted) == Errno.EAGAIN) return running.waitToRead(this.file);
      if (this.buffer.isEmpty) return this.finish(Status.Success);
      if (options.has(Char.t) && this.buffer.last == delimiter) this.buffer.length--;
      if (this.buffer.indexOf(Char.Nul) >= 0) this.buffer.length = this.buffer.indexOf(Char.Nul);
      const line = this.buffer.take();
      if (++this.taken <= 0) continue;
      this.line = line;
      if (options.has(Char.C) && this.taken % this.quantum == 0) {
        const callback = Bytes.from(`${options.value(Char.C)} ${this.origin + this.taken - 1} ${singleQuote(line)}`);
        return running.push(new EvalFrame(scriptOf(callback, running.line)));
      }
    }
  }

  leave(): void {
    this.file.release();
  }

  listFiles(files: OpenFile[]): void {
    files.push(this.file);
  }
}
