// `%1`, `%+`, `%-`, `%name` and `%?text`
import { NoSuchJob } from "../../system/protocol";
import { isAllDigits } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { running } from "../process";
import { Job } from "./table";

function matches(job: Job, text: Bytes): bool {
  if (isAllDigits(text)) return text.equals(Bytes.ofInteger(job.id));
  return text.startsWith("?") ? job.text.find(text.slice(1)) >= 0 : job.text.hasAt(text, 0);
}

/** Null, after a complaint, if there is no such job or there are several. An empty `spec` is the current job. */
export function findJob(spec: Bytes, noSuchJob: NoSuchJob): Job | null {
  const jobs = running.jobs;
  const text = spec.startsWith("%") ? spec.slice(1) : spec;
  let found: Job | null = null;
  if (text.isEmpty || text.is("%") || text.is("+")) found = jobs.current;
  else if (text.is("-")) found = jobs.previous;
  else for (let i = 0; i < jobs.list.length; i++) {
    if (!matches(jobs.list[i], text)) continue;
    if (found) {
      running.complain(`${text.startsWith("?") ? text.slice(1) : text}: ambiguous job spec`);
      if (noSuchJob == NoSuchJob.AlsoForSeveral) running.complain(`${spec}: no such job`);
      return null;
    }
    found = jobs.list[i];
  }
  if (!found && noSuchJob != NoSuchJob.Never) running.complain(`${spec.isEmpty ? "current" : spec.toString()}: no such job`);
  return found;
}

/** The same, but null also for a job that has left the table. */
export function findListedJob(spec: Bytes, noSuchJob: NoSuchJob): Job | null {
  const job = findJob(spec, noSuchJob);
  return job && running.jobs.list.includes(job) ? job : null;
}
