import { Errno } from "../../system/errno";
import { FileStatus } from "../../system/platform";
import { Permission } from "../../system/protocol";
import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { joinPath } from "../../text/paths";
import {
  isDirectory, lastReason, linkStatusOf, makeDirectory, permits, rename, setMode, setTimes, statusOf, unlink,
} from "../support/files";
import { Input } from "../support/input";
import { changeMode, NOT_A_MODE } from "../support/modes";
import { Options, parseOptions } from "../support/options";
import { parentOf } from "../support/paths";
import { quoted, quoteValue } from "../support/quoting";
import { Task } from "../support/task";
import { idNamed, NO_ONE, Ownership } from "./chown";
import { ContentCopy } from "./content-copy";
import { nextAncestor } from "./path-parts";
import { PlacingUtility } from "./placing";
import { describeSameFile, describeTransfer, Replacing, wouldReplaceItself } from "./replacing";

const OPTIONS = [
  "[OPTION]... SOURCE... TARGET, or -d DIRECTORY...",
  "-m --mode= | the mode, in place of 755",
  "-d --directory | make directories",
  "-D | make the directories above the target",
  "-t --target-directory= | into this directory",
  "-T --no-target-directory | not into a directory",
  "-p --preserve-timestamps | keep the times",
  "-C --compare | leave a target that is the same",
  "-o --owner= | the owner, who must be you",
  "-g --group= | the group, which must be yours",
  "-v --verbose | show each file",
  "-b | make backups",
  "--backup=? | like -b: simple, numbered, existing",
  "-S --suffix= | suffix of backups",
  "-c | no effect",
  "-Z --preserve-context --context=? | no effect",
];
const USUAL_MODE = 0o755;

@final
export class Install extends PlacingUtility {
  private options: Options | null = null;
  private readonly replacing: Replacing = new Replacing(this);
  private ownership: Ownership | null = null;
  private isPrepared: bool = false;
  /** These two are of the present source. */
  private comparison: ContentComparison | null = null;
  private copy: ContentCopy | null = null;

  protected start(): void {
    const options = this.options = parseOptions(this, OPTIONS);
    if (this.modeFor(false) == NOT_A_MODE) this.fail(`invalid mode ${quoteValue(options.value("-m")!)}`);
    const user = options.valueOr("-o", "");
    const group = options.valueOr("-g", "");
    this.ownership = new Ownership(idNamed(user), idNamed(group));
    if (idNamed(user) == NO_ONE) this.fail(`invalid user ${quoteValue(user)}`);
    if (idNamed(group) == NO_ONE) this.fail(`invalid group ${quoteValue(group)}`);
    if (!options.operands.length) this.failUsage("missing file operand");
    this.replacing.readBackupOptions(options);
    this.isVerbose = options.has("-v");
  }

  /** A target directory may have to be made first, which `start` must not do. */
  protected proceed(): void {
    const options = this.options!;
    if (this.isPrepared) return super.proceed();
    this.isPrepared = true;
    const directory = options.value("-t");
    if (directory && options.has("-D")) this.makeDirectories(directory);
    if (options.has("-d")) this.operands = options.operands;
    else this.findTarget(options);
  }

  protected takeOperand(operand: Bytes): void {
    if (!this.options!.has("-d")) super.takeOperand(operand);
    else if (this.makeDirectories(operand)) this.setAttributes(operand, true);
  }

  protected place(from: Bytes, to: Bytes): void {
    const options = this.options!;
    const copy = this.copy;
    const source = statusOf(from);
    if (!source) return this.complain(`cannot stat ${quoted(from)}: ${lastReason()}`);
    if (source.isDirectory) return this.complain(`omitting directory ${quoted(from)}`);
    if (!copy) return this.beginCopy(from, source, to);
    this.copy = null;
    if (copy.hasFailed) return;
    if (options.has("-p")) {
      this.check(setTimes(to, source.accessed, source.modified), `cannot set timestamps for ${quoted(to)}`);
    }
    this.setAttributes(to, false);
    this.replacing.notePlaced(from, to);
  }

  private beginCopy(from: Bytes, source: FileStatus, to: Bytes): void {
    const existing = linkStatusOf(to);
    const comparison = this.comparison;
    this.comparison = null;
    if (existing && wouldReplaceItself(from, source, to, existing)) return this.complain(describeSameFile(from, to));
    const maySpare = existing != null && existing.isRegular && source.isRegular && existing.mode == this.modeFor(false);
    if (maySpare && this.options!.has("-C") && !comparison) {
      this.perform(this.comparison = new ContentComparison(new Input(this, from), new Input(this, to)));
      return this.again();
    }
    if (comparison && comparison.isSame) return;
    if (existing && !this.replacing.allows(from, source, to, existing)) return;
    if (!existing && this.options!.has("-D") && !this.makeDirectories(parentOf(to))) return;
    const backup: Bytes | null = existing ? this.replacing.backupName(to) : null;
    // What is there is not given up for a source that cannot be read.
    if (existing && permits(from, Permission.Read)) {
      if (!this.check(backup ? rename(to, backup) : unlink(to), `cannot remove ${quoted(to)}`)) return;
      if (this.isVerbose && !backup) this.print(`removed ${quoted(to)}\n`);
    }
    if (this.isVerbose) this.print(describeTransfer(from, to, backup));
    this.perform(this.copy = new ContentCopy(this, from, to, 0o600));
    this.again();
  }

  private modeFor(isForDirectory: bool): i32 {
    return changeMode(this.options!.valueOr("-m", "755"), 0, isForDirectory, 0);
  }

  /** With all those above it. They get the usual mode, whatever the umask is. */
  private makeDirectories(path: Bytes): bool {
    const inside = joinPath(path, Bytes.ofByte(Char.Dot));
    for (let next = nextAncestor(inside); next; next = nextAncestor(inside, next!)) {
      if (isDirectory(next)) continue;
      if (!this.check(makeDirectory(next), `cannot create directory ${quoteValue(next)}`)) return false;
      setMode(next, USUAL_MODE);
      if (this.isVerbose) this.print(`install: creating directory ${quoted(next)}\n`);
    }
    return true;
  }

  private setAttributes(path: Bytes, isForDirectory: bool): void {
    const status = statusOf(path);
    if (status && !this.ownership!.describes(status)) this.check(Errno.EPERM, `cannot change ownership of ${quoted(path)}`);
    else this.check(setMode(path, this.modeFor(isForDirectory)), `cannot change permissions of ${quoted(path)}`);
  }
}

/** Of two regular files, which are read in chunks of the same length. */
@final
class ContentComparison extends Task {
  isSame: bool = false;
  private chunk: Bytes | null = null;

  constructor(private readonly left: Input, private readonly right: Input) {
    super();
  }

  proceed(): void {
    const chunk = this.chunk ? this.chunk : this.chunk = this.left.read();
    const other: Bytes | null = chunk ? this.right.read() : null;
    if (!chunk || !other) return;
    this.chunk = null;
    this.isSame = chunk.equals(other) && !this.left.errno && !this.right.errno;
    this.isDone = !this.isSame || chunk.isEmpty;
    if (!this.isDone) return;
    this.left.close();
    this.right.close();
  }
}
