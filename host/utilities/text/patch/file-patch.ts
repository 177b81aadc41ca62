// Applying the hunks of one file, and saying how it went. Nobody is asked anything: each question gets its usual answer.
import { type ByteString, toBytes } from '../../../core/bytes.ts';
import { quoteName } from '../../support/arguments.ts';
import { type Holdings, paced, splitLines } from '../../support/lines.ts';
import { ancestorsOf, baseName } from '../../support/paths.ts';
import type { Process } from '../../support/process.ts';
import { readOperand, send } from '../../support/streams.ts';
import { contextOf, Draft } from './draft.ts';
import type { FileHeader, Header } from './headers.ts';
import { fatal, type Hunk, type PatchText } from './hunks.ts';
import type { Options } from './options.ts';
import { rejectsOf } from './rejects.ts';
import { LINK_MODE, type Workspace } from './workspace.ts';

/** What all the files of one run share. */
export interface Run {
  process: Process;
  options: Options;
  workspace: Workspace;
  text: PatchText;
  /** In a patch from git, a copy or a rename starts from the file as it was before any of that patch. */
  originals: Map<ByteString, { lines: ByteString[]; isReplaced: boolean }>;
  holdings: Holdings;
}

function reversed({ sides, heading }: Hunk): Hunk {
  return { sides: [sides[1], sides[0]], heading };
}

