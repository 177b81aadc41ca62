// nice and stdbuf. There are no priorities, and every utility sends its output before it waits: they only run a command.
import { Bytes } from "../../text/bytes";
import { ParsedInteger, parseInteger } from "../../text/numbers";
import { checkOperands, NOT_A_SIZE, parseSize } from "../support/arguments";
import { Child, OWN_FAULT } from "../support/children";
import { Operands, parseOptions } from "../support/options";
import { quoteValue } from "../support/quoting";
import { Utility } from "../support/utility";

const NICE_OPTIONS = ["[OPTION] [COMMAND [ARGUMENT]...]", "-n --adjustment= | no effect: all processes take turns"];
const STDBUF_OPTIONS = [
  "OPTION... COMMAND [ARGUMENT]...\nOutput is always sent before a program waits.",
  "-i --input= | no effect",
  "-o --output= | no effect",
  "-e --error= | no effect",
];

abstract class Wrapper extends Utility {
  protected command: Bytes[] = [];

  protected proceed(): void {
    const child = new Child(this, this.command);
    if (child.replace() && child.errno) child.failToStart(this.describeCommand(quoteValue(child.args[0])));
  }

  protected describeCommand(name: string): string {
    return name;
  }
}

@final
export class Nice extends Wrapper {
  protected start(): void {
    this.failureStatus = OWN_FAULT;
    const args = this.args;
    if (args.length && args[0].startsWith("-") && parseInteger(args[0].slice(1))) {
      args[0] = Bytes.from("-n").concat(args[0].slice(1));
    }
    const options = parseOptions(this, NICE_OPTIONS, Operands.EndOptions);
    const adjustment = options.valueOr("-n", "0");
    if (!parseInteger(adjustment)) this.fail(`invalid adjustment ${quoteValue(adjustment)}`);
    const isRaised = ParsedInteger.value < 0;
    this.command = options.operands;
    if (this.command.length && isRaised) this.warn("cannot set niceness: Permission denied");
    if (this.command.length) return;
    if (options.has("-n")) this.failUsage("a command must be given with an adjustment");
    this.print("0\n");
    this.end();
  }
}

@final
export class Stdbuf extends Wrapper {
  protected start(): void {
    this.failureStatus = OWN_FAULT;
    const options = parseOptions(this, STDBUF_OPTIONS, Operands.EndOptions);
    for (let i = 0; i < options.given.length; i++) {
      const mode = options.given[i].value!;
      if (mode.is("L") && options.given[i].is("-i")) this.failUsage("line buffering stdin is meaningless");
      if (!mode.is("L") && parseSize(mode) == NOT_A_SIZE) this.fail(`invalid mode ${quoteValue(mode)}`);
    }
    checkOperands(this, this.command = options.operands, 1);
    if (!options.given.length) this.failUsage("you must specify a buffering mode option");
  }

  protected describeCommand(name: string): string {
    return "failed to run command " + name;
  }
}
