// The sizes of files, as ls, du, stat and find show them.
import { FileStatus } from "../../system/platform";
import { Char, isDigit } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { parseSize } from "./arguments";
import { quoted } from "./quoting";
import { Utility } from "./utility";

export const DISK_BLOCK = 4096;

/** Rounded up. */
export function inUnits(amount: i64, unit: i64): i64 {
  return amount / unit + i64(amount % unit != 0);
}

/** The room that a file would take on a usual disk. */
export function diskUsage(status: FileStatus): i64 {
  return status.isRegular || status.isDirectory ? inUnits(status.size, DISK_BLOCK) * DISK_BLOCK : 0;
}

/** Rounded up to two or three digits, such as `4.0K`. `base` is 1024 or 1000. */
export function humanSize(bytes: i64, base: i64): Bytes {
  let power = 0;
  let unit: i64 = 1;
  for (; inUnits(bytes, unit) >= base; power++) unit *= base;
  if (!power) return Bytes.ofInteger(bytes);
  const tenths = bytes / unit * 10 + inUnits(bytes % unit * 10, unit);
  const text = new ByteBuffer();
  if (tenths < 100) text.addInteger(tenths / 10).addByte(Char.Dot).addInteger(tenths % 10);
  else text.addInteger(inUnits(bytes, unit));
  return text.addByte((base == 1000 ? "kMGTPE" : "KMGTPE").charCodeAt(power - 1)).take();
}

/** How sizes are shown: as a count of some unit, or for people. */
@final
export class Scale {
  private constructor(private readonly unit: i64, private readonly isHuman: bool, private readonly suffix: Bytes) {}

  static of(unit: i64): Scale {
    return new Scale(unit, false, EMPTY);
  }

  static human(base: i64): Scale {
    return new Scale(base, true, EMPTY);
  }

  /** The value of `--block-size`. One without a number, such as `M`, is printed too. */
  static parse(owner: Utility, text: Bytes): Scale {
    const unit = parseSize(text);
    if (unit <= 0) owner.fail(`invalid --block-size argument ${quoted(text)}`);
    return new Scale(max(unit, 1), false, isDigit(text.peek(0)) ? EMPTY : text);
  }

  show(bytes: i64): Bytes {
    if (this.isHuman) return humanSize(bytes, this.unit);
    return Bytes.ofInteger(inUnits(bytes, this.unit)).concat(this.suffix);
  }
}
