// Keeps the modules that take long to make. Packing or installing builds more than once, and most changes are to the host alone.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const FOLDER = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'wabash');
const DIGEST_SIZE = 32;

function digestOf(sources) {
  const hash = createHash('sha256');
  for (const source of sources) {
    const names = fs.statSync(source).isDirectory() ? fs.readdirSync(source, { recursive: true }).sort() : [''];
    for (const name of names.filter((each) => fs.statSync(path.join(source, each)).isFile())) {
      const content = fs.readFileSync(path.join(source, name));
      hash.update(`${name}\0${content.length}\0`).update(content);
    }
  }
  return hash.digest();
}

/** The bytes that `make` gives, which may depend only on the files and folders in `sources`. The latest of each name is kept. */
export async function cached(name, sources, make) {
  const file = path.join(FOLDER, `${name}.cache`);
  const digest = digestOf(sources);
  const kept = fs.existsSync(file) ? fs.readFileSync(file) : undefined;
  if (kept?.subarray(0, DIGEST_SIZE).equals(digest)) return kept.subarray(DIGEST_SIZE);
  const made = await make();
  try {
    fs.mkdirSync(FOLDER, { recursive: true });
    fs.writeFileSync(`${file}.${process.pid}`, Buffer.concat([digest, made]));
    fs.renameSync(`${file}.${process.pid}`, file);
  } catch (error) {
    console.warn(`${name} is not cached: ${error.message}`);
  }
  return made;
}
