// Either every file is patched, or none is.
import { type ByteString, toByteString, toBytes } from '../../../core/bytes.ts';
import { ancestorsOf } from '../../support/paths.ts';
import { Failure } from '../../support/process.ts';
import { explaining, readOperand } from '../../support/streams.ts';
import { type CommandLine, readCommandLine, wholeNumber } from '../command-line.ts';
import { splitLines } from '../diff/lines.ts';
import { type FilePatch, locateHunk, PatchReader, reversed } from '../diff/patches.ts';
import { formatNumbers } from '../diff/statistics.ts';
import { refuse, unsupported } from '../errors.ts';
import { quotePath } from '../pathspec.ts';
import { type Invocation, pathFrom, Repository } from '../repository.ts';
import { canonicalMode, isSame, Mode } from '../store/formats.ts';
import { checkPath } from '../store/staging.ts';
import { WorkTree } from '../work-tree.ts';

const OPTIONS = {
  check: '--check | only see whether it would apply',
  index: '--index | patch the index too',
  cached: '--cached | patch only the index',
  reverse: '-R --reverse | undo the patch',
  strip: '-p= | take this many folders off each path, not 1',
  recount: "--recount | do not trust the lengths in the hunks' headers",
  noContext: '--unidiff-zero | the patch has no context',
  allowEmpty: '--allow-empty | it may hold no changes',
  numstat: '--numstat | only count its lines',
  whitespace: '--whitespace= | only "nowarn": lines are taken as they are',
  verbose: '-v --verbose | say what is done',
} as const;

type Options = CommandLine<typeof OPTIONS>['options'];

interface Content {
  mode: number;
  text: ByteString;
}

class Patcher {
  /** What the patches so far have made of each file. Undefined for one that they removed. */
  readonly results = new Map<ByteString, Content | undefined>();
  private readonly place: string;

  constructor(private readonly workTree: WorkTree, private readonly options: Options) {
    this.place = options.cached ? 'index' : 'working directory';
  }

  async apply({ paths: [from, to], modes, hunks, isCopy }: FilePatch): Promise<void> {
    const { process } = this.workTree.repository;
    for (const path of [from, to]) if (path !== undefined) checkPath(path);
    if (modes.includes(Mode.SUBMODULE)) unsupported('a patch to a submodule');
    const old = from === undefined ? undefined : await this.read(from);
    const lacksFile = from !== undefined && !old;
    if (lacksFile && !(from === to && hunks[0]?.starts[0] === 0)) refuse(`${from}: ${this.options.cached ? 'does not exist in index' : 'No such file or directory'}`);
    let lines = await splitLines(process, old?.text ?? '');
    for (const hunk of hunks) {
      const at = await locateHunk(process, lines, hunk, this.options.noContext ?? false);
      if (at < 0) refuse(`patch failed: ${from}:${hunk.starts[0]}\nerror: ${from}: patch does not apply`);
      lines = lines.slice(0, at).concat(hunk.lines[1], lines.slice(at + hunk.lines[0].length));
      process.step(lines.length >> 5);
    }
    if (to === undefined && lines.length > 0) refuse(`removal patch leaves file contents\nerror: ${from}: patch does not apply`);
    if (to !== undefined && to !== from && this.exists(to)) refuse(`${to}: already exists in ${this.place}`);
    if (from !== undefined && !isCopy) this.results.set(from, undefined);
    if (to === undefined) return;
    const text = lines.join('');
    process.retain(text.length);
    this.results.set(to, { mode: canonicalMode(modes[1] ?? old?.mode ?? Mode.FILE), text });
  }

