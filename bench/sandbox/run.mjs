// Races the sandbox against just-bash and the machine's GNU tools. Each contestant has a process of its own, in which only
// the work is timed: the libraries are loaded and warm, and the file is in place.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { alignTable, formatTime } from '../report.mjs';

const CONTESTANT = fileURLToPath(new URL('contestant.mjs', import.meta.url));
const PEERS = ['just-bash', 'GNU'];
/** For all the samples of one contestant on one job. If just-bash has not finished a file by then, it is given up. */
const PATIENCE_SECONDS = 30;
/** For loading the library and the file, and for checking the output. */
const GRACE_SECONDS = 5;
/** Output goes to a file, since GNU's tools skip work for /dev/null. */
const COMMANDS = {
  grep: "grep -E 'error.*user=[0-9]*77 ' log",
  sed: "sed 's/user=\\([0-9]*\\)/<\\1>/' log",
  awk: "awk '{ bytes[$2] += $5 } END { print bytes[\"error\"], bytes[\"info\"], NR }' log",
  sort: 'sort log',
  cut: "cut -d' ' -f2,4 log",
  tr: 'tr a-z A-Z <log',
  wc: 'wc -lw <log',
};

function writeLog(file, bytes) {
  let seed = 1;
  const random = (bound) => (seed = (seed * 48271) % 0x7fffffff) % bound;
  const pick = (words) => words[random(words.length)];
  const lines = [];
  for (let size = 0; size < bytes; size += lines.at(-1).length) {
    const level = pick(['info', 'info', 'debug', 'warning', 'error']);
    const event = `${1e9 + random(1e9)} ${level} user=${random(1e5)}`;
    lines.push(`${event} /${pick(['api', 'static', 'admin'])}/item/${random(1e4)} ${random(1e3)}\n`);
  }
  fs.writeFileSync(file, lines.join(''));
}

function measure(name, job) {
  process.stderr.write(` ${name}`);
  const timeout = name === 'just-bash' && job.command ? (PATIENCE_SECONDS + GRACE_SECONDS) * 1000 : undefined;
  const args = [CONTESTANT, name, JSON.stringify({ ...job, patienceSeconds: PATIENCE_SECONDS })];
  const { status, stdout, error } = spawnSync(process.execPath, args, { encoding: 'utf8', timeout, killSignal: 'SIGKILL' });
  return status === 0 ? JSON.parse(stdout) : { problem: error?.code === 'ETIMEDOUT' ? `over ${PATIENCE_SECONDS} s` : 'fails' };
}

/** A time counts only with the output of the first contestant. */
function raceRow(name, contestants, job) {
  process.stderr.write(`sandbox, ${name}:`);
  const figures = Object.fromEntries(contestants.map((contestant) => [contestant, measure(contestant, job)]));
  const { digest } = figures[contestants[0]];
  for (const contestant of contestants) {
    if (figures[contestant].mean && figures[contestant].digest !== digest) figures[contestant] = { problem: 'differs' };
  }
  process.stderr.write('\n');
  return { name, figures };
}

export function raceSandbox({ samples, megabytes }) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wabash-bench-'));
  try {
    writeLog(path.join(folder, 'log'), megabytes * 1e6);
    return [
      raceRow('create, echo hi', ['just-bash', 'wabash'], { samples }),
      ...Object.entries(COMMANDS).map(([name, command]) => (
        raceRow(`${name}, ${megabytes} MB`, ['GNU', 'wabash', 'just-bash'], { samples, folder, command }))),
    ];
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function formatPeer(wabash, peer) {
  if (!peer) return '';
  return peer.mean && wabash.mean ? `${Number((peer.mean / wabash.mean).toPrecision(3))}× (${formatTime(peer)})` : formatTime(peer);
}

export function formatSandboxTable(rows) {
  return alignTable([
    ['Sandbox', 'wabash', ...PEERS.map((peer) => `its speed against ${peer}`)],
    ...rows.map(({ name, figures }) => [name, formatTime(figures.wabash), ...PEERS.map((peer) => formatPeer(figures.wabash, figures[peer]))]),
  ]);
}
