// What the host's utilities say of themselves.
import fs from 'node:fs';
import { commands } from '../support/utilities.ts';

const { version } = JSON.parse(fs.readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const differs = 'it names wabash';

commands('--version and --help', [
  { run: ['diff', '--version'], stdout: `diff (wabash) ${version}, compatible with GNU diffutils 3.8\n`, differs },
  { run: ['diff', '-v'], stdout: /^diff .*GNU diffutils/ },
  { run: ['tar', '--vers'], stdout: /^tar .*GNU tar/ },
  { run: ['md5sum', 'missing', '--version'], stdout: /^md5sum .*GNU coreutils/ },
  { run: ['gzip', '-V'], stdout: /^gzip .*1\.12\n/ },
  { run: ['gzip', '-h'], stdout: /^Usage: gzip [^]*\n +-k, --keep/ },
]);
