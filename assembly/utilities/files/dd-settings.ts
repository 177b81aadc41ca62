// dd's operands.
import { Char, isOneOf } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { BytesMap } from "../../text/map";
import { endOfDigits, parseSize } from "../support/arguments";
import { quoteValue } from "../support/quoting";
import { Utility } from "../support/utility";

export const OPTIONS = [
  "[NAME=VALUE]...\n\
  if=, of=            the files to read and write\n\
  bs=, ibs=, obs=     the size of a block: of both, for reading, for writing\n\
  count=              how many blocks to read, or bytes if it ends in B\n\
  skip=, seek=        how many to pass over in the input, and in the output\n\
  conv=               notrunc, excl, nocreat, sync, lcase, ucase, swab\n\
  iflag=, oflag=      append, fullblock, count_bytes, skip_bytes, seek_bytes\n\
  status=             none, noxfer, progress",
];
const NAMES = [
  "if", "of", "bs", "ibs", "obs", "count", "skip", "iseek", "seek", "oseek", "conv", "iflag", "oflag", "status",
];
/** Each list ends with those that have no effect here. */
const CONVERSIONS = ",notrunc,excl,nocreat,sync,lcase,ucase,swab,noerror,sparse,fsync,fdatasync,";
const FLAGS = ",append,fullblock,count_bytes,skip_bytes,seek_bytes,direct,dsync,sync,nocache,noatime,noctty,binary,text,";
const LEVELS = ",none,noxfer,progress,";

function product(left: i64, right: i64): i64 {
  return right && left > i64.MAX_VALUE / right ? i64.MAX_VALUE : left * right;
}

@final
export class DdSettings {
  private readonly values: BytesMap<Bytes> = new BytesMap<Bytes>();
  /** Each is like `conv=sync`. */
  private readonly symbols: string[] = [];

  constructor(private readonly owner: Utility, operands: Bytes[]) {
    for (let i = 0; i < operands.length; i++) {
      const equals = operands[i].indexOf(Char.Equals);
      const name = operands[i].slice(0, max(equals, 0)).toString();
      const value = operands[i].slice(equals + 1);
      if (!NAMES.includes(name)) owner.failUsage(`unrecognized operand ${quoteValue(operands[i])}`);
      if (name == "conv") this.addSymbols(name, value, CONVERSIONS, "conversion");
      if (name == "status") this.addSymbols(name, value, LEVELS, "status level");
      if (name.endsWith("flag")) this.addSymbols(name, value, FLAGS, name == "iflag" ? "input flag" : "output flag");
      this.values.set(Bytes.from(name == "iseek" ? "skip" : name == "oseek" ? "seek" : name), value);
    }
    if (this.has("conv=lcase") && this.has("conv=ucase")) owner.fail("cannot combine lcase and ucase");
    if (this.has("conv=excl") && this.has("conv=nocreat")) owner.fail("cannot combine excl and nocreat");
  }

  private addSymbols(name: string, list: Bytes, known: string, kind: string): void {
    const symbols = list.split(Char.Comma);
    for (let i = 0; i < symbols.length; i++) {
      if (!known.includes(`,${symbols[i]},`)) this.owner.failUsage(`invalid ${kind}: ${quoteValue(symbols[i])}`);
      this.symbols.push(`${name}=${symbols[i]}`);
    }
  }

  has(symbol: string): bool {
    return this.symbols.includes(symbol);
  }

  value(name: string): Bytes | null {
    return this.values.get(Bytes.from(name));
  }

  /** Such as `2x1K`. `c` is one byte, and `w` is two. */
  number(name: string, fallback: i64, least: i64 = 0): i64 {
    const text = this.value(name);
    if (!text) return fallback;
    const factors = text.split(Char.x);
    let number: i64 = 1;
    for (let i = 0; i < factors.length && number >= 0; i++) {
      const end = endOfDigits(factors[i]);
      const isSmallUnit = end > 0 && end == factors[i].length - 1 && isOneOf(factors[i].at(end), "cwB");
      const factor = parseSize(isSmallUnit ? factors[i].slice(0, end) : factors[i]);
      number = factor < 0 ? factor : product(product(number, factor), factors[i].endsWith("w") ? 2 : 1);
    }
    if (number < least || number == i64.MAX_VALUE) this.owner.fail(`invalid number: ${quoteValue(text)}`);
    return max(number, least);
  }

  /** Whether `count`, `skip` or `seek` is in bytes. */
  isInBytes(name: string): bool {
    const text = this.value(name);
    return text != null && (text.endsWith("B") || this.has(`${name == "seek" ? "o" : "i"}flag=${name}_bytes`));
  }

  /** That of `skip` or `seek`, in bytes. */
  offset(name: string, blockSize: i64): i64 {
    return product(this.number(name, 0), this.isInBytes(name) ? 1 : blockSize);
  }
}
