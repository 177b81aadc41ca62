import { Directory } from "../../../io/directory";
import { running } from "../../../processes/process";
import { describeErrno, Errno } from "../../../system/errno";
import { platform } from "../../../system/platform";
import { Permission } from "../../../system/protocol";
import { Char } from "../../../text/ascii";
import { ByteBuffer, join } from "../../../text/buffer";
import { Bytes, EMPTY } from "../../../text/bytes";
import { lastErrno, permits, rename, setMode, statusOf } from "../../support/files";
import { Output, Writing } from "../../support/output";
import { canonicalize } from "../../support/paths";
import { Task } from "../../support/task";
import { Utility } from "../../support/utility";
import { Editor, Session } from "./editor";
import { LineSource, LineWriter, PANIC, skipUnreadable } from "./streams";

const NAME_CHARACTERS = "abcdefghijklmnopqrstuvwxyz0123456789";
const RANDOM_CHARACTERS = 6;
const PRIVATE_MODE = 0o600;

function temporaryNameBeside(path: Bytes): Bytes {
  const name = new ByteBuffer().addSlice(path, 0, path.lastIndexOf(Char.Slash) + 1).addText("sed");
  for (let i = 0, random = platform.random(); i < RANDOM_CHARACTERS; i++, random /= NAME_CHARACTERS.length) {
    name.addByte(NAME_CHARACTERS.charCodeAt(random % NAME_CHARACTERS.length));
  }
  return name.take();
}

/** The new content is written beside the file and then takes its name, so that a failure leaves the file as it was. */
@final
export class InPlaceEdit extends Task {
  followsLinks: bool = false;
  /** Of the backup; a `*` in it stands for the file's name. Empty for none. */
  suffix: Bytes = EMPTY;
  private readonly directory: Directory = running.directory;
  private path: Bytes = EMPTY;
  private mode: i32 = 0;
  /** The temporary file, while it exists. */
  private output: Output | null = null;

  constructor(private readonly owner: Utility, private readonly session: Session, private readonly name: Bytes) {
    super();
  }

  proceed(): void {
    const output = this.output;
    if (output) this.replace(output);
    else this.begin();
    this.isDone = !this.output && !this.owner.repeats;
  }

  /** For a sed that ends halfway, as by a signal. */
  discard(): void {
    if (this.output) platform.unlink(this.directory, this.output!.name);
  }

  private begin(): void {
    const owner = this.owner;
    const name = this.name;
    const path = this.followsLinks ? canonicalize(name) : name;
    if (!path) return skipUnreadable(owner, name, lastErrno());
    const status = statusOf(path);
    if (!status) return skipUnreadable(owner, name, lastErrno());
    if (!permits(path, Permission.Read)) return skipUnreadable(owner, name, Errno.EACCES);
    if (!status.isRegular) return owner.fail(`couldn't edit ${status.isDirectory ? name : path}: not a regular file`, PANIC);
    const output = new Output(owner, temporaryNameBeside(path));
    if (!output.open(Writing.OnlyNew, PRIVATE_MODE)) return;
    if (output.errno) return owner.fail(`couldn't open temporary file ${output.name}: ${describeErrno(output.errno)}`, PANIC);
    this.path = path;
    this.mode = status.mode;
    this.output = output;
    const delimiter = this.session.delimiter;
    owner.perform(new Editor(owner, this.session, new LineSource(owner, [name], delimiter), new LineWriter(output, delimiter)));
  }

  private replace(output: Output): void {
    const path = this.path;
    const suffix = this.suffix;
    output.close();
    if (output.errno) return;
    const backup = suffix.includes(Char.Star) ? join(suffix.split(Char.Star), path) : path.concat(suffix);
    let errno = setMode(output.name, this.mode);
    if (!errno && !suffix.isEmpty) errno = rename(path, backup);
    if (!errno) errno = rename(output.name, path);
    if (errno) this.owner.fail(`cannot rename ${path}: ${describeErrno(errno)}`, PANIC);
    else this.output = null;
  }
}
