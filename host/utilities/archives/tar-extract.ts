// tar -t and tar -x. Nothing is ever written outside the directory that is extracted to.
import { createTarDecoder, type TarHeader } from 'modern-tar';
import { type ByteString, encodeText } from '../../core/bytes.ts';
import { systemError } from '../../core/errors.ts';
import { chunksOf } from '../support/input.ts';
import { baseName, canonicalize, childOf, isWithin, makeAncestors, parentOf, withoutFinalSlashes } from '../support/paths.ts';
import { Failure, type Input } from '../support/process.ts';
import { isDirectory, statusIfAny } from '../support/status.ts';
import { send, work } from '../support/streams.ts';
import { removeFile } from '../support/walk.ts';
import { itemsOfStream } from '../support/web-streams.ts';
import { compileWildcard } from '../support/wildcard.ts';
import { type Chunks, decompress, Lookahead } from './gzip-format.ts';
import { enclosingNames, FATAL, type TarJob } from './tar-job.ts';

/** The archive is damaged, or is none. */
export class ArchiveError extends Error {}

async function* membersOf(chunks: Chunks): AsyncGenerator<{ header: TarHeader; body: Chunks; skip(): Promise<void> }> {
  const { readable, writable } = createTarDecoder({ strict: true });
  const writer = writable.getWriter();
  void (async () => {
    for await (const chunk of chunks) await writer.write(chunk);
    await writer.close();
  })().catch((error) => writer.abort(error).catch(() => {}));
  let count = 0;
  // The library's faults are plain errors.
  const explain = (error: unknown): unknown => {
    if (!(error instanceof Error) || error.constructor !== Error) return error;
    return new ArchiveError(count === 0
      ? 'This does not look like a tar archive'
      : /truncated/.test(error.message) ? 'Unexpected EOF in archive' : error.message);
  };
  async function* explained<Item>(stream: ReadableStream<Item>): AsyncGenerator<Item> {
    try {
      yield* itemsOfStream(stream);
    } catch (error) {
      throw explain(error);
    }
  }
  for await (const { header, body } of explained(readable)) {
    count++;
    yield { header, body: explained(body), skip: async () => (body.locked ? undefined : body.cancel().catch(() => {})) };
  }
}

class Extractor {
  /** Their modes and times are set last, when nothing more goes in. */
  private readonly directories = new Map<ByteString, TarHeader>();

  constructor(private readonly job: TarJob, private readonly strip: number) {}

  async extract(header: TarHeader, given: ByteString, body: Chunks, directory: ByteString): Promise<unknown> {
    const { job, job: { options, process, process: { files } } } = this;
    const name = this.stripped(job.relativeName(given));
    if (given.split('/').includes('..')) return job.fail(`${given}: Member name contains '..'`, FATAL);
    if (name === '') return;
    await job.announce(header, given);
    const root = files.realPath(directory);
    const target = encodeText(header.linkname ?? '');
    const verb = { directory: 'mkdir', symlink: `create symlink to '${target}'`, link: `hard link to '${target}'` }[header.type as string]
      ?? 'open';
    await job.attempt(`${name}: Cannot ${verb}`, async () => {
      const path = this.locate(root, name);
      const original = header.type === 'link' && this.locate(root, this.stripped(job.relativeName(target, 'hard link targets')));
      const existing = statusIfAny(process, path);
      if (existing && !(existing.type === 'directory' && header.type === 'directory')) {
        if (options.skip || original === path) return;
        if (options.keep || path === root) throw systemError('EEXIST');
        removeFile(process, { path, status: existing });
      }
      makeAncestors(process, path);
      if (original) files.link(original, path);
      else await this.create(header, path, body);
    }, FATAL);
  }

  async finish(): Promise<void> {
    const { job, job: { process } } = this;
    for (const [path, header] of [...this.directories].reverse()) {
      const isIntact = isDirectory(process, path) && process.files.realPath(path) === path; // A later member may have put a link there.
      if (isIntact) await job.attempt(`${path}: Cannot change mode`, () => this.stamp(header, path), FATAL);
    }
  }

  private stripped(name: ByteString): ByteString {
    return name.split('/').filter(Boolean).slice(this.strip).join('/');
  }

  /** The real place of a member. A link that leads out of `root` counts as no directory. */
  private locate(root: ByteString, name: ByteString): ByteString {
    const { process } = this.job;
    const parent = canonicalize(process, childOf(root, parentOf(name)), 'none');
    // Resolving gives up on a very long chain of links, and leaves the rest of it in the path.
    const hasLink = enclosingNames(parent).some((path) => statusIfAny(process, path)?.type === 'symlink');
    if (hasLink || !isWithin(root, parent)) throw systemError('ENOTDIR');
    return /^\.?$/.test(baseName(name)) ? parent : childOf(parent, baseName(name));
  }

  private async create(header: TarHeader, path: ByteString, body: Chunks): Promise<void> {
    const { process, process: { files } } = this.job;
    if (header.type === 'directory') {
      if (!statusIfAny(process, path)) files.makeDirectory(path);
      return void this.directories.set(path, header);
    }
    if (header.type === 'symlink') files.symlink(encodeText(header.linkname ?? ''), path);
    else if (header.type === 'fifo') files.makeFifo(path);
    else if (header.type !== 'file') throw systemError('EPERM');
    else {
      const output = await files.openOutput(path, { exclusive: true });
      for await (const chunk of body) await send(output, chunk);
      await output.close();
    }
    this.stamp(header, path);
  }

  private stamp({ type, mode = 0, mtime }: TarHeader, path: ByteString): void {
    const { options, process: { files, umask } } = this.job;
    if (!options.touch) files.setTimes(path, { modifiedMs: mtime?.getTime() || 0, followLink: false });
    if (type !== 'symlink') files.setMode(path, options.modes ? mode : mode & 0o777 & ~umask);
  }
}

export async function readArchive(job: TarJob, input: Input): Promise<void> {
  const { process, options } = job;
  if (!/^\d+$/.test(options.strip ?? '0')) throw new Failure(`${options.strip}: Invalid number of elements`, FATAL);
  const extractor = new Extractor(job, Number(options.strip ?? 0));
  const wanted = job.operands.map((operand) => {
    const name = withoutFinalSlashes(operand.name);
    return {
      ...operand, isFound: false, matches: options.wildcards ? compileWildcard(name, process.utf8) : (other: ByteString) => other === name,
    };
  });
  const source = new Lookahead(chunksOf(input));
  const chunks = options.gzip || (await source.isGzip()) ? decompress(process, source) : source.rest();
  for await (const { header, body, skip } of membersOf(chunks)) {
    await work(process, 16);
    const name = encodeText(header.name);
    const requests = wanted.filter(({ matches }) => enclosingNames(name).some(matches));
    for (const request of requests) request.isFound = true;
    if ((wanted.length === 0 || requests.length > 0) && !job.isExcluded(name)) {
      if (options.extract && !options.stdout) await extractor.extract(header, name, body, (requests[0] ?? job).directory);
      else await job.announce(header, name);
      if (options.extract && options.stdout) for await (const chunk of body) await send(process.stdout, chunk);
    }
    await skip();
  }
  await extractor.finish();
  for (const { name, isFound } of wanted) if (!isFound) job.fail(`${name}: Not found in archive`, FATAL);
}
