// Workloads that are real programs, from the fixtures of tests/real. They need autoconf, automake, libtool, gcc, bats, shunit2 and rbenv.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { environmentFor, fixture, generateBatsSuite, generatePackage, generateShunitSuite } from '../tests/real/programs.mjs';
import { shells } from './shells.mjs';

export function realWorkloads() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wabash-bench-'));
  process.on('exit', () => fs.rmSync(folder, { recursive: true }));
  generatePackage(path.join(folder, 'package'));
  // These programs start more shells, which must be of the same kind.
  const running = (...words) => (shell) => {
    const hasUtilities = shell === 'utilities';
    const environment = environmentFor(shells.get(hasUtilities ? 'wabash' : shell).at(-1), path.join(folder, shell));
    const variables = Object.entries({ ...environment, ...(hasUtilities && { WABASH_UTILITIES: '1' }) });
    return ['env', '-i', ...variables.map((entry) => entry.join('=')), ...words];
  };
  return [
    { name: 'configure', interpreter: false, commandFor: running('bash', path.join(folder, 'package/configure')) },
    { name: 'bats', interpreter: false, commandFor: running('bats', generateBatsSuite(folder, 50)) },
    { name: 'shunit2', interpreter: false, commandFor: running('bash', generateShunitSuite(folder, 100)) },
    { name: 'rbenv', interpreter: false, commandFor: running('bash', fixture('rbenv.sh')) },
  ];
}
