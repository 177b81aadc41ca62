// What cp, mv and ln do about a file that is in the way.
import { FileStatus } from "../../system/platform";
import { Bytes, EMPTY } from "../../text/bytes";
import { BytesMap } from "../../text/map";
import { linkStatusOf, rename, statusOf } from "../support/files";
import { Options } from "../support/options";
import { lastName, parentOf } from "../support/paths";
import { Questioner } from "../support/questions";
import { quoted } from "../support/quoting";
import { Utility } from "../support/utility";
import { resolved } from "./path-parts";

/** Options of cp and mv. */
export const REPLACING = [
  "-n --no-clobber | replace nothing",
  "-u --update | replace only older files",
];

const enum Backup { None, Simple, NumberedIfAny, Numbered }

/** Two spellings for each kind of `Backup`. */
const BACKUP_NAMES = ["none", "off", "simple", "never", "existing", "nil", "numbered", "t"];

function realName(path: Bytes, status: FileStatus): Bytes {
  return status.isLink ? resolved(parentOf(path)).concat(Bytes.from("/")).concat(lastName(path)) : resolved(path);
}

function areSame(leftPath: Bytes, left: FileStatus, rightPath: Bytes, right: FileStatus): bool {
  if (left.inode != right.inode) return false;
  // Some WASI runtimes give every file the inode 0. Only the paths can tell then.
  if (!left.inode) return realName(leftPath, left).equals(realName(rightPath, right));
  // Two mounts of one real folder are two devices, but their files agree in all else.
  const timesAgree = left.modified == right.modified && left.changed == right.changed;
  return left.device == right.device || (timesAgree && left.type == right.type && left.size == right.size);
}

/** A link must not take the place of what it points to either. */
export function wouldReplaceItself(from: Bytes, source: FileStatus, to: Bytes, existing: FileStatus): bool {
  const pointee: FileStatus | null = source.isLink ? statusOf(from) : null;
  return areSame(from, source, to, existing) || (pointee != null && areSame(from, pointee, to, existing));
}

export function describeSameFile(from: Bytes, to: Bytes): string {
  return `${quoted(from)} and ${quoted(to)} are the same file`;
}

export function describeTransfer(from: Bytes, to: Bytes, backup: Bytes | null): string {
  return `${quoted(from)} -> ${quoted(to)}${backup ? ` (backup: ${quoted(backup)})` : ""}\n`;
}

function numberedName(path: Bytes, number: i32): Bytes {
  return Bytes.from(`${path}.~${Bytes.ofInteger(number)}~`);
}

@final
export class Replacing {
  isForced: bool = false;
  keepsExisting: bool = false;
  keepsNewer: bool = false;
  questioner: Questioner | null = null;
  private backup: Backup = Backup.None;
  private suffix: Bytes = EMPTY;
  /** The operand that each destination has been made from. */
  private readonly placed: BytesMap<Bytes> = new BytesMap<Bytes>();

  constructor(private readonly owner: Utility) {}

  /** Those of `PLACING`. */
  readOptions(options: Options): void {
    this.isForced = options.has("-f");
    if (options.has("-i")) this.questioner = new Questioner(this.owner);
    this.readBackupOptions(options);
  }

  readBackupOptions(options: Options): void {
    if (options.lastOf(["-b", "--backup", "-S"]) == "") return;
    const kind = options.valueOr("--backup", "existing");
    const position = BACKUP_NAMES.indexOf(kind.toString());
    if (position < 0) this.owner.failUsage(`invalid argument ${quoted(kind)} for 'backup type'`);
    this.backup = position >> 1;
    const suffix = options.valueOr("-S", "");
    this.suffix = suffix.isEmpty ? Bytes.from("~") : suffix;
  }

  /** Whether `source` may take the place of `existing`. False also if the step has to wait for an answer. */
  allows(from: Bytes, source: FileStatus, to: Bytes, existing: FileStatus): bool {
    const isUpToDate = !source.isDirectory && source.modified <= existing.modified;
    if (this.keepsExisting || (this.keepsNewer && isUpToDate)) return false;
    if (source.isDirectory != existing.isDirectory) {
      return this.refuse(source.isDirectory
        ? `cannot overwrite non-directory ${quoted(to)} with directory ${quoted(from)}`
        : `cannot overwrite directory ${quoted(to)} with non-directory`);
    }
    const questioner = this.questioner;
    if (questioner && !questioner.confirm(`overwrite ${quoted(to)}`)) return false;
    // mv a/x b/x c
    const earlier = this.placed.get(to);
    if (earlier && !earlier.equals(from) && !existing.isDirectory && this.backup != Backup.Numbered) {
      return this.refuse(`will not overwrite just-created ${quoted(to)} with ${quoted(from)}`);
    }
    return this.sparesSource(from, to);
  }

  /** `mv -b a~ a` would put the backup in the place of the source. */
  sparesSource(from: Bytes, to: Bytes): bool {
    const backup = this.backupName(to);
    if (!backup || !resolved(backup).equals(resolved(from))) return true;
    return this.refuse(`backing up ${quoted(to)} might destroy source ${quoted(from)}`);
  }

  notePlaced(from: Bytes, to: Bytes): void {
    this.placed.set(to, from);
  }

  /** Where the file at `path` is to be put aside, if the options ask for that. */
  backupName(path: Bytes): Bytes | null {
    if (this.backup == Backup.None) return null;
    let number = 1;
    while (this.backup != Backup.Simple && linkStatusOf(numberedName(path, number))) number++;
    return this.backup == Backup.Numbered || number > 1 ? numberedName(path, number) : path.concat(this.suffix);
  }

  private refuse(message: string): bool {
    this.owner.complain(message);
    return false;
  }
}

/** After a failure, puts back what was put aside, unless something has taken its place. */
export function restoreBackup(backup: Bytes | null, path: Bytes): void {
  if (backup && !linkStatusOf(path)) rename(backup, path);
}
