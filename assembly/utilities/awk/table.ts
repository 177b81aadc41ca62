import { Bytes } from "../../text/bytes";
import { Utility } from "../support/utility";
import { Awk } from "./awk";

export function awkUtility(name: Bytes): Utility | null {
  return name.is("awk") || name.is("gawk") ? new Awk() : null;
}
