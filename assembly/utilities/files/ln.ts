import { Errno } from "../../system/errno";
import { FileStatus } from "../../system/platform";
import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { lastErrno, link, linkStatusOf, rename, symlink, unlink } from "../support/files";
import { parseOptions } from "../support/options";
import { canonicalize, parentOf } from "../support/paths";
import { quoted, quoteName } from "../support/quoting";
import { beside, relativePath, resolved } from "./path-parts";
import { PLACING, PlacingUtility } from "./placing";
import { randomName } from "./random-names";
import { describeSameFile, Replacing, restoreBackup } from "./replacing";

const OPTIONS = [
  "-s --symbolic | make symbolic links",
  "-n --no-dereference | replace a link to a directory",
  "-r --relative | relative targets",
  "-L --logical | follow all links",
  "-P --physical | follow no links",
];
const TEMPORARY_NAME_LENGTH = 10;

@final
export class Ln extends PlacingUtility {
  private readonly replacing: Replacing = new Replacing(this);
  private isSymbolic: bool = false;
  private isRelative: bool = false;
  private followsSource: bool = false;

  protected start(): void {
    const options = parseOptions(this, PLACING.concat(OPTIONS));
    this.isSymbolic = options.has("-s");
    this.isRelative = options.has("-r");
    this.followsSource = options.has("-L") && !options.has("-P");
    if (this.isRelative && !this.isSymbolic) this.fail("cannot do --relative without --symbolic");
    if (options.operands.length == 1 && options.lastOf(["-t", "-T"]) == "") {
      options.operands.push(Bytes.ofByte(Char.Dot));
    }
    this.findTarget(options, !options.has("-n"));
    this.replacing.readOptions(options);
  }

  protected place(source: Bytes, path: Bytes): void {
    if (!this.isSymbolic && !this.canBeLinked(source)) return;
    const replacing = this.replacing;
    const existing = linkStatusOf(path);
    const replaces = existing != null && (replacing.isForced || replacing.questioner != null);
    if (replaces && !this.mayReplace(source, path, existing!)) return;
    if (existing && !this.isSymbolic && !replacing.sparesSource(source, path)) return;

    const target = this.isRelative ? relativePath(resolved(parentOf(path)), resolved(source)) : source;
    const backup: Bytes | null = existing ? replacing.backupName(path) : null;
    let errno = backup ? rename(path, backup) : Errno.SUCCESS;
    if (!errno) errno = replaces && !backup ? this.linkOver(target, path) : this.link(target, path);

    const arrow = `${quoted(path)} ${this.isSymbolic ? "->" : "=>"} ${quoted(target)}`;
    if (errno) {
      restoreBackup(backup, path);
      const blamesTarget = this.isSymbolic ? target.isEmpty : errno != Errno.EEXIST;
      const kind = this.isSymbolic ? "symbolic" : "hard";
      this.check(errno, `failed to create ${kind} link ${blamesTarget ? arrow : quoted(path)}`);
    } else if (this.isVerbose) {
      this.print(backup ? `${quoted(backup)} ~ ${arrow}\n` : `${arrow}\n`);
    }
  }

  private canBeLinked(source: Bytes): bool {
    const status = linkStatusOf(source);
    if (!status) return this.check(lastErrno(), `failed to access ${quoted(source)}`);
    if (status.isDirectory) this.complain(`${quoteName(source)}: hard link not allowed for directory`);
    return !status.isDirectory;
  }

  private mayReplace(source: Bytes, path: Bytes, existing: FileStatus): bool {
    const isSource = !existing.isLink && resolved(source).equals(resolved(path));
    if (existing.isDirectory) this.complain(`${quoteName(path)}: cannot overwrite directory`);
    else if (isSource) this.complain(describeSameFile(source, path));
    else return this.replacing.isForced || this.replacing.questioner!.confirm(`replace ${quoted(path)}`);
    return false;
  }

  private link(target: Bytes, path: Bytes): Errno {
    if (this.isSymbolic) return symlink(target, path);
    const existing: Bytes | null = this.followsSource ? canonicalize(target) : target;
    return existing ? link(existing, path) : lastErrno();
  }

  /** The file at `path` stays if the link cannot be made. */
  private linkOver(target: Bytes, path: Bytes): Errno {
    const temporary = beside(path, randomName(TEMPORARY_NAME_LENGTH));
    let errno = this.link(target, temporary);
    if (errno) return errno;
    errno = rename(temporary, path);
    unlink(temporary); // Renaming leaves both names if they are of one file.
    return errno;
  }
}
