import { Bytes } from "../../text/bytes";
import { Utility } from "../support/utility";
import { DateUtility } from "./date";
import { Env } from "./env";

export function systemUtility(name: Bytes): Utility | null {
  if (name.is("date")) return new DateUtility();
  if (name.is("env")) return new Env();
  return null;
}
