import { Errno } from "../../system/errno";
import { Permission } from "../../system/protocol";
import { Bytes } from "../../text/bytes";
import { endsInDots, withoutFinalSlashes } from "../../text/paths";
import { checkOperands, parseChoice } from "../support/arguments";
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
  "-i | ask first",
  "-I | ask once, for many files",
  "--interactive=? | never, once or always",
  "--one-file-system | stay on one device",
  "--preserve-root | refuse /",
  "-r -R --recursive | whole trees",
  "-d --dir | empty directories too",
  "-v --verbose | show each file",
  "--no-preserve-root | allow /",
];
/** The tally of a directory that stays, or holds something that does. It is no further fault. */
const KEPT = 1;
/** So many `-I` removes without asking. */
const FEW = 3;
const WHEN_TO_ASK = ["never", "no", "none", "once", "always", "yes"];

@final
export class RemovalSettings {
  isRecursive: bool = true;
  isVerbose: bool = false;
  isForced: bool = false;
  staysOnDevice: bool = false;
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
    if (this.settings.staysOnDevice && visit.isOnOtherDevice) {
      this.owner.complain(`skipping ${quoted(visit.path)}, since it's on a different device`);
      visit.tally = KEPT;
      return false;
    }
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

/** For `--preserve-root`: whether `path` is not the root. If it is, the utility complains. */
export function sparesRoot(owner: Utility, path: Bytes): bool {
  const resolved = canonicalize(path);
  if (!resolved || !resolved.is("/")) return true;
  owner.complain(`it is dangerous to operate recursively on ${quoted(path)}${path.is("/") ? "" : " (same as '/')"}`);
  owner.complain("use --no-preserve-root to override this failsafe");
  return false;
}

@final
export class Rm extends OperandUtility {
  private readonly settings: RemovalSettings = new RemovalSettings();
  private removesDirectories: bool = false;
  private preservesRoot: bool = false;
  private firstQuestioner: Questioner | null = null;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    let manner = options.lastOf(["-f", "-i", "-I", "--interactive"]);
    if (manner == "--interactive") {
      const when = parseChoice(this, options.valueOr(manner, "always"), manner, WHEN_TO_ASK);
      manner = when == "once" ? "-I" : !when.startsWith("n") ? "-i" : options.has("-f") ? "-f" : "";
    }
    const settings = this.settings;
    settings.isRecursive = options.has("-r");
    settings.isVerbose = options.has("-v");
    settings.isForced = manner == "-f";
    if (manner == "-i") settings.questioner = new Questioner(this);
    this.removesDirectories = settings.isRecursive || options.has("-d");
    const rootRule = options.lastOf(["--preserve-root", "--no-preserve-root"]);
    this.preservesRoot = settings.isRecursive && rootRule != "--no-preserve-root";
    settings.staysOnDevice = options.has("--one-file-system");
    this.operands = options.operands;
    const isMuch = settings.isRecursive || this.operands.length > FEW;
    if (manner == "-I" && isMuch) this.firstQuestioner = new Questioner(this);
    if (!settings.isForced) checkOperands(this, this.operands, 1);
  }

  protected proceed(): void {
    const questioner = this.firstQuestioner;
    if (!questioner) return super.proceed();
    const count = this.operands.length;
    const subject = `${count} argument${count == 1 ? "" : "s"}${this.settings.isRecursive ? " recursively" : ""}`;
    if (questioner.confirm(`remove ${subject}`)) this.firstQuestioner = null;
    else if (!this.repeats) this.end();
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
    } else if (!status.isDirectory || !this.preservesRoot || sparesRoot(this, path)) {
      this.perform(new Removal(this, path, this.settings));
    }
  }
}
