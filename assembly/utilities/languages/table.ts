import { Bytes } from "../../text/bytes";
import { Utility } from "../support/utility";
import { Expr } from "./expr/expr";
import { Grep } from "./grep/grep";
import { Sed } from "./sed/sed";

export function languageUtility(name: Bytes): Utility | null {
  if (name.is("egrep")) return new Grep("-E");
  if (name.is("expr")) return new Expr();
  if (name.is("fgrep")) return new Grep("-F");
  if (name.is("grep")) return new Grep("");
  if (name.is("sed")) return new Sed();
  return null;
}
