import { Bytes } from "../../text/bytes";
import { Utility } from "../support/utility";
import { Basename } from "./basename";
import { Rm } from "./rm";

export function fileUtility(name: Bytes): Utility | null {
  if (name.is("basename")) return new Basename();
  if (name.is("rm")) return new Rm();
  return null;
}
