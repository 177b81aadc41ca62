// Variables written out so that the shell can read them back.
import { Char } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes } from "../text/bytes";
import { quoteForDeclare, quoteKey } from "../text/quoting";
import { Symbol } from "./symbols";
import { Attribute, Variable } from "./variable";

/** `([0]="a" [1]="b")` */
export function addArrayValue(output: ByteBuffer, variable: Variable): ByteBuffer {
  const keys = variable.keys();
  const values = variable.values();
  const isAssociative = variable.has(Attribute.Associative);
  output.addByte(Char.OpenParen);
  for (let i = 0; i < keys.length; i++) {
    output.addByte(Char.OpenBracket).add(isAssociative ? quoteKey(keys[i]) : keys[i]).addText("]=").add(quoteForDeclare(values[i]));
    if (isAssociative || i + 1 < keys.length) output.addByte(Char.Space);
  }
  return output.addByte(Char.CloseParen);
}

/** `name="value"`, or the name alone if it has none. */
export function addAssignment(output: ByteBuffer, symbol: Symbol, variable: Variable): ByteBuffer {
  output.add(symbol.name);
  if (!variable.isSet) return output;
  output.addByte(Char.Equals);
  return variable.has(Attribute.Array) ? addArrayValue(output, variable) : output.add(quoteForDeclare(variable.scalar!));
}

/** As `declare -p` prints it, without the newline. */
export function declaration(symbol: Symbol, variable: Variable): Bytes {
  const letters = variable.letters;
  return addAssignment(new ByteBuffer().addText(`declare -${letters.length ? letters : "-"} `), symbol, variable).take();
}
