// What some tests need that not every machine has. `npm test` skips them there, and names each with the reason.
import { spawnSync } from 'node:child_process';

/** tests/run.mjs sets this where the native host cannot load. The shells that the tests start get it too. */
export const CHOICE_OF_HOST = process.env.WABASH_HOST ? { WABASH_HOST: process.env.WABASH_HOST } : {};

const NATIVE_HOST = 'the native host';

/** Files that test the native host, or use its pseudo-terminals, by their paths. */
const NATIVE_FILES = [
  /^native\//,
  /^interactive\/(completion|editing|history|jobs|prompts)\./,
  /^portable\/(choice|prompt)\./,
  /^process\/(job-control|nested-shells|pids)\./,
];

/** Files that need a program of GNU's throughout. */
const GNU_FILES = { 'process/substitutes.test.mjs': 'basename' };

/** Scripts that do what docs/compatibility.md says that the portable host cannot. */
const NATIVE_SCRIPTS = [
  /\/dev\/(tcp|udp)\//,
  /\/proc\//,
  /\bulimit .*\b(sh|stat)\b/,
  /\bkill -STOP \$\$/,
  /\bexec sh -c .*\$\$/,
  /\\xff.*\bprintenv\b/,
];

/** Scripts that use what only GNU's version of a program has, or a program that other systems lack. */
const GNU_TOOLS = {
  date: /\bdate -d\b/, env: /\benv -[CS]\b/, od: /\bod -/, sed: /\bsed -[iz]\b/, stat: /\bstat -c\b/, tac: /\btac\b/,
  timeout: /\btimeout /, touch: /\btouch -d\b/, wc: /\bwc\b/,
};

const gnuVersions = new Map();

function hasGnu(tool) {
  if (!gnuVersions.has(tool)) {
    const { stdout } = spawnSync(tool, ['--version'], { env: { PATH: '/usr/bin:/bin' }, encoding: 'utf8' });
    gnuVersions.set(tool, /^\S+ \(GNU /.test(stdout ?? ''));
  }
  return gnuVersions.get(tool);
}

const isPortable = () => process.env.WABASH_HOST === 'portable';

/** What it needs and cannot have here, if anything. */
export function lackOfFile(path) {
  if (isPortable() && NATIVE_FILES.some((pattern) => pattern.test(path))) return NATIVE_HOST;
  return path in GNU_FILES && !hasGnu(GNU_FILES[path]) ? `GNU ${GNU_FILES[path]}` : undefined;
}

function lackOfScript(script) {
  if (isPortable() && NATIVE_SCRIPTS.some((pattern) => pattern.test(script))) return NATIVE_HOST;
  const tool = Object.keys(GNU_TOOLS).find((name) => GNU_TOOLS[name].test(script) && !hasGnu(name));
  return tool && `GNU ${tool}`;
}

export function reportSkipped(name, lack) {
  console.log(`skipped ${name.replaceAll('\n', ' ')}: needs ${lack}`);
}

/** Reports the script as skipped if it is not. */
export function isPossible(script) {
  const lack = lackOfScript(script);
  if (lack) reportSkipped(script, lack);
  return !lack;
}

/** For a single test that is no row of a table. */
export function testOnNativeHost(test, name, body) {
  if (isPortable()) reportSkipped(name, NATIVE_HOST);
  else test(name, body);
}
