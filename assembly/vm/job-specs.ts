// `%1`, `%+`, `%-`, `%name` and `%?text`
import { isAllDigits } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { Job } from "./jobs";
import { running } from "./process";

/** Null, after a complaint, if there is no such job or there are several. */
export function findJob(spec: Bytes): Job | null {
  const jobs = running.jobs.list;
  const text = spec.startsWith("%") ? spec.slice(1) : spec;
  let found: Job | null = null;
  if (text.isEmpty || text.is("%") || text.is("+") || text.is("-")) {
    if (jobs.length) found = jobs[max(jobs.length - (text.is("-") ? 2 : 1), 0)];
  } else for (let i = 0; i < jobs.length; i++) {
    const job = jobs[i];
    const matches = isAllDigits(text) ? text.equals(Bytes.ofInteger(job.id)) : text.startsWith("?") ? job.text.find(text.slice(1)) >= 0 : job.text.hasAt(text, 0);
    if (matches && found) {
      running.complain(`${text.startsWith("?") ? text.slice(1) : text}: ambiguous job spec`);
      return null;
    }
    if (matches) found = job;
  }
  if (!found) running.complain(`${spec}: no such job`);
  return found;
}
