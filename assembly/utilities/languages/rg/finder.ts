// Which files rg searches.
import { IntegerList } from "../../../pattern/lists";
import { Errno } from "../../../system/errno";
import { FileStatus } from "../../../system/platform";
import { Char } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { joinPath, lastComponent } from "../../../text/paths";
import { resolved } from "../../files/path-parts";
import { lastErrno, statusOf } from "../../support/files";
import { Input } from "../../support/input";
import { LineReader } from "../../support/lines";
import { parentOf } from "../../support/paths";
import { Utility } from "../../support/utility";
import { Following, Visit, Walk } from "../../support/walk";
import { UNLIMITED } from "../grep/selection";
import { RuleReading, Rules, Source, Verdict } from "./rules";
import { RgSettings } from "./settings";
import { rulesOfTypes } from "./types";

/** In the order of `Source`, from `Gitignore`. */
const IGNORE_FILES = [".gitignore", ".ignore", ".rgignore"];
const NO_REPOSITORY = -1;

/** What the walks of all the operands share. */
export abstract class Sieve {
  readonly globs: Rules = new Rules();
  readonly types: Rules;
  readonly deepest: i64;
  readonly largest: i64;
  readonly takesHidden: bool;
  /** A file that no glob or type lists is then left out. */
  needsGlob: bool = false;
  readonly needsType: bool;

  constructor(readonly owner: Utility, readonly settings: RgSettings) {
    const options = settings.options;
    this.types = rulesOfTypes(owner, options);
    this.needsType = options.has("-t");
    this.deepest = settings.number("-d", UNLIMITED);
    this.largest = settings.number("--max-filesize", UNLIMITED);
    this.takesHidden = settings.isOn("-.", "--no-hidden", settings.unrestriction > 1);
    this.addGlobs(options.values("-g"), options.has("--glob-case-insensitive"));
    this.addGlobs(options.values("--iglob"), true);
  }

  abstract take(name: Bytes, status: FileStatus, isOperand: bool): void;
  abstract report(name: Bytes, errno: Errno): void;

  private addGlobs(globs: Bytes[], ignoresCase: bool): void {
    for (let i = 0; i < globs.length; i++) {
      if (!this.globs.add(globs[i], ignoresCase)) this.owner.fail(`error parsing glob '${globs[i]}'`);
      if (!globs[i].isEmpty && !globs[i].startsWith("!")) this.needsGlob = true;
    }
  }
}

@final
export class Finder extends Walk {
  private readonly ignored: Rules = new Rules();
  /** These two are absolute. */
  private readonly here: Bytes = resolved(Bytes.ofByte(Char.Dot));
  private readonly origin: Bytes;
  /** For each directory on the way: the two fields of `ignored` to put back. */
  private readonly marks: IntegerList = new IntegerList();

  /** Without an operand, the working directory is searched, and its files are shown without `./`. */
  constructor(private readonly sieve: Sieve, root: Bytes, private readonly isImplied: bool) {
    super(sieve.owner, root);
    this.origin = resolved(root);
    this.following = this.has("-L") ? Following.Always : Following.Root;
    this.ignored.repositoryStart = this.has("--no-require-git") ? 0 : NO_REPOSITORY;
  }

  protected reportFault(path: Bytes, errno: Errno, _wasListing: bool): void {
    this.sieve.report(this.shown(path), errno);
  }

  protected arrive(visit: Visit): bool {
    const status = visit.status;
    const isOperand = !visit.depth;
    const name = this.shown(visit.path);
    const absolute = isOperand ? this.origin : joinPath(this.origin, this.belowRoot(visit.path));
    this.marks.push(this.ignored.count);
    this.marks.push(this.ignored.repositoryStart);
    if (status.isLink && (isOperand || this.has("-L"))) this.reportFault(visit.path, Errno.ENOENT, false);
    if (status.isLink || (!isOperand && !this.admits(name, absolute, status))) return false;
    if (!status.isDirectory) {
      if (isOperand || status.isRegular) this.sieve.take(name, status, isOperand);
      return false;
    }
    if (visit.depth >= this.sieve.deepest || (visit.isOnOtherDevice && this.has("--one-file-system"))) return false;
    this.readRulesIn(absolute, isOperand);
    return true;
  }

