// Real code is richer than any grammar that we write. This evaluates the words, assignments, patterns and tests of the
// machine's own scripts. The shell is restricted and has no PATH, so it can neither run a program nor write a file.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { executable, inTemporaryFolder } from '../support/scripts.mjs';
import { findScripts, testsOf, wordsOf } from './machine-scripts.mjs';

const NOBODY = 65534;
const LONGEST_PIECE = 400;
const MOST_PIECES = 2500 * Number(process.env.WABASH_ROUNDS ?? 1);
const SEPARATOR = '\n=====\n';

/** What differs from one run to the next, might never end, reaches outside the folder, or would show the restrictions. */
const UNFIT = new RegExp([
  /\$\{?[$!_0-](?!\w)|RANDOM|SECONDS|PPID|BASH|SHELL|EPOCH|LINENO|PATH|FUNCNAME|SHLVL/,
  /\/(proc|sys|tmp|run|dev\/(?!null))|^[/.]+\*|\$\{!\w*[*@]\}|>&\d|\$\{?(IFS|ENV)/,
  /\b(while|until|kill|times?|jobs|ulimit|compgen|help|set|declare|typeset|export|env|bind|enable|hash)\b|for *\(\(/,
].map((pattern) => pattern.source).join('|'));

/** A program that is not found shows its arguments and passes its input on. */
const PRELUDE = `shopt -s extglob; enable -n kill
command_not_found_handle() { local lines; mapfile lines; printf '{%s}' "$@" "\${lines[@]}"; }
show() { printf '<%s>' "$@"; }
PATH=/nonexistent; set -r
`;

/** What the variables that a piece names are set to. Without a value they could make a pattern of `/*`. */
const SETTINGS = [
  () => 'set -f',
  (names) => `set -- 'a  b' -x=1; ${names.map((name) => `${name}='src/a b.tar.gz:x=*,y'`).join(' ')}`,
  (names) => `set -- 2 ''; ${names.map((name) => `${name}=(1 'p q' '' --r)`).join(' ')}`,
];

const quote = (text) => `'${text.replaceAll("'", "'\\''")}'`;

function usesOf(piece) {
  if (/^(\[\[ |\(\()/.test(piece)) return [`${piece}; show $? "\${BASH_REMATCH[@]}"`];
  const name = /^([a-z_]\w*)(\[.*\])?\+?=/i.exec(piece)?.[1];
  if (name) return [`${piece}; declare -p ${name}`, `f() { local ${piece}; declare -p ${name}; }; f`];
  if (piece.includes('@')) return [`show ${piece}`]; // As a pattern, a list differs on purpose.
  return [`show ${piece}`, `for s in '' -x a.sh src/a 1; do case $s in ${piece}) show "$s"; esac; done`];
}

function commandsFor(piece) {
  const names = [...new Set([...piece.matchAll(/\$\{?[#!]?([a-z_]\w*)/gi)].map((match) => match[1]))];
  return SETTINGS.map((setting) => `${setting(names)}\n${usesOf(piece).join('\n')}`);
}

/** One piece of each shape: `"$a/bin"` teaches nothing after `"$b/lib"`. If they are too many, they are taken evenly. */
function choosePieces() {
  const byShape = new Map();
  for (const file of findScripts().sort()) {
    const script = fs.readFileSync(file, 'utf8');
    for (const piece of [...wordsOf(script), ...testsOf(script)]) {
      const isFit = piece.length <= LONGEST_PIECE && /[$`*?[{~\\]/.test(piece) && !UNFIT.test(piece);
      if (isFit) byShape.set(piece.replace(/\w[\w. -]*/g, 'a'), piece);
    }
  }
  const stride = Math.ceil(byShape.size / MOST_PIECES);
  return [...byShape.values()].filter((_, index) => index % stride === 0);
}

function resultsUnder(shell, folder) {
  const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  const env = { PATH: process.env.PATH, HOME: '/nonexistent', LC_ALL: 'C.UTF-8' };
  const options = { ...user, cwd: folder, env, stdio: ['ignore', 'pipe', 'ignore'], encoding: 'latin1', maxBuffer: Infinity };
  const { stdout, error } = spawnSync(shell, ['script'], { ...options, timeout: 900_000 });
  if (error) throw error;
  return stdout.split(SEPARATOR).slice(0, -1);
}

test('the words of the scripts under /usr come to what they do in bash', () => inTemporaryFolder((folder) => {
  const commands = choosePieces().flatMap(commandsFor);
  assert.ok(commands.length > 3000, 'bash-completion alone gives more than that');
  const lines = commands.map((command) => `(eval ${quote(command)}); printf %s $? ${quote(SEPARATOR)}\n`);
  fs.writeFileSync(path.join(folder, 'script'), PRELUDE + lines.join(''));
  fs.chmodSync(folder, 0o755);
  const expected = resultsUnder('/bin/bash', folder);
  const actual = resultsUnder(executable, folder);
  assert.is(expected.length, commands.length);
  const results = commands.map((command, index) => ({ command, actual: actual[index], expected: expected[index] }));
  assert.equal(results.filter((result) => result.actual !== result.expected), []);
}));

test.run();
