import { type ByteString, toByteString } from '../../../core/bytes.ts';
import { readOperand } from '../../support/streams.ts';
import { type CommandLine, QUIET, readCommandLine } from '../command-line.ts';
import { formatMoment, parseMoment } from '../dates.ts';
import { Differ, sourceOf } from '../diff/differ.ts';
import { fatal, GitError, refuse, unsupported } from '../errors.ts';
import { readIfAny, readText, removeIfAny, writeFile } from '../files.ts';
import { hasHook, runHook } from '../hooks.ts';
import { Pathspec } from '../pathspec.ts';
import { cleanMessage, subjectOf } from '../pretty.ts';
import { cleanIdentity, type Head, type Invocation, pathFrom, Repository } from '../repository.ts';
import { changesSince } from '../selection.ts';
import { describeState, readState } from '../state.ts';
import { type Commit, EMPTY_TREE, formatCommit, type ObjectId, type Signature } from '../store/formats.ts';
import { compareSnapshots, type Snapshot, snapshotOf, withChanges, writeTree } from '../trees.ts';
import { WorkTree } from '../work-tree.ts';
import { modifiedPaths } from './add.ts';

const OPTIONS = {
  message: '-m --message= | the message; each one is a paragraph',
  file: '-F --file= | read the message from a file, or from standard input for -',
  all: '-a --all | first add the changes to all tracked files',
  amend: '--amend | replace the last commit',
  noEdit: '--no-edit | keep its message',
  resetAuthor: '--reset-author | but not its author',
  author: '--author= | the author, as "Name <address>"',
  date: "--date= | the author's date",
  signOff: '-s --signoff | add a Signed-off-by line',
  allowEmpty: '--allow-empty | even if nothing has changed',
  allowEmptyMessage: '--allow-empty-message | even without a message',
  noVerify: '-n --no-verify | skip the hooks pre-commit and commit-msg',
  noSignature: '--no-gpg-sign | do not sign, whatever the settings say',
  ...QUIET,
} as const;
const MERGE_FILES = ['MERGE_HEAD', 'MERGE_MSG', 'MERGE_MODE', 'CHERRY_PICK_HEAD', 'REVERT_HEAD'];

type Line = CommandLine<typeof OPTIONS>;

const who = ({ name, email }: Signature): ByteString => `${name} <${email}>`;

export function forgetMerge({ process, folder }: Repository): void {
  for (const name of MERGE_FILES) removeIfAny(process, `${folder}/${name}`);
}

function authorOf(repository: Repository, { options }: Line, amended: Commit | undefined): Signature {
  const date = options.date === undefined ? {} : parseMoment(repository.process, options.date);
  const usual = amended && !options.resetAuthor ? amended.author : repository.signature('author', options.author !== undefined);
  if (options.author === undefined) return { ...usual, ...date };
  const [, name = '', email] = /^([^<>]+)<([^<>]*)>\s*$/.exec(options.author) ?? [];
  if (!cleanIdentity(name)) fatal(`--author '${options.author}' is not 'Name <email>'`);
  return { ...usual, ...date, name: cleanIdentity(name), email: cleanIdentity(email) };
}

