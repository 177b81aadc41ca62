import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { checkOperands } from "../support/arguments";
import { lastErrno, lastReason } from "../support/files";
import { OperandUtility } from "../support/operands";
import { parseOptions } from "../support/options";
import { canonicalize, Required } from "../support/paths";
import { quoteName } from "../support/quoting";
import { isWithin, relativePath } from "./path-parts";
import { requiredBy, RESOLVING } from "./readlink";

const OPTIONS = [
  "-s --strip --no-symlinks | follow no links",
  "-L --logical | resolve .. before links",
  "-P --physical | resolve links before ..",
  "-q --quiet | no errors",
  "--relative-to= | as seen from this directory",
  "--relative-base= | relative only below this directory",
];

@final
export class Realpath extends OperandUtility {
  private required: Required = Required.Parents;
  private followsLinks: bool = true;
  /** `link/..` is then the directory that holds the link. */
  private isLogical: bool = false;
  private isQuiet: bool = false;
  private ending: Char = Char.Newline;
  /** Paths within `base` are printed as seen from `viewpoint`. */
  private base: Bytes | null = null;
  private viewpoint: Bytes | null = null;

  protected start(): void {
    const options = parseOptions(this, RESOLVING.concat(OPTIONS));
    this.operands = options.operands;
    checkOperands(this, this.operands, 1);
    this.required = requiredBy(options);
    this.followsLinks = !options.has("-s");
    this.isLogical = options.has("-L") && !options.has("-P");
    this.isQuiet = options.has("-q");
    this.ending = options.lineEnding;
    this.base = this.resolveOption(options.valueOr("--relative-base", "/"));
    const viewpointOption = options.has("--relative-to") ? "--relative-to" : "--relative-base";
    this.viewpoint = this.resolveOption(options.valueOr(viewpointOption, ""));
  }

  protected takeOperand(operand: Bytes): void {
    const path = this.resolve(operand);
    if (path) this.out.add(this.asSeen(path)).addByte(this.ending);
    else if (this.isQuiet) this.status = 1;
    else this.check(lastErrno(), quoteName(operand));
  }

  private asSeen(path: Bytes): Bytes {
    const base = this.base;
    const viewpoint = this.viewpoint;
    if (!base || !viewpoint) return path;
    return isWithin(base, viewpoint) && isWithin(base, path) ? relativePath(viewpoint, path) : path;
  }

  private resolve(path: Bytes): Bytes | null {
    const start: Bytes | null = this.isLogical ? canonicalize(path, this.required, false) : path;
    return start ? canonicalize(start, this.required, this.followsLinks) : null;
  }

  private resolveOption(path: Bytes): Bytes | null {
    if (path.isEmpty) return null;
    const directory = this.resolve(path);
    if (!directory) this.fail(`${quoteName(path)}: ${lastReason()}`);
    return directory;
  }
}
