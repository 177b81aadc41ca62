// git: the options before the subcommand, and the table of subcommands.
import type { ByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { helpText, parseOptions, versionText } from '../support/options.ts';
import type { Process } from '../support/process.ts';
import { isDirectory } from '../support/status.ts';
import type { Subcommand } from './command-line.ts';
import { add } from './commands/add.ts';
import { apply } from './commands/apply.ts';
import { branch } from './commands/branch.ts';
import { checkout, switchBranch } from './commands/checkout.ts';
import { clean } from './commands/clean.ts';
import { commit } from './commands/commit.ts';
import { config, remote } from './commands/config.ts';
import { diff } from './commands/diff.ts';
import { grep } from './commands/grep.ts';
import { init } from './commands/init.ts';
import { checkIgnore, lsFiles, lsTree } from './commands/listing.ts';
import { log, reflog, revList } from './commands/log.ts';
import { mv } from './commands/mv.ts';
import { catFile, mergeBase, revParse } from './commands/objects.ts';
import { reset } from './commands/reset.ts';
import { restore } from './commands/restore.ts';
import { rm } from './commands/rm.ts';
import { show } from './commands/show.ts';
import { stash } from './commands/stash.ts';
import { status } from './commands/status.ts';
import { tag } from './commands/tag.ts';
import { fatal, GitError, unsupported } from './errors.ts';
import { type Invocation, loadConfig, pathFrom, Repository } from './repository.ts';
import { canonicalKey } from './store/config.ts';

const SUBCOMMANDS = new Map<string, Subcommand>(Object.entries({
  add, apply, branch, 'cat-file': catFile, 'check-ignore': checkIgnore, checkout, clean, commit, config, diff, grep, init, log,
  'ls-files': lsFiles, 'ls-tree': lsTree, 'merge-base': mergeBase, mv, reflog, remote, reset, restore, 'rev-list': revList,
  'rev-parse': revParse, rm, show, stash, status, switch: switchBranch, tag,
}));
const NAMES = [...SUBCOMMANDS.keys()].join(' ').replace(/(.{60,}?) /g, '$1\n  ');
const ABOUT = { usage: `[OPTION]... COMMAND [ARGUMENT]...\nCommands, each of which has its own --help:\n  ${NAMES}`, help: '-h' };
const OPTIONS = {
  directory: '-C= | work in this folder',
  setting: '-c= | a setting for this command, as NAME=VALUE',
  gitFolder: '--git-dir= | where the repository is',
  workTree: '--work-tree= | where the working tree is',
  noPager: '-P --no-pager | use no pager, as this git never does',
  noLocks: '--no-optional-locks | status does not write the index, as it never does here',
  version: '-v --version | print the version',
} as const;

function readInvocation(process: Process): Invocation {
  const { options, sequence, operands } = parseOptions(process, OPTIONS, { about: ABOUT, stopAtOperand: true, status: 129 });
  const { gitFolder = process.environment.get('GIT_DIR'), workTree = process.environment.get('GIT_WORK_TREE') } = options;
  const [name = '', ...args] = options.version ? ['version'] : operands;
  const invocation: Invocation = { process, name, args, directory: process.directory, settings: [], gitFolder, workTree };
  for (const { name: option, value = '' } of sequence) {
    if (option === 'setting') {
      const [key, ...rest] = value.split('=');
      invocation.settings.push({ key: canonicalKey(key), value: rest.length > 0 ? rest.join('=') : null });
    } else if (option === 'directory') {
      const path = pathFrom(invocation.directory, value);
      invocation.directory = isDirectory(process, path) ? process.files.realPath(path) : fatal(`cannot change to '${value}': No such file or directory`);
    }
  }
  return invocation;
}

async function expandAlias(invocation: Invocation): Promise<Invocation> {
  const settings = (await Repository.find(invocation))?.config ?? await loadConfig(invocation);
  const alias = settings.get(`alias.${invocation.name.toLowerCase()}`);
  if (alias === undefined) return invocation;
  if (alias.startsWith('!')) unsupported('an alias that runs a shell');
  const unquote = (word: ByteString): ByteString => word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2');
  const [name = '', ...args] = alias.match(/(?:'[^']*'|"[^"]*"|[^ \t'"])+/g)?.map(unquote) ?? [];
  return { ...invocation, name, args: [...args, ...invocation.args] };
}

async function dispatch(given: Invocation): Promise<number | void> {
  const { process, name, args } = given;
  // Scripts take the third word for the version whose behaviour they can expect.
  if (name === 'version') return process.stdout.write(`git version 2.39.5-compatible ${versionText('', {}).slice(1)}`);
  if (name === 'help' && args.length > 0) return dispatch({ ...given, name: args[0], args: args[0] === 'help' ? [] : ['--help'] });
  if (name === 'help' || name === '') {
    process.stdout.write(helpText(process.name, OPTIONS, ABOUT));
    return name ? 0 : 1;
  }
  const invocation = SUBCOMMANDS.has(name) ? given : await expandAlias(given);
  const subcommand = SUBCOMMANDS.get(invocation.name);
  if (!subcommand) throw new GitError(`git: '${invocation.name}' is not a command of this git, which has:\n  ${NAMES}`, 1);
  return subcommand(invocation);
}

export async function git(process: Process): Promise<number> {
  try {
    return await dispatch(await process.files.patiently(() => readInvocation(process))) ?? 0;
  } catch (error) {
    const failure = error instanceof SystemError ? new GitError(`fatal: ${error.message}`, 128) : error;
    if (!(failure instanceof GitError)) throw error;
    if (failure.message) process.stderr.write(`${failure.message}\n`);
    return failure.status;
  }
}
