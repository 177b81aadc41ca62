import { Bytes, EMPTY } from "../../text/bytes";
import { ANY_NUMBER, checkOperands } from "../support/arguments";
import { Operands, parseOptions } from "../support/options";
import { lastName } from "../support/paths";
import { Utility } from "../support/utility";

const OPTIONS = [
  "[OPTION]... NAME [SUFFIX]",
  "-a --multiple | several names",
  "-s --suffix= | suffix to remove",
  "-z --zero | lines end with NUL",
];

function withoutSuffix(name: Bytes, suffix: Bytes): Bytes {
  const stem = name.length - suffix.length;
  return stem > 0 && name.hasAt(suffix, stem) ? name.slice(0, stem) : name;
}

@final
export class Basename extends Utility {
  protected start(): void {
    const options = parseOptions(this, OPTIONS, Operands.EndOptions);
    const paths = options.operands;
    const takesMany = options.has("-a") || options.has("-s");
    checkOperands(this, paths, 1, takesMany ? ANY_NUMBER : 2);
    const suffix = takesMany ? options.valueOr("-s", "") : paths.length > 1 ? paths.pop() : EMPTY;
    for (let i = 0; i < paths.length; i++) {
      this.out.add(withoutSuffix(lastName(paths[i]), suffix)).addByte(options.lineEnding);
    }
  }
}
