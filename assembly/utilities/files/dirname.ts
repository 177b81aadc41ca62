import { checkOperands } from "../support/arguments";
import { parseOptions } from "../support/options";
import { parentOf } from "../support/paths";
import { Utility } from "../support/utility";

const OPTIONS = ["[OPTION]... NAME...", "-z --zero | lines end with NUL"];

@final
export class Dirname extends Utility {
  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    const paths = options.operands;
    const ending = options.lineEnding;
    checkOperands(this, paths, 1);
    for (let i = 0; i < paths.length; i++) this.out.add(parentOf(paths[i])).addByte(ending);
  }
}
