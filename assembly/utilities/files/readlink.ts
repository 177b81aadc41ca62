import { Bytes, EMPTY } from "../../text/bytes";
import { checkOperands } from "../support/arguments";
import { lastErrno, readLink } from "../support/files";
import { OperandUtility } from "../support/operands";
import { Options, parseOptions } from "../support/options";
import { canonicalize, Required } from "../support/paths";
import { quoteName } from "../support/quoting";

export const RESOLVING = [
  "-e --canonicalize-existing | all parts must exist",
  "-m --canonicalize-missing | no part need exist",
  "-z --zero | lines end with NUL",
];
const OPTIONS = [
  "-f --canonicalize | follow all links",
  "-n --no-newline | no newline",
  "-q -s --quiet --silent | no errors",
  "-v --verbose | show errors",
];

export function requiredBy(options: Options): Required {
  return options.has("-e") ? Required.All : options.has("-m") ? Required.None : Required.Parents;
}

@final
export class Readlink extends OperandUtility {
  private canonicalizes: bool = false;
  private required: Required = Required.Parents;
  private isVerbose: bool = false;
  private ending: Bytes = EMPTY;
  private owesWarning: bool = false;

  protected start(): void {
    const options = parseOptions(this, RESOLVING.concat(OPTIONS));
    this.operands = options.operands;
    checkOperands(this, this.operands, 1);
    this.canonicalizes = options.lastOf(["-e", "-m", "-f"]) != "";
    this.required = requiredBy(options);
    this.isVerbose = options.has("-v") && !options.has("-q");
    this.owesWarning = options.has("-n") && this.operands.length > 1;
    if (!options.has("-n") || this.owesWarning) this.ending = Bytes.ofByte(options.lineEnding);
  }

  protected takeOperand(path: Bytes): void {
    if (this.owesWarning) this.warn("ignoring --no-newline with multiple arguments");
    this.owesWarning = false;
    const target = this.canonicalizes ? canonicalize(path, this.required) : readLink(path);
    if (target) this.out.add(target).add(this.ending);
    else if (this.isVerbose) this.check(lastErrno(), quoteName(path));
    else this.status = 1;
  }
}
