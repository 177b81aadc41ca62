// tar's command line. Options and names are read in order, since `-C` and the like apply to the names after them.
import type { ByteString } from '../../../core/bytes.ts';
import { systemError } from '../../../core/errors.ts';
import { Holdings, splitLines } from '../../support/lines.ts';
import { parseOptions } from '../../support/options.ts';
import { withoutFinalSlashes } from '../../support/paths.ts';
import { countedWildcard } from '../../support/patterns.ts';
import type { Process } from '../../support/process.ts';
import { explaining, readOperand, work } from '../../support/streams.ts';
import { pathFrom, type Pattern, TarJob, unrecoverable, usage } from './job.ts';
import { ABOUT, OPTIONS } from './options.ts';

const BAD_USAGE = 64;
const VERSION_CONTROL = '.git .gitignore .gitattributes .gitmodules .hg .hgignore .hgtags .svn .bzr .bzrignore CVS .cvsignore RCS _darcs';
const BACKUPS = '.#* *~ #*#';
const IDLE_PAX_OPTIONS = /^((delete=[ac]time|exthdr\.name=[^,]*)(,|$))+$/;

export function open<Result>(name: ByteString, action: () => Result | Promise<Result>): Promise<Result> {
  return explaining(action, (reason) => unrecoverable(`${name}: Cannot open: ${reason}`));
}

/** In `tar czf out.tgz dir`, the letters that take a value take the following words in turn. */
function withDashes([first, ...rest]: ByteString[]): ByteString[] {
  if (first === undefined || first[0] === '-') return first ? [first, ...rest] : [];
  return [...[...first].flatMap((letter) => [`-${letter}`, ...rest.splice(0, Number('bfCHINTX'.includes(letter)))]), ...rest];
}

class CommandLine {
  /** Unless these are given, exclusions are patterns that match anywhere, and names are neither. */
  private hasWildcards: boolean | undefined;
  private isAnchored: boolean | undefined;
  private ignoresCase = false;
  private recurses = true;

  constructor(private readonly job: TarJob) {}

  async read(args: ByteString[], isInList = false): Promise<void> {
    while (args.length > 0) {
      await work(this.job.process, args.length >> 4);
      const { sequence, operands } = parseOptions(this.job.process, OPTIONS, { args, stopAtOperand: true, status: BAD_USAGE });
      for (const { name, value = '' } of sequence) {
        if (isInList && name === 'namesFrom') throw usage('a list of names cannot name another');
        await this.take(name, value);
      }
      const option = args[args.length - operands.length - 1] === '--' ? -1 : operands.findIndex((word) => /^-./.test(word));
      args = option < 0 ? [] : operands.splice(option);
      for (const operand of operands) await this.take('add', operand);
    }
  }

  private patternOf(text: ByteString, isExclusion: boolean): Pattern {
    const { process } = this.job;
    const { hasWildcards = isExclusion, isAnchored = !isExclusion, ignoresCase, recurses } = this;
    const name = withoutFinalSlashes(text);
    const pattern = hasWildcards ? name : ignoresCase && name.replace(/[*?[\\]/g, '\\$&');
    process.retain(256 + name.length);
    return { matches: pattern ? countedWildcard(process, pattern, ignoresCase) : (other) => other === name, isAnchored, recurses };
  }

  private async listIn(file: ByteString, endsWithNul: boolean): Promise<ByteString[]> {
    const { process } = this.job;
    const content = await open(file, () => readOperand(process, file));
    const lines = await splitLines(new Holdings(process), content, endsWithNul ? '\0' : '\n');
    return lines.map((line) => (line.endsWith(endsWithNul ? '\0' : '\n') ? line.slice(0, -1) : line)).filter(Boolean);
  }

  private async take(name: keyof typeof OPTIONS, value: ByteString): Promise<unknown> {
    const { job, job: { process, options } } = this;
    await work(process, 1 + (value.length >> 2));
    switch (name) {
      case 'verbose': case 'list': return job.verbosity++;
      case 'utc': return (job.verbosity = 2);
      case 'wildcards': case 'noWildcards': return (this.hasWildcards = name === 'wildcards');
      case 'anchored': case 'noAnchored': return (this.isAnchored = name === 'anchored');
      case 'fold': case 'noFold': return (this.ignoresCase = name === 'fold');
      case 'recursive': case 'flat': return (this.recurses = name === 'recursive');
      case 'add': return job.operands.push({ ...this.patternOf(value, false), name: value, directory: job.directory });
      case 'exclude': return job.exclusions.push(this.patternOf(value, true));
      case 'transform': return job.transforms.add(value);
      case 'warning': return job.silenced.add(value);
      case 'sort': case 'paxOption':
        if (!(name === 'sort' ? /^(name|none)$/ : IDLE_PAX_OPTIONS).test(value)) throw usage(`${value}: not supported`);
        return;
      case 'excludeVcs': case 'excludeBackups': case 'excludeFrom': {
        const patterns = value ? await this.listIn(value, false) : (name === 'excludeVcs' ? VERSION_CONTROL : BACKUPS).split(' ');
        for (const pattern of patterns) await this.take('exclude', pattern);
        return;
      }
      case 'namesFrom':
        for (const line of await this.listIn(value, options.zero === true)) {
          const isOption = line[0] === '-' && !options.zero && !options.verbatim;
          await (isOption ? this.read(line.split(' '), true) : this.take('add', line));
        }
        return;
      case 'directory':
        job.directory = pathFrom(job.directory, value);
        await process.files.reach(job.directory);
        return open(value, () => {
          if (process.files.status(job.directory).type !== 'directory') throw systemError('ENOTDIR');
        });
    }
  }
}

export async function readCommandLine(process: Process): Promise<TarJob> {
  const args = withDashes(process.args);
  const job = new TarJob(process, parseOptions(process, OPTIONS, { args, status: BAD_USAGE, about: ABOUT }).options);
  await new CommandLine(job).read(args);
  return job;
}
