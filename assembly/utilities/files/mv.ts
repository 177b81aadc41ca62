import { Errno } from "../../system/errno";
import { Bytes } from "../../text/bytes";
import { lastErrno, linkStatusOf, removeDirectory, rename, statusOf } from "../support/files";
import { parseOptions, SECURITY_CONTEXT } from "../support/options";
import { parentOf } from "../support/paths";
import { quoted } from "../support/quoting";
import { Task } from "../support/task";
import { Copying, CopySettings } from "./copying";
import { PLACING, PlacingUtility, STRIP_SLASHES } from "./placing";
import { describeSameFile, describeTransfer, Replacing, REPLACING, restoreBackup, wouldReplaceItself } from "./replacing";
import { Removal } from "./rm";

/** A move to another device. Nothing of the source is removed until all of it has been copied. */
@final
class Crossing extends Task {
  private copying: Copying | null = null;

  constructor(
    private readonly mv: Mv, private readonly from: Bytes, private readonly to: Bytes,
    private readonly backup: Bytes | null,
  ) {
    super();
  }

  proceed(): void {
    const mv = this.mv;
    const copying = this.copying;
    if (!copying) {
      this.copying = new Copying(mv, this.from, this.to, new CopySettings(new Replacing(mv)));
      return mv.perform(this.copying!);
    }
    this.isDone = true;
    if (!copying.isComplete) return restoreBackup(this.backup, this.to);
    mv.perform(new Removal(mv, this.from));
    mv.noteMoved(this.from, this.to, this.backup);
  }
}

@final
export class Mv extends PlacingUtility {
  private readonly replacing: Replacing = new Replacing(this);

  /** A copy to another device would lose the owners and the extended attributes of the machine's files. */
  protected get suitsMachine(): bool {
    if (this.stripsSlashes) return false;
    const place = statusOf(this.goesInside ? this.target : parentOf(this.target));
    for (let i = 0; place && i < this.operands.length; i++) {
      const source = linkStatusOf(this.operands[i]);
      if (!source || source.device != place.device) return false;
    }
    return place != null;
  }

  protected start(): void {
    const options = parseOptions(this, PLACING.concat(REPLACING).concat([STRIP_SLASHES, SECURITY_CONTEXT]));
    this.stripsSlashes = options.has("--strip-trailing-slashes");
    const manner = options.lastOf(["-f", "-i", "-n"]);
    const replacing = this.replacing;
    this.findTarget(options);
    replacing.readOptions(options);
    replacing.keepsExisting = manner == "-n";
    replacing.keepsNewer = options.has("-u");
    if (manner != "-i") replacing.questioner = null;
  }

  protected place(from: Bytes, to: Bytes): void {
    const source = linkStatusOf(from);
    if (!source) {
      this.check(lastErrno(), `cannot stat ${quoted(from)}`);
      return;
    }
    const existing = linkStatusOf(to);
    if (existing && wouldReplaceItself(from, source, to, existing)) {
      return this.complain(describeSameFile(from, to));
    }
    if (existing && !this.replacing.allows(from, source, to, existing)) return;
    const backup: Bytes | null = existing ? this.replacing.backupName(to) : null;
    if (backup && !this.check(rename(to, backup), `cannot backup ${quoted(to)}`)) return;

    let errno = rename(from, to);
    if (!errno) return this.noteMoved(from, to, backup);
    const isDirectoryInWay = existing != null && existing.isDirectory && !backup;
    if (errno == Errno.EXDEV) errno = isDirectoryInWay ? removeDirectory(to) : Errno.SUCCESS;
    if (!errno) return this.perform(new Crossing(this, from, to, backup));
    restoreBackup(backup, to);
    if (errno == Errno.EINVAL) this.complain(`cannot move ${quoted(from)} to a subdirectory of itself, ${quoted(to)}`);
    else this.check(errno, `cannot move ${quoted(from)} to ${quoted(to)}`);
  }

  noteMoved(from: Bytes, to: Bytes, backup: Bytes | null): void {
    this.replacing.notePlaced(from, to);
    if (this.isVerbose) this.print(`renamed ${describeTransfer(from, to, backup)}`);
  }
}
