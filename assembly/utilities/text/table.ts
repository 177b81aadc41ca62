import { Bytes } from "../../text/bytes";
import { Utility } from "../support/utility";
import { Cat } from "./cat";
import { Cut } from "./cut";
import { Head } from "./head";

export function textUtility(name: Bytes): Utility | null {
  if (name.is("cat")) return new Cat();
  if (name.is("cut")) return new Cut();
  if (name.is("head")) return new Head();
  return null;
}
