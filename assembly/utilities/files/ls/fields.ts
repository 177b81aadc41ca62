// What ls shows before a name, in fields that line up.
import { FileStatus } from "../../../system/platform";
import { Char } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { addDecimal } from "../../../text/numbers";
import { modeText } from "../../support/modes";
import { Options } from "../../support/options";
import { quoteValue } from "../../support/quoting";
import { diskUsage, Scale } from "../../support/sizes";
import { Utility } from "../../support/utility";
import { FULL_TIME, LISTED_TIME, listedTime, Owners, timeOf } from "../details";

const enum Field { Inode, Usage, Mode, Links, User, Group, Size, Time }

const TIME_STYLES = ["full-iso", "long-iso", "iso", "locale"];
const TIME_FORMATS = [FULL_TIME, "%F %H:%M", "%F \n%m-%d %H:%M", LISTED_TIME];

function parseTimeStyle(owner: Utility, style: Bytes): Bytes {
  if (style.startsWith("+")) return style.slice(1);
  const position = TIME_STYLES.indexOf(style.toString());
  if (position < 0) {
    owner.failUsage(`invalid argument ${quoteValue(style)} for ${quoteValue(Bytes.from("time style"))}`);
  }
  return Bytes.from(TIME_FORMATS[max(position, 0)]);
}

function chooseScale(owner: Utility, options: Options, usualUnit: i64): Scale {
  if (options.has("-h") || options.has("--si")) return Scale.human(options.has("-h") ? 1024 : 1000);
  const unit = options.value("--block-size");
  return unit ? Scale.parse(owner, unit) : Scale.of(usualUnit);
}

@final
export class Fields {
  /** Which time counts, for `timeOf`. */
  readonly time: i32;
  readonly usageScale: Scale;
  private readonly sizeScale: Scale;
  private readonly shown: i32[] = [];
  private readonly timeFormats: Bytes;
  private readonly namesOwners: bool;
  private readonly owners: Owners = new Owners();

  constructor(private readonly owner: Utility, options: Options, isLong: bool) {
    this.time = options.has("-u") ? Char.a : options.has("-c") ? Char.c : Char.m;
    const usualStyle = options.has("--full-time") ? "full-iso" : "locale";
    this.timeFormats = parseTimeStyle(owner, options.valueOr("--time-style", usualStyle));
    this.usageScale = chooseScale(owner, options, 1024);
    this.sizeScale = chooseScale(owner, options, 1);
    this.namesOwners = !options.has("-n");
    if (options.has("-i")) this.shown.push(Field.Inode);
    if (options.has("-s")) this.shown.push(Field.Usage);
    for (let field = Field.Mode; isLong && field <= Field.Time; field++) {
      if (field == Field.User && options.has("-g")) continue;
      if (field == Field.Group && (options.has("-G") || options.has("-o"))) continue;
      this.shown.push(field);
    }
  }

  /** The text of each field. `widths` grow to hold them. */
  describe(status: FileStatus, widths: i32[]): Bytes[] {
    const texts = new Array<Bytes>();
    for (let i = 0; i < this.shown.length; i++) {
      const text = this.textOf(this.shown[i], status);
      texts.push(text);
      widths[i] = max(i < widths.length ? widths[i] : 0, text.length);
    }
    return texts;
  }

  add(out: ByteBuffer, texts: Bytes[], widths: i32[]): void {
    for (let i = 0; i < texts.length; i++) {
      const field = this.shown[i];
      const isLeft = field == Field.Time || (this.namesOwners && (field == Field.User || field == Field.Group));
      const missing = widths[i] - texts[i].length;
      out.addRepeated(Char.Space, isLeft ? 0 : missing).add(texts[i]);
      out.addRepeated(Char.Space, isLeft ? missing + 1 : 1);
    }
  }

  private textOf(field: Field, status: FileStatus): Bytes {
    switch (field) {
      case Field.Inode: {
        const digits = new ByteBuffer();
        addDecimal(digits, status.inode);
        return digits.take();
      }
      case Field.Usage: return this.usageScale.show(diskUsage(status));
      case Field.Mode: return modeText(status.type, status.mode);
      case Field.Links: return Bytes.ofInteger(status.links);
      case Field.User: return this.ownerText(status.uid);
      case Field.Group: return this.ownerText(status.gid);
      case Field.Size: return this.sizeScale.show(status.size);
      default: return listedTime(this.owner, timeOf(status, this.time), this.timeFormats);
    }
  }

  private ownerText(id: i32): Bytes {
    return this.namesOwners ? this.owners.nameOf(id) : Bytes.ofInteger(<u32>id);
  }
}
