// Runs the uvu suites, each file in a process of its own, and ends with the totals.
//   npm test [-- PATTERN...]    only the files whose path holds one of the patterns
// `--kind real` and `--kind platform` run the files named *.real.* and *.platform.*, which need more than Node.
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { lackOfFile, reportSkipped } from './support/needs.mjs';

const folder = fileURLToPath(new URL('.', import.meta.url));
const options = { kind: { type: 'string', default: 'test' } };
const { values: { kind }, positionals: patterns } = parseArgs({ options, allowPositionals: true });
const files = fs.readdirSync(folder, { recursive: true })
  .filter((file) => file.endsWith(`.${kind}.ts`) || file.endsWith(`.${kind}.mjs`))
  .filter((file) => patterns.length === 0 || patterns.some((pattern) => file.includes(pattern)))
  .sort();
const totals = { passed: 0, failed: 0, skipped: 0 };

const probe = spawnSync(process.execPath, [`${folder}../dist/wabash.cjs`, '-c', ''], { env: { WABASH_HOST: 'native' } });
if (String(probe.stderr).includes('the native host needs')) process.env.WABASH_HOST = 'portable';

async function runFile(file) {
  const lack = lackOfFile(file);
  if (lack) {
    totals.skipped++;
    return reportSkipped(file, lack);
  }
  const env = { ...process.env, NO_COLOR: '1' };
  const child = spawn(process.execPath, ['--import', 'tsx', folder + file], { env, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const status = await new Promise((resolve) => child.on('close', resolve));
  const count = (label) => Number(output.match(new RegExp(`^ +${label}: +(\\d+)`, 'm'))?.[1] ?? 0);
  const passed = count('Passed');
  const skipped = output.match(/^skipped .*: needs .*$/gm) ?? [];
  const hasReported = /^ +Total:/m.test(output) || skipped.length > 0;
  const failed = Math.max(count('Total') - passed, status === 0 && hasReported ? 0 : 1);
  totals.passed += passed;
  totals.failed += failed;
  totals.skipped += skipped.length;
  console.log(failed > 0 ? `FAILED ${file}\n${output}` : [`ok ${file} (${passed})`, ...skipped].join('\n  '));
}

const lane = async () => { while (files.length > 0) await runFile(files.shift()); };
await Promise.all(Array.from({ length: os.availableParallelism() }, lane));
console.log(`${totals.passed} passed, ${totals.failed} failed${totals.skipped > 0 ? `, ${totals.skipped} skipped` : ''}`);
process.exitCode = totals.failed > 0 || totals.passed === 0 ? 1 : 0;
