// Times whole processes, and counts a time only if every run gave bash's output and status.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import Benchmark from 'benchmark';
import { summarize } from './report.mjs';

/** Other shells are given up on once they have taken this many times as long as bash, beyond the time for starting. */
const PEER_PATIENCE = 4;
const STARTING_MS = 2000;

function runOnce([program, ...args], { cwd, env }, timeout) {
  const folder = cwd ?? fs.mkdtempSync(path.join(os.tmpdir(), 'wabash-bench-'));
  try {
    return spawnSync(program, args, { cwd: folder, env, timeout, killSignal: 'SIGKILL', maxBuffer: Infinity, stdio: ['ignore', 'pipe', 'ignore'] });
  } finally {
    if (!cwd) fs.rmSync(folder, { recursive: true, force: true });
  }
}

function findProblem(result, expected) {
  if (result.error) return result.error.code === 'ETIMEDOUT' ? 'too slow' : result.error.code;
  return result.status === expected.status && result.stdout.equals(expected.stdout) ? undefined : 'differs';
}

/** Resolves to the seconds that `run` takes. */
function time(run) {
  return new Promise((resolve) => {
    // Deferred, because the package makes extra trial calls of a plain function, and here each takes seconds.
    new Benchmark({
      defer: true, minSamples: 1, minTime: Number.MIN_VALUE, maxTime: -Infinity,
      fn(deferred) {
        run();
        deferred.resolve();
      },
      onComplete: ({ target }) => resolve(target.stats.mean),
    }).run();
  });
}

/**
 * Races `commands`, a map from names to commands whose first entry is the reference, and returns the figures by name.
 * They take turns, so that a machine whose speed drifts is fair to all. Without `cwd`, each run has an empty folder.
 */
export async function race(commands, { samples, cwd, env, onRound }) {
  const contestants = [...commands].map(([name, command]) => ({ name, command, times: [] }));
  const [reference] = contestants;
  let expected;
  for (let round = 0; round < samples; round++) {
    onRound();
    for (const contestant of contestants.filter(({ problem }) => !problem)) {
      const isPeer = contestant !== reference && contestant.name !== 'wabash';
      const timeout = isPeer ? Math.ceil(reference.times[round] * 1000 * PEER_PATIENCE + STARTING_MS) : undefined;
      let result;
      contestant.times.push(await time(() => (result = runOnce(contestant.command, { cwd, env }, timeout))));
      contestant.problem = findProblem(result, (expected ??= result));
      if (reference.problem) throw new Error(`${reference.name} does not give the same result twice`);
    }
  }
  return Object.fromEntries(contestants.map(({ name, times, problem }) => [name, problem ? { problem } : summarize(times)]));
}
