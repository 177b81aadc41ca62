import { platform } from "../../system/platform";
import { checkOperands } from "../support/arguments";
import { parseOptions } from "../support/options";
import { Utility } from "../support/utility";
import { addInRadix } from "../text/figures";

const OPTIONS = [
  "[OPTION]",
  "-r --random | a random one",
  "-t --time | one made from the time",
  "--help -h | show this help",
  "--version -V | show the version",
];
/** From 1582 to 1970, in the unit of a UUID: 100 nanoseconds. */
const CALENDAR_OFFSET: i64 = 0x1b21dd213814000;

@final
export class Uuidgen extends Utility {
  get original(): string {
    return "util-linux 2.38.1";
  }

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    const isTimed = options.lastOf(["-r", "-t"]) == "-t";
    const first = isTimed ? platform.now() * 10 + CALENDAR_OFFSET : randomBits();
    const second = randomBits();
    checkOperands(this, options.operands, 0, 0);
    this.addField(first, 8, "-");
    this.addField(first >> 32, 4, isTimed ? "-1" : "-4");
    this.addField(first >> 48, 3, "-");
    this.addField(second >> 48 & 0x3fff | 0x8000, 4, "-");
    // This bit says that it is not the address of a network card.
    this.addField(second | i64(isTimed) << 40, 12, "\n");
  }

  private addField(bits: i64, digits: i32, after: string): void {
    addInRadix(this.out, bits & (<i64>1 << 4 * digits) - 1, 16, digits).addText(after);
  }
}

function randomBits(): i64 {
  return <i64>platform.random() << 32 | platform.random();
}
