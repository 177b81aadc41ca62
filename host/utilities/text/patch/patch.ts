// patch: one file after another.
import { systemError } from '../../../core/errors.ts';
import { Holdings, paced, splitLines } from '../../support/lines.ts';
import type { Process } from '../../support/process.ts';
import { readOperand } from '../../support/streams.ts';
import { FilePatch, type Run } from './file-patch.ts';
import { readHeader } from './headers.ts';
import { fatal, PatchText } from './hunks.ts';
import { readOptions } from './options.ts';
import { Workspace } from './workspace.ts';

const FORMAT_NAMES = { unified: 'a unified diff', context: 'a new-style context diff', normal: 'a normal diff' };
const COMMIT_START = /^(From|commit) [\da-f]{40}/;

export async function patch(process: Process): Promise<number> {
  const options = readOptions(process);
  const { input = '-', directory, verbose } = options;
  const workspace = new Workspace(process, options);
  await new Workspace(process, {}).attempt('change to directory', directory ?? '.', (path) => {
    if (process.files.status(path).type !== 'directory') throw systemError('ENOTDIR');
  });
  const bytes = await workspace.attempt('open patch file', input, (path) => readOperand(process, input === '-' ? input : path));
  const lines = await splitLines(new Holdings(process), bytes);
  // A patch that came through `$(...)` or a string has often lost its last newline.
  if (lines.at(-1)?.endsWith('\n') === false) lines.push(`${lines.pop()}\n`);
  const run: Run = { process, options, workspace, text: new PatchText(lines), originals: new Map(), holdings: new Holdings(process) };
  const wanted = (['unified', 'context', 'normal'] as const).find((format) => options[format]);
  const strip = options.strip === undefined ? undefined : Number(options.strip);
  let status = 0;
  for (let isFirst = true; run.text.position < lines.length; isFirst = false) {
    const header = await paced(process, readHeader(run.text, strip, wanted));
    if (!header && isFirst) throw fatal('Only garbage was found in the patch input.');
    const finding = header && `${isFirst ? 'Looks' : 'The next patch looks'} like ${FORMAT_NAMES[header.format]} to me...`;
    if (verbose) process.stdout.write(`Hmm...  ${finding ?? 'Ignoring the trailing garbage.'}\n`);
    if (!header) break;
    if (!header.isGit || header.preamble.some((line) => COMMIT_START.test(line))) {
      run.originals.clear();
      run.holdings.release();
    }
    run.text.stripsReturns &&= !options.binary;
    if (!(await new FilePatch(run, header).apply())) status = 1;
  }
  if (verbose) process.stdout.write('done\n');
  return status;
}
