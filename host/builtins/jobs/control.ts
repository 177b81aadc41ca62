// fg, bg and suspend
import { JobControl, JobState, Step } from '../../../assembly/system/protocol.ts';
import { Signal } from '../../../assembly/system/signals.ts';
import type { ByteString } from '../../core/bytes.ts';
import type { Task } from '../../core/tasks.ts';
import { FAILURE, SUCCESS, type Call } from '../support.ts';
import { JobTable, type Job } from './table.ts';

function operandsOf(call: Call, table: JobTable): ByteString[] {
  if (table.control !== JobControl.On) call.stop(table.control === JobControl.Off ? 'no job control' : 'no current jobs');
  return call.options('').operands;
}

/** Undefined, after a complaint, unless it names a job that can go on. */
function findLiveJob(call: Call, table: JobTable, spec?: ByteString): Job | undefined {
  const job = table.find(spec);
  if (job && !job.isControlled) call.fail(`job ${job.id} started without job control`);
  else if (job?.state === JobState.Ended) call.fail('job has terminated');
  else return job;
  return undefined;
}

export function* fg(call: Call): Task {
  const table = new JobTable(call);
  const job = findLiveJob(call, table, operandsOf(call, table)[0]);
  if (!job) return FAILURE;
  call.printLine(`${job.text}${job.directoryNote}`);
  call.flush();
  table.continue(job, true);
  return yield [Step.AwaitJob, job.id];
}

export function bg(call: Call): number {
  const table = new JobTable(call);
  const specs = operandsOf(call, table);
  return call.each(specs.length > 0 ? specs : [undefined], (spec) => {
    const job = findLiveJob(call, table, spec);
    if (!job) return FAILURE;
    if (job.state === JobState.Running) return call.fail(`job ${job.id} already in background`, SUCCESS);
    const mark = call.shell.isOn('set', 'posix') ? '' : job.mark.trim();
    call.printLine(`[${job.id}]${mark} ${job.text} &${job.directoryNote}`);
    call.flush();
    return table.continue(job, false);
  });
}

export function suspend(call: Call): number {
  const options = call.options('f');
  const table = new JobTable(call);
  if (options.operands.length > 0) return call.fail('too many arguments');
  if (!options.has('f') && table.control !== JobControl.On) return call.fail('cannot suspend: no job control');
  if (!options.has('f') && call.shell.facts.isLogin) return call.fail('cannot suspend a login shell');
  return table.kill(0, Signal.STOP) ? FAILURE : SUCCESS;
}
