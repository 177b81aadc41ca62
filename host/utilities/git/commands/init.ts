import { canonicalize, makeAncestors } from '../../support/paths.ts';
import { statusIfAny } from '../../support/status.ts';
import { expectOperands, QUIET, readCommandLine } from '../command-line.ts';
import { fatal, unsupported } from '../errors.ts';
import { reachTree, writeFile } from '../files.ts';
import { type Invocation, loadConfig, pathFrom } from '../repository.ts';
import { BRANCHES, isValidRefName } from '../store/refs.ts';

const OPTIONS = {
  branch: '-b --initial-branch= | the name of the first branch',
  bare: '--bare | without a working tree',
  ...QUIET,
} as const;
const FOLDERS = ['hooks', 'info', 'objects/info', 'objects/pack', 'refs/heads', 'refs/tags'];

export async function init(invocation: Invocation): Promise<void> {
  const { process, directory } = invocation;
  const { options, words } = readCommandLine(invocation, OPTIONS, '[OPTION]... [FOLDER]');
  expectOperands(invocation, words, 0, 1);
  if (invocation.gitFolder ?? invocation.workTree) unsupported('init with --git-dir or --work-tree');
  const branch = options.branch ?? (await loadConfig(invocation)).get('init.defaultbranch') ?? 'master';
  if (!isValidRefName(branch)) fatal(`invalid initial branch name: '${branch}'`);
  const given = `${pathFrom(directory, words[0] ?? '.')}${options.bare ? '' : '/.git'}`;
  await reachTree(process, given);
  const folder = canonicalize(process, given, 'none');
  const exists = statusIfAny(process, `${folder}/HEAD`) ?? statusIfAny(process, folder)?.type === 'file';
  if (!exists) {
    for (const name of FOLDERS) makeAncestors(process, `${folder}/${name}/.`);
    const kind = options.bare ? 'bare = true' : 'bare = false\n\tlogallrefupdates = true';
    await writeFile(process, `${folder}/config`, `[core]\n\trepositoryformatversion = 0\n\tfilemode = true\n\t${kind}\n`);
    await writeFile(process, `${folder}/HEAD`, `ref: ${BRANCHES}${branch}\n`);
  } else if (options.branch) process.stderr.write(`warning: re-init: ignored --initial-branch=${branch}\n`);
  if (!options.quiet) process.stdout.write(`${exists ? 'Reinitialized existing' : 'Initialized empty'} Git repository in ${folder}/\n`);
}
