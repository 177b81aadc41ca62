import { describeErrno, Errno } from "../../../system/errno";
import { Permission } from "../../../system/protocol";
import { Char } from "../../../text/ascii";
import { join } from "../../../text/buffer";
import { Bytes, EMPTY } from "../../../text/bytes";
import { lastErrno, permits, statusOf } from "../../support/files";
import { Output, Writing } from "../../support/output";
import { canonicalize } from "../../support/paths";
import { Task } from "../../support/task";
import { Utility } from "../../support/utility";
import { Draft, PRIVATE_MODE } from "../draft";
import { Editor, Session } from "./editor";
import { LineSource, LineWriter, PANIC, skipUnreadable } from "./streams";

@final
export class InPlaceEdit extends Task {
  followsLinks: bool = false;
  /** Of the backup; a `*` in it stands for the file's name. Empty for none. */
  suffix: Bytes = EMPTY;
  /** These two are set while the temporary file exists. */
  private draft: Draft | null = null;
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
    if (this.output) this.draft!.discard();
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
    const draft = new Draft(owner, path, status.mode);
    const output = new Output(owner, draft.name);
    if (!output.open(Writing.OnlyNew, PRIVATE_MODE)) return;
    if (output.errno) return owner.fail(`couldn't open temporary file ${output.name}: ${describeErrno(output.errno)}`, PANIC);
    this.draft = draft;
    this.output = output;
    const delimiter = this.session.delimiter;
    owner.perform(new Editor(owner, this.session, new LineSource(owner, [name], delimiter), new LineWriter(output, delimiter)));
  }

  private replace(output: Output): void {
    const path = this.draft!.path;
    const suffix = this.suffix;
    output.close();
    if (output.errno) return;
    const backup = suffix.includes(Char.Star) ? join(suffix.split(Char.Star), path) : path.concat(suffix);
    const errno = this.draft!.install(suffix.isEmpty ? null : backup);
    if (errno) this.owner.fail(`cannot rename ${path}: ${describeErrno(errno)}`, PANIC);
    else this.output = null;
  }
}
