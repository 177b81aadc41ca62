import { Errno } from "../../system/errno";
import { Char } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { joinPath } from "../../text/paths";
import { linkStatusOf, makeDirectory } from "../support/files";
import { Options, parseOptions } from "../support/options";
import { Output, Writing } from "../support/output";
import { quoteValue } from "../support/quoting";
import { Utility } from "../support/utility";
import { randomName } from "./random-names";

const OPTIONS = [
  "[OPTION]... [TEMPLATE]",
  "-d --directory | make a directory",
  "-u --dry-run | only the name",
  "-q --quiet | no errors",
  "--suffix= | text after the name",
  "-p= | in this directory",
  "--tmpdir=? | like -p, or in TMPDIR",
  "-t | in TMPDIR",
];
const FEWEST_MARKS = 3;
/** No system takes a name that is so long. */
const MOST_MARKS = 65536;
/** As many as there are names for the shortest template. */
const MOST_TRIES = 62 * 62 * 62;

@final
export class Mktemp extends Utility {
  private prefix: Bytes = EMPTY;
  /** The run of `X` that random characters replace. */
  private marks: Bytes = EMPTY;
  private suffix: Bytes = EMPTY;
  private makesDirectory: bool = false;
  private isDry: bool = false;
  private isQuiet: bool = false;
  private tries: i32 = 0;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    const operands = options.operands;
    this.makesDirectory = options.has("-d");
    this.isDry = options.has("-u");
    this.isQuiet = options.has("-q");
    if (operands.length > 1) this.failUsage("too many templates");
    const template = operands.length ? operands[0] : Bytes.from("tmp.XXXXXXXXXX");
    this.takeApart(template, options.value("--suffix"));
    const shown = quoteValue(template);
    if (options.has("-t") && template.includes(Char.Slash)) {
      this.fail(`invalid template, ${shown}, contains directory separator`);
    }
    if (operands.length && options.lastOf(["-p", "--tmpdir", "-t"]) == "") return;
    if (template.startsWith("/")) {
      this.fail(`invalid template, ${shown}; with --tmpdir, it may not be absolute`);
    }
    this.prefix = joinPath(this.chooseParent(options), this.prefix);
  }

  protected proceed(): void {
    const path = this.pathWith(randomName(this.marks.length));
    const errno = linkStatusOf(path) ? Errno.EEXIST : this.create(path);
    if (errno == Errno.EEXIST && ++this.tries < MOST_TRIES) return;
    const kind = this.makesDirectory ? "directory" : "file";
    const template = quoteValue(this.pathWith(this.marks));
    if (!errno) this.out.add(path).addByte(Char.Newline);
    else if (!this.isQuiet) this.check(errno, `failed to create ${kind} via template ${template}`);
    this.end(errno ? 1 : 0);
  }

  private takeApart(template: Bytes, givenSuffix: Bytes | null): void {
    const shown = quoteValue(template);
    if (givenSuffix && !template.endsWith("X")) {
      this.fail(`with --suffix, template ${shown} must end in X`);
    }
    const end = template.lastIndexOf(Char.X) + 1;
    let start = end;
    while (template.peek(start - 1) == Char.X && end - start < MOST_MARKS) start--;
    this.prefix = template.slice(0, start);
    this.marks = template.slice(start, end);
    this.suffix = givenSuffix ? givenSuffix : template.slice(end);
    if (end && this.suffix.includes(Char.Slash)) {
      this.fail(`invalid suffix ${quoteValue(this.suffix)}, contains directory separator`);
    }
    if (end - start < FEWEST_MARKS) this.fail(`too few X's in template ${shown}`);
  }

  /** Only with `-t` does TMPDIR count for more than a directory that is given. */
  private chooseParent(options: Options): Bytes {
    const given = options.valueOr(options.has("-p") ? "-p" : "--tmpdir", "");
    const usual = this.environment.nonEmpty("TMPDIR");
    if (usual && (given.isEmpty || options.has("-t"))) return usual;
    return given.isEmpty ? Bytes.from("/tmp") : given;
  }

  private pathWith(middle: Bytes): Bytes {
    return this.prefix.concat(middle).concat(this.suffix);
  }

  private create(path: Bytes): Errno {
    if (this.isDry) return Errno.SUCCESS;
    if (this.makesDirectory) return makeDirectory(path, 0o700);
    const output = new Output(this, path);
    output.ignoresErrors = true;
    output.open(Writing.OnlyNew, 0o600); // A new file is no named pipe, so this never waits.
    output.close();
    return output.errno;
  }
}
