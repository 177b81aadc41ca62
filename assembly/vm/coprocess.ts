// coproc
import { closeEndedCoprocesses, Coprocess } from "../processes/jobs/coprocesses";
import { referent } from "../state/places";
import { JobSite } from "../compiler/code";
import { STDIN, STDOUT } from "../io/descriptors";
import { PipeEnd } from "../io/pipe";
import { mayFork } from "../processes/fork";
import { putUnderControl } from "../processes/jobs/control";
import { closeEndedCoprocesses, Coprocess } from "../processes/jobs/coprocesses";
import { Job } from "../processes/jobs/table";
import { pidOf } from "../processes/pids";
import { running } from "../processes/process";
import { intern, symbolNamed } from "../state/symbols";
import { isName } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { Status } from "./builtin";
import { makeDeferredAssignments, requestAssignment } from "./deferred";
import { sendToBackground, startStage } from "./pipelines";

export function runCoprocess(site: JobSite): void {
  if (!isName(site.name)) return running.abort(`\`${site.name}': not a valid identifier`);
  const job = new Job(site.command);
  job.isInForeground = false;
  if (!mayFork() || !putUnderControl(job)) return;
  closeEndedCoprocesses();
  const earlier = running.coprocesses;
  const last: Coprocess | null = earlier ? earlier[earlier.length - 1] : null;
  if (last) running.report(`warning: execute_coproc: coproc [${pidOf(last.job.last)}:${last.name}] still exists`);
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
  const name = referent(intern(site.name)).name;
  const started = [new Coprocess(name, job, [reading, writing], [fromChild, toChild.other!])];
  running.coprocesses = earlier ? earlier.concat(started) : started;
  if (started[0].showDescriptors()) requestAssignment(symbolNamed(`${name}_PID`), Bytes.ofInteger(pidOf(job.last)), Status.Success);
  makeDeferredAssignments();
}
