// The descriptors of coprocesses.
import { OpenFile } from "../../io/open-file";
import { assignValues, discard, unset } from "../../state/assignment";
import { Place } from "../../state/places";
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

  /** Sets its array, in which a descriptor that the shell has closed is -1. */
  showDescriptors(): bool {
    const numbers = new Array<Bytes>();
    for (let i = 0; i < this.descriptors.length; i++) {
      if (!this.uses(running, this.descriptors[i])) this.descriptors[i] = -1;
      numbers.push(Bytes.ofInteger(this.descriptors[i]));
    }
    return assignValues(new Place(intern(this.name)), numbers);
  }

  get hasLostDescriptor(): bool {
    for (let i = 0; i < this.descriptors.length; i++) if (this.descriptors[i] >= 0 && !this.uses(running, this.descriptors[i])) return true;
    return false;
  }

  closeIn(process: Process): void {
    for (let i = 0; i < this.descriptors.length; i++) {
      if (this.descriptors[i] >= 0 && this.uses(process, this.descriptors[i])) process.descriptors.set(this.descriptors[i], null);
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

/** Follows the redirections of `exec`. */
export function noteClosedCoprocessDescriptors(): void {
  const all = running.coprocesses;
  const last: Coprocess | null = all ? all[all.length - 1] : null;
  if (last && last.job.owner == running && last.hasLostDescriptor) last.showDescriptors();
}

/** Only the latest is cleared away; the descriptors of an earlier one stay open. */
export function closeEndedCoprocesses(): void {
  const all = running.coprocesses;
  const last: Coprocess | null = all ? all[all.length - 1] : null;
  if (!last || last.job.owner != running || !last.job.hasEnded) return;
  last.closeIn(running);
  const builtinName = running.builtinName;
  running.builtinName = null;
  unset(new Place(intern(last.name)));
  running.builtinName = builtinName;
  discard(symbolNamed(`${last.name}_PID`));
  running.coprocesses = null;
}
