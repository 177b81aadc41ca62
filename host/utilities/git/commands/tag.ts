import { expectOperands, readCommandLine } from '../command-line.ts';
import { fatal, refuse } from '../errors.ts';
import { compileName } from '../patterns.ts';
import { cleanMessage } from '../pretty.ts';
import { type Invocation, Repository } from '../repository.ts';
import { tryRevision } from '../revisions.ts';
import { formatSignature } from '../store/formats.ts';
import { isValidRefName, shortName, TAGS } from '../store/refs.ts';

const OPTIONS = {
  list: '-l --list | list the tags that match the operands',
  remove: '-d --delete | delete tags',
  annotate: '-a --annotate | with a message, which -m must give',
  message: '-m --message= | the message',
  force: '-f --force | replace a tag of that name',
} as const;

export async function tag(invocation: Invocation): Promise<void> {
  const { options, words, all } = readCommandLine(invocation, OPTIONS, '[OPTION]... [NAME [OBJECT]]');
  const repository = await Repository.open(invocation);
  const { refs, objects, process } = repository;
  if (options.remove) {
    for (const name of words) {
      const id = await refs.read(TAGS + name) ?? refuse(`tag '${name}' not found.`);
      await refs.remove(TAGS + name);
      await repository.print(`Deleted tag '${name}' (was ${await objects.abbreviate(id)})\n`);
    }
    return;
  }
  if (options.list || invocation.args.length === 0) {
    const patterns = (words.length > 0 ? words : ['*']).map((word) => compileName(process, word));
    for (const [ref] of await refs.list(TAGS)) if (patterns.some((matches) => matches(shortName(ref)))) await repository.print(`${shortName(ref)}\n`);
    return;
  }
  expectOperands(invocation, words, 1, 2);
  const [name, target = 'HEAD'] = words;
  if (!isValidRefName(name) || name.startsWith('-')) fatal(`'${name}' is not a valid tag name.`);
  const former = await refs.read(TAGS + name);
  if (former && !options.force) fatal(`tag '${name}' already exists`);
  if (options.annotate && options.message === undefined) fatal('this git has no editor: give the message with -m');
  let id = await tryRevision(repository, target) ?? fatal(`Failed to resolve '${target}' as a valid ref.`);
  const { type } = await objects.read(id);
  if (options.message !== undefined) {
    const header = `object ${id}\ntype ${type}\ntag ${name}\ntagger ${formatSignature(repository.signature('committer'))}`;
    id = await objects.write('tag', `${header}\n\n${cleanMessage(all('message').join('\n\n'))}`);
  }
  await refs.update(TAGS + name, id);
  if (former && former !== id) await repository.print(`Updated tag '${name}' (was ${await objects.abbreviate(former)})\n`);
}
