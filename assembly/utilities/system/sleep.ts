import { platform } from "../../system/platform";
import { checkOperands } from "../support/arguments";
import { parseOptions } from "../support/options";
import { Utility } from "../support/utility";
import { LONGEST_DURATION, parseDuration } from "./durations";

@final
export class Sleep extends Utility {
  private deadline: i64 = 0;

  protected start(): void {
    const operands = parseOptions(this, ["NUMBER[smhd]..."]).operands;
    checkOperands(this, operands, 1);
    let total: i64 = 0;
    for (let i = 0; i < operands.length; i++) total = min(total + parseDuration(this, operands[i]), LONGEST_DURATION);
    this.deadline = platform.now() + total;
  }

  protected proceed(): void {
    if (this.waitUntil(this.deadline)) this.end();
  }
}
