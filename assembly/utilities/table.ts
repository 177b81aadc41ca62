// Every utility of the core, by name. The tables are code, so that they cost nothing until a name is looked up.
import { Frame } from "../processes/frame";
import { Image } from "../processes/launch";
import { IS_HOSTED } from "../system/hosted";
import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { awkUtility } from "./awk/table";
import { fileUtility } from "./files/table";
import { languageUtility } from "./languages/table";
import { SubstituteFrame } from "./substitutes";
import { Utility } from "./support/utility";
import { systemUtility } from "./system/table";
import { textUtility } from "./text/table";

/** For listings of /bin in the standalone module, since code cannot be listed. A test compares it with the sandbox's. */
const NAMES = "[ awk base32 base64 basename bc cat chmod chown cmp column comm cp csplit cut date dd df dirname du \
echo egrep env envsubst expand expr false fgrep file find fmt fold gawk getconf getopt grep head hexdump hostname \
iconv id install join kill ln ls mkdir mkfifo mktemp mv nice nl nohup nproc numfmt od paste pgrep pkill printenv \
printf ps pwd readlink realpath rev rg rm rmdir sed seq shuf sleep sort split stat stdbuf strings sync tac tail tee \
test time timeout touch tr tree true truncate tsort uname unexpand uniq unlink uuidgen wc which whoami xargs xxd \
yes";

/** A new one, or null if there is none of that name. */
function createUtility(name: Bytes): Utility | null {
  let utility = textUtility(name);
  if (!utility) utility = fileUtility(name);
  if (!utility) utility = systemUtility(name);
  if (!utility) utility = languageUtility(name);
  if (!utility) utility = awkUtility(name);
  return utility;
}

export function hasUtility(name: Bytes): bool {
  return createUtility(name) != null;
}

export function utilityNames(): Bytes[] {
  return Bytes.from(NAMES).split(Char.Space);
}

export function startUtility(image: Image): Frame {
  const utility = createUtility(image.utility!)!;
  return IS_HOSTED && image.replacedPath ? new SubstituteFrame(image, utility) : utility.calledWith(image.args, image.environment);
}
