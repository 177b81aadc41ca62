// Times whole processes, and counts a time only if every run gave bash's output and status.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import Benchmark from 'benchmark';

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

/** Calls `run` until it reports a problem or there are enough samples. Times are in seconds. */
function sample(run, samples) {
  return new Promise((resolve) => {
    let problem;
    // Deferred, because the package makes extra trial calls of a plain function, and here each takes seconds.
    new Benchmark({
      defer: true, minSamples: samples, minTime: Number.MIN_VALUE, maxTime: -Infinity,
      fn(deferred) {
        problem ??= run();
        deferred.resolve();
      },
      onComplete({ target: { stats } }) {
        resolve(problem ? { problem } : { mean: stats.mean, deviation: stats.deviation, samples: stats.sample });
      },
    }).run();
  });
}

/**
 * Races `commands`, a map from names to commands whose first entry is the reference, and returns the figures by name.
 * Without `cwd`, each run has an empty folder.
 */
export async function race(commands, { samples, cwd, env, onStart }) {
  const figures = {};
  let expected;
  let timeout;
  for (const [name, command] of commands) {
    onStart(name);
    figures[name] = await sample(() => {
      const result = runOnce(command, { cwd, env }, name === 'wabash' ? undefined : timeout);
      return findProblem(result, (expected ??= result));
    }, samples);
    if (timeout === undefined && figures[name].problem) throw new Error(`${name} does not give the same result twice`);
    timeout ??= Math.ceil(figures[name].mean * 1000 * PEER_PATIENCE + STARTING_MS);
  }
  return figures;
}
