import type { ByteString } from '../../core/bytes.ts';
import { chunksOf } from '../support/input.ts';
import { send } from '../support/streams.ts';
import { pathFrom, type Repository } from './repository.ts';
import { expandHome } from './store/config.ts';

function pathOf({ process, config, sharedFolder, workTree, folder }: Repository, name: string): ByteString {
  return pathFrom(workTree ?? folder, `${expandHome(process, config.get('core.hookspath') ?? `${sharedFolder}/hooks`)}/${name}`);
}

export function hasHook(repository: Repository, name: string): boolean {
  return repository.process.files.permits(pathOf(repository, name), 'execute');
}

/** Runs one of the repository's hooks, if it has it, as a program of the sandbox. Returns false if the hook objects. */
export async function runHook(repository: Repository, name: string, ...args: ByteString[]): Promise<boolean> {
  if (!hasHook(repository, name)) return true;
  const { process } = repository;
  const directory = repository.workTree ?? repository.folder;
  const child = await process.spawn([pathOf(repository, name), ...args], { directory, stdin: 'null', stdout: 'pipe' });
  for await (const chunk of chunksOf(child.stdout!)) await send(process.stderr, chunk);
  repository.forgetIndex();
  return (await child.wait()).status === 0;
}