  async save(): Promise<void> {
    const { workTree, options: { index: toIndex, cached } } = this;
    const { index, repository } = workTree;
    const written = [...this.results].flatMap(([path, content]) => (content ? [{ path, ...content }] : []));
    for (const { path } of written) {
      const blocker = ancestorsOf(path).find((folder) => this.exists(folder, 'as a file'));
      if (blocker) refuse(`affected file '${path}' is beyond a symbolic link or a file: ${blocker}`);
    }
    if (this.options.check) return;
    for (const [path, content] of this.results) {
      if (!content && !cached) workTree.remove(path);
      if (!content && (toIndex ?? cached)) index.delete(path);
    }
    for (const { path, mode, text } of written) {
      if (!cached) await workTree.write(path, mode, toBytes(text));
      if (toIndex ?? cached) index.set(path, { mode, id: await repository.objects.write('blob', text) });
    }
    if (toIndex ?? cached) await index.write();
  }

  private exists(path: ByteString, asFile?: 'as a file'): boolean {
    const { workTree, options: { cached, index } } = this;
    if (this.results.has(path)) return this.results.get(path) !== undefined;
    if ((cached ?? index) && workTree.index.has(path)) return true;
    const type = cached ? undefined : workTree.status(path)?.type;
    return type !== undefined && !(asFile && type === 'directory');
  }

  private async read(path: ByteString): Promise<Content | undefined> {
    const { workTree, options: { cached, index } } = this;
    if (this.results.has(path)) return this.results.get(path);
    const entry = workTree.index.entries.get(path);
    if (cached) return entry && { mode: entry.mode, text: toByteString((await workTree.repository.objects.read(entry.id, 'blob')).data) };
    const version = await workTree.version(path);
    if (index && !isSame(entry, version)) refuse(`${path}: ${entry ? 'does not match index' : 'does not exist in index'}`);
    return version && { mode: version.mode, text: toByteString(await workTree.read(path)) };
  }
}

export async function apply(invocation: Invocation): Promise<void> {
  const { process, directory } = invocation;
  const { options, words } = readCommandLine(invocation, OPTIONS, '[OPTION]... [PATCH]...');
  if ((options.whitespace ?? 'nowarn') !== 'nowarn') unsupported(`--whitespace=${options.whitespace}`);
  const repository = options.index ?? options.cached ? await Repository.open(invocation) : await Repository.find(invocation) ?? await Repository.around(invocation);
  const { prefix } = repository;
  let patches: FilePatch[] = [];
  for (const name of words.length > 0 ? words : ['-']) {
    const read = (): Promise<Uint8Array> => readOperand(process, name === '-' ? name : pathFrom(directory, name));
    const text = toByteString(await explaining(read, (reason) => new Failure(`can't open patch '${name}': ${reason}`, 128)));
    patches = patches.concat(await new PatchReader(process, await splitLines(process, text), wholeNumber(options.strip ?? '1'), options.recount).read());
  }
  if (patches.length === 0 && !options.allowEmpty) refuse('No valid patches in input (allow with "--allow-empty")', 128);
  patches = patches.map((patch) => (patch.isFromTop ? patch : { ...patch, paths: patch.paths.map((path) => path && prefix + path) }));
  if (options.reverse) patches = patches.map(reversed).reverse();
  const patcher = new Patcher(await WorkTree.open(repository, options.index ?? options.cached ? 'change' : 'read'), options);
  const names = [];
  for (const patch of patches) {
    const path = (patch.paths[1] ?? patch.paths[0])!;
    const name = quotePath(repository.config, path);
    const [removed, added] = [0, 1].map((side) => patch.hunks.reduce((sum, { counts }) => sum + counts[side], 0));
    if (!path.startsWith(prefix)) repository.remark(`Skipped patch '${path}'.`);
    else if (options.numstat) await repository.print(`${formatNumbers({ name, added, removed })}\n`);
    else {
      if (options.verbose) repository.remark(`Checking patch ${name}...`);
      await patcher.apply(patch);
      names.push(name);
    }
  }
  await patcher.save();
  for (const name of options.verbose && !options.check ? names : []) repository.remark(`Applied patch ${name} cleanly.`);
}
