// coproc
import { JobSite } from "../../compiler/code";
import { STDIN, STDOUT } from "../../io/descriptors";
import { OpenFile } from "../../io/open-file";
import { PipeEnd } from "../../io/pipe";
import { assignNumber, assignValues, discard } from "../../state/assignment";
import { Place } from "../../state/places";
import { intern, symbolNamed } from "../../state/symbols";
import { isName } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { mayFork } from "../fork";
import { Process, running } from "../process";
import { controlled } from "./control";
import { announceLastJob, sendToBackground, startStage } from "./pipelines";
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

/** The pid that it assigns is settled first, so the operation is tried twice. */
export function runCoprocess(site: JobSite): void {
  const frame = running.frame!;
  if (!frame.progress) {
    if (!isName(site.name)) return running.abort(`\`${site.name}': not a valid identifier`);
    if (!mayFork()) return;
    start(site);
    frame.advance(1);
  }
  const pid = running.lastBackgroundPid();
  if (!running.control && announceLastJob()) assignNumber(symbolNamed(`${site.name}_PID`), pid);
}

function start(site: JobSite): void {
  closeEndedCoprocesses();
  const earlier = running.coprocesses;
  const last: Coprocess | null = earlier ? earlier[earlier.length - 1] : null;
  if (last) running.report(`warning: execute_coproc: coproc [${last.job.last.pid}:${last.name}] still exists`);
  const job = controlled(new Job(site.command));
  const child = startStage(job, site.stages[0]);
  const fromChild = PipeEnd.open();
  const toChild = PipeEnd.open();
  child.descriptors.set(STDOUT, fromChild.other);
  child.descriptors.set(STDIN, toChild);
  sendToBackground(job);
  const descriptors = running.descriptors;
  const reading = descriptors.highFree();
  descriptors.set(reading, fromChild);
  const writing = descriptors.highFree(reading - 3);
  descriptors.set(writing, toChild.other);
  const started = [new Coprocess(site.name, job, [reading, writing], [fromChild, toChild.other!])];
  running.coprocesses = earlier ? earlier.concat(started) : started;
  assignValues(new Place(intern(site.name)), [Bytes.ofInteger(reading), Bytes.ofInteger(writing)]);
}