async function givenMessage({ process, invocation, folder }: Repository, { options, all }: Line, amended?: Commit): Promise<ByteString> {
  const { file, message, noEdit } = options;
  if (message !== undefined && file !== undefined) fatal("options '-m' and '-F' cannot be used together");
  if (message !== undefined) return all('message').join('\n\n');
  if (file !== undefined) return toByteString(await readOperand(process, file === '-' ? file : pathFrom(invocation.directory, file)));
  const prepared = amended?.message ?? (await readIfAny(process, `${folder}/MERGE_MSG`))?.replace(/^#.*\n?/gm, '');
  return noEdit && prepared !== undefined ? prepared : fatal('this git has no editor: give the message with -m or -F, or keep it with --no-edit');
}

function signedOff(message: ByteString, committer: Signature): ByteString {
  const line = `Signed-off-by: ${who(committer)}\n`;
  const endsWithTrailers = message.includes('\n\n') && message.split('\n\n').at(-1)!.trim().split('\n').every((each) => /^[-\w]+: /.test(each));
  return message.endsWith(line) ? message : `${message}${endsWithTrailers ? '' : '\n'}${line}`;
}

/** Lets the hooks see and change the message. */
async function finalMessage(repository: Repository, { options }: Line, draft: ByteString): Promise<ByteString> {
  const path = `${repository.folder}/COMMIT_EDITMSG`;
  await writeFile(repository.process, path, draft);
  const isAccepted = await runHook(repository, 'prepare-commit-msg', path, 'message') && (options.noVerify || await runHook(repository, 'commit-msg', path));
  if (!isAccepted) throw new GitError('', 1);
  const message = cleanMessage(await readText(repository.process, path));
  if (!message && !options.allowEmptyMessage) throw new GitError('Aborting commit due to empty commit message.', 1);
  if (message.includes('\0')) fatal('a NUL byte in commit log message not allowed.');
  return message;
}

/** Stages what the command line asks for, and returns what is to be committed. With paths, other staged changes stay out. */
async function prepareContent(workTree: WorkTree, { options, words }: Line, head: Head): Promise<Snapshot> {
  const { repository, index } = workTree;
  const pathspec = new Pathspec(repository, words);
  if (options.all && words.length > 0) fatal(`paths '${words[0]} ...' with -a does not make sense`);
  if (options.all || words.length > 0) for (const path of await modifiedPaths(workTree, pathspec)) await workTree.stage(path);
  if (index.conflicts.size > 0) refuse('Committing is not possible because you have unmerged files.', 128);
  if (words.length === 0) return index.staged();
  const committed = await snapshotOf(repository, head.tree);
  for (const { given } of pathspec.unmatched([...index.paths(), ...committed.keys()])) refuse(`pathspec '${given}' did not match any file(s) known to git`);
  return withChanges(committed, compareSnapshots(committed, index.staged(), pathspec));
}

async function printSummary(repository: Repository, head: Head, id: ObjectId, showsDate: boolean): Promise<void> {
  const made = await repository.objects.commit(id);
  const place = `${head.branch ?? 'detached HEAD'}${head.id ? '' : ' (root-commit)'}`;
  await repository.print(`[${place} ${await repository.objects.abbreviate(id)}] ${subjectOf(made)}\n`);
  if (who(made.author) !== who(made.committer)) await repository.print(` Author: ${who(made.author)}\n`);
  if (showsDate) await repository.print(` Date: ${formatMoment(repository.process, made.author)}\n`);
  if (made.parents.length > 1) return;
  const differ = new Differ(sourceOf(repository), { shortstat: true, summary: true });
  for await (const text of differ.format(await differ.select(await changesSince(repository, made.parents[0], made)))) await repository.print(text);
}

export async function commit(invocation: Invocation): Promise<number> {
  const line = readCommandLine(invocation, OPTIONS, '[OPTION]... [PATH]...');
  const { options, words } = line;
  const repository = await Repository.open(invocation);
  const { process, objects, folder } = repository;
  if (repository.config.isOn('commit.gpgsign') && !options.noSignature) unsupported('signing, which commit.gpgsign asks for,');
  if (await readIfAny(process, `${folder}/CHERRY_PICK_HEAD`)) unsupported('finishing a cherry-pick');
  const head = await repository.head();
  const merged = (await readIfAny(process, `${folder}/MERGE_HEAD`))?.match(/^[0-9a-f]{40}/gm) ?? [];
  if (merged.length > 0 && (options.amend || words.length > 0)) fatal('You are in the middle of a merge -- cannot amend or do a partial commit.');
  const amended = options.amend && await objects.commit(head.id ?? fatal('You have nothing to amend.'));
  const [author, committer] = [authorOf(repository, line, amended), repository.signature('committer')];

  let workTree = await WorkTree.open(repository, 'change');
  let content = await prepareContent(workTree, line, head);
  if (!options.noVerify && hasHook(repository, 'pre-commit')) {
    await workTree.index.write();
    if (!await runHook(repository, 'pre-commit')) return 1;
    workTree = await WorkTree.open(repository, 'change');
    if (words.length === 0) content = workTree.index.staged();
  }
  const tree = await writeTree(repository, content);
  const parents = amended?.parents ?? [head.id ?? [], merged].flat();
  if (!options.allowEmpty && parents.length < 2 && tree === (parents[0] ? (await objects.commit(parents[0])).tree : EMPTY_TREE)) {
    if (amended) repository.remark('You asked to amend the most recent commit, but doing so would make\nit empty.');
    else await repository.print(await describeState(repository, await readState(workTree), 'Initial commit'));
    return 1;
  }
  const draft = cleanMessage(await givenMessage(repository, line, amended));
  const message = await finalMessage(repository, line, options.signOff ? signedOff(draft, committer) : draft);
  const id = await objects.write('commit', formatCommit({ tree, parents, author, committer, message }));
  const kind = amended ? ' (amend)' : merged.length > 0 ? ' (merge)' : head.id ? '' : ' (initial)';
  await workTree.index.write();
  await repository.refs.update('HEAD', id, `commit${kind}: ${message.split('\n')[0]}`, head.id ?? null);
  forgetMerge(repository);
  await runHook(repository, 'post-commit');
  if (!options.quiet) await printSummary(repository, head, id, Boolean(options.date ?? (amended && !options.resetAuthor)));
  return 0;
}
