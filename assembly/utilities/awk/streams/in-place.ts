// `awk -i inplace`: while a file is read, standard output goes to what will take its place.
import { STDOUT } from "../../../io/descriptors";
import { OpenFile } from "../../../io/open-file";
import { running } from "../../../processes/process";
import { describeErrno } from "../../../system/errno";
import { Access, FileStatus } from "../../../system/platform";
import { Creation } from "../../../system/protocol";
import { Bytes } from "../../../text/bytes";
import { Draft, PRIVATE_MODE } from "../../languages/draft";
import { lastReason, openPath, statusOf } from "../../support/files";
import { quoted } from "../../support/quoting";
import { Runtime } from "../machine/runtime";

@final
export class InPlace {
  private draft: Draft | null = null;
  private realOutput: OpenFile | null = null;

  constructor(private readonly runtime: Runtime) {
    runtime.variable("inplace::enable").setNumber(1);
  }

  begin(path: Bytes): void {
    const runtime = this.runtime;
    const owner = runtime.owner;
    if (!runtime.variable("inplace::enable").isTrue) return;
    const status: FileStatus | null = path.is("-") ? null : statusOf(path);
    if (!status || !status.isRegular) return owner.warn(`warning: ${quoted(path)} cannot be edited in place`);
    const draft = new Draft(owner, path, status.mode);
    // A new file is no named pipe, so this never waits.
    const file = openPath(draft.name, Access.Write, Creation.Create | Creation.Exclusive, PRIVATE_MODE);
    if (!file) return runtime.fatal(`cannot create \`${draft.name}': ${lastReason()}`);
    const realOutput = this.realOutput = this.redirect(file);
    if (realOutput) owner.hold(realOutput);
    this.draft = draft;
  }

  /** Follows the last that is printed for a file, if one has been begun. */
  end(): void {
    const runtime = this.runtime;
    const draft = this.draft;
    if (!draft) return;
    const realOutput = this.realOutput;
    this.redirect(realOutput ? realOutput.retain() : null)!.release();
    if (realOutput) runtime.owner.close(realOutput);
    if (runtime.owner.isSilenced || running.fatalSignal) return;
    let suffix = runtime.textOf(runtime.variable("inplace::suffix"));
    if (suffix.isEmpty) suffix = runtime.textOf(runtime.variable("INPLACE_SUFFIX"));
    const errno = draft.install(suffix.isEmpty ? null : draft.path.concat(suffix));
    if (errno) runtime.fatal(`cannot replace \`${draft.path}': ${describeErrno(errno)}`);
    else this.draft = null;
  }

  discard(): void {
    if (this.draft) this.draft!.discard();
  }

  /** The commands that awk runs print there too. Returns the reference to the file that was there. */
  private redirect(file: OpenFile | null): OpenFile | null {
    const owner = this.runtime.owner;
    this.runtime.console.release();
    owner.flush();
    owner.stdout.sendTo(file);
    return running.descriptors.exchange(STDOUT, file);
  }
}
