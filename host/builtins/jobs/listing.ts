// jobs and disown
import { JobState, NoSuchJob } from '../../../assembly/system/protocol.ts';
import type { ByteString } from '../../core/bytes.ts';
import type { Task } from '../../core/tasks.ts';
import { FAILURE, parseInteger, singleQuote, SUCCESS, type Call } from '../support.ts';
import { JobTable, type Job } from './table.ts';

export function* jobs(call: Call): Task {
  const options = call.options('lpnxrs');
  const table = new JobTable(call);
  const letters = options.given.map(({ letter }) => letter).join('');
  if (/[lpn].*x/.test(letters)) return call.fail("no other options allowed with `-x'");
  if (options.has('x')) return yield* runWithLeaders(call, table, options.operands);
  const form = options.lastOf('lpn');
  const only = options.lastOf('rs');
  const show = (job: Job | undefined): number => {
    if (!job) return FAILURE;
    if (form === 'p') call.printLine(String(table.leaderOf(job)));
    else if (form !== 'n' || !job.isReported) call.printLine(table.describe(job, form === 'l'));
    return SUCCESS;
  };
  const isWanted = ({ state }: Job): boolean => !only || state === (only === 'r' ? JobState.Running : JobState.Stopped);
  const status = options.operands.length > 0
    ? call.each(options.operands, (spec) => show(table.find(spec, NoSuchJob.AlsoForSeveral)))
    : call.each(table.all().filter(isWanted), show);
  table.tidy();
  return status;
}

function* runWithLeaders(call: Call, table: JobTable, words: ByteString[]): Task {
  const replaced = words.map((word) => {
    const job = word.startsWith('%') ? table.find(word, NoSuchJob.Never) : undefined;
    return job ? String(table.leaderOf(job)) : word;
  });
  return yield* call.shell.evaluate(replaced.map(singleQuote).join(' '));
}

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
