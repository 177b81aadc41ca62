import { Bytes } from "../../text/bytes";
import { Utility } from "../support/utility";
import { Bc } from "./bc/bc";
import { Expr } from "./expr/expr";
import { Grep } from "./grep/grep";
import { Rg } from "./rg/rg";
import { Sed } from "./sed/sed";

export function languageUtility(name: Bytes): Utility | null {
  if (name.is("bc")) return new Bc();
  if (name.is("egrep")) return new Grep("-E");
  if (name.is("expr")) return new Expr();
  if (name.is("fgrep")) return new Grep("-F");
  if (name.is("grep")) return new Grep("");
  if (name.is("rg")) return new Rg();
  if (name.is("sed")) return new Sed();
  return null;
}
