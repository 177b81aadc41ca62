// tar: opening the archive, and what is done to it.
import { SystemError } from '../../../core/errors.ts';
import { checkEnd, type Chunks, feed, FilterFailure } from '../../support/filters.ts';
import { chunksOf, openOperand } from '../../support/input.ts';
import { Failure, type Output, type Process } from '../../support/process.ts';
import { replaceFile } from '../../support/replacement.ts';
import { identityOf, statusIfAny } from '../../support/status.ts';
import { checkRoom, sendChunks } from '../../support/streams.ts';
import { type Codec, codecOf, CODECS, decompress, GZIP } from '../compression/codecs.ts';
import { compress } from '../compression/gzip.ts';
import { DataError, Lookahead, UNEXPECTED_END } from '../lookahead.ts';
import { open, readCommandLine } from './command-line.ts';
import { Packer } from './create.ts';
import { readArchive } from './extract.ts';
import { BLOCK, decodeHeader, paddingAfter } from './header.ts';
import { FATAL, type TarJob, unrecoverable, usage } from './job.ts';
import { entriesOf } from './reader.ts';

function chosenCodec({ options }: TarJob): Codec | undefined {
  return CODECS.find(({ name }) => name in options);
}

/** The program of -I is a command line. Its own end of the data is the archive, or tar's standard stream. */
function commandOn(file: string, command: string, redirection: '<' | '>'): string[] {
  return ['/bin/sh', '-c', file === '-' ? command : `${command} ${redirection}"$1"`, 'sh', file];
}

/** Adds the two empty blocks that end an archive, and fills its last record. */
async function* completed({ process, options: { blocking = '20' } }: TarJob, members: Chunks): Chunks {
  let size = 2 * BLOCK;
  for await (const chunk of members) {
    size += chunk.length;
    yield chunk;
  }
  checkRoom(process, Number(blocking) * BLOCK);
  yield new Uint8Array(2 * BLOCK + paddingAfter(size, Number(blocking) * BLOCK));
}

async function create(job: TarJob, file: string): Promise<void> {
  const { process, options: { program, auto, namesFrom } } = job;
  if (job.operands.length === 0 && namesFrom === undefined) throw usage('Cowardly refusing to create an empty archive');
  const codec = chosenCodec(job) ?? CODECS.find(({ suffixes }) => auto && suffixes.test(file));
  if (codec && codec !== GZIP) throw unrecoverable(`cannot compress: ${codec.name} can only be read here; use gzip`);
  const packer = new Packer(job);
  await packer.prepare();
  const output = file === '-' ? process.stdout : await open(file, () => process.files.openOutput(file));
  if (output.status().type === 'file') packer.archive = identityOf(output.status());
  const records = completed(job, packer.members());
  if (program) {
    const child = await process.spawn(commandOn(file, program, '>'), { stdin: 'pipe' });
    await feed(child.stdin!, records);
    await checkEnd(child, program);
  } else {
    await sendChunks(output, codec ? compress(process, records) : records);
  }
  await output.close();
  await packer.removeStored();
}

