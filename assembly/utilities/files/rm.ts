import { Errno } from "../../system/errno";
import { Permission } from "../../system/protocol";
import { Bytes } from "../../text/bytes";
import { endsInDots, withoutFinalSlashes } from "../../text/paths";
import { checkOperands } from "../support/arguments";
import { isDirectory, lastErrno, linkStatusOf, permits, removeDirectory, unlink, unsortedEntriesOf } from "../support/files";
import { OperandUtility } from "../support/operands";
import { parseOptions } from "../support/options";
import { canonicalize } from "../support/paths";
import { Questioner } from "../support/questions";
import { quoted } from "../support/quoting";
import { typeName } from "../support/status";
import { Utility } from "../support/utility";
import { Visit, Walk } from "../support/walk";

const OPTIONS = [
  "-f --force | ignore missing files",
  "-i --interactive | ask first",
  "-r -R --recursive | whole trees",
  "-d --dir | empty directories too",
  "-v --verbose | show each file",
  "--no-preserve-root | allow /",
];
/** The tally of a directory that stays, or holds something that does. It is no further fault. */
const KEPT = 1;

@final
export class RemovalSettings {
  isRecursive: bool = true;
  isVerbose: bool = false;
  isForced: bool = false;
  questioner: Questioner | null = null;
}

@final
export class Removal extends Walk {
  constructor(owner: Utility, root: Bytes, private readonly settings: RemovalSettings = new RemovalSettings()) {
    super(owner, root);
  }

  protected reportFault(path: Bytes, errno: Errno, _wasListing: bool): void {
    this.owner.check(errno, `cannot remove ${quoted(path)}`);
  }

  protected arrive(visit: Visit): bool {
    if (!this.settings.isRecursive || !visit.status.isDirectory) return false;
    if (!permits(visit.path, Permission.Read)) return false; // It can still go if it is empty.
    const questioner = this.settings.questioner;
    if (!questioner) return true;
    const entries = unsortedEntriesOf(visit.path);
    if (!entries || !entries.length || questioner.confirm(`descend into directory ${quoted(visit.path)}`)) return true;
    if (!this.owner.repeats) visit.tally = KEPT;
    return false;
  }

  protected depart(visit: Visit): void {
    const path = visit.path;
    const parent = visit.parent;
    const questioner = this.settings.questioner;
    const isLinkWithSlash = !parent && path.endsWith("/") && !isDirectory(withoutFinalSlashes(path), false);
    if (isLinkWithSlash && this.settings.isForced) return;
    const isKept = visit.tally == KEPT;
    if (!isKept && questioner && !questioner.confirm(`remove ${typeName(visit.status)} ${quoted(path)}`)) return;
    const isGone = !isKept && this.remove(path, visit.status.isDirectory);
    if (!isGone && parent) parent.tally = KEPT;
  }

  private remove(path: Bytes, isDirectory: bool): bool {
    let errno = isDirectory ? removeDirectory(path) : unlink(path);
    if (errno == Errno.ENOTEMPTY && !permits(path, Permission.Read)) errno = Errno.EACCES;
    if (errno) this.reportFault(path, errno, false);
    else if (this.settings.isVerbose) this.owner.print(`removed ${isDirectory ? "directory " : ""}${quoted(path)}\n`);
    return !errno;
  }
}

function isRoot(path: Bytes): bool {
  const resolved = canonicalize(path);
  return resolved != null && resolved.is("/");
}

@final
export class Rm extends OperandUtility {
  private readonly settings: RemovalSettings = new RemovalSettings();
  private removesDirectories: bool = false;
  private preservesRoot: bool = false;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    const manner = options.lastOf(["-f", "-i"]);
    const settings = this.settings;
    settings.isRecursive = options.has("-r");
    settings.isVerbose = options.has("-v");
    settings.isForced = manner == "-f";
    if (manner == "-i") settings.questioner = new Questioner(this);
    this.removesDirectories = settings.isRecursive || options.has("-d");
    this.preservesRoot = settings.isRecursive && !options.has("--no-preserve-root");
    this.operands = options.operands;
    if (!settings.isForced) checkOperands(this, this.operands, 1);
  }

  protected takeOperand(path: Bytes): void {
    const status = linkStatusOf(path);
    if (!status) {
      const isMissing = lastErrno() == Errno.ENOENT || lastErrno() == Errno.ENOTDIR;
      if (!isMissing || !this.settings.isForced) this.check(lastErrno(), `cannot remove ${quoted(path)}`);
    } else if (status.isDirectory && !this.removesDirectories) {
      this.check(Errno.EISDIR, `cannot remove ${quoted(path)}`);
    } else if (endsInDots(path)) {
      this.complain(`refusing to remove '.' or '..' directory: skipping ${quoted(path)}`);
    } else if (status.isDirectory && this.preservesRoot && isRoot(path)) {
      this.complain(`it is dangerous to operate recursively on ${quoted(path)}${path.is("/") ? "" : " (same as '/')"}`);
      this.complain("use --no-preserve-root to override this failsafe");
    } else {
      this.perform(new Removal(this, path, this.settings));
    }
  }
}
