// The width of text, and of the terminal.
import { isAllDigits } from "../../text/ascii";
import { valueOfDigits } from "./arguments";
import { Environment } from "./environment";

export { characterWidth, textWidth } from "../../text/width";

const USUAL_COLUMNS = 80;

/** What COLUMNS says, or 80. */
export function terminalWidth(environment: Environment): i64 {
  const columns = environment.get("COLUMNS");
  const width: i64 = columns && isAllDigits(columns) ? valueOfDigits(columns) : 0;
  return width ? width : USUAL_COLUMNS;
}
