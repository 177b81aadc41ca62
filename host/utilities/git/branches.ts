// What branch, checkout and switch share.
import type { ByteString } from '../../core/bytes.ts';
import { fatal } from './errors.ts';
import type { Repository } from './repository.ts';
import { refNamed } from './revisions.ts';
import { ConfigFile } from './store/config.ts';
import type { ObjectId } from './store/formats.ts';
import { BRANCHES, isValidRefName, REMOTES, shortName } from './store/refs.ts';

export function localConfig({ process, sharedFolder }: Repository): Promise<ConfigFile> {
  return ConfigFile.open(process, `${sharedFolder}/config`);
}

/** Fails unless a branch could get this name. `except` is about to go. */
export async function checkNewBranch(repository: Repository, name: ByteString, replaces = false, except?: ByteString): Promise<void> {
  if (!isValidRefName(name) || name.startsWith('-') || name === 'HEAD') fatal(`'${name}' is not a valid branch name`);
  if (!replaces && await repository.refs.read(BRANCHES + name)) fatal(`a branch named '${name}' already exists`);
  await repository.refs.checkAvailable(BRANCHES + name, except);
  await checkNotInUse(repository, name);
}

export async function checkNotInUse(repository: Repository, name: ByteString): Promise<void> {
  const place = (await repository.otherWorkTrees()).get(name);
  if (place) fatal(`'${name}' is already checked out at '${place}'`);
}

export async function setUpstream(repository: Repository, name: ByteString, ref: ByteString, isQuiet = false): Promise<void> {
  const [, remote = '.', branch = shortName(ref)] = /^refs\/remotes\/([^/]+)\/(.+)/.exec(ref) ?? [];
  await (await localConfig(repository)).set(`branch.${name}.remote`, remote);
  await (await localConfig(repository)).set(`branch.${name}.merge`, BRANCHES + branch);
  if (!isQuiet) await repository.print(`branch '${name}' set up to track '${shortName(ref)}'.\n`);
}

export interface NewBranch {
  name: ByteString;
  id: ObjectId;
  /** As it was typed. */
  start: ByteString;
  isQuiet?: boolean;
}

/** One that starts at a remote's branch follows it. */
export async function createBranch(repository: Repository, { name, id, start, isQuiet }: NewBranch): Promise<void> {
  const { refs, config } = repository;
  const from = await refNamed(repository, start);
  await refs.update(BRANCHES + name, id, `branch: ${await refs.read(BRANCHES + name) ? 'Reset to' : 'Created from'} ${start}`);
  if (from?.startsWith(REMOTES) && config.get(`remote.${from.split('/')[2]}.fetch`)) await setUpstream(repository, name, (await refs.follow(from)).name, isQuiet);
}
