// The descriptors of coprocesses.
import { OpenFile } from "../../io/open-file";
import { discard } from "../../state/assignment";
import { intern, symbolNamed } from "../../state/symbols";
import { Bytes } from "../../text/bytes";
import { Process, running } from "../process";
import { Job } from "./table";

/** The shell's ends of the two pipes, which neither subshells nor programs inherit. */
@final
export class Coprocess {
  constructor(readonly name: Bytes, readonly job: Job, private descriptors: i32[], private files: OpenFile[]) {}

  uses(process: Process, descriptor: i32): bool {
    const index = this.descriptors.indexOf(descriptor);
    return index >= 0 && process.descriptors.get(descriptor) == this.files[index];
  }

  closeIn(process: Process): void {
    for (let i = 0; i < this.descriptors.length; i++) {
      if (this.uses(process, this.descriptors[i])) process.descriptors.set(this.descriptors[i], null);
    }
  }
}

export function isCoprocessDescriptor(process: Process, descriptor: i32): bool {
  const all = process.coprocesses;
  for (let i = 0; all && i < all.length; i++) if (all[i].uses(process, descriptor)) return true;
  return false;
}

export function closeCoprocesses(subshell: Process): void {
  const all = subshell.coprocesses;
  for (let i = 0; all && i < all.length; i++) all[i].closeIn(subshell);
  subshell.coprocesses = null;
}

/** Only the latest is cleared away; the descriptors of an earlier one stay open. */
export function closeEndedCoprocesses(): void {
  const all = running.coprocesses;
  const last: Coprocess | null = all ? all[all.length - 1] : null;
  if (!last || last.job.owner != running || !last.job.hasEnded) return;
  last.closeIn(running);
  discard(intern(last.name));
  discard(symbolNamed(`${last.name}_PID`));
  running.coprocesses = null;
}
