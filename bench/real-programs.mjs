// Workloads that are real programs, from the fixtures of tests/real. They need autoconf, automake, libtool, gcc, bats and rbenv.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { environmentFor, fixture, generateBatsSuite, generatePackage } from '../tests/real/programs.mjs';
import { shells } from './shells.mjs';

export function realWorkloads() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wabash-bench-'));
  process.on('exit', () => fs.rmSync(folder, { recursive: true }));
  generatePackage(path.join(folder, 'package'));
  // These programs start more shells, which must be of the same kind.
  const running = (...words) => (shell) => {
    const variables = Object.entries(environmentFor(shells.get(shell).at(-1), path.join(folder, shell)));
    return ['env', '-i', ...variables.map((entry) => entry.join('=')), ...words];
  };
  return [
    { name: 'configure', interpreter: false, commandFor: running('bash', path.join(folder, 'package/configure')) },
    { name: 'bats', interpreter: false, commandFor: running('bats', generateBatsSuite(folder, 50)) },
    { name: 'rbenv', interpreter: false, commandFor: running('bash', fixture('rbenv.sh')) },
  ];
}
