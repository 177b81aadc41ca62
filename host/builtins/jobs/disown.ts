import { JobState, NoSuchJob } from '../../../assembly/system/protocol.ts';
import { FAILURE, parseInteger, SUCCESS, type Call } from '../support.ts';
import { JobTable, type Job } from './table.ts';

export function disown(call: Call): number {
  const options = call.options('ahr');
  const table = new JobTable(call);
  const drop = (job: Job | undefined): number => {
    if (job) table.disown(job, options.has('h'));
    return job ? SUCCESS : FAILURE;
  };
  if (options.operands.length > 0) {
    return call.each(options.operands, (operand) => {
      const pid = parseInteger(operand);
      if (pid === undefined) return drop(table.find(operand, NoSuchJob.AlsoForSeveral));
      return drop(table.withPid(pid)) && call.fail(`${operand}: no such job`);
    });
  }
  if (!options.has('a') && !options.has('r')) return drop(table.find());
  return call.each(table.all().filter(({ state }) => !options.has('r') || state === JobState.Running), drop);
}
