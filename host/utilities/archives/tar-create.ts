// tar -c.
import { createTarPacker, type TarHeader } from 'modern-tar';
import { type ByteString, decodeText, encodeText } from '../../core/bytes.ts';
import { childOf, withoutFinalSlashes } from '../support/paths.ts';
import type { Output } from '../support/process.ts';
import { identityOf, ownerName } from '../support/status.ts';
import { leadingChunks, send } from '../support/streams.ts';
import { removeFile, type Visit, walk } from '../support/walk.ts';
import { itemsOfStream } from '../support/web-streams.ts';
import { type Chunks, compress } from './gzip-format.ts';
import { FATAL, MEMBER_TYPES, type Operand, pathFrom, type TarJob } from './tar-job.ts';

const RECORD_SIZE = 10240;

class Packer {
  readonly stream = createTarPacker();
  /** Each directory comes after its contents. */
  readonly stored: Visit[] = [];
  private readonly firstNames = new Map<string, ByteString>();

  constructor(private readonly job: TarJob, private readonly archiveIdentity: string) {}

  async addAll(): Promise<void> {
    try {
      for (const operand of this.job.operands) await this.addTree(operand);
      this.stream.controller.finalize();
    } catch (error) {
      this.stream.controller.error(error);
    }
  }

  private addTree({ name, directory }: Operand): Promise<void> {
    const { job } = this;
    const root = withoutFinalSlashes(pathFrom(directory, name));
    const nameOf = (path: ByteString): ByteString => path.slice(root.length - withoutFinalSlashes(name).length);
    const added = new WeakSet<Visit>();
    return walk(job, root, {
      following: job.options.follow && 'always',
      describe: (path, fault, reason) => `${nameOf(path)}: Cannot ${fault === 'access' ? 'stat' : 'open'}: ${reason}`,
      enter: async (visit) => {
        if (!job.isExcluded(nameOf(visit.path)) && (await this.add(visit, nameOf(visit.path)))) added.add(visit);
        return added.has(visit) && !job.options.flat;
      },
      leave: (visit) => job.options.remove && added.has(visit) && this.stored.push(visit),
    });
  }

  private async add({ path, status }: Visit, given: ByteString): Promise<boolean> {
    const { job, job: { process } } = this;
    const { mode, uid, gid } = status;
    const identity = identityOf(status);
    if (identity === this.archiveIdentity || status.type === 'socket') {
      return job.fail(`${given}: ${status.type === 'socket' ? 'socket ignored' : 'file is the archive; not dumped'}`, 0);
    }
    const decorate = (name: ByteString): ByteString => (status.type === 'directory' ? childOf(name, '') : name);
    const name = decorate(job.relativeName(given));
    const firstName = this.firstNames.get(identity);
    const target = firstName ?? (status.type === 'symlink' ? process.files.readLink(path) : '');
    if (encodeText(decodeText(name + target)) !== name + target) return job.fail(`${given}: Cannot store a name that is not UTF-8`, FATAL);
    const input = status.type === 'file' && !firstName
      ? await job.attempt(`${given}: Cannot open`, () => process.files.openInput(path), FATAL)
      : undefined;
    if (input === false) return false;
    if (input && status.links > 1) this.firstNames.set(identity, name);
    const [uname, gname] = [uid, gid].map((id) => (job.options.numeric ? '' : decodeText(ownerName(process, id))));
    const header: TarHeader = {
      name: decodeText(name), linkname: decodeText(target),
      type: firstName ? 'link' : MEMBER_TYPES[status.type], size: input ? input.status().size : 0,
      mtime: new Date(status.modifiedMs), mode, uid, gid, uname, gname,
    };
    await job.announce(header, decorate(given));
    const body = this.stream.controller.add(header).getWriter();
    for await (const chunk of input ? leadingChunks(input, header.size) : []) await body.write(chunk);
    await body.close();
    input?.close();
    return true;
  }
}

async function* inWholeRecords(chunks: Chunks): Chunks {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    yield chunk;
  }
  yield new Uint8Array((RECORD_SIZE - (size % RECORD_SIZE)) % RECORD_SIZE);
}

export async function createArchive(job: TarJob, output: Output, isCompressed: boolean): Promise<void> {
  const packer = new Packer(job, output.status().type === 'file' ? identityOf(output.status()) : '');
  void packer.addAll(); // Its faults arrive through the stream.
  const records = inWholeRecords(itemsOfStream(packer.stream.readable));
  for await (const chunk of isCompressed ? compress(job.process, records) : records) await send(output, chunk);
  await output.close();
  for (const visit of packer.stored) await job.attempt(`${visit.path}: Cannot unlink`, () => removeFile(job.process, visit), FATAL);
}
