// Every utility of the core, by name. The tables are code, so that they cost nothing until a name is looked up.
import { Frame } from "../processes/frame";
import { Image } from "../processes/launch";
import { IS_HOSTED } from "../system/hosted";
import { Bytes } from "../text/bytes";
import { fileUtility } from "./files/table";
import { SubstituteFrame } from "./substitutes";
import { Utility } from "./support/utility";
import { systemUtility } from "./system/table";
import { textUtility } from "./text/table";

/** A new one, or null if there is none of that name. */
function createUtility(name: Bytes): Utility | null {
  let utility = textUtility(name);
  if (!utility) utility = fileUtility(name);
  if (!utility) utility = systemUtility(name);
  return utility;
}

export function hasUtility(name: Bytes): bool {
  return createUtility(name) != null;
}

export function startUtility(image: Image): Frame {
  const utility = createUtility(image.utility!)!;
  return IS_HOSTED && image.replacedPath ? new SubstituteFrame(image, utility) : utility.calledWith(image.args, image.environment);
}
