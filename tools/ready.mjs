// Makes a clone ready to run: installs the packages if any is missing, and builds if a source has changed.
// With --anew it builds in any case, as packing and installing do.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const readJson = (file) => (fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : undefined);
const modifiedAt = (file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const withContents = (folder) => [folder, ...fs.readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`)];

function isInstalled() {
  const { packages } = readJson('package-lock.json');
  const folders = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).map((name) => `node_modules/${name}`);
  return folders.every((folder) => readJson(`${folder}/package.json`)?.version === packages[folder].version);
}

function isBuilt() {
  const builtAt = modifiedAt('dist/.built');
  const sources = ['build.mjs', 'asconfig.json', 'package-lock.json', ...['assembly', 'host', 'tools'].flatMap(withContents)];
  return sources.every((file) => modifiedAt(file) <= builtAt);
}

/** The standard input and output are kept for whatever runs next. */
function run(program, ...args) {
  const { status, error } = spawnSync(program, args, { stdio: ['ignore', 2, 2] });
  if (error) console.error(`${program}: ${error.message}`);
  if (status !== 0) process.exit(1);
}

// `npm install --global .` installs none of the packages, and passes on its own options. Installing them builds too.
if (!isInstalled()) run('npm', 'ci', '--include=dev', '--no-audit', '--no-fund', '--global=false', '--prefix', '.');
else if (process.argv.includes('--anew')) run(process.execPath, 'build.mjs');
if (!isBuilt()) run(process.execPath, 'build.mjs');