  protected depart(_visit: Visit): void {
    this.ignored.repositoryStart = this.marks.pop();
    this.ignored.count = this.marks.pop();
  }

  private has(option: string): bool {
    return this.sieve.settings.options.has(option);
  }

  private belowRoot(path: Bytes): Bytes {
    return path.slice(min(this.root.length + i32(!this.root.endsWith("/")), path.length));
  }

  private shown(path: Bytes): Bytes {
    return this.isImplied && path.length > 1 ? this.belowRoot(path) : path;
  }

  private admits(name: Bytes, absolute: Bytes, status: FileStatus): bool {
    const sieve = this.sieve;
    const isFile = !status.isDirectory;
    if (isFile && status.size > sieve.largest) return false;
    const isBelowHere = name.hasAt(this.here, 0) && name.peek(this.here.length) == Char.Slash;
    const byGlob = sieve.globs.judge(name.slice(isBelowHere ? this.here.length + 1 : name.startsWith("./") ? 2 : 0), !isFile);
    if (byGlob || (isFile && sieve.needsGlob)) return byGlob == Verdict.Listed;
    const byIgnoreFile = this.ignored.judge(absolute, !isFile);
    if (byIgnoreFile == Verdict.Listed) return false;
    const byType = isFile ? sieve.types.judge(name, false) : Verdict.None;
    if (byType || (isFile && sieve.needsType)) return byType == Verdict.Listed;
    return byIgnoreFile == Verdict.Negated || sieve.takesHidden || !lastComponent(name).startsWith(".");
  }

  /** The rules of the directories above an operand hold too, up to its repository for those of git. */
  private readRulesIn(directory: Bytes, isOperand: bool): void {
    const extras = this.sieve.settings.options.values("--ignore-file");
    for (let i = 0; isOperand && i < extras.length && !this.has("--no-ignore-files"); i++) {
      if (!this.read(extras[i], this.here, Source.Extra)) this.sieve.report(extras[i], lastErrno());
    }
    if (this.has("--no-ignore") || this.sieve.settings.unrestriction) return;
    const chain = [directory];
    for (let above = directory; isOperand && above.length > 1; ) chain.push(above = parentOf(above));
    let top = 0;
    while (top < chain.length && !statusOf(joinPath(chain[top], Bytes.from(".git")))) top++;
    const isTop = top < chain.length;
    if (isTop) this.ignored.repositoryStart = this.ignored.count;
    const readsGit = this.ignored.repositoryStart != NO_REPOSITORY && !this.has("--no-ignore-vcs");
    if (isTop && readsGit) this.readRulesOfRepository(chain[top]);
    for (let i = this.has("--no-ignore-parent") ? 0 : chain.length - 1; i >= 0; i--) {
      for (let source = Source.Gitignore; source <= Source.Rgignore; source++) {
        if (source == Source.Gitignore ? !readsGit || i > top : this.has("--no-ignore-dot")) continue;
        this.read(joinPath(chain[i], Bytes.from(IGNORE_FILES[source - Source.Gitignore])), chain[i], source);
      }
    }
  }

  private readRulesOfRepository(top: Bytes): void {
    const home = this.owner.environment.nonEmpty("HOME");
    if (home && !this.has("--no-ignore-global")) {
      this.read(Bytes.from(`${home}/.config/git/ignore`), top, Source.GitGlobal);
    }
    if (!this.has("--no-ignore-exclude")) {
      this.read(joinPath(top, Bytes.from(".git/info/exclude")), top, Source.GitExclude);
    }
  }

  /** Whether there is such a file. */
  private read(path: Bytes, base: Bytes, source: Source): bool {
    if (!statusOf(path)) return false;
    const reader = new LineReader(new Input(this.owner, path));
    const baseLength = base.length + i32(base.length > 1);
    this.owner.perform(new RuleReading(reader, this.ignored, this.has("--ignore-file-case-insensitive"), baseLength, source));
    return true;
  }
}
