// The commands that name and print objects: rev-parse, cat-file and merge-base.
import type { ByteString } from '../../../core/bytes.ts';
import { expectOperands, QUIET, readCommandLine, wholeNumber } from '../command-line.ts';
import { fatal } from '../errors.ts';
import { isAncestor, mergeBases } from '../history.ts';
import { quotePath } from '../pathspec.ts';
import { type Invocation, Repository } from '../repository.ts';
import { refNamed, resolveRevision, tryRange, tryRevision, unknownRevision } from '../revisions.ts';
import { shortName } from '../store/refs.ts';
import { readTree } from '../trees.ts';
import { treeLine } from './listing.ts';

const PARSE_OPTIONS = {
  verify: '--verify | there must be one revision',
  short: '--short=? | shorten ids',
  shortRef: '--abbrev-ref | print the short name of a ref, not its id',
  fullRef: '--symbolic-full-name | or its full name',
  top: '--show-toplevel | print the top of the working tree',
  prefix: '--show-prefix | the way down from there',
  up: '--show-cdup | the way up',
  folder: '--git-dir | the folder of the repository',
  absoluteFolder: '--absolute-git-dir | the same, from the root',
  isInWorkTree: '--is-inside-work-tree | true or false',
  isBare: '--is-bare-repository | true or false',
  isShallow: '--is-shallow-repository | true or false',
  ...QUIET,
} as const;
const CAT_OPTIONS = {
  print: '-p | print the object',
  type: '-t | print its type',
  size: '-s | print its size',
  exists: '-e | only fail if there is none',
} as const;

function describeLocation(repository: Repository, option: keyof typeof PARSE_OPTIONS): ByteString | boolean | undefined {
  const { folder, workTree, prefix, invocation: { directory } } = repository;
  switch (option) {
    case 'top': return workTree ?? fatal('this operation must be run in a work tree');
    case 'prefix': return prefix;
    case 'up': return prefix.replace(/[^/]+/g, '..');
    case 'folder': return folder === directory ? '.' : folder === `${directory}/.git` ? '.git' : folder;
    case 'absoluteFolder': return folder;
    case 'isInWorkTree': return workTree !== undefined;
    case 'isBare': return repository.config.isOn('core.bare');
    case 'isShallow': return repository.process.files.permits(`${repository.sharedFolder}/shallow`, 'read');
    default: return undefined;
  }
}

export async function revParse(invocation: Invocation): Promise<number> {
  const { options, sequence, words } = readCommandLine(invocation, PARSE_OPTIONS, '[OPTION]... [REVISION]...');
  const repository = await Repository.open(invocation);
  const { objects, refs } = repository;
  for (const { name } of sequence) {
    const answer = describeLocation(repository, name);
    if (answer !== undefined) await repository.print(`${answer}\n`);
  }
  if ((options.verify ?? options.short) && (words.length !== 1 || !await tryRevision(repository, words[0]))) {
    return options.quiet ? 1 : fatal('Needed a single revision');
  }
  for (const word of words) {
    const range = await tryRange(repository, word);
    if (!range) await repository.print(`${word}\n`);
    if (range && (options.shortRef ?? options.fullRef)) {
      const ref = await refNamed(repository, word);
      const full = ref && (await refs.follow(ref)).name;
      if (full) await repository.print(`${options.shortRef ? shortName(full) : full}\n`);
      continue;
    }
    for (const { id, isExcluded } of range?.reverse() ?? await unknownRevision(repository, word)) {
      const length = typeof options.short === 'string' ? Math.max(wholeNumber(options.short), 4) : undefined;
      await repository.print(`${isExcluded ? '^' : ''}${options.short ? await objects.abbreviate(id, length) : id}\n`);
    }
  }
  return 0;
}

export async function catFile(invocation: Invocation): Promise<number | void> {
  const { options, sequence, words } = readCommandLine(invocation, CAT_OPTIONS, '(-p | -t | -s | -e | TYPE) OBJECT');
  expectOperands(invocation, words, 2 - sequence.length, 2 - sequence.length);
  const repository = await Repository.open(invocation);
  const name = words.at(-1)!;
  const id = await tryRevision(repository, sequence.length > 0 ? name : `${name}^{${words[0]}}`.replace(/(:.*)\^\{blob\}$/s, '$1'))
    ?? (name.includes(':') ? await unknownRevision(repository, name) : fatal(`Not a valid object name ${name}`));
  if (options.exists) return await repository.objects.has(id) ? 0 : 1;
  const { type, data } = await repository.objects.read(id);
  if (options.type ?? options.size) return repository.print(`${options.type ? type : data.length}\n`);
  if (type !== 'tree' || !options.print) return repository.print(data);
  for (const [each, version] of await readTree(repository, id)) await repository.print(`${treeLine(version)}${quotePath(repository.config, each)}\n`);
}

export async function mergeBase(invocation: Invocation): Promise<number> {
  const { options, words } = readCommandLine(invocation, { isAncestor: '--is-ancestor | only fail unless the first is one' }, 'COMMIT COMMIT');
  expectOperands(invocation, words, 2, 2);
  const repository = await Repository.open(invocation);
  const [left, right] = [await resolveRevision(repository, words[0], 'commit'), await resolveRevision(repository, words[1], 'commit')];
  if (options.isAncestor) return await isAncestor(repository, left, right) ? 0 : 1;
  const [base] = await mergeBases(repository, left, right);
  if (base) await repository.print(`${base}\n`);
  return base ? 0 : 1;
}