/** For -r, -u and --delete: the members that stay are copied to a new archive, and the new ones follow. */
async function rewrite(job: TarJob, file: string): Promise<void> {
  const { process, process: { files }, options } = job;
  if (file === '-') throw usage("Options '-Aru' are incompatible with '-f -'");
  await files.reach(file);
  if (!options.delete && !statusIfAny(process, file, true)) await (await open(file, () => files.openOutput(file))).close();
  const read = async (): Promise<Lookahead> => new Lookahead(chunksOf(await open(file, () => files.openInput(file))));
  const [scanned, copied] = [await read(), await read()];
  if (chosenCodec(job) || options.program || (await codecOf(scanned))) throw usage('Cannot update compressed archives');
  const packer = new Packer(job);
  await packer.prepare();
  async function* members(): Chunks {
    for await (const { member, start, end } of entriesOf(process, scanned, options.ignoreZeros)) {
      if (options.update) process.retain(64 + member.path.length);
      if (options.update) packer.archived.set(member.path, member.mtime);
      if (options.delete && job.operands.length > 0 && (await job.select(member)) !== undefined) await copied.skip(end - start);
      else yield* copied.next(end - start);
    }
    if (options.delete) job.reportMissing();
    else yield* packer.members();
  }
  const status = files.status(file);
  if (status.type !== 'file' || !(status.mode & 0o200)) throw unrecoverable(`${file}: Cannot open: Permission denied`);
  packer.archive = identityOf(status);
  await replaceFile(process, files.realPath(file), status.mode, (output: Output) => {
    packer.replacement = identityOf(output.status());
    return sendChunks(output, completed(job, members()));
  });
  await packer.removeStored();
}

async function* expanded(process: Process, codec: Codec, input: Lookahead): Chunks {
  try {
    yield* decompress(process, codec, input);
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    process.stderr.write(`\n${codec.name}: stdin: ${error.message}\n`);
    throw new FilterFailure(codec.name, 1);
  }
}

/** A member's name may start like a magic number. */
async function expandedIfCompressed(job: TarJob, input: Lookahead): Promise<Chunks | undefined> {
  const codec = chosenCodec(job) ?? (decodeHeader(await input.peek(BLOCK)) ? undefined : await codecOf(input));
  return codec && expanded(job.process, codec, input);
}

async function* outputOfProgram(process: Process, program: string, file: string): Chunks {
  const child = await process.spawn(commandOn(file, `${program} -d`, '<'), { stdout: 'pipe' });
  yield* chunksOf(child.stdout!);
  await checkEnd(child, program);
}

/** Resolves to whether -d found a difference. */
async function read(job: TarJob, file: string): Promise<boolean> {
  const { process, options: { program } } = job;
  const raw = new Lookahead(chunksOf(await open(file, () => openOperand(process, file))));
  const chunks = program ? outputOfProgram(process, program, file) : await expandedIfCompressed(job, raw);
  const input = chunks ? new Lookahead(chunks) : raw;
  const differs = await readArchive(job, input);
  // The checksum of a compressed archive comes last, and whoever writes to a pipe expects all of it to be read.
  while ((chunks || file === '-') && !(await input.isAtEnd())) await input.take(1, Infinity);
  job.reportMissing();
  return differs;
}

export async function tar(process: Process): Promise<number> {
  const job = await readCommandLine(process);
  const { options, options: { file = '-', blocking = '1' } } = job;
  const rewrites = [options.append, options.update, options.delete];
  const modes = [options.create, options.list, options.extract, options.compare, ...rewrites].filter(Boolean).length;
  if (modes === 0) throw usage("You must specify one of the '-Acdtrux', '--delete' or '--test-label' options");
  if (modes > 1) throw usage("You may not specify more than one '-Acdtrux', '--delete' or  '--test-label' option");
  if (!/^[1-9]\d*$/.test(blocking)) throw usage(`${blocking}: Invalid blocking factor`);
  if (options.create ? file === '-' : options.stdout) job.listing = process.stderr;
  const action = options.create ? create : rewrites.includes(true) ? rewrite : read;
  try {
    if ((await action(job, file)) && job.status === 0) return 1;
  } catch (error) {
    if (error instanceof FilterFailure) throw unrecoverable(`Child returned status ${error.childStatus}`);
    if (error instanceof SystemError) throw unrecoverable(`${file}: Cannot ${action === read ? 'read' : 'write'}: ${error.message}`);
    if (!(error instanceof DataError)) throw error;
    if (error.message === UNEXPECTED_END) throw unrecoverable('Unexpected EOF in archive');
    job.fail(error.message);
  }
  if (job.status > 0) throw new Failure('Exiting with failure status due to previous errors', FATAL);
  return 0;
}
