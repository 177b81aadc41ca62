// chown. No one is root, so it succeeds only where the file has that owner and group already.
import { Errno } from "../../system/errno";
import { FileStatus, platform } from "../../system/platform";
import { Char, isAllDigits } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { parseDescriptor } from "../../text/numbers";
import { checkOperands } from "../support/arguments";
import { lastReason, statusOf } from "../support/files";
import { OperandUtility } from "../support/operands";
import { Options, parseOptions } from "../support/options";
import { quoted, quoteValue } from "../support/quoting";
import { Utility } from "../support/utility";
import { Following, Visit, Walk } from "../support/walk";
import { Owners } from "./details";
import { resolved } from "./path-parts";

const OPTIONS = [
  "[OPTION]... [OWNER][:GROUP] FILE...",
  "-R --recursive | go into directories",
  "-H | with -R, follow links that are operands",
  "-L | with -R, follow all links",
  "-P | with -R, follow no links",
  "-h --no-dereference | take a link itself",
  "--dereference | take what a link points to",
  "--from= | only files with this owner and group",
  "--reference= | take this file's owner and group",
  "--preserve-root | refuse -R on /",
  "--no-preserve-root | allow -R on /",
  "-f --silent --quiet | no messages about files",
  "-v --verbose | show each file",
  "-c --changes | no effect: no owner ever changes",
];
const ANYONE = -1;
export const NO_ONE = -2;

/** A group is named after the user with its number. Returns `ANYONE` for an empty name, and `NO_ONE` for an unknown one. */
export function idNamed(name: Bytes): i32 {
  if (name.isEmpty) return ANYONE;
  if (isAllDigits(name)) return parseDescriptor(name) < 0 ? NO_ONE : parseDescriptor(name);
  const own = platform.identity().effectiveUid;
  const ownName = platform.userName(own);
  return ownName && ownName.equals(name) ? own : name.is("root") ? 0 : NO_ONE;
}

@final
export class Ownership {
  constructor(readonly uid: i32, readonly gid: i32) {}

  /** `user:` stands for the user's own group too. */
  static parse(owner: Utility, text: Bytes): Ownership {
    const colon = text.indexOf(Char.Colon);
    const uid = idNamed(colon < 0 ? text : text.slice(0, colon));
    const gid = colon < 0 ? ANYONE : colon == text.length - 1 ? uid : idNamed(text.slice(colon + 1));
    if (uid == NO_ONE || gid == NO_ONE) owner.fail(`invalid ${uid == NO_ONE ? "user" : "group"}: ${quoteValue(text)}`);
    return new Ownership(uid, gid);
  }

  describes(status: FileStatus): bool {
    return (this.uid == ANYONE || this.uid == status.uid) && (this.gid == ANYONE || this.gid == status.gid);
  }
}

@final
class OwnershipWalk extends Walk {
  constructor(owner: Utility, root: Bytes, private readonly options: Options, private readonly wanted: Ownership) {
    super(owner, root);
    let way = options.lastOf(["-H", "-L", "-P"]);
    if (!options.has("-R")) way = options.lastOf(["-h", "--dereference"]) == "-h" ? "-P" : "-H";
    this.following = way == "-L" ? Following.Always : way == "-H" ? Following.Root : Following.Never;
  }

  protected reportFault(path: Bytes, errno: Errno, wasListing: bool): void {
    if (this.options.has("-f")) this.owner.status = 1;
    else super.reportFault(path, errno, wasListing);
  }

  protected arrive(_visit: Visit): bool {
    return this.options.has("-R");
  }

  protected depart(visit: Visit): void {
    const owner = this.owner;
    const options = this.options;
    const wanted = this.wanted;
    const name = quoted(visit.path);
    const owners = new Owners();
    const former = Ownership.parse(owner, options.valueOr("--from", ""));
    const isKept = wanted.describes(visit.status) || !former.describes(visit.status);
    const group = wanted.gid == ANYONE ? "" : `:${owners.nameOf(visit.status.gid)}`;
    if (isKept && options.has("-v")) {
      owner.print(`ownership of ${name} retained as ${owners.nameOf(visit.status.uid)}${group}\n`);
    }
    if (isKept) return;
    if (options.has("-f")) owner.status = 1;
    else owner.check(Errno.EPERM, `changing ${wanted.uid == ANYONE ? "group" : "ownership"} of ${name}`);
    if (options.has("-v")) owner.print(`failed to change ownership of ${name}\n`);
  }
}

@final
export class Chown extends OperandUtility {
  private options: Options | null = null;
  private wanted: Ownership | null = null;

  protected start(): void {
    const options = this.options = parseOptions(this, OPTIONS);
    const reference = options.value("--reference");
    const status: FileStatus | null = reference ? statusOf(reference) : null;
    if (reference && !status) this.fail(`failed to get attributes of ${quoted(reference)}: ${lastReason()}`);
    if (!checkOperands(this, options.operands, reference ? 1 : 2)) return;
    this.wanted = status ? new Ownership(status.uid, status.gid) : Ownership.parse(this, options.operands.shift());
    this.operands = options.operands;
  }

  protected takeOperand(path: Bytes): void {
    const options = this.options!;
    const guardsRoot = options.has("-R") && options.lastOf(["--preserve-root", "--no-preserve-root"]) == "--preserve-root";
    if (guardsRoot && resolved(path).is("/")) this.complain(`it is dangerous to operate recursively on ${quoted(path)}`);
    else this.perform(new OwnershipWalk(this, path, options, this.wanted!));
  }
}
