// tar: its command line.
import { type ByteString, toByteString } from '../../core/bytes.ts';
import { SystemError, systemError } from '../../core/errors.ts';
import { openOperand } from '../support/input.ts';
import { parseOptions } from '../support/options.ts';
import { Failure, type Process } from '../support/process.ts';
import { explaining, readOperand } from '../support/streams.ts';
import { compileWildcard } from '../support/wildcard.ts';
import { GzipError } from './gzip-format.ts';
import { createArchive } from './tar-create.ts';
import { ArchiveError, readArchive } from './tar-extract.ts';
import { FATAL, OPTIONS, pathFrom, TarJob } from './tar-job.ts';

const ABOUT = { usage: '[OPTION]... [FILE]...', compatibleWith: 'GNU tar 1.34', help: '-?' };
const BAD_USAGE = 64;
const VERSION_CONTROL = ['.git', '.gitignore', '.gitattributes', '.gitmodules', '.hg', '.hgignore', '.hgtags', '.svn', '.bzr', 'CVS'];

function usage(message: string): Failure {
  return new Failure(`${message}\nTry 'tar --help' or 'tar --usage' for more information.`, FATAL);
}

function unrecoverable(message: ByteString): Failure {
  return new Failure(`${message}\ntar: Error is not recoverable: exiting now`, FATAL);
}

function open<Result>(name: ByteString, action: () => Result | Promise<Result>): Promise<Result> {
  return explaining(action, (reason) => unrecoverable(`${name}: Cannot open: ${reason}`));
}

/** In `tar czf out.tgz dir`, the letters that take a value take the following words in turn. */
function withDashes([first, ...rest]: ByteString[]): ByteString[] {
  if (first === undefined || first[0] === '-') return first ? [first, ...rest] : [];
  return [...[...first].flatMap((letter) => [`-${letter}`, ...rest.splice(0, Number('fCTX'.includes(letter)))]), ...rest];
}

/** Options and names are read in order, since `-C` applies to the names after it. */
async function readCommandLine(process: Process): Promise<TarJob> {
  let args = withDashes(process.args);
  const job = new TarJob(process, parseOptions(process, OPTIONS, { args, status: BAD_USAGE, about: ABOUT }).options);
  const addName = (name: ByteString): number => job.operands.push({ name, directory: job.directory });
  const exclude = (pattern: ByteString): number => job.exclusions.push(compileWildcard(pattern, process.utf8));
  const listIn = async (name: ByteString): Promise<ByteString[]> => {
    const content = await open(name, () => readOperand(process, name));
    return toByteString(content).split(job.options.zero ? '\0' : '\n').filter(Boolean);
  };
  while (args.length > 0) {
    const { sequence, operands } = parseOptions(process, OPTIONS, { args, stopAtOperand: true });
    for (const { name, value = '' } of sequence) {
      if (name === 'verbose' || name === 'list') job.verbosity++;
      if (name === 'exclude') exclude(value);
      if (name === 'excludeVcs') VERSION_CONTROL.forEach(exclude);
      if (name === 'excludeFrom' || name === 'namesFrom') (await listIn(value)).forEach(name === 'namesFrom' ? addName : exclude);
      if (name !== 'directory') continue;
      job.directory = pathFrom(job.directory, value);
      await open(value, () => {
        if (process.files.status(job.directory).type !== 'directory') throw systemError('ENOTDIR');
      });
    }
    const option = args[args.length - operands.length - 1] === '--' ? -1 : operands.findIndex((word) => /^-./.test(word));
    args = option < 0 ? [] : operands.splice(option);
    operands.forEach(addName);
  }
  return job;
}

export async function tar(process: Process): Promise<number> {
  const job = await readCommandLine(process);
  const { options, options: { file = '-' } } = job;
  const modes = [options.create, options.list, options.extract].filter(Boolean).length;
  if (modes === 0) throw usage("You must specify one of the '-Acdtrux', '--delete' or '--test-label' options");
  if (modes > 1) throw usage("You may not specify more than one '-Acdtrux', '--delete' or  '--test-label' option");
  if (options.create && job.operands.length === 0 && options.namesFrom === undefined) {
    throw usage('Cowardly refusing to create an empty archive');
  }
  if (options.create ? file === '-' : options.stdout) job.listing = process.stderr;
  try {
    if (options.create) {
      const output = file === '-' ? process.stdout : await open(file, () => process.files.openOutput(file));
      await createArchive(job, output, Boolean(options.gzip || (options.auto && /\.t?gz$/.test(file))));
    } else {
      await readArchive(job, await open(file, () => openOperand(process, file)));
    }
  } catch (error) {
    if (error instanceof GzipError) process.stderr.write(`\ngzip: stdin: ${error.message}\n`);
    if (error instanceof GzipError) throw unrecoverable('Child returned status 1');
    if (error instanceof SystemError) throw unrecoverable(`${file}: Cannot ${options.create ? 'write' : 'read'}: ${error.message}`);
    if (!(error instanceof ArchiveError)) throw error;
    if (error.message.startsWith('Unexpected EOF')) throw unrecoverable(error.message);
    job.fail(error.message);
  }
  if (job.status > 0) throw new Failure('Exiting with failure status due to previous errors', FATAL);
  return 0;
}