function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export class FilePatch {
  private isReversed: boolean;
  private isSkipped = false;
  /** Whether to try it although it seems to have been applied. */
  private insists: boolean;
  private isInexact = false;
  private hunkCount = 0;
  private readonly rejects: Hunk[] = [];

  constructor(private readonly run: Run, private readonly header: Header) {
    this.isReversed = run.options.reverse === true;
    this.insists = run.options.force === true;
  }

  /** Resolves to whether all went well. */
  async apply(): Promise<boolean> {
    const { run: { options, workspace, text }, header } = this;
    for (const name of [options.file, header.indexName, ...this.files.map((file) => file.name)]) {
      if (name !== undefined) await this.run.process.files.reach(workspace.pathOf(name));
    }
    const name = options.file ?? this.chooseName();
    if (name !== undefined && !header.move) this.checkExistence(name);
    if (options.verbose && name !== undefined) this.showPreamble();
    if (text.indent > 0) this.tell(`(Patch is indented ${plural(text.indent, 'space')}.)\n`);
    if (text.stripsReturns) this.tell('(Stripping trailing CRs from patch; use --binary to disable.)\n');
    if (name === undefined) this.missFile();
    if (name === undefined || this.isSkipped) return this.skip();
    if (header.isBinary) {
      this.say(`File ${quoteName(name)}: git binary diffs are not supported.\n`);
      return false;
    }
    const target = options.output ?? (header.move && options.file === undefined ? this.files[1].name ?? name : name);
    const status = workspace.statusOf(name);
    const isLink = header.files.some(({ mode }) => mode === LINK_MODE);
    const kind = isLink ? 'symbolic link' : 'file';
    if (status && status.type !== (isLink ? 'symlink' : 'file')) {
      this.say(`File ${quoteName(name)} is not a ${isLink ? kind : 'regular file'} -- refusing to patch\n`);
      return this.skip(target);
    }
    if (status && !(status.mode & 0o200) && options.output === undefined && options.readOnly !== 'ignore') {
      this.say(`File ${quoteName(name)} is read-only; ${options.readOnly === 'fail' ? 'refusing to patch' : 'trying to patch anyway'}\n`);
      if (options.readOnly === 'fail') return this.skip(target);
    }
    const draft = new Draft(await this.read(name, isLink), options.blanks === true);
    this.checkPrerequisite(draft.input);
    const origin = target !== name ? ` (${header.move ?? 'read'} from ${name})`
      : header.move === 'renamed' ? ` (already renamed from ${this.files[0].name})` : '';
    this.tell(`${options.dryRun ? 'checking' : 'patching'} ${kind} ${quoteName(target)}${origin}\n`);
    if (options.verbose) this.say('Using Plan A...\n');
    await this.applyHunks(draft);
    const isSaved = this.isSkipped || (await this.save(draft, name, target, isLink ? LINK_MODE : status?.mode));
    return (await this.saveRejects(target)) && isSaved;
  }

  private get files(): FileHeader[] {
    return this.isReversed ? [...this.header.files].reverse() : this.header.files;
  }

  private say(message: ByteString): void {
    const { process, options } = this.run;
    (options.output === '-' ? process.stderr : process.stdout).write(message);
  }

  private tell(message: ByteString): void {
    if (!this.run.options.silent) this.say(message);
  }

  /** The shortest name that exists, or else the one that needs the fewest new directories. */
  private chooseName(): ByteString | undefined {
    const { run: { workspace }, header, files } = this;
    const given = files.flatMap(({ name }) => name ?? []);
    const names = [...new Set(given.length > 0 ? given : [header.indexName ?? []].flat())].filter((name) => {
      const isSafe = !/^\/|(^|\/)\.\.(\/|$)/.test(name);
      if (!isSafe) this.say(`Ignoring potentially dangerous file name ${quoteName(name)}\n`);
      return isSafe;
    });
    const exists = (name: ByteString): boolean => workspace.statusOf(name) !== undefined;
    if (header.move) return names.length === given.length ? names.find(exists) : undefined;
    const missing = (name: ByteString): number => [...ancestorsOf(name), name].filter((path) => !exists(path)).length;
    const costs = [missing, (name: ByteString) => name.split('/').length, (name: ByteString) => baseName(name).length];
    const [best] = names.sort((left, right) => costs.map((cost) => cost(left) - cost(right)).find(Boolean) ?? left.length - right.length);
    return best !== undefined && (exists(best) || files.some(({ lack }) => lack)) ? best : undefined;
  }

  private showPreamble(): void {
    const rule = `${'-'.repeat(26)}\n`;
    const { preamble } = this.header;
    if (preamble.length > 0) this.say(`The text leading up to this was:\n${rule}|${preamble.join('|')}${rule}`);
  }

  private missFile(): void {
    const { options: { strip, force, batch }, text } = this.run;
    const advice = strip === undefined ? 'should have used the' : 'used the wrong';
    this.tell(`can't find file to patch at input line ${text.position + 1}\n`);
    if (this.header.format !== 'normal') this.tell(`Perhaps you ${advice} -p or --strip option?\n`);
    this.showPreamble();
    if (force || batch) return this.say('No file to patch.  Skipping patch.\n');
    this.say('File to patch: \nSkip this patch? [y] \n');
    this.tell('Skipping patch.\n');
  }

  private checkExistence(name: ByteString): void {
    const size = this.run.workspace.statusOf(name)?.size;
    const [before, after] = this.files.map(({ lack }) => lack);
    if (size ? before !== 'absent' : !after || before) return;
    const [action, state] = size ? ['create', 'already exists']
      : size === 0 ? ['empty out', 'is already empty'] : ['delete', 'does not exist'];
    const subject = this.isReversed ? 'patch, when reversed,' : 'patch';
    this.doubtDirection(`The next ${subject} would ${action} the file ${quoteName(name)},\nwhich ${state}!`);
  }

  private doubtDirection(reason: ByteString): void {
    const { forward, force, batch } = this.run.options;
    if (forward) this.say(`${reason}  Skipping patch.\n`);
    else if (force) this.tell(`${reason}  Applying it anyway.\n`);
    else if (batch) this.say(`${reason}  ${this.isReversed ? 'Ignoring' : 'Assuming'} -R.\n`);
    else this.say(`${reason}  ${this.isReversed ? 'Ignore' : 'Assume'} -R? [n] \nApply anyway? [n] \n`);
    if (!forward && !force && !batch) this.tell('Skipping patch.\n');
    if (forward || !(force || batch)) this.isSkipped = true;
    else if (!force) this.isReversed = !this.isReversed;
    this.insists = true;
  }

  private checkPrerequisite(lines: ByteString[]): void {
    const { header: { prerequisite }, run: { options: { force, batch } } } = this;
    if (!prerequisite || lines.some((line) => line.includes(prerequisite) && line.split(/\s/).includes(prerequisite))) return;
    const problem = `file doesn't appear to be the ${prerequisite} version --`;
    if (force) this.tell(`Warning: this ${problem} patching anyway.\n`);
    else if (!batch) this.say(`This ${problem} patch anyway? [n] \n`);
    if (!force) throw fatal(batch ? `This ${problem} aborting.` : 'aborted');
  }

  private async read(name: ByteString, isLink: boolean): Promise<ByteString[]> {
    const { process, workspace, originals, holdings } = this.run;
    const original = originals.get(name);
    if (original && (this.header.move === 'copied' || (this.header.move && original.isReplaced))) return original.lines;
    if (!workspace.statusOf(name)) return [];
    return workspace.attempt('open file', name, async (path) => {
      if (isLink) return splitLines(holdings, toBytes(process.files.readLink(path)));
      const bytes = await readOperand(process, path === '-' ? './-' : path);
      return splitLines(holdings, bytes).finally(() => process.retain(-bytes.length));
    });
  }

  private async skip(target?: ByteString): Promise<false> {
    this.isSkipped = true;
    await this.applyHunks(new Draft([], false));
    await this.saveRejects(target);
    return false;
  }

  private async applyHunks(draft: Draft): Promise<void> {
    const { process, options, text } = this.run;
    for (let given; (given = await paced(process, text.readHunk(this.header.format)));) {
      this.hunkCount++;
      const [found, fuzz] = await this.locate(draft, given);
      const hunk = this.isReversed ? reversed(given) : given;
      const [{ start, lines }] = hunk.sides;
      const { growth } = draft;
      const wouldOverwrite = found === 0 && this.files[0].lack === 'absent' && draft.input.length > 0;
      const title = (outcome: string): string => `Hunk #${this.hunkCount} ${outcome} at ${(found ?? start) + growth + 1}`;
      if (found !== undefined) draft.offset = found - start;
      const { offset } = draft;
      this.isInexact ||= found === undefined || fuzz > 0 || offset !== 0;
      if (found !== undefined && !wouldOverwrite && draft.apply(hunk, found)) {
        const remarks = (fuzz > 0 ? ` with fuzz ${fuzz}` : '') + (offset !== 0 ? ` (offset ${plural(offset, 'line')})` : '');
        if (remarks || options.verbose) this.tell(`${title('succeeded')}${remarks}.\n`);
      } else {
        const ends = [lines[0]?.text, draft.input[Math.min(start, draft.input.length - 1)]].map((line) => line?.endsWith('\r\n'));
        const remark = ends.includes(true) && ends.includes(false) ? ' (different line endings)' : '';
        if (!this.isSkipped || options.verbose) this.tell(`${title(this.isSkipped ? 'ignored' : 'FAILED')}${remark}.\n`);
        this.rejects.push({ ...hunk, sides: hunk.sides.map((side) => ({ ...side, start: side.start + growth })) });
      }
      await send(process.stdout, '');
    }
  }

  /** If the first hunk fits only the other way round, the patch has probably been applied. */
  private async locate(draft: Draft, given: Hunk): Promise<[place: number | undefined, fuzz: number]> {
    const { process, options } = this.run;
    const mostFuzz = Math.min(Number(options.fuzz ?? 2), Math.max(...contextOf(given)));
    for (let fuzz = 0; fuzz <= mostFuzz && !this.isSkipped; fuzz++) {
      const hunk = this.isReversed ? reversed(given) : given;
      const place = await paced(process, draft.locate(hunk, fuzz));
      if (place !== undefined) return [place, fuzz];
      const other = this.hunkCount === 1 && !this.insists ? await paced(process, draft.locate(reversed(hunk), fuzz)) : undefined;
      if (other === undefined) continue;
      this.isInexact = true;
      this.doubtDirection(`${this.isReversed ? 'Unreversed' : 'Reversed (or previously applied)'} patch detected!`);
      if (!this.isSkipped) return [other, fuzz];
    }
    return [undefined, 0];
  }

  private async save(draft: Draft, name: ByteString, target: ByteString, oldMode: number | undefined): Promise<boolean> {
    const { run: { options, workspace, originals }, header: { isGit, move }, files: [before, after] } = this;
    const lines = draft.finish();
    if (options.output !== undefined) return options.dryRun ?? workspace.append(target, lines).then(() => true);
    const isLeftOver = after.lack === 'absent' && lines.length > 0;
    const isRemoved = lines.length === 0 && (after.lack === 'absent' || options.removeEmpty);
    if (isLeftOver) this.tell(`Not deleting file ${quoteName(target)} as content differs from patch\n`);
    if (isRemoved && options.verbose) this.say(`Removing file ${quoteName(target)}\n`);
    if (options.dryRun) return !isLeftOver;
    if (isGit && !originals.has(target)) {
      originals.set(target, { lines: move ? await this.read(target, oldMode === LINK_MODE) : draft.input, isReplaced: move !== undefined });
    }
    const backsUp = options.backup ?? (this.isInexact && !options.noMismatchBackup);
    const mode = after.mode !== undefined && after.mode !== before.mode ? after.mode : oldMode;
    await workspace.replace(target, isRemoved ? undefined : lines, mode, backsUp);
    if (move === 'renamed' && name !== target && !originals.get(name)?.isReplaced) await workspace.replace(name, undefined, 0, backsUp);
    return !isLeftOver;
  }

  /** Resolves to whether there were none. */
  private async saveRejects(target: ByteString | undefined): Promise<boolean> {
    const { run: { options, workspace }, rejects } = this;
    if (rejects.length === 0) return true;
    const name = options.rejects ?? `${target}.rej`;
    const saves = target !== undefined && target !== '-' && name !== '-' && !options.dryRun;
    const count = `${rejects.length} out of ${plural(this.hunkCount, 'hunk')} ${this.isSkipped ? 'ignored' : 'FAILED'}`;
    this.say(`${count}${saves ? ` -- saving rejects to file ${quoteName(name)}` : ''}\n`);
    if (saves) await workspace.append(name, rejectsOf(this.files, rejects, (options.rejectFormat ?? this.header.format) === 'unified'));
    return false;
  }
}
